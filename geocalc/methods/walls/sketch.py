"""The section through a wall, with its pressures and the resultant on its base."""

import math

from geocalc.core.figure import Figure, Panel, Point
from geocalc.core.text import fill
from geocalc.methods import ground_sketch
from geocalc.methods.earth import pressures
from geocalc.methods.earth import sketch as earth
from geocalc.methods.ground_sketch import metres
from geocalc.methods.overturning import Resultant
from geocalc.methods.walls.forces import Loading
from geocalc.methods.walls.sections import contact_pressure
from geocalc.methods.walls.shape import Slab
from geocalc.solvers.profile import Profile


def ground_line(loading: Loading, left: float, length: float) -> list[Point]:
    """The ground from x = `left` in front of the wall, over its top, to a length behind it."""
    wall = loading.wall
    face = [
        (wall.face(wall.d), -wall.floor),
        *(p for p in wall.outline()[:4] if p[1] > -wall.floor and p[0] < wall.back),
    ]
    return [(left, -wall.floor), *face, *earth.surface(loading.back, wall.back, length)]


def draw(loading: Loading, resultant: Resultant) -> Figure:
    """The sketch of both wall sheets, with the resultant of one load state."""
    wall, back, panel = loading.wall, loading.back, Panel()
    size = max(wall.H, wall.b) / 14
    reach = max(wall.heel + 9 * size, loading.slab.free + size if loading.slab else 0.0)
    left, length = -5.5 * size, earth.extent(back, wall.H, reach)
    line = ground_line(loading, left, length)
    depth = max(wall.H + 4.2 * size, *(size - y for _, y in line))
    ground_sketch.draw(panel, back.ground, line, depth, water=False, stepped=True)
    for level, start, end in (
        (loading.front.ground.water, left, None),
        (back.ground.water, wall.back, wall.back + length),
    ):
        if level < depth:
            panel.water_level(start, wall.face(wall.H - level) if end is None else end, -level)
    _pressures(panel, loading, size)
    panel.area(wall.outline(), "concrete")
    if loading.slab:
        _slab(panel, wall.b, loading.slab)
    earth.draw_loads(panel, back, wall.back, length, 0.8 * size)
    _resultant(panel, loading, resultant, size)
    panel.dimension((left - 3.2 * size, -wall.H), (left - 3.2 * size, 0), metres("H", wall.H))
    if wall.d:
        panel.dimension((left + 0.3 * size, -wall.H), (left + 0.3 * size, -wall.floor), metres("d", wall.d))
    panel.dimension((0, -wall.H - 3.7 * size), (wall.b, -wall.H - 3.7 * size), metres("b", wall.b))
    title = (
        "Section with characteristic pressures in kN/m². Resultant and base pressure: {state}",
        "Schnitt mit charakteristischen Drücken in kN/m². Resultierende und Sohldruck: {state}",
    )
    return Figure(fill(title, state=resultant.case.label), [panel], 92)


def _pressures(panel: Panel, loading: Loading, size: float) -> None:
    wall = loading.wall
    permanent = variable = pressures.NONE
    for top, thrust in loading.thrusts:
        permanent += Profile((a + top, b + top, e1, e2) for a, b, e1, e2 in thrust.permanent.pieces)
        variable += Profile((a + top, b + top, e1, e2) for a, b, e1, e2 in thrust.variable.pieces)
    water = pressures.water(loading.back.ground.water, wall.H)
    front = pressures.water(loading.front.ground.water, wall.H)
    largest, depth = earth.peak(permanent + variable + water)
    scale = 5 * size / max(largest, 1.25 * earth.peak(front)[0], 1e-6)
    parts = [
        (permanent, "pressure", earth.PERMANENT),
        (variable, "zone", earth.VARIABLE),
        (water, "water", earth.WATER),
    ]
    earth.stack(panel, parts, wall.b, scale, -1.0)
    earth.stack(panel, [(front, "water", earth.WATER)], 0.0, -scale, -1.0)
    clear = loading.slab.depth if loading.slab and depth == loading.slab.underside else depth
    panel.label((wall.b + scale * largest, -clear), fill(("{e}",) * 2, e=round(largest, 1)), "ne")


def _slab(panel: Panel, back: float, slab: Slab) -> None:
    left, right = back - slab.seat, back + slab.free
    panel.area(
        [(left, -slab.depth), (right, -slab.depth), (right, -slab.underside), (left, -slab.underside)], "concrete"
    )


def _resultant(panel: Panel, loading: Loading, resultant: Resultant, size: float) -> None:
    wall, case = loading.wall, resultant.case
    contact = contact_pressure(wall, resultant)
    if contact is None:
        return
    largest, at = earth.peak(contact)
    area = [(x, -wall.H - 2.2 * size * sigma / largest) for sigma, x in contact.outline()]
    panel.area(area, "passive", ("Base pressure", "Sohldruck"))
    panel.label((at, -wall.H - 2.2 * size), fill(("{e}",) * 2, e=round(largest, 1)), "w" if at < wall.b / 2 else "e")
    across = case.H_G_b + case.H_Q_b
    force, x = math.hypot(across, resultant.N), wall.b / 2 - resultant.e_b
    tail = (x + 4 * size * across / force, -wall.H + 4 * size * resultant.N / force)
    panel.arrow(tail, (x, -wall.H), "", "failure")
    legend = fill(("Resultant {R} kN/m, $e$ = {e} m", "Resultierende {R} kN/m, $e$ = {e} m"), R=force, e=resultant.e_b)
    panel.line([tail, (x, -wall.H)], "failure", legend)
