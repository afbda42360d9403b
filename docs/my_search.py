"""Reads an instance that Hublab has exported, and writes runs that Hublab can import.

Usage: python3 my_search.py instance.json runs.csv
"""

import csv
import json
import math
import random
import sys
from pathlib import Path

instance = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
flow: list[list[float]] = instance["flow"]
distance: list[list[float]] = instance["distance"]
nodes = range(len(flow))


def cost(hub_of: list[int]) -> float:
    """The cost of a network, given as each node's hub."""
    total = float(sum(instance["fixed_cost"][hub] for hub in set(hub_of)))
    for i in nodes:
        for j in nodes:
            total += flow[i][j] * (
                instance["collection"] * distance[i][hub_of[i]]
                + instance["transfer"] * distance[hub_of[i]][hub_of[j]]
                + instance["distribution"] * distance[hub_of[j]][j]
            )
    return total


def random_network(rng: random.Random) -> list[int]:
    """Opens a few random hubs, and sends each node to its nearest. Put your own idea here."""
    hubs = rng.sample(nodes, rng.randint(1, 5))
    return [node if node in hubs else min(hubs, key=distance[node].__getitem__) for node in nodes]


with Path(sys.argv[2]).open("w", encoding="utf-8", newline="") as file:
    runs = csv.writer(file)
    runs.writerow(["instance", "variant", "seed", "allocation", "cost", "evaluations"])
    for seed in range(1, 11):
        rng = random.Random(seed)
        best = math.inf
        for evaluations in range(1, 501):
            hub_of = random_network(rng)
            value = cost(hub_of)
            if value < best or evaluations == 500:
                best = min(best, value)
                # Hublab numbers the nodes from 1.
                allocation = " ".join(str(hub + 1) for hub in hub_of)
                runs.writerow([instance["name"], "My search", seed, allocation, value, evaluations])
