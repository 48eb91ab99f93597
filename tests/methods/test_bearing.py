import math
import random

import pytest
from support import cases

import geocalc
from geocalc import InputError, tables
from geocalc.methods.bearing import Mechanism
from geocalc.methods.bearing_sketch import failure_figure
from geocalc.methods.loads import Base, LoadCase

SAND = {"gamma": 19, "gamma_sub": 10, "phi": 30}
CLAY = {"gamma": 18, "gamma_sub": 8, "c_u": 40}
LATERAL = ("e_a", "e_b", "H_G_a", "H_G_b", "H_Q_a", "H_Q_b", "M_G_a", "M_G_b", "M_Q_a", "M_Q_b")


def pad(**changes):
    return geocalc.run("bearing", **{"a": 3, "b": 2, "d": 1, "V_G": 1000, "layers": [SAND]} | changes)


def ratios(record):
    return {key: check.utilisation for key, check in record.checks.items()}


def random_pads(count=40):
    rng = random.Random(4017)
    for _ in range(count):
        soil = [{"gamma": 20, "gamma_sub": 10, "phi": rng.uniform(22, 38), "c": rng.uniform(0, 9)} for _ in range(3)]
        soil[0]["thickness"], soil[1]["thickness"] = rng.uniform(0.5, 3), rng.uniform(0.5, 3)
        if rng.random() < 0.5:
            soil = [layer | {"c_u": rng.uniform(50, 150)} for layer in soil]
        loads = {name: rng.uniform(-0.2, 0.2) * (1 if name[0] == "e" else 300) for name in LATERAL}
        sizes = {"a": rng.uniform(2, 5), "b": rng.uniform(2, 5), "d": rng.uniform(0, 2)}
        yield sizes | loads | {"V_G": 1500, "V_Q": 400, "water_depth": rng.uniform(0, 6), "layers": soil}


def test_prandtl():
    record = pad(shape="strip", a=None, d=0, layers=[CLAY])
    assert record.values["R_n_k_undrained"] == pytest.approx(2 * (2 + math.pi) * 40)
    assert list(record.unverified) == ["bearing"]


def test_mirroring_and_turning_change_nothing():
    for inputs in random_pads():
        expected = pytest.approx(ratios(pad(**inputs)))
        assert ratios(pad(**inputs | {name: -inputs[name] for name in LATERAL})) == expected
        turned = {name[:-1] + {"a": "b", "b": "a"}[name[-1]]: inputs[name] for name in (*LATERAL, "a", "b")}
        assert ratios(pad(**inputs | turned)) == expected


def test_splitting_a_layer_changes_nothing():
    for inputs in random_pads():
        first, *rest = inputs["layers"]
        split = [first | {"thickness": first["thickness"] / 2}] * 2 + rest
        assert ratios(pad(**inputs | {"layers": split})) == pytest.approx(ratios(pad(**inputs)))


def test_independent_loads_and_slopes_never_help():
    for inputs in random_pads():
        level = pad(**inputs).checks["bearing"].utilisation
        assert pad(**inputs, variable_loads="together").checks["bearing"].utilisation <= level
        assert pad(**inputs, slope_angle=15, berm=1).checks["bearing"].utilisation >= level


def test_the_mean_friction_angle_is_solved():
    record = pad(layers=[SAND | {"thickness": 2.2, "phi": 42}, SAND | {"phi": 10}])
    phi = next(item.value for item in record.items if getattr(item, "name", "") == "phi")
    theta = math.radians(45 + phi / 2)
    depth = 2 * math.sin(theta) * math.exp(theta * math.tan(math.radians(phi)))
    assert phi == pytest.approx((1.2 * 42 + (depth - 1.2) * 10) / depth, abs=1e-8)


def test_a_long_pad_is_a_strip():
    strip = pad(shape="strip", a=None, V_G=300, H_G_b=40, e_b=0.1)
    assert pad(a=1000, V_G=300_000, H_G_b=40_000, e_b=0.1).utilisation == pytest.approx(strip.utilisation, rel=2e-3)


def test_water_pressure_comes_off_first_and_acts_at_the_centre():
    record = pad(water_depth=0, e_b=0.2, H_G_b=94)
    assert cases.step(record, "e_k_b") == pytest.approx(1000 * 0.2 / 940)
    assert cases.step(record, "delta") == pytest.approx(math.degrees(math.atan(0.1)))


def test_an_upward_variable_load_relieves_nothing():
    record = pad(V_Q=-500, H_Q_b=150, variable_loads="together")
    assert record.values["V_d"] == pytest.approx(1350)
    assert cases.step(record, "N_k") == 500


