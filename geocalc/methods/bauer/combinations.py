"""Bauer's four combinations of partial factors, their design values, and the label of a research method."""

from functools import cache
from typing import NamedTuple

from geocalc import tables
from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Number
from geocalc.core.record import Cell, Column
from geocalc.core.text import Text, fill
from geocalc.methods.soil import GAMMA_W

STANDARD = ("Bauer (2002): research method, not a code verification", "Bauer (2002): Forschung, kein Normnachweis")
MODEL_FACTOR = 1.35
"""Ultimate forces, from combinations 2 and 4, are this multiple of service forces."""

WALL_FRICTION = Number(
    "F_wall",
    ("Wall friction ratio", "Wandreibungsfaktor"),
    min=0,
    max=1,
    help=("The wall friction angle as a share of the friction angle.", "Wandreibungswinkel durch Reibungswinkel."),
)

_FACTORS: dict[str, Text] = {
    "gamma_G": ("Permanent loads", "Ständige Lasten"),
    "gamma_G_inf": ("Favourable permanent loads", "Günstige ständige Lasten"),
    "gamma_Q": ("Variable loads", "Veränderliche Lasten"),
    "gamma_soil": ("Weight of the soil", "Bodeneigengewicht"),
    "gamma_phi": ("Friction, tan $phi$", "Reibung, tan $phi$"),
    "gamma_wall": ("Wall friction", "Wandreibung"),
    "gamma_c": ("Cohesion", "Kohäsion"),
    "gamma_cu": ("Undrained shear strength", "Undränierte Kohäsion"),
    "gamma_bond": ("Bond of anchors", "Haftkraft der Anker"),
    "gamma_skin": ("Skin friction of piles and nails", "Mantelreibung von Pfählen und Nägeln"),
    "gamma_E": ("Modulus of elasticity", "Elastizitätsmodul"),
}


class _Design(NamedTuple):
    needs: tuple[str, ...]
    formula: str
    unit: str
    label: Text

    @property
    def name(self) -> str:
        return self.formula.split()[0]


_DESIGN = (
    _Design(("phi_k",), "phi_d = atan(tan(phi_k) / gamma_phi)", "°", ("Friction angle", "Reibungswinkel")),
    _Design(
        ("phi_k", "F_wall"), "delta_d = phi_d * F_wall / gamma_wall", "°", ("Wall friction angle", "Wandreibungswinkel")
    ),
    _Design(("gamma_k",), "gamma_d = gamma_soil * gamma_k", "kN/m³", ("Unit weight", "Wichte")),
    _Design(
        ("gamma_sub_k",),
        "gamma_sub_d = gamma_soil * (gamma_sub_k + gamma_w) - gamma_w",
        "kN/m³",
        ("Buoyant unit weight", "Wichte unter Auftrieb"),
    ),
    _Design(("c_k",), "c_d = c_k / gamma_c", "kN/m²", _FACTORS["gamma_c"]),
    _Design(("c_u_k",), "c_u_d = c_u_k / gamma_cu", "kN/m²", _FACTORS["gamma_cu"]),
    _Design(("T_k",), "T_d = T_k / gamma_bond", "kN/m", _FACTORS["gamma_bond"]),
    _Design(("q_s_k",), "q_s_d = q_s_k / gamma_skin", "kN/m²", ("Skin friction", "Mantelreibung")),
    _Design(("E_k",), "E_d = E_k / gamma_E", "MN/m²", _FACTORS["gamma_E"]),
)


class Combination(NamedTuple):
    """A row of Table 10. `ultimate` ones put the margin on the soil; the others give service forces."""

    number: int
    ultimate: bool
    factors: dict[str, float]

    @property
    def label(self) -> Text:
        group = ("failure of the soil", "Bruch im Boden") if self.ultimate else ("members", "Bruch im Bauteil")
        light = (", light soil", ", leichter Boden") if self.factors["gamma_soil"] < 1 else ""
        text = ("Combination {n}: {group}{light}", "Kombination {n}: {group}{light}")
        return fill(text, n=self.number, group=group, light=light)


@cache
def combinations() -> tuple[Combination, ...]:
    """The four combinations of safety class S3."""
    return tuple(
        Combination(int(row["combination"]), row["failure"] == "soil", {name: float(row[name]) for name in _FACTORS})
        for row in tables.rows("bauer-combinations")
    )


def cite(equation: int | str) -> Text:
    """The reference to one of Bauer's equations."""
    return f"Bauer, Eq. {equation}", f"Bauer, Gl. {equation}"


def cite_table(number: int) -> Text:
    """The reference to one of Bauer's tables."""
    return f"Bauer, Table {number}", f"Bauer, Tabelle {number}"


def research_only(s: Calculation) -> None:
    """Put the warning beside the verdict that no result of these sheets verifies anything to a code."""
    s.warn(
        (
            "Research method after Bauer (2002). Its factors are not those of Eurocode 7 and DIN 1054, and this sheet "
            "is not a code verification.",
            "Forschungsansatz nach Bauer (2002). Seine Beiwerte sind nicht die von Eurocode 7 und DIN 1054; dieses "
            "Blatt ist kein Nachweis nach Norm.",
        )
    )


