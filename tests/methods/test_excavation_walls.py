"""Sheet pile and soldier pile walls: closed forms, equilibrium, and what they do outside their range."""

import math
import random

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from support import cases

import geocalc
from geocalc import InputError
from geocalc.core.record import Table
from geocalc.core.text import say
from geocalc.methods.earth.sides import Backfill, Strip
from geocalc.methods.excavation import search
from geocalc.methods.excavation.wall import Factors, Piles, Stage, Support, Wall
from geocalc.methods.soil import Ground

SAND = [{"gamma": 18, "gamma_sub": 10, "phi": 30}]
RANKINE = {"situation": "BS-E", "delta_a_ratio": 0, "layers": SAND}
STRUTTED = ("sheet-pile-wall", "31-sheet-pile-strutted")
SOLDIERS = ("soldier-pile-wall", "29-soldier-piles-strutted")


def sheet_piles(**inputs):
    return geocalc.run("sheet-pile-wall", **{"overall_stability": False} | inputs)


def warnings(record):
    return " ".join(map(say, record.warnings))


def test_cantilever_meets_blums_closed_form():
    record, t = sheet_piles(H=4, **RANKINE), 4 / (9 ** (1 / 3) - 1)
    assert record.values["t_required"] == approx(1.2 * t, abs=2e-4)
    assert record.values["B_Gh_k"] == approx(3 * 18 * t**2 / 2, rel=1e-3)
    assert record.values["M_d"] == approx(18 * (6**3 / 3 - 3 * 2**3) / 6, rel=1e-3)  # zero shear 2 m below the floor


def test_fixed_toe_under_a_top_support_meets_its_closed_form():
    def force(t):
        return 18 * ((6 + t) ** 3 / 3 - 3 * t**3) / 6 / (6 + t)

    def head_deflection(t):
        return 18 * ((6 + t) ** 5 / 90 - 3 * (t**5 / 30 + t**4 * 6 / 24)) - force(t) * (6 + t) ** 3 / 3

    t = brentq(head_deflection, 2, 8)
    record = sheet_piles(H=6, toe_support="fixed", redistribution="none", supports=[{"depth": 0}], **RANKINE)
    assert (record.values["t_required"], record.values["A_Gh_k"]) == approx((1.2 * t, force(t)), rel=3e-4)


def test_water_pressure_enters_the_moment_about_the_support():
    record = sheet_piles(
        H=4, t=5, reaction_at=0.6, water_depth=0, redistribution="none", supports=[{"depth": 0}], **RANKINE
    )
    moment = (10 / 3 + 10) * 9**3 / 3 - 10 * 5**2 / 2 * (4 + 2 / 3 * 5)
    assert record.values["B_Gh_k"] == approx(moment / 7)
    assert "heave" in record.checks | record.unverified
    assert "sealed toe" in warnings(record)


def test_seepage_takes_weight_from_the_soil_in_front():
    record = sheet_piles(H=4, t=5, water_depth=0, seepage=True, supports=[{"depth": 0}], **RANKINE)
    gradient = 0.7 * 4 / (5 + math.sqrt(45))
    assert cases.step(record, "E_ph_k") == approx(3 * 10 * (1 - gradient) * 5**2 / 2)


def random_wall(rng):
    depth, soldiers = rng.uniform(5, 15), rng.random() < 0.3
    layers = [
        {
            "thickness": rng.uniform(1, 7),
            "gamma": rng.uniform(17, 21),
            "gamma_sub": rng.uniform(9, 12),
            "phi": rng.uniform(24, 38),
            "c": rng.choice([0, 0, 5, 20]),
        }
        for _ in range(rng.randint(2, 4))
    ]
    layers[-1]["thickness"] = None
    water = rng.uniform(depth, depth + 3) if soldiers else rng.uniform(0, depth)
    count = rng.randint(0, 4)
    rows = tuple(
        Support(n + 1, depth * (n + rng.uniform(0.1, 0.6)) / (count + 0.5), True, rng.uniform(0, 35))
        for n in range(count)
    )
    strips = tuple(
        Strip(rng.uniform(0, 5), rng.uniform(0.5, 3), rng.uniform(5, 80), rng.random() < 0.7)
        for _ in range(rng.randint(0, 5))
    )
    return Wall(
        Backfill(Ground.from_rows(layers, water), surcharge_G=10, surcharge_Q=rng.choice([0, 15]), strips=strips),
        Stage(depth, rows, not rows or rng.random() < 0.4, water if soldiers else rng.uniform(water, depth + 1)),
        "BS-T",
        Factors(1.2, 1.3, 1.3),
        delta_p_ratio=-rng.random(),
        overdig=0.5,
        seepage=not soldiers and rng.random() < 0.3,
        piles=Piles(2.0, 0.3, None) if soldiers else None,
    )


