"""What a table's header means: which input each column holds, and in which unit."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from geocalc.app.batch.cells import letter
from geocalc.app.profiles import SOIL_PROFILE
from geocalc.core.case import PROJECT, TITLE
from geocalc.core.errors import InputError, Problem, quoted, unknown
from geocalc.core.inputs import Field, Number, Overrides, Rows, Words
from geocalc.core.reading import conversion, is_unit, tidy
from geocalc.core.sheet import Sheet
from geocalc.core.text import Text, fill

_HEAD = re.compile(r"([\w.@-]*)(.*)")
_OR = re.compile(r" or | oder |, ")


class Column(NamedTuple):
    """A column by its place from 0. A `path` that starts with # holds the user's remarks."""

    place: int
    path: str
    unit: str = ""


def paths(sheet: Sheet) -> dict[str, Field]:
    """Every name that a column may have, such as `b`, `layers.1.phi` or `project.position`."""
    found: dict[str, Field] = {TITLE.name: TITLE, SOIL_PROFILE.name: SOIL_PROFILE}
    found |= {f"project.{entry.name}": entry for entry in PROJECT}
    for field in sheet.fields:
        found[field.name] = field
        if isinstance(field, Rows):
            numbers = range(1, field.max_rows + 1)
            found |= {f"{field.name}.{n}.{column.name}": column for n in numbers for column in field.columns}
        elif isinstance(field, Overrides):
            found |= {f"{field.name}.{name}": field.each for name in field.names}
    return found


def unit_of(field: Field | None, lang: str = "en") -> str:
    """The unit of an input, as a header states it."""
    if not isinstance(field, Number):
        return ""
    return f"{field.unit} {'oder' if lang == 'de' else 'or'} {field.unit}/m" if field.per_metre else field.unit


def place_text(column: Column) -> Text:
    """How a message names a column."""
    return fill(("column {c} ({name})", "Spalte {c} ({name})"), c=letter(column.place), name=column.path)


class Header:
    """Reads headers for one sheet."""

    def __init__(self, sheet: Sheet) -> None:
        self.fields = paths(sheet)
        self._folded: dict[str, list[str]] = {}
        for path in self.fields:
            self._folded.setdefault(path.casefold(), []).append(path)
        self._folded.setdefault("titel", ["title"])

    def score(self, cells: Sequence[Any]) -> int:
        """How many different inputs a row names. The header is the row that names most."""
        named = (_split(cell) for cell in cells if isinstance(cell, str))
        return len({name for name, unit in named if self._fits(name) and (not unit or _is_units(unit))})

    def is_units(self, cells: Sequence[Any]) -> bool:
        """Whether a row holds nothing but units, as the second line of a header does."""
        given = [cell for cell in cells if cell is not None]
        if not all(isinstance(cell, str) for cell in given):
            return False
        units = [cell for cell in given if _is_units(_unit(cell)) or re.fullmatch(r"\[[^\d.,].*\]", cell)]
        if len(given) == 1:  # a title such as "N" or "[draft]" is none
            return bool(units) and cells[0] is None
        return len(units) > len(given) / 2 and not any(re.match(r"[-+]?[.,]?\d", cell) for cell in given)

    def read(self, cells: Sequence[Any], unit_rows: Sequence[Sequence[Any]] = ()) -> list[Column]:
        """The columns, or an `InputError` with every head that is unknown, doubled or in a unit that does not fit."""
        columns: dict[str, Column] = {}
        problems: list[Problem] = []
        for place, cell in enumerate(cells):
            if cell is None:
                continue
            units = [_unit(row[place]) for row in unit_rows if place < len(row) and row[place] is not None]
            try:
                column = self._column(place, tidy(str(cell)), units)
                if column.path in columns:
                    twice = ("{name} is in column {c} already. Remove one.", "{name} steht schon in Spalte {c}.")
                    raise InputError.at("", twice, name=column.path, c=letter(columns[column.path].place))
                columns[column.path] = column
            except InputError as error:
                where = ("Header, column {c}: {why}", "Kopfzeile, Spalte {c}: {why}")
                problems.append(Problem("", fill(where, c=letter(place), why=error.problems[0].message)))
                if len(problems) == 20:
                    break
        if problems:
            raise InputError(problems)
        return list(columns.values())

    def _fits(self, name: str) -> list[str]:
        return [name] if name in self.fields else self._folded.get(name.casefold(), [])

    def _column(self, place: int, head: str, units: list[str]) -> Column:
        if head.startswith("#"):
            return Column(place, head)
        name, unit = _split(head)
        fits = self._fits(name)
        if not fits:
            hint = (
                "{unknown} To carry a column of your own along, start its head with #.",
                "{unknown} Eigene Spalten werden mitgeführt, wenn ihr Kopf mit # beginnt.",
            )
            raise InputError.at("", hint, unknown=unknown("", name or head, self._likely(name)).message)
        if len(fits) > 1:
            message = (
                "{name} may mean {fits}. Write it with the input's own capitals.",
                "{name} kann {fits} bedeuten. Beachten Sie die Groß- und Kleinschreibung.",
            )
            raise InputError.at("", message, name=quoted(name), fits=" / ".join(fits))
        field = self.fields[fits[0]]
        stated = {_fitting(field, fits[0], one) for one in (unit, *units) if one and not isinstance(field, Words)}
        if len(stated) > 1:
            message = ("{name} has two units. Keep one.", "{name} hat zwei Einheiten. Behalten Sie eine.")
            raise InputError.at("", message, name=fits[0])
        return Column(place, fits[0], stated.pop() if stated else "")

    def _likely(self, name: str) -> Iterator[str]:
        """The names worth suggesting: not every row of every table, nor every partial factor."""
        key, _, rest = name.partition(".")
        for path, field in self.fields.items():
            first, *more = path.split(".")
            if not more:
                wanted = not isinstance(field, Rows)
            elif len(more) == 2:
                wanted = more[0] in ("1", rest.partition(".")[0])
            else:
                wanted = first == key.lower() or path == "project.position"
            if wanted:
                yield path


def _split(head: str) -> tuple[str, str]:
    """Name and unit of `b [cm]`, `b (cm)`, `b in cm`, `b / cm` or `b, cm`."""
    name, rest = _HEAD.findall(tidy(head))[0]
    return name, _unit(rest)


def _unit(text: str) -> str:
    text = re.sub(r"^[/,:] ?", "", tidy(text))
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1].strip()
    return text.removeprefix("in ")


def _is_units(text: str) -> bool:
    return bool(text) and all(is_unit(one) for one in _OR.split(text))


def _fitting(field: Field, path: str, unit: str) -> str:
    """The unit in which to read a column. It is "" where the header lists the input's own two."""
    own = [field.unit, *([f"{field.unit}/m"] if field.per_metre else [])] if isinstance(field, Number) else [""]
    stated = _OR.split(unit)
    if len(stated) == len(own) == 2 and all(conversion(a, b) == 1 for a, b in zip(stated, own, strict=True)):
        return ""
    if any(conversion(unit, one) for one in own):
        return unit if isinstance(field, Number) else ""
    message = (
        "The unit {unit} does not fit {name}. Enter the column {wanted}.",
        "Die Einheit {unit} passt nicht zu {name}. Geben Sie die Spalte {wanted} ein.",
    )
    wanted = ("in " + unit_of(field), "in " + unit_of(field, "de")) if own[0] else ("without a unit", "ohne Einheit")
    raise InputError.at("", message, unit=quoted(unit), name=path, wanted=wanted)
