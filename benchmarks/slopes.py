"""Slip circles beside pyslope on ACADS 1(a), and the time of a slope with five kinematic elements.

pyslope is no dependency of geocalc. Install it into a folder of its own, and put that on PYTHONPATH:

    python -m pip install --target pyslope-only pyslope
"""

import contextlib
import importlib.util
import io
import math
import time
from collections.abc import Callable
from typing import Any

import numpy as np

import geocalc
from geocalc.solvers import bishop, slip_circles
from geocalc.solvers.section import Section, Stratum

CIRCLES, SLICES = 10_000, 50
ACADS = Section(((0.0, 0.0), (20.0, 10.0)), (Stratum(-math.inf, 20, 20, math.tan(math.radians(19.6)), 3),))


def timed(work: Callable[[], Any], repeats: int) -> tuple[float, Any]:
    """The least processor time of some runs, and the result."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def with_pyslope(**options: float) -> Any:
    from pyslope import Material, Slope

    slope = Slope(height=10, angle=None, length=20)
    slope.set_materials(Material(unit_weight=20, friction_angle=19.6, cohesion=3, depth_to_bottom=50))
    slope.update_analysis_options(slices=SLICES, iterations=CIRCLES, **options)
    with contextlib.redirect_stderr(io.StringIO()):
        slope.analyse_slope()
    return slope


def own_search() -> slip_circles.Found:
    found = slip_circles.search(ACADS, SLICES, density=26)
    assert found and found.tried >= CIRCLES, found
    return found


def circles_of(slope: Any) -> bishop.Arcs:
    """pyslope's circles in our coordinates: its slope falls to the right."""
    toe = complex(*slope.get_bottom_coordinates())
    rows = [(complex(one["c_x"], one["c_y"]), complex(*one["r_c"]), complex(*one["l_c"])) for one in slope._search]
    centre, leaves, enters = -np.conj(np.array(rows) - toe).T
    return bishop.Arcs(centre, np.array([one["radius"] for one in slope._search]), leaves, enters)


def main() -> None:
    ours, found = timed(own_search, 5)
    print(f"geocalc, own search      {found.tried:6} circles {ours:7.3f} s  F = {found.factor:.4f}")
    if importlib.util.find_spec("pyslope"):
        theirs, slope = timed(with_pyslope, 2)
        arcs = circles_of(slope)
        same, factors = timed(lambda: bishop.factors(ACADS, arcs, SLICES), 5)
        print(f"pyslope                  {len(factors):6} circles {theirs:7.3f} s  F = {slope.get_min_FOS():.4f}")
        # By default pyslope stops Bishop's iteration at a step of 0.005, a little short of the root.
        longer, exact = timed(lambda: with_pyslope(tolerance=1e-6, max_iterations=100), 1)
        print(f"pyslope, iterated fully  {len(factors):6} circles {longer:7.3f} s  F = {exact.get_min_FOS():.4f}")
        print(f"geocalc, on its circles  {len(factors):6} circles {same:7.3f} s  F = {factors.min():.4f}")
        print(f"Own search: {theirs / ours:.0f} times as fast, or {longer / ours:.0f} with full iteration (target: 40)")
        print(f"Same circles: {theirs / same:.0f} times as fast")
    else:
        print("pyslope is not installed, so there is no comparison.")

    sand = {"thickness": 3, "gamma": 18, "gamma_sub": 10, "phi": 32.5}
    clay = {"gamma": 19, "gamma_sub": 9, "phi": 22.5, "c": 12}
    road = {"x": 17, "width": 6, "load_Q": 20}
    slopes: dict[str, dict[str, Any]] = {
        "one dry soil": {"H": 58.73697, "slope_angle": 40, "layers": [{"gamma": 15, "phi": 20, "c": 25}]},
        "layers, water": {"H": 7, "slope_angle": 25, "layers": [sand, clay], "water_depth": 4},
        "and traffic": {"H": 7, "slope_angle": 25, "layers": [sand, clay], "water_depth": 4, "strips": [road]},
    }
    for name, inputs in slopes.items():
        seconds, record = timed(lambda given=inputs: geocalc.run("slope", method="kem", **given), 2)  # type: ignore[misc]
        print(f"Five elements, {name:14} {seconds:6.2f} s  F = {record.values['F']:.4f}  (target: 1 s)")


if __name__ == "__main__":
    main()
