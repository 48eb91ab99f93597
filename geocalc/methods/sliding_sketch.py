"""The section through a footing along side b, with the planes on which it may slide."""

import math

from geocalc.core.figure import Figure, Panel
from geocalc.core.text import fill
from geocalc.methods import bearing_sketch, ground_sketch, sliding
from geocalc.methods.loads import Base, LoadCase
from geocalc.methods.soil import Ground


def draw(base: Base, ground: Ground, case: LoadCase, passive: bool) -> Figure:
    """The sketch of the sliding sheet, for the case that governs in the base."""
    levels = {plane.depth for undrained in (False, True) for plane in sliding.planes(base, ground, undrained)}
    levels = {level for level in levels if level < base.lowest + 4 * base.b}
    depth = max([1.5 * base.lowest - base.d / 2, *levels]) + 0.4 * base.b
    reach = max(1.4 * base.b, depth)
    half, size = base.b / 2 * math.cos(math.radians(base.inclination)), reach / 6
    panel = Panel()
    ground_sketch.draw(panel, ground, [(-reach, 0.0), (reach, 0.0)], depth)
    top = bearing_sketch.draw_footing(panel, base, size)
    legend = ("Plane of sliding", "Gleitfuge")
    panel.line([(-half, -base.lowest), (half, -base.d)], "series2", legend)
    for level in levels:
        panel.line([(-half, -level), (half, -level)], "series2", legend)
    if passive and base.d and (shear := case.H_G_b + case.H_Q_b):
        face = math.copysign(half, shear)
        foot = (face + math.copysign(min(base.d, 1.5 * size), shear), -base.d)
        panel.area([(face, 0.0), foot, (face, -base.d)], "passive", ("Passive resistance", "Erdwiderstand"))
    bearing_sketch.draw_loads(panel, base, case, top, size)
    title = ("Section along $b$, loads of the case {case}", "Schnitt in Richtung $b$, Lasten des Falls {case}")
    if base.inclination:
        panel.label((half, -base.lowest), fill(("$alpha$ = {x}°",) * 2, x=base.inclination), "e")
        title = (f"{title[0]}, normal and parallel to the base", f"{title[1]}, normal und parallel zur Sohle")
    return Figure(fill(title, case=case.label), [panel], 66)
