"""The partial factors of the limit state HYD, and the comparison of forces on Terzaghi's body."""

from typing import TYPE_CHECKING

from geocalc import tables
from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Choice
from geocalc.core.text import Text, fill
from geocalc.methods import factors
from geocalc.methods.soil import GAMMA_W

if TYPE_CHECKING:
    from geocalc.solvers.seepage import Body

TITLE = ("Hydraulic heave", "Hydraulischer Grundbruch")
SOLUTION = ("Seepage solution", "Strömungsberechnung")
REPORT = "Aulbach/Ziegler 2012"
POSITIONS: dict[str, Text] = {
    "plane": ("plane case", "ebener Fall"),
    "long": ("long side", "Längsseite"),
    "short": ("short side", "Stirnseite"),
    "corner": ("corner", "Ecke"),
}
SOIL = Choice(
    "soil",
    ("Subsoil, for the factor on the seepage force", "Untergrund, für den Beiwert der Strömungskraft"),
    {"unfavourable": ("unfavourable", "ungünstig"), "favourable": ("favourable", "günstig")},
    default="unfavourable",
    help=(
        "Favourable: gravel, sandy gravel, sand of at least medium density with grains above 0.2 mm, and clay that is "
        "at least stiff. Unfavourable: loose sand, fine sand, silt, and soft cohesive soil.",
        "Günstig: Kies, Kiessand, mindestens mitteldichter Sand mit Korngrößen über 0,2 mm und mindestens steifer "
        "toniger Boden. Ungünstig: lockerer Sand, Feinsand, Schluff und weicher bindiger Boden.",
    ),
)
_HEADS = {
    (1, 1): ("h_0", "h_b"),
    (1, 1, 1): ("h_00", "h_b0", "h_0b"),
    (1, 2, 2, 1): ("h_00", "h_b0", "h_0b", "h_bb"),
}


def at(text: Text, position: str) -> Text:
    """A label with its position, such as "Hydraulic heave, corner"."""
    return fill(("{text}, {where}",) * 2, text=text, where=POSITIONS[position])


def leave_corner(s: Calculation, advice: Text) -> None:
    """List the corner as not verified, after a check of the plane case."""
    reason = (
        "Corners and short sides need more depth, up to about twice as much. {advice}",
        "Ecken und Stirnseiten brauchen mehr Tiefe, bis etwa das Doppelte. {advice}",
    )
    s.not_verified("heave_corner", at(TITLE, "corner"), reason, advice=advice)


def partial_factors(s: Calculation, soil: str, situation: str, edition: str = "2015") -> None:
    """Show `gamma_H`, `gamma_G_stb` and `gamma_w`."""
    earlier = {(row["soil"], row["situation"]): float(row["value"]) for row in tables.rows("heave-factors-2010")}
    if edition == "2010" and (value := earlier.get((soil, situation))):
        ref: Text = f"DIN 1054:2010-12, HYD, {situation}"
        current = s.trial()
        factors.partial(current, f"HYD {soil}", situation, "gamma_H")
        if current.record.warnings:  # the user has set the factor
            message = (
                "$gamma_H$ is set to {own} by the user. The table of 2010 gives {value}.",
                "$gamma_H$ ist vom Anwender auf {own} gesetzt. Der Tabellenwert von 2010 ist {value}.",
            )
            s.warn(message, own=current["gamma_H"], value=value)
            value, ref = current["gamma_H"], ("User's value", "Eigener Wert")
        label = fill(("Seepage force in {x} soil", "Strömungskraft bei {x}em Untergrund"), x=SOIL.options[soil])
        s.given("gamma_H", value, "", label, ref)
        s.remark(("Amendment A2 of 2015 has raised $gamma_H$.", "Die Änderung A2 von 2015 hat $gamma_H$ erhöht."))
    else:
        factors.partial(s, f"HYD {soil}", situation, "gamma_H")
    factors.partial(s, "HYD", situation, "gamma_G_stb")
    s.given("gamma_w", GAMMA_W, "kN/m³", ("Unit weight of water", "Wichte des Wassers"))


def allowed_gradient(s: Calculation) -> float:
    """The mean gradient in the body at which the utilisation is 1."""
    return s["gamma_sub"] * s["gamma_G_stb"] / (s["gamma_w"] * s["gamma_H"])


def verify(s: Calculation, key: str, label: Text, body: "Body") -> None:
    """Check a body with its heads from a seepage solution. It needs `T`, `B`, `gamma_sub` and the factors."""
    s, names, height = s.part(), _HEADS[body.weights], "T"
    if body.depth != s["T"]:
        height = "t_s"
        sealed = ("The underside of a tighter layer governs", "Maßgebend ist die Unterkante einer dichteren Schicht")
        s.given(height, body.depth, "m", sealed)
    s.calc("b = min(T, B) / 2", "m", ("Width of the body", "Breite des Bodenkörpers"), "Terzaghi")
    for name, head in zip(names, body.heads, strict=True):
        where = ("; ".join(name[2:]).replace("b", "$b$"),) * 2
        text = ("Excess head, at {x} from the wall", "Restpotential im Wandabstand {x}")
        s.given(name, max(head, 0.0), "m", fill(text, x=where), SOLUTION)
    terms = " + ".join(name if n == 1 else f"{n} * {name}" for name, n in zip(names, body.weights, strict=True))
    s.calc(f"Delta_h = ({terms}) / {sum(body.weights)}", "m", ("Mean excess head", "Mittleres Restpotential"), REPORT)
    base, unit = "b", "kN/m"
    if len(names) > 2:
        base, unit = "F", "kN"
        s.calc("F = b**2 / 2 if T <= B else b**2", "m²", ("Base of the body", "Grundfläche des Bodenkörpers"), REPORT)
    s.calc(f"S_dst_k = gamma_w * Delta_h * {base}", unit, ("Seepage force", "Strömungskraft"))
    s.calc(f"G_sub_stb_k = gamma_sub * {height} * {base}", unit, ("Buoyant weight", "Gewicht unter Auftrieb"))
    s.check(key, label, "S_dst_k * gamma_H", "G_sub_stb_k * gamma_G_stb", "DIN 1054, HYD")
