"""Runs the cases that a report embeds, and compares the results with those that it states."""

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from geocalc.app import templates
from geocalc.core.case import parse_case
from geocalc.core.errors import InputError, quoted
from geocalc.core.record import Record
from geocalc.core.sheet import Sheet
from geocalc.core.text import Text, fill
from geocalc.views import page

TOLERANCE = 5e-4
"""Searches end at slightly different points on different machines. A verdict must agree exactly."""


class Recomputed(NamedTuple):
    """One embedded case. It has no record where it could not be run, and then `differences` says why."""

    file: str
    record: Record | None
    differences: list[Text]


def recompute(files: Mapping[str, bytes], own_sheets: Sequence[Sheet] = ()) -> list[Recomputed]:
    """A case only names its sheet. That is one of ours, or one of `own_sheets`, and never a file that it points to."""
    try:
        manifest = json.loads(files[page.MANIFEST])
        if manifest["format"] != page.MANIFEST_FORMAT:
            message = (
                "The report has format {n}. Update geocalc.",
                "Der Bericht hat Format {n}. Aktualisieren Sie geocalc.",
            )
            raise InputError.at("", message, n=quoted(manifest["format"]))
        cases = [(str(one["file"]), files[one["file"]], _flat(one["results"])) for one in manifest["cases"]]
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError):
        cases = []
    if not cases:
        message = ("The embedded cases are damaged. Ask for the original.", "Die eingebetteten Fälle sind beschädigt.")
        raise InputError.at("", message)
    return [_one(*case, {sheet.name: sheet for sheet in own_sheets}) for case in cases]


def _one(file: str, content: bytes, stated: dict[str, Any], own_sheets: Mapping[str, Sheet]) -> Recomputed:
    try:
        case = parse_case(content)
        if case.sheet not in own_sheets and case.sheet not in templates.names():
            message = (
                "The sheet {name} does not come with geocalc. If you trust its notebook, name it with --notebook.",
                "Das Blatt {name} gehört nicht zu geocalc. Wenn Sie dem Notebook vertrauen: --notebook angeben.",
            )
            return Recomputed(file, None, [fill(message, name=quoted(case.sheet))])
        sheet = own_sheets.get(case.sheet) or templates.builtin(case.sheet).sheet
        record = sheet.run(case.inputs, title=case.title, figures=False)
    except InputError as error:
        return Recomputed(file, None, [(error.describe("en"), error.describe("de"))])
    return Recomputed(file, record, list(_differences(stated, _flat(record.summary()))))


def _flat(summary: Mapping[str, Any]) -> dict[str, Any]:
    flat = {"passed": summary["passed"]} | {f"values.{key}": value for key, value in summary["values"].items()}
    for key, check in summary["checks"].items():
        flat |= {f"checks.{key}": check["utilisation"], f"checks.{key}.passed": check["passed"]}
    return flat


def _differences(stated: Mapping[str, Any], found: Mapping[str, Any]) -> Iterator[Text]:
    """A later release may add values and checks. An added check that fails shows in `passed`."""
    for key, value in stated.items():
        now = found.get(key, "–")
        numbers = isinstance(value, float) and isinstance(now, float)
        if not (math.isclose(value, now, rel_tol=TOLERANCE, abs_tol=1e-6) if numbers else value == now):
            message = (
                "{key}: the report states {old}, recomputed {new}",
                "{key}: im Bericht {old}, nachgerechnet {new}",
            )
            yield fill(message, key=key, old=value, new=now)
