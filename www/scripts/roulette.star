def select(fitness):
    """Spin a wheel with a slice for each network."""
    # A slice is as wide as its lead over the worst.
    worst = max(fitness)
    weights = [worst - own for own in fitness]

    left = random() * sum(weights)
    for i, weight in enumerate(weights):
        left -= weight
        if left < 0:
            return i

    # All are equally fit.
    return randint(0, len(fitness) - 1)
