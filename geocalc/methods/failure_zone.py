"""The depth of the failure zone under a base, and the soil values averaged over it."""

import math

from geocalc.core.calculation import Calculation
from geocalc.core.record import Cell, Column
from geocalc.methods import soil
from geocalc.methods.soil import Ground, Slice

REF = "DIN 4017"
SPREAD_OF_PHI = 5.0
"""Degrees by which a layer's friction angle may differ from the mean."""

SPREAD_OF_C = 5.0
"""A difference in cohesion, in kN/m², beyond which layers of about the same friction angle are not alike."""

_SPREAD_OF_C_U = 0.25


def depth(s: Calculation, undrained: bool = False) -> float:
    """Show the depth `d_s` for the friction angle `phi` and the load inclination `delta` of the scope."""
    label = ("Angle of the slip surface", "Gleitflächenwinkel")
    if undrained or not s["phi"] or not s["delta"]:
        s.calc("theta_2 = deg(45) + phi / 2", "°", label, REF)
    else:
        s.calc("theta_1 = deg(45) - phi / 2", "°", ("Angle of the passive wedge", "Winkel des passiven Keils"), REF)
        s.calc("k = (1 - tan(theta_1)**2) / (2 * tan(delta))", "", ("Auxiliary value", "Hilfswert"), REF)
        s.calc("theta_2 = atan(k + sqrt(k**2 - tan(theta_1)**2)) - theta_1", "°", label, REF)
    text = "d_s = b_prime * sin(theta_2) * exp(theta_2 * pi / deg(180) * tan(phi))"
    return s.calc(text, "m", ("Depth of the failure zone", "Tiefe des Grundbruchkörpers"), REF)


def _zone(ground: Ground, top: float, d_s: float, by_water: bool = False) -> list[Slice]:
    return list(ground.slices(top, top + max(d_s, 1e-6), by_water))


def _mean_phi(zone: list[Slice]) -> float:
    return sum(one.layer["phi"] * one.height for one in zone) / sum(one.height for one in zone)


def solve_phi(s: Calculation, ground: Ground, top: float) -> float:
    """The friction angle that equals the mean over its own failure depth.

    The search starts at the layer under the base and walks on until the mean stops pulling, so of several solutions
    it finds the one that iteration by hand would.
    """
    trial = s.trial()

    def excess(phi: float) -> float:
        if s["delta"] and 0 < phi <= s["delta"] + 1e-9:
            return first - phi
        trial.let("phi", phi, "°")
        return _mean_phi(_zone(ground, top, depth(trial))) - phi

    first = near = far = ground.at(top)["phi"]
    at_near = at_far = excess(first)
    while abs(at_far) > 1e-10 and (at_far > 0) == (at_near > 0):
        near, at_near = far, at_far
        far = max(far + math.copysign(max(abs(at_far), 0.05), at_far), 0.0)
        at_far = excess(far)
    for _ in range(100):  # regula falsi, Illinois variant
        if abs(at_far) <= 1e-10:
            break
        guess = far - at_far * (far - near) / (at_far - at_near)
        at_guess = excess(guess)
        near, at_near = (near, at_near / 2) if (at_guess > 0) == (at_far > 0) else (far, at_far)
        far, at_far = guess, at_guess
    return far


