def trip(i, k, m, j):
    """The cost from i to j, through hubs k and m."""
    length = collection * distance(i, k)
    length += transfer * distance(k, m)
    length += distribution * distance(m, j)
    return flow(i, j) * length

def price(i, k, others):
    """What i pays at k, for a few of its trips."""
    return sum([trip(i, k, m, j) + trip(j, m, k, i)
                for m, j in others.items()])

def crossover(a, b):
    """Take one of b's hubs, and give each of its
    spokes the hub that looks cheapest (BCRC)."""
    hub = choice(b.hubs)
    child = list(a.genes)
    child[hub] = hub
    hubs = [k for k in nodes if child[k] == k]
    spokes = [i for i in nodes if i not in hubs]
    waiting = [i for i in spokes
               if b.genes[i] == hub]

    clusters = {k: [] for k in hubs}
    for i in nodes:
        if i not in waiting:
            clusters[child[i]].append(i)

    for i in shuffled(waiting):
        # One random node stands for each cluster.
        one = {m: choice(clusters[m]) for m in hubs}
        paid = lambda k: price(i, k, one)
        child[i] = min(hubs, key=paid)
        clusters[child[i]].append(i)
    return child
