"""Excavation walls at the edge of their model, where a force could go unverified."""

import math

import pytest
from pytest import approx
from support import cases

import geocalc
from geocalc.core.record import Heading, Table
from geocalc.core.text import say

SAND = {"gamma": 18, "phi": 30}


def run(sheet="sheet-pile-wall", **inputs):
    return geocalc.run(sheet, **{"overall_stability": False, "layers": [SAND]} | inputs)


def warnings(record):
    return " ".join(map(say, record.warnings))


def table(record, title):
    """The first table whose title starts so, as one dictionary a row."""
    found = next(item for item in record.items if isinstance(item, Table) and say(item.title).startswith(title))
    return [dict(zip((say(column.title) for column in found.columns), row, strict=True)) for row in found.rows]


@pytest.mark.parametrize("t", [1.0, 1.2, 1.5])
def test_a_force_c_in_front_of_a_short_fixed_toe_loads_the_earth_support(t):
    record = run(H=10, t=t, toe_support="fixed", stages=False, supports=[{"depth": 2}, {"depth": 8}])
    beyond_the_supports = record.values["E_agh"] - record.values["A_Gh_k"]
    resistance = 3 * 18 * (t / 1.2) ** 2 / 2 / 1.4
    assert record.checks["earth_support"].utilisation >= 1.35 * beyond_the_supports / resistance - 1e-9 > 1
    assert "does not fix this toe" in warnings(record)


@pytest.mark.parametrize(
    "wall", [{}, {"sheet": "soldier-pile-wall", "pile_spacing": 2, "section": "HEB 400"}], ids=["sheets", "soldiers"]
)
def test_an_early_stage_counts_only_on_wall_friction_that_it_mobilises(wall):
    record = run(H=5, supports=[{"depth": 2.5}], overdig=2, delta_p_ratio=-1, **wall)
    stage = table(record, "Earth support in each stage")[0]
    alone = run(H=4.5, t=stage["t"], delta_p_ratio=stage["r_p"], **wall)
    assert not run(H=4.5, delta_p_ratio=-1, **wall).checks["wall_friction"].passed
    assert 0.6 < alone.checks["wall_friction"].utilisation <= 1
    assert alone.checks["earth_support"].passed
    assert record.values["M_d"] == approx(alone.values["M_d"])


def test_the_forces_of_a_stage_are_shown_where_it_governs():
    def shown(depth):
        record = run(H=5, supports=[{"depth": depth}])
        return any(isinstance(item, Heading) and say(item.text).endswith("in stage 1") for item in record.items)

    assert shown(2.5)
    assert not shown(0.5)


def test_a_row_that_the_wall_lifts_off_still_takes_a_variable_load():
    inputs = {"H": 8, "t": 4.5, "stages": False, "redistribution": "none", "supports": [{"depth": 0}, {"depth": 3}]}
    strip = {"strip_width": 1}
    slack = run(strip_load_Q=200, **strip, **inputs)
    pressed = run(strip_load_G=200, **strip, **inputs)
    assert "lifts off row 1" in warnings(slack)
    assert slack.values["A_h_d_1"] > pressed.values["A_h_d_1"] > 0


@pytest.mark.parametrize(
    ("below", "centroid"),
    [
        ([{"thickness": 1, "gamma": 20, "phi": 25, "c": 120}, {"gamma": 15, "phi": 0, "c": 25}], 0.34),
        ([{"thickness": 3, "gamma": 12, "phi": 10, "c": 1}, {"gamma": 21, "phi": 40}], 0.76),
    ],
)
def test_resistance_far_from_the_soil_reaction_is_warned_of(below, centroid):
    inputs = {"H": 6, "t": 4, "supports": [{"depth": 1}]}
    layers = [SAND | {"thickness": 6}, *below]
    assert "centroid" in warnings(run(layers=layers, **inputs))
    assert "centroid" not in warnings(run(layers=layers, reaction_at=centroid, **inputs))
    assert "centroid" not in warnings(run(**inputs))


@pytest.mark.parametrize("t", [1, 3, 6])
def test_a_pile_in_clay_resists_less_than_the_clay_flowing_round_it(t):
    """Plastic flow round a plate of the width b takes (2 + 3π) · c · b a metre."""
    piles = {"sheet": "soldier-pile-wall", "H": 4, "t": t, "pile_spacing": 4, "section": "HEB 300"}
    weak, strong = (run(supports=[{"depth": 1}], layers=[{"gamma": 19, "phi": 0, "c": c}], **piles) for c in (60, 110))
    gain = 4 * (cases.step(strong, "E_ph_k") - cases.step(weak, "E_ph_k"))
    assert 2 * 50 * 0.3 * t < gain < (2 + 3 * math.pi) * 50 * 0.3 * t


def test_a_strut_buckles_with_a_partial_factor_of_at_least_1_1():
    inputs = {"H": 6, "supports": [{"depth": 1, "spacing": 2, "length": 8, "section": "HEB 200"}]}
    low, usual, high = (run(gamma_M_steel=x, **inputs).checks["strut"].utilisation for x in (1.0, 1.1, 1.2))
    assert low == usual < high


def test_thin_margins_are_warned_of():
    assert "embedment is only" in warnings(run(H=2, supports=[{"depth": 0}], delta_p_ratio=-0.6))
    assert "row 1 lies deeper than 0.3" in warnings(run(H=9, supports=[{"depth": 2}, {"depth": 5}]))
    assert "of cover" in warnings(run(H=6, supports=[{"depth": 1, "kind": "anchor"}]))
    assert not run(H=6, supports=[{"depth": 1, "inclination": 20}]).warnings


def test_only_the_missing_resistance_is_asked_for():
    record = cases.record("sheet-pile-wall", "32-sheet-pile-anchored")
    assert "input R_m_k (row 1)" in say(record.unverified["proof_load"].reason)


def test_the_block_of_the_deep_slip_surface_can_be_traced_from_its_tables():
    record = cases.run("anchor", "layered-ground", length=9)
    for row in table(record, "The block, layer by layer"):
        _, width, _, _, stress, load, weight, _ = row.values()
        assert weight == approx(stress * width + load)
    rows = [(row["z"], row["e_Gh"] + row.get("e_Qh", 0)) for row in table(record, "Active pressure on the substitute")]
    area = sum((z2 - z1) * (e1 + e2) / 2 for (z1, e1), (z2, e2) in zip(rows, rows[1:], strict=False))
    assert area == approx(cases.step(record, "E_1h"))
