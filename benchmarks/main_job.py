"""The bearing sheet: recomputing, painting an edit, making a PDF, and starting cold.

python benchmarks/main_job.py

Each time stands beside a papermill run of the same notebook, measured in the same run. The edit needs Chromium.
"""

import importlib
import itertools
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from geocalc.app import templates
from geocalc.app.reports import report_of
from geocalc.core.record import Record

EXAMPLE = "01-pad-two-layers-water"
TIME_AN_EDIT = """width => new Promise(done => {
  const field = document.querySelector(".gc-in-b input"), page = document.querySelector(".gc-page");
  const start = performance.now();
  new MutationObserver((_, observer) => {
    if (!page.querySelector("svg")?.textContent.includes(width)) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => done((performance.now() - start) / 1000)));
  }).observe(page, {childList: true, subtree: true});
  field.value = width;
  field.dispatchEvent(new Event("input", {bubbles: true}));
})"""


def median_seconds(action: Callable[[], object], repeats: int) -> float:
    """The median of several runs, after one that is not counted."""
    action()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def edit_seconds(folder: Path, chromium: str) -> float:
    """From a keystroke until the new sketch and calculation are painted."""
    sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
    lab = importlib.import_module("support.lab")
    with lab.server(folder) as address, lab.browser(chromium) as browser:
        tab = lab.Tab(browser, address, "bearing.ipynb")
        tab.run_all()
        times = []
        for n in range(16):
            tab.page.wait_for_timeout(500)
            times.append(tab.page.evaluate(TIME_AN_EDIT, f"2.{n + 10}1"))
        tab.close()
    return float(statistics.median(times[1:]))


def main() -> None:
    sheet, inputs = templates.builtin("bearing").sheet, templates.examples("bearing")[EXAMPLE].inputs
    widths = (3 + n * 1e-4 for n in itertools.count())

    def recompute() -> Record:
        return sheet.run(inputs | {"b": next(widths)})

    def process(*words: object) -> Callable[[], object]:
        return lambda: subprocess.run([sys.executable, "-m", *map(str, words)], capture_output=True, check=True)

    with tempfile.TemporaryDirectory() as name:
        folder, case = Path(name), templates.FOLDER / "examples" / "bearing" / f"{EXAMPLE}.toml"
        papermill = median_seconds(process("papermill", templates.FOLDER / "bearing.ipynb", folder / "out.ipynb"), 3)
        rows = {
            "papermill run": papermill,
            "warm recomputation": median_seconds(recompute, 500),
            "warm PDF": median_seconds(lambda: report_of(recompute(), "en", folder), 10),
            "cold geocalc run --json": median_seconds(process("geocalc", "run", case, "--json"), 7),
        }
        if chromium := shutil.which("chromium"):
            rows["edit until painted"] = edit_seconds(folder, chromium)
    for label, seconds in rows.items():
        print(f"{label:<26}{seconds * 1000:>10.2f} ms   1/{papermill / seconds:.0f} of a papermill run")


if __name__ == "__main__":
    main()
