import math
import random

import pytest
from support import cases

import geocalc
from geocalc import Calculation, InputError, Sheet
from geocalc.app import templates
from geocalc.methods.soil import Ground
from geocalc.methods.walls import actions, checks, forces, sections
from geocalc.methods.walls.shape import Wall

SAND = {"gamma": 18, "gamma_sub": 10, "phi": 30}
BLOCK = {"H": 4, "b": 3, "top_width": 3, "d": 1, "delta_a_ratio": 0, "layers": [SAND]}


def gravity(**inputs):
    return geocalc.run("gravity-wall", **(BLOCK | inputs))


def inside(sheet, inputs, block):
    """What a block returns on a sheet's inputs."""
    found = []
    probe = Sheet(sheet, "", templates.builtin(sheet).sheet.groups)
    probe.steps(lambda s: found.append(block(s)))
    probe.run(inputs, figures=False)
    return found[0]


def cut_up(s: Calculation):
    loading = actions.on_cantilever_wall(s, Wall.cantilever(s), Ground.of(s))
    resultants = checks.kerns(s, loading, checks.load_states(s, loading)).cases
    return loading, resultants, {body.key: body for body in sections.design_forces(s, loading, resultants)}


def any_site(rng):
    height = rng.uniform(3, 7)
    layers = [
        {"gamma": rng.uniform(17, 21), "gamma_sub": 10, "phi": rng.uniform(28, 38), "c": rng.choice([0, 5])}
        | ({"thickness": thickness} if thickness else {})
        for thickness in (rng.uniform(1, 2), rng.uniform(1, 3), None)
    ]
    inputs = {"H": height, "b": height * rng.uniform(0.65, 0.9), "d": rng.uniform(0, 1.5), "layers": layers}
    inputs |= {"toe": rng.choice([0, 0.4, 1]), "base_thickness": rng.uniform(0.3, 0.8)}
    options = [
        {"water_depth": height * rng.uniform(0.5, 1.1)},
        {"water_depth_front": height * rng.uniform(0.6, 1)},
        {"backfill_angle": rng.uniform(-8, 15)},
        {"surcharge_G": 10, "surcharge_Q": rng.uniform(0, 20)},
        {"strip_load_G": 10, "strip_load_Q": 20, "strip_distance": rng.uniform(0, 4), "strip_width": 2},
        {"line_load_Q": 20, "line_distance": rng.uniform(0.5, 5)},
    ]
    for option in options:
        inputs |= option if rng.random() < 0.6 else {}
    return inputs


@pytest.mark.parametrize("seed", range(40))
def test_cantilever_wall_balances_as_a_whole_and_at_the_joint(seed):
    rng = random.Random(seed)
    inputs = any_site(rng) | {"stem_thickness": 0.4, "stem_pressure": rng.choice(list(sections.FIELDS[0].options))}
    inputs |= {"ground_points": [{"x": 1, "y": -0.2}, {"x": 5, "y": 0.8}]} if seed % 10 == 0 else {}
    loading, resultants, bodies = inside("cantilever-wall", inputs, cut_up)
    wall, none = loading.wall, {"N": 0, "V": 0, "M": 0}
    assert "heel" in bodies
    for state, resultant in zip(loading.states, resultants, strict=True):
        contact = sections.contact_pressure(wall, resultant)
        _, down, moment = forces.total(loading.forces, state)
        assert (contact.force(), contact.moment()) == pytest.approx((down, -moment))
        assert min(ordinate for ordinate, _ in contact.outline()) > -1e-9

        joint = sections.base_slab(loading, {state: contact}, wall.toe, wall.back)
        if not wall.toe:
            joint += forces.water_thrust(wall, loading.front.ground.water, wall.stem, wall.H, in_front=True)
        h, v, m = forces.total(joint, state, wall.toe + 0.2, wall.base_thickness / 2)
        stem, toe, heel = (bodies[key].section(state) if key in bodies else none for key in ("stem", "toe", "heel"))
        assert stem["V"] + heel["N"] - toe["N"] + h == pytest.approx(0, abs=1e-6)
        assert stem["N"] + heel["V"] - toe["V"] + v == pytest.approx(0, abs=1e-6)
        turning = stem["M"] + stem["V"] * wall.base_thickness / 2 + m
        assert turning == pytest.approx(toe["M"] + heel["M"] + 0.2 * (toe["V"] + heel["V"]), abs=1e-6)


