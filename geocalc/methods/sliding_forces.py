"""The forces that every sliding check shares: the design load, the passive resistance and the verdict."""

import math
from collections.abc import Sequence

from geocalc.core.calculation import Calculation
from geocalc.methods import factors, loads
from geocalc.methods.loads import Base, LoadCase
from geocalc.methods.resultant import Verdict
from geocalc.methods.soil import GAMMA_W, Ground

CLAUSE = "DIN 1054, 6.5.3"


def prepare(s: Calculation, base: Base, ground: Ground, cases: Sequence[LoadCase], situation: str) -> bool:
    """Show the water pressure `D` and the partial factors, and say whether the passive resistance counts."""
    passive = bool(s.inputs.get("passive"))
    base.declare(s)
    s.let("alpha", base.inclination, "°")
    if base.inclination:
        s.calc("d_max = d + b * sin(alpha)", "m", ("Depth of the lower edge", "Tiefe der unteren Kante"))
    if base.inclination and ground.water < base.lowest and not base.buoyant:
        s.let("gamma_w", GAMMA_W, "kN/m³")
        s.let("z_w", ground.water, "m")
        head = "((d + d_max) / 2 - z_w)" if ground.water <= base.d else "(d_max - z_w)**2 / (2 * (d_max - d))"
        label = ("Water pressure on the base", "Sohlwasserdruckkraft")
        s.calc(f"D = gamma_w * {head} * {base.area}", base.per("kN"), label)
    else:
        loads.water_pressure(s, base, ground)
    opposed = any(_opposed(case, s["D"], angle) for case in cases for angle in (0.0, base.inclination))
    names = ["gamma_G", *["gamma_G_inf"] * opposed, "gamma_Q", "gamma_R_h", *["gamma_R_e"] * passive]
    factors.partial(s, "GEO-2", situation, *names)
    if passive:
        s.note(
            (
                "The passive resistance counts. The soil in front must stay in place, and the structure must bear the "
                "movement that raises it.",
                "Der Erdwiderstand wird angesetzt. Der Boden vor der Stirnseite muss erhalten bleiben, und das Bauwerk "
                "muss die dafür nötige Verschiebung vertragen.",
            )
        )
    return passive


