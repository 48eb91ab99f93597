"""Sliding of a wall on a weaker layer under its base.

Unlike that under a footing, the soil block between base and layer is pushed by the backfill, so it has a block of its
own.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from geocalc.core.calculation import Calculation
from geocalc.core.errors import InputError
from geocalc.methods import factors, front_resistance, loads, resultant, sliding, sliding_forces, soil
from geocalc.methods.earth import page, pressures
from geocalc.methods.earth.sides import below
from geocalc.methods.loads import Base, LoadCase
from geocalc.methods.sliding_forces import CLAUSE
from geocalc.methods.soil import Ground
from geocalc.methods.walls import actions
from geocalc.methods.walls.forces import Loading


def down_to_base(base: Base, ground: Ground) -> Ground:
    """The ground with the layer under the base going on downwards, which leaves only the base to slide in."""
    touched = ground.at(base.d)
    above = tuple(layer for layer in ground.layers if layer.number < touched.number)
    return replace(ground, layers=(*above, replace(touched, bottom=math.inf)))


def verify(
    s: Calculation, loading: Loading, base: Base, ground: Ground, cases: Sequence[LoadCase], undrained: bool
) -> None:
    """Verify the top of each weaker layer. `base` and `ground` are those of the wall as a footing."""
    for plane in sliding.planes(base, ground, undrained):
        part = s.part()
        part.heading(plane.verdict.label)
        if _pressure_on_block(part, loading, plane):
            _on_plane(part, base, ground, cases, plane, undrained)


def _pressure_on_block(s: Calculation, loading: Loading, plane: sliding.Plane) -> bool:
    """Show what pushes on the block, as `Delta_E_Gh`, `Delta_E_Qh` and `Delta_W`."""
    wall = loading.wall
    rise, depth = loading.back.level(wall.heel), wall.floor + plane.depth
    try:
        thrust = pressures.active(actions.beyond(loading.back, wall.heel), depth + rise)
    except InputError:
        reason = (
            "The earth pressure down to this layer needs a friction angle in each layer above it, steeper than the "
            "slope.",
            "Der Erddruck bis zu dieser Schicht braucht in jeder Schicht darüber einen Reibungswinkel über der "
            "Geländeneigung.",
        )
        s.not_verified(*plane.verdict, reason)
        return False
    s.note(
        (
            "The wall slides with the soil block under it. Earth and water pressure go on down the back of that "
            "block, and the soil in front of it resists.",
            "Die Wand gleitet mit dem Bodenkörper unter ihr. Erd- und Wasserdruck wirken auf dessen Rückseite weiter, "
            "und der Boden davor widersteht.",
        )
    )
    water = pressures.water(loading.back.ground.water + rise, depth + rise)
    water -= pressures.water(loading.front.ground.water + rise, depth + rise)
    columns = [("e_Gh", thrust.permanent), ("e_Qh", thrust.variable), ("Delta_w", water)]
    page.ordinates(s, ("Pressure on the block", "Druck auf den Bodenkörper"), columns, wall.H + rise, depth + rise)
    for name, profile, label in (
        ("Delta_E_Gh", thrust.permanent, ("Permanent earth pressure on it", "Ständiger Erddruck darauf")),
        ("Delta_E_Qh", thrust.variable, ("Variable earth pressure on it", "Veränderlicher Erddruck darauf")),
        ("Delta_W", water, ("Net water pressure on it", "Wasserüberdruck darauf")),
    ):
        force = round(profile.force(wall.H + rise), 9)
        (s.given if force else s.let)(name, force, "kN/m", label)
    return True


def _on_plane(
    s: Calculation, base: Base, ground: Ground, cases: Sequence[LoadCase], plane: sliding.Plane, undrained: bool
) -> None:
    situation = s.inputs.situation_undrained if undrained else s.inputs.situation
    factors.partial(s, "GEO-2", situation, "gamma_G", "gamma_Q", "gamma_R_h", "gamma_R_e")
    s.given("Delta_z", plane.depth - base.d, "m", ("Height of the block", "Höhe des Bodenkörpers"))
    loads.water_pressure(s, base, ground)
    if s.inputs.passive:
        front_resistance.passive_force(s, ground, plane.depth, undrained)
    else:
        s.note(("Only the soil below the level of the base resists.", "Nur der Boden unter Sohlhöhe widersteht."))
        front_resistance.passive_force(s, below(ground, base.d), plane.depth - base.d, undrained)
    s.calc("R_p_d = E_p / gamma_R_e", "kN/m", ("Design passive resistance", "Bemessungserdwiderstand"), CLAUSE)
    if not undrained:
        between = list(ground.slices(base.d, plane.depth))
        soil.mean(s, "gamma_m", "weight", between, ("Unit weight of the block", "Wichte des Bodenkörpers"))

    def one_case(s: Calculation, case: LoadCase) -> None:
        if not resultant.presses(s, base, case, plane.verdict, CLAUSE):
            return
        s.calc(f"H_G = {loads.total(s, 'H_G_b', '+ Delta_E_Gh', '+ Delta_W')}", "kN/m", ("Permanent", "Ständig"))
        s.let("H_Q", 0.0, "kN/m")
        if case is not cases[0]:
            s.calc(f"H_Q = {loads.total(s, 'H_Q_b', '+ Delta_E_Qh')}", "kN/m", ("Variable", "Veränderlich"))
        sliding_forces.design_load(s, base, "H_G", "H_Q")
        cohesion = "c_u" if undrained else "c"
        terms = [] if undrained else [f"(N_k + gamma_m * Delta_z * b) * tan({soil.declare(s, plane.layer, 'phi')})"]
        if plane.layer.get(cohesion):
            s.calc("b_prime = max(b - 2 * abs(e_k_b), 0)", "m", ("Reduced width", "Rechnerische Breite"))
            terms.append(f"b_prime * {soil.declare(s, plane.layer, cohesion)}")
        s.calc(f"R_h_k = {' + '.join(terms)}", "kN/m", ("Sliding resistance", "Gleitwiderstand"), CLAUSE)
        sliding_forces.verify(s, base, plane.verdict, passive=True)

    s.governing(cases, one_case)
