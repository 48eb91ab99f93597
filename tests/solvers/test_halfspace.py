"""The closed forms, against Boussinesq's point load and against numerical integration."""

import math

import pytest
from scipy.integrate import dblquad, quad

from geocalc.solvers import halfspace


@pytest.mark.parametrize(("a", "b", "z"), [(2, 2, 1), (5, 1.5, 3), (1, 4, 0.7)])
def test_stress_is_the_sum_of_point_loads(a, b, z):
    def point_load(x, y):
        return 1.5 / math.pi * z**3 / (x * x + y * y + z * z) ** 2.5

    total = dblquad(point_load, -0.13 * a, 0.87 * a, -0.13 * b, 0.87 * b)[0]
    assert halfspace.stress(a, b, z) == pytest.approx(total)


@pytest.mark.parametrize("a", [1, 2, 9, None])
def test_integral_matches_quadrature(a):
    assert halfspace.stress(a, 2, 0) == pytest.approx(1)
    assert halfspace.integral(a, 2, 5) == pytest.approx(quad(lambda z: halfspace.stress(a, 2, z), 0, 5)[0])


@pytest.mark.parametrize("function", [halfspace.stress, halfspace.integral, halfspace.moment_integral])
def test_strip_is_a_very_long_rectangle(function):
    assert function(None, 2, 3) == pytest.approx(function(1e5, 2, 3))


def test_couple_is_the_difference_of_two_strips():
    def under(left, right, z):
        return quad(lambda x: 2 / math.pi * z**3 / (x * x + z * z) ** 2, left, right)[0]

    total = quad(lambda z: under(-0.37, 0.13, z) - under(-0.87, -0.37, z), 0, 2)[0]
    assert halfspace.moment_integral(None, 1, 2) == pytest.approx(total, rel=1e-5)


def test_tilt_factor_of_a_circle():
    assert halfspace.tilt_factor(3, 3) == pytest.approx(9 / 16 * 2**3)


def test_deepest_of_several_roots():
    assert halfspace.deepest_root(lambda z: (1 - z) * (2 - z) * (3 - z), [1.5, 2.5], 0.1) == pytest.approx(3)
    assert halfspace.deepest_root(lambda z: -1, [], 1) == 0
