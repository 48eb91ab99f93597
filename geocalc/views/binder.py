"""Many records as one PDF, with a cover, contents and a summary of all checks."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from geocalc.core.record import Record
from geocalc.core.text import Text, fill, join, say
from geocalc.views import wording
from geocalc.views.pdf import Document, Report

_WORDS: dict[str, Text] = {
    "title": ("Geotechnical calculations", "Geotechnische Berechnungen"),
    "contents": ("Contents", "Inhalt"),
    "summary": ("Summary of all checks", "Übersicht aller Nachweise"),
    "standards": ("Standards", "Normen"),
    "extent": ("Extent", "Umfang"),
    "pages": ("pages", "Seiten"),
    "failed": ("A check fails in case no.", "Nicht erfüllt in Fall Nr."),
}
_OUTCOMES: dict[str, Text] = {
    "passed": ("passed", "erfüllt"),
    "caution": ("passed, with reservations", "erfüllt, mit Vorbehalt"),
    "failed": ("FAILED", "NICHT ERFÜLLT"),
    "none": ("no check", "kein Nachweis"),
}


def render(reports: Sequence[Report], title: str, project: Mapping[str, str], folder: Path, lang: str = "en") -> bytes:
    """The bound PDF. The cover shows `project`, and those entries of the title block on which all cases agree."""
    document, records = Document(lang), [report.record for report in reports]
    sheets: list[dict[str, Any]] = [
        document.sheet(report)
        | {"caption": caption(report.record, lang), "outcome": say(_OUTCOMES[wording.state(report.record)], lang)}
        for report in reports
    ]
    block = document.title_block(project, folder)
    for key in block.keys() - project.keys() - {"position"}:
        if len({sheet["project"][key] for sheet in sheets}) == 1:
            block[key] = sheets[0]["project"][key]
    standards = (name.strip() for record in records for name in say(record.standard, lang).split(", "))
    states = {wording.state(record) for record in records}
    binder = {
        "words": {key: say(text, lang) for key, text in _WORDS.items()},
        "title": title or say(_WORDS["title"], lang),
        "project": block,
        "standards": ", ".join(sorted(set(filter(None, standards)))),
        "extent": say(_count(len(records), ("1 case", "1 Fall"), ("{n} cases", "{n} Fälle")), lang),
        "state": next(state for state in ("failed", "caution", "passed", "none") if state in states),
        "verdict": document.text(verdict(records)),
    }
    return document.compile("binder.typ", {"binder": binder, "sheets": sheets})


def caption(record: Record, lang: str) -> str:
    """How the contents list a case."""
    return " · ".join(filter(None, (record.project.get("position"), record.title or say(record.sheet_title, lang))))


def verdict(records: Sequence[Record]) -> Text:
    """The verdict of all cases, with its reservations."""
    checks = [check for record in records for check in record.checks.values()]
    failed, unverified = sum(not check.passed for check in checks), sum(len(record.unverified) for record in records)
    head: Text
    if not checks:
        head = ("Calculation only, nothing is verified", "Nur Berechnung, kein Nachweis")
    elif failed:
        head = ("FAILED: {n} of {all} checks", "NICHT ERFÜLLT: {n} von {all} Nachweisen")
    elif unverified:
        head = ("The checks that were made passed", "Die geführten Nachweise sind erfüllt")
    else:
        head = ("All checks passed", "Alle Nachweise erfüllt")
    parts = [fill(head, n=failed, all=len(checks))]
    if unverified:
        parts.append(fill(("{n} not verified", "{n} nicht geführt"), n=unverified))
    if warnings := sum(len(wording.warnings(record)) for record in records):
        parts.append(_count(warnings, ("1 warning", "1 Warnung"), ("{n} warnings", "{n} Warnungen")))
    if checks and (bare := sum(not record.checks for record in records)):
        one, many = (
            ("1 case without a check", "1 Fall ohne Nachweis"),
            ("{n} cases without a check", "{n} Fälle ohne Nachweis"),
        )
        parts.append(_count(bare, one, many))
    return join(" · ", parts)


def _count(number: int, one: Text, many: Text) -> Text:
    return one if number == 1 else fill(many, n=number)
