import math

import pytest

import geocalc
from geocalc import InputError
from geocalc.core.text import say
from geocalc.methods.earth import coefficients

SAND = {"gamma": 18, "gamma_sub": 10, "phi": 30}


def run(**inputs):
    return geocalc.run("earth-pressure", **({"H": 6, "delta_a_ratio": 0, "layers": [SAND]} | inputs))


def warned(record, words):
    return any(words in say(text) for text in record.warnings)


def test_rankine_with_water_on_both_sides():
    values = run(d=3, water_depth=2).values
    expected = {"E_agh": (36 + 144 + 80) / 3, "E_ph": 135, "y_ph": 1, "W_ah": 80, "y_W_ah": 4 / 3, "W_ph": 45}
    assert {name: values[name] for name in expected} == pytest.approx(expected)


def test_each_layer_has_its_own_coefficient():
    layers = [SAND | {"thickness": 2}, {"gamma": 20, "phi": 0}]
    assert run(layers=layers).values["E_agh"] == pytest.approx(12 + 36 * 4 + 160)


@pytest.mark.parametrize(
    ("inputs", "k"),
    [({"earth_pressure": "at-rest"}, 1 / 2), ({"earth_pressure": "increased", "at_rest_share": 0.25}, 3 / 8)],
)
@pytest.mark.parametrize("method", ["closed-form", "wedge"])
def test_share_at_rest(inputs, k, method):
    values = run(surcharge_Q=10, pressure_method=method, **inputs).values
    assert (values["E_agh"], values["E_aqh"]) == pytest.approx((324 * k, 60 * k))


def test_at_rest_meets_the_active_pressure_on_the_steepest_slope():
    assert coefficients.at_rest(30, 0, 30) == pytest.approx(0.75)
    assert coefficients.active(30, 30, 0, 30 - 1e-9).K_agh == pytest.approx(0.75, rel=1e-4)


@pytest.mark.parametrize("method", ["closed-form", "wedge"])
def test_cohesion_leaves_the_minimum_and_the_variable_load(method):
    values = run(layers=[SAND | {"c": 200}], surcharge_Q=9, pressure_method=method).values
    assert values["E_agh"] == pytest.approx(324 * math.tan(math.radians(25)) ** 2)
    assert values["E_aqh"] == pytest.approx(18)


def test_without_the_minimum_the_soil_does_not_pull():
    record = run(layers=[SAND | {"c": 9 * math.sqrt(3)}], minimum_pressure=False)
    assert record.values["E_agh"] == pytest.approx(18 * 3 / 2)
    assert warned(record, "switched off")


def test_passive_cohesion_is_a_rectangle():
    assert run(d=2, layers=[SAND | {"c": 10}]).values["E_ph"] == pytest.approx(108 + 40 * math.sqrt(3))


@pytest.mark.parametrize("phi", [20, 30, 40])
def test_passive_fit_for_cohesion_lies_near_the_weightless_solution(phi):
    """Prandtl's fan gives the normal pressure of a surcharge on a fully rough wall in closed form.

    The fit for cohesion has the same factor as that for a surcharge, and full adhesion bounds it from above.
    """
    angle = math.radians(phi)
    exact = (1 + math.sin(angle)) * math.exp((math.pi / 2 + angle) * math.tan(angle))
    k = coefficients.passive(phi, -phi).K_pch
    assert k * math.tan(math.pi / 4 + angle / 2) / 2 == pytest.approx(exact, rel=0.05)
    assert k < (exact - 1) / math.tan(angle) * 1.02


@pytest.mark.parametrize(("alpha", "beta"), [(0, 0), (12, 15), (-10, -12)])
def test_an_endless_strip_is_a_uniform_load(alpha, beta):
    shared = {"wall_angle": alpha, "backfill_angle": beta, "delta_a_ratio": 0.5}
    strip, uniform = run(strip_load_Q=20, strip_width=500, **shared), run(surcharge_Q=20, **shared)
    assert strip.values == pytest.approx(uniform.values)


def test_cutting_a_layer_in_two_changes_nothing():
    loads = {"strip_load_G": 30, "strip_distance": 1, "strip_width": 1.5, "line_load_Q": 20, "line_distance": 2, "d": 4}
    clay = SAND | {"c": 4}
    assert run(layers=[clay | {"thickness": 2.5}, clay], **loads).values == pytest.approx(
        run(layers=[clay], **loads).values
    )


def test_wedges_on_plain_ground_give_the_coefficients():
    inputs = {"wall_angle": 8, "backfill_angle": 15, "delta_a_ratio": 0.6, "surcharge_G": 10, "surcharge_Q": 5}
    assert run(pressure_method="wedge", **inputs).values == pytest.approx(run(**inputs).values, rel=0.002)


def test_broken_ground_lies_between_level_ground_and_an_endless_slope():
    broken = run(ground_points=[{"x": 2, "y": 2 * math.tan(math.radians(20))}]).values["E_agh"]
    assert run().values["E_agh"] * 1.05 < broken < run(backfill_angle=20).values["E_agh"]


def test_a_heavy_load_is_searched_and_a_light_one_is_not():
    heavy = {"line_load_Q": 300, "line_distance": 1}
    assert warned(run(**heavy), "trial wedge")
    assert run(pressure_method="wedge", **heavy).values["E_aqh"] > run(**heavy).values["E_aqh"]
    assert not run(line_load_Q=10, line_distance=1).warnings


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"backfill_angle": 30}, "backfill_angle"),
        ({"d": 2, "front_angle": -30}, "front_angle"),
        ({"d": 7}, "d"),
        ({"strip_load_Q": 5}, "strip_width"),
        ({"line_load_G": 5}, "line_distance"),
        ({"ground_points": [{"x": 2, "y": 1}, {"x": 1, "y": 1}]}, "ground_points.2.x"),
    ],
)
def test_refusals(inputs, field):
    with pytest.raises(InputError) as error:
        run(**inputs)
    assert error.value.problems[0][0] == field
