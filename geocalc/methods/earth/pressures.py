"""Characteristic earth and water pressure over depth, per metre of depth. `page` shows how it comes about."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from geocalc.core.errors import InputError
from geocalc.methods.earth import coefficients
from geocalc.methods.earth.coefficients import PHI_MINIMUM
from geocalc.methods.earth.sides import Backfill, Front, Strip
from geocalc.methods.soil import GAMMA_W, Ground, Layer
from geocalc.solvers import degrees
from geocalc.solvers.profile import Profile

WEDGE_STEPS = 16
NONE = Profile()


class Band(NamedTuple):
    """The depths between which a strip load presses on the wall, and its active pressure there."""

    strip: Strip
    top: float
    bottom: float
    pressure: Profile


@dataclass(frozen=True)
class Thrust:
    """The pressure on the back of a wall down to `depth`: horizontal, and with `_v` vertical and downwards.

    `soil` is the part of `permanent` that is not from strip loads. The remaining fields are the steps on the way:
    the active pressure before and after the minimum, the permanent pressure at rest, and what the wedges give.
    """

    back: Backfill
    depth: float
    permanent: Profile
    variable: Profile
    permanent_v: Profile
    variable_v: Profile
    soil: Profile
    stress: Profile
    ordinary: Profile
    minimum: Profile
    active: Profile
    at_rest: Profile
    bands: tuple[Band, ...]


@dataclass(frozen=True)
class Resistance:
    """The passive pressure from the floor down to `depth`. `vertical` is negative where it acts upwards."""

    front: Front
    depth: float
    horizontal: Profile
    vertical: Profile
    stress: Profile


def water(level: float, depth: float) -> Profile:
    """The hydrostatic pressure under a water table at the depth `level`, which is infinite in dry ground."""
    top = max(level, 0.0)
    return Profile([(top, depth, GAMMA_W * (top - level), GAMMA_W * (depth - level))]) if level < depth else NONE


def effective_stress(ground: Ground, top: float, bottom: float) -> Profile:
    """The effective vertical stress from the soil between two depths."""
    parts = list(ground.slices(top, bottom))
    stresses = pairwise(accumulate((part.weight * part.height for part in parts), initial=0.0))
    return Profile((part.top, part.bottom, *ends) for part, ends in zip(parts, stresses, strict=True))


def of_layer(back: Backfill, layer: Layer) -> coefficients.Active:
    """The active coefficients of a layer."""
    return coefficients.active(layer["phi"], back.friction(layer), back.alpha, back.beta)


def active(back: Backfill, depth: float) -> Thrust:
    """The active, increased or at-rest pressure down to a depth."""
    layers = back.layers(depth)
    ground, ratio = back.ground, degrees.tan(back.alpha) * degrees.tan(back.beta)
    stress = effective_stress(ground, 0.0, depth)
    whole = Profile((layer.top, min(layer.bottom, depth), 1.0, 1.0) for layer in layers)
    uniform = whole * (1 / (1 + ratio))  # K_aph / K_agh
    loaded = stress + uniform * back.surcharge_G

    def each(profile: Profile, factor: Callable[[Layer], float]) -> Profile:
        return _by_layer(profile, layers, factor)

    def least(layer: Layer) -> float:
        if not (back.minimum and layer.get("c")):
            return 0.0
        return coefficients.active(PHI_MINIMUM, back.friction(layer, PHI_MINIMUM), back.alpha, back.beta).K_agh

    bands: tuple[Band, ...] = ()
    if back.wedge:
        ordinary, variable = _from_wedges(back, depth, cohesion=True)
        frictional = _from_wedges(back, depth, cohesion=False)[0] if _cohesive(layers) else ordinary
        minimum = each(frictional, lambda layer: least(layer) / of_layer(back, layer).K_agh)
    else:
        frictional = each(loaded, lambda layer: of_layer(back, layer).K_agh)
        ordinary = frictional - each(whole, lambda layer: of_layer(back, layer).K_ach * (layer.get("c") or 0.0))
        minimum = each(loaded, least)
        bands = tuple(_band(back, layers, strip, depth) for strip in back.strips)
        variable = each(uniform * back.surcharge_Q, lambda layer: of_layer(back, layer).K_agh)
        variable = sum((band.pressure for band in bands if band.strip.variable), variable)
    strips = sum((band.pressure for band in bands if not band.strip.variable), NONE)
    soil = ordinary.maximum(minimum)
    permanent = pure = soil + strips
    vertical = [
        each(one, lambda layer: degrees.tan(back.alpha + back.friction(layer))) for one in (permanent, variable)
    ]
    at_rest = NONE
    if mu := back.share:

        def rest(layer: Layer) -> float:
            return coefficients.at_rest(layer["phi"], back.alpha, back.beta) / of_layer(back, layer).K_agh

        at_rest, variable_rest = each(frictional + strips, rest), each(variable, rest)
        lean = mu * degrees.tan(back.alpha + max(back.beta, 0.0))
        vertical = [a * (1 - mu) + b * lean for a, b in zip(vertical, (at_rest, variable_rest), strict=True)]
        soil = soil * (1 - mu) + each(frictional, rest) * mu
        permanent, variable = pure * (1 - mu) + at_rest * mu, variable * (1 - mu) + variable_rest * mu
    permanent_v, variable_v = vertical
    return Thrust(
        back, depth, permanent, variable, permanent_v, variable_v, soil, stress, ordinary, minimum, pure, at_rest, bands
    )


def passive(front: Front, depth: float) -> Resistance:
    """The passive pressure between the floor and a depth."""
    layers = [part.layer for part in front.ground.slices(front.floor, depth, by_water=False)]
    for layer in layers:
        if front.beta and abs(front.beta) >= layer["phi"]:
            message = (
                "A slope of {beta}° is not flatter than $phi$ = {phi}° in layer {n}. Flatten it.",
                "Die Neigung {beta}° ist nicht flacher als $phi$ = {phi}° in Schicht {n}. Flachen Sie sie ab.",
            )
            raise InputError.at("front_angle", message, beta=front.beta, phi=layer["phi"], n=layer.number)

    def of(layer: Layer) -> coefficients.Passive:
        return coefficients.passive(layer["phi"], front.delta_ratio * layer["phi"], front.alpha, front.beta)

    stress = effective_stress(front.ground, front.floor, depth)
    whole = Profile([(front.floor, depth, 1.0, 1.0)])
    horizontal = _by_layer(stress, layers, lambda layer: of(layer).K_pgh)
    horizontal += _by_layer(whole, layers, lambda layer: of(layer).K_pch * (layer.get("c") or 0.0))
    vertical = _by_layer(horizontal, layers, lambda layer: degrees.tan(front.alpha + front.delta_ratio * layer["phi"]))
    return Resistance(front, depth, horizontal, vertical, stress)


def reach(back: Backfill, layers: Sequence[Layer], distance: float, angle: Callable[[Layer], float]) -> float:
    """The depth at which a line from the ground meets the wall. It falls at each layer's own angle."""
    for layer in layers:
        fall = (degrees.tan(angle(layer)) - degrees.tan(back.beta)) / (
            1 + degrees.tan(back.alpha) * degrees.tan(angle(layer))
        )
        if layer is layers[-1] or layer.top + distance * fall <= layer.bottom:
            break
        distance -= (layer.bottom - layer.top) / fall
    return layer.top + distance * fall


