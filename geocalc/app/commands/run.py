"""`geocalc run`: case files to a verdict, JSON or a PDF."""

import argparse
import json
from pathlib import Path

from geocalc.app import templates
from geocalc.app.cli import complain
from geocalc.core.case import load_case
from geocalc.core.errors import FormulaError, InputError
from geocalc.core.files import expanded, write_file
from geocalc.core.text import LANGUAGES
from geocalc.views.terminal import summary


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("cases", nargs="+", type=Path, metavar="CASE", help="a case file")
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each case")
    parser.add_argument("--pdf", type=Path, metavar="PATH", help="write the report; for several cases, a folder")
    parser.add_argument("--lang", choices=LANGUAGES, default="en", help="language of the report and the messages")


def execute(args: argparse.Namespace) -> int:
    cases = [path for pattern in args.cases for path in expanded(pattern)]
    status = 0
    for path, pdf in zip(cases, _pdf_paths(cases, args.pdf), strict=True):
        try:
            status = max(status, _run(path, pdf, args.json, args.lang))
        except (InputError, FormulaError) as error:
            complain(error, args.lang, str(path))
            status = 2
    return status


def _pdf_paths(cases: list[Path], target: Path | None) -> list[Path | None]:
    if target is None:
        return [None] * len(cases)
    if len(cases) == 1 and not target.is_dir():
        if target.suffix.lower() in (".toml", ".ipynb"):
            message = ("{path} is no name for a PDF. End it in .pdf.", "{path} ist kein PDF-Name. Nutzen Sie .pdf.")
            raise InputError.at("--pdf", message, path=str(target))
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
    template = templates.find(case.sheet, path.parent)
    record = template.sheet.run(case.inputs, title=case.title, project=case.project, figures=pdf is not None)
    if pdf:
        from geocalc.app.reports import report_of

        write_file(pdf, report_of(record, lang, path.parent, template.notebook))
    print(json.dumps(record.summary(lang), allow_nan=False) if as_json else summary(record, lang), flush=True)
    return 0 if record.passed else 1