def sampled(profiles, top, bottom):
    """Force and moment about the head by Gauss points, which shares nothing with the beam's integration."""
    force = moment = 0.0
    for profile in profiles:
        cuts = [top, *(z for z in profile.depths if top < z < bottom), bottom]
        for upper, lower in zip(cuts, cuts[1:], strict=False):
            for x in (-(3**-0.5), 3**-0.5):
                z = (upper + lower + x * (lower - upper)) / 2
                part = profile.below(z) * (lower - upper) / 2
                force, moment = force + part, moment + part * z
    return force, moment


@pytest.mark.parametrize("seed", range(40))
def test_layered_wet_walls_are_in_equilibrium_in_every_stage(seed):
    wall = random_wall(random.Random(seed))
    design = search.design(wall)
    assert not design.failed
    for state in design.states:
        loads, floor = state.loading, state.stage.floor
        assert state.utilisation <= 1
        assert state.toe <= design.final.toe
        assert sampled([loads.earth], 0, floor)[0] == approx(sampled([loads.thrust.permanent], 0, floor)[0])
        centre = floor + wall.reaction_at * state.t
        if state.stage.fixed:
            force, moment = sampled([loads.passive.horizontal], floor, state.end)
            centre = floor + 2 / 3 * (state.end - floor) if wall.piles else moment / force
        acting = [[loads.earth, loads.water], *([thrust.variable] for thrust in loads.variable)]
        for effect, profiles, line in zip(state.effects, acting, state.lines, strict=True):
            force, moment = sampled(profiles, 0, floor if wall.piles else state.end)
            depths = [support.depth for support in state.stage.supports]
            assert sum(effect.A) + effect.B - effect.C == approx(force, rel=1e-6, abs=1e-6)
            assert np.dot(effect.A, depths) + effect.B * centre - effect.C * state.end == approx(
                moment, rel=1e-6, abs=1e-5
            )
            assert all(line.at(z).deflection == approx(0, abs=1e-3) for z in effect.solution.supports)
        assert min(state.effects[0].A, default=0) >= -1e-9
        largest = max(max(-low, high) for _, low, high in state.envelope("moment"))
        assert largest * (1 - 1e-6) <= max(abs(one.value) for one in state.extremes[:2]) <= 1.03 * largest
    final, down = design.final, design.final.vertical(5.0)[0]
    friction = sum(
        sampled([final.loading.thrust.permanent], part.top, part.bottom)[0]
        * math.tan(math.radians(2 / 3 * part.layer["phi"]))
        for part in wall.ground.slices(0, final.loaded)
    )
    lift = sum(
        A * math.tan(math.radians(row.inclination))
        for A, row in zip(final.effects[0].A, wall.final.supports, strict=True)
    )
    assert down.down == approx(5 + friction + lift)


def test_the_page_shows_forces_that_sum_to_zero():
    record = cases.record("sheet-pile-wall", "struts-fixed-toe")
    tables = [item for item in record.items if isinstance(item, Table) and say(item.columns[1].title) == "F_h"]
    assert len(tables) == 2 * 5  # five loads, in the final stage and in the earlier one that governs
    for *forces, total in (table.rows for table in tables):
        assert (total[1], total[3]) == (0, 0)
        assert (sum(row[1] for row in forces), sum(row[1] * row[2] for row in forces)) == approx((0, 0), abs=1e-5)


@pytest.mark.parametrize("example", [STRUTTED, SOLDIERS])
def test_required_embedment_just_holds(example):
    t = cases.record(*example).values["t_required"]
    assert 0.999 < cases.run(*example, t=t).checks["earth_support"].utilisation <= 1
    assert not cases.run(*example, t=t - 0.001).checks["earth_support"].passed


def test_a_solved_wall_is_deepened_for_vertical_bearing_and_heave():
    piles = cases.run(*SOLDIERS, t=None)
    assert 0.99 < piles.checks["vertical_bearing"].utilisation <= 1
    wet = cases.record("sheet-pile-wall", "three-anchor-rows")
    assert 0.99 < wet.checks["heave"].utilisation <= 1
    assert all(one.passed and one.values["t"] > one.values["t_required"] for one in (piles, wet))


def test_an_early_stage_can_govern():
    inputs = {"H": 5, "supports": [{"depth": 2.5}], "overdig": 2, "layers": SAND}
    solved, short = sheet_piles(**inputs), sheet_piles(t=2.5, **inputs)
    cantilever = sheet_piles(H=4.5, layers=SAND)
    assert 5 + solved.values["t"] == approx(4.5 + cantilever.values["t"], abs=1e-3)
    assert solved.values["M_d"] == approx(cantilever.values["M_d"])
    assert short.checks["earth_support"].passed
    assert not short.checks["stages"].passed
    assert "stages" in sheet_piles(**inputs | {"stages": False, "overdig": None}).unverified


