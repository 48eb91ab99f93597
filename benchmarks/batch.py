"""Batch runs, measured through the command line: the cost of a row, growth with the table, and signed PDFs.

Run it on an idle machine: python benchmarks/batch.py [--rows 10000] [--pdfs 100] [--jobs 2]
"""

import argparse
import csv
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from geocalc.app import templates
from geocalc.views.signing import trial_key

_BASE = """format = 1
sheet = "bearing"

[inputs]
water_depth = 1.8
layers = [
    { thickness = 2.7, gamma = 19, gamma_sub = 11, phi = 32.5 },
    { gamma = 20.5, gamma_sub = 10.5, phi = 30, c = 2 },
]
"""


class Cost(NamedTuple):
    """Seconds by the clock, and the peak of the resident memory of all processes together, in MB."""

    seconds: float
    megabytes: float


def measure(arguments: list[str], folder: Path, password: str = "") -> Cost:
    """Run a Python module to its end."""
    environment = os.environ | {"GEOCALC_KEY_PASSWORD": password}
    began, peak = time.perf_counter(), 0
    with (folder / "log.txt").open("wb") as log:
        command = [sys.executable, "-m", *arguments]
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
        while process.returncode is None:
            with suppress(psutil.Error):
                parent = psutil.Process(process.pid)
                peak = max(peak, sum(one.memory_info().rss for one in (parent, *parent.children(recursive=True))))
            with suppress(subprocess.TimeoutExpired):
                process.wait(0.2)
    if process.returncode not in (0, 1):
        raise SystemExit((folder / "log.txt").read_text(encoding="utf-8", errors="replace"))
    return Cost(time.perf_counter() - began, peak / 1e6)


def run_batch(folder: Path, rows: int, *options: str, password: str = "") -> Cost:
    """A batch of different pads on two layers with groundwater, each with two load combinations."""
    chance = random.Random(rows)
    with (folder / "table.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["title", "a", "b", "d", "V_G", "V_Q"])
        for number in range(rows):
            sizes = [round(chance.uniform(*ends), 2) for ends in ((2, 4), (1.5, 3), (0.8, 1.5))]
            writer.writerow([f"Pad {number}", *sizes, chance.randrange(500, 2500), chance.randrange(100, 1000)])
    arguments = ["geocalc", "batch", "bearing", "table.csv", "--base", "base.toml", "--out", "out", *options]
    cost = measure(arguments, folder, password)
    with (folder / "out" / "results.csv").open(encoding="utf-8", newline="") as file:
        if sum(row["status"] in ("passed", "failed") for row in csv.DictReader(file)) != rows:
            raise SystemExit("Not every row has a result.")
    return cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=10_000, help="the smaller table; the larger has ten times as many")
    parser.add_argument("--pdfs", type=int, default=100)
    parser.add_argument("--jobs", default="2")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "base.toml").write_text(_BASE, encoding="utf-8")

        notebook = ["papermill", str(templates.builtin("bearing").path), "executed.ipynb", "-p", "b", "2.5"]
        papermill = statistics.median(measure(notebook, folder).seconds for _ in range(3))
        row = run_batch(folder, args.rows, "--jobs", "1").seconds / args.rows
        print(f"papermill run: {papermill:.2f} s")
        print(f"row on one core, with start-up and both result files: {row * 1e3:.2f} ms")
        print(f"  1/{papermill / row:.0f} of a papermill run (target: under 1/1000)")

        small, large = (run_batch(folder, rows, "--jobs", args.jobs) for rows in (args.rows, 10 * args.rows))
        print(f"{args.rows} rows: {small.seconds:.1f} s, {small.megabytes:.0f} MB")
        print(f"{10 * args.rows} rows: {large.seconds:.1f} s, {large.megabytes:.0f} MB (target: under 500 MB)")
        print(f"  {large.seconds / small.seconds:.1f} times as long (target: at most 12)")

        password = os.urandom(8).hex()
        (folder / "key.p12").write_bytes(trial_key("Benchmark", password)[0])
        signed = run_batch(folder, args.pdfs, "--key", "key.p12", "--jobs", args.jobs, password=password)
        written = len(list((folder / "out").glob("*.pdf")))
        print(f"{written} signed PDFs: {signed.seconds:.1f} s, {signed.megabytes:.0f} MB (target: 100 in 60 s)")


if __name__ == "__main__":
    main()
