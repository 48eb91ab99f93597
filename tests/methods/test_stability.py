"""The slope sheets: their tables can be recomputed, and they refuse or warn where they must."""

import math

import pytest
from support import cases

import geocalc
from geocalc import InputError
from geocalc.core.record import Table
from geocalc.core.text import say
from geocalc.methods.stability import circles
from geocalc.solvers import slip_circles
from geocalc.solvers.section import Anchor, Section, Stratum, Strip

SIMPLE = {"H": 8, "slope_angle": 30, "layers": [{"gamma": 20, "gamma_sub": 10, "phi": 27.5, "c": 8}]}


def run(**changes):
    return geocalc.run("slope", **(SIMPLE | changes))


def table(record, title):
    found = next(item for item in record.items if isinstance(item, Table) and say(item.title) == title)
    names = [
        say(column.title) if "$" not in column.title[0] else column.title[0].strip("$") for column in found.columns
    ]
    return [dict(zip(names, row, strict=True)) for row in found.rows]


def warnings(record):
    return " ".join(record.summary()["warnings"])


def by_points(*points, **changes):
    return geocalc.run("slope", geometry="points", ground_points=[{"x": x, "y": y} for x, y in points], **changes)


def test_the_slice_table_gives_the_utilisation():
    record = cases.record("slope", "canal-bank")
    mu, driving, resisting = record.checks["overall_stability"].utilisation, 0, 0
    for row in table(record, "Slices"):
        theta, friction = math.radians(row["theta"]), math.tan(math.radians(row["phi_d"]))
        driving += (row["G"] + row["P"]) * row["e"]
        strength = (row["G"] + row["P"] - row["u"] * row["b"]) * friction + row["c_d"] * row["b"]
        resisting += strength / (math.cos(theta) + mu * friction * math.sin(theta))
    water = sum(row["Driving thrust"] * row["Lever arm"] for row in table(record, "Water thrust on the ends"))
    assert (driving + water) / (record.values["r"] * resisting) == pytest.approx(mu, rel=1e-3)


def test_each_printed_element_is_in_balance():
    record = run(method="kem", elements=3, water_depth=3, free_water_level=2, surcharge_Q=20)
    mu, edges = record.utilisation, table(record, "Slip edges")

    def force(edge, sign):
        along = complex(edge["x_2"] - edge["x_1"], edge["y_2"] - edge["y_1"]) / edge["l"]
        return along * (1j * (edge["N"] + edge["U"]) + sign * mu * edge["T"])

    sides = [0, *(force(edge, -1) for edge in edges[3:]), 0]
    for k, element in enumerate(table(record, "Elements")):
        rest = complex(element["W_x"], -element["V"]) + force(edges[k], 1) + sides[k + 1] - sides[k]
        assert abs(rest) < 2e-3 * element["V"]


@pytest.mark.parametrize("method", [{}, {"method": "kem", "elements": 2}])
def test_a_slope_may_fall_either_way_at_any_level(method):
    points = [{"x": 100, "y": 508}, {"x": 100 + 8 * math.sqrt(3), "y": 500}]
    turned = run(geometry="points", ground_points=points, H=None, slope_angle=None, water_depth=5, **method)
    assert turned.utilisation == pytest.approx(run(water_depth=5, **method).utilisation, rel=5e-4)


def test_variable_loads_are_factored_in_the_check_only():
    variable, permanent = run(surcharge_Q=20), run(surcharge_G=26)
    assert variable.utilisation == pytest.approx(permanent.utilisation, rel=1e-4)
    assert variable.values["F"] == pytest.approx(run(surcharge_G=20).values["F"], rel=1e-4)


def test_a_variable_load_never_helps():
    berm = {"x": -3, "width": 5}
    assert run(strips=[berm | {"load_G": 10}]).utilisation < run().utilisation
    assert run(strips=[berm | {"load_Q": 10}]).utilisation >= run().utilisation * (1 - 1e-4)


