"""The inputs that only the complete footing has, or that mean something else there."""

from dataclasses import replace

from geocalc.core.inputs import Field, Flag, Number
from geocalc.methods import bearing, front_resistance, loads, sliding
from geocalc.methods.earth.fields import DELTA_A_RATIO

_COLUMN = (
    "The column or wall takes the place of soil on the footing. Leave it at 0 to ignore that.",
    "Die Stütze oder Wand verdrängt Boden auf dem Fundament. Mit 0 bleibt das außer Ansatz.",
)
GEOMETRY: list[Field] = [
    loads.SHAPE,
    loads.LENGTH,
    loads.WIDTH,
    loads.DEPTH,
    Number(
        "base_thickness",
        ("Thickness of the footing", "Fundamentdicke"),
        "m",
        symbol="h_F",
        min=0.05,
        max=100,
        help=("Soil covers it up to the surface.", "Darüber liegt Boden bis zur Geländeoberfläche."),
    ),
    replace(
        bearing.BASE_INCLINATION,
        help=(
            "The base rises along $b$. $d$ and $h_F$ hold at its higher edge, and $b$ in plan.",
            "Die Sohle steigt in Richtung $b$ an. $d$ und $h_F$ gelten an der höheren Kante, $b$ im Grundriss.",
        ),
    ),
    sliding.PRECAST,
    Number(
        "gamma_concrete",
        ("Unit weight of concrete", "Wichte des Betons"),
        "kN/m³",
        symbol="gamma_B",
        min=10,
        max=50,
        default=25.0,
    ),
    Number(
        "column_a",
        ("Column, along $a$", "Stütze, in Richtung $a$"),
        "m",
        symbol="a_c",
        min=0,
        max=1000,
        default=0.0,
        help=_COLUMN,
        when=loads.PAD,
    ),
    Number(
        "column_b",
        ("Column or wall, along $b$", "Stütze oder Wand, in Richtung $b$"),
        "m",
        symbol="b_c",
        min=0,
        max=1000,
        default=0.0,
        help=_COLUMN,
    ),
    Number(
        "column_height",
        ("Height of column to be weighed", "Mitzurechnende Stützenhöhe"),
        "m",
        symbol="h_c",
        min=0,
        max=1000,
        default=0.0,
        help=(
            "Above the footing. Leave it at 0 where the column load holds the column's own weight.",
            "Über dem Fundament. 0, wenn die Stützenlast das Eigengewicht der Stütze enthält.",
        ),
    ),
]

_HELP = {
    "V_G": (
        "From the column alone. The sheet adds the footing, its cover and the water pressure.",
        "Nur aus der Stütze. Fundament, Überschüttung und Wasserdruck ergänzt das Blatt.",
    ),
    "M_": (
        "At the top of the footing. A positive moment shifts the resultant the way a positive H points.",
        "An der Fundamentoberkante. Ein positives Moment verschiebt die Resultierende in Richtung eines positiven H.",
    ),
    "e_": ("Of the column, from the centre of the footing.", "Der Stütze, von der Fundamentmitte aus."),
}


def _on_column(field: Number) -> Number:
    """A load of the single sheets as a column load, whose symbol gets the index 0."""
    hint = next((text for start, text in _HELP.items() if field.name.startswith(start)), field.help)
    return replace(field, symbol=f"{field.name}_0", help=hint)


LOADS: list[Field] = [
    *(_on_column(f) for f in loads.with_loads_along_strip() if isinstance(f, Number) and f.name != "load_height"),
    *(
        Number(
            f"height_{kind}",
            (f"Height of $H_{kind}_0$ above the footing", f"Höhe von $H_{kind}_0$ über dem Fundament"),
            "m",
            symbol=f"h_{kind}",
            min=0,
            max=1000,
            default=0.0,
        )
        for kind in "GQ"
    ),
    loads.VARIABLE_LOADS,
]
EARTH_PRESSURE: list[Field] = [
    Flag(
        "active",
        ("Active earth pressure on the back", "Aktiver Erddruck auf die Rückseite"),
        default=True,
        help=(
            "It acts with each horizontal load. Without it, the pressures on opposite faces are taken to cancel.",
            "Er wirkt mit jeder Horizontallast. Ohne ihn heben sich die Erddrücke gegenüberliegender Seiten auf.",
        ),
    ),
    DELTA_A_RATIO,
    front_resistance.PASSIVE,
    front_resistance.FRONT_REACTION,
]
