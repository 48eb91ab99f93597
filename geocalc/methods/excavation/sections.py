"""Rolled I sections, whose properties follow from their nominal dimensions, and the grades of steel and timber."""

from functools import cache

from geocalc import tables
from geocalc.core.calculation import Calculation
from geocalc.core.text import Text, fill
from geocalc.methods import factors

AREA: Text = ("Area of the section", "Querschnittsfläche")
INERTIA: Text = ("Second moment of area", "Flächenträgheitsmoment")
MODULUS: Text = ("Elastic section modulus", "Elastisches Widerstandsmoment")
YIELD: Text = ("Yield strength", "Streckgrenze")
E_STEEL = 210_000.0
"""Young's modulus in N/mm²."""


@cache
def _by_name(table: str) -> dict[str, dict[str, str]]:
    return {next(iter(row.values())): row for row in tables.rows(table)}


SECTIONS: dict[str, Text] = {
    "own": ("own section", "eigener Querschnitt"),
    **{name: name for name in _by_name("steel-sections")},
}
TIMBER: dict[str, Text] = {name: name for name in _by_name("timber-classes")}


def grades(product: str) -> dict[str, Text]:
    """The steel grades of a "section" or a "sheet pile"."""
    return {name: name for name, row in _by_name("steel-grades").items() if row["product"] == product}


def _look_up(s: Calculation, table: str, name: str, what: Text) -> dict[str, str]:
    row = _by_name(table)[name]
    if row["seen_in_source"] != "yes":
        factors.unseen(s, fill(what, name=name), row["source"])
    return row


def rolled(s: Calculation, name: str) -> None:
    """Show the dimensions of a section, and `A_s`, `I_y` and `W_y` about its strong axis."""
    row = _look_up(s, "steel-sections", name, ("The size of {name}", "Die Geometrie von {name}"))
    sizes = {"h_s": "h", "b_s": "b", "t_w": "t_w", "t_f": "t_f", "r": "r"}
    s.note(
        ("{name}: $h_s$ = {h_s}; $b_s$ = {b_s}; $t_w$ = {t_w}; $t_f$ = {t_f}; $r$ = {r} cm ({source})",) * 2,
        name=name,
        source=row["source"],
        **{symbol: s.let(symbol, float(row[column]) / 10, "cm") for symbol, column in sizes.items()},
    )
    s.calc("h_w = h_s - 2 * t_f", "cm", ("Depth between the flanges", "Steghöhe"))
    s.calc("A_s = 2 * b_s * t_f + h_w * t_w + (4 - pi) * r**2", "cm²", AREA)
    s.calc(
        "I_y = (b_s * h_s**3 - (b_s - t_w) * h_w**3) / 12 + 0.03 * r**4 + 0.2146 * r**2 * (h_w - 0.4468 * r)**2",
        "cm⁴",
        INERTIA,
    )
    s.calc("W_y = 2 * I_y / h_s", "cm³", MODULUS)


def weak_axis(s: Calculation) -> None:
    """After `rolled`: `I_z`, the torsion constant `I_T` without the fillets, and the warping constant `I_omega`."""
    s.calc(
        "I_z = (2 * t_f * b_s**3 + h_w * t_w**3) / 12 + 0.03 * r**4 + 0.2146 * r**2 * (t_w + 0.4468 * r)**2",
        "cm⁴",
        ("About the weak axis", "Um die schwache Achse"),
    )
    s.calc("I_T = (2 * b_s * t_f**3 + h_w * t_w**3) / 3", "cm⁴", ("Torsion constant", "Torsionsträgheitsmoment"))
    s.calc("I_omega = t_f * b_s**3 * (h_s - t_f)**2 / 24", "cm⁶", ("Warping constant", "Wölbwiderstand"))


def steel(s: Calculation, grade: str, buckling: bool = False) -> None:
    """Show `f_y_k` and `f_y_d`. A check of `buckling` takes a partial factor of at least 1.1."""
    row = _look_up(s, "steel-grades", grade, ("The yield strength of {name}", "Die Streckgrenze von {name}"))
    s.given("f_y_k", float(row["f_y_k"]), "N/mm²", YIELD, f"{grade}, {row['source']}")
    if buckling and s.inputs.gamma_M_steel < 1.1:
        label = ("Least factor for buckling", "Mindestbeiwert für Stabilität")
        s.given("gamma_M", 1.1, "", label, "DIN EN 1993-1-1/NA")
    else:
        s.given("gamma_M", s.inputs.gamma_M_steel, "", ("Partial factor of steel", "Teilsicherheitsbeiwert Stahl"))
    s.calc("f_y_d = f_y_k / gamma_M", "N/mm²", ("Design strength", "Bemessungswert der Streckgrenze"))


def timber(s: Calculation, grade: str) -> None:
    """Show `f_m_k`, `f_v_k` and `rho_k`."""
    row = _look_up(s, "timber-classes", grade, ("The strength of {name}", "Die Festigkeit von {name}"))
    ref = f"{grade}, {row['source']}"
    s.given("f_m_k", float(row["f_m_k"]), "N/mm²", ("Bending strength", "Biegefestigkeit"), ref)
    s.given("f_v_k", float(row["f_v_k"]), "N/mm²", ("Shear strength", "Schubfestigkeit"), ref)
    s.given("rho_k", float(row["rho_k"]), "kg/m³", ("Density", "Rohdichte"), ref)
