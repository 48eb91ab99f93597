"""Expected figures are from Bauer (2002), Table 12 and section A.6, or from closed forms."""

import math

import numpy as np
import pytest

from geocalc.solvers import anchored_wall
from geocalc.solvers.two_body import Overburden, least_resistance

DRY = Overburden(20, 20)


def coefficient(phi, delta, soil=DRY, t=3.0):
    return 2 * least_resistance([t], phi, delta, soil)[0][0] / (soil.upper * t**2)


def test_table_12():
    printed = [1.51, 1.97, 2.64, 3.66, 5.33, 8.32, 14.43, 29.81]
    assert [coefficient(phi, phi) for phi in range(10, 50, 5)] == pytest.approx(printed, abs=0.01)
    assert coefficient(30, 20) == pytest.approx(4.637, abs=0.005)


@pytest.mark.parametrize("phi", [10, 25, 32.5, 45])
def test_smooth_wall_gives_rankine(phi):
    assert coefficient(phi, 0) == pytest.approx(math.tan(math.radians(45 + phi / 2)) ** 2, abs=0.001)


def test_water_table_gives_rankine_on_effective_stress():
    force = least_resistance([3.0], 30, 0, Overburden(20, 10, 1.0))[0][0]
    assert force == pytest.approx(3 * (20 * 1 / 2 + 20 * 2 + 10 * 2**2 / 2), rel=1e-6)


@pytest.mark.parametrize(("above", "expected"), [(10, 3.60), (20, 3.37)])
def test_toe_on_a_slab_has_a_third_less_than_caquot_and_kerisel(above, expected):
    found = coefficient(30, 30, Overburden(above, 10, 3.0, 3 * above))
    assert found == pytest.approx(expected, abs=0.01)
    assert found < 4.50
    assert 5.56 / found > 1.5


def test_mean_stress_along_a_line_through_the_slab():
    z = np.linspace(1, 5, 400_001)
    stress = np.where(z < 2, 18 * z, 36 - 25 + 8 * (z - 2))
    soil, ends = Overburden(18, 8, 2, 25), np.array([1.0, 5.0])
    assert soil.mean(ends, ends[::-1]) == pytest.approx([stress.mean()] * 2, rel=1e-4)


@pytest.mark.parametrize("soil", [DRY, Overburden(20, 11, 3.0)])
def test_block_on_the_active_plane_closes_without_an_anchor(soil):
    wall = anchored_wall.Wall(6, 1.5, 15, 30, 0, 1 / 3, 0, soil, DRY)
    alpha = math.radians(15)
    length = (8 - 1.5) / (math.cos(alpha) * math.sqrt(3) + math.sin(alpha))
    assert anchored_wall.closing_force(wall, 2, 0, np.array([length]))[0] == pytest.approx(0, abs=1e-9)
