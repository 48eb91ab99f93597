"""Seepage into a walled pit, the head under Terzaghi's body, and the embedment at which that body is safe.

The model is that of Aulbach and Ziegler (2012), halved (plane) or quartered (3D) by symmetry. z points up from the pit
floor. x runs across the pit and y along it, both from the inner wall face, so the pit lies at x < 0, y < 0.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geocalc.solvers import darcy
from geocalc.solvers.darcy import Array

DEEPEST = 0.9995
"""The share of the aquifer's thickness at which the search for an embedment ends."""

MOST_NODES = 400_000
"""The largest grid of fineness 1 that is solved."""

_TOE_CELL = {2: 0.002, 3: 0.02}
_GROWTH = {2: 0.15, 3: 0.3}
"""By dimension: the cell at the toe as a share of the embedment, and how fast cells grow with the distance from it."""


class Stratum(NamedTuple):
    """Soil down to the level `bottom`, with its horizontal and vertical permeability."""

    bottom: float = -math.inf
    k_h: float = 1.0
    k_v: float = 1.0


@dataclass(frozen=True)
class Pit:
    """Head difference H, aquifer S below the floor, inner width B and length L (None in the plane case).

    The soil outside reaches `soil_height` above the floor, and the model `extent` beyond the wall, in x and y.
    """

    H: float
    S: float
    B: float
    L: float | None
    thickness: float
    soil_height: float
    strata: tuple[Stratum, ...] = (Stratum(),)
    extent: tuple[float, float] | None = None

    def spans(self) -> list[tuple[float, float, Stratum]]:
        """The top and bottom of each stratum within the model."""
        tops = [math.inf, *(stratum.bottom for stratum in self.strata)]
        cut = [(min(z, self.soil_height), max(s.bottom, -self.S), s) for z, s in zip(tops, self.strata, strict=False)]
        return [span for span in cut if span[0] > span[1]]

    def reach(self) -> tuple[float, float]:
        """The extent: unless given, 5·H·√(k_h/k_v), and at least twice the leakage length of the ground.

        Confined ground takes the leakage length of uniform ground. Its own would let the water be drawn down for miles.
        """
        spans = self.spans()
        transmissivity = sum((top - bottom) * soil.k_h for top, bottom, soil in spans)
        resistance = sum((top - bottom) / soil.k_v for top, bottom, soil in spans)
        stretch = max(math.sqrt(soil.k_h / soil.k_v) for *_, soil in spans)
        leakage = math.sqrt(transmissivity * resistance)
        if self.confined():
            leakage = min(leakage, (self.soil_height + self.S) * stretch)
        far = max(5 * self.H * stretch, 2 * leakage)
        return self.extent or (far, far)

    def confined(self) -> bool:
        """Whether soil lies under tighter soil. It is then fed from the side: the far boundary has the head H."""
        return bool(_covered(self.spans()))

    def seals(self) -> list[float]:
        """The depths below the floor at which soil lies on more permeable soil, and water may lift it."""
        return [-top for top in _covered([span for span in self.spans() if span[1] < 0])]


def _covered(spans: list[tuple[float, float, Stratum]]) -> list[float]:
    """The top of each span that has tighter soil somewhere above it."""
    return [
        top
        for n, (top, _, soil) in enumerate(spans)
        if any(above.k_v < soil.k_v or above.k_h < soil.k_h for *_, above in spans[:n])
    ]


class Body(NamedTuple):
    """A Terzaghi body: the depth of its base, and the excess heads at the points of that base with their weights."""

    depth: float
    heads: tuple[float, ...]
    weights: tuple[int, ...]

    @property
    def head(self) -> float:
        """The mean excess head."""
        return sum(h * w for h, w in zip(self.heads, self.weights, strict=True)) / sum(self.weights)

    @property
    def gradient(self) -> float:
        """The mean hydraulic gradient in the body."""
        return self.head / self.depth


