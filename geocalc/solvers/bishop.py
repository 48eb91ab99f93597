"""Bishop's simplified method of slices, for many circles at once.

Arrays have a row for each circle and a column for each slice. Points are complex numbers x + iy.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from geocalc.solvers.section import Array, Section

LEAST_FACTOR, GREATEST_FACTOR = 1e-3, 1e6
_CHUNK = 16_000
"""Slices that are worked on together. They fit into the processor's cache."""


class Arcs(NamedTuple):
    """Slip circles, each from its `exit` on the left to its `entry` on the right."""

    centre: Array
    radius: Array
    exit: Array
    entry: Array

    def pick(self, index: Any) -> "Arcs":
        return Arcs(*(values[index] for values in self))


@dataclass
class Slices:
    """The slices of some circles. `x` is the lever arm about the centre. Moments are positive where they drive.

    `permanent` holds free water, surcharges and the vertical parts of forces and anchors; `pull` holds those of the
    anchors once more, because `anchor_moment` already covers them. Values that vanish everywhere are plain zeros.
    """

    x: Array
    level: Array
    width: Array
    sin: Array
    cos: Array
    weight: Array
    permanent: Any
    variable: Any
    pore_pressure: Any
    tan_phi: Any
    c: Any
    water_moment: Any = 0.0
    force_moment: Any = 0.0
    anchor_moment: Any = 0.0
    pull: Any = 0.0
    anchor_forces: tuple[Array, ...] = ()
    anchor_arms: tuple[Array, ...] = ()

    def acting(self, factor: Array) -> Any:
        """The variable load on those slices whose base is steeper than the mobilised friction angle."""
        return self.variable * (factor * self.sin > self.tan_phi * self.cos)

    def divisor(self, factor: Array) -> Array:
        """F·cos θ + tan φ·sin θ.

        Where the circle leaves the ground more steeply than a passive wedge, this would fall to zero and the
        resistance would grow without bound. The stress on the base is held at that of the passive wedge there.
        """
        upright = factor * self.cos
        passive = 1 / (1 + self.tan_phi / np.sqrt(factor * factor + self.tan_phi * self.tan_phi))
        return np.asarray(np.maximum(upright + self.tan_phi * self.sin, upright * passive))

    def strength(self, variable: Any = 0.0) -> Array:
        """(G + P − u·b)·tan φ + c·b, with no tension in the first term."""
        normal = _plus(self.weight, self.permanent, variable, self.pull)
        if isinstance(self.pore_pressure, np.ndarray):
            normal = normal - self.pore_pressure * self.width
        return np.asarray(np.maximum(normal, 0) * self.tan_phi + self.c * self.width)


def _plus(total: Array, *terms: Any) -> Array:
    return sum((term for term in terms if isinstance(term, np.ndarray)), total)


