def crossover(a, b):
    """Cut both parents at one point."""
    cut = randint(1, len(nodes) - 1)
    genes = a.genes[:cut] + b.genes[cut:]

    # A gene may now name a node that is no longer
    # a hub, so its node joins the nearest hub.
    hubs = [k for k in nodes if genes[k] == k]
    hubs = hubs or [choice(a.hubs)]
    for i in nodes:
        if i in hubs or genes[i] not in hubs:
            genes[i] = nearest(i, hubs)
    return genes
