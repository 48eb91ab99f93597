"""The factors of the bearing formula of DIN 4017. Each block reads the friction angle `phi` from its scope."""

from bisect import bisect_left
from functools import cache

from geocalc import tables
from geocalc.core.calculation import Calculation
from geocalc.core.record import Column
from geocalc.core.text import Text, fill
from geocalc.methods.factors import unseen

_TERMS = {"d": ("depth", "Tiefe"), "b": ("width", "Breite"), "c": ("cohesion", "Kohäsion")}
_BASIC = ("N_d0", "N_b0", "N_c0")


def _labels(english: str, german: str) -> dict[str, Text]:
    return {term: (f"{english}, {en}", f"{german}, {de}") for term, (en, de) in _TERMS.items()}


_BEARING = _labels("Bearing factor", "Grundwert")
_SHAPE = _labels("Shape factor", "Formbeiwert")
_INCLINATION = _labels("Load inclination factor", "Lastneigungsbeiwert")
_SLOPE = _labels("Ground slope factor", "Geländeneigungsbeiwert")


@cache
def _table() -> list[dict[str, float]]:
    return [{name: float(row[name]) for name in ("phi", *_BASIC)} for row in tables.rows("bearing-factors")]


def basic(s: Calculation) -> None:
    """`N_d0`, `N_b0` and `N_c0`, by formula or from the table, as the input `bearing_factors` says."""
    if s.inputs.get("bearing_factors") == "table":
        _from_table(s)
    elif s["phi"] == 0:
        s.calc("N_d0 = 1", "", _BEARING["d"], "DIN 4017")
        s.calc("N_c0 = 2 + pi", "", _BEARING["c"], "DIN 4017")
    else:
        s.calc("N_d0 = tan(deg(45) + phi / 2)**2 * exp(pi * tan(phi))", "", _BEARING["d"], "DIN 4017")
        s.calc("N_b0 = (N_d0 - 1) * tan(phi)", "", _BEARING["b"], "DIN 4017")
        s.calc("N_c0 = (N_d0 - 1) / tan(phi)", "", _BEARING["c"], "DIN 4017")
        if s["phi"] > (last := _table()[-1]["phi"]):
            message = (
                "$phi$ = {phi}° lies beyond the table of bearing factors, which ends at {last}°. The factors rise "
                "steeply there, so confirm that friction angle.",
                "$phi$ = {phi}° liegt jenseits der Tabelle der Tragfähigkeitsbeiwerte, die bei {last}° endet. Die "
                "Beiwerte steigen dort steil an; bestätigen Sie diesen Reibungswinkel.",
            )
            s.warn(message, phi=s["phi"], last=last)


def _from_table(s: Calculation) -> None:
    table, phi = _table(), s["phi"]
    upper = bisect_left([row["phi"] for row in table], phi - 1e-9)
    if upper == len(table):
        message = (
            'The table ends at φ = {last}°, but φ is {phi}°. Choose "formula".',
            'Die Tabelle endet bei φ = {last}°, φ ist aber {phi}°. Wählen Sie "formula".',
        )
        s.refuse("bearing_factors", message, last=table[-1]["phi"], phi=phi)
    used = [upper] if table[upper]["phi"] - phi < 1e-9 else [upper - 1, upper]
    columns = [Column(("$phi$",) * 2, "°"), *(Column((f"${name}$",) * 2) for name in _BASIC)]
    title = ("Bearing factors: the rows used", "Grundwerte der Tragfähigkeitsbeiwerte: verwendete Zeilen")
    s.table(title, columns, [list(table[index].values()) for index in used], ref="DIN 4017")
    for index in used:
        if tables.rows("bearing-factors")[index]["seen_in_source"] != "yes":
            row = ("The row $phi$ = {phi}° of the bearing factors", "Die Zeile $phi$ = {phi}° der Grundwerte")
            unseen(s, fill(row, phi=table[index]["phi"]), "DIN 4017")
    if len(used) == 1:
        for name in _BASIC:
            s.let(name, table[upper][name])
        return
    for end, index in zip(("lo", "hi"), used, strict=True):
        for name, value in table[index].items():
            s.let(f"{name}_{end}", value, "°" if name == "phi" else "")
    s.calc("t = (phi - phi_lo) / (phi_hi - phi_lo)", "", ("Place between the rows", "Lage zwischen den Zeilen"))
    for name in _BASIC:
        s.calc(f"{name} = {name}_lo + t * ({name}_hi - {name}_lo)", "", _BEARING[name[2]], "DIN 4017")