@pytest.mark.parametrize(
    ("changes", "key", "reason"),
    [
        ({"H_G_b": 580}, "bearing", "slides"),
        ({"H_Q_a": -580}, "bearing", "slides"),
        ({"e_b": -1}, "bearing", "outside the base"),
        ({"M_Q_a": 1600}, "bearing", "outside the base"),
        ({"V_G": 50, "water_depth": 0}, "bearing", "lifts off"),
        ({"V_Q": -1000}, "bearing", "lifts off"),
        ({"slope_angle": 30}, "bearing", "not flatter"),
        ({"layers": [CLAY], "H_G_b": 241}, "bearing_undrained", "exceeds"),
        ({"layers": [SAND | {"phi": 0}], "d": 0}, "bearing", "no resistance"),
    ],
)
def test_what_has_no_ratio_fails_with_its_reason(changes, key, reason):
    check = pad(**changes).summary()["checks"][key]
    assert (check["passed"], check["utilisation"]) == (False, None)
    assert reason in check["reason"]


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"d": 4.1}, "d/b = 2"),
        ({"a": 0.4}, "d/b = 2"),
        ({"e_b": 0.7}, "second kern"),
        ({"layers": [SAND | {"thickness": 2}, SAND | {"phi": 15}]}, "more than 5°"),
        ({"layers": [CLAY | {"thickness": 1.5}, CLAY | {"c_u": 200}]}, "25 %"),
        ({"slope_angle": 10, "a": 1.5}, "longer side"),
        ({"berm": 2}, "without effect in this case: berm"),
        ({"shape": "strip"}, "without effect in this case: a"),
        ({"situation_undrained": "BS-P"}, "without effect"),
        ({"partial_factors": {"gamma_R_h": 1.2}}, "without effect in this case: partial_factors.gamma_R_h"),
    ],
)
def test_the_page_warns_outside_the_method(changes, warning):
    assert pad().warnings == []
    assert warning in " ".join(pad(**changes).summary()["warnings"])


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"layers": [{"gamma": 19, "phi": 30}], "water_depth": 2}, "layers.1.gamma_sub"),
        ({"layers": [SAND | {"gamma_sub": 20}]}, "layers.1.gamma_sub"),
        ({"layers": [SAND | {"thickness": 9}]}, "layers.1.thickness"),
        ({"layers": [SAND, SAND]}, "layers.1.thickness"),
        ({"layers": [{"gamma": 19}]}, "layers.1.phi"),
        ({"layers": [SAND | {"phi": 44}], "bearing_factors": "table"}, "bearing_factors"),
        ({"shape": "strip", "a": None, "H_G_a": 10}, "H_G_a"),
        ({"a": None}, "a"),
        ({"partial_factors": {"gamma_g": 1.2}}, "partial_factors.gamma_g"),
    ],
)
def test_bad_input_is_refused_at_its_field(changes, field):
    with pytest.raises(InputError) as caught:
        pad(**changes)
    assert [problem.field for problem in caught.value.problems] == [field]


def test_punching_by_hand():
    """2 m of sand spread 3 m by 2 m to 5 m by 4 m. Without friction, the soil on it cancels the surcharge beside it,
    except for the soil that the footing has replaced."""
    record = pad(layers=[SAND | {"thickness": 3}, CLAY | {"phi": 30}])
    resistance = 5 * 4 * 40 * (2 + math.pi) * (1 + 0.2 * 4 / 5) + 3 * 2 * 19 * 1
    assert record.checks["punching_undrained"].utilisation == pytest.approx(1.2 * 1000 / (resistance / 1.3))


def test_punching_through_nothing_is_bearing_on_the_soft_layer():
    soft = CLAY | {"phi": 18, "c": 4}
    on_soft = pad(H_G_b=50, layers=[SAND | {"thickness": 1}, soft])
    through = pad(H_G_b=50, layers=[SAND | {"thickness": 1.00001}, soft])
    for check in ("", "_undrained"):
        assert ratios(through)[f"punching{check}"] == pytest.approx(ratios(on_soft)[f"bearing{check}"], rel=1e-3)


def test_soft_clay_below_the_failure_zone_still_fails_a_strip():
    layers = [SAND | {"thickness": 4, "phi": 37.5}, CLAY | {"phi": 20, "c_u": 10}]
    record = pad(shape="strip", a=None, b=1, V_G=500, layers=layers)
    assert record.checks["bearing"].passed
    assert not record.checks["punching_undrained"].passed


def test_an_overridden_factor_is_used_and_shown():
    record = pad(partial_factors={"gamma_R_v": 2.8, "gamma_G@BS-P": 2.7, "gamma_G": 1.0})
    assert record.utilisation == pytest.approx(4 * pad().utilisation)
    assert "γ_R,v (GEO-2, BS-P) is set to 2.8 by the user. The table gives 1.4." in record.summary()["warnings"]


def test_a_value_that_was_not_seen_in_a_source_is_named():
    assert pad(bearing_factors="table").remarks == []
    remarks = " ".join(pad(situation="BS-A", bearing_factors="table", layers=[SAND | {"phi": 26}]).summary()["remarks"])
    assert "γ_R,v = 1.2 (GEO-2, BS-A) was not seen" in remarks
    assert "φ = 25°" in remarks
    assert "27.5°" not in remarks


def test_the_table_follows_the_closed_form():
    for row in tables.read("bearing-factors").query("phi > 0").itertuples():
        friction = math.tan(math.radians(row.phi))
        depth = math.tan(math.radians(45 + row.phi / 2)) ** 2 * math.exp(math.pi * friction)
        exact = ((depth - 1) / friction, depth, (depth - 1) * friction)
        assert (row.N_c0, row.N_d0, row.N_b0) == pytest.approx(exact, rel=0.025, abs=0.27)


@pytest.mark.parametrize("name", tables.names())
def test_each_table_row_states_its_origin(name):
    assert all(row["source"] and row["edition"] and row["seen_in_source"] in ("yes", "no") for row in tables.rows(name))


def test_the_failure_figure_reaches_the_failure_depth():
    record = pad(H_G_b=200)
    theta, depth = cases.step(record, "theta_2"), cases.step(record, "d_s")
    outline, _ = failure_figure(Base(3, 2, 1), Mechanism(LoadCase("", 1000), 0, 2, 30, theta, depth))
    assert min(y for _, y in outline) == pytest.approx(-1 - depth, rel=2e-3)
