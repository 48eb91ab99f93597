"""The cells of a CSV file or a workbook, before anything is known of their meaning."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import repeat
from typing import Any, NamedTuple, TypeAlias

from geocalc.core.errors import InputError
from geocalc.core.reading import tidy
from geocalc.core.text import Text

LARGEST_FILE = 50_000_000
LARGEST_UNPACKED = 500_000_000
MOST_ROWS = 500_000
MOST_COLUMNS = 2_000
MOST_CELLS = 10_000_000
HEADER_WITHIN = 50
"""The header is among the first so many rows that are not empty."""

Row: TypeAlias = tuple[int, list[Any]]
"""The number that a spreadsheet program shows beside a row, and its cells. An empty cell is None."""

_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")


class Quantity(NamedTuple):
    """A number whose cell format shows a unit."""

    number: float
    unit: str

    def __str__(self) -> str:
        return f"{self.number!r} {self.unit}"


class Uncalculated(NamedTuple):
    """A formula whose result the workbook does not hold."""

    formula: str

    def __str__(self) -> str:
        return self.formula


@dataclass
class Grid:
    """Rows that are not empty. `merged` holds the left, top, right and bottom of joined cells, counted from 1."""

    rows: Iterator[Row]
    name: str = ""
    delimiter: str = ""
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)


def letter(index: int) -> str:
    """The name of a column in a spreadsheet program: A for 0."""
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def check_size(count: int, limit: int, what: Text) -> None:
    """Refuse a table beyond one of its limits."""
    if count > limit:
        message = (
            "The table has more than {limit} {what}. Split it.",
            "Die Tabelle hat mehr als {limit} {what}. Teilen Sie sie auf.",
        )
        raise InputError.at("", message, limit=limit, what=what)


def filled(rows: Iterable[Iterable[Any]]) -> Iterator[Row]:
    """Number the rows, trim their text and drop the empty ones."""
    count = total = 0
    for number, row in enumerate(rows, 1):
        cells = [_trimmed(cell) if isinstance(cell, str) else cell for cell in row]
        if all(cell is None for cell in cells):
            continue
        while len(cells) > MOST_COLUMNS and cells[-1] is None:
            cells.pop()
        count, total = count + 1, total + len(cells)
        check_size(count - 1, MOST_ROWS, ("rows", "Zeilen"))
        check_size(len(cells), MOST_COLUMNS, ("columns", "Spalten"))
        check_size(total, MOST_CELLS, ("cells", "Zellen"))
        yield number, cells


def _trimmed(text: str) -> str | None:
    return (text.strip() or None) if text.isascii() or tidy(text) else None


def text_grids(text: str) -> Iterator[Grid]:
    """The text as each usual separator would divide it."""
    if text.count("\n") > MOST_ROWS:  # counting is much quicker than parsing
        lines = sum(1 for _ in re.finditer(r"\w.*", text))
        check_size(lines - HEADER_WITHIN, MOST_ROWS, ("rows", "Zeilen"))
    for delimiter in ";\t,|":
        yield Grid(filled(_records(text, delimiter)), delimiter=delimiter)


def _records(text: str, delimiter: str) -> Iterator[list[str]]:
    lines = (found[0] for found in re.finditer(r"[^\r\n]*(?:\r*\n|\r)|[^\r\n]+", text.rstrip("\x1a\0")))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    swallowed = re.compile(rf"[\r\n](?:[^\r\n]*[{delimiter}])?\d[\d.,]*[{delimiter}] *-?\d")  # a row of numbers
    start = 1
    try:
        for record in reader:
            if reader.line_num > start and any(swallowed.search(cell) for cell in record):
                raise csv.Error
            yield record
            start = reader.line_num + 1
    except csv.Error:
        message = (
            'From line {n} on, a cell runs over the rows that follow. Close its quotation mark ("), or remove it.',
            'Ab Zeile {n} läuft eine Zelle über die folgenden Zeilen. Schließen Sie ihr Anführungszeichen (").',
        )
        raise InputError.at("", message, n=start) from None


def workbook_grids(content: bytes) -> Iterator[Grid]:
    """The visible worksheets of an xlsx file. Error values such as #REF! come as text, never as empty cells."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        check_size(sum(one.file_size for one in archive.infolist()), LARGEST_UNPACKED, ("bytes", "Bytes"))
        book = _load(content, data_only=True)
        # Programs that write formulas without calculating them store 0, and ask for a calculation on opening.
        pending = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                merged, has_formulas = _scan(archive, sheet._worksheet_path)
                formulas = _load(content, data_only=False)[sheet.title] if has_formulas else None
                yield Grid(filled(_values(sheet, formulas, pending)), sheet.title, merged=merged)
    except InputError:
        raise
    except Exception:  # a damaged archive raises errors of many kinds
        raise unreadable() from None


