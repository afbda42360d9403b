def mutate(a):
    """Let two spokes exchange their hubs."""
    genes = list(a.genes)
    spokes = [i for i in nodes if i not in a.hubs]
    if not spokes:
        return genes

    # The second spoke must be in another cluster.
    i = choice(spokes)
    others = [j for j in spokes
              if genes[j] != genes[i]]
    if others:
        j = choice(others)
        genes[i], genes[j] = genes[j], genes[i]
    return genes
