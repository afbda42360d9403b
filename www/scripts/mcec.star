def some_of(hubs):
    """At least one hub, and if possible not all."""
    count = randint(1, max(1, len(hubs) - 1))
    return sample(hubs, count)

def crossover(a, b):
    """Exchange several whole clusters (MCEC)."""
    given_up = some_of(a.hubs)
    taken = some_of(b.hubs)

    # The child has a's other hubs, and b's new ones.
    hubs = [k for k in a.hubs if k not in given_up]
    hubs += [k for k in taken if k not in hubs]

    child = []
    for i in nodes:
        if i in hubs:
            child.append(i)
        elif b.genes[i] in taken:
            child.append(b.genes[i])
        elif a.genes[i] not in given_up:
            child.append(a.genes[i])
        else:
            child.append(nearest(i, hubs))
    return child
