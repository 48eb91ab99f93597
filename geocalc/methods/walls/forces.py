"""Characteristic forces on a wall, per metre, and the load states in which they act."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geocalc.core.text import Text
from geocalc.methods.earth import pressures
from geocalc.methods.earth.pressures import Thrust
from geocalc.methods.earth.sides import Backfill, Front
from geocalc.methods.walls.shape import Slab, Wall
from geocalc.solvers.profile import Profile

STATES: dict[int, Text] = {
    1: ("State 1 ($G$)", "Zustand 1 ($G$)"),
    2: ("State 2 ($G$ + $E_Q$)", "Zustand 2 ($G$ + $E_Q$)"),
    3: ("State 3 ($G$ + $E_Q$ + $V_Q$)", "Zustand 3 ($G$ + $E_Q$ + $V_Q$)"),
}
PERMANENT, VARIABLE_THRUST, VARIABLE_WEIGHT = (1, 2, 3), (2, 3), (3,)


class Force(NamedTuple):
    """`H` points to the front and `V` down. They act `x` from the toe and `y` above the base."""

    label: Text
    H: float
    V: float
    x: float
    y: float
    states: tuple[int, ...] = PERMANENT

    def moment(self, x: float = 0.0, y: float = 0.0) -> float:
        """The moment about a point, positive where it tips the wall to the front."""
        return self.H * (self.y - y) - self.V * (self.x - x)

    def reversed(self, label: Text) -> "Force":
        """The reaction to this force."""
        return self._replace(label=label, H=-self.H, V=-self.V)


@dataclass(frozen=True)
class Loading:
    """A wall with all that acts on it. `thrusts` pairs each earth pressure with the depth of its own origin."""

    wall: Wall
    back: Backfill
    front: Front
    forces: Sequence[Force]
    thrusts: Sequence[tuple[float, Thrust]]
    slab: Slab | None = None

    @property
    def states(self) -> list[int]:
        """The load states that differ."""
        weight = any(force.states == VARIABLE_WEIGHT for force in self.forces)
        return [1] + [2] * (self.back != self.back.without_variable()) + [3] * weight


def total(forces: Iterable[Force], state: int, x: float = 0.0, y: float = 0.0) -> tuple[float, float, float]:
    """The sums of `H`, of `V` and of the moments about a point, in one state."""
    acting = [force for force in forces if state in force.states]
    return sum(f.H for f in acting) + 0.0, sum(f.V for f in acting) + 0.0, sum(f.moment(x, y) for f in acting) + 0.0


def vertical(label: Text, profile: Profile, sign: float = 1.0, states: tuple[int, ...] = PERMANENT) -> list[Force]:
    """The resultant of a pressure over x that acts downwards, or with a negative sign upwards."""
    return [Force(label, 0.0, sign * profile.force(), profile.centre(), 0.0, states)] if profile.force() else []


def earth(thrust: Thrust, x: float, top: float, where: Text = ("", "")) -> list[Force]:
    """The thrusts on a vertical plane at `x` that starts `top` above the base."""
    kinds = (
        (("Earth pressure", "Erddruck"), thrust.permanent, thrust.permanent_v, PERMANENT),
        (("Variable earth pressure", "Verkehrserddruck"), thrust.variable, thrust.variable_v, VARIABLE_THRUST),
    )
    return [
        Force((en + where[0], de + where[1]), across.force(), down.force(), x, top - across.centre(), states)
        for (en, de), across, down, states in kinds
        if across
    ]


def water_thrust(wall: Wall, level: float, top: float, bottom: float, in_front: bool) -> list[Force]:
    """The horizontal force of the water between two depths, on one side."""
    part = pressures.water(level, bottom).between(top, bottom)
    label = ("Water in front", "Wasserdruck vorn") if in_front else ("Water behind", "Wasserdruck hinten")
    return [Force(label, part.force() * (-1 if in_front else 1), 0.0, 0.0, wall.H - part.centre())] if part else []


def water_on_front(wall: Wall, front: Front) -> list[Force]:
    """The weight of the water that stands over the toe and the battered front."""
    head = wall.stem - front.ground.water
    if head <= 0:
        return []
    pressure, reach = front.ground.water_pressure(wall.stem), wall.toe + wall.batter * head / wall.stem
    profile = Profile([(0.0, wall.toe, pressure, pressure), (wall.toe, reach, pressure, 0.0)])
    return vertical(("Water over the toe and front", "Wasser über Sporn und Vorderseite"), profile)


def uplift(wall: Wall, back: Backfill, front: Front, start: float, end: float) -> list[Force]:
    """The water pressure on a stretch of the base. It is linear between its values at the toe and at the heel."""
    profile = Profile([(0.0, wall.b, front.ground.water_pressure(wall.H), back.ground.water_pressure(wall.H))])
    return vertical(("Water under the base", "Sohlwasserdruck"), profile.between(start, end), -1.0)


def water(wall: Wall, back: Backfill, front: Front) -> list[Force]:
    """All forces of the water, apart from its weight over a heel."""
    return [
        *water_thrust(wall, back.ground.water, 0.0, wall.H, in_front=False),
        *water_thrust(wall, front.ground.water, 0.0, wall.H, in_front=True),
        *water_on_front(wall, front),
        *uplift(wall, back, front, 0.0, wall.b),
    ]


def on_ground(back: Backfill, start: float, length: float) -> list[Force]:
    """The loads that stand within a length behind the wall's back, which lies at x = `start`."""
    found = []
    for load, states, label in (
        (back.surcharge_G, PERMANENT, ("Uniform load", "Flächenlast")),
        (back.surcharge_Q, VARIABLE_WEIGHT, ("Variable uniform load", "Veränderliche Flächenlast")),
    ):
        found += vertical(label, Profile([(start, start + length, load, load)]), states=states)
    for strip in back.strips:
        x, states = start + strip.distance, VARIABLE_WEIGHT if strip.variable else PERMANENT
        if strip.width:
            part = Profile([(x, min(x + strip.width, start + length), strip.load, strip.load)])
            found += vertical(("Strip load", "Streifenlast"), part, states=states)
        elif strip.distance <= length + 1e-6:
            found.append(Force(("Line load", "Linienlast"), 0.0, strip.load, x, 0.0, states))
    return found
