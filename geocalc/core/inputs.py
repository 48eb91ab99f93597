"""Typed inputs: what a sheet asks for, and how each answer is validated."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from enum import Enum
from functools import cached_property
from typing import Any

from geocalc.core.errors import InputError, Problem, quoted, unknown
from geocalc.core.numbers import show, with_unit
from geocalc.core.reading import read_flag, read_number
from geocalc.core.text import LANGUAGES, Text, fill, join, say


class _Required(Enum):
    REQUIRED = "required"


REQUIRED = _Required.REQUIRED
"""The default of an input that has none."""

LARGEST = 1e9
LONGEST_TEXT = 500


def is_blank(value: Any) -> bool:
    """Whether a value stands for "not given"."""
    return value is None or (isinstance(value, str) and not value.strip())


def _agree(answers: Mapping[str, Any], values: Mapping[str, Any]) -> bool:
    return all(values.get(name) in (one if isinstance(one, tuple) else (one,)) for name, one in answers.items())


@dataclass(frozen=True)
class Field:
    """What all inputs share. `when={"shape": "pad"}` makes one apply only with those answers to earlier inputs."""

    name: str
    label: Text
    _: KW_ONLY
    default: Any = REQUIRED
    help: Text = ""
    when: Mapping[str, Any] | None = None

    @property
    def required(self) -> bool:
        """Whether a case must give this input where it applies."""
        return self.default is REQUIRED

    def applies(self, values: Mapping[str, Any]) -> bool:
        """Whether the other inputs call for this one."""
        return not self.when or _agree(self.when, values)

    def given(self, values: Mapping[str, Any]) -> "Field":
        """This input as the other inputs shape it."""
        return self

    def read(self, value: Any, path: str, decimal: str) -> Any:
        """The validated value, or an `InputError` for the field at `path`."""
        raise NotImplementedError


@dataclass(frozen=True)
class Number(Field):
    """A number with its unit and range. Formulas know it by `symbol`, or else by its name.

    `min` and `max` belong to the range; `above` and `below` do not. A default of None means "not given".
    `per_metre={"shape": "strip"}` turns kN into kN/m with those answers to earlier inputs.
    """

    unit: str = ""
    _: KW_ONLY
    symbol: str = ""
    min: float | None = None
    max: float | None = None
    above: float | None = None
    below: float | None = None
    integer: bool = False
    per_metre: Mapping[str, Any] | None = None

    def given(self, values: Mapping[str, Any]) -> "Number":
        if self.per_metre and _agree(self.per_metre, values):
            return self._per_metre
        return self

    @cached_property
    def _per_metre(self) -> "Number":
        return replace(self, unit=f"{self.unit}/m", per_metre=None)

    def read(self, value: Any, path: str, decimal: str) -> float:
        number = read_number(path, value, self.unit, decimal)
        if (
            abs(number) > LARGEST
            or (self.min is not None and number < self.min)
            or (self.max is not None and number > self.max)
            or (self.above is not None and number <= self.above)
            or (self.below is not None and number >= self.below)
        ):
            message = (
                "{value} is out of range. Enter a value that is {range}.",
                "{value} liegt außerhalb des Bereichs. Zulässig: {range}.",
            )
            limits = self.range()
            if number > LARGEST and self.max is None and self.below is None:
                limits = "≤ 10⁹"
            elif number < -LARGEST and self.min is None and self.above is None:
                limits = "≥ −10⁹"
            raise InputError.at(path, message, value=self._shown(number), range=limits)
        if self.integer and not number.is_integer():
            message = ("{value} is not a whole number. Round it.", "{value} ist keine ganze Zahl. Runden Sie.")
            raise InputError.at(path, message, value=number)
        return int(number) if self.integer else number

    def range(self) -> Text:
        """The limits in words, such as "> 0 m, ≤ 100 m"."""
        limits = ((">", self.above), ("≥", self.min), ("<", self.below), ("≤", self.max))
        return join(", ", [fill((sign + " {x}",) * 2, x=self._shown(x)) for sign, x in limits if x is not None])

    def _shown(self, number: float) -> Text:
        english, german = (with_unit(show(number, lang, 10), self.unit) for lang in LANGUAGES)
        return english, german


@dataclass(frozen=True)
class Choice(Field):
    """One of several options. `options` maps what a case file says to what the reader sees."""

    options: Mapping[str, Text]

    def read(self, value: Any, path: str, decimal: str) -> str:
        if isinstance(value, str) and value in self.options:
            return value
        word = str(int(value) if isinstance(value, float) and value.is_integer() else value).strip().casefold()
        for option, label in self.options.items():
            if word in (option.casefold(), *(say(label, lang).casefold() for lang in LANGUAGES)):
                return option
        message = ("{value} is not an option. Choose one of: {all}.", "{value} ist nicht wählbar. Möglich sind: {all}.")
        raise InputError.at(path, message, value=quoted(value), all=", ".join(self.options))


@dataclass(frozen=True)
class Flag(Field):
    """Yes or no."""

    _: KW_ONLY
    default: Any = False

    def read(self, value: Any, path: str, decimal: str) -> bool:
        return read_flag(path, value)


@dataclass(frozen=True)
class Words(Field):
    """A user's own words, such as the name of a layer. They are shown and never interpreted."""

    _: KW_ONLY
    default: Any = ""

    def read(self, value: Any, path: str, decimal: str) -> str:
        words = str(value).strip()
        if isinstance(value, (list, tuple, dict)) or len(words) > LONGEST_TEXT:
            message = (
                "{value} is not a short text. Enter at most {n} characters.",
                "{value} ist kein kurzer Text. Geben Sie höchstens {n} Zeichen ein.",
            )
            raise InputError.at(path, message, value=quoted(value), n=LONGEST_TEXT)
        return words


