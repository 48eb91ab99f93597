"""Overturning, sliding, settlement and the complete footing: closed forms, and what lies outside each method."""

import math

import pytest
from support import cases

import geocalc
from geocalc import InputError

SAND = {"gamma": 18, "gamma_sub": 10, "phi": 30}
CLAY = {"gamma": 18, "gamma_sub": 10, "c_u": 50}
PAD = {"a": 2, "b": 3, "d": 1, "V_G": 600}
TAN_30 = math.tan(math.radians(30))


def ratio(record, key):
    return record.checks[key].utilisation


def warned(record, words):
    return any(words in warning for warning in record.summary()["warnings"])


def slide(layers=(SAND,), **changes):
    return geocalc.run("sliding", **PAD | {"H_G_b": 100, "layers": list(layers)} | changes)


def settle(layers=({"gamma": 18, "gamma_sub": 10, "E_m": 10},), **changes):
    return geocalc.run("settlement", **PAD | {"layers": list(layers)} | changes)


def footing(**changes):
    return geocalc.run("footing", **PAD | {"base_thickness": 0.6, "layers": [SAND]} | changes)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"M_Q_a": -100}, 1.5 * 100 / (0.9 * 600)),
        ({"M_Q_b": 100, "V_Q": 5000}, 1.5 * 100 / (0.9 * 900)),
        ({"M_Q_b": 100, "e_b": 0.5}, 1.5 * 100 / (0.9 * 600)),
        ({"M_Q_b": 300, "M_G_b": -50}, 1.5 * 300 / (0.9 * 950)),
        ({"V_Q": -200}, 1.5 * 200 / (0.9 * 600)),
        ({"water_depth": 0}, 1.1 * 60 / (0.9 * 600)),
    ],
)
def test_equilibrium_about_the_worst_edge(changes, expected):
    assert ratio(geocalc.run("overturning", **PAD | changes), "overturning") == pytest.approx(expected)


def test_kerns_on_two_axes():
    record = geocalc.run("overturning", **PAD, e_a=0.2, e_b=-0.3)
    assert ratio(record, "kern_permanent") == pytest.approx(1.2)
    assert ratio(record, "kern_total") == pytest.approx(3 * math.sqrt(0.02))


def test_base_pressure_with_a_gaping_joint():
    record = geocalc.run("overturning", **PAD, M_Q_b=600)
    assert record.values["sigma_max"] == pytest.approx(4 * 600 / 6)


@pytest.mark.parametrize("run", [slide, settle, footing])
def test_lift_off_fails(run):
    record = run(V_Q=-2000)
    assert any("lifts off" in check.get("reason", "") for check in record.summary()["checks"].values())


def test_independent_variable_loads_fail_where_joint_ones_pass():
    record = cases.run("sliding", "16-sliding", variable_loads="independent")
    assert ratio(record, "sliding") == pytest.approx(119.25 * 1.1 / (280 * math.tan(math.radians(25))))
    assert not record.passed


@pytest.mark.parametrize(("phi", "precast", "delta"), [(30, False, 30), (40, False, 35), (30, True, 20)])
def test_base_friction(phi, precast, delta):
    record = slide([SAND | {"phi": phi, "c": 20}], precast=precast)
    assert record.values["R_h_d"] == pytest.approx(600 * math.tan(math.radians(delta)) / 1.1)


def test_design_load_on_two_axes_with_a_favourable_permanent_part():
    record = slide(H_G_b=-50, H_Q_b=200, H_G_a=40)
    assert record.values["H_d"] == pytest.approx(math.hypot(1.5 * 200 - 50, 1.35 * 40))


@pytest.mark.parametrize(("e_b", "area"), [(0.3, 6), (1.0, 3)])
def test_undrained_sliding_on_the_compressed_area(e_b, area):
    record = slide([CLAY], e_b=e_b)
    assert ratio(record, "sliding_undrained") == pytest.approx(1.2 * 100 / (area * 50 / 1.1))
    assert "sliding" in record.unverified


@pytest.mark.parametrize(("changes", "width"), [({}, 2), ({"H_G_b": 0, "H_G_a": -100}, 3)])
def test_passive_resistance_with_cohesion_and_water(changes, width):
    record = slide([SAND | {"c": 5}], passive=True, water_depth=0.5, **changes)
    force = 3 * (9 * 0.25 + 11.5 * 0.5) + 2 * 5 * math.sqrt(3)
    assert record.values["R_p_d"] == pytest.approx(force * width / 1.4)


def test_short_term_passive_pressure_is_the_smaller_at_each_depth():
    record = slide([SAND | {"c_u": 9}], passive=True)
    assert record.values["R_p_d_undrained"] == pytest.approx((27 * 0.25 + 31.5 * 0.5) * 2 / 1.3)


def test_strip_loaded_along_its_length_loses_the_passive_resistance():
    record = slide(shape="strip", a=None, passive=True, H_G_a=10)
    assert "R_p_d" not in record.values
    assert warned(record, "no face")


def test_level_plane_under_a_submerged_inclined_base():
    sin, cos = math.sin(math.radians(10)), math.cos(math.radians(10))
    normal = 600 - 10 * (1 + 1.5 * sin) * 6
    vertical = normal * cos - 100 * sin + 10 * 2 * 3 * cos * 3 * sin / 2
    record = slide(base_inclination=10, water_depth=0)
    assert ratio(record, "sliding") == pytest.approx(135 / (normal * TAN_30 / 1.1))
    assert ratio(record, "sliding_level") == pytest.approx(
        1.35 * (100 * cos + normal * sin) * 1.1 / (vertical * TAN_30)
    )


