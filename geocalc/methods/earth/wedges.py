"""Blocks that show the trial wedge: beside the closed form for heavy loads, or in its place."""

from dataclasses import replace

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


def compare(s: Calculation, back: Backfill, depth: float) -> None:
    """Search the wedge where strip loads are heavy, and warn where it gives more than the closed form."""
    bare = replace(back, strips=(), surcharge_G=0.0, surcharge_Q=0.0).section(depth).search(depth)
    weight = sum(one.weight for one in bare.slices)
    if sum(strip.force for strip in back.strips) <= HEAVY * weight:
        return
    s.heading(("Trial wedge for heavy loads", "Gleitflächenvariation für schwere Lasten"), 3)
    s.note(
        (
            "The strip and line loads exceed a tenth of the wedge's weight of {G} kN/m, so they may move the slip plane.",
            "Die Streifen- und Linienlasten übersteigen ein Zehntel des Keilgewichts von {G} kN/m und können die "
            "Gleitfläche verlagern.",
        ),
        G=weight,
    )
    factors.unseen(s, ("The limit of a tenth of the wedge's weight", "Die Grenze von 10 % des Keilgewichts"), DIN)
    part = s.part()
    found = show(part, back.section(depth, variable=True).search(depth))
    plain = pressures.active(replace(back, share=0.0), depth)
    closed = (plain.permanent + plain.variable).force()
    part.given(
        "E_ah", closed, "kN/m", ("Active thrust from coefficients, all loads", "Aus Beiwerten, aktiv, alle Lasten")
    )
    if found > 1.001 * closed:
        message = (
            "The trial wedge gives a thrust of {found} kN/m, more than the {closed} kN/m from coefficients that this "
            "calculation uses.",
            "Die Gleitflächenvariation ergibt {found} kN/m und damit mehr als die hier angesetzten {closed} kN/m aus "
            "Erddruckbeiwerten.",
        )
        if "pressure_method" in s.inputs:
            message = (
                f"{message[0]} Set pressure_method to wedge.",
                f"{message[1]} Setzen Sie pressure_method auf wedge.",
            )
        s.warn(message, found=found, closed=closed)


def show(s: Calculation, wedge: Wedge) -> float:
    """Show the equilibrium of a wedge, and name its horizontal thrust `E_ah_max`."""
    searched = ("search", "Variation")
    s.given("theta", wedge.theta, "°", ("Worst slip plane, all loads", "Maßgebende Gleitfläche, alle Lasten"), searched)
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
