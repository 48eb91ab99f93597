"""Where a footing or wall leaves its method, the page says so, and it stays quiet just inside."""

import math

import pytest

import geocalc

SAND = {"gamma": 19, "gamma_sub": 10, "phi": 30}
PAD = {"a": 2, "b": 2, "d": 1, "V_G": 500, "layers": [SAND]}
WALL = {"H": 5, "b": 3.4, "stem_thickness": 0.4, "base_thickness": 0.5, "d": 1, "layers": [SAND]}
FRONT = {"H": 5, "d": 2, "delta_p_ratio": -1}


def on_cohesion(c, phi=30):
    return {"layers": [SAND | {"thickness": 3}, SAND | {"c": c, "phi": phi}]}


@pytest.mark.parametrize(
    ("sheet", "inputs", "inside", "outside", "words"),
    [
        ("bearing", PAD, on_cohesion(5), on_cohesion(150), "shallow failure"),
        ("bearing", PAD | {"d": 2}, on_cohesion(15, phi=20), on_cohesion(15), "shallow failure"),
        ("bearing", PAD, {"layers": [SAND | {"phi": 42.5}]}, {"layers": [SAND | {"phi": 43}]}, "beyond the table"),
        ("bearing", PAD | {"base_inclination": 30}, {"water_depth": 2.1}, {"water_depth": 1.9}, "inclined base"),
        # 1.05 · 40 / 0.95 = 44.2 and 0.95 · 500 / 1.5 = 316.7
        ("bearing", PAD | {"water_depth": 0}, {"V_G": 44.3}, {"V_G": 44.1}, "against uplift"),
        ("sliding", PAD, {"V_Q": -316}, {"V_Q": -317}, "against uplift"),
        ("cantilever-wall", WALL | {"line_load_Q": 50}, {"line_distance": 3.01}, {"line_distance": 3}, "over the heel"),
        (
            "cantilever-wall",
            WALL | {"strip_load_G": 20, "strip_width": 1},
            {"strip_distance": 3},
            {"strip_distance": 2},
            "over the heel",
        ),
        ("earth-pressure", FRONT, {"layers": [SAND | {"phi": 45}]}, {"layers": [SAND | {"phi": 48}]}, "unusually high"),
    ],
)
def test_a_warning_starts_at_the_limit(sheet, inputs, inside, outside, words):
    warnings = [geocalc.run(sheet, **inputs | changes).summary()["warnings"] for changes in (inside, outside)]
    assert [words in " ".join(found) for found in warnings] == [False, True]


@pytest.mark.parametrize(("sheet", "more"), [("bearing", {}), ("footing", {"base_thickness": 0.5})])
def test_a_slope_is_listed_as_not_verified(sheet, more):
    assert "overall_stability" in geocalc.run(sheet, **PAD, **more, slope_angle=20).unverified
    assert "overall_stability" not in geocalc.run(sheet, **PAD, **more).unverified


@pytest.mark.parametrize(
    ("key", "inputs"),
    [
        ("kern_permanent", {"b": 2.4, "e_b": 0.4}),
        ("kern_permanent", {"b": 2.4, "a": 2.4, "e_b": -0.2, "e_a": 0.2}),
        ("kern_total", {"b": 1.2, "M_Q_b": 40}),
    ],
)
def test_a_resultant_on_the_edge_of_a_kern_passes_and_one_beyond_it_fails(key, inputs):
    assert geocalc.run("overturning", V_G=100, **inputs).checks[key].passed
    assert not geocalc.run("overturning", V_G=100, **inputs | {"b": inputs["b"] - 1e-9}).checks[key].passed


def test_soil_beside_a_deep_strip_does_not_carry_it_on_soft_clay():
    """The clay under 4 m of spread carries (2 + π) c_u, and only the 2 m of the strip itself have replaced soil."""
    layers = [SAND | {"thickness": 5, "phi": 35}, SAND | {"phi": 25, "c_u": 10}]
    check = geocalc.run("bearing", shape="strip", b=2, d=3, V_G=250, layers=layers).checks["punching_undrained"]
    assert check.utilisation == pytest.approx(1.2 * 250 * 1.3 / (4 * (2 + math.pi) * 10 + 2 * 3 * 19))
    assert not check.passed


def test_friction_on_the_stem_changes_its_section_forces_and_no_check():
    """Coulomb's K_agh is 0.2794 for φ = 30° and δ = 20°, and 1/3 without friction."""
    smooth, rough = (
        geocalc.run("cantilever-wall", **WALL, stem_pressure="active", **more).summary()
        for more in ({}, {"delta_a_ratio": 2 / 3})
    )
    assert rough["checks"] == smooth["checks"]
    assert rough["values"]["V_stem_d"] / smooth["values"]["V_stem_d"] == pytest.approx(3 * 0.2794, rel=1e-3)


def test_the_limit_depth_and_the_failure_depth_have_symbols_of_their_own():
    record = geocalc.run("footing", **PAD | {"base_thickness": 0.5, "layers": [SAND | {"E_m": 20}]})
    names = [getattr(item, "name", "") for item in record.items]
    assert (names.count("d_s"), names.count("t_s")) == (1, 1)


def test_broken_ground_publishes_no_coefficient_that_its_thrust_does_not_use():
    plain, broken = (
        geocalc.run("earth-pressure", H=5, layers=[SAND], **more).results
        for more in ({}, {"ground_points": [{"x": 2, "y": 1}]})
    )
    assert ("K_agh" in plain, "K_agh" in broken) == (True, False)