def side_by_side(s: Calculation, title: Text, rows: list[list[Cell]], ref: Text = "") -> None:
    """A table whose rows hold a label, a symbol, a unit and a value for each combination."""
    heads = [Column((f"Comb. {one.number}", f"Komb. {one.number}")) for one in combinations()]
    first = [Column(("Quantity", "Größe")), Column(("Symbol", "Zeichen")), Column(("Unit", "Einheit"))]
    if not any(row[2] for row in rows):
        first, rows = first[:2], [row[:2] + row[3:] for row in rows]
    s.table(title, [*first, *heads], rows, ref=ref)


def row_of(parts: list[Calculation], name: str, label: Text) -> list[Cell]:
    """A row for `side_by_side`, from the scope of each combination."""
    return [label, (f"${name}$",) * 2, parts[0].unit(name) or None, *(part[name] for part in parts)]


def show_factors(s: Calculation, *names: str) -> None:
    """The table of these factors, or of all."""
    parts = [factored(s.trial(), one) for one in combinations()]
    rows = [row_of(parts, name, _FACTORS[name]) for name in names or _FACTORS]
    side_by_side(s, ("Partial factors of class S3", "Teilsicherheitsbeiwerte der Klasse S3"), rows, cite_table(10))
    s.note(
        (
            "Combinations 1 and 3 put the margin on the members and give service forces; 2 and 4 put it on the soil "
            "and give ultimate forces. Loads and weights are multiplied, and resistances divided. The factor on the "
            "weight of the soil applies to the saturated weight, not to the buoyant one.",
            "Die Kombinationen 1 und 3 legen die Sicherheit auf die Bauteile und liefern Gebrauchsschnittgrößen, 2 und "
            "4 legen sie auf den Boden und liefern Bruchschnittgrößen. Lasten und Wichten werden multipliziert, "
            "Widerstände dividiert. Der Beiwert des Bodeneigengewichts gilt für die gesättigte Wichte, nicht für die "
            "unter Auftrieb.",
        )
    )


def factored(s: Calculation, combination: Combination) -> Calculation:
    """Name the factors of a combination in this scope. `show_factors` shows them."""
    s.let("gamma_w", GAMMA_W, "kN/m³")
    for name, value in combination.factors.items():
        s.let(name, value)
    return s


def design_values(s: Calculation, combination: Combination, *only: str) -> None:
    """The design value of each characteristic value that the sheet was given, or `only` those named."""
    factored(s, combination)
    for one in _DESIGN:
        if all(name in s for name in one.needs) and (not only or one.name in only):
            s.calc(one.formula, one.unit, one.label, cite("20–28"))
    if "gamma_sub_d" in s and s["gamma_sub_d"] <= 1e-9:
        message = (
            "With {x} kN/m³, {factor} times the saturated weight is no more than that of water, so the soil floats. "
            "Enter the saturated weight less 10 kN/m³.",
            "Mit {x} kN/m³ ist das {factor}-Fache der gesättigten Wichte nicht größer als die des Wassers; der Boden "
            "schwimmt auf. Geben Sie die gesättigte Wichte abzüglich 10 kN/m³ ein.",
        )
        s.refuse("gamma_sub", message, x=s["gamma_sub_k"], factor=s["gamma_soil"])


def show_design_values(s: Calculation) -> None:
    """The factors of the four combinations, and the design values of what was given."""
    s.heading(("The four combinations", "Die vier Nachweiskombinationen"))
    s.note(
        (
            "These are Bauer's tabulated factors. They do not change with the factor found above.",
            "Dies sind Bauers Tabellenwerte. Sie hängen nicht von dem oben ermittelten Beiwert ab.",
        )
    )
    show_factors(s)
    s.note(
        (
            "Members take 1.35 · $gamma_M$ in combinations 1 and 3, and $gamma_M$ in 2 and 4. For skin friction in 2 "
            "and 4, Bauer's table prints 1.35 and his text gives 1.5, which is used here.",
            "Bauteile erhalten 1,35 · $gamma_M$ in den Kombinationen 1 und 3 und $gamma_M$ in 2 und 4. Für die "
            "Mantelreibung in 2 und 4 nennt Bauers Tabelle 1,35, sein Text den hier verwendeten Wert 1,5.",
        )
    )
    parts = [s.trial() for _ in combinations()]
    for part, one in zip(parts, combinations(), strict=True):
        design_values(part, one)
    if rows := [row_of(parts, one.name, one.label) for one in _DESIGN if one.name in parts[0]]:
        side_by_side(s, ("Design values", "Bemessungswerte"), rows, cite("20–28"))
    if "delta_d" in parts[0]:
        s.note(
            (
                "The wall friction follows the design friction angle: $delta_d$ = $phi_d$ · $F_wall$ / $gamma_wall$.",
                "Die Wandreibung folgt dem Bemessungswert: $delta_d$ = $phi_d$ · $F_wall$ / $gamma_wall$.",
            )
        )
