"""The geometry of a group of wells round a rectangular pit, whose centre is the origin and whose side `a` lies along x.

In Forchheimer's formula for wells of equal yield, a point enters only by the geometric mean of its distances to them.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]


def on_rectangle(a: float, b: float, shares: Array) -> Array:
    """The points at these shares of the way round, anticlockwise from the corner (−a/2, −b/2)."""
    way, corners = shares % 1 * 2 * (a + b), np.cumsum([0, a, b, a, b])
    x, y = np.array([-1, 1, 1, -1, -1]) * a / 2, np.array([-1, -1, 1, 1, -1]) * b / 2
    return np.stack([np.interp(way, corners, x), np.interp(way, corners, y)], axis=-1)


def layouts(a: float, b: float, count: int) -> list[Array]:
    """Ways to set wells round a rectangle, to the centimetre: at one spacing, or at the corners and evenly between."""
    round_trip = 2 * (a + b)
    starts = [middle / round_trip + half / count for middle in (a / 2, a + b / 2) for half in (0, 0.5)]
    shares = [start + np.arange(count) / count for start in starts]
    if count >= 4:
        sides, gaps = np.array([a, b, a, b]), np.ones(4, dtype=int)
        for _ in range(count - 4):
            gaps[np.argmax(sides / gaps)] += 1
        shares.append(np.cumsum([0, *np.repeat(sides / gaps, gaps)[:-1]]) / round_trip)
    return [on_rectangle(a, b, one).round(2) + 0.0 for one in shares]


def distances(points: ArrayLike, wells: Array, radius: float) -> Array:
    """From each point to each well, and no less than the wells' radius."""
    at = np.asarray(points, dtype=float)
    return np.sqrt(np.maximum((at[..., :1] - wells[:, 0]) ** 2 + (at[..., 1:] - wells[:, 1]) ** 2, radius**2))


def mean_distance(points: ArrayLike, wells: Array, radius: float) -> Array:
    """The geometric mean of each point's distances to the wells."""
    return np.exp(np.log(distances(points, wells, radius)).mean(axis=-1))


def spacing(wells: Array) -> float:
    """The least distance between two wells; infinite for one."""
    return float((distances(wells, wells, 0.0) + np.diag(np.full(len(wells), np.inf))).min())


def worst_point(a: float, b: float, wells: Array, radius: float) -> tuple[float, float]:
    """The point of the pit with the least drawdown.

    A sum of logarithms of distances is subharmonic, so its maximum lies on the pit's edge. That edge is sampled, and
    the search closes in on the highest peaks and on the corners.
    """
    step = 1 / (200 + 12 * len(wells))
    shares = np.arange(0, 1 - step / 2, step)
    means = mean_distance(on_rectangle(a, b, shares), wells, radius)
    peaks = np.flatnonzero((means >= np.roll(means, 1)) & (means >= np.roll(means, -1)))
    corners = np.cumsum([0, a, b, a]) / (2 * (a + b))
    best = np.concatenate([corners, shares[peaks[np.argsort(-means[peaks])[:12]]]])
    for _ in range(6):
        tried = best[:, None] + step * np.linspace(-1, 1, 9)
        means = mean_distance(on_rectangle(a, b, tried), wells, radius)
        best, step = tried[np.arange(len(best)), means.argmax(axis=1)], step / 4
    x, y = on_rectangle(a, b, best[np.argmax(means.max(axis=1).round(10))])
    return float(x), float(y)
