"""The smallest value of an input at which all checks of a sheet hold.

Utilisation need not fall as a dimension grows: a wider footing may reach a soft layer. So the search does not bisect.
It tries every step from the lower end, and the first that holds is the smallest.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import groupby
from typing import Any, NamedTuple

from geocalc.core.errors import InputError, unknown
from geocalc.core.figure import Figure, Panel
from geocalc.core.inputs import LARGEST, Number, Rows, is_blank
from geocalc.core.numbers import show, show_utilisation, with_unit
from geocalc.core.reading import read_number
from geocalc.core.record import Check, Record, highest_utilisation
from geocalc.core.sheet import Sheet
from geocalc.core.text import LANGUAGES, Text, fill, join

MOST_STEPS = 10_000
_STEPS = {"m": 0.05, "°": 0.5}
_USUAL_END = {"m": 20.0, "°": 90.0}
_SURVEY = 20
_TOP = 3.0


class Sample(NamedTuple):
    """The checks at one value. Where the sheet refuses the value there are none, and `refusal` says why."""

    value: float
    checks: Mapping[str, Check]
    refusal: InputError | None = None

    @property
    def passed(self) -> bool:
        """Whether checks were made and all of them hold."""
        return bool(self.checks) and all(check.passed for check in self.checks.values())

    @property
    def utilisation(self) -> float | None:
        """The highest utilisation, or None where there is no finite one."""
        return highest_utilisation(self.checks.values())


@dataclass
class Sizing:
    """What a search found. `value` and `record` are None where nothing in the range works."""

    names: tuple[str, ...]
    unit: str
    low: float
    high: float
    step: float
    samples: list[Sample] = field(default_factory=list)
    value: float | None = None
    record: Record | None = None

    @property
    def message(self) -> Text:
        """The value found, or the reason why there is none."""
        if self.value is not None:
            found = (
                "{name} = {x} is the smallest value from {low}, in steps of {step}, at which all checks hold.",
                "{name} = {x} ist ab {low} in Schritten von {step} der kleinste Wert, der alle Nachweise erfüllt.",
            )
            return self._fill(found, x=self._shown(self.value))
        none = (
            "No value of {name} from {low} to {high}, in steps of {step}, satisfies all checks.",
            "Kein Wert für {name} von {low} bis {high} in Schritten von {step} erfüllt alle Nachweise.",
        )
        return join(" ", [self._fill(none), self._nearest()])

    @property
    def notes(self) -> list[Text]:
        """What the reader should know beside the value."""
        if self.value is None:
            return []
        notes = []
        if self.value == self.low:
            notes.append(self._fill(("The range starts at {low}.", "Der Bereich beginnt bei {low}.")))
        elif before := next(one for one in reversed(self.samples) if one.value < self.value).refusal:
            refused = ("One step less is refused: {why}", "Ein Schritt weniger ist unzulässig: {why}")
            notes.append(fill(refused, why=before.problems[0].message))
        if worse := next((one for one in self.samples if one.value > self.value and _fails(one)), None):
            again = (
                "A larger value is not always safe: a check fails at {name} = {x}.",
                "Ein größerer Wert ist nicht immer sicher: Bei {name} = {x} ist ein Nachweis nicht erfüllt.",
            )
            notes.append(self._fill(again, x=self._shown(worse.value)))
        return notes

    @property
    def figure(self) -> Figure:
        """Each check's utilisation against the value, cut off at 3."""
        name = " = ".join(self.names)
        panel = Panel(x_label=f"{name} in {self.unit}" if self.unit else name, y_label=("Utilisation", "Ausnutzung"))
        ends = (self.samples[0].value, self.samples[-1].value)
        panel.line([(x, 0) for x in ends], "thin")
        panel.line([(x, 1) for x in ends], "dashed", ("Limit", "Grenze"))
        labels = {key: check.label for one in self.samples for key, check in one.checks.items()}
        for index, (key, label) in enumerate(labels.items()):
            ratios = [(one.value, one.checks[key].utilisation if key in one.checks else None) for one in self.samples]
            for _, run in groupby(ratios, key=lambda point: point[1] is not None and point[1] <= _TOP):
                points = [(x, y) for x, y in run if y is not None and y <= _TOP]
                if points:
                    (panel.line if len(points) > 1 else panel.dots)(points, f"series{index % 6 + 1}", label)
        beyond = [one for one in self.samples if one.checks and (one.utilisation is None or one.utilisation > _TOP)]
        if beyond:
            legend = ("Above 3, or no finite ratio", "Über 3 oder ohne endliches Verhältnis")
            panel.dots([(one.value, _TOP) for one in beyond], "failure", legend)
        if refused := [(one.value, 0) for one in self.samples if one.refusal]:
            panel.dots(refused, "thin", ("Value refused", "Wert unzulässig"))
        if self.value is not None and self.record is not None:
            at = (self.value, self.record.utilisation or 0.0)
            panel.line([(self.value, 0), at], "thin")
            panel.dots([at])
            panel.label((self.value, 1), self._fill(("{name} = {x}",) * 2, x=self._shown(self.value)), "ne")
        return Figure(self._fill(("Utilisation against {name}", "Ausnutzung über {name}")), [panel])

    def _nearest(self) -> Text:
        if finite := [(one.utilisation, one.value) for one in self.samples if one.utilisation is not None]:
            ratio, value = min(finite)
            lowest = ("The lowest utilisation is {u}, at {x}.", "Die kleinste Ausnutzung ist {u} bei {x}.")
            return fill(lowest, u=tuple(show_utilisation(ratio, lang) for lang in LANGUAGES), x=self._shown(value))
        for one in reversed(self.samples):
            for check in one.checks.values():
                if check.utilisation is None:
                    return fill(("At {x}: {why}", "Bei {x}: {why}"), x=self._shown(one.value), why=check.reason)
        return ("The sheet makes no check with these inputs.", "Das Blatt führt mit diesen Eingaben keinen Nachweis.")

    def _fill(self, text: Text, **values: Any) -> Text:
        ends = {key: self._shown(getattr(self, key)) for key in ("low", "high", "step")}
        return fill(text, name=" = ".join(self.names), **ends, **values)

    def _shown(self, value: float) -> Text:
        english, german = (with_unit(show(float(value), lang, 10), self.unit) for lang in LANGUAGES)
        return english, german


