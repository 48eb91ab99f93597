"""The characteristic pressure under a rigid base: a plane, with no tension in the joint."""

from collections.abc import Sequence

from geocalc.core.calculation import Calculation
from geocalc.core.record import Column
from geocalc.methods.loads import Base
from geocalc.methods.overturning import Resultant
from geocalc.solvers import contact

_SOLVED = ("Plane pressure, no tension", "Ebene Verteilung ohne Zug")


def contact_of(base: Base, resultant: Resultant) -> contact.Contact | None:
    """The compressed zone, with x along `b`. None where the base lifts off or the resultant lies outside it."""
    x, y = resultant.e_b / base.b, resultant.e_a / (base.a or 1.0)
    return contact.solve(x, y) if resultant.N > 0 and max(abs(x), abs(y)) < 0.5 - 1e-9 else None


def peak(base: Base, resultant: Resultant) -> float | None:
    """The highest pressure."""
    found = contact_of(base, resultant)
    return None if found is None else max(found.corners) * resultant.N / (base.b * (base.a or 1.0))


def gapes(s: Calculation, base: Base) -> bool:
    """Whether the scope's resultant lies outside the first kern."""
    return abs(s["e_k_b"]) / base.b + abs(s["e_k_a"]) / (base.a or 1.0) > 1 / 6 + 1e-12


def compressed_area(s: Calculation, base: Base) -> None:
    """Show the area `A_c` that stays in contact, for a resultant inside the base."""
    label, unit = ("Compressed area", "Überdrückte Fläche"), "m" if base.a is None else "m²"
    sides = [side for side in base.sides if s[f"e_k_{side}"]]
    if not gapes(s, base):
        text = base.area
    elif len(sides) == 1:
        text = " * ".join(f"3 * ({x} / 2 - abs(e_k_{x}))" if x in sides else x for x in base.sides)
    else:
        share = contact.solve(s["e_k_b"] / s["b"], s["e_k_a"] / s["a"]).area
        s.given("eta_c", share, "", ("Share of the base in contact", "Überdrückter Anteil der Sohle"), _SOLVED)
        text = "eta_c * a * b"
    s.calc(f"A_c = {text}", unit, label)


def show(s: Calculation, base: Base, resultants: Sequence[Resultant]) -> Resultant | None:
    """Show and publish the highest pressure `sigma_max` of all cases, and return the resultant that causes it."""
    peaks = [peak(base, one) for one in resultants]
    known = [value for value in peaks if value is not None]
    s = s.part()
    s.heading(("Base pressure", "Sohldruck"), 2)
    if base.whole:
        s.note(("The base pressure needs the length $a$.", "Für den Sohldruck fehlt die Länge $a$."))
        return None
    if len(known) < len(peaks):
        s.note(
            (
                "No base pressure balances the loads of every case.",
                "Nicht in jedem Fall gibt es einen Sohldruck, der den Lasten das Gleichgewicht hält.",
            )
        )
        return None
    index = peaks.index(max(known))
    worst = resultants[index]
    if len(resultants) > 1:
        heads = [("N_k", base.per("kN")), *((f"e_k_{side}", "m") for side in base.sides), ("sigma_max", "kN/m²")]
        s.table(
            ("Base pressure of each case", "Sohldruck je Fall"),
            [Column(("Case", "Fall")), *(Column((f"${name}$",) * 2, unit) for name, unit in heads)],
            [
                [one.case.label, one.N, *(one.e_b, one.e_a)[: len(base.sides)], value]
                for one, value in zip(resultants, peaks, strict=True)
            ],
            [index],
        )
    base.declare(s)
    s.let("N_k", worst.N, base.per("kN"))
    s.let("e_k_a", worst.e_a, "m")
    s.let("e_k_b", worst.e_b, "m")
    compressed_area(s, base)
    sides = [side for side in base.sides if s[f"e_k_{side}"]]
    if not gapes(s, base):
        spread = "".join(f" + 6 * abs(e_k_{side}) / {side}" for side in sides)
        text = f"N_k / A_c * (1{spread})" if sides else "N_k / A_c"
    elif len(sides) == 1:
        text = "2 * N_k / A_c"
    else:
        ratio = max(known) * s["a"] * s["b"] / worst.N
        s.given("mu", ratio, "", ("Corner pressure over the mean", "Eckpressung zu Mittelwert"), _SOLVED)
        text = "mu * N_k / (a * b)"
    s.calc(f"sigma_max = {text}", "kN/m²", ("Highest base pressure", "Größter Sohldruck"))
    s.publish("sigma_max")
    return worst
