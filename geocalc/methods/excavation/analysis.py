"""The wall as a beam: its reactions in one stage, their utilisation of the soil, and its extreme section forces."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from geocalc.core.text import Text
from geocalc.methods.earth import coefficients
from geocalc.methods.excavation import loading, spatial
from geocalc.methods.excavation.loading import Loading
from geocalc.methods.excavation.wall import ALLOWANCE, Stage, Wall
from geocalc.solvers import beam
from geocalc.solvers.profile import Profile


class Effect(NamedTuple):
    """Characteristic forces from one load: `A` in each row, `B` in front of the toe, and Blum's `C` behind it."""

    A: list[float]
    B: float
    C: float
    solution: beam.Solution


class Vertical(NamedTuple):
    """From one load: own weight, earth pressure and anchors downwards, and the soil reaction upwards."""

    G: float
    E_av: float
    A_v: float
    B_v: float

    @property
    def down(self) -> float:
        return self.G + self.E_av + self.A_v


class Extreme(NamedTuple):
    """A design section force and its depth."""

    value: float
    depth: float


@dataclass(frozen=True)
class State:
    """A stage with an embedment. `effects` starts with the permanent actions, and goes on with each variable load.

    The beam ends at `end`, and earth presses on it down to `loaded`. `slack` rows would pull under the permanent
    actions, and are left out. Each is listed with the force that variable loads put on it if it stays in place.
    """

    wall: Wall
    stage: Stage
    t: float
    end: float
    loaded: float
    loading: Loading
    effects: list[Effect]
    slack: dict[int, float]
    E_ph: float
    tan_delta_p: float

    @property
    def toe(self) -> float:
        return self.stage.floor + self.t

    @property
    def labels(self) -> list[Text]:
        """Those of the variable loads."""
        return [load.label for load in loading.variable_loads(self.wall.back)]

    def unfavourable(self, force: Callable[[Effect], float]) -> tuple[float, float]:
        """The permanent part of a force, and the sum of the variable parts that raise it."""
        return force(self.effects[0]), sum((max(force(effect), 0.0) for effect in self.effects[1:]), 0.0)

    def design(self, permanent: float, variable: float) -> float:
        return self.wall.factors.G * permanent + self.wall.factors.Q * variable

    def support_force(self, index: int) -> tuple[float, float]:
        """The permanent and the variable force in a row."""
        return (0.0, self.slack[index]) if index in self.slack else self.unfavourable(lambda effect: effect.A[index])

    @cached_property
    def in_front(self) -> tuple[float, float]:
        """The permanent and variable force on the soil in front. Where Blum's C turns round, it is part of that."""
        forces = (lambda e: e.B, lambda e: e.B - e.C, lambda e: -e.C) if self.stage.fixed else (lambda e: e.B,)
        return max(map(self.unfavourable, forces), key=lambda parts: self.design(*parts))

    @cached_property
    def reaction(self) -> tuple[float, float]:
        """The governing permanent and variable parts of B. They are negative where the toe kicks back."""
        forwards, backwards = self.in_front, self.unfavourable(lambda e: -e.B)
        return forwards if self.design(*forwards) >= self.design(*backwards) else (-backwards[0], -backwards[1])

    @property
    def earth_support(self) -> float:
        return _ratio(abs(self.design(*self.reaction)), self.wall.eta_p * self.E_ph / self.wall.factors.R)

    def below_floor(self) -> tuple[float, float, float]:
        """Permanent and variable thrust below the floor, and the passive resistance of a continuous wall."""
        thrust, passive = self.loading.thrust, self.loading.passive.horizontal
        first, second, third = (
            p.force(self.stage.floor, self.toe) for p in (thrust.permanent, thrust.variable, passive)
        )
        return first, second, third

    def behind_toe(self) -> tuple[float, float, float]:
        """Effective stress, φ and c behind Blum's theoretical toe, from the weakest layer down to the real one."""
        stress = self.wall.ground.effective_stress(self.end)
        found = [(stress, part.layer["phi"], part.layer["c"]) for part in self.wall.ground.slices(self.end, self.toe)]
        return min(found, key=lambda values: _rankine(*values))

    @property
    def utilisation(self) -> float:
        """The highest of the checks that the embedment is solved for."""
        if self.wall.piles:
            (B_G, B_Q), (E_G, E_Q, E_p) = self.in_front, self.below_floor()
            other = _ratio(self.design(max(B_G, 0.0) + E_G, B_Q + E_Q), E_p / self.wall.factors.R)
        elif self.stage.fixed:
            resistance = 2 * (self.toe - self.end) * _rankine(*self.behind_toe()) / self.wall.factors.R
            other = _ratio(self.design(*self.unfavourable(lambda e: e.C)), resistance)
        else:
            other = 0.0
        return max(self.earth_support, other)

    def vertical(self, weight: float = 0.0) -> list[Vertical]:
        """The forces of the permanent actions, then of each variable load. Half of Blum's C cancels a part of B."""
        profiles = [self.loading.thrust.permanent_v, *(thrust.variable_v for thrust in self.loading.variable)]
        return [
            Vertical(
                0.0 if index else weight,
                profile.force(0.0, self.loaded),
                sum((force * row.slope for force, row in zip(effect.A, self.stage.supports, strict=True)), 0.0),
                (effect.B - effect.C / 2) * self.tan_delta_p,
            )
            for index, (profile, effect) in enumerate(zip(profiles, self.effects, strict=True))
        ]

    @property
    def wall_friction(self) -> float:
        """The upward force of the soil in front over the downward forces on a weightless wall."""
        first, *others = self.vertical()
        cases = ([first], [first, *(one for one in others if one.B_v > one.down)])
        sums = ((sum(one.B_v for one in case), sum(one.down for one in case)) for case in cases)
        return max(_ratio(up, down) if up > 0 else 0.0 for up, down in sums)

    @cached_property
    def lines(self) -> list[beam.Line]:
        return [effect.solution.line() for effect in self.effects]

    def envelope(self, name: str, factored: bool = True) -> list[tuple[float, float, float]]:
        """Depth, least and greatest value of the "shear", "moment" or "deflection", for a diagram."""
        on_G, on_Q, _ = self.wall.factors if factored else (1.0, 1.0, 1.0)
        part, found = beam.Section._fields.index(name), []
        for z, (first, *others) in self._samples:
            low = high = on_G * first[part]
            for section in others:
                if section[part] < 0:
                    low += on_Q * section[part]
                else:
                    high += on_Q * section[part]
            found.append((z, low, high))
        return found

    @cached_property
    def _samples(self) -> list[tuple[float, list[beam.Section]]]:
        """The sections of each load at even steps, and on both sides of each support."""
        jumps = {point.at for point in self.lines[0].points}
        depths = sorted(jumps | {self.end * (n / 48) for n in range(49)})
        places = [(z, before) for z in depths for before in ((True, False) if z in jumps else (False,))]
        return [(z, [line.at(z, before) for line in self.lines]) for z, before in places]

    @cached_property
    def _arrangements(self) -> list[tuple[int, ...]]:
        """The sets of variable loads that can govern somewhere."""
        indices = range(1, len(self.lines))
        if len(indices) <= 3:
            return [tuple(i for i in indices if mask >> (i - 1) & 1) for mask in range(2 ** len(indices))]
        found: set[tuple[int, ...]] = {()}
        for z, _ in self.lines[0].trace(self.end, 200):
            for before in (True, False):
                sections = [line.at(z, before) for line in self.lines]
                for name in ("shear", "moment"):
                    found.update(tuple(i for i in indices if k * getattr(sections[i], name) > 0) for k in (1, -1))
        return sorted(found)

    @cached_property
    def extremes(self) -> tuple[Extreme, Extreme, Extreme]:
        """The design moment in a span (negative), that over a support, and the magnitude of the shear."""
        on_G, on_Q, _ = self.wall.factors
        sums = ([(on_G, self.lines[0]), *((on_Q, self.lines[i]) for i in chosen)] for chosen in self._arrangements)
        points = [point for terms in sums for point in beam.combine(terms).trace(self.end)]
        moments = [Extreme(section.moment, z) for z, section in points]
        return min(moments), max(moments), max(Extreme(abs(section.shear), z) for z, section in points)

    @property
    def moment(self) -> float:
        """The magnitude of the largest design moment."""
        return max(abs(extreme.value) for extreme in self.extremes[:2])

    def pivot(self) -> float:
        """Where the deep slip surface starts: at a free toe, or where the shear of a fixed one is zero."""
        if not self.stage.fixed:
            return self.toe
        below = [(section.moment, z) for z, section in self.lines[0].trace(self.end) if z >= self.stage.floor]
        moment, depth = max(below)
        return depth if moment > 1e-6 else self.stage.floor


