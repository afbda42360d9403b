def shares(values):
    """Each value's rank, as a share of all."""
    rank = {}
    for value in sorted(set(values)):
        rank[value] = len(rank) + 1
    total = sum([rank[value] for value in values])
    return [rank[value] / total for value in values]

def fitness(points):
    """Add the rank by cost to the rank by time."""
    by_cost = shares([x for x, y in points])
    by_time = shares([y for x, y in points])
    return [c + t for c, t in zip(by_cost, by_time)]