def wedge_depths(back: Backfill, depth: float) -> list[float]:
    """The depths at which wedges are tried: even steps within each layer."""
    depths = []
    for part in back.ground.slices(0, depth):
        steps = math.ceil(WEDGE_STEPS * part.height / depth - 1e-9)
        depths += [part.top + part.height * step / steps for step in range(1, steps + 1)]
    return depths


def _from_wedges(back: Backfill, depth: float, cohesion: bool) -> tuple[Profile, Profile]:
    """The permanent and the variable pressure, as the growth of the thrust from one depth to the next."""
    depths = wedge_depths(back, depth)

    def thrusts(variable: bool) -> list[float]:
        section = back.section(depth, variable, cohesion)
        return [section.search(z).thrust for z in depths]

    def growth(forces: Sequence[float]) -> Profile:
        """Where the thrust shrinks the pressure is zero, because soil does not pull on a wall."""
        steps = zip(pairwise([0.0, *depths]), pairwise([0.0, *forces]), strict=True)
        return Profile((z1, z2, e := max(e2 - e1, 0.0) / (z2 - z1), e) for (z1, z2), (e1, e2) in steps)

    permanent = thrusts(False)
    profile = growth(permanent)
    if not cohesion or back == back.without_variable():
        return profile, NONE
    return profile, growth([both - one for both, one in zip(thrusts(True), permanent, strict=True)])


def _band(back: Backfill, layers: Sequence[Layer], strip: Strip, depth: float) -> Band:
    top = reach(back, layers, strip.distance, lambda layer: layer["phi"])
    bottom = reach(back, layers, strip.distance + strip.width, lambda layer: of_layer(back, layer).theta_a)
    even = strip.force / (bottom - top)
    pressure = Profile([(top, min(bottom, depth), even, even)])
    return Band(strip, top, bottom, _by_layer(pressure, layers, lambda layer: of_layer(back, layer).K_aVh))


def _by_layer(profile: Profile, layers: Sequence[Layer], factor: Callable[[Layer], float]) -> Profile:
    return Profile(p for layer in layers for p in (profile.between(layer.top, layer.bottom) * factor(layer)).pieces)


def _cohesive(layers: Sequence[Layer]) -> bool:
    return any(layer.get("c") for layer in layers)
