"""A sheet pile wall with three anchor rows in layered, wet ground, with its embedment solved for.

    python benchmarks/excavation.py

Each run is a whole sheet, from raw inputs to the record with its figures as data: four stages, two variable loads,
the members, and the required length of each anchor row. The pit is a little deeper each time. Times are CPU times.
"""

import os
import statistics
import time
from typing import Any

TARGET = 0.100
RUNS = 25
WALL: dict[str, Any] = {
    "situation": "BS-T",
    "surcharge_G": 10,
    "surcharge_Q": 10,
    "strip_load_Q": 40,
    "strip_distance": 1.0,
    "strip_width": 2.0,
    "water_depth": 7.0,
    "water_depth_front": 12.5,
    "delta_p_ratio": -0.5,
    "W_y": 2600,
    "A_s": 187,
    "I_y": 59700,
    "A_b": 0.19,
    "q_b_k": 5000,
    "supports": [
        {"depth": depth, "inclination": 20, "spacing": 2.0, "R_a_k": 1200, "R_t_k": 1300} for depth in (1.5, 5.0, 8.5)
    ],
    "layers": [
        {"thickness": 2.0, "gamma": 18, "gamma_sub": 10, "phi": 30},
        {"thickness": 3.5, "gamma": 20, "gamma_sub": 10, "phi": 27.5, "c": 10},
        {"gamma": 20, "gamma_sub": 11.5, "phi": 35},
    ],
}
VARIANTS: dict[str, dict[str, Any]] = {
    "wall alone (equal water levels, no slip circles)": {"water_depth_front": 7.0, "overall_stability": False},
    "with slip circles": {"water_depth_front": 7.0},
    "with slip circles and heave": {"pit_width": 30.0},
    "with these and seepage, deepened for heave": {"pit_width": 8.0, "seepage": True},
}


def median_time(changes: dict[str, Any]) -> float:
    """Of one run, after one to warm up."""
    import geocalc

    times = []
    for run in range(RUNS + 1):
        start = time.process_time()
        record = geocalc.run("sheet-pile-wall", H=12 + run / 100, **WALL | changes)
        times.append(time.process_time() - start)
        if not record.checks["earth_support"].passed or "l_required_3" not in record.values:
            raise SystemExit(f"The wall was not solved: {record.summary()}")
    return statistics.median(times[1:])


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    times = {name: median_time(changes) for name, changes in VARIANTS.items()}
    first = next(iter(times.values()))
    for name, seconds in times.items():
        print(f"{name:52}{1000 * seconds:7.1f} ms  {seconds / first:4.1f} x first  {seconds / TARGET:4.2f} x target")


if __name__ == "__main__":
    main()
