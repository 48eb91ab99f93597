"""The overall stability of a wall, on slip circles that pass beneath it."""

import math

from geocalc.core.calculation import Calculation
from geocalc.methods.stability import circles
from geocalc.methods.stability.site import Force, Site, Strip
from geocalc.methods.walls.forces import Loading
from geocalc.methods.walls.sketch import ground_line

SLOPE_LENGTH = 10
"""After this many wall heights, sloping ground is taken as level."""


def site(loading: Loading) -> Site:
    """The wall and its ground as a section for slip circles."""
    wall, back = loading.wall, loading.back
    length = max([wall.heel, *(x for x, _ in back.points)]) + (SLOPE_LENGTH if back.beta else 0.1) * wall.H
    levels = loading.front.ground.water, back.ground.water
    water = []
    if math.isfinite(min(levels)):
        front, behind = (min(level, max(wall.H, min(levels))) if math.isinf(level) else level for level in levels)
        water = [(max(wall.face(wall.H - front), wall.toe), -front), (wall.back, -behind)]
    strips = [Strip(wall.back, math.inf, back.surcharge_G, back.surcharge_Q)] * bool(
        back.surcharge_G or back.surcharge_Q
    )
    lines = []
    for distance, width, load, variable in back.strips:
        x = wall.back + distance
        if width:
            strips.append(Strip(x, x + width, 0.0 if variable else load, load if variable else 0.0))
        else:
            lines.append(Force(x, back.level(distance), vertical=load, variable=variable))
    surface = list(dict.fromkeys(ground_line(loading, -0.1 * wall.H, length)))
    return Site(back.ground, surface, water, strips, wall.outline(), wall.gamma, lines)


def verify(s: Calculation, loading: Loading) -> None:
    """Verify GEO-3 for the wall with the ground around it."""
    circles.verify(s, site(loading), s.inputs.situation, towards="left")
    if loading.back.beta:
        text = (
            "For the slip circles the slope behind the wall ends after {n} wall heights.",
            "Für die Gleitkreise endet die Böschung hinter der Wand nach {n} Wandhöhen.",
        )
        s.note(text, n=SLOPE_LENGTH)
    if loading.slab:
        s.note(("The slip circles take the relieving slab as soil.", "Für die Gleitkreise zählt die Platte als Boden."))
