"""The inputs that describe a pit, its aquifer and its wall."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Choice, Number, Rows, Words
from geocalc.methods import soil
from geocalc.methods.heave.body import POSITIONS

METHOD = Choice(
    "method",
    ("Method", "Verfahren"),
    {
        "formula": ("design formula of Aulbach", "Bemessungsformel nach Aulbach"),
        "seepage": ("seepage calculation", "Strömungsberechnung"),
    },
    default="formula",
)
EDITION = Choice(
    "edition",
    ("Edition of the partial factors", "Ausgabe der Teilsicherheitsbeiwerte"),
    {"2015": "DIN 1054/A2:2015-11", "2010": "DIN 1054:2010-12"},
    default="2015",
)
GEOMETRY = [
    Number("H", ("Difference in water level", "Wasserspiegeldifferenz"), "m", min=0.05, max=100),
    Number("B", ("Clear width", "Lichte Breite"), "m", min=0.1, max=1000),
    Number(
        "L",
        ("Clear length", "Lichte Länge"),
        "m",
        min=0.1,
        max=5000,
        default=None,
        help=("Leave it empty for the plane case alone.", "Leer lassen, um nur den ebenen Fall zu rechnen."),
    ),
    Number(
        "T",
        ("Embedment below the floor", "Einbindetiefe unter der Sohle"),
        "m",
        min=0.01,
        max=200,
        default=None,
        help=("Leave it empty to take the required one.", "Leer lassen, um die erforderliche anzusetzen."),
    ),
    Number(
        "wall_thickness",
        ("Thickness of the wall", "Wanddicke"),
        "m",
        symbol="d_w",
        min=0,
        max=5,
        default=None,
        help=("0 for sheet piles. Left empty, it is 0.05·H.", "0 für Spundwände. Ohne Angabe gilt 0,05·H."),
    ),
]
_K = ("Horizontal permeability", "Waagerechte Durchlässigkeit")
_RATIO = ("Vertical to horizontal permeability", "Senkrechte zu waagerechter Durchlässigkeit")
GROUND = [
    Number("S", ("Aquifer below the floor", "Grundwasserleiter unter der Sohle"), "m", min=0.1, max=1000),
    Number(
        "soil_height",
        ("Saturated soil outside, above the floor", "Gesättigter Boden außen, über der Sohle"),
        "m",
        symbol="h_s",
        min=0,
        max=100,
        default=None,
        help=(
            "Left empty, it is H. It is less in open water, and more where the pit is partly flooded.",
            "Ohne Angabe gilt H. Im offenen Wasser ist die Höhe kleiner, bei teils gefluteter Baugrube größer.",
        ),
    ),
    Number(
        "gamma_sub",
        ("Buoyant unit weight below the floor", "Wichte unter Auftrieb unter der Sohle"),
        "kN/m³",
        min=1,
        max=15,
        help=("In layered ground, the lowest.", "Bei geschichtetem Baugrund die kleinste."),
    ),
    Number(
        "k",
        _K,
        "m/s",
        min=1e-11,
        max=1,
        default=None,
        when={"method": "seepage"},
        help=("Only the inflow depends on it.", "Nur der Zufluss hängt davon ab."),
    ),
    Number("kv_kh", _RATIO, symbol="kappa", min=0.01, max=1, default=1.0),
    Rows(
        "layers",
        ("Layers that differ in permeability", "Schichten verschiedener Durchlässigkeit"),
        [
            Words("name", ("Soil", "Boden")),
            Number("thickness", ("Thickness", "Dicke"), "m", symbol="h", min=0.01, max=1000, default=None),
            Number("k", _K, "m/s", min=1e-11, max=1),
            Number("kv_kh", _RATIO, symbol="kappa", min=0.01, max=1, default=None),
        ],
        default=None,
        max_rows=12,
        help=(
            "From the top of the saturated soil outside, down. The last layer has no thickness.",
            "Von der Oberkante des gesättigten Bodens außen nach unten. Die letzte Schicht hat keine Dicke.",
        ),
    ),
]


class Stratum(NamedTuple):
    """Soil down to a level above the floor. `k` is 1 where none is given."""

    bottom: float
    k: float
    ratio: float
    name: str = ""


@dataclass(frozen=True)
class Pit:
    """The inputs, with B ≤ L and those left out filled in."""

    H: float
    B: float
    L: float | None
    S: float
    T: float | None
    thickness: float
    soil_height: float
    strata: tuple[Stratum, ...]

    @property
    def positions(self) -> list[str]:
        """Where the wall is verified."""
        return list(POSITIONS) if self.L else ["plane"]

    @classmethod
    def of(cls, s: Calculation) -> "Pit":
        """Read and check the inputs."""
        H, B, L, S, T = (s.inputs[name] for name in "HBLST")
        if L is not None and B > L:
            B, L = s.let("B", L, "m"), s.let("L", B, "m")
            note = (
                "The width is the shorter side, so $B$ = {B} m and $L$ = {L} m from here on.",
                "Die Breite ist die kürzere Seite; im Folgenden gilt $B$ = {B} m und $L$ = {L} m.",
            )
            s.note(note, B=B, L=L)
        if T is not None and T >= S:
            message = (
                "At {T} m the wall reaches the aquitard (S = {S} m), so no water flows round it. Enter less, or verify "
                "the aquitard against uplift instead.",
                "Mit {T} m bindet die Wand in den Stauer ein (S = {S} m) und wird nicht umströmt. Geben Sie weniger "
                "ein oder weisen Sie den Stauer gegen Aufschwimmen nach.",
            )
            s.refuse("T", message, T=T, S=S)
        thickness = 0.05 * H if s.inputs.wall_thickness is None else s.inputs.wall_thickness
        if s.inputs.wall_thickness is None:
            remark = (
                "No wall thickness was given, so it is 0.05·$H$. Sheet piles need 7 to 16 % more depth: enter 0.",
                "Ohne Angabe gilt die Wanddicke 0,05·$H$. Spundwände brauchen 7 bis 16 % mehr Tiefe: Geben Sie 0 ein.",
            )
            s.remark(remark)
        top = H if s.inputs.soil_height is None else s.inputs.soil_height
        return cls(H, B, L, S, T, thickness, top, _strata(s, top, S))


def _strata(s: Calculation, top: float, S: float) -> tuple[Stratum, ...]:
    if not s.inputs.layers:
        return (Stratum(-math.inf, s.inputs.k or 1.0, s.inputs.kv_kh),)
    layers = soil.Ground.from_rows(s.inputs.layers).layers
    if (outside := next((layer for layer in layers if layer.top - top >= S - soil.TOUCH), None)) is not None:
        message = (
            "This layer starts below the aquifer's base, S = {S} m under the floor. Remove it, or raise S.",
            "Diese Schicht beginnt unter dem Stauer, S = {S} m unter der Sohle. Löschen Sie sie oder erhöhen Sie S.",
        )
        s.refuse(f"layers.{outside.number}.k", message, S=S)
    return tuple(
        Stratum(round(top - layer.bottom, 9), layer["k"], layer.get("kv_kh") or s.inputs.kv_kh, layer.row["name"])
        for layer in layers
    )
