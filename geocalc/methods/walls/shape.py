"""The section of a retaining wall. x runs from the toe into the backfill, and y up from the base."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.figure import Point
from geocalc.core.inputs import Field, Number
from geocalc.methods.earth import fields
from geocalc.methods.earth.sides import floor_of
from geocalc.methods.soil import TOUCH

_WIDTH = Number("b", ("Width of the base", "Sohlbreite"), "m", min=0.2, max=100)
_TOE = Number("toe", ("Length of the toe", "Länge des vorderen Sporns"), "m", symbol="l_t", min=0, max=100, default=0.0)
_BASE = Number("base_thickness", ("Thickness of the base", "Dicke der Sohle"), "m", symbol="h_b", min=0.05, max=100)
_WEIGHT = Number(
    "gamma_concrete", ("Unit weight of the wall", "Wichte der Wand"), "kN/m³", symbol="gamma_B", min=12, max=35
)

GRAVITY: list[Field] = [
    fields.HEIGHT,
    _WIDTH,
    Number("top_width", ("Width at the top", "Kronenbreite"), "m", symbol="b_s", min=0.05, max=100),
    _TOE,
    replace(_BASE, min=0, default=0.0),
    fields.EMBEDMENT,
    replace(_WEIGHT, default=24.0),
]
CANTILEVER: list[Field] = [
    fields.HEIGHT,
    _WIDTH,
    Number("stem_thickness", ("Thickness of the stem", "Dicke der Wand"), "m", symbol="b_s", min=0.05, max=100),
    _TOE,
    _BASE,
    fields.EMBEDMENT,
    replace(_WEIGHT, default=25.0),
]


@dataclass(frozen=True)
class Wall:
    """A base slab, and on it a stem whose back is vertical at x = `back` and whose front runs from `toe` to the top."""

    H: float
    b: float
    d: float
    toe: float
    top_width: float
    base_thickness: float
    back: float
    gamma: float

    @classmethod
    def gravity(cls, s: Calculation) -> "Wall":
        """The wall of the inputs `GRAVITY`."""
        if s.inputs.toe and not s.inputs.base_thickness:
            message = (
                "A toe needs a base slab. Enter its thickness.",
                "Ein Sporn braucht eine Sohldicke. Tragen Sie sie ein.",
            )
            s.refuse("base_thickness", message)
        return cls._of(s, "top_width", s.inputs.b)

    @classmethod
    def cantilever(cls, s: Calculation) -> "Wall":
        """The wall of the inputs `CANTILEVER`."""
        return cls._of(s, "stem_thickness", min(s.inputs.toe + s.inputs.stem_thickness, s.inputs.b))

    @classmethod
    def _of(cls, s: Calculation, width: str, back: float) -> "Wall":
        given = s.inputs
        floor_of(s)
        if given.toe + given[width] > given.b + TOUCH:
            message = (
                "{b} m is less than toe and wall together, {least} m. Widen the base or shorten the toe.",
                "{b} m ist weniger als Sporn und Wand zusammen, {least} m. Verbreitern Sie die Sohle oder kürzen Sie "
                "den Sporn.",
            )
            s.refuse("b", message, b=given.b, least=given.toe + given[width])
        if given.base_thickness > given.H - 0.05:
            message = (
                "{h} m leaves no wall within the height of {H} m. Enter a thinner base.",
                "{h} m lässt von der Höhe {H} m keine Wand übrig. Geben Sie eine dünnere Sohle ein.",
            )
            s.refuse("base_thickness", message, h=given.base_thickness, H=given.H)
        return cls(given.H, given.b, given.d, given.toe, given[width], given.base_thickness, back, given.gamma_concrete)

    @property
    def floor(self) -> float:
        """The depth of the ground in front."""
        return round(self.H - self.d, 9)

    @property
    def stem(self) -> float:
        """The height above the base slab."""
        return round(self.H - self.base_thickness, 9)

    @property
    def heel(self) -> float:
        return round(self.b - self.back, 9)

    @property
    def batter(self) -> float:
        """How far the front leans back over the height of the stem."""
        return round(self.back - self.top_width - self.toe, 9)

    def face(self, y: float) -> float:
        """The x of the front at a height."""
        return 0.0 if y < self.base_thickness else self.toe + self.batter * (y - self.base_thickness) / self.stem

    def outline(self) -> list[Point]:
        """The corners, with y = 0 at the top of the wall as in drawings of the ground."""
        front = [(0.0, -self.H), (0.0, -self.stem), (self.toe, -self.stem), (self.back - self.top_width, 0.0)]
        rear = [(self.back, -self.stem), (self.b, -self.stem)] if self.heel else []
        return list(dict.fromkeys([*front, (self.back, 0.0), *rear, (self.b, -self.H)]))


class Slab(NamedTuple):
    """A relieving slab whose top lies at `depth`. Of its `length`, `seat` rests in the wall."""

    depth: float
    thickness: float
    length: float
    seat: float

    @property
    def underside(self) -> float:
        return round(self.depth + self.thickness, 9)

    @property
    def free(self) -> float:
        """The length behind the wall."""
        return self.length - self.seat
