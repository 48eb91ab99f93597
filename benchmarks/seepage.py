"""The 3D seepage solver against the required embedments that Aulbach and Ziegler (2012) tabulate.

python benchmarks/seepage.py [CELLS]
"""

import csv
import random
import statistics
import sys
import time
from collections.abc import Mapping
from pathlib import Path

from geocalc.solvers import seepage

TABLE = Path(__file__).resolve().parents[1] / "tests" / "data" / "heave-embedments.csv"


def cells() -> list[dict[str, str]]:
    """The tabulated cells, in a fixed random order."""
    lines = TABLE.read_text(encoding="utf-8").splitlines()
    rows = list(csv.DictReader(line for line in lines if not line.startswith("#")))
    return random.Random(0).sample(rows, len(rows))


def required(cell: Mapping[str, str]) -> float:
    """Our T/H for a cell, on the mesh that the sheet uses."""
    value = {name: float(text) for name, text in cell.items() if name not in ("table", "position")}
    B, L = value["B_H"], value["B_H"] / value["B_L"]
    strata = (seepage.Stratum(value["h_H"], value["k1_k2"], value["k1_k2"]), seepage.Stratum())
    extent = None
    if value["kv_kh"] < 1:  # the authors' model is too small for anisotropic soil, so their figures depend on its size
        length, width = (13.6, 11.2) if B <= 1 else (18, 13.2) if B <= 2 else (27, 15.2)
        extent = ((width - B) / 2 - 0.05, (length - L) / 2 - 0.05)
        strata = (seepage.Stratum(0, 1, value["kv_kh"]), seepage.Stratum(k_v=value["kv_kh"]))
    pit = seepage.Pit(1, value["S_H"], B, L, 0.05, 1, strata, extent)
    allowed = value["gamma_sub"] * 0.95 / (10 * value["gamma_H"])
    return seepage.embedment(pit, cell["position"], allowed) or pit.S


def peak_memory() -> str:
    """The most memory that this process has held."""
    if sys.platform == "win32":
        return "not measured on Windows"
    import resource

    return (
        f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == 'darwin' else 2**10):.0f} MB"
    )


def main(count: int | None = None) -> int:
    """Print the comparison. The exit status is 1 unless 98 % lie within 3 % and none takes over 1 s."""
    sample = cells()[:count]
    required(sample[0])  # loads the libraries
    errors, times = [], []
    for cell in sample:
        start = time.perf_counter()
        errors.append(100 * (required(cell) / float(cell["T_H"]) - 1))
        times.append(time.perf_counter() - start)
    print("soil          cells  within 3 %   mean  lowest  highest")
    for name, letters in (("homogeneous", "A"), ("anisotropic", "D"), ("two layers", "F"), ("all", "ADF")):
        if own := [error for error, cell in zip(errors, sample, strict=True) if cell["table"][0] in letters]:
            share = sum(abs(error) <= 3 for error in own) / len(own)
            spread = f"{statistics.mean(own):+6.1f}% {min(own):+6.1f}% {max(own):+7.1f}%"
            print(f"{name:12} {len(own):6} {share:11.1%} {spread}")
    start = time.perf_counter()
    seepage.solve(seepage.Pit(1, 2, 2, 4, 0.05, 1), 0.78)
    once, median = time.perf_counter() - start, statistics.median(times)
    print(f"Time for a required depth: median {median:.2f} s, longest {max(times):.2f} s")
    print(f"The median is {median / once:.1f} times one flow solution ({once:.3f} s). Peak memory: {peak_memory()}")
    return int(share < 0.98 or max(times) > 1)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:2])))
