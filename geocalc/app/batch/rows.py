"""Makes a case of each row, on top of what all rows share."""

import datetime
import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from geocalc.app import profiles, templates
from geocalc.app.batch.cells import Quantity, Uncalculated, letter
from geocalc.app.batch.columns import Column, paths, place_text
from geocalc.app.batch.table import Layout
from geocalc.core.case import PROJECT, load_case
from geocalc.core.errors import InputError, Problem, quoted
from geocalc.core.inputs import Field, Number, Overrides, Rows, Words, is_blank
from geocalc.core.reading import conversion, read_number, split_number
from geocalc.core.record import Note, Record
from geocalc.core.sheet import Sheet
from geocalc.core.text import Text, fill


@dataclass
class Shared:
    """What holds wherever a row says nothing. A logo is looked for from `folder`."""

    inputs: Mapping[str, Any] = field(default_factory=dict)
    title: str = ""
    project: Mapping[str, str] = field(default_factory=dict)
    folder: Path = field(default_factory=Path)
    profiles: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    profile: str = ""
    without: Sequence[str] = ()


class RowCase(NamedTuple):
    """What to run a sheet with. `origin` says which soil profile the ground is from."""

    inputs: dict[str, Any]
    title: str
    project: dict[str, Any]
    origin: Text

    def run(self, sheet: Sheet, figures: bool = True) -> Record:
        """The record, with the origin of the ground before its steps."""
        record = sheet.run(self.inputs, title=self.title, project=self.project, decimal="", figures=figures)
        if self.origin:
            record.items.insert(0, Note(self.origin))
        return record


def load_base(path: Path, sheet: Sheet) -> Shared:
    """A case file as the base of a table. It need not be complete."""
    case = load_case(path)
    if case.sheet != sheet.name and templates.find(case.sheet, path.parent).sheet.name != sheet.name:
        message = (
            "The base case is one of the sheet {other}, not of {name}.",
            "Der Basisfall gehört zum Blatt {other}, nicht zu {name}.",
        )
        raise InputError.at("sheet", message, other=case.sheet, name=sheet.name)
    return Shared(case.inputs, case.title, case.project, path.parent)