@pytest.mark.parametrize("seed", range(15))
def test_still_water_only_buoys_a_gravity_wall(seed):
    """Archimedes: the same level on both sides leaves no thrust, and lifts the wall at the centroid of its wet part."""
    rng = random.Random(seed)
    inputs = any_site(rng) | {"top_width": 0.6}
    level = inputs["H"] * rng.uniform(0, 0.95)
    inputs |= {"water_depth": level, "water_depth_front": level}
    loading = inside("gravity-wall", inputs, lambda s: actions.on_gravity_wall(s, Wall.gravity(s), Ground.of(s)))
    wall, wet = loading.wall, loading.wall.H - level
    slab = min(wet, wall.base_thickness)
    front = wall.toe + wall.batter * (wet - slab) / wall.stem
    parts = [
        (wall.b * slab, wall.b / 2),
        ((wall.b - front) * (wet - slab), (wall.b + front) / 2),
        ((front - wall.toe) * (wet - slab) / 2, (wall.toe + 2 * front) / 3),
    ]
    lift = (0, -10 * sum(area for area, _ in parts), 10 * sum(area * x for area, x in parts))
    assert forces.total(forces.water(wall, loading.back, loading.front), 1) == pytest.approx(lift, abs=1e-6)


def test_rankine_backfill_balances_over_the_heel():
    """Under an endless slope the soil over the heel is in Rankine's state, and presses on it with γ·z alone."""
    inputs = cases.cases("cantilever-wall")["27-cantilever-wall"].inputs | {"surcharge_Q": 0, "backfill_angle": 15}
    loading, _, _ = inside("cantilever-wall", inputs, cut_up)
    rise, cos = 2.8 * math.tan(math.radians(15)), math.cos(math.radians(15))
    root = math.sqrt(cos**2 - 0.75)
    thrust = 9 * (4.8 + rise) ** 2 * cos**2 * (cos - root) / (cos + root)
    weight = 25 * (0.4 * 4.4 + 0.4 * 3.6) + 18 * 2.8 * (4.4 + rise / 2)
    assert forces.total(loading.forces, 1)[:2] == pytest.approx((thrust, weight + thrust * rise / 2.8))


def test_section_forces_of_a_wall_whose_joint_gapes():
    """Template 28 in state 2, by statics from the heel's own loads. Active thrusts on the soil cancel."""
    inputs = cases.cases("cantilever-wall")["28-cantilever-wall-no-toe"].inputs | {"stem_pressure": "active"}
    k = math.tan(math.radians(28.75)) ** 2
    down, across = 50 + 58 + 172.8, k * (9 * 4.8**2 + 15 * 4.8)
    length = 3 * (50 * 0.25 + 58 * 1.45 + 172.8 * 1.7 - k * (3 * 4.8**3 + 7.5 * 4.8**2)) / down
    carried = down * ((length - 0.5) / length) ** 2
    on_end = k * 18 * 0.8**3 / 12
    moment = (48 + 172.8) * 1.2 - carried * (length - 0.5) / 3 - carried * across / down * 0.4 + on_end
    heel = inside("cantilever-wall", inputs, cut_up)[2]["heel"].section(2)
    assert length < 2.9
    assert (heel["V"], heel["M"]) == pytest.approx((48 + 172.8 - carried, moment))


def test_stem_under_the_increased_pressure():
    values = cases.record("cantilever-wall", "27-cantilever-wall").values
    k = (1 / 3 + 1 / 2) / 2
    assert values["M_stem_d"] == pytest.approx(k * (1.35 * 3 * 4.4**3 + 1.5 * 10 * 4.4**2))
    assert values["V_stem_d"] == pytest.approx(k * (1.35 * 9 * 4.4**2 + 1.5 * 20 * 4.4))


