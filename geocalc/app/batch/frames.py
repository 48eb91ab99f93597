"""A batch from Python: DataFrame in, DataFrame out."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geocalc.app import templates
from geocalc.core import sizing
from geocalc.core.sheet import Sheet

if TYPE_CHECKING:
    import pandas as pd


def batch(
    sheet: str | Path | Sheet,
    table: "pd.DataFrame",
    /,
    base: Mapping[str, Any] | str | Path | None = None,
    *,
    size: str | Sequence[str] | None = None,
    low: Any = None,
    high: Any = None,
    step: Any = None,
    decimal: str | None = None,
    lang: str = "en",
    jobs: int | None = None,
) -> "pd.DataFrame":
    """Run a sheet on each row. The result has the same index, and the columns of `results.csv` without `row`.

    `base` holds the inputs that all rows share, or is the path of a case file. `size` names an input to size in each
    row, from `low` to `high`. A bad row gets the status `error`; a bad column raises `InputError`.
    """
    import pandas as pd

    from geocalc.app.batch import cells, pool
    from geocalc.app.batch.columns import Header
    from geocalc.app.batch.job import Job, Runner
    from geocalc.app.batch.results import Results
    from geocalc.app.batch.rows import Shared, load_base
    from geocalc.app.batch.table import Layout, with_decimal
    from geocalc.core.inputs import Choice, Number, is_blank
    from geocalc.core.text import LANGUAGES

    template = None if isinstance(sheet, Sheet) else templates.find(sheet)
    found: Any = template.sheet if template else sheet
    cells.check_size(len(table), cells.MOST_ROWS, ("rows", "Zeilen"))
    header = Header(found)
    layout = Layout(tuple(header.read(list(table.columns))), decimal="")
    plain = table.astype(object).where(table.notna(), None).itertuples(index=False, name=None)
    rows = [(number, [None if is_blank(cell) else cell for cell in row]) for number, row in enumerate(plain, 1)]
    job = Job(
        template.path if template else found,
        with_decimal(layout, header, rows, decimal),
        load_base(Path(base), found) if isinstance(base, (str, Path)) else Shared(dict(base or {})),
        Choice("lang", "", {code: code for code in LANGUAGES}).read(lang, "lang", "."),
        tuple(sizing.split_names(found, size)) if size else (),
        {"low": low, "high": high, "step": step},
    )
    runner = Runner(job)
    runner.check()
    workers = None if jobs is None else int(Number("jobs", "", min=1, integer=True).read(jobs, "jobs", "."))
    outcomes = sorted(
        (one for parcel in pool.outcomes(runner, rows, workers) for one in parcel), key=lambda one: one.row
    )
    results = Results(runner)
    for outcome in outcomes:
        results.add(outcome)
    heads = results.heads()
    frame = pd.DataFrame([results.cells(one)[1:] for one in outcomes], columns=heads[1:], index=table.index)
    return frame.astype({"passed": bool} | {heads[place]: float for place in results.ratio_columns()})
