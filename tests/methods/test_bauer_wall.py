"""Expected figures are from Bauer (2002), from a separate calculation of the dry wall, or from statics."""

import math
import random

import numpy as np
import pytest
from support import cases

import geocalc
from geocalc import Calculation, Record
from geocalc.core.record import Table
from geocalc.core.text import say
from geocalc.methods.bauer import equilibrium
from geocalc.methods.earth import coefficients
from geocalc.solvers import anchored_wall, beam
from geocalc.solvers.two_body import Overburden, least_resistance
from geocalc.views import html

SHEET = "anchored-wall-bauer"


def by_combination(record):
    table = [item for item in record.items if isinstance(item, Table)][1]
    return {row[1][0].strip("$"): row[3:] for row in table.rows}


def warnings(record):
    return " ".join(map(say, record.warnings))


@pytest.mark.parametrize(
    ("name", "expected"),
    {
        "phi_d": [32.50, 27.01, 32.50, 27.01],
        "delta_p": [21.67, 27.01, 21.67, 27.01],
        "K_agh": [0.2506, 0.2944, 0.2506, 0.2944],
        "K_ph": [5.534, 4.224, 5.534, 4.224],
        "t": [1.282, 1.704, 1.290, 1.715],
        "A_h": [58.11, 72.11, 53.45, 66.31],
        "M_F": [76.68, 101.68, 69.92, 92.77],
        "N_toe": [38.66, 56.08, 35.56, 51.56],
        "l": [5.656, 7.105, 5.678, 7.136],
        "X_h": [271.9, 151.4, 243.6, 135.1],
    }.items(),
)
def test_dry_wall_in_each_combination(name, expected):
    assert by_combination(cases.record(SHEET, "dry-sand"))[name] == pytest.approx(expected, rel=0.0005)


def compared(phi):
    s = coefficients.angles(Calculation(Record("", "", "", {}), {}, False, None), phi_d=phi, delta_p=phi)
    s.let("K_R", math.tan(math.radians(45 + phi / 2)) ** 2)
    s.let("t_s", 1.0)
    equilibrium.compare_coefficients(s)
    return s


def test_coefficients_beside_the_two_bodies_match_table_12_and_equation_66():
    found = [compared(phi) for phi in (10, 15, 20, 25, 30, 35, 40, 44.9999)]
    short, coulomb = [1.69, 2.22, 2.93, 3.93, 5.34, 7.43, 10.64, 15.84], [1.70, 2.32, 3.31, 5.07, 8.74, 18.82, 70.92]
    assert [s["K_ph_34"] for s in found] == pytest.approx(short, abs=0.01)
    assert [s["K_ph_C"] for s in found[:-1]] == pytest.approx(coulomb, abs=0.01)
    assert found[-1]["K_ph_C"] > 1e9
    assert found[4]["K_ph_66"] == pytest.approx(4.50, abs=0.005)


def test_slab_of_example_a2():
    record = cases.record(SHEET, "sealing-slab")
    assert record.values["t_s_required"] == pytest.approx(4.84, abs=0.005)
    assert cases.step(record, "eta") == pytest.approx(1 / 0.9)
    assert record.values["t_required"] >= record.values["t_s_required"]


def test_slab_in_dry_ground_changes_nothing_and_says_so():
    record = cases.run(SHEET, "dry-sand", sealing_slab=True)
    assert record.values == cases.record(SHEET, "dry-sand").values
    assert "carries no pressure" in warnings(record)


def test_slab_that_lifts_fails_and_gives_no_wall():
    record = cases.run(SHEET, "sealing-slab", slab_depth=4.8)
    assert not record.checks["slab_depth"].passed
    assert "t_required" not in record.values


def test_deeper_slab_gives_back_passive_resistance():
    shallow, deep = (by_combination(cases.run(SHEET, "sealing-slab", slab_depth=depth)) for depth in (4.9, 15))
    assert shallow["K_ph"][3] < 0.7 * deep["K_ph"][3]
    assert shallow["t"][3] > deep["t"][3]


def test_wall_friction_in_front_is_lowered_until_the_wall_stays_down():
    rows = by_combination(cases.record(SHEET, "given-slab"))
    columns = [rows[name] for name in ("delta_d", "delta_p", "E_h", "N_toe")]
    for delta, delta_p, thrust, toe in zip(*columns, strict=True):
        assert 0 < delta_p < delta
        assert 0 <= toe < 1e-3 * thrust


def test_required_dimensions_pass_and_shorter_ones_fail():
    needed = cases.record(SHEET, "dry-sand").values
    assert cases.run(SHEET, "dry-sand", t=needed["t_required"], anchor_length=needed["l_required"]).passed
    short = cases.run(SHEET, "dry-sand", t=1.7, anchor_length=7.1)
    assert [check.passed for check in short.checks.values()] == [False, False]
    assert min(by_combination(short)["X_h"]) < 0


def test_anchor_inside_the_active_wedge_fails_although_its_polygon_closes():
    record = cases.run(SHEET, "dry-sand", anchor_length=0.1)
    assert min(by_combination(record)["X_h"]) > 0
    assert not record.checks["anchor_length"].passed


def test_wall_that_no_embedment_holds_fails_with_its_reason():
    record = cases.run(SHEET, "dry-sand", H=2, anchor_depth=0.5, phi=15, F_wall=0, surcharge_G=200)
    assert record.checks["embedment"].utilisation is None
    assert "No embedment" in say(record.checks["embedment"].reason)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"F_wall": 1.01}, "F_wall"),
        ({"anchor_depth": 6.5}, "anchor_depth"),
        ({"anchor_depth": 4.5}, "anchor_depth"),
        ({"water_depth": 3, "gamma_sub": 10}, "water_depth"),
        ({"water_depth": 7}, "gamma_sub"),
        ({"water_depth": 3, "gamma_sub": 1.1, "sealing_slab": True}, "gamma_sub"),
    ],
)
def test_bad_input_names_its_field(changes, field):
    with pytest.raises(geocalc.InputError) as error:
        cases.run(SHEET, "dry-sand", **changes)
    assert [problem[0] for problem in error.value.problems] == [field]


