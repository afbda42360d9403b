def mutate(a):
    """Move one spoke to another hub."""
    genes = list(a.genes)
    spokes = [i for i in nodes if i not in a.hubs]
    if spokes and len(a.hubs) > 1:
        i = choice(spokes)
        others = [k for k in a.hubs if k != genes[i]]
        genes[i] = choice(others)
    return genes
