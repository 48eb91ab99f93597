"""The soil profile: layers from the top, groundwater, and values averaged over a depth."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.errors import InputError
from geocalc.core.inputs import Field, Number, Rows, Words
from geocalc.core.text import Text

GAMMA_W = 10.0
"""The unit weight of water in kN/m³."""

TOUCH = 1e-9
"""Depths closer than this, in metres, are the same."""

COLUMNS: dict[str, Number] = {
    column.name: column
    for column in (
        Number("thickness", ("Thickness", "Dicke"), "m", symbol="h", above=0, max=1000, default=None),
        Number("gamma", ("Unit weight", "Wichte"), "kN/m³", min=1, max=35),
        Number("gamma_sub", ("Buoyant unit weight", "Wichte unter Auftrieb"), "kN/m³", above=0, max=25, default=None),
        Number("phi", ("Friction angle", "Reibungswinkel"), "°", min=0, max=50, default=None),
        Number("c", ("Cohesion", "Kohäsion"), "kN/m²", min=0, max=2000, default=0.0),
        Number("c_u", ("Undrained shear strength", "Undränierte Kohäsion"), "kN/m²", above=0, max=2000, default=None),
        Number("E_m", ("Compression modulus", "Zusammendrückungsmodul"), "MN/m²", above=0, max=1e5, default=None),
    )
}
WATER_DEPTH = Number(
    "water_depth",
    ("Depth of the groundwater", "Tiefe des Grundwassers"),
    "m",
    symbol="z_w",
    min=-100,
    max=1000,
    default=None,
    help=("Below the ground surface. Leave it empty in dry ground.", "Unter Gelände. Ohne Grundwasser leer lassen."),
)


def layers(*columns: str | Field) -> Rows:
    """The input `layers`, with name, thickness and unit weights, and then these columns."""
    fields = [COLUMNS[c] if isinstance(c, str) else c for c in ("thickness", "gamma", "gamma_sub", *columns)]
    return Rows(
        "layers",
        ("Soil layers", "Bodenschichten"),
        [Words("name", ("Soil", "Boden")), *fields],
        help=(
            "From the ground surface down. The last layer has no thickness. Characteristic values.",
            "Von der Geländeoberfläche nach unten. Die letzte Schicht hat keine Dicke. Charakteristische Werte.",
        ),
    )


@dataclass(frozen=True, slots=True)
class Layer:
    """A layer, numbered from 1, between two depths. `row` holds its inputs."""

    number: int
    top: float
    bottom: float
    row: Mapping[str, Any]

    def get(self, column: str) -> float | None:
        """A soil value that may be left out."""
        return self.row.get(column)

    def __getitem__(self, column: str) -> float:
        """A soil value that the calculation needs here."""
        value: float | None = self.row.get(column)
        if value is None:
            message = (
                "The calculation needs this value in layer {n}. Enter: {label}.",
                "Die Berechnung braucht diesen Wert in Schicht {n}. Tragen Sie ein: {label}.",
            )
            label = COLUMNS[column].label if column in COLUMNS else column
            raise InputError.at(f"layers.{self.number}.{column}", message, n=self.number, label=label)
        return value


class Slice(NamedTuple):
    """A stretch of one layer that lies wholly above or wholly under water."""

    layer: Layer
    top: float
    bottom: float
    wet: bool

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def weight_column(self) -> str:
        return "gamma_sub" if self.wet else "gamma"

    @property
    def weight(self) -> float:
        """The effective unit weight."""
        return self.layer[self.weight_column]


@dataclass(frozen=True, slots=True)
class Ground:
    """Layers and the depth of the water table, which is infinite in dry ground."""

    layers: tuple[Layer, ...]
    water: float = math.inf

    @classmethod
    def of(cls, s: Calculation) -> "Ground":
        """The ground that the inputs `layers` and `water_depth` describe."""
        return cls.from_rows(s.inputs.layers, s.inputs.get("water_depth"))

    @classmethod
    def from_rows(cls, rows: Sequence[Mapping[str, Any]], water_depth: float | None = None) -> "Ground":
        """The ground of validated rows."""
        built, top = [], 0.0
        for number, row in enumerate(rows, 1):
            _check_row(number, row, last=number == len(rows))
            bottom = math.inf if number == len(rows) else round(top + row["thickness"], 9)
            built.append(Layer(number, top, bottom, row))
            top = bottom
        return cls(tuple(built), math.inf if water_depth is None else water_depth)

    def with_water(self, depth: float) -> "Ground":
        """The same layers with another water table."""
        return replace(self, water=depth)

    def at(self, depth: float) -> Layer:
        """The layer just below a depth."""
        return next(layer for layer in self.layers if layer.bottom > depth + TOUCH)

    def slices(self, top: float, bottom: float, by_water: bool = True) -> Iterator[Slice]:
        """The ground between two depths, cut at each layer boundary and at the water table."""
        for layer in self.layers:
            upper, lower = max(top, layer.top), min(bottom, layer.bottom)
            if lower - upper <= TOUCH:
                continue
            if by_water and upper + TOUCH < self.water < lower - TOUCH:
                yield Slice(layer, upper, self.water, False)
                upper = self.water
            yield Slice(layer, upper, lower, upper + TOUCH >= self.water)

    def undrained_below(self, depth: float) -> bool:
        """Whether any soil below a depth has an undrained strength."""
        return any(layer.get("c_u") for layer in self.layers if layer.bottom > depth)

    def effective_stress(self, depth: float) -> float:
        """The effective vertical stress from the soil's own weight."""
        return sum(part.weight * part.height for part in self.slices(0, depth))

    def water_pressure(self, depth: float) -> float:
        """The hydrostatic pressure."""
        return GAMMA_W * max(depth - self.water, 0.0)


