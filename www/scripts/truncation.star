def select(fitness):
    """Pick any network from the best fifth."""
    # The list is in order, with the fittest first.
    return randint(0, (len(fitness) - 1) // 5)
