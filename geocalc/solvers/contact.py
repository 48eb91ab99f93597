"""The plane distribution of pressure under a rigid rectangle whose joint carries no tension.

Lengths are shares of the sides, so the base is the square from -0.5 to 0.5. Pressures are multiples of the mean.
"""

from typing import NamedTuple

Point = tuple[float, float]
CORNERS: tuple[Point, ...] = ((-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5))


class Contact(NamedTuple):
    """The compressed `zone`, its `area`, and the plane of the pressure at `CORNERS`, negative where the joint gapes."""

    zone: list[Point]
    area: float
    corners: list[float]


def solve(x: float, y: float) -> Contact:
    """The contact under a resultant at (x, y), which must lie inside the base.

    Each round finds the plane that balances the load on the zone so far, and cuts off what that plane puts in tension.
    This is Newton's method on a convex energy.
    """
    if max(abs(x), abs(y)) >= 0.5:
        raise ValueError("The resultant lies outside the base")
    base = [(cx - x, cy - y) for cx, cy in CORNERS]
    zone, before = base, 0.0
    for _ in range(500):
        area, (level, slope_x, slope_y) = _balance(zone)
        pressures = [level + slope_x * px + slope_y * py for px, py in base]
        if abs(area - before) <= 1e-13 * area:
            break
        zone, before = _compressed(base, pressures), area
    return Contact([(px + x, py + y) for px, py in zone], area, pressures)


def _balance(zone: list[Point]) -> tuple[float, tuple[float, float, float]]:
    """The area of a polygon, and the plane on it whose resultant is 1 at the origin."""
    area = sx = sy = xx = yy = xy = 0.0
    for (x1, y1), (x2, y2) in zip(zone, zone[1:] + zone[:1], strict=True):
        cross = x1 * y2 - x2 * y1
        area += cross / 2
        sx += cross * (x1 + x2) / 6
        sy += cross * (y1 + y2) / 6
        xx += cross * (x1 * x1 + x1 * x2 + x2 * x2) / 12
        yy += cross * (y1 * y1 + y1 * y2 + y2 * y2) / 12
        xy += cross * (2 * x1 * y1 + x1 * y2 + x2 * y1 + 2 * x2 * y2) / 24
    cx, cy = sx / area, sy / area
    xx, yy, xy = xx - area * cx * cx, yy - area * cy * cy, xy - area * cx * cy
    determinant = xx * yy - xy * xy
    slope_x, slope_y = (cy * xy - cx * yy) / determinant, (cx * xy - cy * xx) / determinant
    return area, (1 / area - slope_x * cx - slope_y * cy, slope_x, slope_y)


def _compressed(base: list[Point], pressures: list[float]) -> list[Point]:
    zone = []
    for index in range(4):
        first, second = base[index - 1], base[index]
        start, end = pressures[index - 1], pressures[index]
        if (start > 0) != (end > 0):
            # Measured from the compressed end, which keeps the digits of a very small zone.
            (x1, y1), (x2, y2) = (first, second) if start > 0 else (second, first)
            share = max(start, end) / abs(start - end)
            zone.append((x1 + share * (x2 - x1), y1 + share * (y2 - y1)))
        if end > 0:
            zone.append(second)
    return zone
