"""The two workbooks: an empty one to fill in, and the results."""

import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation

from geocalc.app.batch.cells import letter
from geocalc.app.batch.columns import paths, unit_of
from geocalc.app.batch.job import Outcome
from geocalc.app.batch.results import TEXTS, Results
from geocalc.core.inputs import LARGEST, Choice, Field, Flag, Number, Rows, Words
from geocalc.core.numbers import show
from geocalc.core.sheet import Sheet
from geocalc.core.text import Text, fill, say

_BLUE, _PALE, _RED, _AMBER, _GREEN = "17456E", "DDE6EE", "F8D7D7", "FCE8C4", "D9EEDF"
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_PREPARED_ROWS = 5000
_ENTRIES = 3
"""How many layers, supports and the like the empty workbook has columns for."""


def results_workbook(
    results: Results, outcomes: Iterable[Outcome], count: int, about: Sequence[tuple[str, str]]
) -> bytes:
    """The columns of `results.csv` with the verdicts in colour, and a second worksheet that explains them."""
    lang = results.runner.job.lang
    book = Workbook(write_only=True)
    page = book.create_sheet(say(("Results", "Ergebnisse"), lang))
    heads, ratios = results.heads(), results.ratio_columns()
    for place, head in enumerate(heads):
        wide = head == "title" or head in TEXTS
        page.column_dimensions[letter(place)].width = 32 if wide else max(len(head) + 4, 9)
    page.freeze_panes = "C2"
    page.auto_filter.ref = f"A1:{letter(len(heads) - 1)}{count + 1}"
    _colour(page, heads, ratios, count + 1)
    page.append([_head(page, head) for head in heads])
    formats = dict.fromkeys(ratios, "0.000")
    formats |= {place: "[>=100]0.0;[>=0.1]0.000;General" for place, head in enumerate(heads) if head[:7] == "values."}
    numbers = {place: WriteOnlyCell(page) for place in formats}  # reused, as a style is slow to make
    for place, cell in numbers.items():
        cell.number_format = formats[place]
    failed = say(("FAILED", "NICHT ERFÜLLT"), lang)
    for outcome in outcomes:
        cells = results.cells(outcome)
        for place, value in enumerate(cells):
            if isinstance(value, str):
                cells[place] = _text(page, " | ".join(value.splitlines()))
            elif isinstance(value, float) and not math.isfinite(value):
                cells[place] = failed if place in ratios else str(value)
            elif value is not None and place in numbers:
                numbers[place].value = value
                cells[place] = numbers[place]
        page.append(cells)
    heading = [("Column", "Spalte"), ("Meaning", "Bedeutung"), ("Unit", "Einheit")]
    _listing(book, say(("About", "Angaben"), lang), about, [say(text, lang) for text in heading], results.legend())
    return _saved(book)


def _colour(page: Any, heads: list[str], ratios: range, last: int) -> None:
    status, first = letter(ratios[0] - 2), letter(ratios[0])
    reserved = "&".join(f"${letter(heads.index(name))}2" for name in ("warnings", "not_verified"))
    verdicts = f"{status}2:{letter(ratios[0] - 1)}{last}"
    for cells, formula, colour in (
        (verdicts, f'AND(${status}2<>"passed",${status}2<>"calculated")', _RED),
        (verdicts, f'{reserved}<>""', _AMBER),
        (verdicts, f'${status}2="passed"', _GREEN),
        (f"{first}2:{letter(ratios[-1])}{last}", f"OR(ISTEXT({first}2),{first}2>1)", _RED),
    ):
        rule = FormulaRule(formula=[formula], fill=PatternFill("solid", bgColor=colour), stopIfTrue=True)
        page.conditional_formatting.add(cells, rule)


def empty_workbook(sheet: Sheet, lang: str = "en") -> bytes:
    """A column for each input, with its unit, its help, and a drop-down or its range."""
    book = Workbook(write_only=True)
    page = book.create_sheet(say(("Cases", "Fälle"), lang))
    columns = list(_offered(sheet))
    options: list[list[str]] = []
    for place, (path, field, _) in enumerate(columns):
        dimension = page.column_dimensions[letter(place)]
        dimension.width = 28 if path == "title" else max(len(path) + len(unit_of(field, lang)) + 5, 15)
        if isinstance(field, Words):
            dimension.number_format = "@"
        rule = _validation(field, options, lang)
        rule.promptTitle, rule.prompt = path[:32], _shortened(_help(field, lang) or say(field.label, lang))
        rule.add(f"{letter(place)}4:{letter(place)}{_PREPARED_ROWS + 3}")
        page.data_validations.append(rule)
    page.freeze_panes = "B4"
    page.row_dimensions[2].height = 48
    intro = (
        "{title}: one case in each row. Dark columns are required, unless a base case gives them.",
        "{title}: ein Fall je Zeile. Dunkle Spalten sind Pflicht, soweit kein Basisfall sie angibt.",
    )
    page.append([_text(page, say(fill(intro, title=sheet.title), lang))])
    labels = [_text(page, say(field.label, lang), WriteOnlyCell(page)) for _, field, _ in columns]
    for cell in labels:
        cell.alignment, cell.font = Alignment(wrap_text=True, vertical="bottom"), Font(size=9, color="5F6B76")
    page.append(labels)
    units = [f" [{unit}]" if (unit := unit_of(field, lang)) else "" for _, field, _ in columns]
    page.append([_head(page, path + unit, needed) for (path, _, needed), unit in zip(columns, units, strict=True)])
    heading = [("Column", "Spalte"), ("Meaning", "Bedeutung"), ("Unit", "Einheit"), ("Help", "Hilfe")]
    lines = [(path, say(f.label, lang), unit_of(f, lang) or "–", _help(f, lang) or "–") for path, f, _ in columns]
    more = (
        "For more layers, add columns with the next number.",
        "Für weitere Schichten Spalten mit Folgenummer anfügen.",
    )
    tables = [(say(f.label, lang), say(f.help, lang)) for f in sheet.fields if isinstance(f, Rows) and f.help]
    notes = [*tables, ("", say(more, lang))] if tables else []
    _listing(book, say(("Help", "Hilfe"), lang), notes, [say(text, lang) for text in heading], lines)
    lists = book.create_sheet("Lists")
    lists.sheet_state = "hidden"
    for line in options:
        lists.append([_text(lists, option) for option in line])
    return _saved(book)