def sizable(sheet: Sheet, values: Mapping[str, Any]) -> dict[str, Number]:
    """The numbers that can be sized with these validated inputs, by path, such as `b` or `supports.1.length`."""
    found: dict[str, Number] = {}
    for one in sheet.fields:
        if isinstance(one, Number) and one.applies(values):
            found[one.name] = one.given(values)
        elif isinstance(one, Rows) and one.applies(values):
            for number, row in enumerate(values.get(one.name) or (), 1):
                columns = [column for column in one.columns if isinstance(column, Number) and column.applies(row)]
                found |= {f"{one.name}.{number}.{column.name}": column for column in columns}
    return found


def split_names(sheet: Sheet, name: str | Sequence[str]) -> dict[str, Number]:
    """The inputs that `"b"`, `"a,b"` or a list names. They must be numbers with the same unit."""
    names = [one.strip() for one in (name.split(",") if isinstance(name, str) else name)] or [""]
    rows = {one.name: one for one in sheet.fields if isinstance(one, Rows)}
    known = {one.name: one for one in sheet.fields if isinstance(one, Number)}
    for key, table in rows.items():
        numbers = range(1, table.max_rows + 1 if any(one.startswith(f"{key}.") for one in names) else 2)
        known |= {f"{key}.{n}.{c.name}": c for n in numbers for c in table.columns if isinstance(c, Number)}
    if problems := [unknown("size", one, known) for one in names if one not in known]:
        raise InputError(problems)
    if len({known[one].unit for one in names}) > 1:
        message = (
            "{names} differ in unit. Size one of them.",
            "{names} haben verschiedene Einheiten. Wählen Sie eine.",
        )
        raise InputError.at("size", message, names=", ".join(names))
    return {one: known[one] for one in names}


def with_value(inputs: Mapping[str, Any], names: Sequence[str], value: float) -> dict[str, Any]:
    """A copy of the inputs with a value at each path. A path into a row that does not exist is left out."""
    changed = dict(inputs)
    for name in names:
        key, *rest = name.split(".")
        if not rest:
            changed[key] = value
        elif isinstance(rows := changed.get(key), (list, tuple)):
            changed[key] = [
                {**row, rest[1]: value} if str(number) == rest[0] and isinstance(row, Mapping) else row
                for number, row in enumerate(rows, 1)
            ]
    return changed


