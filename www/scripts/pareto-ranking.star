def fitness(points):
    """Give each point its Pareto rank."""
    rank = {}
    lowest = []  # Each rank's least time so far.

    # Going by rising cost, a point is dominated by
    # any earlier one that takes no more time.
    for x, y in sorted(set(points)):
        beaten = len([t for t in lowest if t <= y])
        if beaten == len(lowest):
            lowest.append(y)
        lowest[beaten] = y
        rank[(x, y)] = beaten + 1
    return [rank[point] for point in points]
