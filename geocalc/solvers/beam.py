"""A straight beam of constant stiffness on rigid supports, solved exactly by integrating its load four times.

z runs along the beam from its free head at 0. Loads and deflections are positive in the same direction, and reactions
are positive against it. The shear is the sum of the loads above a section, and the moment is their moment about it:
positive over a support, negative in a span. Rotations and deflections are multiplied by EI.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from geocalc.solvers.profile import Piece


class Point(NamedTuple):
    """A force and a couple at one place."""

    at: float
    force: float
    couple: float = 0.0


class Section(NamedTuple):
    """What acts at one place. `slope` is the rate at which the load grows."""

    slope: float
    load: float
    shear: float
    moment: float
    rotation: float
    deflection: float

    def after(self, x: float) -> "Section":
        """The section `x` further on, with no new load in between."""
        k, p, v, m, r, w = self
        return Section(
            k,
            p + k * x,
            v + x * (p + x * k / 2),
            m + x * (v + x * (p / 2 + x * k / 6)),
            r + x * (m + x * (v / 2 + x * (p / 6 + x * k / 24))),
            w + x * (r + x * (m / 2 + x * (v / 6 + x * (p / 24 + x * k / 120)))),
        )


def cut(pieces: Iterable[Piece], top: float, bottom: float) -> list[Piece]:
    """What lies between two places."""
    spans = ((piece, max(piece.top, top), min(piece.bottom, bottom)) for piece in pieces)
    return [Piece(start, end, piece.at(start), piece.at(end)) for piece, start, end in spans if end > start]


def scaled(pieces: Iterable[Piece], factor: float) -> list[Piece]:
    """The pieces times a factor."""
    return [Piece(top, bottom, factor * upper, factor * lower) for top, bottom, upper, lower in pieces]


def resultant(pieces: Iterable[Piece]) -> tuple[float, float]:
    """The sum of the pieces, and its moment about the head."""
    force = moment = 0.0
    for top, bottom, upper, lower in pieces:
        force += (upper + lower) / 2 * (bottom - top)
        moment += (upper * (2 * top + bottom) + lower * (top + 2 * bottom)) / 6 * (bottom - top)
    return force, moment


class Line:
    """Load, shear, moment, rotation and deflection along the beam. Pieces may overlap."""

    def __init__(
        self, pieces: Iterable[Piece], points: Iterable[Point] = (), rotation: float = 0.0, deflection: float = 0.0
    ) -> None:
        self.pieces = [piece for piece in pieces if piece.bottom > piece.top]
        self.points = list(points)
        self.knots = sorted({0.0, *(z for piece in self.pieces for z in piece[:2]), *(p.at for p in self.points)})
        self._sections: list[Section] = []
        section, last = Section(0.0, 0.0, 0.0, 0.0, rotation, deflection), 0.0
        for z in self.knots:
            _, _, shear, moment, rotation, deflection = section.after(z - last)
            slope = load = 0.0
            for top, bottom, upper, lower in self.pieces:
                if top <= z < bottom:
                    rate = (lower - upper) / (bottom - top)
                    slope, load = slope + rate, load + upper + rate * (z - top)
            for point in self.points:
                if point.at == z:
                    shear, moment = shear + point.force, moment + point.couple
            section, last = Section(slope, load, shear, moment, rotation, deflection), z
            self._sections.append(section)

    def at(self, z: float, before: bool = False) -> Section:
        """The section just past `z`, or just before it."""
        index = max((bisect_left if before else bisect_right)(self.knots, z) - 1, 0)
        return self._sections[index].after(z - self.knots[index])

    def trace(self, length: float, steps: int = 0) -> list[tuple[float, Section]]:
        """Both sides of each knot, every extreme of shear and moment, and about `steps` places in between."""
        found = []
        for top, bottom in pairwise([*(z for z in self.knots if z < length), length]):
            start, span = self.at(top), bottom - top
            count = math.ceil(steps * span / length)
            inner = [span * n / count for n in range(1, count)]
            inner += _roots(start.slope / 2, start.load, start.shear) + _roots(0.0, start.slope, start.load)
            found += [(top + x, start.after(x)) for x in (0.0, *sorted(x for x in inner if 0 < x < span))]
            found.append((bottom, start.after(span)))
        return found


def _roots(a: float, b: float, c: float) -> list[float]:
    discriminant = b * b - 4 * a * c
    if discriminant < 0:
        return []
    q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
    return [top / bottom for top, bottom in ((q, a), (c, q)) if bottom]


def combine(terms: Iterable[tuple[float, Line]]) -> Line:
    """The sum of lines, each times its factor."""
    pieces: list[Piece] = []
    points: list[Point] = []
    rotation = deflection = 0.0
    for factor, line in terms:
        pieces += scaled(line.pieces, factor)
        points += [Point(at, factor * force, factor * couple) for at, force, couple in line.points]
        head = line.at(0.0)
        rotation, deflection = rotation + factor * head.rotation, deflection + factor * head.deflection
    return Line(pieces, points, rotation, deflection)


class Clamp(NamedTuple):
    """A place that cannot turn. A couple holds it, or else a reaction in the shape of `spread`, as in Blum's beam."""

    at: float
    spread: Sequence[Piece] = ()


