"""The slip lines that a search may try: where they may meet the ground, and which circles join two such points."""

import numpy as np

from geocalc.solvers import bishop
from geocalc.solvers.bishop import Arcs
from geocalc.solvers.section import Array, Section

FLATTEST = np.radians(0.5)
REACH = 6.0
"""How far the search goes beyond the ground line, in multiples of its size."""


def least_drop(section: Section) -> float:
    """The height that a slip line spans at least, unless it passes a wall. Smaller ones are failures in bearing.

    The cap in metres keeps a low step or a thin layer in the search, however high the slope around it is.
    """
    return min(0.05 * section.height, 0.25)


def window(section: Section) -> tuple[float, float]:
    """The first and the last station at which a slip line may meet the ground."""
    xs = [x for x, _ in section.surface + section.body] + [anchor.end[0] for anchor in section.anchors]
    reach = REACH * _size(section)
    return float(section.station(min(xs) - reach)), float(section.station(max(xs) + reach))


def edge_of(section: Section, leaves: complex, enters: complex) -> str:
    """Whether a slip line between these points of the ground is as "wide" or as "small" as a search allows."""
    left, right = section.point(np.array(window(section))).real
    if min(leaves.real - left, right - enters.real) < 0.02 * REACH * _size(section):
        return "wide"
    return "small" if not section.body and (enters - leaves).imag < 1.1 * least_drop(section) else ""


def _size(section: Section) -> float:
    steps = np.diff(section.corners)
    width = np.ptp([x for x, _ in section.body]) if section.body else steps.real[steps.imag != 0].sum() / 3
    return max(section.height, float(width))


class Chords:
    """Pairs of stations, and the angles that circles through them may have."""

    def __init__(self, section: Section, first: Array, second: Array) -> None:
        self.section, self.first, self.second = section, first, second
        self.exit, top = section.point(first), section.point(second)
        self.entry = top - 1j * section.crack
        chord = self.entry - self.exit
        self.half, self.tilt = np.abs(chord) / 2, np.angle(chord)
        between = (section.stations > first[:, None] + 1e-9) & (section.stations < second[:, None] - 1e-9)
        self.least = np.maximum(np.where(between, self._through(section.corners), 0).max(axis=1), FLATTEST)
        self.most = np.pi / 2 - np.abs(self.tilt)
        if section.body:
            body = np.array([complex(*point) for point in section.body])
            self.least = np.maximum(self.least, self._through(body).max(axis=1))
            spans = (self.exit.real < body.real.min() - 1e-6) & (self.entry.real > body.real.max() + 1e-6)
        else:
            spans = (top - self.exit).imag >= least_drop(section)
        self.possible = spans & (chord.real > 1e-9) & (self.least <= self.most)

    def _through(self, points: Array) -> Array:
        return np.asarray(np.angle((self.entry[:, None] - points) * np.conj(points - self.exit[:, None])))

    def touching(self) -> Array:
        """The angles at which the circles just touch each layer boundary, or just miss the end of each anchor."""
        depth = ((self.exit + self.entry).imag[:, None] / 2 - self.section.levels - 1e-7) / (self.half[:, None] + 1e-12)
        cos = np.cos(self.tilt)[:, None]
        ends = np.array([complex(*anchor.end) for anchor in self.section.anchors], dtype=complex)
        layers = np.arctan2(depth, cos) + np.arccos(1 / np.maximum(np.hypot(depth, cos), 1))
        return np.hstack([layers, self._through(ends) + 1e-7])

    def arcs(self, rows: Array, angle: Array) -> Arcs:
        leaves, enters = self.exit[rows], self.entry[rows]
        centre = (leaves + enters) / 2 + 0.5j * (enters - leaves) / np.tan(angle)
        return Arcs(centre, self.half[rows] / np.sin(angle), leaves, enters)

    def best(self, angles: Array, slices: int) -> tuple[Array, Array, int]:
        """For each chord the lowest factor among its row of `angles`, that angle, and the number of circles tried."""
        angles = np.sort(np.minimum(np.maximum(angles, self.least[:, None]), self.most[:, None]), axis=1)
        rows, columns = np.nonzero(self.possible[:, None] & (np.diff(angles, axis=1, prepend=-9) > 0))
        factors = np.full(angles.shape, np.inf)
        factors[rows, columns] = bishop.factors(self.section, self.arcs(rows, angles[rows, columns]), slices)
        pick = np.arange(len(angles)), factors.argmin(axis=1)
        return factors[pick], angles[pick], len(rows)
