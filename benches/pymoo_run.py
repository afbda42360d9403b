"""Prints the seconds that a strategy of pymoo takes for 60,000 evaluations of cost and the longest spoke.

Its arguments are an instance in JSON, without capacities, and spea2, moead or sms-emoa. The population is Hublab's 300.
The operators are cheap, and work on a whole generation at once, so that they do not hold pymoo back.
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.sms import SMSEMOA
from pymoo.algorithms.moo.spea2 import SPEA2
from pymoo.core.problem import Problem
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.sampling.rnd import BinaryRandomSampling
from pymoo.optimize import minimize

POPULATION = 300
EVALUATIONS = 60_000


class HubLocation(Problem):
    """A chromosome says which nodes are hubs, and every other node goes to its nearest hub."""

    def __init__(self, instance: dict[str, Any]) -> None:
        self.instance = instance
        self.flow = np.array(instance["flow"])
        self.distance = np.array(instance["distance"])
        super().__init__(n_var=len(self.flow), n_obj=2, xl=0, xu=1, vtype=bool)

    def _evaluate(self, chromosomes: Any, out: dict[str, Any], *_: Any, **__: Any) -> None:
        is_hub = chromosomes.astype(bool)
        is_hub[~is_hub.any(axis=1), 0] = True
        hub = np.where(is_hub[:, None, :], self.distance, np.inf).argmin(axis=2)
        nodes = np.arange(self.n_var)
        inward, outward = self.distance[nodes, hub], self.distance[hub, nodes]
        between = self.distance[hub[:, :, None], hub[:, None, :]]
        cost = (
            self.instance["collection"] * inward @ self.flow.sum(axis=1)
            + self.instance["transfer"] * (between * self.flow).sum(axis=(1, 2))
            + self.instance["distribution"] * outward @ self.flow.sum(axis=0)
            + (is_hub * np.array(self.instance["fixed_cost"])).sum(axis=1)
        )
        out["F"] = np.column_stack([cost, np.maximum(inward, outward).max(axis=1)])


def algorithm(strategy: str) -> Any:
    operators = {"sampling": BinaryRandomSampling(), "crossover": UniformCrossover(), "mutation": BitflipMutation()}
    if strategy == "moead":
        on_cost = np.linspace(0, 1, POPULATION)
        return MOEAD(np.column_stack([on_cost, 1 - on_cost]), **operators)
    kind = SPEA2 if strategy == "spea2" else SMSEMOA
    return kind(pop_size=POPULATION, eliminate_duplicates=False, **operators)


problem = HubLocation(json.loads(Path(sys.argv[1]).read_text()))
started = time.perf_counter()
minimize(problem, algorithm(sys.argv[2]), ("n_eval", EVALUATIONS), seed=1)
print(time.perf_counter() - started)
