"""Earth pressure coefficients of DIN 4085. All are horizontal parts, and angles are in degrees.

`alpha` is positive where the soil rests on the wall, `beta` where the ground rises away from it, and `delta` where the
soil moves down along it. Each `show_…` block reads `phi`, `delta_a` or `delta_p`, `alpha` and `beta` from its scope.
The functions of the same name run that block unseen, so page and numbers cannot part.
"""

from functools import lru_cache
from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.record import Record
from geocalc.methods import factors

DIN = "DIN 4085"
PREGL = ("DIN 4085:2011, Annex C", "DIN 4085:2011, Anhang C")
PHI_MINIMUM = 40.0
"""The friction angle that stands for a cohesive soil in the minimum earth pressure."""


class Active(NamedTuple):
    """For the soil's weight, a uniform load and cohesion; the slip angle; and thrust over load for a strip load."""

    K_agh: float
    K_aph: float
    K_ach: float
    theta_a: float
    K_aVh: float


class Passive(NamedTuple):
    """For the soil's weight and for cohesion."""

    K_pgh: float
    K_pch: float


def angles(s: Calculation, **values: float) -> Calculation:
    """A part of `s` in which these angles are named."""
    part = s.part()
    for name, value in values.items():
        part.let(name, value, "°")
    return part


def _unseen(**values: float) -> Calculation:
    return angles(Calculation(Record("", "", "", {}), {}, False, None), **values)


@lru_cache(maxsize=4096)
def active(phi: float, delta: float, alpha: float = 0.0, beta: float = 0.0) -> Active:
    """Coulomb's coefficients, for `beta` < `phi` or both zero."""
    s = _unseen(phi=phi, delta_a=delta, alpha=alpha, beta=beta)
    return Active(show_weight(s), show_surcharge(s), show_cohesion(s), show_slip_angle(s), show_strip(s))


@lru_cache(maxsize=4096)
def at_rest(phi: float, alpha: float = 0.0, beta: float = 0.0) -> float:
    """K_0gh, with the pressure parallel to rising ground. Falling ground counts as level."""
    return show_at_rest(_unseen(phi=phi, alpha=alpha, beta=beta))


@lru_cache(maxsize=4096)
def passive(phi: float, delta: float, alpha: float = 0.0, beta: float = 0.0) -> Passive:
    """Pregl's fit to curved slip surfaces, for `delta` ≤ 0. It is Rankine's value on a smooth, plain wall."""
    s = _unseen(phi=phi, delta_p=delta, alpha=alpha, beta=beta)
    return Passive(show_passive(s), show_passive_cohesion(s))


def show_weight(s: Calculation, name: str = "K_agh", phi: str = "phi", delta: str = "delta_a") -> float:
    """Show `K_agh`, or the same under other names."""
    if s["alpha"]:
        root = f"sin({phi} + {delta}) * sin({phi} - beta) / (cos(alpha - beta) * cos(alpha + {delta}))"
        text = f"(cos({phi} - alpha) / (cos(alpha) * (1 + sqrt({root}))))**2"
    elif s["beta"]:
        text = f"(cos({phi}) / (1 + sqrt(sin({phi} + {delta}) * sin({phi} - beta) / (cos(beta) * cos({delta})))))**2"
    else:
        text = f"(cos({phi}) / (1 + sqrt(sin({phi} + {delta}) * sin({phi}) / cos({delta}))))**2"
    label = ("Active, from the soil's weight", "Aktiv, aus Bodeneigenlast")
    if name != "K_agh":
        label = ("Minimum earth pressure", "Mindesterddruck")
    return s.calc(f"{name} = {text}", "", label, DIN)


def show_surcharge(s: Calculation) -> float:
    """Show `K_aph`, after `show_weight`."""
    text = "K_agh * cos(alpha) * cos(beta) / cos(alpha - beta)" if s["alpha"] and s["beta"] else "K_agh"
    return s.calc(f"K_aph = {text}", "", ("Active, from a uniform load", "Aktiv, aus Flächenlast"), DIN)


def show_cohesion(s: Calculation) -> float:
    """Show `K_ach`."""
    text = "2 * cos(phi) * cos(delta_a) / (1 + sin(phi + delta_a))"
    if s["alpha"] or s["beta"]:
        text = (
            "2 * cos(alpha - beta) * cos(phi) * cos(alpha + delta_a)"
            " / ((1 + sin(phi + alpha + delta_a - beta)) * cos(alpha))"
        )
    return s.calc(f"K_ach = {text}", "", ("Active, from cohesion", "Aktiv, aus Kohäsion"), DIN)


def show_slip_angle(s: Calculation) -> float:
    """Show the angle `theta_a` of Coulomb's slip plane."""
    if not s["phi"]:
        text = "deg(45) + (alpha + beta) / 2"
    elif s["alpha"] or s["beta"]:
        root = "sin(phi + delta_a) * cos(alpha - beta) / (sin(phi - beta) * cos(alpha + delta_a))"
        text = f"phi + deg(90) - atan((sin(phi - alpha) + sqrt({root})) / cos(phi - alpha))"
    else:
        text = "atan((sin(phi) + sqrt(tan(phi) / (tan(phi) + tan(delta_a)))) / cos(phi))"
    return s.calc(f"theta_a = {text}", "°", ("Angle of the slip plane", "Gleitflächenwinkel"), DIN)


