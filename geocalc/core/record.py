"""The record of a run: plain data that the screen, the PDF, JSON and a batch table all show."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from geocalc.core.figure import Figure
from geocalc.core.text import Text, say
from geocalc.core.version import __version__

Cell: TypeAlias = float | int | Text | None
"""A table cell. A float is rounded for display; None is left empty."""


class Term(NamedTuple):
    """Arithmetic or a condition, with the value and the unit of each name in it, in order of appearance."""

    source: str
    values: tuple[float, ...]
    units: tuple[str, ...]


class Column(NamedTuple):
    """The head of a table column. `utilisation` shows its numbers with the digits that decide."""

    title: Text
    unit: str = ""
    utilisation: bool = False


@dataclass(slots=True)
class Heading:
    """A heading of level 1, 2 or 3."""

    text: Text
    level: int = 1


@dataclass(slots=True)
class Note:
    """A paragraph, or a warning at the place where it arose."""

    text: Text
    warning: bool = False


@dataclass(slots=True)
class Step:
    """One line of the calculation. It has no `term` where the value comes from a table or a solver."""

    name: str
    value: float
    unit: str
    label: Text
    ref: Text = ""
    term: Term | None = None
    condition: Term | None = None
    empirical: bool = False


@dataclass(slots=True)
class Table:
    """Rows of results or of a look-up. `marked` rows are set in bold."""

    title: Text
    columns: list[Column]
    rows: list[list[Cell]]
    marked: list[int] = field(default_factory=list)
    ref: Text = ""


@dataclass(slots=True)
class Check:
    """A verification. `term` is its ratio; one that fails with no finite ratio has a `reason` instead."""

    key: str
    label: Text
    utilisation: float | None
    ref: Text = ""
    term: Term | None = None
    reason: Text = ""
    case: Text = ""

    @property
    def passed(self) -> bool:
        """The verdict, on unrounded numbers."""
        return self.utilisation is not None and self.utilisation <= 1


def highest_utilisation(checks: Collection[Check]) -> float | None:
    """None where there is no check, or one fails with no finite ratio."""
    ratios = [check.utilisation for check in checks if check.utilisation is not None]
    return max(ratios) if ratios and len(ratios) == len(checks) else None


@dataclass(slots=True)
class Unverified:
    """A check that was not made, and why."""

    key: str
    label: Text
    reason: Text


@dataclass(slots=True)
class Result:
    """A value that the sheet hands on, in JSON and in the summary."""

    name: str
    value: float
    unit: str
    label: Text


@dataclass(slots=True)
class Entry:
    """An input as the report lists it."""

    name: str
    label: Text
    symbol: str
    value: Cell
    unit: str


@dataclass(slots=True)
class InputGroup:
    """The inputs of one group. Each of `tables` stands under its input's name."""

    title: Text
    entries: list[Entry]
    tables: dict[str, Table]


Item: TypeAlias = Heading | Note | Step | Table | Check | Unverified | Figure


@dataclass(slots=True)
class Record:
    """All that a run found.

    `remarks` name table values that were overridden or not seen in a source. `example_inputs` are required inputs
    that a notebook run left at the template's example value.
    """

    sheet: str
    sheet_title: Text
    standard: Text
    inputs: dict[str, Any]
    title: str = ""
    project: dict[str, str] = field(default_factory=dict)
    input_groups: list[InputGroup] = field(default_factory=list)
    sketches: list[Figure] = field(default_factory=list)
    items: list[Item] = field(default_factory=list)
    checks: dict[str, Check] = field(default_factory=dict)
    unverified: dict[str, Unverified] = field(default_factory=dict)
    results: dict[str, Result] = field(default_factory=dict)
    warnings: list[Text] = field(default_factory=list)
    remarks: list[Text] = field(default_factory=list)
    example_inputs: list[str] = field(default_factory=list)
    version: str = __version__

    @property
    def passed(self) -> bool:
        """Whether every check that was made holds."""
        return all(check.passed for check in self.checks.values())

    @property
    def utilisation(self) -> float | None:
        """The highest utilisation. None where there is no check, or one fails with no finite ratio."""
        return highest_utilisation(self.checks.values())

    @property
    def values(self) -> dict[str, float]:
        """The results by name, from the governing combination."""
        return {key: result.value for key, result in self.results.items()}

    def summary(self, lang: str = "en") -> dict[str, Any]:
        """What `geocalc run --json` prints."""
        checks = {
            key: {"utilisation": check.utilisation, "passed": check.passed}
            | ({"reason": say(check.reason, lang)} if check.reason else {})
            for key, check in self.checks.items()
        }
        return {
            "sheet": self.sheet,
            "title": self.title,
            "passed": self.passed,
            "checks": checks,
            "not_verified": {key: say(item.reason, lang) for key, item in self.unverified.items()},
            "values": self.values,
            "warnings": [say(text, lang) for text in self.warnings],
            "remarks": [say(text, lang) for text in self.remarks],
        }

    def __repr__(self) -> str:
        return f"<Record {self.sheet}: passed={self.passed}, utilisation={self.utilisation}>"
