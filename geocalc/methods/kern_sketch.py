"""The plan of a base with its kerns and resultants, and the base pressure."""

import math

from geocalc.core.figure import Figure, Panel, Point
from geocalc.core.text import Text, fill
from geocalc.methods import base_pressure
from geocalc.methods.ground_sketch import metres
from geocalc.methods.loads import Base
from geocalc.methods.overturning import Kerns, Resultant
from geocalc.solvers.contact import CORNERS, Contact


def draw(base: Base, kerns: Kerns, highest: Resultant | None) -> Figure:
    """Plan and pressure side by side. The pressure is that of `highest`, or else of the case that governs the kern."""
    shown = highest or kerns.governing
    found = base_pressure.contact_of(base, shown)
    if found is None:
        return Figure(("Resultants in plan", "Resultierende im Grundriss"), [plan(base, kerns, None)], 66)
    title = (
        "Resultants in plan; contact and base pressure in the case {case}",
        "Resultierende im Grundriss; Kontaktfläche und Sohldruck im Fall {case}",
    )
    return Figure(fill(title, case=shown.case.label), [plan(base, kerns, found), _pressure(base, shown, found)], 66)


def plan(base: Base, kerns: Kerns, found: Contact | None) -> Panel:
    """The plan, with `b` to the right and `a` upwards. A base with no length is drawn as a piece of one."""
    b, a = base.b, base.a or base.b / 2
    panel = Panel()

    def box(width: float) -> list[Point]:
        return [(x * width, y * a) for x, y in CORNERS]

    panel.area(box(b), "concrete")
    if found and found.area < 1 - 1e-9:
        panel.area([(x * b, y * a) for x, y in found.zone], "pressure", ("In contact", "Überdrückt"))
    if base.a is None:
        first, second = box(b / 3), box(2 * b / 3)
    else:
        first = [(b / 6, 0.0), (0.0, a / 6), (-b / 6, 0.0), (0.0, -a / 6)]
        second = [(b / 3 * math.cos(n * math.pi / 30), a / 3 * math.sin(n * math.pi / 30)) for n in range(60)]
        panel.dimension((-b / 2 - max(a, b) / 14, -a / 2), (-b / 2 - max(a, b) / 14, a / 2), metres("a", a))
    panel.line([*first, first[0]], "series3", ("First kern", "1. Kernweite"))
    panel.line([*second, second[0]], "series1", ("Second kern", "2. Kernweite"))
    panel.line([(-b / 2, 0.0), (b / 2, 0.0)], "dashed")
    panel.line([(0.0, -a / 2), (0.0, a / 2)], "dashed")
    panel.dimension((-b / 2, a / 2 + max(a, b) / 14), (b / 2, a / 2 + max(a, b) / 14), metres("b", b))
    groups: list[tuple[list[Resultant], str, Text]] = [
        (kerns.cases, "series6", ("Other cases", "Übrige Fälle")),
        ([kerns.permanent], "series3", ("Permanent loads", "Ständige Lasten")),
        ([kerns.governing], "failure", ("Governing case", "Maßgebender Fall")),
    ]
    special = {(one.e_b, one.e_a) for one in (kerns.permanent, kerns.governing)}
    for resultants, style, legend in groups:
        points = [
            (one.e_b, one.e_a) for one in resultants if one.N > 0 and abs(one.e_b) < 2 * b and abs(one.e_a) < 2 * a
        ]
        if points := [point for point in points if resultants is not kerns.cases or point not in special]:
            panel.dots(points, style, legend)
    return panel


def _pressure(base: Base, resultant: Resultant, found: Contact) -> Panel:
    """The pressure along the two edges that run in the direction of the larger eccentricity."""
    along_a = base.a is not None and abs(resultant.e_a) / base.a > abs(resultant.e_b) / base.b
    side, length = ("a", base.a or 0.0) if along_a else ("b", base.b)
    mean = 1.0 if base.whole else resultant.N / (base.b * (base.a or 1.0))
    pairs = ((0, 3), (1, 2)) if along_a else ((0, 1), (3, 2))
    edges = sorted(((mean * found.corners[i], mean * found.corners[j]) for i, j in pairs), key=sum, reverse=True)
    y_label = (
        ("Pressure over its mean", "Sohldruck zu Mittelwert")
        if base.whole
        else ("Pressure [kN/m²]", "Sohldruck [kN/m²]")
    )
    panel = Panel("", (f"From the centre, along ${side}$ [m]", f"Ab Mitte in Richtung ${side}$ [m]"), y_label, True)

    def outline(start: float, end: float) -> list[Point]:
        zero = [(length * (start / (start - end) - 0.5), 0.0)] if start * end < 0 else []
        return [(-length / 2, max(start, 0.0)), *zero, (length / 2, max(end, 0.0))]

    panel.area([(-length / 2, 0.0), *outline(*edges[0]), (length / 2, 0.0)], "pressure")
    if abs(sum(edges[0]) - sum(edges[1])) > 1e-6 * mean:
        panel.line(outline(*edges[1]), "series5", ("Along the other edge", "Am anderen Rand"))
    for x, value, inwards in zip((-length / 2, length / 2), edges[0], "ew", strict=True):
        if value > 1e-6 * mean:
            panel.label((x, value), fill(("{x}", "{x}"), x=value), ("n" if value < max(edges[0]) else "s") + inwards)
    panel.area([(0.0, 0.0), (0.0, 1.12 * max(edges[0])), (0.0, 0.0)], "blank")  # room for the labels
    return panel
