"""A relieving slab: it spans from a seat in the wall to the soil at its far end, and carries what lies on it."""

from dataclasses import replace

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Field, Number
from geocalc.core.record import Cell, Column
from geocalc.methods.earth import page, pressures
from geocalc.methods.earth.pressures import Thrust
from geocalc.methods.earth.sides import Backfill, Strip, below
from geocalc.methods.soil import GAMMA_W
from geocalc.methods.walls import forces
from geocalc.methods.walls.forces import PERMANENT, VARIABLE_THRUST, VARIABLE_WEIGHT, Force
from geocalc.methods.walls.shape import Slab, Wall


def _length(name: str, symbol: str, english: str, german: str, least: float) -> Number:
    return Number(name, (english, german), "m", symbol=symbol, min=least, max=100, default=None)


FIELDS: list[Field] = [
    _length("slab_depth", "z_P", "Depth of the slab's top", "Tiefe der Plattenoberkante", 0),
    _length("slab_thickness", "h_P", "Thickness of the slab", "Plattendicke", 0.05),
    _length("slab_length", "l_P", "Length of the slab, with its seat", "Plattenlänge mit Auflager", 0.1),
    _length("slab_seat", "b_A", "Depth of its seat in the wall", "Auflagertiefe in der Wand", 0.05),
]
_FAR = 1000.0
"""The width, in metres, of a strip load that stands for the endless ground beyond the slab."""


def from_inputs(s: Calculation, wall: Wall, back: Backfill) -> Slab | None:
    """The slab of a sheet's inputs, or None where all are empty."""
    values = {field.name: s.inputs.get(field.name) for field in FIELDS}
    if all(value is None for value in values.values()):
        return None
    for name in (name for name, value in values.items() if value is None):
        s.refuse(
            name, ("A relieving slab needs this value too. Enter it.", "Tragen Sie auch diesen Wert der Platte ein.")
        )
    slab = Slab(*values.values())
    if back.beta or back.points:
        message = (
            "A relieving slab is calculated under level ground only. Remove the slope or the slab.",
            "Eine Schleppplatte wird nur bei ebenem Gelände berechnet. Entfernen Sie die Neigung oder die Platte.",
        )
        s.refuse("ground_points" if back.points else "backfill_angle", message)
    width = wall.b - wall.face(max(wall.H - slab.underside, 0.0))
    limits = {"slab_depth": wall.H - slab.thickness - 0.05, "slab_seat": min(width, slab.length - 0.05)}
    for name, limit in limits.items():
        if values[name] > limit + 1e-9:
            message = (
                "With {x} m the slab does not fit the wall. Enter at most {limit} m.",
                "Mit {x} m passt die Platte nicht zur Wand. Geben Sie höchstens {limit} m ein.",
            )
            s.refuse(name, message, x=values[name], limit=limit)
    return slab


def show(s: Calculation, wall: Wall, back: Backfill, slab: Slab) -> tuple[list[tuple[float, Thrust]], list[Force]]:
    """Show the pressure above the slab, its reactions, and the pressure under it. It publishes the reaction `A_G`."""
    s.heading(("Above the relieving slab", "Über der Schleppplatte"), 2)
    upper = pressures.active(back, slab.underside)
    page.active(s, upper)
    acting = forces.earth(upper, wall.b, wall.H, (" above the slab", " über der Platte"))
    s.heading(("Reactions of the slab", "Auflagerkräfte der Schleppplatte"), 2)
    part = s.part()
    _reactions(part, wall, back, slab, upper)
    seat = wall.b - slab.seat / 2
    acting.append(Force(("Reaction of the slab", "Auflagerkraft der Platte"), 0.0, part["A_G"], seat, 0.0))
    if part["A_Q"]:
        label = ("Variable reaction of the slab", "Veränderliche Auflagerkraft")
        acting.append(Force(label, 0.0, part["A_Q"], seat, 0.0, VARIABLE_WEIGHT))
    s.heading(("Under the relieving slab", "Unter der Schleppplatte"), 2)
    s.note(
        (
            "Depths count from the slab's underside, where the soil starts free of load. The slab's far end acts as a "
            "line load, and the ground beyond it as a strip load without end. The slab does not tie the wall back.",
            "Die Tiefen zählen ab Unterkante der Platte, wo der Boden unbelastet beginnt. Das hintere Auflager wirkt "
            "als Linienlast und der Boden dahinter als unbegrenzte Streifenlast. Die Platte verankert die Wand nicht.",
        )
    )
    height = wall.H - slab.underside
    lower = pressures.active(_under(back, slab, part["B_G"], part["B_Q"], height), height)
    page.active(s.part(), lower)
    acting += forces.earth(lower, wall.b, height, (" under the slab", " unter der Platte"))
    return [(0.0, upper), (slab.underside, lower)], acting


