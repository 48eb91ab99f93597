"""A wall with one anchor row and a free toe in uniform cohesionless soil, in the limit state of Bauer (2002).

All values are design values. z is the depth below the ground and t that below the pit floor. Angles are in degrees.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from geocalc.solvers import degrees
from geocalc.solvers.beam import Line, Piece, Point, cut, resultant, scaled
from geocalc.solvers.two_body import Array, Overburden, least_resistance

DEEPEST = 5
"""The search for the embedment ends at this multiple of the height, below the slab if there is one."""

_PIECES = 32
_SPARE = 1e-9
"""Metres added to a root, so that it lies on the safe side."""


@dataclass(frozen=True)
class Wall:
    """`behind` counts its depth from the ground and `front` from the floor. A `drop` in front is a sealing slab."""

    height: float
    anchor: float
    inclination: float
    phi: float
    delta: float
    k_ah: float
    surcharge: float
    behind: Overburden
    front: Overburden

    @property
    def deepest(self) -> float:
        """The largest embedment that is tried."""
        return DEEPEST * self.height + (self.front.depth if self.front.drop else 0)

    @cached_property
    def active(self) -> list[Piece]:
        """The active earth pressure, to far below any toe."""
        bottom = self.height + 2 * self.deepest
        water = min(self.behind.depth, bottom)
        at_water = self.surcharge + self.behind.upper * water
        dry = Piece(0, water, self.surcharge, at_water)
        wet = Piece(water, bottom, at_water, at_water + self.behind.lower * (bottom - water))
        return scaled(cut([dry, wet], 0, bottom), self.k_ah)

    @cached_property
    def water(self) -> list[Piece]:
        """The difference of the water pressures, which ends at the slab."""
        if not (head := self.front.drop):
            return []
        slab = self.height + self.front.depth
        return [Piece(self.behind.depth, self.height, 0, head), Piece(self.height, slab, head, head)]

    @cached_property
    def grid(self) -> tuple[Array, Array, Array]:
        """Embedments to search over, closer together near a slab, and the `load` of each."""
        depths = np.geomspace(1e-4 * self.height, 2 * self.deepest, 240)
        if self.front.drop:
            depths = np.union1d(depths, self.front.depth * np.linspace(0.5, 1.5, 41))
        thrusts, moments = np.array([self.load(t) for t in depths.tolist()]).T
        return depths, thrusts, moments

    def load(self, t: float) -> tuple[float, float]:
        """The thrust of earth and water down to an embedment, and its moment about the anchor."""
        force, moment = resultant(cut([*self.active, *self.water], 0, self.height + t))
        return force, moment - force * self.anchor

    def thrust(self, z: Any) -> Any:
        """The vertical stress behind the wall, summed down to `z`."""
        return self.surcharge * z + self.behind.total(z)


class Solution(NamedTuple):
    """The wall at the least embedment. `toe_force` is the vertical force that is left for the toe."""

    t: float
    delta_p: float
    theta: float
    passive: list[Piece]
    anchor_force: float
    toe_force: float

    def line(self, wall: Wall) -> Line:
        """Shear and moment along the wall."""
        loads = cut([*wall.active, *wall.water], 0, wall.height + self.t)
        return Line([*loads, *scaled(self.passive, -1)], [Point(wall.anchor, -self.anchor_force)])


def solve(wall: Wall) -> Solution | None:
    """Close all three equilibria. The wall friction in front is lowered where it would lift the wall."""
    full = embed(wall, wall.delta)
    if full is None or full.toe_force >= 0:
        return full
    found: list[Solution] = []

    def toe_force(delta_p: float) -> float:
        solution = embed(wall, delta_p)
        if solution and solution.toe_force >= 0:
            found.append(solution)
        return solution.toe_force if solution else -full.toe_force

    if toe_force(0) > 0:
        brentq(toe_force, 0, wall.delta, xtol=1e-6)
    return max(found, key=lambda solution: solution.delta_p, default=None)


def embed(wall: Wall, delta_p: float) -> Solution | None:
    """The least embedment at which the moments about the anchor balance, for a given wall friction in front.

    Down to no depth may the soil in front carry more than its resistance there. That holds below the toe too, where it
    also has to carry the earth and water pressure from behind. Only a slab makes either bound bite.
    """
    depths, thrusts, moments = wall.grid
    limits = least_resistance(depths, wall.phi, delta_p, wall.front)[0]
    reserve = np.minimum.accumulate((limits - thrusts)[::-1])[::-1]

    def passive(t: float) -> list[Piece]:
        levels = np.linspace(0, t, 2 * _PIECES + 1)
        sums = least_resistance(levels, wall.phi, delta_p, wall.front)[0]
        return _pressures(wall.height + levels, np.minimum.accumulate(sums[::-1])[::-1])

    def surplus(t: float) -> float:
        """The smaller of what is to spare in moment and, as a moment, in resistance below the toe."""
        (force, moment), (thrust, driving) = resultant(passive(t)), wall.load(t)
        below = thrust + reserve[np.searchsorted(depths, t, side="right")] - force
        return min(moment - force * wall.anchor - driving, float(below) * wall.height)

    # No pressure lies below the toe, so this bound on the resisting moment skips the depths that cannot hold.
    possible = limits * (wall.height + depths - wall.anchor) >= moments
    held = (n for n in np.flatnonzero(possible & (depths <= wall.deepest)) if surplus(depths[n]) >= 0)
    if (first := next(held, None)) is None:
        return None
    t = float(depths[0] if first == 0 else brentq(surplus, depths[first - 1], depths[first], xtol=1e-11)) + _SPARE
    pressures = passive(t)
    support = resultant(pressures)[0]
    anchor = wall.load(t)[0] - support
    down = wall.k_ah * float(wall.thrust(wall.height + t)) * degrees.tan(wall.delta) + anchor * degrees.tan(
        wall.inclination
    )
    theta = float(least_resistance([t], wall.phi, delta_p, wall.front)[1][0])
    return Solution(t, delta_p, theta, pressures, anchor, down - support * degrees.tan(delta_p))


def _pressures(levels: Array, sums: Array) -> list[Piece]:
    """The slope of a running sum that is known at the ends and the middle of each piece.

    No piece is steeper than its neighbours, so a kink in the sum makes no spike, and none is negative.
    """
    gains = np.diff(sums).reshape(-1, 2)
    means, tilts = gains.sum(axis=1), 2 * (gains[:, 1] - gains[:, 0])
    around = np.abs(np.pad(tilts, 1, mode="edge"))
    steepest = np.minimum(means, np.minimum(around[:-2], around[2:]))
    tilts, height = np.clip(tilts, -steepest, steepest), levels[2] - levels[0]
    columns = (levels[:-2:2], levels[2::2], (means - tilts) / height, (means + tilts) / height)
    return [Piece(*row) for row in np.column_stack(columns).tolist()]


def closing_force(wall: Wall, t: float, anchor_force: float, length: Any) -> Any:
    """The horizontal force that the block over the deep slip surface could still take (Kranz).

    The surface runs from the toe to the point at `length` along the anchor. The surcharge counts where it drives.
    """
    alpha, phi, toe = math.radians(wall.inclination), math.radians(wall.phi), wall.height + t
    x, z = length * math.cos(alpha), wall.anchor + length * math.sin(alpha)
    theta = np.arctan2(toe - z, x)
    weight = x * (wall.behind.mean(np.full_like(z, toe), z) + wall.surcharge * (theta > phi))
    on_wall = wall.k_ah * wall.thrust(toe)
    on_block = wall.thrust(z) * (1 - math.sin(phi)) / (1 + math.sin(phi))
    vertical = weight - on_wall * degrees.tan(wall.delta) - anchor_force * math.tan(alpha)
    return on_wall - on_block - anchor_force + vertical * np.tan(phi - theta)


def anchor_length(wall: Wall, t: float, anchor_force: float) -> float | None:
    """The length beyond which the block always holds. It is at least that to the edge of the active wedge.

    A grid finds it, because the force has roots near the wall that mean nothing.
    """
    toe, wedge = wall.height + t, degrees.tan(45 + wall.phi / 2)
    alpha = math.radians(wall.inclination)
    shortest = (toe - wall.anchor) / (math.cos(alpha) * wedge + math.sin(alpha))
    lengths = np.geomspace(shortest, 30 * toe, 600)
    failing = np.flatnonzero(closing_force(wall, t, anchor_force, lengths) < 0)
    if not failing.size:
        return shortest
    if (last := failing[-1]) == lengths.size - 1:
        return None
    root = brentq(lambda x: closing_force(wall, t, anchor_force, np.array([x]))[0], *lengths[last : last + 2])
    return float(root) + _SPARE
