def score(x, y):
    """Judge a network by its worse objective."""
    # Unlike a weighted sum, this can favour a point
    # in a hollow of the front. Try other weights.
    return max(1.0 * x, 1.0 * y)