def test_each_weaker_layer_is_verified():
    layers = [SAND | {"thickness": 1.5, "phi": phi} for phi in (32, 25, 35, 20)] + [SAND | {"phi": 40}]
    assert set(slide(layers).checks) == {"sliding", "sliding_layer_2", "sliding_layer_4"}


def test_share_of_the_variable_load_that_settles():
    assert settle(V_Q=400, variable_share=0.25).values == pytest.approx(settle(V_G=700).values)
    assert settle(V_Q=400, variable_share=0).values == pytest.approx(settle().values)


def test_strip_settles_like_a_long_pad():
    strip, pad = settle(shape="strip", a=None, e_b=0.2), settle(a=1000, V_G=600_000, e_b=0.2)
    assert strip.values["s"] == pytest.approx(pad.values["s"], rel=1e-4)
    assert math.tan(math.radians(strip.values["tilt"])) == pytest.approx(12 * 120 / (math.pi * 9 * 10_000))
    assert strip.values["tilt"] == pytest.approx(pad.values["tilt"], rel=0.05)


def test_tilt_is_taken_from_its_own_worst_case():
    record = settle(V_Q=500, e_b=0.1, M_G_b=-200)
    assert record.values["s"] == pytest.approx(settle(V_G=1100).values["s"])
    assert record.values["tilt"] == pytest.approx(settle(M_G_b=-140).values["tilt"])


def test_load_towards_the_thin_side_offsets_the_tilt_of_the_layers():
    tilts = [cases.run("settlement", "22-sloping-layer-boundary", e_b=e).values["tilt"] for e in (0.05, 0, -0.05)]
    assert tilts == sorted(tilts)
    assert tilts[1] == pytest.approx((tilts[0] + tilts[2]) / 2, rel=1e-3)


def test_allowable_values():
    record = cases.run("settlement", "20-settlement-tilt-square", allowable_settlement=25, allowable_tilt=0.5)
    assert (ratio(record, "settlement"), ratio(record, "tilt")) == pytest.approx((27.252 / 25, 0.38 / 0.5), rel=1e-3)


def test_gaping_joint_can_fail_a_check_but_not_pass_it():
    record = settle(e_b=0.7, allowable_settlement=1, allowable_tilt=9)
    assert not record.checks["settlement"].passed
    assert "tilt" in record.unverified
    assert "tilt" not in record.checks


def test_warnings_where_the_limit_depth_hides_settlement():
    firm = {"gamma": 18, "gamma_sub": 10, "E_m": 50}
    assert warned(settle([firm | {"thickness": 5}, firm | {"E_m": 2}]), "much softer")
    assert warned(settle(V_G=100), "no settlement")
    assert warned(settle(water_depth=10, water_lowered=11), "beyond the limit depth")


def test_deep_lowering_moves_the_limit_depth_below_it():
    values = settle(V_G=108, water_depth=3, water_lowered=6).values  # no net base pressure
    level = 3 + (30 / 0.2 - 54) / 10
    assert (values["d_s"], values["s"]) == pytest.approx((level - 1, (45 + 30 * (level - 6)) / 10))


def test_weights_under_open_water():
    record = footing(water_depth=-2, column_a=0.5, column_b=0.4, column_height=3)
    effective = 600 + 15 * 6 * 0.6 + 10 * 5.8 * 0.4 + 0.2 * (25 * 3 - 10 * 2.4)
    assert record.values["V_d"] == pytest.approx(1.35 * effective)
    assert not record.warnings


def test_buoyancy_of_a_partly_submerged_wedge():
    slope = math.tan(math.radians(10))
    dry, wet = (cases.step(footing(base_inclination=10, water_depth=z), "V_G") for z in (None, 1 + slope))
    assert dry - wet == pytest.approx(10 * 2 * 2**2 * slope / 2)


@pytest.mark.parametrize(("thrust", "reaction"), [(100, 27), (10, 10)])
def test_front_reaction_relieves_bearing_only_and_at_most_by_the_thrust(thrust, reaction):
    loads = {"H_G_b": thrust, "H_Q_b": 40, "active": False}
    record, plain = footing(**loads, front_reaction=0.5), footing(**loads)
    by_hand = footing(**loads | {"H_G_b": thrust - reaction, "M_G_b": reaction * (0.6 - 1 / 3)})
    assert ratio(record, "bearing") == pytest.approx(ratio(by_hand, "bearing"))
    assert all(ratio(record, key) == ratio(plain, key) for key in plain.checks if key != "bearing")
    assert warned(record, "active pressure on the back is left out")


def test_footing_without_moduli_lists_settlement_as_not_verified():
    assert set(footing().unverified) == {"settlement", "tilt"}


@pytest.mark.parametrize(
    ("run", "field"),
    [
        (lambda: geocalc.run("overturning", b=2, V_G=100, M_Q_a=5), "a"),
        (lambda: geocalc.run("overturning", b=2, V_G=100, d=1, water_depth=0), "a"),
        (lambda: geocalc.run("overturning", a=2, b=2, V_G=100, water_depth=0), "d"),
        (lambda: settle(water_lowered=4), "water_lowered"),
        (lambda: settle(water_depth=5, water_lowered=4), "water_lowered"),
        (lambda: settle([{"gamma": 18}]), "layers.1.E_m"),
        (lambda: settle([{"gamma": 18, "E_m": 5, "thickness_right": 2}]), "layers.1.thickness_right"),
        (lambda: footing(column_b=0.4), "column_a"),
        (lambda: footing(column_a=0.4, column_b=0.4, e_b=1.4), "column_b"),
        (lambda: footing(slope_angle=10, passive=True), "passive"),
        (lambda: footing(shape="strip", a=None, M_G_a=5), "M_G_a"),
    ],
)
def test_refusals_name_the_field(run, field):
    with pytest.raises(InputError) as error:
        run()
    assert [problem[0] for problem in error.value.problems] == [field]
