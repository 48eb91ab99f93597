"""Draws the soil profile that the sketches of all sheets stand in."""

import math
from collections.abc import Sequence

from geocalc.core.figure import Panel, Point
from geocalc.core.text import Text, fill, join
from geocalc.methods.soil import Ground, Layer

_SHOWN = (("gamma", ""), ("gamma_sub", ""), ("phi", "°"), ("c", ""), ("c_u", ""), ("E_m", ""))


def metres(name: str, value: float) -> Text:
    """The text of a dimension line, such as "b = 2.5"."""
    return fill(("${name}$ = {x}",) * 2, name=name, x=float(value))


def clip(polygon: Sequence[Point], low: float, high: float) -> list[Point]:
    """The part of a polygon between two levels."""
    points = list(polygon)
    for level, sign in ((low, 1), (high, -1)):
        kept: list[Point] = []
        for (x1, y1), (x2, y2) in zip(points, points[1:] + points[:1], strict=True):
            inside = sign * (y1 - level) >= 0
            if inside:
                kept.append((x1, y1))
            if inside != (sign * (y2 - level) >= 0):
                kept.append((x1 + (x2 - x1) * (level - y1) / (y2 - y1), level))
        points = kept
    return points


def describe(layer: Layer) -> Text:
    """A layer's number, name and values, for the legend."""
    name = f"{layer.number}  {layer.row.get('name', '')[:30]}".strip()
    values = [fill(("${n}$ = {x}" + unit,) * 2, n=n, x=layer.get(n)) for n, unit in _SHOWN if layer.get(n)]
    return join(":  ", [name, join(";  ", values)])


def draw(
    panel: Panel, ground: Ground, surface: Sequence[Point], depth: float, water: bool = True, stepped: bool = False
) -> None:
    """Fill the ground under `surface`, from left to right, down to `depth`. y = 0 is depth 0, and y points up.

    With `stepped`, a boundary that lies above the ground on the left is labelled on the right.
    """
    left, right = surface[0][0], surface[-1][0]
    body = [*surface, (right, -depth), (left, -depth)]
    for layer in ground.layers:
        if layer.top < depth:
            top = math.inf if layer.number == 1 else -layer.top
            bottom = -min(layer.bottom, depth)
            if points := clip(body, bottom, top):
                panel.area(points, f"soil{layer.number}", describe(layer))
                if layer.bottom < depth:
                    x, side = (right, "e") if stepped and bottom > surface[0][1] else (left, "w")
                    panel.label((x, bottom), fill(("−{z}", "−{z}"), z=layer.bottom), side, "thin")
    panel.line(surface, "ground")
    if water and ground.water < depth:
        panel.water_level(left, right, -ground.water, metres("z_w", ground.water))
