"""A sheet: its inputs and the function that holds its steps."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from geocalc.core.calculation import Calculation
from geocalc.core.case import read_project, read_title
from geocalc.core.errors import CalculationError, FormulaError
from geocalc.core.inputs import Choice, Field, Flag, Group, Number, Overrides, Rows, Words, validate
from geocalc.core.record import Cell, Column, Entry, InputGroup, Record, Table
from geocalc.core.text import Text, fill, join, verbatim

RESERVED = ("title", "project", "lang")
"""Notebook parameters that every sheet has."""

Steps = Callable[[Calculation], None]


class Sheet:
    """A calculation sheet. `slow(inputs)` says where the worksheet should wait for a button instead of running."""

    def __init__(
        self,
        name: str,
        title: Text,
        inputs: Sequence[Group | Field],
        standard: Text = "",
        slow: Callable[[Mapping[str, Any]], bool] | None = None,
    ) -> None:
        self.name, self.title, self.standard, self.slow = name, title, standard, slow
        loose = [item for item in inputs if isinstance(item, Field)]
        self.groups = [Group(("Inputs", "Eingaben"), loose)] if loose else []
        self.groups += [item for item in inputs if isinstance(item, Group)]
        self.fields = [field for group in self.groups for field in group.fields]
        self._numbers = [field for field in self.fields if isinstance(field, Number)]
        self._worded = [field for field in self.fields if isinstance(field, (Words, Rows))]
        self._steps: Steps | None = None
        names = [*RESERVED, *(field.name for field in self.fields)]
        for listed in (names, [field.symbol or field.name for field in self._numbers]):
            if twice := {name for name in listed if listed.count(name) > 1}:
                raise FormulaError(f"The sheet {name!r} uses {sorted(twice)} twice. Give each input its own name")
        for field in self.fields:
            if late := set(field.when or ()) - set(names[: names.index(field.name)]):
                raise FormulaError(f"{field.name!r} depends on {sorted(late)}, which must be listed before it")

    def steps(self, function: Steps) -> Steps:
        """Decorate the function that calculates the sheet."""
        self._steps = function
        return function

    def validate(self, inputs: Mapping[str, Any], decimal: str = "") -> dict[str, Any]:
        """The value of every input, or an `InputError`. `decimal` is the mark of numbers in text, if known."""
        return validate(self.fields, inputs, decimal)

    def run(
        self,
        inputs: Mapping[str, Any],
        *,
        title: Any = "",
        project: Mapping[str, Any] | None = None,
        decimal: str = "",
        figures: bool = True,
        progress: Callable[[float], None] | None = None,
    ) -> Record:
        """Validate the inputs and run the steps. `figures=False` leaves out what only a page needs."""
        if self._steps is None:
            raise FormulaError(f"The sheet {self.name!r} has no steps. Decorate a function with @sheet.steps")
        values = self.validate(inputs, decimal)
        record = Record(self.name, self.title, self.standard, values, read_title(title), read_project(project))
        active = values | {f.name: None if f.required else f.default for f in self.fields if not f.applies(values)}
        active |= {field.name: _verbatim(active[field.name]) for field in self._worded}
        s = Calculation(record, active, figures, progress)
        for number in self._numbers:
            if (value := active[number.name]) is not None:
                s.let(number.symbol or number.name, value, number.given(values).unit, number.label)
        try:
            self._steps(s)
        except ArithmeticError as error:
            stopped = ("A step has no finite result ({error}).", "Ein Schritt hat kein endliches Ergebnis ({error}).")
            reason = error.reason if isinstance(error, CalculationError) else fill(stopped, error=str(error))
            s.fail("calculation", ("Calculation stopped", "Berechnung abgebrochen"), reason)
        self._warn_of_unused(s, values)
        if figures:
            record.input_groups = [listed for group in self.groups if (listed := _list_group(group, values))]
        return record

    def _warn_of_unused(self, s: Calculation, values: Mapping[str, Any]) -> None:
        """No input is ignored in silence. A run that a failure cut short has not reached all of them."""
        complete = all(check.utilisation is not None for check in s.record.checks.values())
        unused = []
        for field in self.fields:
            value = values[field.name]
            if not _is_set(field, value):
                continue
            if isinstance(field, Overrides):
                unused += [f"{field.name}.{key}" for key in value if complete and f"{field.name}.{key}" not in s.used]
            elif not field.applies(values) or (complete and s.used.isdisjoint((field.name, _symbol(field)))):
                unused.append(field.name)
        if unused:
            message = (
                "Given, but without effect in this case: {names}.",
                "Angegeben, aber hier ohne Wirkung: {names}.",
            )
            s.warn(message, names=", ".join(unused))


def _verbatim(value: Any) -> Any:
    """Steps put the name of a layer into their texts, where a dollar sign would start a symbol."""
    if isinstance(value, list):
        return [{name: _verbatim(cell) for name, cell in row.items()} for row in value]
    return verbatim(value) if isinstance(value, str) else value


def _is_set(field: Field, value: Any) -> bool:
    return value is not None and value != field.default and value != []


def _symbol(field: Field) -> str:
    return (field.symbol or field.name) if isinstance(field, Number) else ""


def _cell(field: Field, value: Any) -> Cell:
    if value is None:
        return None
    if isinstance(field, Choice):
        return field.options[value]
    if isinstance(field, Flag):
        return ("yes", "ja") if value else ("no", "nein")
    if isinstance(field, Overrides):
        return join("; ", [fill(("{k} = {v}", "{k} = {v}"), k=key, v=number) for key, number in value.items()])
    cell: Cell = value
    return cell


def column_head(field: Field) -> Column:
    """The head of the column that holds an input of a table."""
    if isinstance(field, Number):
        return Column((f"${_symbol(field)}$",) * 2, field.unit)
    return Column(field.label)


def _list_group(group: Group, values: Mapping[str, Any]) -> InputGroup | None:
    """The inputs that the report lists: all that apply, except optional numbers that are left at zero."""
    listed = InputGroup(group.title, [], {})
    for field in group.fields:
        value = values[field.name]
        if not _is_set(field, value) and not (field.applies(values) and (value or isinstance(field, Flag))):
            continue
        if isinstance(field, Rows):
            columns = [c for c in field.columns if any(row[c.name] not in (None, "") for row in value)]
            rows: list[list[Cell]] = [[n, *(_cell(c, row[c.name]) for c in columns)] for n, row in enumerate(value, 1)]
            listed.tables[field.name] = Table(field.label, [Column(("No.", "Nr.")), *map(column_head, columns)], rows)
        else:
            unit = field.given(values).unit if isinstance(field, Number) else ""
            listed.entries.append(Entry(field.name, field.label, _symbol(field), _cell(field, value), unit))
    return listed if listed.entries or listed.tables else None
