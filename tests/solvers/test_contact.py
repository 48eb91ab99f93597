"""The pressure under a rigid base, against closed forms and against equilibrium on a grid."""

import random

import numpy as np
import pytest

from geocalc.solvers import contact


@pytest.mark.parametrize(
    ("x", "y", "peak", "area"),
    [
        (0, 0, 1, 1),
        (0.1, -0.05, 1 + 0.6 + 0.3, 1),
        (1 / 3, 0, 4, 0.5),
        (0, -0.45, 2 / 0.15, 0.15),
        (0.3, 0.4, 3 / (8 * 0.2 * 0.1), 8 * 0.2 * 0.1),
        (0.499999, -0.499999, 3 / 8e-12, 8e-12),
    ],
)
def test_closed_forms(x, y, peak, area):
    found = contact.solve(x, y)
    assert (max(found.corners), found.area) == pytest.approx((peak, area), rel=1e-6, abs=0)


def test_pressure_balances_the_load():
    rng = random.Random(1)
    xs, ys = np.meshgrid(*[(np.arange(400) + 0.5) / 400 - 0.5] * 2)
    for _ in range(20):
        x, y = rng.uniform(-0.4, 0.4), rng.uniform(-0.4, 0.4)
        first, right, _, top = contact.solve(x, y).corners
        pressure = np.maximum(first + (right - first) * (xs + 0.5) + (top - first) * (ys + 0.5), 0)
        assert [pressure.mean(), (pressure * xs).mean(), (pressure * ys).mean()] == pytest.approx([1, x, y], abs=3e-4)


def test_resultant_on_the_edge_is_refused():
    with pytest.raises(ValueError, match="outside"):
        contact.solve(0.5, 0)
