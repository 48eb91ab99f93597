import math

import pytest
from support import cases

from geocalc import InputError, Number, Sheet
from geocalc.app import templates
from geocalc.core.figure import Figure
from geocalc.methods import soil
from geocalc.methods.heave import wall

SHEET = "hydraulic-heave"


def formula(**changes):
    return cases.run(SHEET, "40-heave-formula", **changes)


def test_factors_of_2015_deepen_the_wall_by_the_published_ratio():
    ratio = formula(edition="2015").values["T_corner"] / formula().values["T_corner"]
    assert ratio == pytest.approx(1.167, abs=0.001)


def test_own_factor_replaces_that_of_2010():
    own = formula(partial_factors={"gamma_H": 1.45})
    assert own.values == formula(edition="2015").values
    assert "1.3" in own.summary()["warnings"][0]


def test_position_beyond_the_range_of_the_formula_fails_however_deep_the_wall():
    record = formula(gamma_sub=10, soil="unfavourable", edition="2015", T=7.9)
    assert record.checks["heave_corner"].utilisation is None
    assert not {"T_corner", "T_required"} & set(record.values)
    assert cases.step(record, "T_corner") / 4 == pytest.approx(1.6743, rel=0.001)
    assert [record.values["T_short"] / 4, record.values["T_long"] / 4] == pytest.approx([1.2155, 1.0519], rel=0.001)
    assert "1.9" in record.summary()["warnings"][0]


@pytest.mark.parametrize(
    ("field", "changes"),
    [
        ("S", {"S": 3.9}),
        ("T", {"T": 8}),
        ("soil_height", {"soil_height": 2}),
        ("kv_kh", {"kv_kh": 0.05}),
        ("B", {"kv_kh": 0.2, "B": 21, "L": 30}),
        ("layers", {"layers": [{"thickness": 2, "k": 1e-5}, {"k": 1e-4}]}),
        ("layers", {"layers": [{"thickness": 5, "k": 1e-3}, {"k": 1e-4}]}),
        ("layers", {"layers": [{"thickness": 2, "k": 1e-3}, {"k": 1e-4}], "kv_kh": 0.5}),
        ("stepping", {"stepping": "one-step", "B": 3}),
    ],
)
def test_formula_refuses_what_it_does_not_cover(field, changes):
    with pytest.raises(InputError) as error:
        formula(**changes)
    assert error.value.problems[0].field == field


def test_sides_are_sorted_and_their_ratio_is_capped():
    assert formula(B=16, L=8).values == formula().values
    assert formula(L=400).values == pytest.approx(formula(L=8 / 0.3).values)


def test_short_side_of_a_square_pit_is_no_shallower_than_the_long_one():
    values = formula(L=8).values
    assert values["T_short"] == values["T_long"] > formula().values["T_short"]


def test_wide_square_pit_keeps_the_long_side_of_the_formula_and_steps_all_sides_alike():
    record = formula(B=40, L=40, stepping="one-step")
    long = 0.32 + 0.924 * math.exp(-10 / (1.32 * (0.541 + 0.395 * (1 - 1 / math.e)) * (1 + 0.7 * 1.09152)))
    assert record.values["T_short"] > record.values["T_long"] == pytest.approx(4 * 1.065 * long)
    assert cases.step(record, "A_long") == cases.step(record, "A_short")


def test_strong_anisotropy_follows_its_own_rule_in_a_narrow_pit_too():
    assert formula(B=1, L=1, kv_kh=0.1).values["T_corner"] == pytest.approx(4 * 1.22)


def test_assumed_wall_thickness_stands_in_the_summary():
    assert "Sheet piles" in " ".join(formula().summary()["remarks"])
    assert "Sheet piles" not in " ".join(formula(wall_thickness=0.6).summary()["remarks"])


@pytest.mark.parametrize(
    ("changes", "factors"),
    [
        ({"kv_kh": 0.5}, (1.1, 1.25, 1.25)),
        ({"layers": [{"thickness": 4, "k": 1e-3}, {"k": 1e-4}]}, (1.04, 1.1, 1.2)),
        ({"layers": [{"thickness": 2, "k": 1e-3}, {"k": 1e-4}]}, (1.02, 1.05, 1.1)),
    ],
)
def test_rules_for_anisotropy_and_layers(changes, factors):
    plain, record = formula().values, formula(**changes)
    assert [record.values[name] / plain[name] for name in ("T_corner", "T_short", "T_long")] == pytest.approx(factors)
    assert record.warnings


