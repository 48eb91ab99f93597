"""The footing equals the single sheets, and neither cutting a layer nor mirroring the loads changes a result."""

import math
import random

import pytest

import geocalc

SEEDS = range(15)
LATERAL = [f"{load}_{kind}_{side}" for load in "HM" for kind in "GQ" for side in "ab"]
COLUMNS = {
    "bearing": ("phi", "c", "c_u"),
    "sliding": ("phi", "c", "c_u"),
    "settlement": ("E_m",),
    "footing": ("phi", "c", "c_u", "E_m"),
}
OPTIONS = {
    "bearing": (),
    "overturning": (),
    "sliding": ("passive", "precast"),
    "settlement": ("kappa", "variable_share", "allowable_settlement", "allowable_tilt", "water_lowered"),
}


def footing(seed):
    """A random footing that stands, so that every check has a number."""
    rng = random.Random(seed)
    pick, strip = rng.uniform, seed % 4 == 0
    b, d = pick(2, 3.5), pick(0.8, 2)
    scale = 1 if strip else 3
    layers = [
        {"thickness": pick(0.5, 2), "gamma": pick(17, 21), "gamma_sub": pick(9, 11), "phi": pick(24, 37)}
        | {"c": rng.choice([0, 8]), "c_u": rng.choice([None, pick(40, 120)]), "E_m": pick(8, 60)}
        for _ in range(3)
    ]
    layers[-1]["thickness"] = None
    water = rng.choice([None, pick(0, 4)])
    return {
        **({"shape": "strip"} if strip else {"a": pick(2, 3.5)}),
        **{name: pick(-12, 12) * scale for name in LATERAL if not (strip and name.endswith("a"))},
        **{"b": b, "d": d, "base_thickness": pick(0.4, 1.2), "layers": layers, "water_depth": water},
        **{"V_G": pick(300, 500) * scale, "V_Q": pick(0, 150) * scale, "kappa": pick(0.6, 1)},
        **{"variable_loads": rng.choice(["independent", "together"]), "variable_share": pick(0.2, 1)},
        **{"passive": rng.random() < 0.5, "precast": rng.random() < 0.5, "water_lowered": water and water + 1},
        **{"allowable_settlement": 30, "allowable_tilt": 0.2},
    }


def with_everything(seed):
    rng, inputs = random.Random(-seed), footing(seed)
    inputs |= {"e_b": rng.uniform(-0.15, 0.15), "column_b": 0.4, "column_height": 2.0, "front_reaction": 0.4}
    inputs |= {"e_a": rng.uniform(-0.15, 0.15), "column_a": 0.5} if "a" in inputs else {}
    return inputs | {"height_G": rng.uniform(0, 1), "height_Q": rng.uniform(0, 2)}


def weight(inputs):
    """The footing, and the soil and water on it."""
    top, water = inputs["d"] - inputs["base_thickness"], inputs["water_depth"]
    water, depth, stress = math.inf if water is None else water, 0.0, 25 * inputs["base_thickness"]
    for layer in inputs["layers"]:
        bottom = max(min(depth + (layer["thickness"] or math.inf), top), depth)
        dry = max(min(bottom, water) - depth, 0)
        stress += dry * layer["gamma"] + (bottom - depth - dry) * (layer["gamma_sub"] + 10)
        depth = bottom
    return stress * inputs.get("a", 1) * inputs["b"]


def for_sheet(sheet, inputs):
    """The same footing as one of the single sheets takes it."""
    if sheet == "footing":
        return inputs
    shared = ("shape", "a", "b", "d", "water_depth", "V_Q", "variable_loads", *LATERAL, *OPTIONS[sheet])
    found = {name: inputs[name] for name in shared if name in inputs}
    found |= {"V_G": inputs["V_G"] + weight(inputs), "load_height": inputs["base_thickness"]}
    if sheet in COLUMNS:
        kept = ("thickness", "gamma", "gamma_sub", *COLUMNS[sheet])
        found["layers"] = [{name: layer[name] for name in kept} for layer in inputs["layers"]]
    return found


def utilisations(record):
    found = {key: check.utilisation for key, check in record.checks.items()}
    assert found
    assert None not in found.values()
    return found


def from_single_sheets(inputs, sheets):
    checks, values = {}, {}
    for sheet in sheets:
        record = geocalc.run(sheet, **for_sheet(sheet, inputs))
        checks |= utilisations(record)
        values |= record.values
    return checks, values


