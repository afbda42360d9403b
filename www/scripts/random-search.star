def search():
    """Price one random network after another."""
    # Hublab keeps the best network that cost() has
    # seen, and stops when the budget is spent.
    for step in range(budget):
        cost(random_network().genes)
