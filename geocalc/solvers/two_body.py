"""Passive resistance of cohesionless soil from two rigid bodies, after Streck as simplified by Bauer (2002).

The base of body 1 leaves the wall at the depth t and rises at theta. It ends at the distance b and the depth
h = b·cot(phi). Body 2 is a Rankine wedge behind a vertical joint without friction. Angles are in degrees.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

_SEARCH = (np.linspace(0, 1, 92)[1:-1], *[np.linspace(0, 1, 14)[1:-1]] * 4)
"""A grid over the whole range, since a slab makes several minima, and then finer ones around the best point."""


class Overburden(NamedTuple):
    """The effective vertical stress grows by `upper` a metre. At `depth` it falls by `drop` and grows by `lower`."""

    upper: float
    lower: float
    depth: float = 0.0
    drop: float = 0.0

    def total(self, z: Any) -> Any:
        """The integral from the surface down to `z`."""
        below = np.maximum(z - self.depth, 0)
        return (self.upper * z**2 + (self.lower - self.upper) * below**2) / 2 - self.drop * below

    def mean(self, start: Array, end: Array) -> Array:
        """The mean along a straight line between two depths."""
        first, second = np.maximum(start - self.depth, 0), np.maximum(end - self.depth, 0)
        share = np.divide(second - first, end - start, out=1.0 * (second > 0), where=end != start)
        loss = (self.upper - self.lower) * (first + second) / 2 + self.drop
        mean: Array = self.upper * (start + end) / 2 - share * loss
        return mean


def least_resistance(depths: ArrayLike, phi: float, delta: float, soil: Overburden) -> tuple[Array, Array]:
    """The horizontal resistance down to each depth, and the theta at which it is least."""
    t = np.asarray(depths, dtype=float).reshape(-1, 1)
    friction, tan_delta = math.radians(phi), math.tan(math.radians(delta))
    rankine = (1 + math.sin(friction)) / (1 - math.sin(friction))
    start, span = np.full_like(t, friction - math.pi / 2), math.radians(180 - 2 * phi - delta)
    for shares in _SEARCH:
        theta = start + span * shares
        b = t / (1 / math.tan(friction) + np.tan(theta))
        h, slope = b / math.tan(friction), np.tan(theta + friction)
        forces = (rankine * soil.total(h) + b * soil.mean(t, h) * slope) / (1 - tan_delta * slope)
        best = np.take_along_axis(theta, forces.argmin(axis=1, keepdims=True), axis=1)
        start, span = best - span * shares[0], 2 * span * shares[0]
    return forces.min(axis=1), np.degrees(best[:, 0])
