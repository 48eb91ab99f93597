"""The CSV files in `tables/`. Each row states its source and edition, and whether it was seen in a source."""

import csv
from functools import cache
from typing import TYPE_CHECKING

from geocalc.core.errors import InputError, unknown
from geocalc.core.files import DATA

if TYPE_CHECKING:
    import pandas

FOLDER = DATA / "tables"


def names() -> list[str]:
    """The tables that there are."""
    return sorted(path.stem for path in FOLDER.glob("*.csv"))


@cache
def rows(name: str) -> tuple[dict[str, str], ...]:
    """A table as text, without the cost of importing pandas."""
    with (FOLDER / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


def read(name: str) -> "pandas.DataFrame":
    """A table such as "partial-factors"."""
    import pandas

    if name not in names():
        raise InputError([unknown("table", name, names())])
    return pandas.read_csv(FOLDER / f"{name}.csv", encoding="utf-8")
