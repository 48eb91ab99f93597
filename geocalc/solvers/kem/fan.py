"""Fans of triangles about the top of a wall or the edge of a footing.

The pole of the fan is the origin, and the soil that fails lies to its left. A fan of m elements has 2m − 1 variables:
the logarithm of each ray's length, and the angle of each ray but the first, which lies in the ground surface.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from geocalc.solvers.kem import chain as chains
from geocalc.solvers.kem import evolution
from geocalc.solvers.kem.chain import UNBALANCED, Body, Chain, State
from geocalc.solvers.kem.evolution import Stage
from geocalc.solvers.section import FAR, Array, Section, Stratum, Strip

LONGEST = 60.0
"""The longest ray, in multiples of the wall's length or the footing's width."""


class Found(NamedTuple):
    """The critical fan, the `force` normal to the body, and the stages of the search with the gain of the last."""

    state: State
    force: float
    stages: list[Stage]
    gain: float
    edge: str


class _Fan:
    """The ground runs away from the pole at the angle `first`, and the body ends at `end`."""

    def __init__(self, section: Section, body: Body, first: float, end: complex, scale: float) -> None:
        self.section, self.body, self.first, self.end, self.scale = section, body, first, end, scale
        self.opening = float((np.angle(end) - first) % (2 * np.pi))

    def chain(self, points: Array) -> Chain:
        m = (points.shape[1] + 1) // 2
        angles = self.first + np.hstack([np.zeros((len(points), 1)), points[:, m:]])
        rays = abs(self.end) * np.exp(points[:, :m].clip(-12, math.log(LONGEST)) + 1j * angles)
        base = np.hstack([rays, np.full((len(points), 1), self.end)])
        tops = np.zeros_like(base)
        tops[:, 0] = base[:, 0]
        return Chain(base, tops, np.zeros(base.shape))

    def __call__(self, points: Array) -> Array:
        """The least load that a footing bears, or the greatest thrust that a wall takes, comes out lowest."""
        state = chains.driven(self.section, self.chain(points), self.body)
        return np.where(state.flaw > 0, state.flaw, -self.body.sense * state.normal[:, -1] / self.scale)

    def spread(self, points: Array, share: float = 1.0) -> Array:
        m = (points.shape[1] + 1) // 2
        return np.asarray(share * np.r_[np.full(m, 0.15 / m), np.full(m - 1, 0.06 * self.opening / m)])

    def split(self, point: Array, m: int) -> Array:
        """Spread m elements over the inner part of a fan, along the spirals between its rays."""
        k = (len(point) + 1) // 2
        lengths, angles = np.r_[point[:k], 0], np.r_[0, point[k:], self.opening]
        inner = np.linspace(1, k - 1, m - 1)
        at = np.r_[0, inner]
        return np.asarray(np.r_[np.interp(at, range(k + 1), lengths), np.interp(inner, range(k + 1), angles)])

    def reseated(self, point: Array) -> Array:
        """Where a kink has vanished, two elements move as one. Their ray may halve an element or cut a corner."""
        base = self.chain(point[None]).base[0]
        kinks = np.abs(np.angle(np.diff(base)[1:] / np.diff(base)[:-1]))
        if not kinks.size or kinks.min() > 5e-3:
            return np.empty((0, len(point)))
        base = np.delete(base, kinks.argmin() + 1)
        lines = [
            np.insert(base, k + 1, base[k] + (0.5 - 0.01j) * (base[k + 1] - base[k])) for k in range(len(base) - 1)
        ]
        for k in range(1, len(base) - 1):
            away = base[[k - 1, k + 1]] - base[k]
            cuts = base[k] + 0.1 * np.abs(away).min() * away / np.abs(away)
            lines.append(np.r_[base[:k], cuts, base[k + 1 :]])
        return np.array([point, *(self.point(line[:-1]) for line in lines)])

    def point(self, rays: Array) -> Array:
        return np.asarray(np.r_[np.log(np.abs(rays / self.end)), np.angle(rays[1:] / rays[0]) % (2 * np.pi)])

    def solve(self, starts: list[Array], elements: int) -> Found | None:
        points, coarse = np.array(starts), (len(starts[0]) + 1) // 2
        best = evolution.minimise(self, points, self.spread(points), 1e-6)
        results = [("start", coarse, best)]
        if len(points := self.reseated(best.point)):
            best = evolution.minimise(self, points, self.spread(points, 0.1))
            results.append(("split", coarse, best))
        if elements > coarse:
            points = self.split(best.point, elements)[None]
            best = evolution.minimise(self, points, self.spread(points, 0.3))
            results.append(("split", elements, best))
        results += [("restart", elements, one) for one in evolution.settle(self, best, self.spread)]
        best = results[-1][2]
        if best.value >= UNBALANCED:
            return None
        state = chains.driven(self.section, self.chain(best.point[None]), self.body)
        factor = -self.body.sense * self.scale
        stages = [Stage(kind, m, one.tried, factor * one.value) for kind, m, one in results if one.value < UNBALANCED]
        edge = "wide" if best.point[:elements].max() > math.log(0.98 * LONGEST) else ""
        return Found(state, factor * best.value, stages, evolution.gain(results[-2][2].value, best.value), edge)


def _soil(gamma: float, phi: float, c: float) -> tuple[Stratum]:
    return (Stratum(-math.inf, gamma, gamma, math.tan(math.radians(phi)), c),)


def earth_pressure(
    height: float,
    gamma: float,
    phi: float,
    c: float,
    delta: float,
    alpha: float = 0.0,
    beta: float = 0.0,
    surcharge: float = 0.0,
    elements: int = 3,
) -> Found | None:
    """The greatest active thrust. Angles are in degrees; with alpha > 0 soil rests on the wall."""
    rise = math.tan(math.radians(beta))
    reach = 2 * LONGEST * height / math.cos(math.radians(alpha))
    strips = (Strip(-FAR, FAR, surcharge),)
    section = Section(((-reach, reach * rise), (reach, -reach * rise)), _soil(gamma, phi, c), strips=strips)
    foot = -height * complex(math.tan(math.radians(alpha)), 1)
    body = Body(1, math.tan(math.radians(delta)))
    fan = _Fan(section, body, math.pi - math.radians(beta), foot, (gamma * height / 2 + surcharge) * height)
    lengths = np.linspace(-6, math.log(LONGEST), 400)[:, None]
    plane = lengths[fan(lengths).argmin()]
    if elements == 1:
        return fan.solve([plane], 1)
    ends = fan.chain(plane[None]).base[0]
    starts = []
    for power in (0.5, 1.0, 2.0):
        share = np.linspace(0, 1, elements + 1)[:-1] ** power
        for bow in (0.1, -0.04):
            rays = ends[0] + (ends[1] - ends[0]) * (share - 1j * bow * share * (1 - share))
            starts.append(fan.point(rays))
    return fan.solve(starts, elements)


@lru_cache(maxsize=64)
def bearing(
    width: float,
    gamma: float,
    phi: float,
    c: float,
    surcharge: float = 0.0,
    tan_delta: float = 0.0,
    shear: float = 0.0,
    elements: int = 5,
) -> Found | None:
    """The least vertical load on a strip that leans by `tan_delta`, or has the `shear` stress, towards the failure."""
    reach = 2 * LONGEST * width
    section = Section(((-reach, 0.0), (reach, 0.0)), _soil(gamma, phi, c), strips=(Strip(-FAR, 0.0, surcharge),))
    fan = _Fan(section, Body(-1, tan_delta, shear), math.pi, complex(width), (gamma * width + c + surcharge) * width)
    friction, coarse = math.radians(phi), min(elements, 5)
    passive = math.pi / 4 - friction / 2
    starts = []
    for heel in (1.0, 0.7, 0.4, 0.15):  # Prandtl's figure, with ever flatter wedges under the footing
        far = heel * (math.pi / 4 + friction / 2)
        near = math.pi / 2 + friction - far
        angles = np.linspace(passive, math.pi - near, coarse - 1)
        lengths = math.log(math.sin(far) / math.cos(friction)) + (angles[-1] - angles) * math.tan(friction)
        starts.append(np.r_[lengths[0] + math.log(2 * math.cos(passive)), lengths, angles])
    return fan.solve(starts, elements)