def _check_row(number: int, row: Mapping[str, Any], last: bool) -> None:
    thickness, buoyant = row.get("thickness"), row.get("gamma_sub")
    if last and thickness is not None:
        message = (
            "The last layer goes on downwards, but it has a thickness of {h} m. Remove that, or add the layer below.",
            "Die letzte Schicht reicht beliebig tief, hat aber die Dicke {h} m. Löschen Sie diese oder ergänzen Sie "
            "die Schicht darunter.",
        )
        raise InputError.at(f"layers.{number}.thickness", message, h=thickness)
    if not last and thickness is None:
        message = (
            "Only the last layer has no thickness. Enter that of layer {n}.",
            "Nur die letzte Schicht hat keine Dicke. Tragen Sie die der Schicht {n} ein.",
        )
        raise InputError.at(f"layers.{number}.thickness", message, n=number)
    if buoyant is not None and buoyant >= row["gamma"]:
        message = (
            "{sub} kN/m³ is not below the unit weight of {gamma} kN/m³. Enter the saturated weight less 10 kN/m³.",
            "{sub} kN/m³ liegt nicht unter der Wichte {gamma} kN/m³. Geben Sie die gesättigte Wichte abzüglich "
            "10 kN/m³ ein.",
        )
        raise InputError.at(f"layers.{number}.gamma_sub", message, sub=buoyant, gamma=row["gamma"])


def declare(s: Calculation, layer: Layer, column: str) -> str:
    """Name a layer's value for formulas, as in `phi_2`, and return that name."""
    name = f"{column}_{layer.number}"
    s.let(name, layer[column], COLUMNS[column].unit)
    return name


def mean(s: Calculation, name: str, column: str, slices: Sequence[Slice], label: Text, ref: Text = "") -> float:
    """Show the mean of a soil value, weighted by thickness. The column "weight" is the effective unit weight."""
    part = s.part()
    names = [declare(part, one.layer, one.weight_column if column == "weight" else column) for one in slices]
    unit = part.unit(names[0])
    if len({part[value] for value in names}) == 1:
        text = names[0]
    else:
        heights = [f"Delta_z_{n}" for n in range(1, len(slices) + 1)]
        for height, one in zip(heights, slices, strict=True):
            part.let(height, one.height, "m")
        products = " + ".join(f"{height} * {value}" for height, value in zip(heights, names, strict=True))
        text = f"({products}) / ({' + '.join(heights)})"
    return s.let(name, part.calc(f"{name} = {text}", unit, label, ref), unit, label)