def test_a_wall_that_no_embedment_holds_fails_with_its_reason():
    check = cases.record("sheet-pile-wall", "soft-clay").checks["earth_support"]
    assert check.utilisation is None
    assert "No embedment" in say(check.reason)
    given = cases.run("sheet-pile-wall", "soft-clay", t=10)
    assert given.checks["earth_support"].utilisation > 1


def test_a_toe_that_reaches_soft_ground_fails_though_a_shorter_one_holds():
    layers = [SAND[0] | {"thickness": 9}, {"gamma": 16, "phi": 0, "c": 2}]
    inputs = {"H": 6, "supports": [{"depth": 1}], "delta_p_ratio": -0.5, "layers": layers}
    assert sheet_piles(**inputs).values["t"] < 3
    assert not sheet_piles(t=12, **inputs).checks["earth_support"].passed


def test_a_variable_load_never_relieves():
    inputs = {"H": 8, "t": 3, "supports": [{"depth": 2.4}], "layers": SAND}
    loaded = sheet_piles(strip_load_Q=50, strip_width=1, **inputs)
    assert loaded.values["B_Qh_k"] == 0
    assert loaded.checks["earth_support"].utilisation == approx(
        sheet_piles(**inputs).checks["earth_support"].utilisation
    )


@pytest.mark.parametrize(("depth", "sheets", "soldiers"), [(0.5, 1.0, 1.0), (1.0, 1.2, 1.5), (1.5, 1.5, 2.0)])
def test_redistribution_follows_the_depth_of_the_support(depth, sheets, soldiers):
    for example, ratio in ((STRUTTED, sheets), (SOLDIERS, soldiers)):
        record = cases.run(*example, H=5, supports=[{"depth": depth}], overall_stability=False)
        assert cases.step(record, "e_ho") / cases.step(record, "e_hu") == approx(ratio)


def test_walls_outside_the_model_say_so():
    assert "deeper than 0.3" in warnings(sheet_piles(H=6, supports=[{"depth": 2}], layers=SAND))
    assert "presses into the retained soil" in warnings(sheet_piles(H=6, t=1, supports=[{"depth": 5.5}], layers=SAND))
    assert "lifts off row 1" in warnings(cases.record("sheet-pile-wall", "struts-fixed-toe"))
    assert "start at φ = 20°" in warnings(cases.run(*SOLDIERS, layers=[{"gamma": 19, "phi": 17.5, "c": 20}]))


def test_wall_friction_that_nothing_mobilises_fails():
    assert not sheet_piles(H=4, delta_p_ratio=-1, layers=SAND).checks["wall_friction"].passed


def test_close_piles_overlap_and_less_friction_resists_less():
    close = cases.run(*SOLDIERS, pile_spacing=0.6)
    assert cases.step(close, "omega_ph") == cases.step(close, "omega_ph_2") < cases.step(close, "omega_ph_1")
    assert cases.step(cases.run(*SOLDIERS, delta_p_ratio=0), "K_R") < math.tan(math.radians(45 + 32.5 / 2)) ** 2


def test_overall_stability_is_checked_or_listed():
    assert "overall_stability" in cases.record(*STRUTTED).checks
    assert "overall_stability" in cases.run(*STRUTTED, overall_stability=False).unverified


@pytest.mark.parametrize(
    ("example", "changes", "field"),
    [
        (STRUTTED, {"supports": None}, "toe_support"),
        (STRUTTED, {"supports": [{"depth": 9}]}, "supports.1.depth"),
        (STRUTTED, {"supports": [{"depth": 3}, {"depth": 1}]}, "supports.2.depth"),
        (STRUTTED, {"supports": [{"depth": 1, "kind": "strut", "inclination": 10}]}, "supports.1.inclination"),
        (STRUTTED, {"supports": [{"depth": 1, "R_a_k": 500, "section": "HEB 200"}]}, "supports.1.section"),
        (STRUTTED, {"supports": [{"depth": 1, "length": 2, "grout_length": 6}]}, "supports.1.grout_length"),
        (STRUTTED, {"supports": [{"depth": 1, "length": 5, "spacing": 2, "section": "own"}]}, "strut_A"),
        (STRUTTED, {"water_depth_front": 3}, "water_depth_front"),
        (SOLDIERS, {"water_depth": 3}, "water_depth"),
    ],
)
def test_refusals_name_their_input(example, changes, field):
    with pytest.raises(InputError) as error:
        cases.run(*example, **changes)
    assert error.value.problems[0][0] == field


def test_soldier_piles_get_the_wall_friction_that_is_mobilised():
    inputs = {"H": 2.5, "pile_spacing": 2, "section": "HEB 240", "layers": SAND, "overall_stability": False}
    found = geocalc.run("soldier-pile-wall", **inputs)
    ratio = cases.step(found, "delta_p") / 30
    assert found.checks["wall_friction"].passed
    assert not geocalc.run("soldier-pile-wall", delta_p_ratio=ratio - 0.1, **inputs).checks["wall_friction"].passed
