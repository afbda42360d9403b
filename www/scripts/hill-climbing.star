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
    """Take improving moves. Restart when stuck."""
    failures = 0
    for step in range(budget):
        if step == 0 or failures > 10 * len(nodes):
            current = random_network()
            now = cost(current.genes)
            failures = 0
        new = neighbour(current)
        value = cost(new.genes)
        failures += 1
        if value < now:
            current, now, failures = new, value, 0