@dataclass(frozen=True)
class Field:
    """The excess head over the level in the pit, on the grid `axes`. `inflow` is the whole pit's, or per metre."""

    pit: Pit
    T: float
    axes: tuple[Array, ...]
    head: Array
    inflow: float
    unknowns: int

    def plan(self, depth: float) -> Array:
        """The heads on the grid plane nearest to a depth."""
        return self.head[..., int(np.argmin(abs(self.axes[-1] + depth)))]

    def at(self, depth: float, *distances: float) -> float:
        """The head inside the pit at the toe or a layer boundary, at these distances from the wall faces."""
        values = self.plan(depth)
        for axis, distance in zip(self.axes, distances, strict=False):
            inside = int(np.searchsorted(axis, 0)) + 1
            place = float(np.interp(-distance, axis[:inside], np.arange(inside)))
            low = min(int(place), inside - 2)
            values = values[low] + (place - low) * (values[low + 1] - values[low])
        return float(values)

    def body(self, position: str, depth: float | None = None) -> Body:
        """The body at "plane", "long", "short" or "corner", down to the toe unless a depth is given."""
        depth, b, middle = depth or self.T, min(self.T, self.pit.B) / 2, math.inf
        points: dict[tuple[float, ...], int]
        if position == "corner":
            square = self.T > self.pit.B
            points = {(0, 0): 1, (b, 0): 2, (0, b): 2, (b, b): 1} if square else {(0, 0): 1, (b, 0): 1, (0, b): 1}
        else:
            line = {"plane": ((0,), (b,)), "long": ((0, middle), (b, middle)), "short": ((middle, 0), (middle, b))}
            points = dict.fromkeys(line[position], 1)
        return Body(depth, tuple(self.at(depth, *point) for point in points), tuple(points.values()))

    def worst(self, position: str) -> Body:
        """Of the bodies down to the toe and to the underside of each sealing layer, that with the highest gradient."""
        return max((self.body(position, z) for z in (self.T, *self.pit.seals())), key=lambda body: body.gradient)


def solve(pit: Pit, T: float, fineness: float = 1.0) -> Field:
    """The flow round a wall that reaches T below the floor. `fineness` divides the size of every cell."""
    if not 0 < T < pit.S:
        raise ValueError("The toe must lie between the floor and the base of the aquifer")
    axes = _grid(pit, T, fineness)
    if math.prod(map(len, axes)) > MOST_NODES * max(fineness, 1) ** 3:
        raise darcy.TooLargeError("The grid has too many nodes")
    *plan, z = np.meshgrid(*((axis[1:] + axis[:-1]) / 2 for axis in axes), indexing="ij", sparse=True)
    cells = np.meshgrid(*(np.arange(len(axis) - 1) for axis in axes), indexing="ij", sparse=True)
    faces = [int(np.searchsorted(axis, 0)) for axis in axes[:-1]]
    inside = within_wall = np.ones(z.shape, dtype=bool)
    for centre, cell, face in zip(plan, cells, faces, strict=False):
        inside = inside & (cell < face)
        within_wall = within_wall & (centre <= pit.thickness)
    soil = np.where(inside, z < 0, ~within_wall | (z < -T))

    stratum = np.searchsorted([-one.bottom for one in pit.strata], -z)
    scale = max(one.k_h for one in pit.strata)
    k_h, k_v = (np.array(k)[stratum] / scale * soil for k in list(zip(*pit.strata, strict=True))[1:])
    fixed = np.full([len(axis) for axis in axes], np.nan)
    for far in range(len(axes)) if pit.confined() else [-1]:
        np.moveaxis(fixed, far, 0)[-1] = pit.H
    floor: tuple[slice | int, ...] = (*(slice(face + 1) for face in faces), int(np.searchsorted(axes[-1], 0)))
    fixed[floor] = 0.0
    flow = darcy.solve(axes, [*[k_h] * len(plan), k_v], fixed)
    inflow = 2 ** len(plan) * scale * float(flow.outflow[floor].sum())
    return Field(pit, T, axes, flow.head, inflow, flow.unknowns)