@dataclass(frozen=True)
class Solution:
    """The beam under one load. `forces` belong to the supports. `holds` are the clamps' couples or resultants."""

    load: Sequence[Piece]
    supports: Sequence[float]
    clamps: Sequence[Clamp]
    forces: list[float]
    holds: list[float]
    rotation: float
    deflection: float

    def line(self) -> Line:
        """The load together with its reactions."""
        pieces = list(self.load)
        points = [Point(at, -force) for at, force in zip(self.supports, self.forces, strict=True)]
        for clamp, hold in zip(self.clamps, self.holds, strict=True):
            if clamp.spread:
                pieces += scaled(clamp.spread, -hold / resultant(clamp.spread)[0])
            else:
                points.append(Point(clamp.at, 0.0, -hold))
        return Line(pieces, points, self.rotation, self.deflection)


def solve(
    length: float, loads: Sequence[Sequence[Piece]], supports: Sequence[float], clamps: Sequence[Clamp] = ()
) -> list[Solution]:
    """The reactions to each load. What lies beyond `length` is left off."""
    import numpy as np

    if not supports or len(supports) + len(clamps) < 2 or len(set(supports)) < len(supports):
        raise ValueError("The beam needs two supports in different places, or a support and a clamp")

    def conditions(line: Line) -> list[float]:
        end = line.at(length)
        held = [line.at(z).deflection for z in supports] + [line.at(clamp.at).rotation for clamp in clamps]
        return [end.shear, end.moment, *held]

    columns = [
        [
            1.0,
            length - at,
            *(max(z - at, 0.0) ** 3 / 6 for z in supports),
            *(max(clamp.at - at, 0.0) ** 2 / 2 for clamp in clamps),
        ]
        for at in supports
    ]
    for at, spread in clamps:
        unit = Line(scaled(spread, 1 / resultant(spread)[0])) if spread else Line((), [Point(at, 0.0, 1.0)])
        columns.append(conditions(unit))
    columns.append([0.0, 0.0, *(-z for z in supports), *(-1.0 for _ in clamps)])
    columns.append([0.0, 0.0, *(-1.0 for _ in supports), *(0.0 for _ in clamps)])
    acting = [cut(load, 0.0, length) for load in loads]
    unknowns = np.linalg.solve(np.array(columns).T, np.array([conditions(Line(load)) for load in acting]).T)
    count = len(supports)
    return [
        Solution(load, supports, clamps, x[:count], x[count:-2], x[-2], x[-1])
        for load, x in zip(acting, unknowns.T.tolist(), strict=True)
    ]
