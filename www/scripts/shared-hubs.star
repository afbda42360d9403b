def crossover(a, b):
    """Keep the hubs that both parents have."""
    # Any other hub of a parent gets an even chance.
    hubs = []
    for k in nodes:
        if k in a.hubs and k in b.hubs:
            hubs.append(k)
        elif k in a.hubs + b.hubs and chance(0.5):
            hubs.append(k)
    hubs = hubs or [choice(a.hubs)]

    # A spoke keeps a parent's hub if that is open.
    child = []
    for i in nodes:
        if i in hubs:
            child.append(i)
        elif a.genes[i] in hubs:
            child.append(a.genes[i])
        elif b.genes[i] in hubs:
            child.append(b.genes[i])
        else:
            child.append(nearest(i, hubs))
    return child
