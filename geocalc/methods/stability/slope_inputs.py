"""The inputs of a slope."""

from dataclasses import replace

from geocalc.core.inputs import Choice, Field, Flag, Number, Rows
from geocalc.methods import soil
from geocalc.methods.stability import kinematic

_FINITE = {"method": ("bishop", "kem")}
_SIMPLE = {"geometry": "simple"}
_BISHOP = {"method": "bishop"}
_XY = [
    Number("x", ("Distance", "Abstand"), "m", min=-1e4, max=1e4),
    Number("y", ("Level", "Höhe"), "m", min=-1e4, max=1e4),
]

METHOD = Choice(
    "method",
    ("Method", "Verfahren"),
    {
        "bishop": ("Slip circles (Bishop)", "Gleitkreise (Bishop)"),
        "kem": ("Kinematic elements", "Kinematische Elemente"),
        "infinite": ("Infinite slope", "Unendlich lange Böschung"),
    },
    default="bishop",
)
HEIGHT = Number("H", ("Height of the slope", "Böschungshöhe"), "m", min=0.1, max=1000)
ANGLE = Number("slope_angle", ("Angle of the slope", "Böschungswinkel"), "°", symbol="beta", min=1, max=90)
GEOMETRY: list[Field] = [
    Choice(
        "geometry",
        ("Ground line", "Geländelinie"),
        {"simple": ("by height and angle", "aus Höhe und Winkel"), "points": ("by points", "aus Punkten")},
        default="simple",
        help=(
            "A simple slope has its toe at $x$ = $y$ = 0 and rises to the right.",
            "Eine einfache Böschung hat ihren Fuß bei $x$ = $y$ = 0 und steigt nach rechts an.",
        ),
    ),
    replace(HEIGHT, when=_FINITE | _SIMPLE),
    replace(ANGLE, when=_SIMPLE),
    Rows(
        "ground_points",
        ("Points of the ground line", "Geländepunkte"),
        _XY,
        max_rows=40,
        when={"geometry": "points"},
        help=(
            "From left to right; level beyond the ends. Layers and depths count from the highest point.",
            "Von links nach rechts, außerhalb waagerecht. Schichten und Tiefen zählen ab dem höchsten Punkt.",
        ),
    ),
]
WATER: list[Field] = [
    replace(
        soil.WATER_DEPTH,
        min=0,
        help=(
            "Below the crest. Where the ground is lower, the water table follows its surface.",
            "Unter der Böschungskrone. Wo das Gelände tiefer liegt, folgt der Wasserspiegel der Oberfläche.",
        ),
    ),
    Number(
        "free_water_level",
        ("Level of free water", "Höhe des Außenwassers"),
        "m",
        symbol="y_w",
        min=-1e4,
        max=1e4,
        default=None,
        when=_FINITE,
        help=(
            "As $y$. It covers all lower ground, and the groundwater stands at least as high.",
            "Als $y$. Es bedeckt alles tiefere Gelände; das Grundwasser steht mindestens ebenso hoch.",
        ),
    ),
    Rows(
        "water_points",
        ("Points of the water line", "Punkte der Wasserlinie"),
        _XY,
        max_rows=20,
        default=None,
        when=_FINITE,
        help=(
            "From left to right; level beyond the ends. Above the ground it is free water.",
            "Von links nach rechts, außerhalb waagerecht. Über dem Gelände ist sie freies Wasser.",
        ),
    ),
    Number(
        "r_u",
        ("Pore pressure ratio", "Porenwasserdruckbeiwert"),
        min=0,
        max=0.9,
        default=0.0,
        help=("Pore pressure over the weight of the soil above.", "Porenwasserdruck durch Bodenauflast."),
    ),
]
LOADS: list[Field] = [
    Number(
        "surcharge_G",
        ("Permanent surcharge", "Ständige Flächenlast"),
        "kN/m²",
        symbol="p_G",
        min=0,
        max=5000,
        default=0.0,
        when=_SIMPLE,
        help=(
            "Behind the crest, or all over an infinite slope.",
            "Hinter der Krone oder auf der ganzen unendlich langen Böschung.",
        ),
    ),
    Number(
        "surcharge_Q",
        ("Variable surcharge", "Veränderliche Flächenlast"),
        "kN/m²",
        symbol="p_Q",
        min=0,
        max=5000,
        default=0.0,
        when=_SIMPLE,
    ),
    Number(
        "surcharge_distance",
        ("Surcharge: distance from the crest", "Flächenlast: Abstand von der Krone"),
        "m",
        symbol="a_p",
        min=0,
        max=1000,
        default=0.0,
        when=_FINITE | _SIMPLE,
    ),
    Rows(
        "strips",
        ("Strip loads", "Streifenlasten"),
        [
            Number("x", ("Left edge", "Linker Rand"), "m", min=-1e4, max=1e4),
            Number("width", ("Width", "Breite"), "m", symbol="b_q", min=0.1, max=1e4),
            Number("load_G", ("Permanent", "Ständig"), "kN/m²", symbol="p_G", min=0, max=5000, default=0.0),
            Number("load_Q", ("Variable", "Veränderlich"), "kN/m²", symbol="p_Q", min=0, max=5000, default=0.0),
        ],
        max_rows=10,
        default=None,
        when=_FINITE,
    ),
]
_ONE_CIRCLE = ("Leave all three empty for a search.", "Für eine Suche alle drei Felder leer lassen.")
MECHANISM: list[Field] = [
    Number(
        "circle_x",
        ("Given circle: centre", "Vorgegebener Kreis: Mittelpunkt"),
        "m",
        symbol="x_M",
        min=-1e4,
        max=1e4,
        default=None,
        when=_BISHOP,
        help=_ONE_CIRCLE,
    ),
    Number(
        "circle_y",
        ("Given circle: level of the centre", "Vorgegebener Kreis: Höhe des Mittelpunkts"),
        "m",
        symbol="y_M",
        min=-1e4,
        max=1e4,
        default=None,
        when=_BISHOP,
    ),
    Number(
        "circle_radius",
        ("Given circle: radius", "Vorgegebener Kreis: Radius"),
        "m",
        symbol="r",
        min=0.1,
        max=1e4,
        default=None,
        when=_BISHOP,
    ),
    kinematic.count(5, 1, 12, {"method": "kem"}),
    Number(
        "crack_depth",
        ("Depth of a tension crack", "Tiefe eines Zugrisses"),
        "m",
        symbol="h_c",
        min=0,
        max=100,
        default=0.0,
        when=_FINITE,
    ),
    Flag("crack_filled", ("The crack is full of water", "Der Riss ist mit Wasser gefüllt"), when=_FINITE),
    Number(
        "slip_depth",
        ("Depth of the lowest slip plane", "Tiefe der untersten Gleitfläche"),
        "m",
        symbol="z_s",
        min=0.01,
        max=1000,
        default=None,
        when={"method": "infinite"},
        help=(
            "Measured vertically. Needed with cohesion, water, loads or several layers.",
            "Lotrecht gemessen. Nötig bei Kohäsion, Wasser, Auflasten oder mehreren Schichten.",
        ),
    ),
]
