def neighbour(a):
    """Make one small random change."""
    i = choice(nodes)

    # Send a spoke to a random hub.
    if i not in a.hubs and chance(0.5):
        genes = list(a.genes)
        genes[i] = choice(a.hubs)
        return network(genes)

    # Or close i, or open it, mostly in place of
    # another hub. Nodes then join the nearest hub.
    hubs = [k for k in a.hubs if k != i]
    if i not in a.hubs or not hubs:
        if chance(0.7):
            hubs = shuffled(hubs)[1:]
        hubs.append(i)
    genes = [nearest(j, hubs) for j in nodes]
    return network(genes)

def search():
    """Accept worse networks, ever more rarely."""
    current = random_network()
    now = cost(current.genes)
    for step in range(budget):
        # The temperature t falls from 3% of the
        # current cost to 0.03% of it.
        cooled = pow(0.01, step / budget)
        t = 0.03 * now * cooled
        new = neighbour(current)
        value = cost(new.genes)
        rise = value - now
        if rise <= 0 or chance(exp(-rise / t)):
            current, now = new, value
