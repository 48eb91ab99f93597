"""The section through Bauer's wall with its failure bodies, and the diagrams along it."""

import math

from geocalc.core.figure import Figure, Panel
from geocalc.core.text import fill
from geocalc.methods import ground_sketch
from geocalc.methods.bauer.wall import Outcome
from geocalc.methods.ground_sketch import metres
from geocalc.methods.soil import Ground
from geocalc.solvers.beam import Line, cut


def section(ground: Ground, outcome: Outcome) -> Figure:
    """The pit lies to the left of the wall."""
    wall, values = outcome.wall, outcome.values
    floor, toe, alpha = -wall.height, -values["z_t"], math.radians(wall.inclination)
    b, joint = values["b"], floor - values["h"]
    outcrop = -b - values["h"] * math.sqrt(values["K_R"])
    point = (outcome.length * math.cos(alpha), -wall.anchor - outcome.length * math.sin(alpha))
    slab = floor - values["t_s"] if "t_s" in values else None
    size = -toe / 8
    left, right = min(outcrop - size, -4 * size), point[0] + 3 * size
    depth = size - min(toe, joint, point[1], slab or 0)

    panel = Panel()
    ground_sketch.draw(panel, ground, [(left, floor), (0, floor), (0, 0), (right, 0)], depth, water=False)
    panel.area([(0, floor), (0, toe), (-b, joint), (-b, floor)], "failure")
    panel.area([(-b, floor), (-b, joint), (outcrop, floor)], "failure")
    panel.area([(0, 0), (0, toe), point, (point[0], 0)], "failure")
    panel.label((-b / 2, (2 * floor + toe + joint) / 4), "1")
    panel.label(((outcrop - 2 * b) / 3, (2 * floor + joint) / 3), "2")
    if ground.water < depth:
        panel.water_level(0 if slab else left, right, -ground.water)
        panel.label((right, -ground.water), metres("z_w", ground.water), "e", "water")
    if slab:
        panel.area([(left, slab), (0, slab), (0, slab + size / 5), (left, slab + size / 5)], "concrete")
        panel.dimension((left + size / 2, slab), (left + size / 2, floor), metres("t_s", values["t_s"]))
    foot, half = min(toe, slab or 0), size / 14
    panel.area([(-half, 0), (half, 0), (half, foot), (-half, foot)], "steel")
    panel.line([(0, -wall.anchor), point], "anchor")
    panel.dots([point], "anchor")
    panel.label(point, metres("l", outcome.length), "se")
    panel.dimension((-size, floor), (-size, 0), metres("H", wall.height))
    panel.label((0, toe), metres("t", values["t"]), "se")
    if wall.surcharge:
        panel.area([(0, 0), (right, 0), (right, size / 3), (0, size / 3)], "load")
        panel.label((right / 2, size / 3), fill(("$p_d$ = {x} kN/m²",) * 2, x=wall.surcharge), "n")
    title = (
        "Passive bodies 1 and 2, and the block over the deep slip surface. {case}",
        "Passive Bruchkörper 1 und 2 und Bruchkörper über der tiefen Gleitfuge. {case}",
    )
    return Figure(fill(title, case=outcome.combination.label), [panel], 75)


def diagrams(outcomes: list[Outcome], deepest: Outcome) -> Figure:
    """The pressures of one combination, and shear and moment of all."""
    depth = ("Depth $z$ in m", "Tiefe $z$ in m")
    pressure, shear, moment = (
        Panel(x_label=label, y_label=depth, downwards=True)
        for label in (("Pressure in kN/m²", "Druck in kN/m²"), ("$V$ in kN/m",) * 2, ("$M$ in kNm/m",) * 2)
    )
    wall, toe = deepest.wall, deepest.values["z_t"]
    for pieces, sign, style, name in (
        ([*wall.active, *wall.water], 1, "water" if wall.water else "", ("With water", "Mit Wasserüberdruck")),
        (wall.active, 1, "pressure", ("Active pressure", "Aktiver Erddruck")),
        (deepest.solution.passive, -1, "passive", ("Passive pressure", "Erdwiderstand")),
    ):
        if style:
            outline = [(sign * at.load, z) for z, at in Line(cut(pieces, 0, toe)).trace(toe)]
            pressure.area([(0, 0), *outline, (0, toe)], style, name)
    for outcome in outcomes:
        places = outcome.solution.line(outcome.wall).trace(outcome.values["z_t"], 60)
        n = outcome.combination.number
        shear.line([(at.shear, z) for z, at in places], f"series{n}")
        moment.line([(at.moment, z) for z, at in places], f"series{n}", (f"Combination {n}", f"Kombination {n}"))
    title = (
        "Pressures of combination {n}; shear and moment of all four",
        "Drücke der Kombination {n}; Querkraft und Moment aller vier Kombinationen",
    )
    return Figure(fill(title, n=deepest.combination.number), [pressure, shear, moment], 70)
