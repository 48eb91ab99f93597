"""The section through a complete footing along side b, with its column loads and the failure figure."""

import math
from dataclasses import replace

from geocalc.core.figure import Figure, Panel
from geocalc.core.text import Text, fill, join
from geocalc.methods import bearing_sketch, ground_sketch
from geocalc.methods.bearing import Mechanism
from geocalc.methods.footing.actions import Actions
from geocalc.methods.ground_sketch import metres
from geocalc.methods.loads import Base, LoadCase
from geocalc.methods.soil import Ground


def draw(actions: Actions, ground: Ground, mechanism: Mechanism | None, height_G: float, height_Q: float) -> Figure:
    """The sketch of the footing sheet. It shows all column loads, whose heights are not to scale."""
    body, plan = actions.body, actions.body.plan
    column = list(actions.columns.values())[-1]
    half, low = plan.b / 2, plan.d + body.drop
    outline, rays = bearing_sketch.failure_figure(replace(plan, d=low), mechanism) if mechanism else ([], [])
    reach = [x for x, _ in outline]
    crest = half + min(plan.berm, 6 * plan.b)
    left, right = min([-1.3 * plan.b, *reach]) - 0.1 * plan.b, max([crest + 0.8 * plan.b, *reach]) + 0.1 * plan.b
    fall = max(right - half - plan.berm, 0.0) * math.tan(math.radians(plan.slope_angle))
    depth = max(low + max(1.15 * mechanism.depth if mechanism else 0.0, 0.6 * plan.b), fall + 0.3 * plan.b)
    size = max(right - left, 2 * depth) / 13

    panel = Panel()
    ground_sketch.draw(panel, ground, [(left, 0.0), (min(half + plan.berm, right), 0.0), (right, -fall)], depth)
    if mechanism and outline:
        turned = ("Bearing failure, turned in from side $a$", "Grundbruchfigur, aus Richtung $a$ eingeklappt")
        panel.area(outline, "failure", ("Bearing failure", "Grundbruchfigur") if mechanism.along_b else turned)
        for ray in rays:
            panel.line(ray, "failure")
    if push := actions.pushes[column.label].get("b"):
        face, foot = -push * half, low if push > 0 else plan.d
        wedge = [(face, 0.0), (face - push * min(size / 3, foot / 2), -foot), (face, -foot)]
        panel.area(wedge, "pressure", ("Active earth pressure", "Aktiver Erddruck"))
    slab = body.thickness - plan.d
    top = max(slab, 0.0) + size
    stem, axis = (body.column["b"] or 0.12 * plan.b) / 2, max(-half, min(column.e_b, half))
    panel.area([(axis - stem, slab), (axis + stem, slab), (axis + stem, top), (axis - stem, top)], "concrete")
    panel.area([(-half, -low), (half, -plan.d), (half, slab), (-half, slab)], "concrete")
    panel.dimension((-half, -low - size / 2), (half, -low - size / 2), metres("b", plan.b))
    if plan.d:
        panel.dimension((-half - size / 2, -plan.d), (-half - size / 2, 0.0), metres("d", plan.d))
    panel.dimension((half + size / 5, -plan.d), (half + size / 5, slab), "")
    panel.label((half + size / 5, (slab - plan.d) / 2), metres("h_F", body.thickness), "e")
    if plan.slope_angle and fall:
        panel.label((right, -fall), fill(("$beta$ = {x}°",) * 2, x=plan.slope_angle), "e")
    heights = {"G": height_G, "Q": height_Q}
    _column_loads(panel, plan, column, (axis, top), stem, size, heights)
    return Figure(
        ("Section along $b$, with all column loads", "Schnitt in Richtung $b$ mit allen Stützenlasten"), [panel], 80
    )


def _column_loads(
    panel: Panel,
    plan: Base,
    column: LoadCase,
    top: tuple[float, float],
    stem: float,
    size: float,
    heights: dict[str, float],
) -> None:
    def listed(unit: str, *names: str) -> list[Text]:
        text = ("${name}_0$ = {x} {unit}",) * 2
        return [
            fill(text, name=name, x=getattr(column, name), unit=plan.per(unit))
            for name in names
            if getattr(column, name)
        ]

    x, y = top
    panel.arrow((x, y + 0.8 * size), top, join(";  ", listed("kN", "V_G", "V_Q")))
    side = math.copysign(1, column.H_G_b + column.H_Q_b)
    at = ("{H} at ${h}$ = {x}", "{H} bei ${h}$ = {x}")
    if shears := [fill(at, H=H, h=f"h_{kind}", x=heights[kind]) for kind in "GQ" for H in listed("kN", f"H_{kind}_b")]:
        panel.arrow((x - side * (stem + size), y - size / 5), (x - side * stem, y - size / 5), join("\n", shears))
    if moments := listed("kNm", "M_G_b", "M_Q_b"):
        panel.label((x + side * stem, y - size / 5), join("\n", moments), "e" if side > 0 else "w", "load")
