"""Vertical stress in an elastic half-space under an evenly loaded rectangle or strip, after Boussinesq.

The base is `b` wide and `a` long, and a strip has no `a`. Stresses are shares of the load on the base.
"""

import math
from collections.abc import Callable, Iterable

CHARACTERISTIC = 0.37
"""How far the characteristic point lies from the centre, as a share of each side."""

_NEAR, _FAR = 0.5 - CHARACTERISTIC, 0.5 + CHARACTERISTIC


def corner_stress(a: float | None, b: float, z: float) -> float:
    """The stress at the depth z under the corner of a rectangle, or under the edge of a strip."""
    if a is None:
        return (math.atan2(b, z) + b * z / (b * b + z * z)) / math.pi
    radius = math.sqrt(a * a + b * b + z * z)
    spread = a * b * z / radius * (1 / (a * a + z * z) + 1 / (b * b + z * z))
    return (math.atan2(a * b, z * radius) + spread) / (2 * math.pi)


def corner_integral(a: float | None, b: float, z: float) -> float:
    """The integral of `corner_stress` from the base down to z."""
    if a is None:
        return (z * math.atan2(b, z) + b * math.log1p((z / b) ** 2)) / math.pi
    radius = math.sqrt(a * a + b * b + z * z)
    sides = sum(x * (math.asinh(y / x) - math.asinh(y / math.hypot(x, z))) for x, y in ((a, b), (b, a)))
    return (z * math.atan2(a * b, z * radius) + 2 * sides) / (2 * math.pi)


def _across(corner: Callable[[float | None, float, float], float], a: float | None, width: float, z: float) -> float:
    """The effect of the whole length, over a width that starts at the characteristic point."""
    return corner(None, width, z) if a is None else corner(_NEAR * a, width, z) + corner(_FAR * a, width, z)


def stress(a: float | None, b: float, z: float) -> float:
    """The influence value i under the characteristic point, where a limp and a rigid base settle alike."""
    return _across(corner_stress, a, _NEAR * b, z) + _across(corner_stress, a, _FAR * b, z)


def integral(a: float | None, b: float, z: float) -> float:
    """The integral of `stress` down to z. Divided by the width it is the settlement factor f."""
    return _across(corner_integral, a, _NEAR * b, z) + _across(corner_integral, a, _FAR * b, z)


def moment_integral(a: float | None, b: float, z: float) -> float:
    """Like `integral`, under a couple: the near half of `b` is loaded and the far half relieved."""
    near, middle, far = (_across(corner_integral, a, share * b, z) for share in (_NEAR, CHARACTERISTIC, _FAR))
    return near + middle - (far - middle)


def tilt_factor(across: float, along: float) -> float:
    """The factor f in tan α = M·f/(b_E³·E) of a rigid ellipse that tilts `along` one axis. It is 4.5 for a circle."""
    from scipy.special import elliprd

    return 6 / math.pi * float(elliprd(0.0, (across / along) ** 2, 1.0))


def deepest_root(excess: Callable[[float], float], probes: Iterable[float], step: float) -> float:
    """The greatest depth at which `excess` is still positive, or 0.

    Below the deepest of `probes` the function must fall for good; `step` is a first stride beyond it.
    """
    depths = sorted({0.0, *probes})
    while excess(depths[-1]) > 0:
        depths.append(depths[-1] + step)
        step *= 2
    index = next((n for n in reversed(range(len(depths) - 1)) if excess(depths[n]) > 0), None)
    if index is None:
        return 0.0
    low, high = depths[index : index + 2]
    while high - low > 1e-12 * max(high, 1e-3):
        middle = (low + high) / 2
        low, high = (middle, high) if excess(middle) > 0 else (low, middle)
    return high
