"""The characteristic resultant on a base, which every check of a footing starts from, and the reduced area."""

from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.text import Text
from geocalc.methods import loads
from geocalc.methods.loads import Base, LoadCase

OUTSIDE = ("The resultant lies outside the base.", "Die Resultierende liegt außerhalb der Sohlfläche.")


class Verdict(NamedTuple):
    """Under which key and label a check is listed."""

    key: str
    label: Text


def show(s: Calculation, base: Base, case: LoadCase, shear: bool = True) -> bool:
    """Show the characteristic resultant, after `loads.water_pressure`, and say whether it presses on the base.

    It names `N_k`, and where that is positive `T_a`, `T_b`, `T_k` and the eccentricities `e_k_a` and `e_k_b`.
    Without `shear`, it names only those shear forces that an eccentricity needs.
    """
    loads.declare(s, base, case)
    force = base.per("kN")
    if (
        s.calc(f"N_k = {loads.total(s, 'V_G', '- D', '+ V_Q')}", force, ("Normal force on the base", "Normalkraft"))
        <= 0
    ):
        return False
    for side in "ba":
        if shear or (case.height and side in base.sides):
            _shear(s, side, force)
        _eccentricity(s, side, side in base.sides)
    if not shear:
        return True
    if s["T_a"] and s["T_b"]:
        s.calc("T_k = sqrt(T_a**2 + T_b**2)", force, ("Shear force on the base", "Tangentialkraft"))
    elif s["T_a"] or s["T_b"]:
        s.calc(f"T_k = abs(T_{'a' if s['T_a'] else 'b'})", force, ("Shear force on the base", "Tangentialkraft"))
    else:
        s.let("T_k", 0.0, force)
    return True


def _shear(s: Calculation, side: str, force: str) -> None:
    shear = loads.total(s, f"H_G_{side}", f"+ H_Q_{side}")
    if shear == "0":
        s.let(f"T_{side}", 0.0, force)
    else:
        s.calc(f"T_{side} = {shear}", force, (f"Force along ${side}$", f"Kraft in Richtung ${side}$"))


def _eccentricity(s: Calculation, side: str, bounded: bool) -> None:
    moments = [name for name in (f"M_G_{side}", f"M_Q_{side}") if s[name]]
    if bounded and s["h_H"] and s[f"T_{side}"]:
        moments.append(f"T_{side} * h_H")
    if s[f"e_{side}"] and (moments or s["D"]):
        moments.insert(0, f"({loads.total(s, 'V_G', '+ V_Q')}) * e_{side}")
    label = (f"Eccentricity along ${side}$", f"Ausmitte in Richtung ${side}$")
    if moments or s[f"e_{side}"]:
        s.calc(f"e_k_{side} = ({' + '.join(moments)}) / N_k" if moments else f"e_k_{side} = e_{side}", "m", label)
    else:
        s.let(f"e_k_{side}", 0.0, "m")


def inside(s: Calculation, base: Base) -> bool:
    """Whether the resultant lies within the base."""
    return 2 * abs(s["e_k_b"]) < base.b and (base.a is None or 2 * abs(s["e_k_a"]) < base.a)


def presses(s: Calculation, base: Base, case: LoadCase, verdict: Verdict, clause: str, shear: bool = False) -> bool:
    """Show the resultant, or fail the check and return False where the base lifts off."""
    if show(s, base, case, shear):
        return True
    reason = (
        "The base lifts off: the normal force is {N} {unit}.",
        "Die Sohle hebt ab: Die Normalkraft beträgt {N} {unit}.",
    )
    s.fail(*verdict, reason, clause, N=s["N_k"], unit=base.per("kN"))
    return False


def rests(s: Calculation, base: Base, case: LoadCase, verdict: Verdict, clause: str, shear: bool = False) -> bool:
    """Like `presses`, but the check also fails where the resultant lies outside the base."""
    if not presses(s, base, case, verdict, clause, shear):
        return False
    if not inside(s, base):
        s.fail(*verdict, OUTSIDE, clause)
    return inside(s, base)


def effective_area(s: Calculation, base: Base) -> None:
    """Show the reduced sides `a_prime` ≥ `b_prime` and the area `A_prime`, after `show`.

    It names the forces along those sides `T_a_prime` and `T_b_prime`. A strip has no `a_prime`.
    """
    ref = "DIN 4017"
    reduced = {side: f"{side} - 2 * abs(e_k_{side})" if s[f"e_k_{side}"] else side for side in "ab"}
    turned = base.a is not None and base.a - 2 * abs(s["e_k_a"]) < base.b - 2 * abs(s["e_k_b"])
    longer, shorter = "ba" if turned else "ab"
    if base.a is not None:
        s.calc(f"a_prime = {reduced[longer]}", "m", ("Longer reduced side", "Längere rechnerische Seite"), ref)
    s.calc(f"b_prime = {reduced[shorter]}", "m", ("Reduced width", "Rechnerische Breite"), ref)
    if base.a is None:
        s.let("A_prime", s["b_prime"], "m²/m")
    else:
        s.calc("A_prime = a_prime * b_prime", "m²", ("Reduced area", "Rechnerische Fläche"), ref)
    s.let("T_a_prime", s[f"T_{longer}"], base.per("kN"))
    s.let("T_b_prime", s[f"T_{shorter}"], base.per("kN"))