class Reader:
    """Reads the rows of one table."""

    def __init__(self, sheet: Sheet, layout: Layout, shared: Shared) -> None:
        self.sheet, self.layout, self.shared = sheet, layout, shared
        self.fields = paths(sheet)
        self._at = {column.place: column for column in layout.columns}
        self._own = {one.name: one for one in sheet.fields}

    def check(self, supplied: Collection[str] = ()) -> None:
        """Refuse at once what would be wrong in every row: a bad shared value, or a required input with no source."""
        given = {path.split(".")[0] for path in (*supplied, *(column.path for column in self.layout.columns))}
        by_row = profiles.SOIL_PROFILE.name in given
        if by_row:
            given |= {key for profile in self.shared.profiles.values() for key in profile}
        try:
            self.sheet.validate(self.shared.inputs if by_row else self.case({}).inputs, decimal="")
        except InputError as error:
            open_ = given | {
                name
                for name, one in self._own.items()
                if one.when or (isinstance(one, Number) and one.per_metre and name in self.shared.inputs)
            }
            if problems := [one for one in error.problems if one.field.split(".")[0] not in open_]:
                raise InputError(problems) from None

    def read(self, cells: Sequence[Any]) -> tuple[dict[str, Any], list[Problem]]:
        """The filled cells by path, with numbers in Python's notation, and what is wrong with them."""
        values, problems = {}, self._shape(cells)
        for place, cell in enumerate(cells):
            if cell is not None and (column := self._at.get(place)):
                try:
                    values[column.path] = self._cell(column, self.fields.get(column.path), cell)
                except InputError as error:
                    values[column.path] = str(cell)
                    problems += error.problems
        return values, problems

    def case(self, values: Mapping[str, Any]) -> RowCase:
        """The case of a row's values."""
        shared = self.shared
        own = {path: value for path, value in values.items() if path.split(".")[0] in self._own}
        name = shared.profile
        if profiles.SOIL_PROFILE.name not in self._own:
            name = values.get(profiles.SOIL_PROFILE.name, name)
        inputs: dict[str, Any] = dict(shared.inputs)
        origin: Text = ""
        if name:
            ground, origin = profiles.apply(self.sheet, shared.profiles, name, [*inputs, *own], shared.without)
            inputs = ground | inputs
        for path in sorted(own, key=lambda path: path.count(".")):
            self._put(inputs, path, own[path])
        for key in {path.split(".")[0] for path in own if path.count(".") == 2}:
            if {} in inputs[key]:
                message = (
                    "No. {n} is empty, but a later one is filled in. Close the gap.",
                    "Nr. {n} ist leer, eine spätere aber ausgefüllt. Schließen Sie die Lücke.",
                )
                raise InputError.at(key, message, n=inputs[key].index({}) + 1)
        block = {one.name: values[path] for one in PROJECT if (path := f"project.{one.name}") in values}
        return RowCase(inputs, values.get("title", shared.title), {**shared.project, **block}, origin)

    def locate(self, problem: Problem) -> Text:
        """A problem with the column in which to mend it."""
        names = (problem.field, problem.field.split(".")[0])
        column = next((one for name in names for one in self.layout.columns if one.path == name), None)
        where = place_text(column) if column else problem.field
        return fill(("{where}: {why}",) * 2, where=where, why=problem.message) if where else problem.message

    def _put(self, inputs: dict[str, Any], path: str, value: Any) -> None:
        key, _, rest = path.partition(".")
        target, before = self._own[key], inputs.get(key)
        if isinstance(target, Overrides):
            before = {} if is_blank(before) else target.read(before, key, "") or {}
            inputs[key] = before | ({rest: value} if rest else value or {})
        elif isinstance(target, Rows) and rest:
            number, name = rest.split(".")
            if before and not (isinstance(before, (list, tuple)) and all(isinstance(row, Mapping) for row in before)):
                target.read(before, key, "")  # raises the error that says what a list of rows is
            rows = inputs[key] = [*(before or ()), *[{}] * (int(number) - len(before or ()))]
            rows[int(number) - 1] = {**rows[int(number) - 1], name: value}
        else:
            inputs[key] = value

    def _cell(self, column: Column, target: Field | None, cell: Any) -> Any:
        if target is None or isinstance(target, Words):
            return _words(cell)
        if isinstance(cell, Uncalculated):
            message = (
                "The formula {text} has no stored result. Open the workbook in a spreadsheet program and save it.",
                "Die Formel {text} hat kein gespeichertes Ergebnis. Öffnen und speichern Sie die Arbeitsmappe.",
            )
            raise InputError.at(column.path, message, text=quoted(cell.formula))
        if isinstance(cell, (datetime.date, datetime.time, datetime.timedelta)):
            message = (
                "The cell holds the date {date}: the spreadsheet may have turned a number into it. Format it as a "
                "number and type it again.",
                "Die Zelle enthält das Datum {date}, wohl aus einer Zahl entstanden. Formatieren Sie sie als Zahl und "
                "geben Sie den Wert neu ein.",
            )
            raise InputError.at(column.path, message, date=_words(cell))
        if isinstance(target, Overrides):
            return target.read(cell, column.path, self.layout.decimal)
        if not isinstance(target, Number):
            return cell
        if isinstance(cell, str):
            decimal = "" if column.place in self.layout.doubtful else self.layout.decimal
            number, unit = split_number(column.path, cell, decimal, self.layout.certain)
        else:
            number, unit = cell if isinstance(cell, Quantity) else (read_number(column.path, cell), "")
        unit = unit or column.unit
        if not unit or (unit == target.unit and not target.per_metre):
            return number
        if not target.per_metre and (factor := conversion(unit, target.unit)):
            return float(f"{number * factor:.15g}")
        # The sheet converts or refuses it, knowing whether loads are per metre. A fourth decimal keeps 1.125 clear.
        return f"{number!r}{'0' if repr(number)[-4:-3] == '.' and 'e' not in repr(number) else ''} {unit}"

    def _shape(self, cells: Sequence[Any]) -> list[Problem]:
        """A value under no head is not dropped. In a text file, a row of the wrong length may have slipped."""
        layout = self.layout
        if layout.delimiter == "," and len(cells) > layout.width:
            whole = [isinstance(cell, str) and bool(re.fullmatch(r"-?[\d.]+", cell)) for cell in cells]
            if any(first and second and cells[n + 1].isdigit() for n, (first, second) in enumerate(pairwise(whole))):
                message = (
                    "The row has {n} cells and the header {width}. A comma in a number or a text divides it in two: "
                    "put the cell in quotes, or save with semicolons.",
                    "Die Zeile hat {n} Zellen, die Kopfzeile {width}. Ein Komma in Zahl oder Text teilt die Zelle: "
                    "Setzen Sie sie in Anführungszeichen oder speichern Sie mit Semikolons.",
                )
                return [Problem("", fill(message, n=len(cells), width=layout.width))]
        if layout.delimiter and len(cells) <= layout.columns[-1].place:
            message = (
                "The row has only {n} of the header's {width} cells, so its values may have slipped. Keep the "
                "separator of each empty cell.",
                "Die Zeile hat nur {n} der {width} Zellen der Kopfzeile; Werte können verrutscht sein. Behalten Sie "
                "das Trennzeichen jeder leeren Zelle.",
            )
            return [Problem("", fill(message, n=len(cells), width=layout.width))]
        stray = (
            "column {c}: {value} stands under no head. Name the column, with # first if it is no input.",
            "Spalte {c}: {value} steht unter keinem Kopf. Benennen Sie die Spalte, mit # vorn, wenn sie keine "
            "Eingabe ist.",
        )
        places = [place for place, cell in enumerate(cells) if cell is not None and place not in self._at]
        return [Problem("", fill(stray, c=letter(place), value=quoted(cells[place]))) for place in places[:1]]


def _words(cell: Any) -> str:
    """A cell as the spreadsheet shows it: 12 and not 12.0, and a date without its midnight."""
    if isinstance(cell, datetime.datetime):
        return str(cell).removesuffix(" 00:00:00")
    return f"{cell:.15g}" if isinstance(cell, float) else " ".join(unicodedata.normalize("NFC", str(cell)).split())
