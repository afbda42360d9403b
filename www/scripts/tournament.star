def select(fitness):
    """Pick the fittest of a few random networks."""
    size = 3  # A larger size favours the fit more.
    last = len(fitness) - 1
    drawn = [randint(0, last) for _ in range(size)]

    # Lower fitness is fitter.
    return min(drawn, key=lambda i: fitness[i])
