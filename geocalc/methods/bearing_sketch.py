"""The section through a footing along side b, with its loads and the failure figure."""

import math

from geocalc.core.figure import Figure, Panel, Point
from geocalc.core.text import Text, fill
from geocalc.methods import ground_sketch
from geocalc.methods.bearing import Mechanism
from geocalc.methods.ground_sketch import metres
from geocalc.methods.loads import Base, LoadCase
from geocalc.methods.soil import Ground


def draw(base: Base, ground: Ground, mechanism: Mechanism) -> Figure:
    """The sketch of the bearing sheet, for the governing case."""
    case, half = mechanism.case, base.b / 2
    outline, rays = failure_figure(base, mechanism)
    reach = [x for x, _ in outline]
    left = min([-half - 0.9 * base.b, *reach]) - 0.1 * base.b
    right = max([half + 0.9 * base.b, *reach, half + min(base.berm, 10 * base.b) + base.b]) + 0.1 * base.b
    depth = base.d + max(1.25 * mechanism.depth, base.b)
    deeper = [layer.top for layer in ground.layers if depth <= layer.top < 2 * depth]
    depth = 1.12 * deeper[0] if deeper else depth
    surface = [(left, 0.0), (min(half + base.berm, right), 0.0), (right, _surface(base, right))]
    depth = max(depth, 0.3 * base.b - surface[-1][1])

    panel = Panel()
    ground_sketch.draw(panel, ground, surface, depth)
    if outline:
        panel.area(outline, "failure")
        for ray in rays:
            panel.line(ray, "failure")
        x = min(outline, key=lambda point: point[1])[0]
        panel.dimension((x, -base.d - mechanism.depth), (x, -base.d), metres("d_s", mechanism.depth))
    size = max(right - left, 2 * depth) / 12
    top = draw_footing(panel, base, size)
    draw_loads(panel, base, case, top, size)
    if base.slope_angle and half + base.berm < right:
        panel.label((right, surface[-1][1]), fill(("$beta$ = {x}°",) * 2, x=base.slope_angle), "e")
        if base.berm:
            panel.dimension((half, size / 3), (half + base.berm, size / 3), metres("s", base.berm))
    title: Text = ("Section along $b$, loads of the case {case}", "Schnitt in Richtung $b$, Lasten des Falls {case}")
    if not mechanism.along_b:
        title = (
            "Section along $b$, loads of the case {case}. Failure figure turned in from side $a$",
            "Schnitt in Richtung $b$, Lasten des Falls {case}. Bruchfigur aus Richtung $a$ eingeklappt",
        )
    return Figure(fill(title, case=case.label), [panel], 78)


def _surface(base: Base, x: float) -> float:
    return -max(x - base.b / 2 - base.berm, 0.0) * math.tan(math.radians(base.slope_angle))


def failure_figure(base: Base, mechanism: Mechanism) -> tuple[list[Point], list[list[Point]]]:
    """The outline of active wedge, log-spiral fan and passive wedge, and the two rays between them.

    It is the figure of a level base, whose deepest point lies `d_s` below it. A slope cuts it off.
    """
    if not mechanism.width:
        return [], []
    case, phi = mechanism.case, math.radians(mechanism.phi)
    push = case.H_G_b + case.H_Q_b or mechanism.eccentricity
    side = 1 if base.slope_angle or push >= 0 else -1
    pole = mechanism.eccentricity + side * mechanism.width / 2
    wedge, passive = math.radians(mechanism.theta_2), math.pi / 4 - phi / 2
    start = math.pi / 2 + phi - wedge
    first = mechanism.width * math.sin(wedge) / math.cos(phi)
    fan = []
    for step in range(25):
        turn = (math.pi - passive - start) * step / 24
        radius = first * math.exp(turn * math.tan(phi))
        fan.append((pole - side * radius * math.cos(start + turn), -base.d - radius * math.sin(start + turn)))
    end = (2 * fan[-1][0] - pole, -base.d)
    outline = [(pole - side * mechanism.width, -base.d), *fan, end]
    rays = [[(pole, -base.d), point] for point in (fan[0], fan[-1])]
    if base.slope_angle:
        outline = _under_ground(base, [*outline, (pole, -base.d)])
        rays = [[ray[0], (ray[1][0], min(ray[1][1], _surface(base, ray[1][0])))] for ray in rays]
    return outline, rays


def _under_ground(base: Base, polygon: list[Point]) -> list[Point]:
    """Shear the slope level, cut the polygon at that level, and shear it back."""
    fall, crest = math.tan(math.radians(base.slope_angle)), base.b / 2 + base.berm
    cut = ground_sketch.clip([(x, y + (x - crest) * fall) for x, y in polygon], -math.inf, 0.0)
    return [(x, y - (x - crest) * fall) for x, y in cut]


def draw_footing(panel: Panel, base: Base, size: float) -> float:
    """Draw a footing whose thickness is not an input, and return the level of its top. `size` scales the marks.

    An inclined base has its higher edge at the depth `d`, and `b` runs along it.
    """
    half = base.b / 2 * math.cos(math.radians(base.inclination))
    rise = half * math.tan(math.radians(base.inclination))
    centre = base.d + rise
    slab, stem = -centre + rise + min(0.25 * base.b, max(base.d / 2, 0.1 * base.b)), 0.12 * base.b
    top = max(slab, 0.0) + size / 4
    right = [(half, -centre + rise), (half, slab), (stem, slab), (stem, top)]
    panel.area([(-half, -centre - rise), *right, (-stem, top), (-stem, slab), (-half, slab)], "concrete")
    level = -centre - 2 * rise - size / 2.2
    panel.dimension((-half, level), (half, level + 2 * rise), metres("b", base.b))
    if base.d:
        panel.dimension((-half - size / 3, -base.d), (-half - size / 3, 0.0), metres("d", base.d))
    return top


def draw_loads(panel: Panel, base: Base, case: LoadCase, top: float, size: float) -> None:
    """Draw the loads of one case that act in the section."""
    force, shear, moment = base.per("kN"), case.H_G_b + case.H_Q_b, case.M_G_b + case.M_Q_b
    text = fill(("$V$ = {x} {unit}",) * 2, x=case.V_G + case.V_Q, unit=force)
    if moment:
        text = fill(("{V};  $M_b$ = {x} {unit}",) * 2, V=text, x=moment, unit=base.per("kNm"))
    x = max(-base.b, min(case.e_b, base.b))
    panel.arrow((x, top + size), (x, top), text)
    if shear:
        side = math.copysign(1, shear)
        head = (-side * 0.12 * base.b, top)
        text = fill(("$H_b$ = {x} {unit}",) * 2, x=shear, unit=force)
        if case.height:
            text = fill(("{H} at $h_H$ = {h}", "{H} bei $h_H$ = {h}"), H=text, h=case.height)
        else:
            text = fill(("{H} at base level", "{H} in Sohlhöhe"), H=text)
        panel.arrow((head[0] - side * size, top), head, text)