def show_strip(s: Calculation) -> float:
    """Show `K_aVh`, after `show_slip_angle`."""
    lean = "(alpha + delta_a)" if s["alpha"] else "delta_a"
    text = f"K_aVh = sin(theta_a - phi) * cos({lean}) / cos(theta_a - phi - {lean})"
    return s.calc(text, "", ("Active, from a strip or line load", "Aktiv, aus Streifen- oder Linienlast"), DIN)


def show_at_rest(s: Calculation) -> float:
    """Show `K_0gh`."""
    text = "1 - sin(phi)"
    if s["beta"] > 0:
        text = "(sin(phi) - sin(phi)**2) / (sin(phi) - sin(beta)**2) * cos(beta)**2"
        text += " * (1 - abs(tan(alpha) * tan(beta)))" if s["alpha"] else ""
        factors.unseen(s, ("$K_0gh$ under sloping ground", "$K_0gh$ bei geneigtem Gelände"), DIN)
    return s.calc(f"K_0gh = {text}", "", ("At rest", "Erdruhedruck"), DIN)


def show_passive(s: Calculation) -> float:
    """Show `K_pgh`."""
    label = ("Passive, from the soil's weight", "Passiv, aus Bodeneigenlast")
    rankine = "(1 + sin(phi)) / (1 - sin(phi))"
    if not (s["delta_p"] or s["alpha"] or s["beta"]):
        return s.calc(f"K_pgh = {rankine}", "", label, DIN)
    s.calc(f"K_pg_0 = {rankine}", "", ("Smooth wall, level ground", "Glatte Wand, ebenes Gelände"), DIN)
    _radians(s, "phi", "phi_r")
    terms = ["K_pg_0"]
    if s["delta_p"]:
        _radians(s, "delta_p", "delta_r")
        terms.append(_fit(s, "i_pg = (1 - 0.53 * delta_r)**(0.26 + 5.96 * phi_r)", seen=True))
    if s["beta"]:
        _radians(s, "beta", "beta_r")
        falling, rising = "(1 + 0.73 * beta_r)**2.89", "(1 + 0.35 * beta_r)**(0.42 + 8.15 * phi_r)"
        terms.append(_fit(s, f"g_pg = {falling if s['beta'] < 0 else rising}"))
    if s["alpha"]:
        _radians(s, "alpha", "alpha_r")
        over = "(1 + 0.72 * alpha_r * tan(phi))**(1.03 * phi_r - 3.51)"
        under = "(1 - 0.0012 * alpha_r * tan(phi))**(2910 - 1958 * phi_r)"
        terms.append(_fit(s, f"t_pg = {over if s['alpha'] < 0 else under}"))
    return s.calc(f"K_pgh = {' * '.join(terms)} * {_horizontal(s)}", "", label, PREGL)


def show_passive_cohesion(s: Calculation) -> float:
    """Show `K_pch`, after `show_passive`."""
    label = ("Passive, from cohesion", "Passiv, aus Kohäsion")
    if not (s["delta_p"] or s["alpha"] or s["beta"]):
        return s.calc("K_pch = 2 * sqrt(K_pgh)", "", label, DIN)
    terms = ["2 * sqrt(K_pg_0)"]
    if s["delta_p"]:
        terms.append(_fit(s, "i_pc = (1 - 1.33 * delta_r)**(0.08 + 2.37 * phi_r)"))
    if s["beta"]:
        falling, rising = "(1 + 0.001 * beta_r * tan(phi))**(205.4 + 2232 * phi_r)", "exp(2 * beta_r * tan(phi))"
        terms.append(_fit(s, f"g_pc = {falling if s['beta'] < 0 else rising}"))
    if s["alpha"]:
        terms.append(_fit(s, "t_pc = exp(-2 * alpha_r * tan(phi)) / cos(alpha)"))
    return s.calc(f"K_pch = {' * '.join(terms)} * {_horizontal(s)}", "", label, PREGL)


def _horizontal(s: Calculation) -> str:
    return "cos(alpha + delta_p)" if s["alpha"] else "cos(delta_p)"


def _radians(s: Calculation, angle: str, name: str) -> None:
    s.calc(f"{name} = {angle} * pi / deg(180)", "", ("In radians", "Im Bogenmaß"))


_FITS = {
    "i": ("Factor for wall friction", "Beiwert für Wandreibung"),
    "g": ("Factor for the ground slope", "Beiwert für Geländeneigung"),
    "t": ("Factor for the wall's lean", "Beiwert für Wandneigung"),
}


def _fit(s: Calculation, text: str, seen: bool = False) -> str:
    name = text.split(maxsplit=1)[0]
    s.calc(text, "", _FITS[name[0]], PREGL if seen else DIN)
    if not seen:
        factors.unseen(s, (f"Pregl's fit for ${name}$", f"Die Näherung nach Pregl für ${name}$"), DIN)
    return name
