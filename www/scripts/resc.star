def crossover(a, b):
    """Add the spokes of one of b's clusters to one
    of a's clusters (RESC). It never opens a hub."""
    own = choice(a.hubs)
    other = choice(b.hubs)

    # Hublab's repair relieves an overloaded hub.
    child = list(a.genes)
    for i in nodes:
        is_spoke = i not in a.hubs and i != other
        if is_spoke and b.genes[i] == other:
            child[i] = own
    return child
