"""A pressure that is piecewise linear over depth, with exact forces and moments."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

TOUCH = 1e-9


class Piece(NamedTuple):
    """A straight stretch, from the ordinate `upper` at the depth `top` to `lower` at `bottom`."""

    top: float
    bottom: float
    upper: float
    lower: float

    def at(self, depth: float) -> float:
        """The ordinate on this piece's line."""
        return self.upper + (self.lower - self.upper) * (depth - self.top) / (self.bottom - self.top)


class Profile:
    """Pieces from the top down that do not overlap. The pressure may jump between them, and is zero elsewhere."""

    __slots__ = ("_tops", "pieces")

    def __init__(self, pieces: Iterable[tuple[float, float, float, float]] = ()) -> None:
        self.pieces = tuple(Piece(*piece) for piece in pieces if piece[1] - piece[0] > TOUCH)
        self._tops = [piece.top for piece in self.pieces]

    def __repr__(self) -> str:
        return f"Profile({[tuple(piece) for piece in self.pieces]})"

    def __bool__(self) -> bool:
        return any(piece.upper or piece.lower for piece in self.pieces)

    def __add__(self, other: "Profile") -> "Profile":
        if not (self.pieces and other.pieces):
            return self if self.pieces else other
        return Profile((a.top, a.bottom, a.upper + b.upper, a.lower + b.lower) for a, b in aligned(self, other))

    def __mul__(self, factor: float) -> "Profile":
        return Profile((top, bottom, factor * upper, factor * lower) for top, bottom, upper, lower in self.pieces)

    __rmul__ = __mul__

    def __neg__(self) -> "Profile":
        return self * -1.0

    def __sub__(self, other: "Profile") -> "Profile":
        return self + -other

    @property
    def depths(self) -> list[float]:
        """Where the pressure may bend or jump."""
        return sorted({depth for piece in self.pieces for depth in piece[:2]})

    def below(self, depth: float) -> float:
        """The ordinate just below a depth."""
        index = bisect_right(self._tops, depth + TOUCH) - 1
        return self.pieces[index].at(depth) if index >= 0 and depth < self.pieces[index].bottom - TOUCH else 0.0

    def above(self, depth: float) -> float:
        """The ordinate just above a depth."""
        index = bisect_left(self._tops, depth - TOUCH) - 1
        return self.pieces[index].at(depth) if index >= 0 and depth <= self.pieces[index].bottom + TOUCH else 0.0

    def between(self, top: float, bottom: float) -> "Profile":
        """The part between two depths."""
        return Profile(self._within(top, bottom))

    def force(self, top: float = -math.inf, bottom: float = math.inf) -> float:
        """The area between two depths."""
        return sum(((upper + lower) * (z2 - z1) / 2 for z1, z2, upper, lower in self._within(top, bottom)), 0.0)

    def moment(self, about: float = 0.0, top: float = -math.inf, bottom: float = math.inf) -> float:
        """The integral of pressure times (depth − `about`): positive for pressure below that depth."""
        total = 0.0
        for z1, z2, upper, lower in self._within(top, bottom):
            total += (z2 - z1) * (upper * (2 * z1 + z2 - 3 * about) + lower * (z1 + 2 * z2 - 3 * about)) / 6
        return total

    def centre(self) -> float:
        """The depth of the resultant, or 0 where there is none."""
        force = self.force()
        return self.moment() / force if force else 0.0

    def maximum(self, other: "Profile") -> "Profile":
        """At each depth the larger ordinate."""
        pieces = []
        for a, b in aligned(self, other):
            first, last = a.upper - b.upper, a.lower - b.lower
            cuts = [a.top, a.bottom]
            if first * last < 0:
                cuts.insert(1, a.top + (a.bottom - a.top) * first / (first - last))
            pieces += [(z1, z2, max(a.at(z1), b.at(z1)), max(a.at(z2), b.at(z2))) for z1, z2 in pairwise(cuts)]
        return Profile(pieces)

    def outline(self) -> list[tuple[float, float]]:
        """The polygon of the diagram as (ordinate, depth), starting and ending on the axis."""
        points = [p for (a,) in aligned(self) for p in ((a.upper, a.top), (a.lower, a.bottom))]
        return [(0.0, points[0][1]), *points, (0.0, points[-1][1])] if points else []

    def _within(self, top: float, bottom: float) -> Iterator[tuple[float, float, float, float]]:
        for piece in self.pieces:
            if top <= piece.top and piece.bottom <= bottom:
                yield piece
            elif (z1 := max(top, piece.top)) < (z2 := min(bottom, piece.bottom)):
                yield z1, z2, piece.at(z1), piece.at(z2)


def aligned(*profiles: Profile) -> Iterator[tuple[Piece, ...]]:
    """Cut profiles at each other's depths, and give their pieces stretch by stretch."""
    depths = sorted({depth for profile in profiles for depth in profile.depths})
    for top, bottom in pairwise(depths):
        if bottom - top > 2 * TOUCH:
            yield tuple(Piece(top, bottom, profile.below(top), profile.above(bottom)) for profile in profiles)
