"""The inputs that describe the soil and the loads on both sides of a wall."""

from dataclasses import replace

from geocalc.core.inputs import Choice, Field, Flag, Number, Rows
from geocalc.methods import soil

DELTA_A_RATIO = Number(
    "delta_a_ratio",
    ("Active wall friction $delta_a$/$phi$", "Aktive Wandreibung $delta_a$/$phi$"),
    symbol="r_a",
    min=0,
    max=1,
    default=2 / 3,
    help=("2/3 for a rough wall, 0 for a smooth one.", "2/3 bei rauer Wand, 0 bei glatter Wand."),
)
LAYER_DELTA_A_RATIO = replace(DELTA_A_RATIO, default=None, help="")
"""A column of `layers` that replaces `delta_a_ratio` in one layer."""

DELTA_P_RATIO = Number(
    "delta_p_ratio",
    ("Passive wall friction $delta_p$/$phi$", "Passive Wandreibung $delta_p$/$phi$"),
    symbol="r_p",
    min=-1,
    max=0,
    default=0.0,
    help=("Negative where the soil rises along the wall.", "Negativ, wenn sich der Boden an der Wand hebt."),
)
BACKFILL_ANGLE = Number(
    "backfill_angle",
    ("Slope behind the wall", "Geländeneigung hinter der Wand"),
    "°",
    symbol="beta",
    min=-35,
    below=40,
    default=0.0,
    help=("Positive where the ground rises away from the wall.", "Positiv, wenn das Gelände von der Wand ansteigt."),
)
WALL_ANGLE = Number(
    "wall_angle",
    ("Lean of the wall's back", "Neigung der Wandrückseite"),
    "°",
    symbol="alpha",
    min=-20,
    max=20,
    default=0.0,
    help=(
        "From the vertical. Positive where the soil rests on the wall.",
        "Gegen die Lotrechte. Positiv, wenn der Boden auf der Wand aufliegt.",
    ),
)
FRONT_ANGLE = replace(
    BACKFILL_ANGLE, name="front_angle", label=("Slope in front", "Geländeneigung vor der Wand"), symbol="beta_p"
)
FRONT_WALL_ANGLE = replace(
    WALL_ANGLE,
    name="front_wall_angle",
    label=("Lean of the wall's front", "Neigung der Wandvorderseite"),
    symbol="alpha_p",
)
HEIGHT = Number(
    "H",
    ("Height of the wall", "Wandhöhe"),
    "m",
    min=0.2,
    max=100,
    help=("From the ground behind the wall to its foot.", "Vom Gelände hinter der Wand bis zum Wandfuß."),
)
EMBEDMENT = Number(
    "d",
    ("Embedment", "Einbindetiefe"),
    "m",
    min=0,
    max=100,
    default=0.0,
    help=("From the ground in front of the wall to its foot.", "Vom Gelände vor der Wand bis zum Wandfuß."),
)
GROUND_POINTS = Rows(
    "ground_points",
    ("Broken ground", "Gebrochenes Gelände"),
    [
        Number("x", ("Distance", "Abstand"), "m", min=0.01, max=1000),
        Number("y", ("Height", "Höhe"), "m", min=-100, max=100),
    ],
    default=None,
    max_rows=20,
    help=(
        "Corners of the ground line, from the top of the wall's back. Beyond the last it runs on at $beta$. "
        "The pressure then comes from trial wedges.",
        "Knickpunkte des Geländes, ab Oberkante der Wandrückseite. Hinter dem letzten gilt die Neigung $beta$. "
        "Der Erddruck folgt dann aus der Gleitflächenvariation.",
    ),
)
WATER_DEPTH_FRONT = replace(
    soil.WATER_DEPTH,
    name="water_depth_front",
    label=("Depth of the water in front", "Tiefe des Wassers vor der Wand"),
    symbol="z_w_f",
    min=0,
    help=(
        "Below the ground behind the wall. Empty: as behind the wall, but no higher than the ground in front.",
        "Unter dem Gelände hinter der Wand. Leer: wie hinter der Wand, aber nicht höher als das Gelände davor.",
    ),
)
WATER_DEPTH = replace(soil.WATER_DEPTH, min=0)
METHOD = Choice(
    "pressure_method",
    ("Active pressure from", "Aktiver Erddruck aus"),
    {"closed-form": ("coefficients", "Erddruckbeiwerten"), "wedge": ("trial wedges", "Gleitflächenvariation")},
    default="closed-form",
    help=(
        "Trial wedges follow a slip plane that heavy loads move.",
        "Die Variation erfasst eine Gleitfläche, die sich unter schweren Lasten verlagert.",
    ),
)
MINIMUM = Flag(
    "minimum_pressure",
    ("Minimum earth pressure", "Mindesterddruck"),
    default=True,
    help=("In cohesive layers, at least that of $phi$ = 40°.", "In bindigen Schichten mindestens der für $phi$ = 40°."),
)
KIND = Choice(
    "earth_pressure",
    ("Earth pressure", "Erddruckansatz"),
    {
        "active": ("active", "aktiv"),
        "increased": ("increased active", "erhöht aktiv"),
        "at-rest": ("at rest", "Erdruhedruck"),
    },
    default="active",
)
AT_REST_SHARE = Number(
    "at_rest_share",
    ("Share of the pressure at rest", "Anteil des Erdruhedrucks"),
    symbol="mu",
    min=0,
    max=1,
    default=0.5,
    when={"earth_pressure": "increased"},
    help=("Usually 0.25, 0.5 or 0.75.", "Üblich sind 0,25, 0,5 oder 0,75."),
)


def _pair(name: str, symbol: str, english: str, german: str, unit: str) -> list[Field]:
    return [
        Number(f"{name}_{k}", (f"{english}, {en}", f"{german}, {de}"), unit, symbol=f"{symbol}_{k}", min=0, default=0.0)
        for k, en, de in (("G", "permanent", "ständig"), ("Q", "variable", "veränderlich"))
    ]


_FROM_WALL = ("From the top of the wall's back.", "Ab Oberkante der Wandrückseite.")
SURCHARGES = _pair("surcharge", "p", "Uniform load", "Flächenlast", "kN/m²")
STRIP: list[Field] = [
    *_pair("strip_load", "q", "Strip load", "Streifenlast", "kN/m²"),
    Number(
        "strip_distance",
        ("Distance to the strip", "Abstand der Streifenlast"),
        "m",
        symbol="a_q",
        min=0,
        max=1000,
        default=0.0,
        help=_FROM_WALL,
    ),
    Number(
        "strip_width",
        ("Width of the strip", "Breite der Streifenlast"),
        "m",
        symbol="b_q",
        min=0.01,
        max=1000,
        default=None,
    ),
]
LINE: list[Field] = [
    *_pair("line_load", "P", "Line load", "Linienlast", "kN/m"),
    Number(
        "line_distance",
        ("Distance to the line load", "Abstand der Linienlast"),
        "m",
        symbol="a_P",
        min=0.05,
        max=1000,
        default=None,
        help=_FROM_WALL,
    ),
]
STRIPS = Rows(
    "strips",
    ("Further strip loads", "Weitere Streifenlasten"),
    [
        Number("distance", ("Distance", "Abstand"), "m", symbol="a_q", min=0, max=1000),
        Number("width", ("Width", "Breite"), "m", symbol="b_q", min=0.01, max=1000),
        *_pair("load", "q", "Strip load", "Streifenlast", "kN/m²"),
    ],
    default=None,
    max_rows=10,
)
LOADS: list[Field] = [*SURCHARGES, *STRIP, *LINE, STRIPS]
