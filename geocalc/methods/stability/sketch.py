"""Draws a section with its slip circle or its kinematic elements."""

from collections.abc import Iterable, Sequence

import numpy as np

from geocalc.core.figure import Figure, Panel, Point
from geocalc.core.text import Text, fill
from geocalc.methods import ground_sketch
from geocalc.methods.stability.site import Site, Strip
from geocalc.solvers.bishop import Arcs, Slices
from geocalc.solvers.kem.chain import State


def points(values: Iterable[complex], side: int = 1) -> list[Point]:
    """Points x + iy as pairs, mirrored where `side` is −1."""
    return [(side * float(z.real), float(z.imag)) for z in values]


def _level(line: Sequence[Point], x: float) -> float:
    return float(np.interp(x, [point[0] for point in line], [point[1] for point in line]))


def _between(line: Sequence[Point], left: float, right: float) -> list[Point]:
    inner = [point for point in line if left < point[0] < right]
    return [(left, _level(line, left + 1e-9)), *inner, (right, _level(line, right - 1e-9))]


def scene(site: Site, slip_line: Sequence[Point]) -> Panel:
    """Ground, water, wall and loads around a slip line."""
    shown = [*slip_line, *site.body, *(anchor.end for anchor in site.anchors), *([] if site.body else site.surface)]
    xs, ys = zip(*shown, strict=True)
    size = max(max(xs) - min(xs), max(ys) - min(ys))
    left, right = min(xs) - 0.12 * size, max(xs) + 0.12 * size
    panel, surface = Panel(), _between(site.surface, left, right)
    bottom = min(*ys, *(y for _, y in surface)) - 0.08 * size
    water = [(x, max(y, bottom)) for x, y in _between(site.water_line, left, right)] if site.water_line else []
    if any(y > _level(surface, x) for x, y in water) or (water and any(_level(water, x) > y for x, y in surface)):
        at = sorted({x + d for x, _ in [*water, *surface] for d in (-1e-6, 1e-6)} | {*np.linspace(left, right, 200)})
        top = [(x, max(_level(water, x), _level(surface, x))) for x in at]
        panel.area([*top, *reversed(surface)], "water")
    _layers(panel, site, surface, bottom)
    if any(y > bottom for _, y in water):
        panel.line(water, "water", ("Water line", "Wasserlinie"))
    if len({x for x, _ in site.body}) > 1:
        panel.area(site.body, "concrete")
    elif site.body:
        (x, low), (_, high), half = min(site.body), max(site.body), 0.004 * size
        panel.area([(x - half, low), (x + half, low), (x + half, high), (x - half, high)], "steel")
    for anchor in site.anchors:
        head, end = complex(*anchor.head), complex(*anchor.end)
        along = (end - head) / abs(end - head)
        start, across = end - anchor.bond_length * along, 0.006j * size * along
        panel.line([anchor.head, anchor.end], "anchor")
        panel.area(points([start - across, end - across, end + across, start + across]), "steel")
    add_strips(panel, site.strips, surface, size)
    for force in site.forces:
        if push := complex(force.horizontal, -force.vertical):
            tail = complex(force.x, force.y) - 0.08 * size * push / abs(push)
            panel.arrow((tail.real, tail.imag), (force.x, force.y))
    return panel


def _layers(panel: Panel, site: Site, surface: Sequence[Point], bottom: float) -> None:
    """The layers, with the level of each boundary."""
    outline = [*surface, (surface[-1][0], bottom), (surface[0][0], bottom)]
    edge, side = (surface[-1], "e") if surface[-1][1] >= surface[0][1] else (surface[0], "w")
    for layer in site.ground.layers:
        low, high = max(site.top - layer.bottom, bottom), site.top - layer.top if layer.number > 1 else np.inf
        if low < high and (part := ground_sketch.clip(outline, low, high)):
            panel.area(part, f"soil{layer.number}", ground_sketch.describe(layer))
            if low > bottom:
                panel.label((edge[0], low), ground_sketch.metres("y", low), side, "thin")
    panel.line(surface, "ground")


