def mutate(a):
    """Move one hub to a node nearby."""
    old = choice(a.hubs)
    spokes = [i for i in nodes if i not in a.hubs]
    if not spokes:
        return a.genes

    # The new hub is one of the five nearest spokes.
    away = lambda i: distance(i, old)
    new = choice(sorted(spokes, key=away)[:5])

    # Every node then joins its nearest hub.
    hubs = [k for k in a.hubs if k != old] + [new]
    return [nearest(i, hubs) for i in nodes]
