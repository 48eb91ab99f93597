"""The section through an excavation wall, and its diagrams of pressure, shear, moment and deflection."""

import math
from collections.abc import Mapping

from geocalc.core.figure import Figure, Panel
from geocalc.core.text import Text, fill
from geocalc.methods import ground_sketch
from geocalc.methods.excavation import anchor_sketch
from geocalc.methods.excavation.analysis import State
from geocalc.methods.excavation.search import Design
from geocalc.methods.excavation.wall import Wall
from geocalc.methods.ground_sketch import metres

_DEPTH: Text = ("Depth $z$ in m", "Tiefe $z$ in m")


def section(wall: Wall, t: float, lengths: Mapping[int, float], held: bool = True) -> Figure:
    """The wall in its final stage, with the pit on the left. A wall that is not `held` has no embedment to show."""
    stage, ground = wall.final, wall.ground
    toe = stage.floor + t
    ends = [
        (reach * math.cos(math.radians(one.inclination)), one.depth + reach * math.sin(math.radians(one.inclination)))
        for one in stage.supports
        if (reach := lengths.get(one.number, 0.0) + (one.row["grout_length"] or 0.0) / 2)
    ]
    left, right = -0.85 * toe, 1.08 * max([toe, *(x for x, _ in ends)])
    depth = 1.12 * max([toe, *(z for _, z in ends)])
    size = max(right - left, 2.2 * depth) / 22
    panel = Panel()
    ground_sketch.draw(panel, ground, [(left, -stage.floor), (0, -stage.floor), (0, 0), (right, 0)], depth, water=False)
    for shape in panel.shapes:
        if shape["shape"] == "label":  # the depths of the layers belong beside the soil, not over the pit
            shape["points"][0][0], shape["side"] = right, "e"
    if stage.water < stage.floor:
        panel.area([(left, -stage.water), (0, -stage.water), (0, -stage.floor), (left, -stage.floor)], "water")
    if ground.water < depth:
        panel.water_level(right, 0, -ground.water)
        panel.label((0.94 * right, -ground.water), metres("z_w", ground.water), "nw", "water")
    if stage.water < depth:
        panel.water_level(left, 0, -stage.water)
        panel.label((left, -stage.water), metres("z_w_f", stage.water), "w", "water")
    anchor_sketch.draw_loads(panel, wall.back, right, size)
    for one in stage.supports:
        if one.number in lengths:
            anchor_sketch.draw_anchor(
                panel, one.depth, one.inclination, lengths[one.number], one.row["grout_length"], size
            )
        elif not one.anchor:
            panel.line([(-2 * size, -one.depth), (0, -one.depth)], "anchor")
        panel.label((-size / 6 if one.anchor else -2 * size, -one.depth), metres(f"z_A_{one.number}", one.depth), "w")
    panel.area([(-size / 12, 0), (size / 12, 0), (size / 12, -toe), (-size / 12, -toe)], "steel")
    panel.dimension((0.7 * left, -stage.floor), (0.7 * left, 0), metres("H", stage.floor))
    if held:
        panel.dimension((-size, -toe), (-size, -stage.floor), metres("t", t))
    return Figure(("Section in the final stage", "Schnitt im Endzustand"), [panel], 80)


def pressures(state: State) -> Figure:
    """The characteristic pressures on the beam."""
    loads, depth, floor = state.loading, state.loaded, state.stage.floor
    behind = Panel(("Behind the wall", "Hinter der Wand"), ("kN/m²",) * 2, _DEPTH, downwards=True, width=1.5)
    behind.area(loads.earth.between(0, depth).outline(), "pressure", ("Permanent earth pressure", "Ständiger Erddruck"))
    if state.wall.blocks_ratio(state.stage):
        behind.line(
            loads.thrust.permanent.between(0, floor).outline(),
            "dashed",
            ("Before redistribution", "Vor der Umlagerung"),
        )
    if variable := loads.thrust.variable.between(0, depth):
        behind.area(variable.outline(), "load", ("From variable loads", "Aus veränderlichen Lasten"))
    if water := loads.water.between(0, depth):
        behind.area(water.outline(), "water", ("Net water pressure", "Wasserüberdruck"))
    panels = [behind]
    if not state.wall.piles:
        front = Panel(("In front", "Vor der Wand"), ("kN/m²",) * 2, _DEPTH, downwards=True)
        front.area(
            loads.passive.horizontal.between(floor, depth).outline(), "passive", ("Passive pressure", "Erdwiderstand")
        )
        panels.append(front)
    for panel in panels:
        _axis(panel, state)
    return Figure(("Characteristic pressures in the final stage", "Charakteristische Drücke im Endzustand"), panels, 62)


def _axis(panel: Panel, state: State) -> None:
    panel.line([(0, 0), (0, state.toe)], "outline")
    panel.dots([(0, state.stage.floor)], "series3", ("Pit floor", "Baugrubensohle"))
    if state.stage.supports:
        panel.dots([(0, one.depth) for one in state.stage.supports], "failure", ("Support", "Stützung"))


def diagrams(design: Design, stiffness: float | None) -> Figure:
    """The envelope over the variable loads, for each stage. Without a stiffness the deflection is times EI."""
    bending = ("$w$ in mm",) * 2 if stiffness else ("$EI$ · $w$ in kNm³/m",) * 2
    charts = (
        ("shear", ("Shear", "Querkraft"), ("$V_d$ in kN/m",) * 2, 1.0),
        ("moment", ("Moment", "Biegemoment"), ("$M_d$ in kNm/m",) * 2, 1.0),
        ("deflection", ("Deflection", "Durchbiegung"), bending, 1000 / stiffness if stiffness else 1.0),
    )
    panels = []
    for name, title, axis, scale in charts:
        panel = Panel(title, axis, _DEPTH, downwards=True)
        for number, state in reversed(list(enumerate(design.states, 1))):
            values = state.envelope(name, factored=name != "deflection")
            outline = [(scale * max(high, 0.0), z) for z, _, high in values]
            outline += [(scale * min(low, 0.0), z) for z, low, _ in reversed(values)]
            if state is design.final:
                panel.area(outline, "load", ("Final stage", "Endzustand"))
            else:
                panel.line(outline, f"series{2 + (number - 1) % 5}", fill(("Stage {n}", "Zustand {n}"), n=number))
        _axis(panel, design.final)
        panels.append(panel)
    caption = (
        "Design section forces, and the characteristic deflection towards the pit with rigid supports",
        "Bemessungsschnittgrößen und charakteristische Durchbiegung zur Baugrube bei starren Auflagern",
    )
    return Figure(caption, panels, 80)
