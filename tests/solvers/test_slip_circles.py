"""Bishop's method and its search against closed forms, published figures and invariants."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from geocalc.solvers import bishop, slip_circles
from geocalc.solvers.section import Anchor, Force, Section, Stratum, Strip


def tan(angle):
    return math.tan(math.radians(angle))


def slope(beta, phi, c, gamma=20.0, height=10.0, **more):
    surface = ((0.0, 0.0), (height / tan(beta) if beta < 90 else 0.0, height))
    return Section(surface, (Stratum(-math.inf, gamma, gamma, tan(phi), c),), **more)


def lowest(section):
    return slip_circles.search(section, 36).factor


@pytest.mark.parametrize(("beta", "number"), [(90, 3.83), (75, 4.57), (60, 5.25)])
def test_taylors_stability_numbers(beta, number):
    assert lowest(slope(beta, 0, 200)) == pytest.approx(number, rel=0.002)


def test_a_flat_slope_in_clay_runs_into_the_edge_of_the_search():
    found = slip_circles.search(slope(30, 0, 200), 36)
    assert found.edge == "wide"
    assert found.factor == pytest.approx(5.52, rel=0.01)


def test_sand_slides_at_its_surface():
    assert lowest(slope(25, 35, 0)) == pytest.approx(tan(35) / tan(25), rel=1e-3)


def test_submerged_slope_is_the_dry_one_with_buoyant_weight():
    for beta in (35, 90):
        assert lowest(slope(beta, 25, 10, water=((0, 60),))) == pytest.approx(lowest(slope(beta, 25, 10, 10)), rel=1e-3)


@pytest.mark.parametrize("beta", [60, 90])
def test_pore_pressure_does_nothing_without_friction(beta):
    dry = slope(beta, 0, 50)
    assert lowest(replace(dry, water=dry.surface)) == pytest.approx(lowest(dry), rel=1e-4)


WALL = Section(((0, 0), (0, 4)), (Stratum(-math.inf, 20, 20, 0, 50),), body=((0, 4), (0, -2)))
CENTRE, RADIUS = 4j, 8.0
RESISTING = 50 * RADIUS**2 * (math.pi / 2 + math.acos(0.5))
DRIVING = 20 * (RADIUS**2 * 4 - 4**3 / 3) / 2


@pytest.mark.parametrize(
    ("change", "moment"),
    [
        ({}, 0),
        ({"strips": (Strip(1, 3, 30),)}, 30 * 2 * 2),
        ({"strips": (Strip(-5, -1, 30),)}, -30 * 4 * 3),
        ({"strips": (Strip(-5, 3, 0, 30),)}, 30 * 3 * 1.5),
        ({"forces": (Force(0, 3, horizontal=100),)}, -100),
        ({"forces": (Force(0, 3, horizontal=100, variable=True),)}, 0),
        ({"forces": (Force(2, 4, vertical=100),)}, 200),
        ({"forces": (Force(20, 4, -100, 100),)}, 0),
        ({"anchors": (Anchor((0, 2), (20, 2), 4, 100),)}, -200),
        ({"anchors": (Anchor((0, 2), (60**0.5 + 1, 2), 4, 100),)}, -50),
        ({"anchors": (Anchor((0, 2), (7, 2), 4, 100),)}, 0),
        ({"anchors": (Anchor((0, 2), (16, -10), 4, 100),)}, -160),
        ({"body": ((0, -1), (2, -1), (2, 4), (0, 4)), "gamma_body": 25}, 5 * 10 * 1),
        ({"body": ((0, 4), (2, 4), (2, 5), (0, 5)), "gamma_body": 25}, 25 * 2 * 1),
        ({"water": ((0, 3), (0, -1))}, -10 * 9 / 2 * 3 - 10 * 3 * 48 / 2),
    ],
)
def test_moments_about_a_circle_in_clay(change, moment):
    found = slip_circles.given(replace(WALL, **change), CENTRE, RADIUS, 400)
    assert found.factor == pytest.approx(RESISTING / (DRIVING + moment), rel=2e-4)


def test_water_in_a_crack_pushes():
    dry, wet = (slip_circles.given(replace(WALL, crack=2, crack_filled=f), CENTRE, RADIUS, 400) for f in (False, True))
    resisting = 50 * RADIUS**2 * (math.acos(0.25) + math.acos(0.5))
    assert resisting / wet.factor - resisting / dry.factor == pytest.approx(10 * 2**2 / 2 * 4 / 3, rel=1e-3)


def test_circles_pass_beneath_the_wall():
    wall = replace(slope(90, 30, 0, height=6), body=((0, 6), (0, -3)))
    arc = slip_circles.search(wall).arc
    assert arc.exit[0].real < 0 < arc.entry[0].real
    assert abs(-3j - arc.centre[0]) == pytest.approx(arc.radius[0])


def test_a_strong_anchor_pushes_the_circle_just_behind_its_end():
    wall = replace(slope(90, 30, 0, height=6), body=((0, 6), (0, -2)), anchors=(Anchor((0, 5), (7, 3), 0, 900),))
    arc = slip_circles.search(wall).arc
    assert 0 <= arc.radius[0] - abs(7 + 3j - arc.centre[0]) < 0.01


def test_mirroring_twice_changes_nothing():
    section = replace(
        WALL, strips=(Strip(1, 3, 30),), forces=(Force(1, 3, 5, 6),), anchors=(Anchor((0, 2), (9, 0), 4, 9),)
    )
    assert section.mirrored().mirrored() == section
    assert slip_circles.search(slope(30, 25, 10).mirrored()) is None


@pytest.mark.parametrize("seed", range(4))
def test_no_random_circle_is_worse_than_the_search(seed):
    rng = random.Random(seed)
    weak = rng.uniform(-4, 4)
    strata = [(weak + 0.5, tan(30), 10), (weak, tan(12), 3), (-math.inf, tan(35), 20)]
    section = replace(slope(rng.uniform(20, 45), 0, 0), strata=tuple(Stratum(y, 19, 21, t, c) for y, t, c in strata))
    draws = np.random.default_rng(seed)
    leaves, enters = section.point(draws.uniform(-15, 0, 3000)), section.point(draws.uniform(15, 50, 3000))
    angle = draws.uniform(0.1, 1, 3000) * (np.pi / 2 - np.angle(enters - leaves))
    centre = (leaves + enters) / 2 + 0.5j * (enters - leaves) / np.tan(angle)
    arcs = bishop.Arcs(centre, np.abs(centre - leaves), leaves, enters)
    assert lowest(section) <= bishop.factors(section, arcs.pick(np.abs(centre) < arcs.radius), 36).min() * 1.001
