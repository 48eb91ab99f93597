"""Runs `geocalc batch` in this process, and a small sheet whose results are known in closed form."""

import csv
from typing import NamedTuple

import nbformat
from nbformat.v4 import new_code_cell, new_notebook

from geocalc.app.cli import main

STRAP = """
import os, time
from geocalc import Choice, Flag, Number, Rows, Sheet, worksheet

sheet = Sheet("strap", "Strap", [
    Number("F", "Force", "kN", min=0),
    Number("b", "Width", "m", above=0, max=50),
    Number("H_x", "One", default=0.0),
    Number("h_x", "Other", default=0.0),
    Flag("doubled", "Doubled"),
    Choice("mode", "Mode", {name: name for name in ("plain", "raise", "die", "wait", "snap")}, default="plain"),
    Rows("loads", "Loads", [Number("Q", "Load", "kN", default=0.0)], default=()),
])

@sheet.steps
def steps(s):
    if s.inputs.mode == "raise":
        raise KeyError("own")
    if s.inputs.mode == "die":
        os._exit(3)
    if s.inputs.mode == "wait":
        time.sleep(120)
    if s.inputs.mode == "snap":
        s.fail("snap", "Snap", "It snaps.")
    s.let("n", 2 if s.inputs.doubled else 1)
    s.let("Q", sum(row["Q"] for row in s.inputs.loads), "kN")
    s.let("process", os.getpid())
    s.calc("R = 100 * n * b", "kN", "Resistance")
    s.check("tension", "Tension", "F + Q", "R")
    s.publish("R", "process")
"""


def strap(folder):
    """A user's own notebook. Its utilisation is F / (100 b), and half of that where it is doubled."""
    cells = [
        new_code_cell("F = 50\nb = 1.0", metadata={"tags": ["parameters"]}),
        new_code_cell(STRAP),
        new_code_cell("worksheet(sheet, globals())", metadata={"tags": ["worksheet"]}),
    ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": kernel}), folder / "strap.ipynb")
    return folder / "strap.ipynb"


def read(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


class Run(NamedTuple):
    status: int
    rows: list | None
    out: str
    err: str

    def numbers(self, column):
        return [float(row[column]) if row[column] else None for row in self.rows]

    def column(self, column):
        return [row[column] for row in self.rows]


def run(folder, capsys, table, *options, sheet=None):
    """`table` is a path, or the content of a CSV file. The results go to `folder / "out"`."""
    if isinstance(table, (str, bytes)):
        (folder / "table.csv").write_bytes(table.encode("utf-8") if isinstance(table, str) else table)
        table = folder / "table.csv"
    jobs = () if "--jobs" in options else ("--jobs", "1")
    words = ["batch", sheet or strap(folder), table, "--out", folder / "out", *jobs, *options]
    status = main([str(word) for word in words])
    results = folder / "out" / "results.csv"
    return Run(status, read(results) if results.exists() else None, *capsys.readouterr())
