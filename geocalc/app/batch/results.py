"""The table of results: its columns, and the cells of each outcome."""

from collections import Counter
from typing import Any

from geocalc.app.batch.columns import unit_of
from geocalc.app.batch.job import CALCULATED, PASSED, Outcome, Runner
from geocalc.core.text import Text, say

_VERDICT: dict[str, Text] = {
    "status": (
        "passed, failed, calculated (no check was made), error, or not run",
        "passed: erfüllt, failed: nicht erfüllt, calculated: ohne Nachweis, error: Fehler, not run: nicht gerechnet",
    ),
    "passed": (
        "Whether the row ran and every check that was made holds",
        "Zeile gerechnet, geführte Nachweise erfüllt",
    ),
    "utilisation": ("The highest utilisation", "Größte Ausnutzung"),
}
TEXTS: dict[str, Text] = {
    "error": ("What is wrong with the row", "Fehler in der Zeile"),
    "reason": ("Why it fails with no finite ratio", "Grund des Versagens ohne endliches Verhältnis"),
    "not_verified": ("Checks that were not made", "Nicht geführte Nachweise"),
    "warnings": ("Warnings", "Warnungen"),
    "remarks": ("Remarks on table values and on sizing", "Hinweise zu Tabellenwerten und zur Bemessung"),
    "pdf": ("Report", "Bericht"),
    "notebook": ("Executed notebook", "Ausgeführtes Notebook"),
}
_ROW: Text = ("Row in the table of inputs", "Zeile in der Eingabetabelle")


class Results:
    """Learns the columns from the outcomes, since a sheet's checks and values depend on its inputs."""

    def __init__(self, runner: Runner) -> None:
        self.runner = runner
        self.checks: dict[str, None] = {}
        self.values: dict[str, None] = {}
        self.counts: Counter[str] = Counter()
        self.reserved = 0
        """Rows that passed with a warning, or with a check left out."""
        absent = {"pdf": not runner.job.pdf, "notebook": not runner.job.notebooks}
        self.texts = [key for key in TEXTS if not absent.get(key)]
        self._legend: dict[str, tuple[str, dict[str, None]]] = {}

    def add(self, outcome: Outcome) -> None:
        """Note the columns of an outcome."""
        self.checks |= dict.fromkeys(outcome.checks)
        self.values |= dict.fromkeys(outcome.values)
        for key, (label, unit) in outcome.legend.items():
            self._legend.setdefault(key, (label, {}))[1][unit] = None

    def count(self, outcome: Outcome) -> None:
        """Count an outcome for the summary."""
        self.counts[outcome.status] += 1
        if outcome.status == PASSED and (outcome.texts["warnings"] or outcome.texts["not_verified"]):
            self.reserved += 1

    def heads(self) -> list[str]:
        """The names of the columns. An input or check whose name is taken gets `inputs.` or `checks.` before it."""
        fixed = {"row", *_VERDICT, *TEXTS}
        inputs = [f"inputs.{path}" if path in fixed else path for path in self.runner.shown]
        checks = [f"checks.{key}" if key in fixed or key in self.runner.reader.fields else key for key in self.checks]
        return ["row", *inputs, *_VERDICT, *checks, *(f"values.{key}" for key in self.values), *self.texts]

    def ratio_columns(self) -> range:
        """The places of `utilisation` and the checks. `status` and `passed` stand just before them."""
        first = len(self.runner.shown) + len(_VERDICT)
        return range(first, first + 1 + len(self.checks))

    def cells(self, outcome: Outcome) -> list[Any]:
        """The row of an outcome. An empty cell is None."""
        return [
            outcome.row,
            *(_plain(outcome.inputs.get(path)) for path in self.runner.shown),
            outcome.status,
            outcome.status in (PASSED, CALCULATED),
            max(outcome.checks.values(), default=None),
            *map(outcome.checks.get, self.checks),
            *map(outcome.values.get, self.values),
            *(outcome.texts.get(key) or None for key in self.texts),
        ]

    def legend(self) -> list[tuple[str, str, str]]:
        """The name, meaning and unit of each column."""
        lang, fields = self.runner.job.lang, self.runner.reader.fields
        inputs = [
            (say(fields[p].label, lang) if p in fields else "", unit_of(fields.get(p), lang)) for p in self.runner.shown
        ]
        keys = [*(f"checks.{key}" for key in self.checks), *(f"values.{key}" for key in self.values)]
        found = [self._legend.get(key, ("", {})) for key in keys]
        described = [
            (say(_ROW, lang), ""),
            *inputs,
            *((say(text, lang), "") for text in _VERDICT.values()),
            *((label, ", ".join(units)) for label, units in found),
            *((say(TEXTS[key], lang), "") for key in self.texts),
        ]
        return [(head, *rest) for head, rest in zip(self.heads(), described, strict=True)]


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return "; ".join(f"{name} = {number}" for name, number in value.items())
    if isinstance(value, str):
        return value or None
    return value if value is None or isinstance(value, (int, float)) else str(value)
