"""Geometry, kinematics and statics of a chain of rigid elements, for many mechanisms at once.

Points and forces are complex numbers x + iy, and arrays have a row for each mechanism. Element k of m stands on the
slip line between `base[k]` and `base[k + 1]`. Its right side runs from `base[k + 1]` up to `tops[k + 1]`. The first
element ends on the ground at its left. The last side is a wall, a footing or a tension crack. Edges are numbered
with the m bases first and the m sides after them.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from geocalc.solvers.section import Array, Section

MISSHAPEN, UNBALANCED = 1e12, 1e9
"""Ranks from which on a mechanism is impossible in its shape, or in its forces. Further above is further off."""


class Chain(NamedTuple):
    """Mechanisms. `stations` says where the `tops` lie along the ground."""

    base: Array
    tops: Array
    stations: Array

    def pick(self, row: int) -> "Chain":
        return Chain(*(values[row : row + 1] for values in self))


class Body(NamedTuple):
    """What drives the last side. `sense` is 1 where the soil follows it, and −1 where the soil is pushed away.

    Friction and adhesion are positive where they act on the soil towards the top of that side.
    """

    sense: int
    tan_delta: float
    adhesion: float = 0.0


def cross(a: Array, b: Array) -> Array:
    return np.asarray(a.real * b.imag - a.imag * b.real)


@dataclass
class State:
    """Mechanisms in balance with the share `mu` of their strength.

    Per element: `load` (all that acts downwards) and `thrust` (free water, to the right). Per edge: `vector`, the
    `slip` sign, mean `tan_phi` and `c`, the `water` force and the effective `normal` force. `flaw` is 0 for a
    possible mechanism, and otherwise its rank.
    """

    chain: Chain
    mu: Array
    load: Array
    thrust: Array
    vector: Array
    slip: Array
    tan_phi: Array
    c: Array
    water: Array
    normal: Array
    flaw: Array

    @property
    def shear(self) -> Array:
        return np.asarray(self.mu[:, None] * (self.normal * self.tan_phi + self.c * np.abs(self.vector)))

    def velocities(self) -> Array:
        """Each element's displacement. No edge opens or closes, and the last element moves by 1."""
        m = self.load.shape[1]
        along, sides = self.vector[:, :m] / np.abs(self.vector[:, :m]), self.vector[:, m:-1]
        ratios = cross(along[:, 1:], sides) / cross(along[:, :-1], sides)
        speeds = np.cumprod(np.hstack([np.ones((len(along), 1)), ratios[:, ::-1]]), axis=1)[:, ::-1]
        return np.asarray(self.slip[:, :m] * speeds * along)


def _pieces(section: Section, start: Array, vector: Array) -> tuple[Array, Array, Array]:
    """Cut edges so that weight, pore pressure and strength are linear on each piece: its edge, middle and share."""
    across = (section.breaks - start.real[:, None]) / (vector.real[:, None] + 1e-300)
    down = (section.levels - start.imag[:, None]) / (vector.imag[:, None] + 1e-300)
    cuts = np.hstack([np.broadcast_to([0.0, 1.0], (len(start), 2)), across, down]).clip(0, 1)
    cuts.sort(axis=1)
    edge, column = np.nonzero(cuts[:, 1:] > cuts[:, :-1])
    low, high = cuts[edge, column], cuts[edge, column + 1]
    if section.water:
        ends = (start[edge] + share * vector[edge] for share in (low + 1e-9 * (high - low), high - 1e-9 * (high - low)))
        first, second = (section.water_level(end.real) - end.imag for end in ends)
        split = np.flatnonzero(first * second < 0)
        at = low[split] + (high - low)[split] * first[split] / (first - second)[split]
        edge, low, high = (np.concatenate(pair) for pair in ((edge, edge[split]), (low, at), (high, high[split])))
        high[split] = at
    return edge, start[edge] + (low + high) / 2 * vector[edge], high - low


def _along_edges(section: Section, start: Array, vector: Array) -> tuple[Array, Array, Array, Array]:
    """For each edge: all permanent weight above it (negative where it runs to the left), mean u, tan φ and c.

    Across layers, tan φ is weighted by the effective overburden, which the normal stress follows.
    """
    edge, middle, shares = _pieces(section, start.ravel(), vector.ravel())

    def mean(values: Any) -> Array:
        if not isinstance(values, np.ndarray):
            return np.full(start.shape, float(values))
        return np.bincount(edge, values * shares, start.size).reshape(start.shape)

    soil, free, pore = section.column(middle.real, middle.imag)
    total = soil + (free + section.surcharge(middle.real, False))
    tan_phi, c = section.strength(middle.imag)
    stress = np.maximum(total - pore, 1e-9) if len(section.strata) > 1 else 1.0
    return mean(total) * vector.real, mean(pore), mean(tan_phi * stress) / mean(stress), mean(c)