@pytest.mark.parametrize("seed", SEEDS)
def test_footing_equals_the_single_sheets(seed):
    inputs = footing(seed)
    record = geocalc.run("footing", **inputs, active=False)
    checks, values = from_single_sheets(inputs, OPTIONS)
    assert utilisations(record) == pytest.approx(checks)
    assert {name: value for name, value in record.values.items() if name != "G_F"} == pytest.approx(values)


@pytest.mark.parametrize("seed", SEEDS[:6])
def test_active_pressure_equals_the_same_thrust_as_a_load(seed):
    """Rankine's thrust on a smooth face in dry sand."""
    sand = {"thickness": None, "gamma": 18, "gamma_sub": 10, "phi": 30, "c": 0, "c_u": None, "E_m": 20}
    inputs = footing(seed) | dict.fromkeys(LATERAL, 0) | {"H_G_b": 30, "H_Q_b": 20, "layers": [sand]}
    inputs |= {"water_depth": None, "water_lowered": None}
    thrust = 18 * inputs["d"] ** 2 / 6 * inputs.get("a", 1)
    loaded = inputs | {"H_G_b": 30 + thrust, "M_G_b": thrust * (inputs["d"] / 3 - inputs["base_thickness"])}
    record = geocalc.run("footing", **inputs, delta_a_ratio=0)
    assert utilisations(record) == pytest.approx(from_single_sheets(loaded, OPTIONS)[0])


@pytest.mark.parametrize("sheet", ["footing", "sliding", "settlement"])
@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_a_layer_changes_nothing(sheet, seed):
    inputs = for_sheet(sheet, with_everything(seed))
    if sheet != "settlement" and seed % 3 == 1:
        inputs["base_inclination"] = 4
    rng, layers = random.Random(seed), inputs["layers"]
    index = rng.randrange(len(layers))
    whole = layers[index]["thickness"]
    upper = rng.uniform(0.1, 0.9) * (whole or 3)
    halves = [layers[index] | {"thickness": upper}, layers[index] | {"thickness": whole and whole - upper}]
    before = geocalc.run(sheet, **inputs)
    after = geocalc.run(sheet, **inputs | {"layers": [*layers[:index], *halves, *layers[index + 1 :]]})
    # The keys hold layer numbers, which the split moves.
    assert list(utilisations(after).values()) == pytest.approx(list(utilisations(before).values()))
    assert after.values == pytest.approx(before.values)


@pytest.mark.parametrize("sheet", ["footing", "overturning", "sliding", "settlement"])
@pytest.mark.parametrize("seed", SEEDS)
def test_mirroring_the_loads_changes_nothing(sheet, seed):
    inputs = for_sheet(sheet, with_everything(seed)) | {"e_b": 0.1}
    before = geocalc.run(sheet, **inputs)
    for sides in ("b", "ab"):
        mirrored = {name: -inputs[name] for name in (*LATERAL, "e_a", "e_b") if name in inputs and name[-1] in sides}
        after = geocalc.run(sheet, **inputs | mirrored)
        assert utilisations(after) == pytest.approx(utilisations(before))
        sizes = [{name: abs(value) for name, value in record.values.items()} for record in (after, before)]
        assert sizes[0] == pytest.approx(sizes[1])


@pytest.mark.parametrize("seed", [seed for seed in SEEDS if seed % 4])
def test_turning_a_pad_by_a_right_angle_changes_nothing(seed):
    inputs = with_everything(seed)
    swap = {"a": "b", "b": "a"}
    turned = {(n[:-1] + swap[n[-1]] if n in swap or n[-2:] in ("_a", "_b") else n): v for n, v in inputs.items()}
    assert utilisations(geocalc.run("footing", **turned)) == pytest.approx(
        utilisations(geocalc.run("footing", **inputs))
    )


@pytest.mark.parametrize("seed", SEEDS[:8])
def test_a_base_that_is_barely_inclined_equals_a_level_one(seed):
    inputs = with_everything(seed)
    level = utilisations(geocalc.run("footing", **inputs))
    inclined = utilisations(geocalc.run("footing", **inputs, base_inclination=1e-5))
    assert {key: inclined[key] for key in level} == pytest.approx(level, rel=1e-3, abs=1e-5)
