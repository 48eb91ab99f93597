"""A user's table: finds its header, its rows and the decimal mark that it uses."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from geocalc.app.batch import cells
from geocalc.app.batch.cells import HEADER_WITHIN, Grid, Row
from geocalc.app.batch.columns import Column, Header
from geocalc.core.errors import InputError, unknown
from geocalc.core.files import decode, read_bytes
from geocalc.core.inputs import Number
from geocalc.core.reading import decimal_mark
from geocalc.core.sheet import Sheet

DECIMALS = {"point": ".", "comma": ","}


@dataclass(frozen=True)
class Layout:
    """How to read a row. Only a text file has a `delimiter`.

    `certain` says that the user stated the decimal mark. It is not known in the columns at the places `doubtful`.
    """

    columns: tuple[Column, ...] = ()
    decimal: str = "."
    certain: bool = False
    delimiter: str = ""
    width: int = 0
    doubtful: frozenset[int] = frozenset()


class Table(NamedTuple):
    """The rows below the header."""

    layout: Layout
    rows: list[Row]


class _Start(NamedTuple):
    """The first rows of a grid, and which of them is most like a header."""

    grid: Grid
    rows: list[Row]
    at: int
    score: int

    @property
    def convincing(self) -> bool:
        heads = [cell for cell in self.rows[self.at][1] if cell is not None and not str(cell).startswith("#")]
        return self.score > len(heads) / 2


def read_table(path: Path, sheet: Sheet, decimal: str | None = None, worksheet: str | None = None) -> Table:
    """Read a CSV or xlsx file. `decimal` is "point" or "comma" where the user states it."""
    header = Header(sheet)
    start = _locate(read_bytes(path, cells.LARGEST_FILE), header, worksheet)
    number, heads = start.rows[start.at]
    above = [row for _, row in start.rows[: start.at][-2:] if header.is_units(row)]
    below = [row for _, row in start.rows[start.at + 1 :][:1] if header.is_units(row)]
    columns = header.read(heads, above + below)
    rows = start.rows[start.at + 1 + len(below) :] + list(start.grid.rows)
    if not rows:
        message = (
            "There is no row below the header in row {n}.",
            "Unter der Kopfzeile in Zeile {n} steht keine Zeile.",
        )
        raise InputError.at("", message, n=number)
    _spread(rows, start.grid.merged)
    delimiter = start.grid.delimiter
    usual = {",": ".", ";": ","}.get(delimiter, "") if len(heads) > 1 else ""
    layout = Layout(tuple(columns), usual, delimiter=delimiter, width=len(heads))
    return Table(with_decimal(layout, header, rows, decimal), rows)


def with_decimal(layout: Layout, header: Header, rows: list[Row], stated: str | None) -> Layout:
    """Settle the decimal mark: as stated, or else as the numbers show. Where they show both, there is none."""
    if stated is not None:
        if stated not in DECIMALS:
            raise InputError([unknown("decimal", stated, DECIMALS)])
        return replace(layout, decimal=DECIMALS[stated], certain=True)
    places = [column.place for column in layout.columns if isinstance(header.fields.get(column.path), Number)]
    shown: dict[int, set[str]] = {place: set() for place in places}
    for _, row in rows:
        for place, seen in shown.items():
            text = row[place] if place < len(row) else None
            if isinstance(text, str) and any(mark in text and mark not in seen for mark in ".,"):
                seen.update(decimal_mark(text))
    marks = {mark for seen in shown.values() for mark in seen}
    if marks == {"."} and layout.decimal == ",":  # one typed point in a German file proves nothing for other columns
        layout = replace(layout, doubtful=frozenset(place for place, seen in shown.items() if not seen))
    return replace(layout, decimal=marks.pop() if len(marks) == 1 else "") if marks else layout


def _locate(content: bytes, header: Header, worksheet: str | None) -> _Start:
    is_workbook = content.startswith(b"PK\x03\x04")
    text = "" if is_workbook else decode(content)
    if content.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")) or "\0" in text[:10_000].rstrip("\0"):
        raise cells.unreadable()
    grids = list(cells.workbook_grids(content) if is_workbook else cells.text_grids(text))
    if worksheet is not None:
        names = [grid.name for grid in grids if grid.name]
        if worksheet not in names:
            raise InputError([unknown("worksheet", worksheet, names or ["–"])])
        grids = [grid for grid in grids if grid.name == worksheet]
    starts, errors = [], []
    for grid in grids:
        try:
            rows = list(islice(grid.rows, HEADER_WITHIN))
        except InputError as error:  # with the wrong separator, sound text may not parse
            errors.append((text[:10_000].count(grid.delimiter), error))
            continue
        scores = [header.score(row) for _, row in rows]
        if any(scores):
            starts.append(_Start(grid, rows, scores.index(max(scores)), max(scores)))
    best = max(starts, key=lambda start: (start.convincing, start.score), default=None)
    if errors and (is_workbook or not best or not best.convincing):
        raise max(errors, key=lambda pair: pair[0])[1]
    if best is None:
        message = (
            "None of the first {n} rows names an input. The header has names such as: {names}.",
            "Keine der ersten {n} Zeilen nennt eine Eingabe. Die Kopfzeile enthält Namen wie: {names}.",
        )
        usual = [path for path, field in header.fields.items() if field.required and isinstance(field, Number)]
        raise InputError.at("", message, n=HEADER_WITHIN, names=", ".join(["title", *usual[:4]]))
    if is_workbook and len(tables := [start.grid.name for start in starts if start.convincing]) > 1:
        message = (
            "Several worksheets hold a table: {names}. Choose one with --worksheet.",
            "Mehrere Arbeitsblätter enthalten eine Tabelle: {names}. Wählen Sie eines mit --worksheet.",
        )
        raise InputError.at("", message, names=", ".join(tables))
    return best


def _spread(rows: list[Row], merged: list[tuple[int, int, int, int]]) -> None:
    """A merged cell holds for every row and column that it covers, although the file has it only in the first."""
    numbers = [number for number, _ in rows] if merged else []
    for left, top, right, bottom in merged:
        first = bisect_left(numbers, top)
        if numbers[first : first + 1] == [top] and left <= len(rows[first][1]):
            value, right = rows[first][1][left - 1], min(right, cells.MOST_COLUMNS)
            for _, row in rows[first : bisect_left(numbers, bottom + 1)]:
                row.extend([None] * (right - len(row)))
                row[left - 1 : right] = [value] * (right - left + 1)
