import math
import random

import pytest

from geocalc.methods.earth import coefficients
from geocalc.solvers.wedge import Load, Section, Stratum


def tan(angle):
    return math.tan(math.radians(angle))


@pytest.mark.parametrize("seed", range(25))
def test_plain_ground_gives_coulomb(seed):
    rng = random.Random(seed)
    phi = rng.uniform(15, 45)
    delta, alpha, beta = rng.uniform(0, phi), rng.uniform(-20, 20), rng.uniform(-0.8, 0.9) * phi
    height, load = rng.uniform(1, 12), rng.uniform(0, 40)
    cut = [Stratum(bottom, 19, phi, 0, delta) for bottom in (rng.uniform(0.1, 0.9) * height, height)]
    wedge = Section(cut, alpha=alpha, beta=beta, loads=[Load(0, math.inf, load)]).search(height)
    k = coefficients.active(phi, delta, alpha, beta)
    assert wedge.thrust == pytest.approx(19 * height**2 / 2 * k.K_agh + load * height * k.K_aph, rel=1e-6)
    assert wedge.theta == pytest.approx(k.theta_a, abs=0.01)


def test_cohesion_gives_rankine():
    wedge = Section([Stratum(6, 20, 20, 10, 0)]).search(6)
    assert wedge.thrust == pytest.approx(360 * tan(35) ** 2 - 120 * tan(35))


@pytest.mark.parametrize(("alpha", "beta"), [(0, 0), (10, 12), (-10, -8)])
def test_cohesion_coefficient_is_the_least_of_all_planes(alpha, beta):
    wedge = Section([Stratum(5, 0, 25, 1, 15)], alpha=alpha, beta=beta).search(5)
    assert -wedge.thrust / 5 == pytest.approx(coefficients.active(25, 15, alpha, beta).K_ach)


def test_a_heavy_line_load_draws_the_plane_to_itself():
    wedge = Section([Stratum(4, 18, 30, 0, 0)], loads=[Load(4, 4, 500)]).search(4)
    assert wedge.theta == pytest.approx(45, abs=1e-3)
    assert wedge.thrust == pytest.approx((18 * 8 + 500) * tan(15), rel=1e-5)


def test_weight_under_broken_ground_and_in_two_strata():
    strata = [Stratum(2, 20, 30, 0, 0), Stratum(4, 10, 30, 0, 0)]
    wedge = Section(strata, [(0, 0), (1, 0), (3, 1)]).wedge(4, 45)
    assert wedge.exit == pytest.approx((5, 1))
    assert sum(one.weight for one in wedge.slices) == pytest.approx(10 * 2 + 20 * 6 + 20 * 2.5)


@pytest.mark.parametrize("seed", range(8))
def test_no_plane_of_a_fine_scan_beats_the_search(seed):
    rng = random.Random(seed)
    strata = [Stratum(z, rng.uniform(9, 21), rng.uniform(20, 40), rng.choice([0, 8]), 12) for z in (1.5, 3, 6)]
    surface = [(0, 0), *((x, rng.uniform(-1, 2)) for x in (2, 4, 7))]
    loads = [Load(a := rng.uniform(0, 8), a + width, rng.uniform(0, 300)) for width in (0, 0.5, 2)]
    section = Section(strata, surface, rng.uniform(-15, 15), loads=loads)
    assert section.search(6).thrust >= max(section.wedge(6, step / 5).thrust for step in range(25, 370)) - 1e-6
