def score(x, y):
    """Add the two objectives, with equal weights."""
    # x is the cost and y is the time. Each is
    # divided by the first population's best.
    # Lower is fitter. Try max(x, y), or x * y.
    return 0.5 * x + 0.5 * y
