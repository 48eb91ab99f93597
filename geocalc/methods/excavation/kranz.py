"""Stability on the deep slip surface after Kranz: the anchor force that the block of soil behind the wall can hold.

The block lies between the wall, a slip line from the wall's pivot to the middle of the grout body, and an upright
substitute wall through that point. x runs from the wall into the soil.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from geocalc.core.text import Text
from geocalc.methods.earth import pressures
from geocalc.methods.earth.pressures import Thrust
from geocalc.methods.earth.sides import Backfill, Strip
from geocalc.methods.excavation import loading
from geocalc.methods.excavation.loading import Case, Variable
from geocalc.methods.excavation.wall import Factors
from geocalc.methods.soil import Layer
from geocalc.solvers import degrees, threshold
from geocalc.solvers.profile import Profile

LONGEST = 200.0


class Anchor(NamedTuple):
    """A row of anchors, and the horizontal forces on its block: the permanent one, then that of each variable load.

    `pull` is the inclination of these forces, which may come from several rows.
    """

    depth: float
    inclination: float
    forces: Sequence[float]
    pull: float
    grout: float | None = None
    spacing: float | None = None

    @property
    def share(self) -> float:
        """Anchors further apart than half their grout length do not carry the whole block along."""
        return min(self.grout / (2 * self.spacing), 1.0) if self.grout and self.spacing else 1.0

    def point(self, length: float) -> tuple[float, float]:
        """The distance from the wall and the depth of a point on the anchor."""
        angle = math.radians(self.inclination)
        return length * math.cos(angle), self.depth + length * math.sin(angle)


@dataclass(frozen=True)
class Site:
    """The retained side, the depth `pivot` at which the slip line starts, and the variable loads."""

    back: Backfill
    pivot: float
    loads: Sequence[Variable]
    factors: Factors

    @cached_property
    def sides(self) -> list[Backfill]:
        return [replace(b, wedge=False) for b in (self.back.without_variable(), *(load.back for load in self.loads))]

    @cached_property
    def thrusts(self) -> list[tuple[float, float]]:
        """The horizontal and the vertical thrust on the wall, for each load."""
        first, *others = (pressures.active(side, self.pivot) for side in self.sides)
        variable = [(one.variable.force(), one.variable_v.force()) for one in others]
        return [(first.permanent.force(), first.permanent_v.force()), *variable]

    @cached_property
    def _without_strips(self) -> list[Thrust]:
        return [pressures.active(_beyond(side, math.inf), self.pivot) for side in self.sides]

    def substitute_wall(self, x: float, z: float) -> list[Profile]:
        """The pressure of each load on an upright wall at the distance `x`, down to the depth `z`."""
        found = []
        for index, (side, thrust) in enumerate(zip(self.sides, self._without_strips, strict=True)):
            reaches = any(one.distance + one.width > x for one in side.strips)
            if reaches or z > self.pivot:
                thrust = pressures.active(_beyond(side, x), z)
            found.append((thrust.variable if index else thrust.permanent).between(0.0, z))
        return found

    @cached_property
    def steepest(self) -> float:
        """The angle of the active slip plane. An anchor that ends inside that wedge holds nothing."""
        return min(pressures.of_layer(self.back, layer).theta_a for layer in self.back.layers(self.pivot))

    @property
    def labels(self) -> list[Text]:
        return [load.label for load in self.loads]


class Slice(NamedTuple):
    """The block above one layer's stretch of the slip line, on which `stress` is the mean effective stress.

    `surface` holds the weight of each load on it.
    """

    layer: Layer
    width: float
    stress: float
    surface: list[float]


class Forces(NamedTuple):
    """On the block in one case. `weights` and `holding` belong to the slices."""

    E_ah: float
    E_av: float
    E_1h: float
    weights: list[float]
    holding: list[float]
    possible: float


@dataclass(frozen=True)
class Block:
    """The block of an anchor whose grout body has its middle at (`x`, `z`). `e_1h` holds a pressure for each load."""

    site: Site
    anchor: Anchor
    length: float
    x: float
    z: float
    theta: float
    slices: list[Slice]
    e_1h: list[Profile]

    @property
    def phi(self) -> float:
        """The largest friction angle on the slip line. Forces that lift the block act with it, on the safe side."""
        return max(one.layer["phi"] for one in self.slices)

    @property
    def divisor(self) -> float:
        return 1 + degrees.tan(self.anchor.pull) * degrees.tan(self.phi - self.theta)

    @property
    def too_short(self) -> bool:
        return self.theta >= self.site.steepest or self.divisor <= 0.01

    def forces(self, loads: Sequence[int]) -> Forces:
        """With the permanent actions and these variable loads."""
        acting = (0, *loads)
        E_ah, E_av = (sum(self.site.thrusts[i][part] for i in acting) for part in (0, 1))
        E_1h = sum(self.e_1h[i].force() for i in acting)
        weights = [one.stress * one.width + sum(one.surface[i] for i in acting) for one in self.slices]
        holding = [
            weight * degrees.tan(one.layer["phi"] - self.theta)
            + one.layer["c"]
            * one.width
            * degrees.cos(one.layer["phi"])
            / degrees.cos(self.theta)
            / degrees.cos(one.layer["phi"] - self.theta)
            for one, weight in zip(self.slices, weights, strict=True)
        ]
        possible = (E_ah - E_1h + sum(holding) - E_av * degrees.tan(self.phi - self.theta)) / self.divisor
        return Forces(E_ah, E_av, E_1h, weights, holding, possible)

    def balance(self, loads: Sequence[int]) -> tuple[float, float]:
        """The design anchor force, and the design force that the block can hold."""
        by, forces = self.site.factors, self.anchor.forces
        action = max(by.G * forces[0] + by.Q * sum(forces[i] for i in loads), 0.0)
        return action, self.anchor.share * self.forces(loads).possible / by.R

    def cases(self) -> list[Case]:
        action, resistance = self.balance(())

        def harms(load: int) -> bool:
            more, other = self.balance((load,))
            return more - other > action - resistance

        return loading.cases(self.site.labels, harms)

    @property
    def utilisation(self) -> float:
        if self.too_short:
            return math.inf
        balances = (self.balance(case.loads) for case in self.cases())
        return max(action / resistance if resistance > 0 else math.inf for action, resistance in balances)


def block(site: Site, anchor: Anchor, length: float) -> Block:
    """The block for a length up to the middle of the grout body. A falling slip line counts as level."""
    x, z = anchor.point(length)
    theta = max(math.degrees(math.atan((site.pivot - z) / x)), 0.0)
    ground, (top, bottom) = site.back.ground, sorted((z, site.pivot))
    parts = list(ground.slices(top, bottom, by_water=False)) if bottom - top > 1e-6 else []
    stress = pressures.effective_stress(ground, 0.0, bottom)
    spans = [(p.layer, x * p.height / (bottom - top), stress.force(p.top, p.bottom) / p.height) for p in parts]
    spans = spans[:: -1 if z < site.pivot else 1] or [(ground.at(bottom), x, stress.above(bottom))]
    slices, left = [], 0.0
    for layer, width, mean in spans:
        drives = theta > layer["phi"]
        surface = [drives * _on_top(side, bool(i), left, left + width) for i, side in enumerate(site.sides)]
        slices.append(Slice(layer, width, mean, surface))
        left += width
    return Block(site, anchor, length, x, z, theta, slices, site.substitute_wall(x, z))


def required_length(site: Site, anchor: Anchor) -> float | None:
    """The least length up to the middle of the grout body that holds and keeps it out of the active wedge, to 1 cm."""
    rise = degrees.cos(anchor.inclination) * (degrees.tan(site.steepest) + degrees.tan(anchor.inclination))
    start = max((site.pivot - anchor.depth) / rise + (anchor.grout or 0.0) / 2, 0.5)
    trials = [length for n in range(24) if (length := start * 1.3**n) < LONGEST]
    return threshold.smallest(lambda length: block(site, anchor, length).utilisation, [*trials, LONGEST], 2)


def _on_top(side: Backfill, variable: bool, left: float, right: float) -> float:
    total = (side.surcharge_Q if variable else side.surcharge_G) * (right - left)
    for distance, width, load, varies in side.strips:
        if varies == variable:
            total += load * (
                max(min(distance + width, right) - max(distance, left), 0.0)
                if width
                else left < distance <= right + 1e-6
            )
    return total


def _beyond(side: Backfill, x: float) -> Backfill:
    """The soil behind the substitute wall, which has no friction under level ground."""
    strips = [
        Strip(max(a - x, 0.0), min(width, a + width - x), load, varies)
        for a, width, load, varies in side.strips
        if a + width > x + 1e-6
    ]
    return replace(side, delta=0.0, strips=tuple(strips))
