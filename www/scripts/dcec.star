def crossover(a, b):
    """Exchange two whole clusters (DCEC)."""
    given_up = sample(a.hubs, min(2, len(a.hubs)))
    taken = sample(b.hubs, min(2, len(b.hubs)))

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