@lru_cache(maxsize=4)
def _pressures(section: Section) -> tuple[Array, Array]:
    """Along the ground, the running sum of the horizontal force of free water."""
    stations = np.unique(np.r_[np.linspace(0, section.stations[-1], 4001), section.stations])
    points = section.point(stations)
    middle = (points[1:] + points[:-1]) / 2
    rise = np.diff(points.imag)
    level = section.water_level(middle.real - 1e-8 * np.sign(rise))  # on the open side of a vertical step
    return stations, np.append(0.0, np.cumsum(section.gamma_w * np.maximum(level - middle.imag, 0) * rise))


def _misshapen(section: Section, chain: Chain, start: Array, vector: Array, body: Body | None) -> Array:
    """How far elements are turned inside out, or edges leave the ground. A slope's slip line only curves upwards."""
    m = vector.shape[1] // 2
    unit = vector / (np.abs(vector) + 1e-300)
    along, sides = unit[:, :m], unit[:, m:]
    last = m if body else m - 1
    turns = [cross(along[:, :last], sides[:, :last]) - 1e-4, cross(along[:, 1:], sides[:, :-1]) - 1e-4]
    gaps = [np.diff(chain.stations)]
    if body and body.sense > 0:
        turns.append(-along[:, -1:].imag)  # the soil sinks along a wall that gives way
    if not body:
        turns += [cross(along[:, :-1], along[:, 1:]) + 1e-12, along.real]
        inner = chain.base[:, 1:-1]
        share = (section.corners.real - start.real[..., None]) / (vector.real[..., None] + 1e-300)
        cover = section.corners.imag - start.imag[..., None] - share.clip(0, 1) * vector.imag[..., None]
        gaps.append(section.ground_level(inner.real) - inner.imag)
        gaps.append((cover * ((share > 1e-9) & (share < 1 - 1e-9))).min(axis=2) + 1e-9)
        # A corner of a vertical step shares its x with the end of the slip line, so the test above misses it.
        passed = (section.stations > chain.stations[:, :1] + 1e-9) & (section.stations < chain.stations[:, 1:2])
        gaps.append(passed * cross(along[:, :1], section.corners - chain.base[:, :1]) + 1e-9)
    size = np.abs(vector).sum(axis=1)
    return np.asarray(-np.minimum(np.hstack(turns), 0).sum(axis=1) - np.minimum(np.hstack(gaps), 0).sum(axis=1) / size)


