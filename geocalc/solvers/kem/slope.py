"""The chain of elements with the lowest factor in a slope.

A mechanism of m elements has 3m − 1 variables: m + 1 stations along the ground, and the m − 1 kinks of the slip line
relative to its chord. The search starts from slip circles, and from blocks on weak layers.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geocalc.solvers import slip_circles, slip_range
from geocalc.solvers.bishop import Arcs
from geocalc.solvers.kem import chain as chains
from geocalc.solvers.kem import evolution
from geocalc.solvers.kem.chain import MISSHAPEN, UNBALANCED, Chain, State
from geocalc.solvers.kem.evolution import Stage
from geocalc.solvers.section import FAR, Array, Section

COARSE = 5
"""Finer meshes start from the best mechanism with this many elements."""


class Found(NamedTuple):
    """The critical mechanism, the stages of its search, and the gain of the last. `edge` is as for circles."""

    state: State
    factor: float
    stages: list[Stage]
    gain: float
    edge: str


class Problem:
    """Turns variables into mechanisms. Minima sit on corners of the ground, so each corner holds a node for a while."""

    def __init__(self, section: Section, factor: float) -> None:
        self.section, self.mu = section, 1 / factor
        self.floor = factor / 2
        self.limits = slip_range.window(section)
        stations, hold = section.stations, 0.04 * section.height / max(len(section.stations) / 4, 1)
        self.stations = np.r_[-FAR, np.repeat(stations, 2), stations[-1] + FAR]
        self.variables = self.stations + hold * (np.arange(len(self.stations)) // 2)

    def chain(self, points: Array) -> Chain:
        m = (points.shape[1] + 1) // 3
        stations = np.interp(points[:, : m + 1], self.variables, self.stations).clip(*self.limits)
        tops = self.section.point(stations)
        first, last = tops[:, :1], tops[:, -1:] - 1j * self.section.crack
        kinks = first + (last - first) * (points[:, m + 1 : 2 * m] + 1j * points[:, 2 * m :])
        return Chain(np.hstack([first, kinks, last]), tops, stations)

    def point(self, base: Array, stations: Array) -> Array:
        kinks = (base[1:-1] - base[0]) / (base[-1] - base[0])
        variables = sum(np.interp(stations + d, self.stations, self.variables) for d in (-1e-7, 1e-7)) / 2
        return np.asarray(np.r_[variables, kinks.real, kinks.imag])

    def spread(self, points: Array, share: float = 0.5) -> Array:
        m = (points.shape[1] + 1) // 3
        length = (points[:, m : m + 1] - points[:, :1]) / m
        sag = np.abs(points[:, 2 * m :]).max(axis=1, initial=0.01, keepdims=True) * 2 / m**2
        parts = [
            np.repeat(0.2 * length, m + 1, 1),
            np.full((len(points), m - 1), 0.1 / m),
            np.repeat(sag / 2, m - 1, 1),
        ]
        return share * np.hstack(parts)

    def __call__(self, points: Array) -> Array:
        chain = self.chain(points)
        state = chains.free(self.section, chain, self.mu, 1e-4)
        short = 1 - (chain.tops[:, -1] - chain.tops[:, 0]).imag / slip_range.least_drop(self.section)
        values = np.divide(1, state.mu, out=state.flaw.copy(), where=state.flaw == 0)
        values = np.where(short > 0, MISSHAPEN * (1 + short), values)
        if values.min() < UNBALANCED:
            self.mu = 1 / max(values.min(), self.floor)
        return values

    def from_circle(self, arc: Arcs, m: int, tilt: float) -> Array:
        """Chords of a circle, with sides that lean from the vertical (0) towards its centre (1)."""
        centre, leaves, enters = (complex(values[0]) for values in (arc.centre, arc.exit, arc.entry))
        turn = np.linspace(np.angle(1j * (leaves - centre)), np.angle(1j * (enters - centre)), m + 1)
        base = centre - 1j * arc.radius[0] * np.exp(1j * turn)
        along = np.linspace(self.station(leaves), self.station(enters + 1j * self.section.crack), 40 * m)
        ground = self.section.point(along)
        off = np.abs(np.angle((ground - base[1:-1, None]) / (1j * np.exp(1j * tilt * turn[1:-1, None]))))
        return self.point(base, np.r_[along[0], np.sort(along[1:-1][off[:, 1:-1].argmin(axis=1)]), along[-1]])

    def station(self, point: complex) -> float:
        """The distance along the ground of a point on it."""
        low, high = (float(self.section.station(point.real + d)) for d in (-1e-9, 1e-9))
        return min(low + abs(point - complex(self.section.point(np.array(low)))), high)

    def split(self, point: Array, m: int) -> Array:
        """Halve the longest elements until there are m, each with a slight kink."""
        chain = self.chain(point[None])
        base, stations = chain.base[0], chain.stations[0]
        while len(base) <= m:
            k = int(np.abs(np.diff(base)).argmax())
            base = np.insert(base, k + 1, (base[k] + base[k + 1]) / 2 - 0.002j * (base[k + 1] - base[k]))
            stations = np.insert(stations, k + 1, (stations[k] + stations[k + 1]) / 2)
        return self.point(base, stations)


def _other_circles(section: Section, arc: Arcs) -> Sequence[Arcs]:
    """A flat circle from the foot of the slope, and a deep one from in front of it."""
    enters = arc.entry[0]
    feet = section.corners[(section.corners.real < enters.real) & (section.corners.imag < enters.imag)]
    if not feet.size:
        return []
    foot = feet[::-1][feet.imag[::-1].argmin()]
    made = []
    for leaves, angle in ((foot, 0.25), (foot - (enters - foot).imag, 0.9)):
        leaves = complex(leaves.real, foot.imag if leaves == foot else float(section.ground_level(leaves.real)))
        angle = min(angle, max(np.pi / 2 - np.angle(enters - leaves), 0.02))
        centre = (leaves + enters) / 2 + 0.5j * (enters - leaves) / np.tan(angle)
        made.append(Arcs(*(np.array([value]) for value in (centre, abs(centre - leaves), leaves, enters))))
    return made


def _along_seams(problem: Problem, m: int) -> list[Array]:
    """Blocks that slide on each weak layer, from the foot of the slope or the layer's outcrop to behind the crest."""
    section, starts = problem.section, []
    crest = section.corners[section.corners.imag.argmax()]
    face = section.corners[section.corners.real <= crest.real]
    foot = face[::-1][face.imag[::-1].argmin()]
    for number in section.weak_layers[:3] if m > 1 else ():
        upper, lower = (one.bottom for one in section.strata[number - 2 : number])
        level = lower + 0.1 * (upper - lower)
        depth, height = foot.imag - level, crest.imag - section.crack - level
        if height <= 0 or (depth > 0 and m < 3):
            continue
        heel = complex(max(crest.real - 0.2 * height, foot.real + 0.2 * height), level + 0.05 * (upper - lower))
        if depth > 0:
            front = [complex(foot.real - 1.5 * depth, foot.imag), complex(foot.real, level)]
            stations = [problem.station(front[0]), problem.station(foot)]
        else:
            above = int(np.flatnonzero(face.imag <= level)[-1])
            stations = [float(np.interp(level, section.corners.imag[above:][:2], section.stations[above:][:2]))]
            front = [complex(section.point(np.array(stations[0])))]
        stations += [float(section.station(heel.real + share * height)) for share in (-0.15, 0.7)]
        end = complex(section.point(np.array(stations[-1]))) - 1j * section.crack
        starts.append(problem.split(problem.point(np.array([*front, heel, end]), np.array(stations)), m))
    return starts


