"""The search for the slip circle with the lowest factor.

A circle is named by the stations along the ground at which it leaves and enters, and by half its central angle.
The ground line and the wall set a least angle, so each circle tried is a possible one, and circles through the foot
of a wall or a slope are met exactly.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from geocalc.solvers import bishop
from geocalc.solvers.bishop import Arcs
from geocalc.solvers.section import Array, Section
from geocalc.solvers.slip_range import Chords, edge_of, least_drop, window

_PATTERN = np.array([-1.0, -0.5, 0.0, 0.5, 1.0])


@dataclass(frozen=True)
class Found:
    """The critical circle and how its search went.

    `gain` is the share by which the last three refinements lowered the factor. `edge` is "wide" or "small" where the
    circle lies on that limit of the search. `rivals` are the other local minima, and `span` is the x searched.
    """

    arc: Arcs
    factor: float
    tried: int = 1
    gain: float = 0.0
    converged: bool = True
    edge: str = ""
    span: tuple[float, float] = (0.0, 0.0)
    rivals: tuple[Arcs, ...] = ()


def _grid(section: Section, marks: Array, count: int) -> tuple[Array, Array]:
    """Stations for both ends: even along the ground line, ever wider apart beyond it, and at each mark."""
    low, high = window(section)
    outwards = np.linspace(0, 1, count + 1)[1:] ** 2.2
    if section.body:
        xs = [x for x, _ in section.body]
        left, right = float(section.station(min(xs) - 1e-5)), float(section.station(max(xs) + 1e-5))
        return (
            np.unique(np.r_[left + (low - left) * outwards, marks[marks < left]]),
            np.unique(np.r_[right + (high - right) * outwards, marks[marks > right]]),
        )
    rises = [
        (a, b) for (a, b), dy in zip(pairwise(section.stations), np.diff(section.corners.imag), strict=True) if dy > 0
    ]
    left, right = (rises[0][0], rises[-1][1]) if rises else (0.0, section.stations[-1])
    outwards = np.linspace(0, 1, 2 * count // 3 + 1)[1:] ** 2.5
    inner = np.r_[np.linspace(left, right, count // 2 + 1), marks, [(a + b) / 2 for a, b in rises[:12]]]
    behind = marks[:, None] + section.height * np.array([0.1, 0.3]) if 2 < len(marks) <= 16 else []
    return (
        np.unique(np.r_[left + (low - left) * outwards, inner[inner < right]].round(9)),
        np.unique(np.r_[right + (high - right) * outwards, inner[inner > left], np.ravel(behind)].round(9)),
    )


def _around(centre: Array, step: Array, marks: Array, limits: tuple[float, float]) -> Array:
    """Five stations about each centre. A mark in reach takes the place of its neighbour, since minima sit on marks."""
    stations = centre[:, None] + step[:, None] * _PATTERN
    for row, middle, reach in zip(stations, centre, step, strict=True):
        away = np.abs(marks - middle)
        if 1e-9 < away.min() < reach:
            mark = marks[away.argmin()]
            row[2 + int(np.sign(mark - middle)) * (1 if away.min() < 0.75 * reach else 2)] = mark
    return np.clip(stations, *limits)


def _local_minima(factors: Array, most: int) -> list[tuple[int, int]]:
    padded = np.pad(factors, 1, constant_values=np.inf)
    around = np.lib.stride_tricks.sliding_window_view(padded, (3, 3)).min(axis=(2, 3))
    rows, columns = np.nonzero(np.isfinite(factors) & (factors <= around))
    order = np.argsort(factors[rows, columns], kind="stable")[:most]
    return [(rows[n], columns[n]) for n in order if factors[rows[n], columns[n]] < 1.5 * factors.min()]


def _best_angles(chords: Chords, count: int, slices: int) -> tuple[Array, Array, int]:
    spread = chords.least[:, None] + (chords.most - chords.least)[:, None] * np.linspace(0, 1, count)
    return chords.best(np.hstack([spread, chords.touching()]), slices)


def _from_grid(section: Section, marks: Array, slices: int, density: int, most: int) -> tuple[Array, int]:
    """Seeds from the minima of a grid, and the circles tried. A seed is a circle, a step for each variable, and F."""
    firsts, seconds = _grid(section, marks[:: len(marks) // 40 + 1], density)
    chords = Chords(section, np.repeat(firsts, len(seconds)), np.tile(seconds, len(firsts)))
    factors, angles, tried = _best_angles(chords, density // 2, slices)
    factors, angles = factors.reshape(len(firsts), -1), angles.reshape(len(firsts), -1)
    seeds = [
        (firsts[i], seconds[j], angles[i, j], _gaps(firsts)[i], _gaps(seconds)[j], 3 / density, factors[i, j])
        for i, j in _local_minima(factors, most)
    ]
    return np.reshape(seeds, (-1, 7)), tried


def _from_faces(section: Section, marks: Array, slices: int) -> tuple[Array, int]:
    """Seeds about the low stretches between neighbouring marks, such as steps and outcrops, which a grid passes by."""
    feet, heads = (np.concatenate(ends) for ends in zip(*((marks[:-n], marks[n:]) for n in (1, 2, 4)), strict=True))
    rises = (section.point(heads) - section.point(feet)).imag
    low = (rises >= least_drop(section)) & (rises < 0.4 * section.height)
    if not low.any():
        return np.empty((0, 7)), 0
    feet, heads, rises = feet[low, None], heads[low, None], rises[low, None]
    before, behind = np.array([(0, 0), (0, 0.2), (0, 0.5), (0, 1.2), (0.7, 0.5), (0.7, 1.2)]).T
    chords = Chords(section, (feet - before * rises).ravel(), (heads + behind * rises).ravel())
    factors, angles, tried = _best_angles(chords, 5, slices)
    picks = factors.reshape(len(feet), -1).argmin(axis=1) + len(before) * np.arange(len(feet))
    seeds = np.column_stack([chords.first[picks], chords.second[picks], angles[picks], rises / 3, rises / 3])
    seeds = np.column_stack([seeds, np.full(len(picks), 0.2), factors[picks]])
    seeds = seeds[np.argsort(factors[picks], kind="stable")[:3]]
    return seeds[np.isfinite(seeds[:, -1])], tried


def search(section: Section, slices: int = 30, density: int = 20, starts: int = 4) -> Found | None:
    """The critical circle, or None where no circle is driven to the left.

    A grid with about `density` stations for each end comes first. Its best local minima are then refined, and so are
    the worst of some small circles about each stretch of the face.
    """
    limits = window(section)
    marks = np.unique(np.r_[section.stations, section.station(section.breaks)].round(9))
    marks = marks[(marks >= limits[0]) & (marks <= limits[1])]
    seeds, tried = _from_grid(section, marks, slices, density, starts)
    if not section.body:
        local, more = _from_faces(section, marks, slices)
        seeds, tried = np.vstack([seeds, local]), tried + more
    if not len(seeds):
        return None
    state, steps, best = seeds[:, :3], seeds[:, 3:6], seeds[:, 6]
    size = np.minimum(section.height, state[:, 1] - state[:, 0])
    fine = 2e-3 * np.column_stack([size, size, np.ones_like(size)])
    history = [best.copy()]
    while (live := np.flatnonzero((steps > fine).any(axis=1))).size and len(history) < 60:
        tried += _refine(section, state, steps, best, live, marks, limits, slices)
        history.append(best.copy())
        if len(history) > 3:
            steps[best - 10 * (history[-3] - best) > 1.03 * best.min()] = 0  # these cannot catch up
    order = np.argsort(best, kind="stable")
    apart = np.abs(state[order, None] - state[order]) / fine[order, None]
    order = order[~np.tril(apart.max(axis=2) < 25, -1).any(axis=1)]  # seeds that ran into one minimum count once
    chords = Chords(section, state[order, 0], state[order, 1])
    arc, *rivals = (chords.arcs(np.array([n]), state[order[n : n + 1], 2]) for n in range(len(order)))
    left, right = section.point(np.array(limits)).real
    return Found(
        arc,
        float(bishop.factors(section, arc, slices, 1e-10)[0]),
        tried,
        float(history[max(len(history) - 4, 0)][order[0]] / best.min() - 1),
        not live.size,
        edge_of(section, arc.exit[0], arc.entry[0] + 1j * section.crack),
        (float(left), float(right)),
        tuple(rivals),
    )


def _gaps(stations: Array) -> Array:
    gaps = np.diff(stations, prepend=stations[0], append=stations[-1])
    return np.asarray(np.maximum(gaps[:-1], gaps[1:]))


def _refine(
    section: Section,
    state: Array,
    steps: Array,
    best: Array,
    live: Array,
    marks: Array,
    limits: tuple[float, float],
    slices: int,
) -> int:
    """Move each live circle to the best of a pattern around it, and narrow the pattern unless that lay on its rim."""
    firsts, seconds = (_around(state[live, n], steps[live, n], marks, limits) for n in (0, 1))
    chords = Chords(section, np.repeat(firsts, 5, axis=1).ravel(), np.tile(seconds, 5).ravel())
    angles = np.repeat(state[live, 2:] + steps[live, 2:] * _PATTERN, 25, axis=0)
    ridges = np.hstack([chords.least[:, None], chords.most[:, None], chords.touching()])
    nearest = np.abs(ridges[12::25] - state[live, 2:]).argmin(axis=1)
    ridge = ridges[np.arange(len(ridges)), np.repeat(nearest, 25)]
    factors, angles, tried = chords.best(np.column_stack([angles, ridge]), slices)
    for n, row in enumerate(live):
        pick = 25 * n + factors[25 * n : 25 * n + 25].argmin()
        on_rim = False
        if factors[pick] < best[row]:
            moved = np.array([chords.first[pick], chords.second[pick], angles[pick]])
            on_rim = factors[pick] < best[row] * (1 - 2e-5) and any(np.abs(moved - state[row]) > 0.99 * steps[row])
            state[row], best[row] = moved, factors[pick]
        steps[row] *= 1.0 if on_rim else 0.4
    return tried


def given(section: Section, centre: complex, radius: float, slices: int = 30) -> Found | None:
    """The worst body that a circle cuts off, or None where its lower half cuts off none that is driven to the left."""
    exits, entries = _crossings(section, centre, radius, 0.0), _crossings(section, centre, radius, section.crack)
    ends = []
    for leaves, last in pairwise(exits):
        middle = (leaves + last).real / 2
        below = centre.imag - np.sqrt(radius**2 - (middle - centre.real) ** 2) < section.ground_level(np.array(middle))
        inside = [point for point in entries if leaves.real < point.real <= last.real + 1e-9]
        if below and inside:
            ends.append((leaves, inside[-1]))
    if not ends:
        return None
    arcs = Arcs(np.full(len(ends), centre), np.full(len(ends), radius), *np.array(ends).T)
    factors = bishop.factors(section, arcs, slices, 1e-10)
    return Found(arcs.pick([factors.argmin()]), float(factors.min())) if np.isfinite(factors.min()) else None


def _crossings(section: Section, centre: complex, radius: float, depth: float) -> list[complex]:
    """Where the lower half of a circle meets the ground line lowered by `depth`, from left to right."""
    corners, far = section.corners - 1j * depth, 2 * (radius + np.abs(section.corners - centre).max())
    points = set()
    for start, end in pairwise([corners[0] - far, *corners, corners[-1] + far]):
        direction = (end - start) / abs(end - start)
        local = (centre - start) / direction
        if abs(local.imag) < radius:
            half = np.sqrt(radius**2 - local.imag**2)
            along = [t for t in (local.real - half, local.real + half) if -1e-9 <= t <= abs(end - start) + 1e-9]
            points |= {complex(np.round(start + t * direction, 9)) for t in along}
    return sorted((point for point in points if point.imag <= centre.imag + 1e-9), key=lambda point: point.real)
