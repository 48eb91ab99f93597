"""Minimises a function that is cheap for many points at once, has kinks, and is only ranked where it is impossible.

This is an evolution strategy with covariance matrix adaptation (Hansen's CMA-ES). All starts advance together in
one call of the function. The random numbers are seeded, so a calculation can be repeated.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from geocalc.solvers.kem.chain import UNBALANCED
from geocalc.solvers.section import Array

Objective = Callable[[Array], Array]
RESTARTS = 5
SETTLED = 5e-4
"""A search has converged when a restart improves it by less than this share."""


class Stage(NamedTuple):
    """One run of the search: from its starts, after splitting elements, or again from the best mechanism."""

    kind: str
    elements: int
    tried: int
    value: float


class Best(NamedTuple):
    point: Array
    value: float
    tried: int


def minimise(objective: Objective, starts: Array, spread: Array, tolerance: float = 2e-5, seed: int = 0) -> Best:
    """The best point found from any row of `starts`. `spread` is the first step in each variable."""
    runs, n = starts.shape
    size = max(5 * n // 2, 96 // runs, 24)
    weights = np.log(size / 2 + 0.5) - np.log(np.arange(1, size // 2 + 1))
    weights /= weights.sum()
    mass = 1 / (weights @ weights)
    c_path, c_step = (4 + mass / n) / (n + 4 + 2 * mass / n), (mass + 2) / (n + mass + 5)
    c_one = 2 / ((n + 1.3) ** 2 + mass)
    c_many = min(1 - c_one, 0.6, 3 * (mass - 2 + 1 / mass) / ((n + 2) ** 2 + mass))
    damping = 1 + c_step + 2 * max(np.sqrt((mass - 1) / (n + 1)) - 1, 0)
    expected = np.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n))

    random, spread = np.random.default_rng(seed), np.broadcast_to(spread, starts.shape)
    mean, sigma, covariance = starts.copy(), np.ones(runs), np.tile(np.eye(n), (runs, 1, 1))
    path, drift = np.zeros((runs, n)), np.zeros((runs, n))
    first = objective(starts)
    point, value, tried = starts[first.argmin()], float(first.min()), runs
    for generation in range(100 + 15 * n):
        normal = random.standard_normal((len(mean), size, n))
        steps = normal @ np.linalg.cholesky(covariance + 1e-13 * np.eye(n)).transpose(0, 2, 1)
        points = (mean[:, None] + (sigma[:, None] * spread)[:, None] * steps).reshape(-1, n)
        values = objective(points)
        tried += len(values)
        if values.min() < value:
            point, value = points[values.argmin()], float(values.min())
        values = values.reshape(len(mean), size)
        chosen = np.arange(len(mean))[:, None], np.argsort(values, axis=1, kind="stable")[:, : len(weights)]
        steps, values = steps[chosen], values[chosen]
        move = weights @ steps
        mean = mean + sigma[:, None] * spread * move
        path = (1 - c_path) * path + np.sqrt(c_path * (2 - c_path) * mass) * move
        drift = (1 - c_step) * drift + np.sqrt(c_step * (2 - c_step) * mass) * (weights @ normal[chosen])
        covariance = (1 - c_one - c_many) * covariance + c_one * path[:, :, None] * path[:, None]
        covariance += c_many * (steps.transpose(0, 2, 1) * weights) @ steps
        sigma = sigma * np.exp(np.minimum(c_step / damping * (np.linalg.norm(drift, axis=1) / expected - 1), 0.5))
        scatter = values[:, len(weights) // 2] - values[:, 0]
        hopeless = (values[:, 0] - 20 * scatter > value) & (generation > 25)
        going = (scatter > tolerance * np.abs(values[:, 0]) / 10) & ~hopeless | (generation < 10)
        if not going.any():
            break
        if not going.all():
            mean, sigma, covariance, path, drift, spread = (
                one[going] for one in (mean, sigma, covariance, path, drift, spread)
            )
    return Best(point, value, tried)


def settle(objective: Objective, best: Best, spread: Callable[[Array], Array], tolerance: float = 2e-5) -> list[Best]:
    """Restart from the best point until that gains nothing: small steps alone do not prove a minimum."""
    results = [best]
    while len(results) <= RESTARTS and (len(results) == 1 or gain(results[-2].value, results[-1].value) > SETTLED):
        point = results[-1].point[None]
        results.append(minimise(objective, point, spread(point), tolerance, seed=len(results)))
    return results[1:]


def gain(before: float, after: float) -> float:
    """The share by which a restart improved the result."""
    return 1.0 if before >= UNBALANCED > after else abs(before - after) / max(abs(after), 1e-3)
