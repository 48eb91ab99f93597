"""Points of the normalised stability chart of a uniform slope, by five kinematic elements."""

import math
from functools import lru_cache
from typing import NamedTuple

from geocalc.solvers import slip_circles
from geocalc.solvers.kem import slope
from geocalc.solvers.section import Section, Stratum

RAYS = (0.01, 0.04, 0.11, 0.25, 0.55, 1.4, 6.0)
"""c/(γ·H·tan φ) times tan β, which spreads the points evenly along a curve."""


class Reading(NamedTuple):
    """A slope at failure: `cohesion` is c/(γ·H·F), and `friction` is tan φ/F."""

    cohesion: float
    friction: float
    factor: float
    gain: float
    edge: str


@lru_cache(maxsize=1024)
def reading(
    beta: float, tan_phi: float, cohesion: float, water: float = 0.0, tolerance: float = 2e-5
) -> Reading | None:
    """The slope with c/(γ·H) = `cohesion`. `water` is γ_w/γ, for a table at half height that follows the face."""
    run = 1 / math.tan(math.radians(beta))
    table = ((0.0, 0.0), (run / 2, 0.5)) if water else ()
    section = Section(
        ((0.0, 0.0), (run, 1.0)), (Stratum(-math.inf, 1.0, 1.0, tan_phi, cohesion),), table, gamma_w=water
    )
    circle = slip_circles.search(section, density=12)
    found = slope.search(section, circle, tolerance=tolerance) if circle else None
    if found is None:
        return None
    return Reading(cohesion / found.factor, tan_phi / found.factor, found.factor, found.gain, found.edge)


def curve(beta: float, water: float = 0.0) -> list[Reading]:
    """The points of a curve from much friction to much cohesion, without those that no mechanism was found for."""
    steepness = min(math.tan(math.radians(beta)), 1.2)
    points = (reading(beta, 0.5, 0.5 * ray / steepness, water, 1e-3) for ray in RAYS)
    return [point for point in points if point]
