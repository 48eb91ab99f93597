"""The section through a settling footing, and the plot of its stresses over depth."""

from collections.abc import Sequence

from geocalc.core.figure import Figure, Panel
from geocalc.core.text import Text, fill
from geocalc.methods import bearing_sketch, ground_sketch
from geocalc.methods.compression import LIMIT, Stresses
from geocalc.methods.ground_sketch import metres
from geocalc.methods.loads import Base, LoadCase
from geocalc.methods.settlement import Outcome
from geocalc.methods.soil import Ground
from geocalc.solvers.halfspace import CHARACTERISTIC


def draw(base: Base, grounds: Sequence[Ground], case: LoadCase, outcome: Outcome | None) -> Figure:
    """The section along b, with the limit depth under the characteristic point."""
    limits = [one.limit_depth() for one in outcome.stresses] if outcome else []
    lowered = outcome.stresses[0].lowered if outcome else None
    depth = 1.12 * (base.d + max([*limits, base.b]))
    reach, point = max(1.5 * base.b, 0.8 * depth), CHARACTERISTIC * base.b
    panel, size = Panel(), depth / 7
    if len(grounds) == 1:
        ground_sketch.draw(panel, grounds[0], [(-reach, 0.0), (reach, 0.0)], depth)
    else:
        _sloping(panel, grounds, point, reach, depth)
    if lowered is not None and lowered < depth:
        panel.water_level(-reach, reach, -lowered, metres("z_w_e", lowered))
    for x, limit in zip((-point, point)[-len(limits) :], limits, strict=False):
        if limit > size:
            below = [(x, -base.d - 0.6 * size), (x, -base.d - limit)]
            panel.line(below, "dashed", ("Under the characteristic point", "Unter dem kennzeichnenden Punkt"))
    if any(limits):
        bottom = -base.d - max(limits)
        panel.line([(-reach, bottom), (reach, bottom)], "failure", ("Limit depth", "Grenztiefe"))
        panel.dimension((0.92 * reach, bottom), (0.92 * reach, -base.d), metres("t_s", max(limits)))
    case = outcome.case if outcome else case
    bearing_sketch.draw_loads(panel, base, case, bearing_sketch.draw_footing(panel, base, size), size)
    title = (
        "Section along $b$, settling loads of the case {case}",
        "Schnitt in Richtung $b$, wirksame Lasten im Fall {case}",
    )
    return Figure(fill(title, case=case.label), [panel], 78)


def _sloping(panel: Panel, grounds: Sequence[Ground], point: float, reach: float, depth: float) -> None:
    """Boundaries run straight between the two points, and level beyond them."""
    for left, right in zip(*(ground.layers for ground in grounds), strict=True):
        if min(left.top, right.top) < depth:
            top = [(-reach, -left.top), (-point, -left.top), (point, -right.top), (reach, -right.top)]
            floor = -max(depth, left.top, right.top)
            body = ground_sketch.clip([*top, (reach, floor), (-reach, floor)], -depth, 0.0)
            panel.area(body, f"soil{left.number}", ground_sketch.describe(left))
            for x, layer, side in ((-reach, left, "w"), (reach, right, "e")):
                if 0 < layer.top < depth:
                    panel.label((x, -layer.top), fill(("−{z}", "−{z}"), z=layer.top), side, "thin")
    panel.line([(-reach, 0.0), (reach, 0.0)], "ground")
    if grounds[0].water < depth:
        panel.water_level(-reach, reach, -grounds[0].water, metres("z_w", grounds[0].water))


def stresses(outcome: Outcome) -> Figure:
    """Added stress and overburden over the depth below the base, under each point."""
    titles: list[Text] = [""] if len(outcome.stresses) == 1 else [("Left", "Links"), ("Right", "Rechts")]
    panels = [_chart(one, title) for one, title in zip(outcome.stresses, titles, strict=True)]
    title = ("Stresses under the characteristic point, {case}", "Spannungen unter dem kennzeichnenden Punkt, {case}")
    return Figure(fill(title, case=outcome.case.label), panels, 72)


def _chart(found: Stresses, title: Text) -> Panel:
    limit = found.limit_depth()
    water = found.ground.water - found.base.d
    bottom = 1.2 * (limit or found.base.b)
    if water > limit:  # soil under water beyond the limit depth need not have a buoyant weight
        bottom = min(bottom, water)
    bottom = min([bottom, *(x.top - found.base.d for x in found.ground.layers if x.top - found.base.d > limit)])
    depths = sorted({limit, *(bottom * (n / 60) ** 2 for n in range(61)), *(z for z in found.bends() if z < bottom)})
    added = [(found.from_load(z) + found.from_water(z), z) for z in depths]
    overburden = [(found.overburden(z), z) for z in depths]
    panel = Panel(
        title, ("Stress [kN/m²]", "Spannung [kN/m²]"), ("Depth below the base [m]", "Tiefe unter der Sohle [m]"), True
    )
    panel.area([(0.0, 0.0), *(p for p in added if p[1] <= limit), (0.0, limit)], "pressure")
    panel.line(added, "series2", ("Added stress", "Zusatzspannung"))
    if found.lowered is not None:
        panel.line([(found.from_water(z), z) for z in depths], "water", ("of it from lowering", "davon aus Absenkung"))
    panel.line(overburden, "series1", ("Effective overburden", "Wirksame Überlagerung"))
    panel.line([(LIMIT * x, z) for x, z in overburden], "series3", ("20 % of it", "20 % davon"))
    right = max(x for x, _ in added + overburden)
    for layer in found.ground.layers:
        if 0 < (z := layer.top - found.base.d) <= bottom:
            panel.line([(0.0, z), (right, z)], "dashed", ("Layer boundary", "Schichtgrenze"))
    at = (LIMIT * found.overburden(limit), limit)
    panel.dots([at], "failure")
    panel.label(at, fill(("\u00a0\u00a0$t_s$ = {x} m",) * 2, x=limit), "e", "failure")
    return panel