def _grid(pit: Pit, T: float, fineness: float) -> tuple[Array, ...]:
    halves = [pit.B / 2] if pit.L is None else [pit.B / 2, pit.L / 2]
    dimensions = len(halves) + 1
    growth = _GROWTH[dimensions] / fineness
    cell = _TOE_CELL[dimensions] / fineness * min(T, 2 * pit.B, max(8 * (pit.S - T), T / 4))
    spans = pit.spans()
    stretch = next(math.sqrt(soil.k_h / soil.k_v) for _, bottom, soil in spans if bottom <= -T)
    b = min(T, pit.B) / 2
    axes = [
        darcy.graded(
            [-half, *([-b] if b < 0.99 * half else []), 0, pit.thickness, pit.thickness + far],
            [(0, cell), (pit.thickness, cell)],
            growth,
        )
        for half, far in zip(halves, pit.reach(), strict=False)
    ]
    levels = sorted({-pit.S, -T, 0.0, pit.soil_height})
    for _, bottom, _ in spans:
        if min(abs(bottom - level) for level in levels) > 1e-7 * T:
            levels = sorted([*levels, bottom])
    return (*axes, darcy.graded(levels, [(-T, cell / stretch)], growth))


def embedment(pit: Pit, position: str, allowed: float, fineness: float = 1.0) -> float | None:
    """The embedment at which the gradient in the body lies just under `allowed`. None if none above the base does.

    It is at least a twentieth of H, or of S if that is less.
    """

    def excess(scale: float) -> Callable[[float], float]:
        return lambda T: math.log(max(solve(pit, T, scale).worst(position).gradient / allowed, 1e-12))

    least, deepest = min(pit.H, pit.S) / 20, DEEPEST * pit.S
    rough = _search(excess(fineness / 3), min(0.6 * pit.H / allowed, 0.8 * pit.S), least, pit.S, -1.0, 0.004)
    start, slope = rough or (deepest, -1.0)
    found = _search(excess(fineness), start, least, pit.S, slope, 0.001)
    return found[0] if found else None


def _search(
    excess: Callable[[float], float], start: float, least: float, S: float, slope: float, window: float
) -> tuple[float, float] | None:
    """A depth with −2·window ≤ excess ≤ −window/10, or a safe one right beside that or a jump; and the slope there.

    Secant steps on u = ln(T/(S − T)), kept within the bracket of an unsafe and a safe depth.
    """

    def depth(u: float) -> float:
        return S / (1 + math.exp(-u))

    first, end = math.log(least / (S - least)), math.log(DEEPEST / (1 - DEEPEST))
    u, unsafe, safe = max(first, min(math.log(start / (S - start)), end)), -math.inf, math.inf
    last: tuple[float, float] | None = None
    for attempt in range(60):
        miss = excess(depth(u)) + window
        if last and (secant := (miss - last[1]) / (u - last[0])) < 0:
            slope = secant
        close = last is not None and depth(u) - depth(u - max(min(miss / slope, 2.0), -2.0)) < window / 2 * depth(u)
        if miss <= 0.9 * window and (miss >= -window or close or u <= first + 1e-9):
            return depth(u), slope
        if miss > 0 and u >= end:
            return None
        unsafe, safe = (u, safe) if miss > 0 else (unsafe, u)
        if unsafe > -math.inf and safe < math.inf and depth(safe) - depth(unsafe) < window * depth(safe):
            break
        last, u = (u, miss), max(first, min(u - max(-2.0, min(2.0, miss / slope)), end))
        if math.isfinite(safe - unsafe) and (not unsafe < u < safe or attempt > 5):
            u = (unsafe + safe) / 2
    return (depth(safe), slope) if safe < math.inf else None
