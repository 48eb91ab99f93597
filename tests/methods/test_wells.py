import math

import numpy as np
import pytest
from support import cases

from geocalc import InputError
from geocalc.solvers import wells


def test_inflow_meets_capacity_at_the_solved_length():
    record = cases.record("well", "fully-penetrating")
    h = record.values["h_opt"]
    inflow = math.pi * 5e-4 * (13**2 - h**2) / math.log(3000 * (13 - h) * 5e-4**0.5 / 0.3)
    assert inflow == pytest.approx(2 * math.pi * 0.3 * h * 5e-4**0.5 / 15, rel=1e-5)
    assert record.passed


def test_page_proves_the_solved_length_beside_the_given_one():
    record = cases.record("well", "33-well")
    flows, capacities = (
        [one.value for one in record.items if getattr(one, "name", "") == name] for name in ("Q", "Q_F")
    )
    assert flows == pytest.approx([capacities[0], 78.969], rel=1e-4)
    assert record.values["Q_opt"] == flows[0]


@pytest.mark.parametrize(("bottom", "factor"), [(16, 1), (28, 1.1), (40, 1.2), (41, 1.3)])
def test_partial_penetration_raises_the_inflow(bottom, factor):
    assert cases.run("well", "33-well", aquifer_bottom=bottom).values["Q"] == pytest.approx(71.8 * factor, rel=0.001)


@pytest.mark.parametrize(
    ("sheet", "name", "changes"),
    [
        ("well", "33-well", {"wetted_length": 12}),
        ("well", "33-well", {"well_depth": 3}),
        ("well", "33-well", {"well_depth": 23}),
        ("dewatering", "34-well-group", {"water_depth": 7}),
        ("dewatering", "34-well-group", {"well_depth": 6}),
        ("dewatering", "by-coordinates", {"well_count": 5}),
        ("dewatering", "by-coordinates", {"wells": [{"x": 1, "y": 1}, {"x": 1.2, "y": 1}]}),
    ],
)
def test_impossible_wells_are_refused(sheet, name, changes):
    with pytest.raises(InputError) as error:
        cases.run(sheet, name, **changes)
    assert error.value.problems[0].field in changes


@pytest.mark.parametrize("seed", range(12))
def test_no_point_of_the_pit_is_worse_than_the_one_found(seed):
    rng = np.random.default_rng(seed)
    a, b = rng.uniform(5, 80, 2)
    count = int(rng.integers(1, 25))
    layout = rng.uniform(-0.6, 0.6, (count, 2)) * (a, b) if seed % 2 else wells.layouts(a, b, count)[-1]
    grid = np.stack(np.meshgrid(np.linspace(-a / 2, a / 2, 151), np.linspace(-b / 2, b / 2, 151)), axis=-1)
    found = wells.mean_distance(wells.worst_point(a, b, layout, 0.3), layout, 0.3)
    assert found >= wells.mean_distance(grid, layout, 0.3).max() * (1 - 1e-6)


def test_ring_of_wells_acts_like_one_large_well():
    ring = [{"x": 40 * math.cos(n * math.pi / 12), "y": 40 * math.sin(n * math.pi / 12)} for n in range(24)]
    values = cases.run("dewatering", "by-coordinates", wells=ring).values
    assert values["Q"] == pytest.approx(1.2 * math.pi * (12**2 - 8.5**2) / math.log(values["R"] / 40), rel=1e-4)


@pytest.mark.parametrize("changes", [{}, {"a": 150, "b": 60, "well_depth": 9, "well_radius": 0.15}])
def test_automatic_number_suffices_and_one_fewer_does_not(changes):
    record = cases.run("dewatering", "automatic", **changes)
    assert record.passed
    assert not cases.run("dewatering", "automatic", well_count=record.values["n"] - 1, **changes).passed


def test_well_that_runs_dry_fails():
    assert cases.run("dewatering", "34-well-group", well_count=1).checks["well_level"].utilisation is None
