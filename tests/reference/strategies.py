"""Writes strategies.json and indicators.json beside this file, from pymoo 0.6.2 and moocore 0.3.2."""

import json
from pathlib import Path

import moocore
import numpy as np
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.sms import LeastHypervolumeContributionSurvival
from pymoo.algorithms.moo.spea2 import SPEA2Survival
from pymoo.core.individual import Individual
from pymoo.core.population import Population
from pymoo.core.problem import Problem

random = np.random.default_rng(2013)
PROBLEM = Problem(n_obj=2)


def scaled(points):
    """Both objectives span 0 to 1, so that it does not matter who scales them."""
    return ((points - points.min(0)) / np.ptp(points, axis=0)).round(6)


def cloud(size, spread):
    """Points up to `spread` above a curved front. A spread of 0 leaves all of them non-dominated."""
    cost = random.random(size)
    return scaled(np.column_stack([cost, (1 - cost) ** 2 + spread * random.random(size)]))


def population(points):
    return Population.new(F=points, X=np.arange(len(points))[:, None])


def places(members):
    return sorted(members.get("X")[:, 0].tolist())


def spea2(spread, copies):
    points = cloud(30 - copies, spread)
    points = np.vstack([points, points[random.integers(6, size=copies)]])
    members = population(points)
    survivors = SPEA2Survival(normalize=False).do(PROBLEM, members, n_survive=15)
    return {
        "points": points.tolist(),
        "raw": members.get("SPEA_R").tolist(),
        "density": members.get("SPEA_D").round(12).tolist(),
        "survivors": places(survivors),
    }


def sms_emoa(spread):
    """The last point is the child. A distant reference point keeps the two ends of a rank, as the paper does."""
    points = cloud(16, spread)
    survivors = LeastHypervolumeContributionSurvival(eps=1e6).do(PROBLEM, population(points), n_survive=15)
    return {"points": points.tolist(), "survivors": places(survivors)}


def moead(turn):
    points = cloud(30, 0.5)
    child = (0.1 + 0.4 * random.random(2)).round(6)
    on_cost = np.linspace(0, 1, len(points))
    algorithm = MOEAD(np.column_stack([on_cost, 1 - on_cost]))
    algorithm._setup(PROBLEM)
    algorithm.pop, algorithm.ideal = population(points), np.zeros(2)
    algorithm._replace(turn, Individual(F=child, X=np.array([-1])))
    return {
        "points": points.tolist(),
        "child": child.tolist(),
        "turn": turn,
        "neighbours": sorted(algorithm.neighbors[turn].tolist()),
        "replaced": np.flatnonzero(algorithm.pop.get("X")[:, 0] < 0).tolist(),
    }


def indicators(shift):
    """In units like those of a cost and a time. A shift below 0 lets the front beat the reference in places."""
    reference = moocore.filter_dominated(cloud(20, 0.05))
    front = moocore.filter_dominated(cloud(12, 0.2) + shift)
    low, span = reference.min(0), np.ptp(reference, axis=0)
    own, best = (front - low) / span, (reference - low) / span
    return {
        "reference": (reference * [9000, 40] + [2000, 15]).round(6).tolist(),
        "front": (front[front[:, 0].argsort()] * [9000, 40] + [2000, 15]).round(6).tolist(),
        "hypervolume": moocore.hypervolume(own, ref=[1.1, 1.1]),
        "igd_plus": moocore.igd_plus(own, ref=best),
        "epsilon": moocore.epsilon_additive(own, ref=best),
    }


def save(name, value):
    (Path(__file__).parent / name).write_text(json.dumps(value, separators=(",", ":")) + "\n")


save(
    "strategies.json",
    {
        "spea2": [spea2(spread, copies) for spread in (0, 0.005, 0.6) for copies in (0, 8)],
        "sms_emoa": [sms_emoa(spread) for spread in (0, 0, 0, 0.02, 0.05, 0.1, 0.3, 1)],
        "moead": [moead(turn) for turn in (0, 9, 14, 17, 29)],
    },
)
save("indicators.json", [indicators(shift) for shift in (-0.3, -0.05, 0, 0.02, 0.3, 1.5)])
