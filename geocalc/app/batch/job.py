"""What is done with each row: run or size it, and make its PDF and its notebook."""

import json
import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from geocalc.app import templates
from geocalc.app.batch.cells import Row
from geocalc.app.batch.rows import Reader, Shared
from geocalc.app.batch.table import Layout
from geocalc.core import sizing
from geocalc.core.errors import InputError, Problem
from geocalc.core.files import safe_stem
from geocalc.core.record import Record
from geocalc.core.sheet import Sheet
from geocalc.core.text import Text, say

PASSED, FAILED, CALCULATED, ERROR, NOT_RUN = "passed", "failed", "calculated", "error", "not run"


@dataclass(frozen=True)
class Signing:
    """How to sign. It reaches a worker through a pipe, never as an argument."""

    key: Path
    password: str = field(repr=False)
    timestamp_url: str | None = None


@dataclass(frozen=True)
class Job:
    """All that a worker needs. `sheet` is the path of a notebook, or a sheet that exists only in this process."""

    sheet: Path | Sheet
    layout: Layout
    shared: Shared
    lang: str = "en"
    size: tuple[str, ...] = ()
    size_range: Mapping[str, Any] = field(default_factory=dict)
    pdf: bool = False
    notebooks: bool = False
    signing: Signing | None = None
    digits: int = 3


@dataclass(slots=True)
class Outcome:
    """What came of a row. A check that fails with no finite ratio has the utilisation `inf`."""

    row: int
    inputs: dict[str, Any]
    status: str = ERROR
    checks: dict[str, float] = field(default_factory=dict)
    values: dict[str, float] = field(default_factory=dict)
    texts: dict[str, str] = field(default_factory=dict)
    legend: dict[str, tuple[str, str]] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)


class Runner:
    """Does a job's rows, one at a time."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.template = None if isinstance(job.sheet, Sheet) else templates.load(job.sheet)
        self.sheet: Sheet = self.template.sheet if self.template else job.sheet  # type: ignore[assignment]
        self.reader = Reader(self.sheet, job.layout, job.shared)
        self.shown = list(dict.fromkeys(["title", *(column.path for column in job.layout.columns), *job.size]))
        self._described: set[str] = set()
        self._key: Any = None

    def check(self) -> None:
        """Refuse what would be wrong in every row."""
        self.reader.check(self.job.size)
        if self.job.size and self.job.size_range.get("high") is not None:
            sizing.grid(list(sizing.split_names(self.sheet, self.job.size).values()), **self.job.size_range)

    def skipped(self, row: Row, status: str = NOT_RUN, error: str = "") -> Outcome:
        """The outcome of a row that gave no result."""
        return Outcome(row[0], self.reader.read(row[1])[0], status, texts={"error": error})

    def run(self, row: Row) -> Outcome:
        """The outcome of a row. Whatever goes wrong in it stays in it."""
        values, problems = self.reader.read(row[1])
        try:
            if not problems:
                return self._run(row[0], values)
            if all(problem.field for problem in problems):  # the cells are in place, so judge the others too
                self.sheet.validate(self.reader.case(values).inputs, decimal="")
        except InputError as error:
            known = {*(problem.field for problem in problems), *(self.job.size if problems else ())}
            problems += [problem for problem in error.problems if problem.field not in known]
        except Exception as error:  # a user's own steps may raise anything
            problems = [Problem("", f"{type(error).__name__}: {error}")]
        lines = [say(self.reader.locate(problem), self.job.lang) for problem in problems]
        return Outcome(row[0], values, texts={"error": "\n".join(lines)})

    def _run(self, number: int, values: dict[str, Any]) -> Outcome:
        job, case = self.job, self.reader.case(values)
        notes: list[Text] = []
        if job.size:
            found = sizing.size(self.sheet, case.inputs, job.size, decimal="", figures=False, **job.size_range)
            if found.value is None:
                given = {path: value for path, value in values.items() if path not in job.size}
                return Outcome(number, given, FAILED, texts={"reason": say(found.message, job.lang)})
            case, notes = case._replace(inputs=sizing.with_value(case.inputs, job.size, found.value)), found.notes
        record = case.run(self.sheet, figures=job.pdf)
        outcome = self._outcome(number, values, record)
        outcome.texts["remarks"] = "\n".join(say(text, job.lang) for text in (*notes, *record.remarks))
        stem = f"{number:0{job.digits}}-{safe_stem(record.title, 'case')}"
        if job.pdf:
            outcome.texts["pdf"] = name = f"{stem}.pdf"
            outcome.files[name] = self._pdf(record)
        if job.notebooks:
            outcome.texts["notebook"] = name = f"{stem}.ipynb"
            outcome.files[name] = self._notebook(record)
        return outcome

    def _outcome(self, number: int, values: dict[str, Any], record: Record) -> Outcome:
        lang, checks = self.job.lang, record.checks
        used = {path: _used(record, path, values) for path in self.shown}
        status = FAILED if not record.passed else PASSED if checks else CALCULATED
        ratios = {key: math.inf if one.utilisation is None else one.utilisation for key, one in checks.items()}
        texts = {
            "reason": "\n".join(f"{key}: {say(one.reason, lang)}" for key, one in checks.items() if one.reason),
            "not_verified": ", ".join(record.unverified),
            "warnings": "\n".join(say(text, lang) for text in record.warnings),
        }
        outcome = Outcome(number, used, status, ratios, record.values, texts)
        labels = {f"checks.{key}": (one.label, "") for key, one in checks.items()}
        labels |= {f"values.{key}": (one.label, one.unit) for key, one in record.results.items()}
        for key, (label, unit) in labels.items():
            if key + unit not in self._described:
                self._described.add(key + unit)
                outcome.legend[key] = (say(label, lang), unit)
        return outcome

    def _pdf(self, record: Record) -> bytes:
        from geocalc.app.reports import report_of

        pdf = report_of(record, self.job.lang, self.job.shared.folder, self.template and self.template.notebook)
        if how := self.job.signing:
            from geocalc.views import signing

            self._key = self._key or signing.load_key(how.key, how.password)
            return signing.sign(pdf, self._key, how.timestamp_url)
        return pdf

    def _notebook(self, record: Record) -> bytes:
        import nbformat
        import papermill

        assert self.template
        project = dict(record.project)
        if "logo" in project:
            project["logo"] = os.fspath((self.job.shared.folder / project["logo"]).resolve())
        common = {"title": record.title, "project": project, "lang": self.job.lang}
        executed = papermill.execute_notebook(
            nbformat.reads(json.dumps(self.template.notebook), as_version=4),
            None,
            parameters=common | json.loads(json.dumps(record.inputs)),
            cwd=self.template.path.parent,
            progress_bar=False,
        )
        return str(nbformat.writes(executed)).encode("utf-8")


def _used(record: Record, path: str, values: Mapping[str, Any]) -> Any:
    """A column's value as calculated with: in the sheet's unit, and from the base where the cell is empty."""
    key, *rest = path.split(".")
    if path == "title":
        return record.title
    if key not in record.inputs:
        return record.project.get(rest[0]) if key == "project" else values.get(path)
    value = record.inputs[key]
    if len(rest) == 2:
        return value[int(rest[0]) - 1][rest[1]] if int(rest[0]) <= len(value or ()) else None
    return (value or {}).get(rest[0]) if rest else value
