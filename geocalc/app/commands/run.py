"""`geocalc run`: case files to a verdict, JSON or a PDF."""

import argparse
import contextlib
import json
import os
import sys
from pathlib import Path

from geocalc.app import templates
from geocalc.app.cli import complain, notebook_faults
from geocalc.core.case import load_case
from geocalc.core.errors import FormulaError, InputError
from geocalc.core.files import check_pdf_name, expanded, write_file
from geocalc.core.text import LANGUAGES
from geocalc.views.terminal import summary


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("cases", nargs="+", type=Path, metavar="CASE", help="a case file")
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each case")
    parser.add_argument("--pdf", metavar="PATH", help="write the report; for several cases, a folder")
    parser.add_argument("--lang", choices=LANGUAGES, default="en", help="language of the report and the messages")


def execute(args: argparse.Namespace) -> int:
    cases = [path for pattern in args.cases for path in expanded(pattern)]
    status = 0
    for path, pdf in zip(cases, _pdf_paths(cases, args.pdf), strict=True):
        try:
            with notebook_faults():
                status = max(status, _run(path, pdf, args.json, args.lang))
        except (InputError, FormulaError) as error:
            complain(error, args.lang, str(path))
            status = 2
    return status


def _pdf_paths(cases: list[Path], typed: str | None) -> list[Path | None]:
    if typed is None:
        return [None] * len(cases)
    target = Path(typed)
    if len(cases) == 1 and not target.is_dir() and not typed.endswith(("/", os.sep)):
        check_pdf_name("--pdf", target)
        return [target]
    if target.suffix.lower() == ".pdf" or len({case.stem.lower() for case in cases}) < len(cases):
        message = (
            "{path}: several cases need a folder and different file names. For one PDF, use: geocalc report",
            "{path}: Mehrere Fälle brauchen einen Ordner und verschiedene Dateinamen. Für ein PDF: geocalc report",
        )
        raise InputError.at("--pdf", message, path=str(target))
    return [target / f"{case.stem}.pdf" for case in cases]


def _run(path: Path, pdf: Path | None, as_json: bool, lang: str) -> int:
    case = load_case(path)
    with contextlib.redirect_stdout(sys.stderr):  # what a user's notebook prints must not mix with the JSON
        template = templates.find(case.sheet, path.parent)
        record = template.sheet.run(case.inputs, title=case.title, project=case.project, figures=pdf is not None)
    if pdf:
        from geocalc.app.reports import report_of

        write_file(pdf, report_of(record, lang, path.parent, template.notebook))
    print(json.dumps(record.summary(lang), allow_nan=False) if as_json else summary(record, lang), flush=True)
    return 0 if record.passed else 1
