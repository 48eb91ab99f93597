"""The kinematic element method against Gussmann et al. (1990), closed forms and an energy balance."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from geocalc.solvers import slip_circles
from geocalc.solvers.kem import chain, evolution, fan, slope
from geocalc.solvers.section import Section, Stratum, Strip

HEIGHT = 58.73697
TABLE = [  # φ, c, γ and F of the slope at 40°, from appendix A 7.1
    (55, 5, 15, 1.90724),
    (55, 20, 15, 2.22210),
    (55, 40, 15, 2.53131),
    (50, 40, 15, 2.20322),
    (40, 30, 15, 1.57675),
    (35, 30, 15, 1.37888),
    (30, 25, 15, 1.14037),
    (20, 25, 15, 0.82648),
    (15, 25, 15, 0.67762),
    (10, 30, 15, 0.57452),
    (5, 30, 15, 0.41313),
    (2.5, 30, 15, 0.32326),
    (1, 30, 10, 0.36162),
    (1, 30, 2.5, 1.23581),
]
TOE_MINIMA = [(1.5, 30, 15, 0.28399), (1, 30, 15, 0.26166)]
"""Rows of that table whose slip line ends at the toe, although a deeper one is worse."""


def tan(angle):
    return math.tan(math.radians(angle))


def simple(beta, phi, c, gamma=20.0, height=10.0, **more):
    surface = ((0.0, 0.0), (height / tan(beta) if beta < 90 else 0.0, height))
    return Section(surface, (Stratum(-math.inf, gamma, gamma, tan(phi), c),), **more)


def search(section, elements=5):
    return slope.search(section, slip_circles.search(section), elements)


@pytest.mark.parametrize(("phi", "c", "gamma", "printed"), TABLE)
def test_printed_factors(phi, c, gamma, printed):
    section = simple(40, phi, c, gamma, HEIGHT)
    found = search(section)
    assert -0.005 <= found.factor / printed - 1 <= 0.001
    assert found.gain <= evolution.SETTLED
    assert not found.edge
    assert -0.05 <= slip_circles.search(section).factor / printed - 1 <= 0.02


def upper_bound(section, mechanism):
    """F from the work of a dilatant mechanism in one dry soil, with no statics and no code of the solver."""
    base, tops, stations = (values[0] for values in mechanism)
    soil, m = section.strata[0], len(base) - 1

    def weight(k):
        between = section.corners[(section.stations > stations[k]) & (section.stations < stations[k + 1])]
        z = np.r_[base[k], base[k + 1], tops[k + 1], between[::-1], tops[k]]
        return soil.gamma * (z.conj() * np.roll(z, -1)).imag.sum() / 2

    def surplus(factor):
        phi = math.atan(soil.tan_phi / factor)
        units = -np.exp(1j * (np.angle(np.diff(base)) - phi))
        velocities, sliding = [units[0]], abs(base[1] - base[0])
        for k in range(1, m):
            jump = np.exp(1j * (np.angle(tops[k] - base[k]) + phi))
            speed, slip = np.linalg.solve(
                [[units[k].real, jump.real], [units[k].imag, jump.imag]], [velocities[-1].real, velocities[-1].imag]
            )
            assert speed > 0 and slip > -1e-6
            velocities.append(speed * units[k])
            sliding += speed * abs(base[k + 1] - base[k]) + slip * abs(tops[k] - base[k])
        return -sum(weight(k) * v.imag for k, v in enumerate(velocities)) - soil.c / factor * math.cos(phi) * sliding

    return brentq(surplus, 0.2, 5)


@pytest.mark.parametrize(("phi", "c", "gamma", "printed"), TOE_MINIMA)
def test_two_printed_factors_are_local_minima(phi, c, gamma, printed):
    section = simple(40, phi, c, gamma, HEIGHT)
    circle = slip_circles.search(section)
    problem = slope.Problem(section, circle.factor)
    start = problem.from_circle(circle.arc, 5, 0.5)[None]
    at_toe = problem.spread(start) * (np.arange(14) > 0)
    assert -0.005 <= evolution.minimise(problem, start, at_toe).value / printed - 1 <= 0.001
    assert -0.05 <= circle.factor / printed - 1 <= 0.02
    found = search(section)
    assert found.state.chain.base[0, 0].real < -5
    assert upper_bound(section, found.state.chain) == pytest.approx(found.factor, rel=1e-6)
    assert found.factor < 0.995 * printed


@pytest.mark.parametrize(
    ("soil", "line", "tops", "printed"),
    [
        (
            (20, 25, 15),
            [30 + 20j, 40.579 + 21.201j, 52.894 + 25.267j, 71.633 + 34.810j, 94.441 + 52.495j, 115.062 + 78.737j],
            [41.318, 52.335, 68.253, 88.649],
            0.82648,
        ),
        (
            (1, 30, 10),
            [-0.533 + 20j, 19.185 + 2.190j, 41.111 - 4.545j, 75.940 - 3.550j, 116.275 + 13.604j, 181.092 + 78.737j],
            [30, 44.213, 62.588, 81.386],
            0.36162,
        ),
    ],
)
def test_printed_geometries(soil, line, tops, printed):
    section = replace(simple(40, *soil), surface=((30, 20), (100, 78.737)))
    stations = section.station(np.array([[line[0].real, *tops, line[-1].real]]))
    state = chain.free(section, chain.Chain(np.array([line]), section.point(stations), stations), 1.0)
    assert not state.flaw[0]
    assert 1 / state.mu[0] == pytest.approx(printed, rel=0.001)


@pytest.mark.parametrize(("beta", "phi"), [(90, 0), (60, 20)])
def test_one_element_is_culmanns_plane(beta, phi):
    number = 4 * math.sin(math.radians(beta)) * math.cos(math.radians(phi)) / (1 - math.cos(math.radians(beta - phi)))
    assert search(simple(beta, phi, 200 / number), 1).factor == pytest.approx(1, rel=1e-4)


@pytest.mark.parametrize(("beta", "taylor"), [(90, 3.83), (75, 4.57), (60, 5.25), (30, 5.52)])
def test_close_to_taylors_circles(beta, taylor):
    assert search(simple(beta, 0, 200)).factor == pytest.approx(taylor, rel=0.02)


def test_sand_slides_at_its_surface():
    assert search(simple(25, 35, 0), 3).factor == pytest.approx(tan(35) / tan(25), rel=1e-3)


def test_invariants():
    dry = search(simple(50, 30, 10, 10), 3).factor
    assert search(simple(50, 30, 60, 20, 30), 3).factor == pytest.approx(dry, rel=2e-4)
    assert search(simple(50, 30, 10, 20, water=((0, 25),)), 3).factor == pytest.approx(dry, rel=2e-4)
    clay = simple(75, 0, 50)
    assert search(replace(clay, water=clay.surface), 3).factor == pytest.approx(search(clay, 3).factor, rel=2e-4)


def test_splitting_a_layer_changes_nothing_and_more_elements_lower_the_factor():
    one = simple(40, 25, 12, water=((0, 0), (20, 6)), strips=(Strip(13, 18, 10, 20),))
    two = replace(one, strata=(one.strata[0]._replace(bottom=4.0), *one.strata))
    coarse = search(one, 2).factor
    assert search(two, 2).factor == pytest.approx(coarse, rel=2e-4)
    assert search(one, 6).factor < coarse


def test_tension_across_layers_gives_no_false_minimum():
    """A cut in layers stands at least as well as one that has the least φ and the least c throughout."""
    strata = [(5.2, 0, 55), (2.7, 0.67, 12), (-1.7, 0, 29), (-math.inf, 0.7, 15)]
    section = Section(((0, 0), (0, 6)), tuple(Stratum(y, 19, 19, t, c) for y, t, c in strata))
    assert search(section).factor > 3.83 * 12 / (19 * 6)


def k_ah(phi, delta, alpha=0, beta=0, cohesion=0, elements=3):
    found = fan.earth_pressure(1, 1, phi, cohesion, delta, alpha, beta, elements=elements)
    return 2 * found.force * math.cos(math.radians(alpha + delta)) / math.cos(math.radians(delta))


@pytest.mark.parametrize("angles", [(30, 20, 0, 20), (40, 80 / 3, 0, 0), (35, 10, 15, -10), (25, 25, -10, 15)])
def test_one_element_is_coulombs_wedge_and_more_only_raise_it(angles):
    phi, delta, alpha, beta = map(math.radians, angles)
    root = math.sqrt(math.sin(phi + delta) * math.sin(phi - beta) / math.cos(alpha + delta) / math.cos(alpha - beta))
    coulomb = (math.cos(phi - alpha) / math.cos(alpha) / (1 + root)) ** 2
    assert k_ah(*angles, elements=1) == pytest.approx(coulomb, abs=1e-5)
    assert coulomb - 1e-5 <= k_ah(*angles) < 1.1 * coulomb


def test_an_idle_ray_is_used_again():
    found = fan.earth_pressure(10, 20, 30, 18, 20, beta=33)
    assert np.abs(np.diff(found.state.velocities()[0])).min() > 1e-3


@pytest.mark.parametrize("elements", [1, 2, 4])
def test_rankine_holds_for_any_mesh(elements):
    assert k_ah(30, 0, cohesion=0.05, elements=elements) == pytest.approx(1 / 3 - 0.2 / math.sqrt(3), abs=1e-5)


@pytest.mark.parametrize("phi", [0, 20, 30, 40])
@pytest.mark.parametrize(("elements", "above"), [(5, 0.065), (11, 0.015)])
def test_bearing_stays_just_above_prandtl(phi, elements, above):
    exact = (math.exp(math.pi * tan(phi)) * tan(45 + phi / 2) ** 2 - 1) / tan(phi) if phi else 2 + math.pi
    assert 0 <= fan.bearing(2.0, 0.0, phi, 20.0, elements=elements).force / 40 / exact - 1 <= above


def test_shear_on_clay_stays_just_above_the_exact_solution():
    exact = 1 + math.pi - math.asin(0.6) + math.sqrt(1 - 0.6**2)
    assert 0 <= fan.bearing(1.0, 0.0, 0.0, 1.0, shear=0.6).force / exact - 1 <= 0.01