def search(
    section: Section, circle: slip_circles.Found, elements: int = COARSE, tolerance: float = 2e-5
) -> Found | None:
    """The critical mechanism, or None where none was found that can be in balance."""
    problem, coarse = Problem(section, circle.factor), min(elements, COARSE)
    starts = [problem.from_circle(circle.arc, coarse, tilt) for tilt in (0.5, 1.0)]
    starts += [
        problem.from_circle(arc, coarse, 0.6) for arc in (*circle.rivals[:2], *_other_circles(section, circle.arc))
    ]
    starts += _along_seams(problem, coarse)
    best = evolution.minimise(problem, np.array(starts), problem.spread(np.array(starts)), tolerance)
    stages = [Stage("start", coarse, best.tried, best.value)]
    if elements > coarse:
        finer = np.array([problem.split(best.point, elements), problem.from_circle(circle.arc, elements, 0.6)])
        best = evolution.minimise(problem, finer, problem.spread(finer, 0.25), tolerance)
        stages.append(Stage("split", elements, best.tried, best.value))
    restarts = evolution.settle(problem, best, problem.spread, tolerance)
    stages += [Stage("restart", elements, one.tried, one.value) for one in restarts]
    best = restarts[-1]
    if best.value >= UNBALANCED:
        return None
    state = chains.free(section, problem.chain(best.point[None]), 1 / best.value, stride=1e-5)  # a pole may lie close
    if state.flaw[0] >= MISSHAPEN or not abs(state.mu[0] * best.value - 1) < 1e-3:
        return None  # the root does not hold, so the factor means nothing
    edge = slip_range.edge_of(section, state.chain.tops[0, 0], state.chain.tops[0, -1])
    return Found(state, float(1 / state.mu[0]), stages, evolution.gain(stages[-2].value, best.value), edge)