def grid(numbers: Sequence[Number], low: Any, high: Any, step: Any, now: float = 0.0) -> tuple[list[float], float]:
    """The multiples of the step that lie in the range and that each input allows, and the step."""
    unit, whole = numbers[0].unit, any(one.integer for one in numbers)
    low, high, step = (
        None if is_blank(value) else read_number(key, value, unit)
        for key, value in (("from", low), ("to", high), ("step", step))
    )
    floor = max([-LARGEST, *(x for one in numbers for x in (one.min, one.above) if x is not None)])
    ceiling = min([LARGEST, *(x for one in numbers for x in (one.max, one.below) if x is not None)])
    low = max(0.0 if low is None else low, floor)
    if high is None:
        high = max(_USUAL_END.get(unit, 100.0 if whole else 0.0), 3 * now, 3 * low) or ceiling
        if high == LARGEST:
            message = (
                "The input has no upper limit. State one.",
                "Die Eingabe hat keine Obergrenze. Geben Sie eine an.",
            )
            raise InputError.at("to", message)
    high = min(high, ceiling)
    if step is None:
        step = 1.0 if whole else _STEPS.get(unit) or 10.0 ** math.floor(math.log10(max(high - low, 1e-9) / 50))
    if step <= 0 or (whole and not step.is_integer()):
        message = (
            "{x} is no step. Enter a value above 0, and a whole one for a count.",
            "{x} ist keine Schrittweite. Geben Sie einen Wert über 0 ein, bei einer Anzahl einen ganzen.",
        )
        raise InputError.at("step", message, x=step)
    exact = Decimal(repr(step))
    first, last = math.ceil(Decimal(repr(low)) / exact), math.floor(Decimal(repr(high)) / exact)
    if last - first >= MOST_STEPS:
        message = (
            "The range has more than {most} steps of {x}. Narrow it, or take a larger step.",
            "Der Bereich hat mehr als {most} Schritte von {x}. Engen Sie ihn ein oder vergrößern Sie den Schritt.",
        )
        raise InputError.at("step", message, most=MOST_STEPS, x=step)
    excluded = {x for one in numbers for x in (one.above, one.below)}
    values = [value for n in range(first, last + 1) if (value := float(n * exact)) not in excluded]
    if not values:
        message = (
            "No multiple of {x} that the input allows lies between {low} and {high}. Widen the range.",
            "Zwischen {low} und {high} liegt kein zulässiges Vielfaches von {x}. Erweitern Sie den Bereich.",
        )
        raise InputError.at("to", message, x=step, low=float(low), high=float(high))
    return values, step


def size(
    sheet: Sheet,
    inputs: Mapping[str, Any],
    name: str | Sequence[str],
    *,
    low: Any = None,
    high: Any = None,
    step: Any = None,
    title: Any = "",
    project: Mapping[str, Any] | None = None,
    decimal: str = "",
    figures: bool = True,
    progress: Callable[[float], None] | None = None,
) -> Sizing:
    """Find the smallest multiple of `step` from `low` to `high` at which all checks hold.

    Several names all get the same value, as the sides of a square footing do. The input itself may be left out.
    `figures=False` stops at the value found; otherwise some larger ones are tried as well, for the plot.
    """
    numbers = split_names(sheet, name)
    names = tuple(numbers)
    values, step = grid(list(numbers.values()), low, high, step, _present(inputs, names[0], numbers[names[0]], decimal))
    valid = sheet.validate(with_value(inputs, names, values[0]), decimal)
    possible = sizable(sheet, valid)
    if absent := [one for one in names if one not in possible]:
        message = ("This case has no {name}. Size another input.", "{name} fehlt in diesem Fall. Wählen Sie anders.")
        raise InputError.at("size", message, name=absent[0])
    result = Sizing(names, possible[names[0]].unit, values[0], values[-1], step)

    def sample(value: float) -> Sample:
        try:
            return Sample(value, sheet.run(with_value(valid, names, value), figures=False).checks)
        except InputError as error:
            return Sample(value, {}, error.with_traceback(None))

    report = progress or (lambda share: None)
    for index, value in enumerate(values):
        report(index / len(values))
        result.samples.append(sample(value))
        if result.samples[-1].passed:
            result.value = value
            result.record = sheet.run(with_value(valid, names, value), title=title, project=project, figures=figures)
            larger = _survey(values, index, stated=not is_blank(high)) if figures else []
            for done, beyond in enumerate(larger):
                report((index + (len(values) - index) * done / len(larger)) / len(values))
                result.samples.append(sample(beyond))
            break
    report(1.0)
    if all(one.refusal for one in result.samples):
        raise result.samples[-1].refusal or AssertionError
    return result


def _survey(values: list[float], found: int, stated: bool) -> list[float]:
    """Values above the one found: up to the end of a stated range, or else about as far again."""
    larger = values[found + 1 :] if stated else values[found + 1 : found + 1 + max(found, _SURVEY)]
    return larger[:: -math.ceil(len(larger) / _SURVEY)][::-1] if larger else []


def _present(inputs: Mapping[str, Any], name: str, number: Number, decimal: str) -> float:
    """The value that the case has now, which sets the usual end of the range. It is 0 where there is none."""
    key, *rest = name.split(".")
    try:
        value = inputs[key][int(rest[0]) - 1][rest[1]] if rest else inputs[key]
        return read_number(name, value, number.unit, decimal)
    except (LookupError, TypeError, InputError):
        return 0.0


def _fails(sample: Sample) -> bool:
    return bool(sample.checks) and not sample.passed
