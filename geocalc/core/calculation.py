"""The object that a sheet's steps write to. It holds the named values and builds the record."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NoReturn, ParamSpec, Protocol, TypeVar

from geocalc.core.errors import CalculationError, FormulaError, InputError
from geocalc.core.figure import Figure
from geocalc.core.formula import Expression, expression, formula
from geocalc.core.record import Cell, Check, Column, Heading, Note, Record, Result, Step, Table, Term, Unverified
from geocalc.core.text import Text, fill, join


class Labelled(Protocol):
    """Anything that can stand as one of several cases, such as a load combination."""

    @property
    def label(self) -> Text: ...


Case = TypeVar("Case", bound=Labelled)
Outcome = TypeVar("Outcome")
Args = ParamSpec("Args")


class Inputs:
    """The validated inputs by name, as `inputs.b` or `inputs["b"]`. It notes which ones were read."""

    def __init__(self, values: Mapping[str, Any], used: set[str]) -> None:
        self._values, self._used = values, used

    def __getitem__(self, name: str) -> Any:
        self._used.add(name)
        return self._values[name]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._values:
            raise AttributeError(f"The sheet has no input {name!r}")
        return self[name]

    def __contains__(self, name: str) -> bool:
        return name in self._values

    def get(self, name: str, default: Any = None) -> Any:
        """An input that not every sheet has."""
        return self[name] if name in self._values else default


class Calculation:
    """A scope of named values, and the record that its steps go to."""

    def __init__(
        self, record: Record, inputs: Mapping[str, Any], figures: bool, progress: Callable[[float], None] | None
    ) -> None:
        self.record = record
        self.used: set[str] = set()
        self.inputs = Inputs(inputs, self.used)
        self._figures, self._progress = figures, progress
        self._values: dict[str, float] = {}
        self._units: dict[str, str] = {}
        self._labels: dict[str, Text] = {}

    def __getitem__(self, name: str) -> float:
        self.used.add(name)
        return self._values[name]

    def __contains__(self, name: str) -> bool:
        return name in self._values

    def get(self, name: str) -> float | None:
        """A named value, or None where there is none, as with an optional input that was left out."""
        return self[name] if name in self._values else None

    def unit(self, name: str) -> str:
        """The unit of a named value."""
        return self._units[name]

    def let(self, name: str, value: float, unit: str = "", label: Text = "") -> float:
        """Name a value for later formulas, with no line of its own. The page must show it elsewhere."""
        value = float(value) + 0.0  # adding zero turns -0.0 into 0.0
        if not math.isfinite(value):
            raise CalculationError(fill(("${name}$ has no finite value.", "${name}$ ist nicht endlich."), name=name))
        self._values[name], self._units[name], self._labels[name] = value, unit, label
        return value

    def given(self, name: str, value: float, unit: str, label: Text, ref: Text = "") -> float:
        """Name and show a value that comes from a table or a solver."""
        value = self.let(name, value, unit, label)
        self.record.items.append(Step(name, value, unit, label, ref))
        return value

    def calc(self, text: str, unit: str, label: Text, ref: Text = "", *, empirical: bool = False) -> float:
        """Evaluate and show `name = formula`. `empirical` marks one whose units do not balance."""
        parsed = formula(text)
        condition = None
        for test, body in parsed.branches:  # noqa: B007
            if test is None:
                break
            holds, condition = self._evaluate(test, text)
            if holds:
                break
        value, term = self._evaluate(body, text)
        value = self.let(parsed.name, value, unit, label)
        self.record.items.append(Step(parsed.name, value, unit, label, ref, term, condition, empirical))
        return value

    def heading(self, text: Text, level: int = 1, /, **values: Any) -> None:
        """A heading of level 1, 2 or 3."""
        self.record.items.append(Heading(fill(text, **values), level))

    def note(self, text: Text, /, **values: Any) -> None:
        """A paragraph. `values` fill its `{placeholders}`."""
        self.record.items.append(Note(fill(text, **values)))

    def warn(self, text: Text, /, **values: Any) -> None:
        """A warning, shown here and beside the verdict."""
        text = fill(text, **values)
        if text not in self.record.warnings:
            self.record.warnings.append(text)
            self.record.items.append(Note(text, warning=True))

    def remark(self, text: Text, /, **values: Any) -> None:
        """A remark on the origin of a table value, listed in the summary."""
        text = fill(text, **values)
        if text not in self.record.remarks:
            self.record.remarks.append(text)

    def refuse(self, field: str, text: Text, /, **values: Any) -> NoReturn:
        """End the run as bad input. The text names the value and the fix."""
        raise InputError.at(field, text, **values)

    def table(
        self,
        title: Text,
        columns: Sequence[Column],
        rows: Iterable[Sequence[Cell]],
        marked: Iterable[int] = (),
        ref: Text = "",
    ) -> None:
        """A table of results."""
        cells = [list(row) for row in rows]
        if any(isinstance(cell, float) and not math.isfinite(cell) for row in cells for cell in row):
            raise CalculationError(
                fill(("{title}: a value is not finite.", "{title}: Wert nicht endlich."), title=title)
            )
        self.record.items.append(Table(title, list(columns), cells, list(marked), ref))

    def figure(self, draw: Callable[Args, Figure], /, *args: Args.args, **kwargs: Args.kwargs) -> None:
        """Show the figure that `draw(*args)` makes, here. Runs that need only numbers skip the call."""
        if self._figures:
            self.record.items.append(draw(*args, **kwargs))

    def sketch(self, draw: Callable[Args, Figure], /, *args: Args.args, **kwargs: Args.kwargs) -> None:
        """Like `figure`, but shown before the calculation, beside the inputs."""
        if self._figures:
            self.record.sketches.append(draw(*args, **kwargs))

    def check(self, key: str, label: Text, action: str, resistance: str, ref: Text = "") -> Check:
        """Verify `action ≤ resistance`. Each is a name or a short formula, and the action is a magnitude."""
        demand, supply = (self._evaluate(expression(side), side)[0] for side in (action, resistance))
        if demand < 0:
            reason = (
                "The action {action} = {demand} is negative, so the ratio proves nothing.",
                "Die Beanspruchung {action} = {demand} ist negativ; das Verhältnis ist ohne Aussage.",
            )
            return self.fail(key, label, reason, ref, action=action, demand=float(demand))
        if supply <= 0 or not math.isfinite(demand / supply):
            reason = ("There is no resistance: it comes to {x}.", "Es ist kein Widerstand vorhanden: Er beträgt {x}.")
            return self.fail(key, label, reason, ref, x=float(supply))
        ratio = f"({action}) / ({resistance})"
        utilisation, term = self._evaluate(expression(ratio), ratio)
        return self._add(Check(key, label, float(utilisation), ref, term))

    def fail(self, key: str, label: Text, reason: Text, ref: Text = "", /, **values: Any) -> Check:
        """A check that fails with no finite ratio."""
        return self._add(Check(key, label, None, ref, reason=fill(reason, **values)))

    def not_verified(self, key: str, label: Text, reason: Text, /, **values: Any) -> None:
        """List a check that is not made, such as one whose inputs were left out."""
        self.record.unverified[key] = item = Unverified(key, label, fill(reason, **values))
        self.record.items.append(item)

    def publish(self, *names: str, **renamed: str) -> None:
        """Hand named values on as the sheet's `values`, each under its own name or as `key="name"`."""
        for key, name in ({name: name for name in names} | renamed).items():
            self.record.results[key] = Result(name, self[name], self._units[name], self._labels[name])

    def progress(self, share: float) -> None:
        """Report how far a long run has come, from 0 to 1."""
        if self._progress:
            self._progress(share)

    def part(self) -> "Calculation":
        """A scope that sees the values so far and writes to the same record, but keeps its new names to itself."""
        part = object.__new__(Calculation)
        part.__dict__.update(self.__dict__)
        part._values, part._units, part._labels = self._values.copy(), self._units.copy(), self._labels.copy()
        return part

    def trial(self) -> "Calculation":
        """A `part` with a record of its own, which nobody sees: for searches that try a block many times."""
        part = self.part()
        part.record = Record(self.record.sheet, "", "", {})
        return part

    def governing(self, cases: Sequence[Case], block: Callable[["Calculation", Case], Outcome]) -> Outcome:
        """Run `block(s, case)` for each case, and keep the worst result of each check.

        The page gets a table of all cases, the steps of those that govern a check, and the warnings of all.
        Published values, and what is returned, come from the case with the highest utilisation.
        """
        if not cases:
            raise FormulaError("`governing` needs at least one case")
        parts = [self.trial() for _ in cases]
        outcomes = [block(part, case) for part, case in zip(parts, cases, strict=True)]
        records = [part.record for part in parts]
        worst: dict[str, int] = {}
        for index, record in enumerate(records):
            for key, check in record.checks.items():
                if key not in worst or _severity(check) > _severity(records[worst[key]].checks[key]):
                    worst[key] = index
        lead = max(worst.items(), key=lambda pair: _severity(records[pair[1]].checks[pair[0]]), default=("", 0))[1]
        shown = sorted({lead, *worst.values()})
        if len(cases) > 1 and worst:
            columns = [Column(records[index].checks[key].label, utilisation=True) for key, index in worst.items()]
            rows = [
                [case.label, *(_ratio(record.checks.get(key)) for key in worst)]
                for case, record in zip(cases, records, strict=True)
            ]
            self.table(
                ("Utilisation of each case", "Ausnutzung je Fall"), [Column(("Case", "Fall")), *columns], rows, shown
            )
        for index in shown:
            if len(cases) > 1:
                self.heading(("Governing: {case}", "Maßgebend: {case}"), 3, case=cases[index].label)
            self._adopt(records[index])
        for key, index in worst.items():
            check = records[index].checks[key]
            case = join("; ", [text for text in (cases[index].label if len(cases) > 1 else "", check.case) if text])
            self._keep(replace(check, case=case if case[0] else ""))
        self.record.results.update(records[lead].results)
        for case_, record in zip(cases, records, strict=True):
            self.record.unverified.update(record.unverified)
            for remark in record.remarks:
                self.remark(remark)
            for warning in record.warnings:
                if not any(_same_words(warning, other) for other in self.record.warnings):
                    self.warn(join(": ", [case_.label, warning]))
        return outcomes[lead]

    def _adopt(self, record: Record) -> None:
        self.record.items += record.items
        self.record.sketches += record.sketches
        self.record.warnings += [text for text in record.warnings if text not in self.record.warnings]
        self.record.results.update(record.results)

    def _add(self, check: Check) -> Check:
        self.record.items.append(check)
        self._keep(check)
        return check

    def _keep(self, check: Check) -> None:
        """Where a key is checked twice, the worse result stands."""
        earlier = self.record.checks.get(check.key)
        if earlier is None or _severity(check) > _severity(earlier):
            self.record.checks[check.key] = check

    def _evaluate(self, parsed: Expression, text: str) -> tuple[float, Term]:
        names = parsed.names
        try:
            values = tuple(map(self._values.__getitem__, names))
        except KeyError as error:
            raise FormulaError(f"{text!r} uses {error.args[0]!r}, which has no value yet") from None
        self.used.update(names)
        try:
            value = parsed.function(*values)
        except (ArithmeticError, ValueError):
            value = math.nan
        if not math.isfinite(value):
            reason = ("{text} has no finite result for {given}.", "{text} hat kein endliches Ergebnis für {given}.")
            given = [fill(("${n}$ = {v}", "${n}$ = {v}"), n=n, v=v) for n, v in zip(names, values, strict=True)]
            raise CalculationError(fill(reason, text=text, given=join("; ", given)))
        return value, Term(parsed.source, values, tuple(map(self._units.__getitem__, names)))


def _severity(check: Check) -> float:
    return math.inf if check.utilisation is None else check.utilisation


def _ratio(check: Check | None) -> Cell:
    if check is None:
        return None
    return ("fails", "versagt") if check.utilisation is None else check.utilisation


_NO_DIGITS = str.maketrans("", "", "0123456789.,−")


def _same_words(warning: Text, other: Text) -> bool:
    """Whether `other` already says what `warning` says, apart from its numbers and its case."""
    first, second = (text if isinstance(text, str) else text[0] for text in (warning, other))
    return second.translate(_NO_DIGITS).endswith(first.translate(_NO_DIGITS))
