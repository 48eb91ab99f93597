"""Figures as plain data. A method says what to draw; `views.figures` draws it.

Styles of lines: `outline`, `thin`, `dashed`, `ground`, `water`, `failure`, `load`, `anchor`, `series1` to `series6`.
Styles of areas: `concrete`, `steel`, `water`, `failure`, `load`, `pressure`, `passive`, `zone`, `blank`, and
`soil1`, `soil2` and so on. Shapes are painted in the order in which they are added.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from geocalc.core.text import Text

Point: TypeAlias = tuple[float, float]


def _points(points: Iterable[Sequence[float]]) -> list[list[float]]:
    return [[float(x), float(y)] for x, y in points]


@dataclass(slots=True)
class Panel:
    """One picture. Without axis labels it is a drawing, to scale, with y upwards and a bar in `scale_unit`.

    With them it is a chart; `downwards` turns its y axis, and `equal` keeps it to scale. `width` is its share of the
    figure, relative to the other panels.
    """

    title: Text = ""
    x_label: Text = ""
    y_label: Text = ""
    downwards: bool = False
    equal: bool = False
    log_x: bool = False
    width: float = 1.0
    scale_unit: str = "m"
    shapes: list[dict[str, Any]] = field(default_factory=list)

    def line(self, points: Iterable[Sequence[float]], style: str = "outline", legend: Text = "") -> None:
        """A line through the points."""
        self.shapes.append({"shape": "line", "points": _points(points), "style": style, "text": legend})

    def area(self, points: Iterable[Sequence[float]], style: str, legend: Text = "") -> None:
        """A filled polygon."""
        self.shapes.append({"shape": "area", "points": _points(points), "style": style, "text": legend})

    def dots(self, points: Iterable[Sequence[float]], style: str = "outline", legend: Text = "") -> None:
        """A marker at each point, in the colour of a line style."""
        self.shapes.append({"shape": "dots", "points": _points(points), "style": style, "text": legend})

    def label(self, at: Point, text: Text, side: str = "c", style: str = "outline") -> None:
        """Text beside a point. `side` is where the text lies: c, n, ne, e, se, s, sw, w or nw."""
        self.shapes.append({"shape": "label", "points": _points([at]), "style": style, "text": text, "side": side})

    def arrow(self, tail: Point, head: Point, text: Text = "", style: str = "load") -> None:
        """An arrow, with its text behind the tail."""
        self.shapes.append({"shape": "arrow", "points": _points([tail, head]), "style": style, "text": text})

    def dimension(self, start: Point, end: Point, text: Text) -> None:
        """A dimension line, with its text above it, or to its left."""
        self.shapes.append({"shape": "dimension", "points": _points([start, end]), "style": "thin", "text": text})

    def water_level(self, left: float, right: float, y: float, text: Text = "") -> None:
        """A water table with its triangle."""
        points = _points([(left, y), (right, y)])
        self.shapes.append({"shape": "water_level", "points": points, "style": "water", "text": text})

    def contours(
        self,
        xs: Iterable[float],
        ys: Iterable[float],
        values: Iterable[Iterable[float | None]],
        levels: Iterable[float],
        style: str = "water",
    ) -> None:
        """Labelled contour lines of `values[row of y][column of x]`. None leaves a gap."""
        grid = [[None if value is None else float(f"{value:.5g}") for value in row] for row in values]
        axes = {"xs": [float(x) for x in xs], "ys": [float(y) for y in ys], "levels": [float(v) for v in levels]}
        self.shapes.append({"shape": "contours", "points": [], "style": style, "text": "", "values": grid, **axes})


@dataclass(slots=True)
class Figure:
    """Panels side by side, as wide as the page and `height` millimetres high."""

    title: Text
    panels: list[Panel]
    height: float = 80.0