def test_a_shear_force_that_turns_is_given_with_both_signs():
    """The heavy stem presses the heel up, and a load on the heel presses it down."""
    inputs = {
        "H": 2,
        "b": 3,
        "toe": 0.5,
        "stem_thickness": 1.5,
        "base_thickness": 0.3,
        "layers": [SAND | {"gamma": 12}],
    }
    plain = geocalc.run("cantilever-wall", **inputs).values
    loaded = geocalc.run("cantilever-wall", line_load_Q=60, line_distance=0.2, **inputs).values
    assert "V_heel_d_reversed" not in plain
    assert loaded["V_heel_d"] * plain["V_heel_d"] < 0
    assert loaded["V_heel_d_reversed"] == pytest.approx(plain["V_heel_d"])


def test_uplift_counts_once():
    record = gravity(water_depth=2)
    thrust = (36 + 72 + 20) / 3 + 20 - 5
    assert record.checks["sliding"].utilisation == pytest.approx(1.35 * thrust / ((288 - 45) / math.sqrt(3) / 1.1))
    assert record.values["V_d"] == pytest.approx(1.35 * (288 - 45))
    assert "seepage" in record.unverified


def test_bearing_is_that_of_a_strip_in_the_ground_in_front():
    """The fill ends above the ground in front, and the soft layer under the base is still found."""
    under = [SAND | {"thickness": 2.5, "phi": 35}, SAND | {"phi": 22.5}]
    wall = gravity(layers=[SAND | {"thickness": 3}, *under])
    k = math.tan(math.radians(27.5)) ** 2
    loads = {"V_G": 288, "H_G_b": 27 + 63 * k, "M_G_b": 54 + 30 * k}
    strip = geocalc.run("bearing", shape="strip", b=3, d=1, layers=under, **loads)
    for key in ("bearing", "punching"):
        assert wall.checks[key].utilisation == pytest.approx(strip.checks[key].utilisation)


def test_backfill_pushes_on_the_block_over_a_weak_layer():
    record = gravity(layers=[SAND | {"thickness": 5}, SAND | {"phi": 15}], surcharge_Q=6)
    resistance = (288 + 54) * math.tan(math.radians(15)) / 1.1 + 27 / 1.4
    assert record.checks["sliding_layer_2"].utilisation == pytest.approx((1.35 * 75 + 1.5 * 10) / resistance)


def test_a_short_slab_relieves_less_and_a_long_one_shields_all():
    def thrust(length):
        return gravity(slab_depth=1.8, slab_thickness=0.2, slab_length=length, slab_seat=0.2).values["E_agh"]

    assert thrust(6) == pytest.approx(2 * 12)
    assert thrust(6) < thrust(2.5) < thrust(1.2)


def test_a_wall_that_tips_fails_and_gives_no_base_forces():
    record = cases.run("cantilever-wall", "27-cantilever-wall", b=1.0)
    assert not any(record.checks[key].passed for key in ("overturning", "kern_total", "bearing"))
    assert "base_forces" in record.unverified
    assert "M_heel_d" not in record.values


@pytest.mark.parametrize("sheet", ["gravity-wall", "cantilever-wall"])
def test_overall_stability_is_checked_and_omissions_are_listed(sheet):
    record = cases.record(sheet, next(iter(cases.cases(sheet))))
    assert 0 < record.checks["overall_stability"].utilisation < 1
    assert {"structure", "settlement"} <= set(record.unverified)


def test_a_soft_layer_deep_down_fails_the_slip_circle():
    record = gravity(layers=[SAND | {"thickness": 6}, SAND | {"c_u": 8}])
    assert record.checks["overall_stability"].passed
    assert not record.checks["overall_stability_undrained"].passed


SLAB = {"slab_depth": 2, "slab_thickness": 0.3, "slab_length": 3, "slab_seat": 0.3}


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"top_width": 3.1}, "b"),
        ({"top_width": 1, "toe": 0.5}, "base_thickness"),
        ({"base_thickness": 4}, "base_thickness"),
        ({"slab_depth": 2}, "slab_thickness"),
        (SLAB | {"slab_depth": 3.9}, "slab_depth"),
        (SLAB | {"slab_seat": 3}, "slab_seat"),
        (SLAB | {"backfill_angle": 5}, "backfill_angle"),
    ],
)
def test_refusals(inputs, field):
    with pytest.raises(InputError) as error:
        gravity(**inputs)
    assert error.value.problems[0][0] == field
