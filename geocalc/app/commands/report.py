"""`geocalc report`: cases of any sheets, bound into one PDF."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path

from geocalc.app import project as projects
from geocalc.app.cli import complain
from geocalc.app.project import MOST_CASES, Pending, Project
from geocalc.app.reports import assemble
from geocalc.core.errors import FormulaError, InputError
from geocalc.core.files import expanded, write_file
from geocalc.core.text import LANGUAGES, Text, fill, say
from geocalc.views import binder, wording


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", type=Path, metavar="FILE", help="a project file, case files, or both")
    add("--out", "--pdf", type=Path, metavar="PDF", help="where to write; beside the project file by default")
    add("--title", help="the title on the cover")
    add("--lang", choices=LANGUAGES, default="en", help="language of the report and the messages")


class _Complaints:
    """Prints each error and carries on, so that one run shows all that needs mending."""

    def __init__(self, lang: str) -> None:
        self.lang, self.count = lang, 0

    @contextmanager
    def of(self, source: Text) -> Iterator[None]:
        try:
            yield
        except (InputError, FormulaError) as error:
            complain(error, self.lang, say(source, self.lang))
            self.count += 1


def execute(args: argparse.Namespace) -> int:
    lang, errors = args.lang, _Complaints(args.lang)
    found: dict[Path, Project] = {}
    files = [path for pattern in args.files for path in expanded(pattern)]
    for path in files:
        with errors.of(str(path)):
            if projects.is_project(path):
                found[path] = projects.load_project(path)
    if errors.count:
        return 2
    out = _target(args.out, list(found))
    project = next(iter(found.values()), Project())
    reports = []
    for case in _cases(files, found, project, errors):
        with errors.of(case.source):
            reports.append(assemble(case.run(), lang, case.reader.shared.folder, case.template.notebook))
    if errors.count:
        raise InputError.at("", ("{path} was not written.", "{path} wurde nicht geschrieben."), path=str(out))
    write_file(out, binder.render(reports, args.title or project.title, project.block, project.folder, lang))
    records = [report.record for report in reports]
    for number, record in enumerate(records, 1):
        print(f"{number:>3}  {binder.caption(record, lang)}: {say(wording.verdict(record), lang)}")
    print(f"{out}: {say(binder.verdict(records), lang)}")
    return 0 if all(record.passed for record in records) else 1


def _target(out: Path | None, project_files: list[Path]) -> Path:
    if len(project_files) > 1:
        message = ("{all} are all project files. Give one.", "{all} sind Projektdateien. Geben Sie nur eine an.")
        raise InputError.at("", message, all=", ".join(map(str, project_files)))
    if out is None and project_files:
        return project_files[0].with_suffix(".pdf")
    if out is None or out.suffix.lower() != ".pdf":
        raise InputError.at("--out", ("Name a file that ends in .pdf.", "Nennen Sie eine Datei mit der Endung .pdf."))
    return out


def _cases(files: list[Path], found: dict[Path, Project], project: Project, errors: _Complaints) -> list[Pending]:
    """The cases in the order of the files. A case file that the project lists is taken only there."""
    listed = {(project.folder / str(entry["file"])).resolve() for entry in project.cases if "file" in entry}
    cases: list[Pending] = []
    for path in files:
        entries: list[tuple[Text, dict]] = []
        if path in found:
            source = ("{path}: case {n}", "{path}: Fall {n}")
            entries = [(fill(source, path=str(path), n=n), entry) for n, entry in enumerate(project.cases, 1)]
        elif path.resolve() not in listed:
            entries = [(str(path), {"file": str(path.absolute())})]
        for name, entry in entries:
            with errors.of(name):
                cases += islice(projects.pending(project, entry, name), MOST_CASES + 1)
            if len(cases) > MOST_CASES:
                message = (
                    "A report holds at most {n} cases. Split it into volumes.",
                    "Ein Bericht fasst höchstens {n} Fälle. Teilen Sie ihn in Bände.",
                )
                raise InputError.at("", message, n=MOST_CASES)
    if not cases and not errors.count:
        message = (
            "There is no case. Add one under [[cases]].",
            "Es gibt keinen Fall. Ergänzen Sie einen unter [[cases]].",
        )
        raise InputError.at("", message)
    return cases
