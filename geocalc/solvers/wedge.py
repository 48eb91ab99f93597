"""The trial wedge: the largest active thrust over plane slip surfaces through a point of the wall.

The origin is the top of the wall's back, x runs into the ground and y upwards. Angles are in degrees. Strata are
level. Where a plane crosses several, the wedge is cut into vertical slices, with side forces parallel to the thrust.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from geocalc.solvers import degrees

Point = tuple[float, float]
_GOLDEN = (math.sqrt(5) - 1) / 2
_FAR = 1e6


class Stratum(NamedTuple):
    """Soil down to the depth `bottom`, with its effective unit weight and its wall friction `delta`."""

    bottom: float
    weight: float
    phi: float
    c: float
    delta: float


class Load(NamedTuple):
    """A vertical load between two distances: a pressure, or a force where the two are equal."""

    start: float
    end: float
    size: float


class Slice(NamedTuple):
    """The part of a wedge whose base lies in one stratum, and its share of the horizontal thrust."""

    weight: float
    load: float
    length: float
    phi: float
    c: float
    thrust: float


class Wedge(NamedTuple):
    """A slip plane at the angle `theta` from `foot` to `exit`, and its horizontal thrust."""

    thrust: float
    theta: float
    delta: float
    foot: Point
    exit: Point
    slices: tuple[Slice, ...]


@dataclass(frozen=True)
class Section:
    """The ground behind a wall whose back leans by `alpha`. Beyond the last point of `surface` it rises by `beta`."""

    strata: Sequence[Stratum]
    surface: Sequence[Point] = ((0.0, 0.0),)
    alpha: float = 0.0
    beta: float = 0.0
    loads: Sequence[Load] = ()

    def level(self, x: float) -> float:
        """The height of the ground at a distance."""
        for (x1, y1), (x2, y2) in pairwise(self.surface):
            if x <= x2:
                return y1 + (y2 - y1) * (x - x1) / (x2 - x1)
        return self.surface[-1][1] + (x - self.surface[-1][0]) * degrees.tan(self.beta)

    def wedge(self, depth: float, theta: float) -> Wedge:
        """The equilibrium of one wedge. The plane is steeper than `beta` and than the horizontal."""
        foot, rise = (depth * degrees.tan(self.alpha), -depth), degrees.tan(theta)
        end = self._exit(foot, rise)
        tops = [0.0, *(stratum.bottom for stratum in self.strata)]
        crossed = [(top, one) for top, one in zip(tops, self.strata, strict=False) if top < depth - 1e-9]
        delta = sum(one.delta * (min(one.bottom, depth) - top) for top, one in crossed) / depth
        slices: list[Slice] = []
        start, left = foot, 0.0
        wall = self._column((0.0, 0.0), foot)
        for top, one in reversed(crossed):
            stop = end if top == 0 or -top >= end[1] else (foot[0] + (depth - top) / rise, -top)
            weight = wall + self._column(start, stop) - self._cover(left, stop[0])
            load = self._load(left if slices else -1.0, stop[0])
            length = math.dist(start, stop)
            driving = (weight + load) * degrees.sin(theta - one.phi) - one.c * length * degrees.cos(one.phi)
            facing = max(degrees.cos(theta - one.phi - delta - self.alpha), 1e-6)
            slices.append(
                Slice(weight, load, length, one.phi, one.c, driving * degrees.cos(delta + self.alpha) / facing)
            )
            if stop is end:
                break
            start, left, wall = stop, stop[0], 0.0
        return Wedge(sum(one.thrust for one in slices), theta, delta, foot, end, tuple(slices))

    def search(self, depth: float) -> Wedge:
        """The wedge with the largest thrust: a scan with every corner and load edge, then each peak refined."""
        low, high = max(self.beta, 0.0) + 1e-3, min(90 + self.alpha, 90.0) - 1e-3
        marks = [x for load in self.loads for x in load[:2] if x < _FAR] + [x for x, _ in self.surface]
        foot = depth * degrees.tan(self.alpha)
        corners = [math.degrees(math.atan2(self.level(x) + depth, x - foot)) - 1e-7 for x in marks]
        angles = {low + (high - low) * step / 30 for step in range(31)} | {a for a in corners if low < a < high}
        tried = [self.wedge(depth, angle) for angle in sorted(angles)]
        best = max(tried)
        for before, peak, after in zip([tried[0], *tried], tried, [*tried[1:], tried[-1]], strict=False):
            if peak.thrust >= max(before.thrust, after.thrust):
                best = max(best, self._refine(depth, before.theta, after.theta))
        return best

    def _refine(self, depth: float, low: float, high: float) -> Wedge:
        left, right = (self.wedge(depth, a) for a in (high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)))
        while high - low > 1e-3:
            if left.thrust > right.thrust:
                high, right = right.theta, left
                left = self.wedge(depth, high - _GOLDEN * (high - low))
            else:
                low, left = left.theta, right
                right = self.wedge(depth, low + _GOLDEN * (high - low))
        return max(left, right)

    def _exit(self, foot: Point, rise: float) -> Point:
        x = max(foot[0], 0.0)
        gap = self.level(x) - foot[1] - (x - foot[0]) * rise
        if gap <= 0:
            return foot
        slope = degrees.tan(self.beta)
        for x2, y2 in self.surface:
            if x2 > x:
                beyond = y2 - foot[1] - (x2 - foot[0]) * rise
                if beyond <= 0:
                    slope = rise + (beyond - gap) / (x2 - x)
                    break
                x, gap = x2, beyond
        x += gap / (rise - slope)
        return x, foot[1] + (x - foot[0]) * rise

    def _stress(self, y: float) -> float:
        """The vertical stress at a level, counted from y = 0 and negative above it."""
        stress, top = 0.0, 0.0
        for one in self.strata[:-1]:
            if -y <= one.bottom:
                return stress + one.weight * (-y - top)
            stress, top = stress + one.weight * (one.bottom - top), one.bottom
        return stress + self.strata[-1].weight * (-y - top)

    def _column(self, start: Point, end: Point) -> float:
        """The integral of `_stress` over x along a line. Around a polygon these add up to its weight."""
        low, high = sorted((start[1], end[1]))
        if high - low < 1e-12:
            return self._stress(low) * (end[0] - start[0])
        levels = [high, *(-one.bottom for one in self.strata if low < -one.bottom < high), low]
        area = sum((self._stress(y1) + self._stress(y2)) * (y1 - y2) for y1, y2 in pairwise(levels)) / 2
        return area * (end[0] - start[0]) / (high - low)

    def _cover(self, left: float, right: float) -> float:
        """`_column` along the top of the wedge: the ground, or the back of a wall that overhangs it."""
        if right < left:
            return -self._cover(right, left)
        xs = [left, *(x for x, _ in self.surface if left < x < right), right]
        points = [(x, self.level(x) if x >= 0 else -x / degrees.tan(self.alpha)) for x in xs]
        return sum(self._column(a, b) for a, b in pairwise(points))

    def _load(self, left: float, right: float) -> float:
        total = 0.0
        for start, end, size in self.loads:
            total += (
                size * (left < start <= right) if start == end else size * max(min(end, right) - max(start, left), 0)
            )
        return total
