"""The deep slip surface: closed forms, an independent recomputation, and the closing of its force polygon."""

import math
import random

import pytest
from pytest import approx
from support import cases

import geocalc
from geocalc.core.record import Note
from geocalc.core.text import say
from geocalc.methods.earth.sides import Backfill, Strip
from geocalc.methods.excavation import anchor_sketch, kranz, loading
from geocalc.methods.excavation.wall import Factors
from geocalc.methods.soil import Ground

SAND = {"gamma": 19, "phi": 30, "c": 0}


def site(layers, pivot, water=None, **more):
    back = Backfill(Ground.from_rows(layers, water), **more)
    return kranz.Site(back, pivot, loading.variable_loads(back), Factors(1.2, 1.3, 1.3))


@pytest.mark.parametrize("c", [0, 3])
def test_a_point_on_the_active_plane_holds_nothing(c):
    ground = site([SAND | {"c": c}], 8, delta_ratio=0, minimum=False)
    block = kranz.block(ground, kranz.Anchor(2, 0, [50], 0), 6 / math.tan(math.radians(60)))
    assert block.forces(()).possible == approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("phi", "ratio", "t", "force", "length"), [(32.5, 2 / 3, 1.282, 58.11, 5.656), (27.01, 1, 1.704, 72.11, 7.105)]
)
def test_required_length_matches_a_separate_calculation(phi, ratio, t, force, length):
    """Without factors: a 6 m wall under 10 kN/m², with its anchor 1.5 m deep at 15°."""
    inputs = {"H": 6, "t": t, "depth": 1.5, "inclination": 15, "spacing": 2, "A_Gh_k": force, "surcharge_G": 10}
    record = geocalc.run("anchor", situation="BS-E", delta_a_ratio=ratio, layers=[SAND | {"phi": phi}], **inputs)
    assert record.values["l_required"] == approx(length, abs=0.012)


@pytest.mark.parametrize("seed", range(25))
def test_the_polygon_closes_and_the_solved_length_just_holds(seed):
    rng = random.Random(seed)
    layers = [
        {"thickness": thickness, "gamma": 19, "gamma_sub": 10, "phi": rng.uniform(22, 38), "c": rng.choice([0, 8])}
        for thickness in (rng.uniform(2, 6), rng.uniform(1, 5), None)
    ]
    strips = tuple(Strip(rng.uniform(0.1, 15), rng.choice([0, 3]), 40, rng.random() < 0.5) for _ in range(3))
    ground = site(layers, rng.uniform(7, 13), rng.uniform(1, 15), surcharge_G=10, surcharge_Q=10, strips=strips)
    inclination = rng.uniform(0, 40)
    anchor = kranz.Anchor(1.5, inclination, [rng.uniform(80, 200), *(10.0 for _ in ground.loads)], inclination)
    length = kranz.required_length(ground, anchor)
    block = kranz.block(ground, anchor, length)
    assert block.utilisation <= 1 < kranz.block(ground, anchor, length - 0.01).utilisation
    for mask in range(2 ** len(ground.loads)):
        loads = tuple(n + 1 for n in range(len(ground.loads)) if mask >> n & 1)
        action, resistance = block.balance(loads)
        assert action <= resistance
        vectors = anchor_sketch.polygon(block, loading.Case("", loads))
        assert (sum(v[1] for v in vectors), sum(v[2] for v in vectors)) == approx((0, 0), abs=1e-6)


def test_splitting_a_layer_changes_nothing():
    anchor = kranz.Anchor(1, 10, [80], 10)
    whole, split = (kranz.block(site(layers, 9), anchor, 10) for layers in ([SAND], [SAND | {"thickness": 5}, SAND]))
    assert len(split.slices) == 2
    assert split.forces(()).possible == approx(whole.forces(()).possible)


def test_an_anchor_inside_the_active_wedge_fails_with_its_reason():
    check = cases.record("anchor", "too-short").checks["deep_slip"]
    assert check.utilisation is None
    assert "too short" in say(check.reason)


def test_wall_and_anchor_sheet_agree():
    wall, anchor = cases.record("sheet-pile-wall", "32-sheet-pile-anchored"), cases.record("anchor", "32-anchor")
    assert wall.values["l_required_1"] == approx(anchor.values["l_required"], abs=0.011)


def test_a_row_far_beyond_a_block_does_not_load_it():
    rows = [{"depth": depth, "inclination": 15, "length": length} for depth, length in ((1.5, 13), (5, 25))]
    record = geocalc.run("sheet-pile-wall", H=9, supports=rows, layers=[SAND], overall_stability=False)
    notes = [say(item.text) for item in record.items if isinstance(item, Note)]
    assert [note.split(": ")[1] for note in notes if note.startswith("Rows that load")] == ["1.", "1, 2."]