def _reactions(s: Calculation, wall: Wall, back: Backfill, slab: Slab, upper: Thrust) -> None:
    """Show the reactions `A_G` and `A_Q` on the wall, and `B_G` and `B_Q` on the soil."""
    ground, free = back.ground, slab.free
    submerged = min(max(slab.underside - ground.water, 0.0), slab.thickness)
    own = wall.gamma * slab.thickness - GAMMA_W * submerged
    loads = [
        Force(("Slab, less its buoyancy", "Platte abzüglich Auftrieb"), 0.0, own * free, free / 2, 0.0),
        Force(("Soil, effective", "Boden, wirksam"), 0.0, ground.effective_stress(slab.depth) * free, free / 2, 0.0),
        *forces.on_ground(back, 0.0, free),
    ]
    hanging = ("Less the friction on the wall", "Abzüglich Wandreibung")
    for profile, states in ((upper.permanent_v, PERMANENT), (upper.variable_v, VARIABLE_THRUST)):
        loads.append(Force(hanging, 0.0, -profile.force(0.0, slab.depth), 0.0, 0.0, states))
    kinds: dict[bool, Cell] = {True: ("permanent", "ständig"), False: ("variable", "veränderlich")}
    columns = [Column(("Load", "Last")), Column(("Kind", "Art")), Column(("$V$",) * 2, "kN/m")]
    columns += [Column(("From the far end", "Ab Plattenende"), "m"), Column(("$M$",) * 2, "kNm/m")]
    rows = [[f.label, kinds[1 in f.states], f.V, free - f.x, f.V * (free - f.x)] for f in loads if f.V]
    s.table(("Loads on the slab behind the wall", "Lasten auf der Platte hinter der Wand"), columns, rows)
    for kind, (en, de) in (("G", ("permanent", "ständig")), ("Q", ("variable", "veränderlich"))):
        acting = [force for force in loads if (1 in force.states) == (kind == "G")]
        s.let(f"V_{kind}", sum(force.V for force in acting), "kN/m")
        s.let(f"M_{kind}", sum(force.V * (free - force.x) for force in acting), "kNm/m")
        if any(force.V for force in acting):
            s.calc(
                f"A_{kind} = M_{kind} / (l_P - b_A / 2)",
                "kN/m",
                (f"Slab on the wall, {en}", f"Platte auf die Wand, {de}"),
            )
            s.calc(
                f"B_{kind} = V_{kind} - A_{kind}", "kN/m", (f"Slab on the soil, {en}", f"Platte auf den Boden, {de}")
            )
        else:
            s.let(f"A_{kind}", 0.0, "kN/m")
            s.let(f"B_{kind}", 0.0, "kN/m")
    if s["A_G"] < 0 or s["A_Q"] < 0:
        s.warn(
            (
                "The wall friction takes more than the slab carries, so a reaction is negative. The slab is too short "
                "to relieve the wall.",
                "Die Wandreibung übersteigt die Last der Platte; eine Auflagerkraft ist negativ. Die Platte ist zu "
                "kurz, um die Wand zu entlasten.",
            )
        )
    s.publish("A_G")


def _under(back: Backfill, slab: Slab, permanent: float, variable: float, height: float) -> Backfill:
    """The ground under the slab, with those loads that reach the wall within `height`."""
    ground, free = below(back.ground, slab.underside), slab.free
    strips = [
        Strip(free, 0.0, permanent, False),
        Strip(free, 0.0, variable, True),
        Strip(free, _FAR, back.ground.effective_stress(slab.underside) + back.surcharge_G, False),
        Strip(free, _FAR, back.surcharge_Q, True),
    ]
    strips += [
        Strip(max(start, free), min(width, start + width - free), load, varies)
        for start, width, load, varies in back.strips
        if start + width > free + 1e-6
    ]
    under = replace(back, ground=ground, surcharge_G=0.0, surcharge_Q=0.0)
    layers = under.layers(height)
    near = (one for one in strips if pressures.reach(under, layers, one.distance, lambda layer: layer["phi"]) < height)
    return replace(under, strips=tuple(one for one in near if one.load > 0))