def add_strips(
    panel: Panel, strips: Sequence[Strip], surface: Sequence[Point], size: float, symbol: str = "p_G"
) -> None:
    """Surcharges, stacked where they overlap. `size` is that of the drawing, `symbol` that of a permanent load."""
    drawn: list[tuple[float, float, int]] = []
    for strip in strips:
        left, right = max(strip.left, surface[0][0]), min(strip.right, surface[-1][0])
        if left >= right or not (strip.permanent or strip.variable):
            continue
        tier = max((n + 1 for a, b, n in drawn if a < right and left < b), default=0)
        drawn.append((left, right, tier))
        base = [(x, y + 0.08 * size * tier) for x, y in _between(surface, left, right)]
        panel.area([*base, *((x, y + 0.035 * size) for x, y in reversed(base))], "load")
        middle = (left + right) / 2
        parts = f"${symbol}$ = {{g}}; " * bool(strip.permanent) + "$p_Q$ = {q}" * bool(strip.variable)
        text = fill((parts.rstrip("; "),) * 2, g=float(strip.permanent), q=float(strip.variable))
        panel.label((middle, _level(base, middle) + 0.035 * size), text, "n", "load")


def mark(panel: Panel, name: str, at: Point, side: str) -> None:
    """A point with its coordinates."""
    text: Text = fill((name + "({x}; {y})",) * 2, x=round(at[0], 2) + 0.0, y=round(at[1], 2) + 0.0)
    panel.dots([at], "failure")
    panel.label(at, text, side, "failure")


def circle(site: Site, arc: Arcs, slices: Slices, side: int) -> Figure:
    """The section with a circle and its slices."""
    centre, leaves, enters = (complex(values[0]) for values in (arc.centre, arc.exit, arc.entry))
    radius = float(arc.radius[0])
    turn = np.linspace(np.angle(1j * (leaves - centre)), np.angle(1j * (enters - centre)), 60)
    line = points([*(centre - 1j * radius * np.exp(1j * turn)), enters + 1j * site.crack], side)
    panel = scene(site, line)
    for x in (slices.x + slices.width / 2)[slices.width > 1e-7][:-1]:
        at = side * (centre.real + float(x))
        panel.line([(at, centre.imag - max(radius**2 - x * x, 0) ** 0.5), (at, _level(site.surface, at))], "thin")
    panel.line(line, "failure", ("Slip circle", "Gleitkreis"))
    if radius < 1.5 * abs(enters - leaves):
        panel.line(points([leaves, centre], side), "dashed")
        mark(panel, "M ", points([centre], side)[0], "n")
    mark(panel, "", line[0], "nw" if side > 0 else "ne")
    mark(panel, "", line[-1], "se" if side > 0 else "sw")
    return Figure(("Governing slip circle", "Maßgebender Gleitkreis"), [panel], 90.0)


def slip_line(state: State, side: int) -> list[Point]:
    """The outer slip line of a mechanism."""
    return points(state.chain.base[0], side)


def add_elements(panel: Panel, state: State, side: int) -> None:
    """Draw a mechanism's edges, and number its elements."""
    base, tops = state.chain.base[0], state.chain.tops[0]
    for low, high in zip(base[1:-1], tops[1:-1], strict=True):
        panel.line(points([low, high], side), "outline")
    panel.line(slip_line(state, side), "failure", ("Slip line", "Gleitlinie"))
    middles = 0.7 * (base[1:] + base[:-1]) / 2 + 0.3 * (tops[1:] + tops[:-1]) / 2
    middles[0] = (base[0] + base[1] + tops[1]) / 3
    for number, at in enumerate(points(middles, side), 1):
        panel.label(at, str(number))


def elements(site: Site, state: State, side: int) -> Figure:
    """The section with a chain of elements."""
    line = slip_line(state, side)
    top = points(state.chain.tops[0, -1:], side)[0]
    panel = scene(site, [*line, top])
    add_elements(panel, state, side)
    if site.crack:
        panel.line([line[-1], top], "failure")
    mark(panel, "", line[0], "nw" if side > 0 else "ne")
    mark(panel, "", top, "se" if side > 0 else "sw")
    return Figure(("Governing mechanism", "Maßgebender Bruchmechanismus"), [panel], 80.0)