def test_infinite_slope_with_seepage_and_cohesion():
    record = run(method="infinite", H=None, water_depth=0, slip_depth=2)
    beta = math.radians(30)
    strength = 8 + 10 * 2 * math.cos(beta) ** 2 * math.tan(math.radians(27.5))
    assert record.values["F"] == pytest.approx(strength / (20 * 2 * math.sin(beta) * math.cos(beta)))
    assert record.utilisation == pytest.approx(1.25 / record.values["F"])


def test_clay_without_a_firm_base_warns_of_the_edge():
    record = run(layers=[{"gamma": 20, "c_u": 50}])
    assert "edge of the search" in warnings(record)
    assert list(record.checks) == ["overall_stability_undrained"]
    assert "overall_stability" in record.unverified


def test_elements_warn_where_circles_are_worse():
    assert "Slip circles give" in warnings(run(method="kem", elements=1))


@pytest.mark.parametrize("method", [{}, {"method": "kem", "elements": 2}])
def test_a_low_cut_fails_in_a_high_hillside_as_it_does_alone(method):
    layers = [{"gamma": 19, "phi": 35, "c": 1}]
    alone = by_points((0, 0), (0.5, 1.9), layers=layers, **method)
    within = by_points((0, 0), (60, 20), (65, 20), (65.5, 21.9), (70, 21.9), (130, 40), layers=layers, **method)
    assert not within.passed
    assert within.utilisation == pytest.approx(alone.utilisation, rel=0.005)


def test_thin_sand_on_top_of_a_high_slope_slides_at_its_surface():
    layers = [{"thickness": 0.8, "gamma": 19, "phi": 35}, {"gamma": 20, "phi": 35, "c": 30}]
    factor = math.tan(math.radians(35)) / math.tan(math.radians(40))
    assert run(H=20, slope_angle=40, layers=layers).values["F"] == pytest.approx(factor, rel=0.002)


@pytest.mark.parametrize("method", [{}, {"method": "kem", "elements": 2}])
def test_a_crack_never_helps(method):
    cut = {"H": 5, "slope_angle": 70, "layers": [{"gamma": 19, "phi": 25, "c": 10}]} | method
    whole = run(**cut).utilisation
    assert run(crack_depth=4, **cut).utilisation == pytest.approx(whole)
    assert run(crack_depth=1.5, **cut).utilisation > 1.02 * whole


@pytest.mark.parametrize(
    "mechanism", [{"method": "kem", "elements": 1}, {"circle_x": 2, "circle_y": 12, "circle_radius": 20}]
)
def test_a_slope_does_not_pass_while_a_circle_is_known_to_fail(mechanism):
    layers = [{"gamma": 20, "phi": 19, "c": 7}]
    record = run(layers=layers, **mechanism)
    assert record.checks["overall_stability"].passed
    assert not record.passed
    assert record.checks["overall_stability_search"].utilisation == pytest.approx(run(layers=layers).utilisation)
    assert list(run(**mechanism).checks) == ["overall_stability"]


def test_circles_warn_of_a_weak_seam_and_elements_slide_on_it():
    layers = [
        {"thickness": 10, "gamma": 20, "phi": 35, "c": 5},
        {"thickness": 0.3, "gamma": 20, "phi": 10},
        {"gamma": 20, "phi": 38, "c": 30},
    ]
    by_circles = run(H=9, slope_angle=26, layers=layers)
    assert "Layer 2 is much weaker" in warnings(by_circles)
    assert "much weaker" not in warnings(run(H=3, slope_angle=26, layers=layers))
    block = table(run(H=9, slope_angle=26, layers=layers, method="kem", elements=3), "Slip edges")[1]
    assert -1.3 <= block["y_1"] <= -1 and -1.3 <= block["y_2"] <= -1
    assert block["l"] > 9


@pytest.mark.parametrize(("method", "title", "load"), [("bishop", "Slices", "G"), ("kem", "Elements", "V")])
def test_a_thin_skin_keeps_the_digits_of_its_weight(method, title, load):
    record = run(H=1, method=method, layers=[{"gamma": 20, "phi": 38}])
    assert len({row[load] for row in table(record, title)}) > 3
    assert any("thin skin" in say(item.text) for item in record.items if hasattr(item, "text"))


