"""Figures of the heave sheet: the pit, its equipotentials, and the convergence of the mesh."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from geocalc.core.figure import Figure, Panel, Point
from geocalc.core.text import fill, join
from geocalc.methods.ground_sketch import clip, metres
from geocalc.methods.heave.body import POSITIONS
from geocalc.methods.heave.pit import Pit

if TYPE_CHECKING:
    from geocalc.solvers.darcy import Array
    from geocalc.solvers.seepage import Field

_BODY = ("Terzaghi's body", "Bodenkörper nach Terzaghi")


def _box(left: float, right: float, low: float, high: float) -> list[Point]:
    return [(left, low), (right, low), (right, high), (left, high)]


def _soil(panel: Panel, pit: Pit, outline: list[Point]) -> None:
    top = pit.soil_height
    for number, one in enumerate(pit.strata, 1):
        name = f"{number}  {one.name[:30]}".strip()
        legend = join(":  ", [name, fill(("$k$ = {k} m/s",) * 2, k=one.k)]) if len(pit.strata) > 1 else ""
        if points := clip(outline, max(one.bottom, -pit.S), top):
            panel.area(points, f"soil{number}", legend)
        top = one.bottom


def draw(pit: Pit, T: float | None) -> Figure:
    """The section across the pit, and its plan with the positions."""
    T = T or 0.0
    half, top, level = pit.B / 2, pit.soil_height, max(pit.H, pit.soil_height)
    depth = min(pit.S, 2 * (T + pit.H))
    outer = half + max(pit.thickness, (pit.B + level + depth) / 150)
    far, b = outer + max(0.8 * (level + depth), 0.3 * half), min(T, pit.B) / 2
    surface = [(-far, top), (-half, top), (-half, 0), (half, 0), (half, top), (far, top)]
    section = Panel(("Section", "Schnitt"), width=2.2)
    _soil(section, pit, [*surface, (far, -depth), (-far, -depth)])
    section.area(_box(-half, half, 0, top), "blank")
    section.line(surface, "ground")
    section.line([(-far, -depth), (far, -depth)], "anchor" if depth == pit.S else "dashed")
    for sign in (-1, 1):
        section.area(_box(sign * half, sign * outer, -T, level), "concrete")
        if T:
            section.area(_box(sign * (half - b), sign * half, -T, 0), "failure", _BODY)
    section.water_level(outer, far, level)
    section.water_level(-far, -outer, level)
    section.water_level(-half, half, level - pit.H)
    section.dimension((-half, 1.08 * level), (half, 1.08 * level), metres("B", pit.B))
    x = -outer - 0.08 * (far - outer)
    section.dimension((x, level - pit.H), (x, level), metres("H", pit.H))
    if T:
        section.dimension((x, -T), (x, 0), metres("T", T))
    x = far - 0.08 * (far - outer)
    section.dimension((x, -depth), (x, 0), metres("S", pit.S))
    if depth < pit.S:
        section.label((far, -depth), ("aquifer cut short", "verkürzt dargestellt"), "sw", "thin")
    if pit.L is None:
        return Figure(("Pit and aquifer, in m", "Baugrube und Grundwasserleiter, in m"), [section], 60)

    plan, end = Panel(("Plan", "Grundriss")), pit.L / 2
    plan.area(_box(-half, half, -end, end), "zone")
    places = {"long": ((half, 0), "e"), "short": ((0, end), "n"), "corner": ((half, end), "e")}
    for position, (point, side) in places.items():
        plan.dots([point], "failure")
        plan.label(point, POSITIONS[position], side, "failure")
    plan.label((-half, 0), metres("L", pit.L), "w")
    plan.label((0, -end), metres("B", pit.B), "s")
    return Figure(("Pit and aquifer, in m", "Baugrube und Grundwasserleiter, in m"), [section, plan], 60)


def _lines(axis: "Array", low: float, high: float, keep: Sequence[float]) -> list[int]:
    """The grid lines that span a window, thinned to what a figure can show."""
    first = max(int((axis <= low).sum()) - 1, 0)
    last = min(int((axis < high).sum()), len(axis) - 1)
    chosen = [first]
    for n in range(first + 1, last + 1):
        if n == last or axis[n] in keep or axis[n] - axis[chosen[-1]] > (high - low) / 120:
            chosen.append(n)
    return chosen


def _contours(panel: Panel, xs: "Array", ys: "Array", head: "Array", H: float, every: int = 1) -> None:
    values = [[None if value != value else value for value in row] for row in head.T.tolist()]
    panel.contours(xs, ys, values, [H * n / 10 for n in range(1, 10, every)])


def equipotentials(pit: Pit, field: "Field") -> Figure:
    """The heads in the section through the middle of the long side, and in 3D also at the level of the toe."""
    import numpy as np

    T, d, size = field.T, pit.thickness, field.T + max(pit.H, pit.soil_height)
    across = [_lines(axis, -0.8 * size, d + 0.7 * size, (0, d)) for axis in field.axes[:-1]]
    up = _lines(field.axes[-1], -T - 0.5 * size, pit.soil_height, (-T, 0, *(one.bottom for one in pit.strata)))
    xs, zs = field.axes[0][across[0]], field.axes[-1][up]
    left, right, low, top = float(xs[0]), float(xs[-1]), float(zs[0]), pit.soil_height
    wall, b = max(d, size / 100), min(T, pit.B) / 2

    section = Panel(("Section, long side", "Schnitt, Längsseite") if pit.L else "")
    surface = [(left, 0), (0, 0), (0, top), (right, top)]
    _soil(section, pit, [*surface, (right, low), (left, low)])
    section.area(_box(-b, 0, -field.worst("long" if pit.L else "plane").depth, 0), "failure", _BODY)
    # A gap along the wall keeps contours from running between its two faces.
    head, face = (field.head[:, 0] if pit.L else field.head)[across[0]][:, up], int(np.searchsorted(xs, 0))
    parted = np.insert(head, face + 1, np.where(zs > -T, np.nan, head[face]), axis=0)
    _contours(section, np.insert(xs, face + 1, 0), zs, parted, pit.H, every=2 if field.pit.seals() else 1)
    section.line(surface, "ground")
    section.area(_box(0, wall, -T, max(top, pit.H)), "concrete")
    if left == -pit.B / 2:
        section.line([(left, low), (left, top)], "dashed", ("Axis of the pit", "Baugrubenachse"))
    panels = [section]
    if pit.L:
        ys = field.axes[1][across[1]]
        plan, near = Panel(("Plan at the toe", "Grundriss in Wandfußebene")), float(ys[0])
        plan.area(_box(left, right, near, float(ys[-1])), "zone")
        plan.area(_box(-b, 0, -b, 0) if pit.B < T else [(0, 0), (-b, 0), (0, -b)], "failure", _BODY)
        plan.area([(left, 0), (0, 0), (0, near), (wall, near), (wall, wall), (left, wall)], "concrete")
        _contours(plan, xs, ys, field.plan(T)[across[0]][:, across[1]], pit.H, every=2)
        panels.append(plan)
    title = (
        "Equipotentials: excess head in m, for $T$ = {T} m",
        "Potentiallinien: Restpotential in m, für $T$ = {T} m",
    )
    return Figure(fill(title, T=T), panels, 80)


def convergence(positions: Sequence[str], unknowns: Sequence[int], results: Sequence[Sequence[float]]) -> Figure:
    """How far each mesh's utilisation lies from that of the finest."""
    panel = Panel(
        x_label=("Unknowns", "Unbekannte"), y_label=("From the finest, %", "Zum feinsten Netz, %"), log_x=True
    )
    for n, position in enumerate(positions):
        finest = max(results[-1][n], 1e-6)
        points = [
            (count, 100 * (row[n] - results[-1][n]) / finest) for count, row in zip(unknowns, results, strict=True)
        ]
        panel.line(points, f"series{n + 1}", POSITIONS[position])
        panel.dots(points, f"series{n + 1}")
    return Figure(("Change in the utilisation with the mesh", "Änderung der Ausnutzung mit dem Netz"), [panel], 45)