def unreadable() -> InputError:
    """The error for a file that is neither text nor a sound workbook."""
    message = (
        "The file is damaged, protected by a password, or of another kind, such as xls or ods. Save it as xlsx or CSV.",
        "Die Datei ist beschädigt, kennwortgeschützt oder von anderer Art, etwa xls oder ods. Speichern Sie sie als "
        "xlsx oder CSV.",
    )
    return InputError.at("", message)


def _load(content: bytes, data_only: bool) -> Any:
    from openpyxl import load_workbook

    warnings.filterwarnings("ignore", module=r"openpyxl\.")  # about styles and extensions, which hold no input
    return load_workbook(io.BytesIO(content), read_only=True, data_only=data_only, keep_links=False)


def _scan(archive: zipfile.ZipFile, path: str) -> tuple[list[tuple[int, int, int, int]], bool]:
    """A worksheet's merged ranges and whether it has formulas, which openpyxl does not tell while it streams."""
    from openpyxl.utils import range_boundaries

    ranges, has_formulas, tail, cells, rows = set(), False, b"", 0, 0
    with archive.open(path) as file:
        while block := file.read(1 << 20):
            ranges |= set(_MERGED.findall(tail + block))
            has_formulas = has_formulas or bool(_FORMULA.search(tail + block))
            cells += block.count(b"</c>")
            rows += block.count(b"</c></row>")
            check_size(cells, MOST_CELLS, ("cells", "Zellen"))
            check_size(rows - 1, MOST_ROWS, ("rows", "Zeilen"))
            tail = block[-60:]
    boxes: list[Any] = [range_boundaries(one.decode("ascii")) for one in sorted(ranges)]
    return boxes, has_formulas


def _values(sheet: Any, formulas: Any, pending: bool) -> Iterator[list[Any]]:
    try:
        for one in filter(None, (sheet, formulas)):
            one.reset_dimensions()  # the size that a file states is often wrong
        for row, sources in zip(sheet.iter_rows(), formulas.iter_rows() if formulas else repeat(()), strict=False):
            values = [_value(cell) for cell in row]
            for index, source in enumerate(sources):
                missing = row[index].value is None and row[index].data_type != "str"
                if source.data_type == "f" and (missing or (pending and row[index].value == 0)):
                    values[index] = Uncalculated(str(getattr(source.value, "text", source.value)))
            yield values
    except Exception:
        raise unreadable() from None


def _value(cell: Any) -> Any:
    if cell.data_type == "n" and cell.value is not None and (unit := _shown_unit(cell.number_format)):
        return Quantity(float(f"{cell.value * 100:.15g}") if unit == "%" else cell.value, unit.strip('"'))
    return cell.value


@lru_cache(maxsize=1000)
def _shown_unit(number_format: str) -> str:
    """The unit in a format such as `0.0 "cm"`. A bare % scales the number; one in quotes, returned so, does not."""
    first = re.sub(r"\[.*?\]|[_*].", "", number_format.split(";")[0])
    literal = r'"([^"]*)"|\\(.)'
    if "%" in re.sub(literal, "", first):
        return "%"
    text = "".join(quoted + escaped for quoted, escaped in re.findall(literal, first)).strip()
    return f'"{text}"' if re.search(r"[^\W\d]|[°%‰]", text) else ""