def _opposed(case: LoadCase, water: float, angle: float) -> bool:
    """Whether permanent and variable forces point against each other, on a plane at an angle to the base."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    along_b = (case.H_G_b * cos + (case.V_G - water) * sin) * (case.H_Q_b * cos + case.V_Q * sin)
    return along_b < 0 or case.H_G_a * case.H_Q_a < 0


def design_load(s: Calculation, base: Base, permanent: str, variable: str) -> None:
    """Show the design load `H_d`. The arguments name the forces along `b`.

    A permanent force that opposes a larger variable one takes the factor of a favourable action.
    """
    force, label = base.per("kN"), ("Design load along the plane", "Bemessungslast in der Gleitfuge")
    texts = {}
    for side, (fixed, varying) in (("b", (permanent, variable)), ("a", ("H_G_a", "H_Q_a"))):
        factor = "gamma_G"
        if s[fixed] * s[varying] < 0 and "gamma_G_inf" in s:
            factor = max(factor, "gamma_G_inf", key=lambda g: abs(s[g] * s[fixed] + s["gamma_Q"] * s[varying]))
        terms = [f"{gamma} * {name}" for gamma, name in ((factor, fixed), ("gamma_Q", varying)) if s[name]]
        s.let(f"H_d_{side}", s[factor] * s[fixed] + s["gamma_Q"] * s[varying], force)
        if terms:
            texts[side] = " + ".join(terms)
    if len(texts) == 2:
        for side, text in texts.items():
            s.calc(f"H_d_{side} = {text}", force, (f"Design load along ${side}$", f"Bemessungslast in ${side}$"))
        s.calc("H_d = sqrt(H_d_a**2 + H_d_b**2)", force, label, CLAUSE)
    elif texts:
        ((side, text),) = texts.items()
        s.calc(f"H_d = abs({text})" if s[f"H_d_{side}"] < 0 else f"H_d = {text}", force, label, CLAUSE)
    else:
        s.given("H_d", 0.0, force, ("No load acts along the plane", "Keine Last wirkt in der Gleitfuge"))


def on_level_plane(s: Calculation, base: Base) -> str:
    """Show the design load on a level plane, and return the text of the vertical force that the base puts on it."""
    if not base.inclination:
        design_load(s, base, "H_G_b", "H_Q_b")
        return "N_k"
    force = base.per("kN")
    normal = "(V_G - D)" if s["D"] else "V_G"
    s.calc(
        f"H_G_h = H_G_b * cos(alpha) + {normal} * sin(alpha)", force, ("Horizontal, permanent", "Waagerecht, ständig")
    )
    if s["H_Q_b"] or s["V_Q"]:
        label = ("Horizontal, variable", "Waagerecht, veränderlich")
        s.calc("H_Q_h = H_Q_b * cos(alpha) + V_Q * sin(alpha)", force, label)
    else:
        s.let("H_Q_h", 0.0, force)
    design_load(s, base, "H_G_h", "H_Q_h")
    return f"N_k * cos(alpha) - ({loads.total(s, 'H_G_b', '+ H_Q_b')}) * sin(alpha)"


def passive_resistance(s: Calculation, base: Base, inclined: bool) -> bool:
    """Show `R_p_k` and `R_p_d` from `E_p`, after `design_load`, and say whether there is one.

    Under a load on two axes, the width that resists lies on the ellipse through those of the two faces.
    """
    force = base.per("kN")
    along_a, along_b = (abs(s[f"H_d_{side}"]) > 1e-9 * s["H_d"] for side in "ab")
    length = "b * cos(alpha)" if base.inclination else "b"
    if base.a is None and along_a:
        s.warn(
            (
                "A strip has no face against the load along its length, so the passive resistance is left out.",
                "Ein Streifen hat keine Stirnseite gegen die Last in Längsrichtung. Der Erdwiderstand entfällt.",
            )
        )
        return False
    if base.a is None:
        text = "E_p"
    elif along_a and along_b:
        label = ("Width that resists", "Wirksame Breite der Stirnseiten")
        s.calc(f"l_p = H_d / sqrt((H_d_b / a)**2 + (H_d_a / ({length}))**2)", "m", label)
        text = "E_p * l_p"
    else:
        text = f"E_p * {length if along_a else 'a'}"
    s.calc(f"R_p_k = {text}", force, ("Passive resistance", "Erdwiderstand"))
    parallel = "R_p_k * cos(alpha)" if inclined else "R_p_k"
    s.calc(f"R_p_d = {parallel} / gamma_R_e", force, ("Design passive resistance", "Bemessungserdwiderstand"), CLAUSE)
    return True


def verify(s: Calculation, base: Base, verdict: Verdict, passive: bool) -> None:
    """Show `R_h_d` from `R_h_k`, and the check."""
    label = ("Design sliding resistance", "Bemessungsgleitwiderstand")
    s.calc("R_h_d = R_h_k / gamma_R_h", base.per("kN"), label, CLAUSE)
    s.check(*verdict, "H_d", "R_h_d + R_p_d" if passive else "R_h_d", CLAUSE)


def publish(s: Calculation, passive: bool, undrained: bool) -> None:
    """Publish the design forces, in the short term under names and labels of their own."""
    labels = {
        "H_d": ("Design load, undrained", "Bemessungslast, undräniert"),
        "R_h_d": ("Sliding resistance, undrained", "Gleitwiderstand, undräniert"),
        "R_p_d": ("Passive resistance, undrained", "Erdwiderstand, undräniert"),
    }
    for name, label in list(labels.items())[: 3 if passive else 2]:
        if undrained:
            s.let(name, s[name], s.unit(name), label)
        s.publish(**{f"{name}_undrained" if undrained else name: name})
