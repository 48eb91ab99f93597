"""A plane section through the ground, as the slip-circle and kinematic element solvers see it.

x runs to the right and y upwards. Bodies slide to the left; `mirrored` serves the other direction. Lines run from
left to right, may hold vertical steps, and go on level beyond their ends. Forces are per metre.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Point: TypeAlias = tuple[float, float]
FAR = 1e6


class Stratum(NamedTuple):
    """A level layer down to the level `bottom`. The first has no top, and the last no bottom."""

    bottom: float
    gamma: float
    gamma_sat: float
    tan_phi: float
    c: float


class Strip(NamedTuple):
    """A vertical pressure on the ground, per unit of plan area. The variable part acts only where it does harm."""

    left: float
    right: float
    permanent: float = 0.0
    variable: float = 0.0


class Force(NamedTuple):
    """A line load at a point: `horizontal` to the right and `vertical` downwards."""

    x: float
    y: float
    horizontal: float = 0.0
    vertical: float = 0.0
    variable: bool = False


class Anchor(NamedTuple):
    """A straight anchor. It passes `force` to the ground evenly over the last `bond_length` before its `end`."""

    head: Point
    end: Point
    bond_length: float
    force: float


@dataclass(frozen=True)
class Section:
    """Ground, water and loads. Where `water` lies above `surface` it is free water.

    `body` is the outline of a wall that slip lines must pass beneath. `crack` is the depth of a tension crack at the
    upper end of the slip line.
    """

    surface: tuple[Point, ...]
    strata: tuple[Stratum, ...]
    water: tuple[Point, ...] = ()
    r_u: float = 0.0
    strips: tuple[Strip, ...] = ()
    body: tuple[Point, ...] = ()
    gamma_body: float = 0.0
    forces: tuple[Force, ...] = ()
    anchors: tuple[Anchor, ...] = ()
    crack: float = 0.0
    crack_filled: bool = False
    gamma_w: float = 10.0

    def mirrored(self) -> "Section":
        """The same section seen from behind."""

        def flip(points: tuple[Point, ...]) -> tuple[Point, ...]:
            return tuple((-x, y) for x, y in reversed(points))

        return replace(
            self,
            surface=flip(self.surface),
            water=flip(self.water),
            body=flip(self.body),
            strips=tuple(one._replace(left=-one.right, right=-one.left) for one in self.strips),
            forces=tuple(one._replace(x=-one.x, horizontal=-one.horizontal) for one in self.forces),
            anchors=tuple(
                one._replace(head=(-one.head[0], one.head[1]), end=(-one.end[0], one.end[1])) for one in self.anchors
            ),
        )

    @cached_property
    def corners(self) -> Array:
        """The points of the ground line as x + iy, without repeats."""
        points = np.array([complex(*point) for point in self.surface])
        return points[np.append(True, np.diff(points) != 0)]

    @cached_property
    def stations(self) -> Array:
        """The distance of each corner from the first, along the ground."""
        return np.append(0.0, np.cumsum(np.abs(np.diff(self.corners))))

    @cached_property
    def levels(self) -> Array:
        """The boundaries between the strata, from the bottom up."""
        return np.array([stratum.bottom for stratum in self.strata[-2::-1]])

    @cached_property
    def height(self) -> float:
        """From the highest to the lowest point of ground line and wall."""
        return float(np.ptp([y for _, y in self.surface + self.body]))

    @cached_property
    def breaks(self) -> Array:
        """Each x at which the weight of a column or the water level stops being linear."""
        xs = {x for x, _ in self.surface + self.water + self.body}
        xs |= {x for strip in self.strips for x in strip[:2] if math.isfinite(x)}
        for line in (self.surface, self.water):
            for (x1, y1), (x2, y2) in pairwise(line):
                xs |= {x1 + (x2 - x1) * (y - y1) / (y2 - y1) for y in self.levels if min(y1, y2) < y < max(y1, y2)}
        for left, right in pairwise(sorted(xs) if self.water else ()):
            inner = np.array([0.75 * left + 0.25 * right, 0.25 * left + 0.75 * right])
            first, second = self.water_level(inner) - self.ground_level(inner)
            if abs(first + second) < 2 * abs(second - first) * (1 - 1e-9):
                xs.add(inner[0] + (inner[1] - inner[0]) * first / (first - second))
        return np.array(sorted(xs))

    @cached_property
    def weak_layers(self) -> tuple[int, ...]:
        """The numbers, from 1, of the layers that a body may slide along and that a circle can only touch.

        Such a layer is thinner than the section is high, begins less than that height below it, and has under two
        thirds of the strength of some layer above and of some layer below, at its own effective overburden.
        """
        top = max(y for _, y in self.surface)
        level = replace(self, surface=((0.0, top),))
        x = np.array([max(self.surface, key=lambda point: point[1])[0]])
        found = []
        for n, (upper, own) in enumerate(pairwise(self.strata[:-1]), 1):
            if upper.bottom - own.bottom < self.height and upper.bottom > top - 2 * self.height:
                soil, free, pore = level.column(x, np.array([(upper.bottom + own.bottom) / 2]))
                stress = max(float((soil + free - pore)[0]), 0.0)
                strengths = [one.c + stress * one.tan_phi for one in self.strata]
                if 1.5 * strengths[n] < min(max(strengths[:n]), max(strengths[n + 1 :])):
                    found.append(n + 1)
        return tuple(found)

    def point(self, station: Array) -> Array:
        """The points x + iy of the ground at these distances along it."""
        return np.asarray(np.interp(station, *self._path))

    def station(self, x: Array | float) -> Array:
        """The distance along the ground at which it reaches x."""
        return np.asarray(np.interp(x, self._path[1].real, self._path[0]))

    def ground_level(self, x: Array) -> Array:
        return np.asarray(np.interp(x, self.corners.real, self.corners.imag))

    def water_level(self, x: Array) -> Array:
        return np.asarray(np.interp(x, *self._water))

    def strength(self, y: Array) -> tuple[Any, Any]:
        """tan φ and c at these levels; plain numbers in uniform ground."""
        if len(self.strata) == 1:
            return self.strata[0].tan_phi, self.strata[0].c
        index = np.searchsorted(self.levels, y)
        return self._strengths[0][index], self._strengths[1][index]

    def column(self, x: Array, y: Array) -> tuple[Array, Any, Any]:
        """At points in the ground: the weight of the soil above, that of the free water, and the pore pressure."""
        top = self.ground_level(x)
        soil = self._between(0, y, top)
        if not self.water:
            return soil, 0.0, self.r_u * soil if self.r_u else 0.0
        level = self.water_level(x)
        soil += self._between(1, y, np.maximum(np.minimum(level, top), y))
        return soil, self.gamma_w * np.maximum(level - top, 0), self.gamma_w * np.maximum(level - y, 0)

    def surcharge(self, x: Array, variable: bool) -> Any:
        """The permanent or the variable pressure on the ground."""
        pressures = ((strip, strip.variable if variable else strip.permanent) for strip in self.strips)
        return sum(q * ((x > strip.left) & (x <= strip.right)) for strip, q in pressures if q)

    def body_excess(self, x: Array) -> Array:
        """How much more a column weighs for the wall that stands in place of soil and water."""
        return np.asarray(np.interp(x, *self._excess, left=0, right=0))

    def _between(self, which: int, low: Array, high: Array) -> Array:
        """The weight between two levels: 0 for the moist soil, 1 for what saturation adds."""
        weights = [(one.gamma, one.gamma_sat - one.gamma)[which] for one in self.strata]
        total = weights[0] * (high - low)
        for stratum, (upper, lower) in zip(self.strata, pairwise(weights), strict=False):
            if lower != upper:
                total += (lower - upper) * (np.minimum(high, stratum.bottom) - np.minimum(low, stratum.bottom))
        return total

    @cached_property
    def _path(self) -> tuple[Array, Array]:
        stations, corners = self.stations, self.corners
        return np.r_[-FAR, stations, stations[-1] + FAR], np.r_[corners[0] - FAR, corners, corners[-1] + FAR]

    @cached_property
    def _water(self) -> Array:
        return np.array(self.water, dtype=float).T.copy()

    @cached_property
    def _strengths(self) -> Array:
        return np.array([(one.tan_phi, one.c) for one in reversed(self.strata)]).T.copy()

    @cached_property
    def _excess(self) -> tuple[Array, Array]:
        edges = [(a, b) for a, b in pairwise((*self.body, self.body[0])) if a[0] != b[0]]
        xs = [x for x, _ in self.body]
        x = np.sort(np.r_[np.linspace(min(xs), max(xs), 202)[1:-1], self.breaks - 1e-7, self.breaks + 1e-7])
        excess = np.zeros_like(x)
        for (x1, y1), (x2, y2) in edges:
            y = y1 + (y2 - y1) * (x - x1) / (x2 - x1)
            top = self.ground_level(x)
            soil, free, _ = self.column(x, np.minimum(y, top))
            above = soil + np.maximum(free - self.gamma_w * np.maximum(y - top, 0), 0)
            excess += np.sign(x1 - x2) * ((x > min(x1, x2)) & (x <= max(x1, x2))) * (self.gamma_body * y + above)
        area = sum(x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in pairwise((*self.body, self.body[0])))
        return x, excess * np.sign(area)