def test_steep_friction_angle_is_flagged():
    assert "Caquot" in warnings(cases.run(SHEET, "dry-sand", phi=35.5))
    assert "Caquot" not in warnings(cases.run(SHEET, "dry-sand", phi=35))


def test_verdict_never_reads_as_a_code_verification():
    record = cases.record(SHEET, "dry-sand")
    assert "not a code verification" in say(record.warnings[0])
    assert all("research method" in say(check.label) for check in record.checks.values())
    assert {"overall_stability", "vertical_bearing", "pull_out", "heave"} <= set(record.unverified)
    assert "gc-caution" in html.verdict(record, "en")


@pytest.mark.parametrize("situation", ["BS-P", "BS-T"])
def test_din_column_is_the_embedment_that_the_sheet_pile_wall_needs(situation):
    t = cases.run(SHEET, "dry-sand", situation=situation).values["t_DIN"]
    wall = geocalc.run(
        "sheet-pile-wall",
        situation=situation,
        H=6,
        t=t,
        toe_support="free",
        delta_p_ratio=-2 / 3,
        surcharge_G=10,
        supports=[{"depth": 1.5, "inclination": 15}],
        layers=[{"gamma": 19, "phi": 32.5}],
    )
    assert wall.checks["earth_support"].utilisation == pytest.approx(1, abs=1e-3)


def test_length_that_suits_bauer_but_not_din_is_flagged():
    needed = cases.record(SHEET, "dry-sand").values
    record = cases.run(SHEET, "dry-sand", anchor_length=(needed["l_required"] + needed["l_DIN"]) / 2)
    assert record.passed
    assert "too short to DIN 1054" in warnings(record)
    assert "too short" not in warnings(cases.record(SHEET, "dry-sand"))


def test_slab_brings_no_warning_of_seepage():
    assert len(cases.record(SHEET, "sealing-slab").warnings) == 1


def random_wall(rng):
    height, phi, weight = rng.uniform(2, 12), rng.uniform(22, 40), rng.uniform(7, 11)
    water, delta = rng.uniform(0, 1.5) * height, rng.choice([0, 1, rng.random()]) * phi
    behind = Overburden(weight + 9, weight, water)
    front = behind._replace(depth=water - height)
    if (head := 10 * (height - water)) > 0:
        front = Overburden(weight, weight, head / weight * rng.choice([1, rng.uniform(1, 2)]), head)
    anchor, inclination = rng.uniform(0, 0.4) * height, rng.choice([0, rng.uniform(0, 40)])
    k_ah = coefficients.active(phi, delta).K_agh
    return anchored_wall.Wall(height, anchor, inclination, phi, delta, k_ah, rng.uniform(0, 20), behind, front)


@pytest.mark.parametrize("seed", range(30))
def test_any_wall_is_in_equilibrium_within_the_resistance_of_the_soil(seed):
    """The loads are summed anew here, in thin slices."""
    wall = random_wall(random.Random(seed))
    found = anchored_wall.solve(wall)
    toe, step = wall.height + found.t, (wall.height + found.t) / 20_000
    z = (np.arange(60_000) + 0.5) * step
    water = wall.behind.depth
    stress = wall.surcharge + wall.behind.upper * np.minimum(z, water) + wall.behind.lower * np.maximum(z - water, 0)
    earth = wall.k_ah * stress * step
    load = earth + np.clip(10 * (z - water), 0, wall.front.drop) * (z < wall.height + wall.front.depth) * step
    thrust, driving = load[z < toe].sum(), (load * (z - wall.anchor))[z < toe].sum()
    support, moment = beam.resultant(found.passive)
    assert found.anchor_force + support == pytest.approx(thrust, rel=1e-3)
    assert moment - support * wall.anchor == pytest.approx(driving, rel=1e-3)
    slopes = np.tan(np.radians([wall.delta, wall.inclination, found.delta_p]))
    left = np.dot([earth[z < toe].sum(), found.anchor_force, -support], slopes)
    assert found.toe_force >= 0
    assert found.toe_force == pytest.approx(left, abs=1e-3 * thrust)

    depths = np.linspace(0.05, 2.5, 50) * found.t
    carried = [
        beam.resultant(beam.cut(found.passive, 0, wall.height + t))[0] + load[(toe < z) & (z < wall.height + t)].sum()
        for t in depths
    ]
    assert np.all(carried <= least_resistance(depths, wall.phi, found.delta_p, wall.front)[0] + 2e-3 * thrust)

    length = anchored_wall.anchor_length(wall, found.t, found.anchor_force)
    closing = anchored_wall.closing_force(wall, found.t, found.anchor_force, length * np.array([0.99, 1, 1.1, 2, 5]))
    assert closing[0] < 0 <= closing[1:].min()


@pytest.mark.parametrize("name", cases.cases(SHEET))
def test_page_shows_that_the_forces_balance(name):
    record = cases.record(SHEET, name)
    for side in "HVM":
        assert cases.step(record, f"{side}_act") == pytest.approx(cases.step(record, f"{side}_res"), rel=1e-3)
        assert by_combination(record)[f"Sigma_{side}"] == pytest.approx([0] * 4, abs=0.05)
