"""The tilt of a rigid base under a moment, on the elastic half-space of DIN 4019."""

from collections.abc import Sequence

from geocalc.core.calculation import Calculation
from geocalc.core.record import Cell, Column
from geocalc.core.text import fill
from geocalc.methods import factors, soil
from geocalc.methods.compression import DIN
from geocalc.methods.loads import Base
from geocalc.methods.soil import Ground
from geocalc.solvers import halfspace

REACH = 2.0
"""How deep the layers count for the tilt, in lengths of the side that tilts."""


def from_moment(s: Calculation, base: Base, grounds: Sequence[Ground], side: str) -> str:
    """Show the tangent of the tilt along a side from the scope's resultant, and return its name."""
    s.calc(f"M_{side} = N_k * e_k_{side}", base.per("kNm"), (f"Moment along ${side}$", f"Moment in Richtung ${side}$"))
    modulus = _modulus(s, base, grounds, side)
    if base.a is None:
        factors.unseen(s, ("The formula for the tilt of a strip", "Die Formel für die Verkantung eines Streifens"), DIN)
        text = f"12 * kappa * M_b / (pi * b**2 * 1000 * {modulus})"
    else:
        label = ("Axis of the ellipse of equal area", "Achse der flächengleichen Ellipse")
        s.calc(f"{side}_E = 2 * {side} / sqrt(pi)", "m", label, DIN)
        factor = halfspace.tilt_factor(s["a" if side == "b" else "b"], s[side])
        ref = ("Rigid ellipse", "Starre Ellipse")
        s.given(f"f_{side}", factor, "", ("Tilt factor", "Einflusswert der Verkantung"), ref)
        text = f"kappa * M_{side} * f_{side} / ({side}_E**3 * 1000 * {modulus})"
    s.calc(
        f"n_{side} = {text}", "", (f"Tangent of the tilt along ${side}$", f"Tangens der Verkantung in ${side}$"), DIN
    )
    return f"n_{side}"


def _modulus(s: Calculation, base: Base, grounds: Sequence[Ground], side: str) -> str:
    """Name the modulus that resists the moment. Layers count by their part in the compression under a couple."""
    across, along = base.a if side == "b" else base.b, s[side]
    whole = halfspace.moment_integral(across, along, REACH * along)

    def weighted(ground: Ground) -> list[tuple[soil.Layer, float]]:
        def upto(depth: float) -> float:
            return halfspace.moment_integral(across, along, depth - base.d) / whole

        pieces = ground.slices(base.d, base.d + REACH * along, by_water=False)
        return [(piece.layer, upto(piece.bottom) - upto(piece.top)) for piece in pieces]

    def compliance(layers: list[tuple[soil.Layer, float]]) -> float:
        return sum(weight / layer["E_m"] for layer, weight in layers)

    softer = max(map(weighted, grounds), key=compliance)
    if len({layer["E_m"] for layer, _ in softer}) == 1:
        return soil.declare(s, softer[0][0], "E_m")
    title = (
        "Weights of the layers under a moment, down to 2 ${side}$",
        "Gewichte der Schichten unter Moment, bis 2 ${side}$",
    )
    rows: list[list[Cell]] = [[layer.number, layer["E_m"], weight, weight / layer["E_m"]] for layer, weight in softer]
    heads = (("$E_m$", "MN/m²"), ("$w$", ""), ("$w$/$E_m$", "m²/MN"))
    columns = [Column(("Layer", "Schicht")), *(Column((head, head), unit) for head, unit in heads)]
    rows.append([("Sum", "Summe"), None, 1.0, s.let("C_m", compliance(softer), "m²/MN")])
    s.table(fill(title, side=side), columns, rows, ref="Boussinesq")
    s.calc(f"E_m_{side} = 1 / C_m", "MN/m²", ("Mean modulus, from that sum", "Mittlerer Modul aus dieser Summe"))
    return f"E_m_{side}"