@pytest.mark.parametrize(
    ("scheme", "quarter"),
    [
        ("one-step", 7.2 * 3.48 + 3.2 * 2.2 + 1.6 * 2.52),
        ("two-steps", 4.8 * 3.48 + 4 * 2.52 + 3.2 * 2.2),
        ("deeper-sides", 3.6 * 3.48 + 1.1 * (5.6 * 2.2 + 2.8 * 2.52)),
    ],
)
def test_stepped_walls(scheme, quarter):
    assert formula(stepping=scheme).values["A_stepped"] == pytest.approx(4 * quarter)


def test_solved_depth_just_passes_and_progress_is_reported():
    sheet, shares = templates.builtin(SHEET).sheet, []
    inputs = cases.cases(SHEET)["41-heave-seepage"].inputs | {"T": None}
    assert sheet.slow(sheet.validate(inputs))
    record = sheet.run(inputs, figures=False, progress=shares.append)
    assert 0.997 < record.checks["heave_corner"].utilisation <= 1
    assert shares == sorted(shares)
    assert (shares[0], shares[-1]) == (0, 1)


def test_seepage_fails_where_no_depth_is_safe():
    record = cases.run(SHEET, "open-water", S=0.2, wall_thickness=0)
    assert record.checks["heave_plane"].utilisation is None


def test_clay_that_the_pit_cuts_through_does_not_shorten_the_wall():
    clay, sand = {"thickness": 3, "k": 1e-9}, {"k": 1e-4}
    covered, bare = (cases.run(SHEET, "layers-plane", layers=layers, T=1) for layers in ([clay, sand], [sand]))
    assert covered.values["T_plane"] == pytest.approx(bare.values["T_plane"], rel=0.005)
    assert not covered.passed
    assert "Layer 1" in covered.summary()["warnings"][0]


def test_figure_shows_the_body_that_governs_and_no_contour_in_the_wall():
    figure = next(item for item in cases.record(SHEET, "layers-plane").items if isinstance(item, Figure))
    shapes = figure.panels[0].shapes
    assert min(z for _, z in next(one for one in shapes if one["style"] == "failure")["points"]) == -5
    contours = next(one for one in shapes if one["shape"] == "contours")
    gap = contours["xs"].index(0) + 1
    assert [row[gap] is None for row in contours["values"]] == [z > -7 for z in contours["ys"]]


def test_pit_too_large_for_the_mesh_is_refused():
    with pytest.raises(InputError) as error:
        cases.run(SHEET, "41-heave-seepage", H=0.05, T=0.02, B=1000, L=5000, S=1000)
    assert error.value.problems[0].field == "L"


def at_wall(toe, inside=6.0, **inputs):
    sheet = Sheet("wall", "Wall", [soil.layers(), Number("toe", "toe"), *wall.FIELDS])
    sheet.steps(lambda s: wall.verify(s, soil.Ground.of(s), 6.0, s["toe"], 2.0, inside, "BS-T"))
    return sheet.run({"layers": [{"gamma": 19, "gamma_sub": 10}], "toe": toe} | inputs)


def test_check_at_a_wall_is_that_of_the_sheet():
    same = {"H": 4, "B": 8, "S": 9, "T": 4, "soil_height": None, "kv_kh": 1, "wall_thickness": 0, "situation": "BS-T"}
    expected = cases.run(SHEET, "open-water", **same).checks["heave_plane"].utilisation
    assert at_wall(10, pit_width=8, aquifer_bottom=15).checks["heave"].utilisation == pytest.approx(expected)


def test_wall_without_a_width_is_judged_only_where_the_width_cannot_matter():
    assert not at_wall(7).checks["heave"].passed
    assert "heave" in at_wall(10).unverified
    assert at_wall(14.1).checks["heave"].passed


def test_wall_with_no_flow_round_it():
    assert not at_wall(10, inside=2.0).checks
    assert "heave" in at_wall(10, aquifer_bottom=9).unverified
    assert not at_wall(10, inside=11.0).passed
