"""Blocks that show the trial wedge: beside the closed form for heavy loads, or in its place."""

import math
from dataclasses import replace
from itertools import pairwise

from geocalc.core.calculation import Calculation
from geocalc.core.record import Column
from geocalc.methods import factors
from geocalc.methods.earth import pressures
from geocalc.methods.earth.coefficients import DIN
from geocalc.methods.earth.pressures import Thrust
from geocalc.methods.earth.sides import Backfill
from geocalc.solvers.wedge import Wedge

HEAVY = 0.1
"""Loads above this share of the wedge's weight move the slip plane."""

_SEARCH = ("search", "Variation")


def compare(s: Calculation, back: Backfill, depth: float) -> None:
    """Search the wedge where strip loads are heavy, and warn where they add more to it than in the closed form."""
    bare = replace(back, strips=()).section(depth, variable=True).search(depth)
    weight = sum(one.weight for one in bare.slices)
    if sum(strip.force for strip in back.strips) <= HEAVY * weight:
        return
    s.heading(("Trial wedge for heavy loads", "Gleitflächenvariation für schwere Lasten"), 3)
    s.note(
        (
            "The strip and line loads exceed a tenth of the wedge's weight of {G} kN/m, so they may move the slip "
            "plane.",
            "Die Streifen- und Linienlasten übersteigen ein Zehntel des Keilgewichts von {G} kN/m und können die "
            "Gleitfläche verlagern.",
        ),
        G=weight,
    )
    factors.unseen(s, ("The limit of a tenth of the wedge's weight", "Die Grenze von 10 % des Keilgewichts"), DIN)
    s = s.part()
    show(s, back.section(depth, variable=True).search(depth))
    s.given("E_ah_0", bare.thrust, "kN/m", ("Without strip and line loads", "Ohne Streifen- und Linienlasten"), _SEARCH)
    found = s.calc("Delta_E_ah = E_ah_max - E_ah_0", "kN/m", ("Their share in the wedge", "Ihr Anteil am Gleitkeil"))
    closed = sum(band.pressure.force() for band in pressures.active(back, depth).bands)
    s.given("E_aVh", closed, "kN/m", ("Their share from coefficients", "Ihr Anteil aus Erddruckbeiwerten"))
    if found > closed + 0.001 * abs(s["E_ah_max"]):
        english = (
            "In the trial wedge the strip and line loads add {found} kN/m of thrust, more than the {closed} kN/m from "
            "coefficients that this calculation uses."
        )
        german = (
            "In der Gleitflächenvariation erzeugen die Streifen- und Linienlasten {found} kN/m Erddruck, mehr als die "
            "hier angesetzten {closed} kN/m aus Erddruckbeiwerten."
        )
        if "pressure_method" in s.inputs:
            english += " To use the wedge, set pressure_method to wedge."
            german += " Mit pressure_method = wedge wird die Variation angesetzt."
        s.warn((english, german), found=found, closed=closed)


def show(s: Calculation, wedge: Wedge) -> float:
    """Show the equilibrium of a wedge, and name its horizontal thrust `E_ah_max`."""
    s.given("theta", wedge.theta, "°", ("Worst slip plane, all loads", "Maßgebende Gleitfläche, alle Lasten"), _SEARCH)
    s.given("delta_m", wedge.delta, "°", ("Mean inclination of the pressure", "Mittlere Erddruckneigung"))
    s.note(
        (
            "Each slice stands on one layer and adds Δ$E_h$ = (($G$ + $V$) · sin($theta$ − $phi$) − $c$ · $l$ · cos "
            "$phi$) · cos($alpha$ + $delta_m$) / cos($theta$ − $phi$ − $alpha$ − $delta_m$).",
            "Jede Lamelle steht auf einer Schicht und liefert Δ$E_h$ = (($G$ + $V$) · sin($theta$ − $phi$) − $c$ · $l$ "
            "· cos $phi$) · cos($alpha$ + $delta_m$) / cos($theta$ − $phi$ − $alpha$ − $delta_m$).",
        )
    )
    heads = (("G", "kN/m"), ("V", "kN/m"), ("l", "m"), ("phi", "°"), ("c", "kN/m²"), ("Delta_E_h", "kN/m"))
    columns = [Column(("Slice", "Lamelle")), *(Column((f"${name}$",) * 2, unit) for name, unit in heads)]
    rows = [[number, *map(float, one)] for number, one in enumerate(wedge.slices, 1)]
    s.table(("Slices of the wedge, from the wall", "Lamellen des Gleitkeils, ab der Wand"), columns, rows)
    return s.given("E_ah_max", wedge.thrust, "kN/m", ("Thrust of the wedge", "Erddruckkraft des Gleitkeils"))


def show_steps(s: Calculation, thrust: Thrust, depth: float) -> None:
    """Show the wedge through the foot, and the thrust at each depth from which the pressure follows."""
    back = thrust.back
    s.heading(("Trial wedges", "Gleitflächenvariation"), 3)
    if back.points:
        s.note(
            (
                "Broken ground has no coefficients, so the pressure comes from trial wedges, whichever method is set.",
                "Für gebrochenes Gelände gibt es keine Beiwerte. Der Erddruck folgt daher unabhängig vom gewählten "
                "Verfahren aus der Gleitflächenvariation.",
            )
        )
    steepest = max((abs(y2 - y1) / (x2 - x1) for (x1, y1), (x2, y2) in pairwise([(0, 0), *back.points])), default=0)
    if math.degrees(math.atan(steepest)) > back.ground.layers[0]["phi"]:
        s.warn(
            (
                "A part of the ground line is steeper than the top layer's friction angle. Verify that slope itself.",
                "Ein Teil des Geländes ist steiler als der Reibungswinkel der obersten Schicht. Weisen Sie diese "
                "Böschung gesondert nach.",
            )
        )
    permanent, loaded = (back.section(thrust.depth, variable) for variable in (False, True))
    show(s.part(), loaded.search(depth))
    heads = [("z", "m"), ("theta_G", "°"), ("E_Gh", "kN/m")]
    heads += [("theta", "°"), ("E_Qh", "kN/m")] if thrust.variable else []
    rows = []
    for z in pressures.wedge_depths(back, thrust.depth):
        one = permanent.search(z)
        rows.append([z, one.theta, one.thrust])
        if thrust.variable:
            both = loaded.search(z)
            rows[-1] += [both.theta, both.thrust - one.thrust]
        if z >= depth:
            break
    title = ("Largest thrust down to each depth", "Größte Erddruckkraft bis zur jeweiligen Tiefe")
    s.table(title, [Column((f"${name}$",) * 2, unit) for name, unit in heads], rows)