def shape(s: Calculation) -> dict[str, str]:
    """The shape factors of a pad. Like the blocks below, it returns the factor's name for each term it changes."""
    ref = "DIN 4017, Tab. 2"
    if s["phi"] == 0:
        s.calc("nu_c = 1 + 0.2 * (b_prime / a_prime)", "", _SHAPE["c"], ref)
        return {"c": "nu_c"}
    s.calc("nu_d = 1 + b_prime / a_prime * sin(phi)", "", _SHAPE["d"], ref)
    s.calc("nu_b = 1 - 0.3 * (b_prime / a_prime)", "", _SHAPE["b"], ref)
    if s["c"]:
        s.calc("nu_c = (nu_d * N_d0 - 1) / (N_d0 - 1)", "", _SHAPE["c"], ref)
    return {term: f"nu_{term}" for term in _TERMS}


def load_inclination(s: Calculation, strip: bool) -> dict[str, str]:
    """The factors for a load that leans by `delta`, whichever way it points."""
    ref = "DIN 4017, Tab. 3"
    if s["phi"] == 0:
        area = "b_prime" if strip else "A_prime"
        s.calc(f"i_c = 0.5 + 0.5 * sqrt(1 - T_k / ({area} * c))", "", _INCLINATION["c"], ref)
        return {"c": "i_c"}
    label = ("Exponent", "Exponent")
    along_a = "(2 + a_prime / b_prime) / (1 + a_prime / b_prime)"
    along_b = "(2 + b_prime / a_prime) / (1 + b_prime / a_prime)"
    if strip:
        text = "m = 2" if not s["T_a_prime"] else "m = (T_a**2 + 2 * T_b**2) / T_k**2"  # m_a = 1 and m_b = 2
        s.calc(text, "", ("Exponent of a strip", "Exponent für Streifen"), ref)
    elif not s["T_b_prime"]:
        s.calc(f"m = {along_a}", "", ("Exponent, $T$ along $a_prime$", "Exponent, $T$ parallel zu $a_prime$"), ref)
    elif not s["T_a_prime"]:
        s.calc(f"m = {along_b}", "", ("Exponent, $T$ along $b_prime$", "Exponent, $T$ parallel zu $b_prime$"), ref)
    else:
        along, across = ("T_a", "T_b") if s["T_a_prime"] == s["T_a"] else ("T_b", "T_a")
        angle = ("Angle between $T$ and $a_prime$", "Winkel zwischen $T$ und $a_prime$")
        s.calc(f"omega = atan(abs({across}) / abs({along}))", "°", angle, ref)
        s.calc(f"m_a = {along_a}", "", label, ref)
        s.calc(f"m_b = {along_b}", "", label, ref)
        s.calc("m = m_a * cos(omega)**2 + m_b * sin(omega)**2", "", label, ref)
    s.calc("i_d = (1 - tan(delta))**m", "", _INCLINATION["d"], ref)
    s.calc("i_b = (1 - tan(delta))**(m + 1)", "", _INCLINATION["b"], ref)
    if s["c"]:
        s.calc("i_c = (i_d * N_d0 - 1) / (N_d0 - 1)", "", _INCLINATION["c"], ref)
    return {term: f"i_{term}" for term in _TERMS}


def ground_slope(s: Calculation) -> dict[str, str]:
    """The factors for ground that falls at `beta`."""
    ref = "DIN 4017, Tab. 4"
    if s["phi"] == 0:
        s.calc("lambda_c = 1 - 0.4 * tan(beta)", "", _SLOPE["c"], ref)
        return {"c": "lambda_c"}
    s.calc("lambda_d = (1 - tan(beta))**1.9", "", _SLOPE["d"], ref)
    s.calc("lambda_b = (1 - 0.5 * tan(beta))**6", "", _SLOPE["b"], ref)
    if s["c"]:
        text = "lambda_c = (N_d0 * exp(-0.0349 * beta * tan(phi)) - 1) / (N_d0 - 1)"
        s.calc(text, "", _SLOPE["c"], ref, empirical=True)
    return {term: f"lambda_{term}" for term in _TERMS}


def base_inclination(s: Calculation) -> dict[str, str]:
    """The factors for a base that is inclined by `alpha`."""
    label, ref = ("Base inclination factor", "Sohlneigungsbeiwert"), "DIN 4017, Tab. 5"
    if s["phi"] == 0:
        s.calc("xi_c = 1 - 0.0068 * alpha", "", label, ref, empirical=True)
        return {"c": "xi_c"}
    s.calc("xi = exp(-0.045 * alpha * tan(phi))", "", label, ref, empirical=True)
    return dict.fromkeys(_TERMS, "xi")
