"""The functions that scripts call."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from geocalc.app import templates
from geocalc.core.case import load_case
from geocalc.core.files import write_file
from geocalc.core.record import Record
from geocalc.core.sheet import Sheet


def run(
    sheet: str | Path | Sheet, /, *, title: str = "", project: Mapping[str, Any] | None = None, **inputs: Any
) -> Record:
    """Run a sheet, given by name or as the path of a notebook: `geocalc.run("bearing", b=2.0, ...)`.

    Bad input raises `InputError`. No input is taken from the template's example.
    """
    found = sheet if isinstance(sheet, Sheet) else templates.find(sheet).sheet
    return found.run(inputs, title=title, project=project)


def run_case(path: str | Path) -> Record:
    """Run a case file."""
    case = load_case(path)
    return templates.find(case.sheet, Path(path).parent).sheet.run(case.inputs, title=case.title, project=case.project)


def save_pdf(record: Record, path: str | Path, lang: str = "en", folder: str | Path = ".") -> None:
    """Write a record's report. A logo is looked for from `folder`."""
    from geocalc.app.reports import report_of

    write_file(Path(path), report_of(record, lang, Path(folder)))