@dataclass(frozen=True)
class Rows(Field):
    """A table such as the soil layers: a list of rows, each with the same columns."""

    columns: Sequence[Field]
    _: KW_ONLY
    max_rows: int = 100

    def read(self, value: Any, path: str, decimal: str) -> list[dict[str, Any]]:
        if not isinstance(value, (list, tuple)) or not all(isinstance(row, Mapping) for row in value):
            message = (
                "{value} is not a list of rows. In a case file, start each row with [[inputs.{name}]].",
                "{value} ist keine Liste von Zeilen. Beginnen Sie in der Falldatei jede Zeile mit [[inputs.{name}]].",
            )
            raise InputError.at(path, message, value=quoted(value), name=self.name)
        if not int(self.required) <= len(value) <= self.max_rows:
            message = ("There are {n} rows. Give {least} to {most}.", "Es sind {n} Zeilen. Nötig: {least} bis {most}.")
            raise InputError.at(path, message, n=len(value), least=int(self.required), most=self.max_rows)
        problems: list[Problem] = []
        rows = [_collect(self.columns, row, f"{path}.{n}.", decimal, problems) for n, row in enumerate(value, 1)]
        if problems:
            raise InputError(problems)
        return rows


@dataclass(frozen=True)
class Overrides(Field):
    """Numbers by name that replace table values. `each` gives their range and `names` what may be replaced."""

    each: Number
    names: Sequence[str]
    _: KW_ONLY
    default: Any = None

    def read(self, value: Any, path: str, decimal: str) -> dict[str, float] | None:
        if isinstance(value, str):
            pairs = [[part.strip() for part in item.split("=")] for item in value.split(";") if item.strip()]
            if all(len(pair) == 2 for pair in pairs) and len({pair[0] for pair in pairs}) == len(pairs):
                value = {pair[0]: pair[1] for pair in pairs}
        if not isinstance(value, Mapping):
            message = (
                "{value} does not give each name one number. Write, for example: {name} = 1.3",
                "{value} ordnet nicht jedem Namen eine Zahl zu. Schreiben Sie z. B.: {name} = 1,3",
            )
            raise InputError.at(path, message, value=quoted(value), name=self.names[0])
        problems = [unknown(f"{path}.{name}", str(name), self.names) for name in value if name not in self.names]
        if problems:
            raise InputError(problems)
        return {name: self.each.read(number, f"{path}.{name}", decimal) for name, number in value.items()} or None


@dataclass(frozen=True)
class Group:
    """Inputs that stand together in the form and in the report."""

    title: Text
    fields: Sequence[Field]


def validate(fields: Sequence[Field], given: Mapping[str, Any], decimal: str = ".", prefix: str = "") -> dict[str, Any]:
    """Every field's value, or an `InputError` with all that is wrong."""
    problems: list[Problem] = []
    values = _collect(fields, given, prefix, decimal, problems)
    if problems:
        raise InputError(problems)
    return values


def _collect(
    fields: Sequence[Field], given: Mapping[str, Any], prefix: str, decimal: str, problems: list[Problem]
) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for field in fields:
        value = given.get(field.name)
        if is_blank(value):
            values[field.name] = None if field.required else field.default
            if field.required and field.applies(values):
                message = ("This input is required. Enter: {label}.", "Diese Eingabe fehlt. Tragen Sie ein: {label}.")
                problems.append(Problem(prefix + field.name, fill(message, label=field.label)))
            continue
        try:
            values[field.name] = field.given(values).read(value, prefix + field.name, decimal)
        except InputError as error:
            values[field.name] = None
            problems += error.problems
    problems[:0] = [unknown(f"{prefix}{name}", str(name), values) for name in given if name not in values]
    return values