def test_a_mechanism_beside_a_pole_is_kept():
    layers = [{"thickness": 3.08, "gamma": 19.86, "phi": 18.56, "c": 20.56}, {"gamma": 20.4, "phi": 19.99, "c": 3.69}]
    slope = {"H": 12.32, "slope_angle": 29.53, "r_u": 0.24, "layers": layers}
    assert run(method="kem", **slope).utilisation == pytest.approx(run(**slope).utilisation, rel=0.03)


def test_a_margin_within_the_accuracy_of_the_search_is_warned_of():
    def sand(utilisation):
        phi = math.degrees(math.atan(1.25 * math.tan(math.radians(30)) / utilisation))
        return run(layers=[{"gamma": 20, "phi": phi}])

    assert "within the accuracy" in warnings(sand(0.998))
    assert "within the accuracy" not in warnings(sand(0.99))


def test_a_close_verdict_gets_a_denser_search():
    def wall(factor):
        soil = (Stratum(-math.inf, 20, 20, 0.5 / factor, 5 / factor),)
        anchors, strips = (Anchor((0, -2), (9, -5), 4, 150),), (Strip(7, 10, 120),)
        return Section(((0, -7), (0, 0)), soil, strips=strips, body=((0, 0), (0, -9)), anchors=anchors)

    plain = circles.find(wall(1), "left").found
    close = circles.find(wall(plain.factor / 1.01), "left").found
    assert close.tried > 3 * plain.tried
    assert close.factor <= slip_circles.search(wall(plain.factor / 1.01), circles.SLICES, 70).factor * 1.002


@pytest.mark.parametrize("method", ["bishop", "kem"])
def test_ground_without_strength_fails(method):
    assert not run(method=method, layers=[{"gamma": 20, "phi": 0}]).passed


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"r_u": 0.2, "water_depth": 2}, "r_u"),
        ({"circle_x": 3}, "circle_y"),
        ({"circle_x": 3, "circle_y": 30, "circle_radius": 5}, "circle_radius"),
        ({"crack_depth": 7}, "crack_depth"),
        ({"method": "infinite"}, "slip_depth"),
        ({"geometry": "points", "ground_points": [{"x": 5, "y": 0}, {"x": 0, "y": 4}]}, "ground_points.2.x"),
        ({"geometry": "points", "ground_points": [{"x": 0, "y": 0}, {"x": 9, "y": 0}]}, "ground_points"),
    ],
)
def test_refusals_name_their_field(changes, field):
    with pytest.raises(InputError) as error:
        run(**changes)
    assert error.value.problems[0][0] == field


def test_ground_too_steep_for_its_soil_has_no_thrust():
    for changes in ({"c": 0}, {"c": 1, "backfill_angle": 45}):
        with pytest.raises(InputError, match="backfill_angle"):
            cases.run("kem-earth-pressure", "steep-cohesive-ground", **changes)


def test_the_formula_of_kem_bearing_is_that_of_the_bearing_sheet():
    inputs = dict(cases.cases("kem-bearing")["inclined-load"].inputs)
    layer = {name: inputs.pop(name) for name in ("gamma", "phi", "c")}
    plain, ours = (
        geocalc.run("bearing", shape="strip", layers=[layer], **inputs),
        cases.record("kem-bearing", "inclined-load"),
    )
    assert ours.checks["bearing"].utilisation == pytest.approx(plain.checks["bearing"].utilisation)


def test_the_chart_falls_with_cohesion_and_water_lowers_the_factor():
    record = cases.record("slope-chart", "slope-at-50-degrees")
    dry = [list(row.values())[2:4] for row in table(record, "Computed points") if say(row["Case"]) == "Dry"]
    assert len(dry) > 5
    assert dry == sorted(dry) == sorted(dry, key=lambda point: -point[1])
    assert record.values["F_wet"] < record.values["F"]