class _Statics:
    """The equations of equilibrium. From the free end, each element gives the force on its base and its right side."""

    def __init__(self, section: Section, chain: Chain, body: Body | None) -> None:
        base, tops = chain.base, chain.tops
        self.m = m = base.shape[1] - 1
        self.body = body
        start = np.hstack([base[:, :-1], base[:, 1:]])
        self.vector = vector = np.hstack([base[:, 1:], tops[:, 1:]]) - start
        self.misshapen = _misshapen(section, chain, start, vector, body)
        above, pore, self.tan_phi, self.c = _along_edges(section, start, vector)
        self.length = np.abs(vector)
        self.unit = vector / (self.length + 1e-300)
        self.slip = np.full(vector.shape, float(body.sense if body else -1))
        self.slip[:, m:-1] *= np.where(
            cross(vector[:, : m - 1], vector[:, 1:m]) < -1e-11 * self.length[:, 1:m] ** 2, 1, -1
        )
        self.slip[:, -1] = -1
        self.tan_phi[:, -1], self.c[:, -1] = body[1:] if body else (0, 0)
        if not body:
            head = np.maximum(section.water_level(base[:, -1].real) - base[:, -1].imag, 0) if section.water else 0.0
            head = np.maximum(head, section.crack * section.crack_filled)
            wet = np.minimum(head, section.crack)
            pore[:, -1] = section.gamma_w * (head - wet / 2) * wet / max(section.crack, 1e-300)
        self.water = pore * self.length
        self.load = self._on_elements(above)
        self.thrust = np.diff(np.interp(chain.stations, *_pressures(section))) if section.water else 0 * self.load
        covered = [q.variable * np.diff(tops.real.clip(q.left, q.right)) for q in section.strips if q.variable]
        self.variable: Any = sum(covered) if covered else None
        self.steady = self._on_elements(1j * pore * vector) + self.thrust - 1j * self.load
        self.cohesive = self._on_elements(-self.slip * self.c * vector)
        self.upright, self.friction = 1j * self.unit, -self.slip * self.tan_phi * self.unit

    def _on_elements(self, edges: Array) -> Array:
        """Sum something that acts on each edge's own element, and the other way on its neighbour."""
        total = edges[:, : self.m] + edges[:, self.m :]
        total[:, 1:] -= edges[:, self.m : -1]
        return np.asarray(total)

    def march(self, mu: Array) -> Array:
        """The normal force on each side. For a slope, the last is the force that is left over, and rises with mu."""
        m, share = self.m, mu[:, None]
        self.direction = direction = self.upright + share * self.friction
        self.known = self.steady + share * self.cohesive
        if self.variable is not None:
            self.acting = self.variable * (direction[:, :m].real < 0)
            self.known = self.known - 1j * self.acting
        reaction = direction[:, :m].conj()
        self.right, self.left = (reaction * direction[:, m:]).imag, np.ones(reaction.shape)
        self.left[:, 1:] = (reaction[:, 1:] * direction[:, m:-1]).imag
        if not self.body:
            self.right[:, -1] = 1
        carried = np.cumprod(self.left / self.right, axis=1)
        return np.asarray(-carried * np.cumsum((reaction * self.known).imag / (self.right * carried), axis=1))

    def state(self, chain: Chain, mu: Array, sides: Array, unsolved: Any) -> State:
        """Add the forces on the bases, and rule out poles and tension that cohesion cannot carry."""
        m = self.m
        if not self.body:
            sides[:, -1] = 0
        pushes = sides * self.direction[:, m:]
        rest = self.known + pushes
        rest[:, 1:] -= pushes[:, :-1]
        normal = np.hstack([-(rest / self.direction[:, :m]).real, sides])
        weight = np.abs(self.load).sum(axis=1)
        strength = (normal * self.tan_phi + self.c * self.length)[:, :-1] / weight[:, None]
        poles = np.minimum(np.minimum(self.left, self.right) - 1e-4, 0).sum(axis=1)
        if not self.body:
            # Tension is trusted only where the mechanism could also move with dilatancy, which makes it an upper
            # bound. Otherwise an edge through several layers could pull away friction that it does not have.
            reactions = self.direction[:, :m]
            against = np.minimum(cross(reactions[:, :-1], reactions[:, 1:]) + 1e-9, 0).sum(axis=1)
            unsolved = unsolved - np.maximum(against, np.minimum(normal, 0).sum(axis=1) / weight)
        off = np.nan_to_num(unsolved - 10 * poles - np.minimum(strength + 1e-12, 0).sum(axis=1), nan=99).clip(0, 99)
        shape = np.nan_to_num(self.misshapen, nan=99).clip(0, 99)
        flaw = np.where(shape > 0, MISSHAPEN * (1 + shape), np.where(off > 0, UNBALANCED * (1 + off), 0))
        load = self.load if self.variable is None else self.load + self.acting
        return State(
            chain, mu, load, self.thrust, self.vector, self.slip, self.tan_phi, self.c, self.water, normal, flaw
        )


def driven(section: Section, chain: Chain, body: Body) -> State:
    """Balance mechanisms at full strength. The force on the body is that of the last edge."""
    with np.errstate(all="ignore"):
        statics, mu = _Statics(section, chain, body), np.ones(len(chain.base))
        return statics.state(chain, mu, statics.march(mu), 0.0)


def free(section: Section, chain: Chain, guess: Array | float, tolerance: float = 1e-11, stride: float = 0.02) -> State:
    """Balance mechanisms that only their own weight drives, by secant steps in mu = 1/F from a `guess`.

    `stride` is the first step, as a share of the guess.
    """
    with np.errstate(all="ignore"):
        statics = _Statics(section, chain, None)
        before = np.full(len(chain.base), guess)
        earlier, mu, busy = statics.march(before)[:, -1], (1 - stride) * before, statics.misshapen <= 0
        slope = np.ones_like(mu)
        for _ in range(8 if tolerance > 1e-9 else 40):
            sides = statics.march(mu)
            slope = np.where(busy, (sides[:, -1] - earlier) / (mu - before), slope)
            step = (-sides[:, -1] / slope).clip(-0.5 * mu, mu)
            busy &= np.abs(step) > tolerance * mu
            if not busy.any():
                break
            before, earlier, mu = mu, sides[:, -1], np.where(busy, mu + step, mu)
        return statics.state(chain, mu + step, sides, 1.0 * (busy | ~(slope > 0) | ~np.isfinite(step)))
