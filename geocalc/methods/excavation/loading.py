"""What presses on an excavation wall in one stage: earth, redistributed or not, water, and each variable load."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from geocalc.core.text import Text, fill
from geocalc.methods.earth import pressures
from geocalc.methods.earth.pressures import Resistance, Thrust
from geocalc.methods.earth.sides import Backfill
from geocalc.methods.excavation.wall import Stage, Wall
from geocalc.methods.soil import GAMMA_W, Ground
from geocalc.solvers.profile import Profile

PERMANENT: Text = ("Permanent actions", "Ständige Einwirkungen")
VARIABLE: Text = ("Variable loads", "Veränderliche Lasten")
_REACHES = (1.25, 1.5, 2.0, 3.0, 5.0, 8.0)
"""Profiles are built down to these multiples of the pit's depth, so that a search can share them."""


class Variable(NamedTuple):
    """A variable load that comes and goes on its own, and the retained side with no other."""

    label: Text
    back: Backfill


class Case(NamedTuple):
    """The permanent actions with some of the variable loads, which count from 1."""

    label: Text
    loads: tuple[int, ...]


class Loading(NamedTuple):
    """`earth` is the permanent pressure after redistribution, and `water` the net pressure towards the pit."""

    thrust: Thrust
    variable: list[Thrust]
    earth: Profile
    water: Profile
    passive: Resistance


def variable_loads(back: Backfill) -> list[Variable]:
    """Each variable load by itself. Trial wedges take them all at once."""
    bare = back.without_variable()
    if back.wedge:
        return [] if back == bare else [Variable(VARIABLE, back)]
    found = []
    if back.surcharge_Q:
        found.append(Variable(("Uniform load", "Flächenlast"), replace(bare, surcharge_Q=back.surcharge_Q)))
    for strip in (one for one in back.strips if one.variable):
        kind = ("Strip load", "Streifenlast") if strip.width else ("Line load", "Linienlast")
        label = fill(("{kind} at {a} m", "{kind} bei {a} m"), kind=kind, a=float(strip.distance))
        found.append(Variable(label, replace(bare, strips=(strip,))))
    return found


def cases(labels: Sequence[Text], harms: Callable[[int], bool]) -> list[Case]:
    """Permanent actions alone, and with the variable loads that do harm: with all of them if none does."""
    found = [Case(PERMANENT, ())]
    every = tuple(range(1, len(labels) + 1))
    if loads := tuple(filter(harms, every)) or every:
        label: Text = ("With the variable loads", "Mit veränderlichen Lasten")
        for number in loads if loads != every else ():
            label = fill(("{a}, {b}",) * 2, a=label, b=labels[number - 1])
        found.append(Case(label, loads))
    return found


def gradients(wall: Wall, stage: Stage, toe: float) -> tuple[float, float]:
    """Bent Hansen's hydraulic gradients: downwards behind the wall, and upwards in front of it."""
    head = min(stage.water, toe) - wall.ground.water
    behind, in_front = toe - wall.ground.water, toe - max(stage.floor, stage.water)
    if not wall.seepage or head <= 0 or in_front <= 0:
        return 0.0, 0.0
    mean = math.sqrt(behind * in_front)
    return 0.7 * head / (behind + mean), 0.7 * head / (in_front + mean)


def of(wall: Wall, stage: Stage, toe: float) -> Loading:
    """The pressures down to the toe at least."""
    down, up = gradients(wall, stage, toe)
    depth = next((k * wall.final.floor for k in _REACHES if k * wall.final.floor >= toe), math.ceil(toe / 10) * 10.0)
    key = (stage.floor, len(stage.supports), wall.delta_p_ratio, depth, down, up)
    if key not in wall.cache:
        if (depth, down) not in wall.cache:
            back = replace(wall.back, ground=_heavier(wall.ground, GAMMA_W * down))
            whole, loads = pressures.active(back, depth), variable_loads(back)
            each = [whole] if len(loads) == 1 else [pressures.active(load.back, depth) for load in loads]
            wall.cache[depth, down] = whole, each
        thrust, variable = wall.cache[depth, down]
        front = wall.front(stage)
        water = pressures.water(wall.ground.water, depth) * (1 - down) - pressures.water(stage.water, depth)
        if up:
            water -= pressures.water(max(stage.water, stage.floor), depth) * up
            front = replace(front, ground=_heavier(front.ground, -GAMMA_W * up))
        earth = redistributed(thrust.permanent, stage.floor, wall.blocks_ratio(stage))
        wall.cache[key] = Loading(thrust, variable, earth, water, pressures.passive(front, depth))
    found: Loading = wall.cache[key]
    return found


def redistributed(pressure: Profile, floor: float, ratio: float | None) -> Profile:
    """The pressure above the floor as two blocks of equal height, with the same resultant force."""
    if ratio is None:
        return pressure
    lower = 2 * pressure.force(0.0, floor) / floor / (1 + ratio)
    blocks = [(0.0, floor / 2, ratio * lower, ratio * lower), (floor / 2, floor, lower, lower)]
    return Profile([*blocks, *pressure.between(floor, math.inf).pieces])


def _heavier(ground: Ground, change: float) -> Ground:
    """The ground with a seepage force added to its buoyant weight, which cannot fall below zero."""
    if not change:
        return ground
    layers = [
        layer
        if (weight := layer.get("gamma_sub")) is None
        else replace(layer, row={**layer.row, "gamma_sub": max(weight + change, 0.0)})
        for layer in ground.layers
    ]
    return replace(ground, layers=tuple(layers))
