"""Draws the ground behind a wall with its loads, and pressure diagrams."""

import math
from collections.abc import Sequence

from geocalc.core.figure import Figure, Panel, Point
from geocalc.core.text import Text, fill
from geocalc.methods import ground_sketch
from geocalc.methods.earth import pressures
from geocalc.methods.earth.pressures import NONE, Resistance, Thrust
from geocalc.methods.earth.sides import Backfill, Front
from geocalc.methods.ground_sketch import metres
from geocalc.solvers.profile import Profile

PERMANENT = ("Earth pressure, permanent", "Erddruck, ständig")
VARIABLE = ("Earth pressure, variable", "Erddruck, veränderlich")
WATER = ("Water pressure", "Wasserdruck")


def surface(back: Backfill, start: float, length: float) -> list[Point]:
    """The ground line over a length behind a wall whose top lies at x = `start`."""
    return [(start + x, back.level(x)) for x in (0.0, *(x for x, _ in back.points if x < length), length)]


def extent(back: Backfill, height: float, least: float) -> float:
    """How much ground to draw: at least `least`, and the loads and corners within twice the height."""
    marks = [x for x, _ in back.points] + [x for one in back.strips for x in (one.distance, one.distance + one.width)]
    return max([least, *(x + 0.1 * height for x in marks if x < 2 * height)])


def draw_loads(panel: Panel, back: Backfill, start: float, length: float, size: float) -> None:
    """Draw the loads on the ground, each on a level of its own. `size` is the height of one."""
    spread = [("p_G", 0.0, length, back.surcharge_G), ("p_Q", 0.0, length, back.surcharge_Q)]
    lines = []
    for one in back.strips:
        kind = "Q" if one.variable else "G"
        if one.distance < length and one.width:
            spread.append((f"q_{kind}", one.distance, min(one.distance + one.width, length), one.load))
        elif one.distance < length:
            lines.append((f"P_{kind}", one.distance, one.load))
    lift = 0.0
    for name, first, last, load in spread:
        if load:
            foot = [(x, y + lift) for x, y in surface(back, start, last) if x > start + first]
            foot.insert(0, (start + first, back.level(first) + lift))
            panel.area([*foot, *((x, y + 0.7 * size) for x, y in reversed(foot))], "load")
            panel.label((foot[-1][0], foot[-1][1] + 0.35 * size), metres(name, load), "e", "load")
            lift += size
    for name, x, load in lines:
        level = back.level(x)
        panel.arrow((start + x, level + lift + 1.5 * size), (start + x, level), metres(name, load))
        lift += size


def stack(panel: Panel, parts: Sequence[tuple[Profile, str, Text]], origin: float, scale: float, up: float) -> None:
    """Draw pressures side by side from the axis x = `origin`. A depth z is drawn at y = `up` · z."""
    below = NONE
    for profile, style, legend in parts:
        if profile:
            total = below + profile
            pressed = [piece for piece in profile.pieces if piece.upper or piece.lower]
            outer, inner = (one.between(pressed[0].top, pressed[-1].bottom) for one in (total, below + total * 0.0))
            points = [*outer.outline()[1:-1], *reversed(inner.outline()[1:-1])]
            panel.area([(origin + scale * e, up * z) for e, z in points], style, legend)
            below = total


def peak(profile: Profile) -> tuple[float, float]:
    """The largest ordinate and its depth."""
    return max(profile.outline(), default=(0.0, 0.0))


def draw(thrust: Thrust, resistance: Resistance) -> Figure:
    """The sketch of the earth pressure sheet: the section, and the pressures on both sides."""
    back, front, height = thrust.back, resistance.front, thrust.depth
    water, front_water = (pressures.water(side.ground.water, height) for side in (back, front))
    behind = [(thrust.permanent, "pressure", PERMANENT), (thrust.variable, "zone", VARIABLE), (water, "water", WATER)]
    ahead = [(resistance.horizontal, "passive", ("Passive pressure", "Erdwiderstand")), (front_water, "water", WATER)]
    panels = [_section(back, front, height)]
    for title, parts in ((("Behind", "Hinter der Wand"), behind), (("In front", "Vor der Wand"), ahead)):
        if any(profile for profile, _, _ in parts):
            chart = Panel(title, ("Horizontal [kN/m²]",) * 2, ("Depth $z$ [m]", "Tiefe $z$ [m]"), downwards=True)
            stack(chart, parts, 0.0, 1.0, 1.0)
            chart.line([(0, 0), (0, height)])
            panels.append(chart)
    title = ("Section with the worst slip plane, and pressures", "Schnitt mit maßgebender Gleitfläche und Druckfigur")
    return Figure(title, panels, 80)


def _section(back: Backfill, front: Front, height: float) -> Panel:
    panel, size = Panel(width=1.6), height / 14
    wedge = back.section(height, variable=True).search(height)
    length = extent(back, height, min(max(wedge.exit[0] + 2 * size, 0.7 * height), 3 * height))
    lean, front_lean = (math.tan(math.radians(angle)) for angle in (back.alpha, front.alpha))
    thick = 0.5 * size + max(-height * (lean + front_lean), 0.0)
    face, left = -thick - front.floor * front_lean, -thick - height * max(front_lean, 0.0) - 5 * size
    line = [(left, (face - left) * math.tan(math.radians(front.beta)) - front.floor), (face, -front.floor)]
    line += surface(back, 0.0, length)
    ground_sketch.draw(panel, back.ground, line, max(height, *(-y for _, y in line)) + 2 * size, water=False)
    if wedge.exit[0] < length:
        panel.area([(0, 0), wedge.foot, wedge.exit, *reversed(surface(back, 0.0, wedge.exit[0]))], "failure")
        middle = ((wedge.foot[0] + wedge.exit[0]) / 2, (wedge.foot[1] + wedge.exit[1]) / 2)
        panel.label(middle, fill(("$theta$ = {x}°",) * 2, x=round(wedge.theta, 1)), "se", "failure")
    panel.area([(0, 0), wedge.foot, (-thick - height * front_lean, -height), (-thick, 0)], "concrete")
    for level, start, end in ((front.ground.water, left, face), (back.ground.water, 0.0, length)):
        if level < height + 2 * size:
            panel.water_level(start + 0.1 * size + max(level * lean, 0.0) * (start == 0), end, -level)
    draw_loads(panel, back, 0.0, length, size)
    panel.dimension((left + 3.5 * size, -height), (left + 3.5 * size, 0), metres("H", height))
    return panel