def _dot(a: Array, b: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->i", a, b))


def cut(section: Section, arcs: Arcs, count: int) -> Slices:
    """Cut each body into `count` slices of nearly equal arc, and again wherever ground, load or layer changes."""
    centre, radius = arcs.centre[:, None], arcs.radius[:, None]
    ends = (np.stack([arcs.exit, arcs.entry], axis=1) - centre) / radius
    ends = ends.real / (1 - ends.imag)  # the tangent of half the base angle gives sine and cosine without a call
    first, last = ends[:, :1], ends[:, 1:]
    sines = np.clip((section.breaks - centre.real) / radius, -1, 1)
    cosines = np.clip((centre.imag - section.levels) / radius, 0, 1)
    crossings = np.sqrt((1 - cosines) / (1 + cosines))
    extra = np.clip(np.hstack([sines / (1 + np.sqrt(1 - sines * sines)), crossings, -crossings]), first, last)
    half = np.hstack([first + (last - first) * (np.arange(count + 1) / count), extra])
    half.sort(axis=1)
    scale = radius / (1 + half * half)
    across = half * scale  # half of x, measured from the centre
    x, depth = across[:, 1:] + across[:, :-1], scale[:, 1:] + scale[:, :-1] - radius
    width = 2 * (across[:, 1:] - across[:, :-1])
    inverse = 1 / np.sqrt(x * x + depth * depth)
    at, level = x + centre.real, centre.imag - depth
    soil, free, pore = section.column(at, level)
    if section.body:
        soil = soil + section.body_excess(at)
    permanent, variable = free + section.surcharge(at, False), section.surcharge(at, True)
    permanent, variable = (q * width if isinstance(q, np.ndarray) else 0.0 for q in (permanent, variable))
    cos = np.maximum(depth * inverse, 1e-9)
    slices = Slices(
        x, level, width, x * inverse, cos, soil * width, permanent, variable, pore, *section.strength(level)
    )
    slices.water_moment = sum(thrust * arm for _, thrust, arm in end_water(section, arcs))
    if section.forces or section.anchors:
        borders = 2 * across + centre.real
        _add_forces(section, arcs, slices, borders)
        _add_anchors(section, arcs, slices, borders)
    return slices


def end_water(section: Section, arcs: Arcs) -> list[tuple[Any, Any, Array]]:
    """The water against the lower and the upper end, in the open or in the crack: depth, driving thrust, lever arm."""
    ends = []
    for end, sign in ((arcs.exit, -1), (arcs.entry, 1)):
        head: Any = np.maximum(section.water_level(end.real + sign * 1e-8) - end.imag, 0) if section.water else 0.0
        if sign > 0 and section.crack_filled:
            head = np.maximum(head, section.crack)
        ends.append((head, sign * section.gamma_w * head * head / 2, arcs.centre.imag - end.imag - head / 3))
    return ends


def _inside(arcs: Arcs, point: complex) -> Array:
    between = (arcs.exit.real <= point.real) & (point.real <= arcs.entry.real)
    return np.asarray(between & ((np.abs(point - arcs.centre) <= arcs.radius) | (point.imag > arcs.centre.imag)))


def _holding(borders: Array, x: Any) -> Array:
    """Marks the slice in which x lies."""
    return np.asarray((borders[:, :-1] < x) & (x <= borders[:, 1:]))


def _add_forces(section: Section, arcs: Arcs, slices: Slices, borders: Array) -> None:
    for force in section.forces:
        inside = _inside(arcs, complex(force.x, force.y))
        moment = inside * force.horizontal * (force.y - arcs.centre.imag)
        load = _holding(borders, force.x) * (inside * force.vertical)[:, None]
        offset = _dot(load, force.x - arcs.centre.real[:, None] - slices.x)
        if force.variable:
            moment, offset = np.maximum(moment, 0), np.maximum(offset, 0)
            slices.variable = slices.variable + np.maximum(load, 0)
        else:
            slices.permanent = slices.permanent + load
        slices.force_moment = slices.force_moment + moment + offset


def _add_anchors(section: Section, arcs: Arcs, slices: Slices, borders: Array) -> None:
    """An anchor acts where it crosses the circle, with the share of its bond length that lies outside."""
    for anchor in section.anchors:
        head, end = complex(*anchor.head), complex(*anchor.end)
        length = abs(end - head)
        direction = (end - head) / length
        local = (arcs.centre - head) / direction
        reach = local.real + np.sqrt(np.maximum(arcs.radius**2 - local.imag**2, 0))
        share = np.clip((length - reach) / max(anchor.bond_length, 1e-9), 0, 1)
        force = anchor.force * share * _inside(arcs, head)
        crossing = (head + reach * direction).real[:, None]
        slices.pull = slices.pull - _holding(borders, crossing) * (force * direction.imag)[:, None]
        slices.anchor_moment = slices.anchor_moment - force * local.imag
        slices.anchor_forces += (force,)
        slices.anchor_arms += (local.imag,)


def solve(slices: Slices, radius: Array, tolerance: float = 1e-10) -> Array:
    """The factor F on tan φ and c that balances the moments. It is infinite where nothing drives.

    The reciprocal of the mobilised resistance is nearly linear in F, so Newton's method on it needs few steps.
    """
    moments = slices.water_moment + slices.force_moment + slices.anchor_moment
    driving = steady = (_dot(_plus(slices.weight, slices.permanent), slices.x) + moments) / radius
    varies = isinstance(slices.variable, np.ndarray)
    strength = slices.strength()
    most = steady + _dot(slices.variable, np.maximum(slices.x, 0)) / radius if varies else steady
    floor = np.maximum(strength.sum(axis=1), 1e-12) / GREATEST_FACTOR
    factor = np.maximum(floor * GREATEST_FACTOR / np.maximum(most, floor), 0.05)
    for _ in range(60):
        if varies:
            acting = slices.acting(factor[:, None])
            strength, driving = slices.strength(acting), steady + _dot(acting, slices.x) / radius
        inverse = 1 / slices.divisor(factor[:, None])
        shear = strength * inverse
        total, slope = shear.sum(axis=1), _dot(shear, inverse * slices.cos)
        step = total / np.maximum(slope, 1e-300) * (total / np.maximum(driving, floor) - 1)
        step = np.where(total > 0, np.clip(step, -0.8 * factor, 4 * factor), -factor)
        before, factor = factor, np.clip(factor + step, LEAST_FACTOR, GREATEST_FACTOR)
        if np.all((np.abs(factor - before) <= tolerance * factor) | (factor > 1e3)):
            break
    return np.where((driving > floor) & (factor < GREATEST_FACTOR), factor, np.inf)


def factors(section: Section, arcs: Arcs, count: int, tolerance: float = 1e-3) -> Array:
    """F of each circle. The error is of the order of the square of `tolerance`."""
    rows = max(_CHUNK // (count + len(section.breaks) + 2 * len(section.levels)), 1)
    parts = (arcs.pick(slice(start, start + rows)) for start in range(0, len(arcs.radius), rows))
    return np.concatenate([np.empty(0), *(solve(cut(section, one, count), one.radius, tolerance) for one in parts)])
