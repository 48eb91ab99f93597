"""What can go wrong: bad input, or a calculation that has no finite result."""

import datetime
import difflib
from collections.abc import Iterable
from typing import Any, NamedTuple

from geocalc.core.text import Text, fill, say, verbatim


class Problem(NamedTuple):
    """What is wrong with one field, such as `layers.2.phi`, and how to mend it."""

    field: str
    message: Text


class InputError(ValueError):
    """Input that cannot be calculated. It lists every problem that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    @classmethod
    def at(cls, field: str, message: Text, /, **values: Any) -> "InputError":
        """One problem. `values` fill the placeholders of the message."""
        return cls([Problem(field, fill(message, **values))])

    def describe(self, lang: str = "en") -> str:
        """One line for each problem."""
        return "\n".join(f"{field}: {say(text, lang)}" if field else say(text, lang) for field, text in self.problems)

    def __str__(self) -> str:
        return self.describe()

    def _render_traceback_(self) -> list[str]:
        """In a notebook, show the problems without a Python traceback."""
        return [f"InputError: {self}"]


class CalculationError(ArithmeticError):
    """A step with no finite result. The run ends there, with a failed check."""

    def __init__(self, reason: Text) -> None:
        self.reason = reason
        super().__init__(reason)

    def __str__(self) -> str:
        return say(self.reason)


class FormulaError(Exception):
    """A formula that its author must mend."""


def quoted(value: Any) -> str:
    """A user's value, short enough for a message."""
    shown = str(value) if isinstance(value, (datetime.date, datetime.time)) else repr(value)
    return verbatim(shown if len(shown) <= 60 else shown[:57] + "...")


def unknown(field: str, name: str, known: Iterable[str]) -> Problem:
    """The problem of a name that nothing answers to, with the nearest one that would."""
    names = list(known)
    close = [other for other in names if other.lower() == name.lower()]
    close = close or difflib.get_close_matches(name[:100], names, n=1, cutoff=0.5)
    if close:
        message = ("{name} is unknown. Did you mean {hint}?", "{name} ist unbekannt. Meinten Sie {hint}?")
    else:
        message = ("{name} is unknown. Use one of: {hint}.", "{name} ist unbekannt. Möglich sind: {hint}.")
    return Problem(field, fill(message, name=quoted(name), hint=quoted(close[0]) if close else ", ".join(names) or "–"))