def _ratio(action: float, resistance: float) -> float:
    return action / resistance if resistance > 0 else math.inf


def _rankine(stress: float, phi: float, c: float) -> float:
    smooth = coefficients.passive(phi, 0.0)
    return smooth.K_pgh * stress + smooth.K_pch * c


def _pieces(*profiles: Profile) -> list[beam.Piece]:
    return [piece for profile in profiles for piece in profile.pieces]


def analyse(wall: Wall, stage: Stage, t: float) -> State:
    """Solve the beam for the permanent actions and for each variable load."""
    floor, end = stage.floor, stage.floor + (t / ALLOWANCE if stage.fixed else t)
    loads, loaded = loading.of(wall, stage, floor + t), floor if wall.piles else end
    acting = [_pieces(loads.earth, loads.water), *(_pieces(thrust.variable) for thrust in loads.variable)]
    acting = [beam.cut(pieces, 0.0, loaded) for pieces in acting]
    shape = [beam.Piece(floor, end, 0.0, 1.0)]
    if wall.piles:
        resistance, delta = spatial.numbers(loads.passive.front, wall.piles, end - floor)
        lean = -math.tan(math.radians(delta))
    else:
        resistance, lean = loads.passive.horizontal.force(floor, end), 0.0
        if resistance > 0:
            shape = beam.cut(_pieces(loads.passive.horizontal), floor, end)
            lean = -loads.passive.vertical.force(floor, end) / resistance
    foot = end if stage.fixed else floor + wall.reaction_at * t
    clamps = [beam.Clamp(end, shape)] if stage.fixed else []

    bearing, slack = list(range(len(stage.supports))), {}
    while True:
        solutions = beam.solve(end, acting, [*(stage.supports[i].depth for i in bearing), foot], clamps)
        force, index = min(zip(solutions[0].forces, bearing, strict=False), default=(0.0, 0))
        if force >= -1e-9 or len(bearing) + len(clamps) < 2:
            break
        slack[index] = sum((max(one.forces[bearing.index(index)], 0.0) for one in solutions[1:]), 0.0)
        bearing.remove(index)

    def effect(solution: beam.Solution) -> Effect:
        forces = dict(zip(bearing, solution.forces, strict=False))
        soil = (solution.holds[0], -solution.forces[-1]) if stage.fixed else (solution.forces[-1], 0.0)
        return Effect([forces.get(i, 0.0) for i in range(len(stage.supports))], *soil, solution)

    return State(wall, stage, t, end, loaded, loads, [effect(one) for one in solutions], slack, resistance, lean)