def drained_values(s: Calculation, ground: Ground, top: float, phi: float) -> None:
    """Show `phi`, `d_s`, `c` and the unit weight `gamma_2_m` below a base at depth `top`, after `solve_phi`."""
    first = ground.at(top)
    label = ("Friction angle", "Reibungswinkel")
    if phi == first["phi"]:
        s.calc(f"phi = {soil.declare(s, first, 'phi')}", "°", label)
    else:
        s.given("phi", phi, "°", ("Mean friction angle, by iteration", "Mittlerer Reibungswinkel, iteriert"), REF)
    d_s = depth(s)
    zone, weights = _zone(ground, top, d_s), _zone(ground, top, d_s, by_water=True)
    if len(weights) > 1:
        zone = weights
        _list(s, zone)
    if phi != first["phi"]:
        soil.mean(s, "phi_m", "phi", zone, ("Control: the mean over $d_s$", "Kontrolle: Mittel über $d_s$"), REF)
    soil.mean(s, "c", "c", zone, ("Cohesion", "Kohäsion"))
    unit_weight_below(s, ground, top)
    furthest = max((one.layer for one in zone), key=lambda layer: abs(layer["phi"] - phi))
    if abs(furthest["phi"] - phi) > SPREAD_OF_PHI + 1e-9:
        message = (
            "Layer {n} has $phi$ = {own}°, more than 5° from the mean of {phi}°. DIN 4017 does not allow averaging "
            "here, so the resistance is an estimate. Confirm it with a slip-surface method.",
            "Schicht {n} weicht mit $phi$ = {own}° um mehr als 5° vom Mittel {phi}° ab. DIN 4017 erlaubt hier keine "
            "Mittelung; der Widerstand ist eine Schätzung. Bestätigen Sie ihn mit einem Gleitflächenverfahren.",
        )
        s.warn(message, n=furthest.number, own=furthest["phi"], phi=phi)
    if s["c"] - first["c"] > SPREAD_OF_C and _pressure(s, phi, s["c"]) > 1.1 * _pressure(s, first["phi"], first["c"]):
        message = (
            "Layer {n} under the base has $c$ = {own} kN/m², far less than the mean of {c} kN/m². A shallow failure "
            "may miss the firmer soil, so the resistance may be too high. Confirm it with that layer's own values.",
            "Schicht {n} unter der Sohle hat mit $c$ = {own} kN/m² weit weniger als das Mittel {c} kN/m². Ein flacher "
            "Bruch kann den festeren Boden umgehen; der Widerstand kann zu hoch sein. Bestätigen Sie ihn mit den "
            "Werten dieser Schicht.",
        )
        s.warn(message, n=first.number, own=first["c"], c=s["c"])


def _pressure(s: Calculation, phi: float, c: float) -> float:
    """What a centrally loaded strip would carry on this soil, to compare two soils. The page does not show it."""
    friction = math.tan(math.radians(max(phi, 0.01)))
    n_d = math.tan(math.radians(45 + max(phi, 0.01) / 2)) ** 2 * math.exp(math.pi * friction)
    return s["gamma_1_m"] * s["d"] * n_d + (n_d - 1) * (s["gamma_2_m"] * s["b_prime"] * friction + c / friction)


def unit_weight_below(s: Calculation, ground: Ground, top: float) -> None:
    """Show the effective unit weight `gamma_2_m` over the depth `d_s`."""
    label = ("Unit weight below the base", "Wichte unterhalb der Sohle")
    soil.mean(s, "gamma_2_m", "weight", _zone(ground, top, s["d_s"], by_water=True), label)


def undrained_values(s: Calculation, ground: Ground, top: float) -> None:
    """Show `phi` = 0, `d_s` and the mean `c` of those layers in the zone that have an undrained strength."""
    s.given("phi", 0.0, "°", ("Friction angle, undrained", "Reibungswinkel, undräniert"))
    whole = _zone(ground, top, depth(s, undrained=True))
    zone = [one for one in whole if one.layer.get("c_u")]
    c_u = soil.mean(s, "c", "c_u", zone, soil.COLUMNS["c_u"].label)
    if len(zone) < len(whole) or any(abs(one.layer["c_u"] - c_u) > _SPREAD_OF_C_U * c_u for one in zone):
        message = (
            "In the failure zone a layer has no $c_u$, or one more than 25 % from the mean of {c} kN/m². The undrained "
            "resistance is an estimate. Confirm it with the lowest $c_u$, or with a slip-surface method.",
            "Im Grundbruchkörper hat eine Schicht kein $c_u$ oder weicht um mehr als 25 % vom Mittel {c} kN/m² ab. Der "
            "undränierte Widerstand ist eine Schätzung. Bestätigen Sie ihn mit dem kleinsten $c_u$ oder mit einem "
            "Gleitflächenverfahren.",
        )
        s.warn(message, c=c_u)


def _list(s: Calculation, zone: list[Slice]) -> None:
    columns = [
        Column(("Part", "Teil")),
        Column(("Layer", "Schicht")),
        Column(("From depth", "Von Tiefe"), "m"),
        Column(("$Delta_z$",) * 2, "m"),
        Column(("$phi$",) * 2, "°"),
        Column(("$c$",) * 2, "kN/m²"),
        Column(("$gamma$ or $gamma_sub$", "$gamma$ bzw. $gamma_sub$"), "kN/m³"),
    ]
    rows: list[list[Cell]] = [
        [n, one.layer.number, one.top, one.height, one.layer["phi"], one.layer["c"], one.weight]
        for n, one in enumerate(zone, 1)
    ]
    s.table(("Soil in the failure zone", "Boden im Grundbruchkörper"), columns, rows)
