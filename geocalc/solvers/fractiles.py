"""Fractiles of a normally distributed resistance, as shares of its mean. `v` is the coefficient of variation.

The `lowered` density is the normal one less its value at zero, so that no resistance is negative.
"""

import math
from statistics import NormalDist

LARGEST_VARIATION = 0.3
SMALLEST_LOWERED = 1e-15
"""Below this probability the terms of the lowered distribution cancel to rounding noise."""

_NORMAL = NormalDist()


def normal_quantile(p: float) -> float:
    """The inverse of the standard normal distribution."""
    return _NORMAL.inv_cdf(p)


def normal_probability(u: float) -> float:
    """The standard normal distribution, with all its digits far into the lower tail."""
    return math.erfc(-u / math.sqrt(2)) / 2


def density(xi: float, v: float, lowered: bool) -> float:
    """The probability density at the share `xi` of the mean."""
    return max(_NORMAL.pdf((xi - 1) / v) - (_NORMAL.pdf(1 / v) if lowered else 0), 0) / v


def probability(xi: float, v: float, lowered: bool) -> float:
    """The probability that the resistance stays below the share `xi` of its mean."""
    plain = normal_probability((xi - 1) / v)
    return plain - normal_probability(-1 / v) - xi * _NORMAL.pdf(1 / v) / v if lowered else plain


def fractile(p: float, v: float, lowered: bool) -> float | None:
    """The inverse of `probability`. None where no positive resistance belongs to `p`."""
    if not lowered:
        xi = 1 + v * normal_quantile(p)
        return xi if xi > 0 else None
    if not SMALLEST_LOWERED <= p < probability(2, v, True):
        return None
    from scipy.optimize import brentq

    return float(brentq(lambda xi: probability(xi, v, True) - p, 0, 2, xtol=1e-14, maxiter=300))


def factor(p_k: float, p_f: float, v: float, lowered: bool) -> float | None:
    """The partial factor that turns the fractile `p_k` into the fractile `p_f`, if both exist."""
    upper, lower = fractile(p_k, v, lowered), fractile(p_f, v, lowered)
    return upper / lower if upper and lower else None


def lowered_variation(gamma: float, p_k: float, p_f: float) -> float | None:
    """The coefficient of variation at which the lowered density calls for `gamma`, if one in range does."""
    from scipy.optimize import brentq

    def excess(v: float) -> float:
        return (factor(p_k, p_f, v, True) or math.nan) - gamma

    if not excess(1e-6) * excess(LARGEST_VARIATION) < 0:
        return None
    return float(brentq(excess, 1e-6, LARGEST_VARIATION, xtol=1e-13))
