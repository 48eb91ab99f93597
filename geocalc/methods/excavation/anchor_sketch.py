"""The block of the deep slip surface, and its force polygon."""

import math

from geocalc.core.figure import Figure, Panel
from geocalc.core.text import Text, fill
from geocalc.methods import ground_sketch
from geocalc.methods.earth.sides import Backfill
from geocalc.methods.excavation.kranz import Block
from geocalc.methods.excavation.loading import Case
from geocalc.methods.ground_sketch import metres


def polygon(block: Block, case: Case) -> list[tuple[str, float, float]]:
    """The forces on the block, away from the wall and upwards. The reaction `Q` leans by φ on each slice."""
    forces, theta = block.forces(case.loads), math.radians(block.theta)
    lift = forces.possible * math.tan(math.radians(block.anchor.pull))
    cohesions = [one.layer["c"] * one.width for one in block.slices]
    bearing = [
        (w - c * math.tan(theta), one.layer["phi"])
        for w, c, one in zip(forces.weights, cohesions, block.slices, strict=True)
    ]
    bearing.append((-forces.E_av - lift, block.phi))
    vectors = [
        ("G", 0.0, -sum(forces.weights)),
        ("E_1", -forces.E_1h, 0.0),
        ("C", sum(cohesions), sum(cohesions) * math.tan(theta)),
        ("Q", sum(v * math.tan(math.radians(phi) - theta) for v, phi in bearing), sum(v for v, _ in bearing)),
        ("E_a", forces.E_ah, forces.E_av),
        ("A_max", -forces.possible, lift),
    ]
    return [vector for vector in vectors if vector[1] or vector[2]]


def draw_loads(panel: Panel, back: Backfill, right: float, size: float) -> None:
    """The loads on the ground behind a wall at x = 0, stacked."""
    level = 0.0
    if back.surcharge_G or back.surcharge_Q:
        level = size / 3
        panel.area([(0, 0), (right, 0), (right, level), (0, level)], "load")
        text = fill(("$p_G$ = {G}\n$p_Q$ = {Q}",) * 2, G=float(back.surcharge_G), Q=float(back.surcharge_Q))
        panel.label((right, 0), text, "ne", "load")
    places: dict[tuple[float, float], float] = {}
    for distance, width, load, _ in back.strips:
        places[distance, width] = places.get((distance, width), 0.0) + load
    for (distance, width), load in places.items():
        if distance < right:
            end, top = min(distance + width, right), level + size / 1.5
            if width:
                panel.area([(distance, level), (end, level), (end, top), (distance, top)], "load")
                panel.label(((distance + end) / 2, top), metres("q", load), "n", "load")
            else:
                panel.arrow((distance, top + size), (distance, level), metres("P", load))


def draw_anchor(
    panel: Panel, depth: float, inclination: float, length: float, grout: float | None, size: float
) -> None:
    """An anchor whose grout body has its middle at `length`."""
    dx, dy = math.cos(math.radians(inclination)), -math.sin(math.radians(inclination))
    panel.line([(0, -depth), (length * dx, length * dy - depth)], "outline")
    half, thick = (grout or 0.0) / 2, size / 9
    if half:
        corners = ((-half, -thick), (half, -thick), (half, thick), (-half, thick))
        panel.area([((length + a) * dx - b * dy, (length + a) * dy + b * dx - depth) for a, b in corners], "concrete")
    panel.dots([(length * dx, length * dy - depth)])


def draw(block: Block, case: Case, label: Text) -> Figure:
    """The block in the ground, beside its force polygon."""
    site, anchor = block.site, block.anchor
    reach, low = anchor.point(block.length + (anchor.grout or 0.0) / 2)
    right, depth = 1.1 * max(reach, 1.15 * block.x), 1.15 * max(site.pivot, low)
    size = max(right, 1.5 * depth) / 12
    section = Panel(width=1.7)
    ground_sketch.draw(section, site.back.ground, [(0, 0), (right, 0)], depth)
    draw_loads(section, site.back, right, size)
    section.area([(0, 0), (0, -site.pivot), (block.x, -block.z), (block.x, 0)], "failure")
    section.line([(0, 0), (0, -site.pivot)], "anchor")
    wedge = min(site.pivot / math.tan(math.radians(site.steepest)), right)
    section.line(
        [(0, -site.pivot), (wedge, wedge * math.tan(math.radians(site.steepest)) - site.pivot)],
        "dashed",
        ("Active slip plane", "Aktive Gleitfläche"),
    )
    draw_anchor(section, anchor.depth, anchor.inclination, block.length, anchor.grout, size)
    section.label((block.x / 2, -anchor.point(block.length / 2)[1]), metres("l", block.length), "ne")
    slope = fill(("$theta$ = {x}°",) * 2, x=block.theta)
    section.label((block.x / 2, -(site.pivot + block.z) / 2), slope, "se", "failure")

    forces, (x, y) = Panel(scale_unit="kN/m"), (0.0, 0.0)
    for name, across, up in polygon(block, case):
        forces.arrow((x, y), (x + across, y + up), "", "failure" if name == "A_max" else "load")
        side = {"G": "w", "E_1": "s", "C": "n", "Q": "e" if across > 0 else "w", "E_a": "se", "A_max": "ne"}[name]
        side = "e" if name == "G" and block.theta > block.phi else side
        forces.label((x + across / 2, y + up / 2), (f"${name}$",) * 2, side)
        x, y = x + across, y + up
    title = ("{label}: block and force polygon. {case}", "{label}: Bodenkörper und Krafteck. {case}")
    return Figure(fill(title, label=label, case=case.label), [section, forces], 68)
