import math
import runpy
from dataclasses import replace

import numpy as np
import pytest
from support import cases

from geocalc.solvers import darcy, seepage
from geocalc.solvers.seepage import Pit, Stratum

BENCHMARK = runpy.run_path(str(cases.ROOT / "benchmarks" / "seepage.py"))
ALLOWED = 11 * 0.95 / (10 * 1.3)


def test_thin_wall_in_deep_ground_meets_the_closed_form():
    field = seepage.solve(Pit(H=1, S=200, B=400, L=None, thickness=0, soil_height=0), T=1)
    mean = np.mean([field.at(1, x) for x in (np.arange(1000) + 0.5) / 2000])
    assert [*field.body("plane").heads, mean] == pytest.approx([0.5, 0.2852, 0.3540], rel=0.005)


def test_wall_through_half_a_layer_passes_half_of_k_times_H():
    pit = Pit(H=3, S=2, B=60, L=None, thickness=0, soil_height=0, strata=(Stratum(k_h=4e-4, k_v=1e-4),))
    assert seepage.solve(pit, T=1).inflow / 2 == pytest.approx(2e-4 * 3 / 2, rel=0.005)


@pytest.mark.parametrize(
    ("B", "S", "T"), [(0.5, 2, 0.793), (1, 3, 0.571), (2, 2, 0.382), (3, 1.5, 0.326), (5, 3, 0.320)]
)
def test_plane_depths_agree_with_a_finite_element_solution(B, S, T):
    pit = Pit(1, S, B, None, 0.05, 1, extent=(5, 5))
    assert seepage.embedment(pit, "plane", ALLOWED) == pytest.approx(T, rel=0.01)


@pytest.mark.parametrize("cell", BENCHMARK["cells"]()[:16], ids=lambda cell: "-".join(cell.values()))
def test_sample_of_the_published_tables(cell):
    assert BENCHMARK["required"](cell) == pytest.approx(float(cell["T_H"]), rel=0.03)


def test_layers_in_series_pass_the_harmonic_mean():
    axes = [np.linspace(0, 2, 19), np.linspace(0, 3, 19), np.linspace(0, 1, 21)]
    k = np.ones((18, 18, 20)) * np.where(np.arange(20) < 5, 1e-7, 1.0)
    fixed = np.full((19, 19, 21), np.nan)
    fixed[..., 0], fixed[..., -1] = 0, 1
    assert darcy.solve(axes, [k] * 3, fixed).outflow[..., 0].sum() == pytest.approx(6 / (0.25e7 + 0.75), rel=1e-4)


def test_multigrid_agrees_with_a_factorisation_across_a_tight_layer(monkeypatch):
    pit = Pit(4, 12, 8, 16, 0, 4, (Stratum(-2), Stratum(-4, 1e-7, 1e-8), Stratum()))
    iterated = seepage.solve(pit, 3, 0.55)
    assert iterated.unknowns > darcy._DIRECT
    monkeypatch.setattr(darcy, "_DIRECT", math.inf)
    np.testing.assert_allclose(iterated.head, seepage.solve(pit, 3, 0.55).head, atol=1e-3)


@pytest.mark.parametrize("thickness", [0, 0.2])
def test_long_pit_tends_to_the_plane_case_and_a_square_one_is_symmetric(thickness):
    plane = Pit(4, 8, 8, None, thickness, 4)
    long, square = (seepage.solve(replace(plane, L=L), 3) for L in (400, 8))
    assert long.body("long").head == pytest.approx(seepage.solve(plane, 3).body("plane").head, rel=0.01)
    assert square.body("long").head == pytest.approx(square.body("short").head, rel=1e-4)
    assert square.body("corner").head > square.body("long").head > long.body("long").head


def test_tight_layer_below_the_toe_carries_the_whole_head():
    pit = Pit(4, 30, 10, None, 0.2, 4, (Stratum(-1), Stratum(-4, 1e-7, 1e-7), Stratum()))
    worst = seepage.solve(pit, 3).worst("plane")
    assert (worst.depth, worst.head) == (4, pytest.approx(4, rel=0.01))


def test_depth_at_the_corner_is_safe_where_the_body_changes_shape():
    pit = Pit(1, 2, 1, 1, 0.05, 1)
    before, after = (seepage.solve(pit, T, 0.5).body("corner").gradient for T in (1, 1.0001))
    allowed = (before + after) / 2
    T = seepage.embedment(pit, "corner", allowed, 0.5)
    assert 1 < T < 1.002
    assert seepage.solve(pit, T, 0.5).body("corner").gradient <= allowed


def test_no_depth_is_found_in_too_thin_an_aquifer():
    assert seepage.embedment(Pit(10, 0.5, 2, None, 0, 10), "plane", ALLOWED) is None


def test_confined_aquifer_is_fed_from_the_side():
    pit = Pit(4, 10, 8, None, 0, 4, (Stratum(0, 1e-8, 1e-8), Stratum()))
    near, far = (seepage.solve(replace(pit, extent=(R, R)), 2).inflow / 2 for R in (50, 150))
    assert pit.H / far - pit.H / near == pytest.approx(100 / pit.S, rel=1e-3)
    assert pit.reach()[0] < 50


def test_stalled_multigrid_on_a_large_grid_is_not_left_to_a_factorisation(monkeypatch):
    monkeypatch.setattr(darcy, "_conjugate_gradients", lambda *_: None)
    pit = Pit(4, 8, 8, 16, 0.2, 4)
    assert 0 < seepage.solve(pit, 3.5, 0.6).body("corner").head < pit.H
    with pytest.raises(darcy.TooLargeError):
        seepage.solve(pit, 1, 1.1)


def test_search_ends_at_a_twentieth_of_H():
    assert seepage.embedment(Pit(4, 10, 8, None, 0.2, 4), "plane", allowed=100) == pytest.approx(0.2)