def _offered(sheet: Sheet) -> Iterator[tuple[str, Field, bool]]:
    """The path and field of each column, and whether it is required."""
    known = paths(sheet)
    yield from ((path, known[path], False) for path in ("title", "project.position"))
    for field in sheet.fields:
        if isinstance(field, Rows):
            for n in range(1, min(field.max_rows, _ENTRIES) + 1):
                needed = field.required and n == 1
                yield from ((f"{field.name}.{n}.{c.name}", c, needed and c.required) for c in field.columns)
        else:
            yield field.name, field, field.required


def _validation(field: Field, options: list[list[str]], lang: str) -> DataValidation:
    rule = DataValidation(allow_blank=True, showInputMessage=True, showErrorMessage=True)
    if isinstance(field, (Choice, Flag)):
        options.append(list(field.options) if isinstance(field, Choice) else say(("yes no", "ja nein"), lang).split())
        rule.type, rule.formula1 = "list", f"Lists!$A${len(options)}:${letter(len(options[-1]) - 1)}${len(options)}"
    elif isinstance(field, Number):
        rule.type, rule.operator = "whole" if field.integer else "decimal", "between"
        rule.formula1 = repr(next(x for x in (field.min, field.above, -LARGEST) if x is not None))
        rule.formula2 = repr(next(x for x in (field.max, field.below, LARGEST) if x is not None))
        rule.error = _shortened(
            f"{say(('Enter a number.', 'Geben Sie eine Zahl ein.'), lang)} {say(field.range(), lang)}"
        )
    return rule


def _help(field: Field, lang: str) -> str:
    parts: list[Text] = [field.help]
    if field.when:
        answers = (f"{k} = {'/'.join(map(str, v)) if isinstance(v, tuple) else v}" for k, v in field.when.items())
        parts.append(fill(("Only with {x}.", "Nur bei {x}."), x=", ".join(answers)))
    if isinstance(field, Number) and say(field.range()):
        parts.append(fill(("Range: {x}.", "Bereich: {x}."), x=field.range()))
    if isinstance(field, Choice):
        parts.append("; ".join(f"{key}: {say(label, lang)}" for key, label in field.options.items()) + ".")
    if not field.required and field.default not in (None, ""):
        default = show(field.default, lang) if isinstance(field.default, float) else field.default
        shown = (("no", "nein"), ("yes", "ja"))[default] if isinstance(default, bool) else default
        parts.append(fill(("If empty: {x}.", "Wenn leer: {x}."), x=shown))
    return " ".join(say(part, lang) for part in parts if part)


def _shortened(text: str) -> str:
    """Excel refuses a workbook with a longer prompt."""
    return text if len(text) <= 255 else text[:254] + "…"


def _listing(
    book: Any, name: str, top: Sequence[Sequence[str]], heads: list[str], lines: Iterable[Sequence[str]]
) -> None:
    page = book.create_sheet(name)
    for column, width in zip("ABCD", (28, 60, 14, 120), strict=True):
        page.column_dimensions[column].width = width
    for line in (*top, ()) if top else ():
        page.append([_text(page, text) for text in line])
    page.append([_head(page, head) for head in heads])
    for line in lines:
        page.append([_text(page, text) for text in line])


def _text(page: Any, text: str, cell: Any = None) -> Any:
    """Text that stays text. openpyxl would take `=SUM(A1)` for a formula and `#N/A` for an error."""
    text = _ILLEGAL.sub("\ufffd", text)
    if cell is None and not text.startswith(("=", "#", "+", "-", "@")):
        return text
    cell = WriteOnlyCell(page) if cell is None else cell
    cell.value = text
    cell.data_type, cell.quotePrefix = "s", text.startswith(("=", "+", "-", "@"))
    return cell


def _head(page: Any, text: str, dark: bool = True) -> Any:
    cell = _text(page, text, WriteOnlyCell(page))
    cell.font = Font(bold=True, color="FFFFFF" if dark else _BLUE)
    cell.fill = PatternFill("solid", fgColor=_BLUE if dark else _PALE)
    return cell


def _saved(book: Workbook) -> bytes:
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
