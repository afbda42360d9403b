def mutate(a):
    """Let a spoke take over its cluster."""
    old = choice(a.hubs)
    spokes = [i for i in nodes
              if a.genes[i] == old and i != old]
    if not spokes:
        return a.genes

    # The whole cluster follows, with the old hub.
    new = choice(spokes)
    return [new if k == old else k for k in a.genes]
