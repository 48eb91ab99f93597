"""`geocalc batch`: each row of a spreadsheet through a sheet."""

import argparse
import datetime
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from geocalc.app import templates
from geocalc.app.batch import folder, pool
from geocalc.app.batch.cells import Row
from geocalc.app.batch.job import CALCULATED, ERROR, FAILED, NOT_RUN, PASSED, Job, Runner, Signing
from geocalc.app.batch.results import Results
from geocalc.app.batch.rows import Shared, load_base
from geocalc.app.batch.table import DECIMALS, read_table
from geocalc.app.cli import complain
from geocalc.app.commands.size import add_range, range_of
from geocalc.app.project import load_project
from geocalc.core import sizing
from geocalc.core.errors import InputError
from geocalc.core.files import write_file
from geocalc.core.text import LANGUAGES, Text, fill, say
from geocalc.core.version import __version__

_LISTED_ERRORS = 100
_COUNTS: dict[str, Text] = {
    PASSED: ("{n} passed", "{n} erfüllt"),
    FAILED: ("{n} FAILED", "{n} NICHT ERFÜLLT"),
    CALCULATED: ("{n} calculated without a check", "{n} ohne Nachweis berechnet"),
    ERROR: ("{n} with bad input", "{n} fehlerhaft"),
    NOT_RUN: ("{n} not run", "{n} nicht gerechnet"),
}


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("sheet", metavar="SHEET", help="a sheet's name, or a notebook of your own")
    add("table", nargs="?", type=Path, metavar="TABLE", help="a CSV or xlsx file with one case in each row")
    add("--out", type=Path, metavar="DIR", help="where to write; the files of an earlier run are removed")
    add("--empty", type=Path, metavar="FILE.xlsx", help="write an empty workbook for the sheet, and run nothing")
    add("--base", type=Path, metavar="CASE", help="a case file with what all rows share")
    add("--project", type=Path, metavar="FILE", help="a project file, for its title block and soil profiles")
    add("--worksheet", metavar="NAME", help="which worksheet to read, where several hold a table")
    add("--decimal", choices=DECIMALS, help="the table's decimal mark; the other mark then groups thousands")
    add("--pdf", action="store_true", help="write a report for each row")
    add("--key", type=Path, metavar="FILE.p12", help="write the reports and sign them with this key")
    add("--timestamp", metavar="URL", help="an RFC 3161 time stamp service for the signatures")
    add("--notebooks", action="store_true", help="write an executed notebook for each row")
    add("--size", metavar="INPUT", help="find the smallest value of this input in each row; a,b sizes both alike")
    add_range(parser)
    add("--jobs", type=_count, metavar="N", help="how many processes to use; all cores by default")
    add("--lang", choices=LANGUAGES, default="en", help="language of the reports and the messages")


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("enter a whole number from 1")
    return int(text)


def execute(args: argparse.Namespace) -> int:
    _check_options(args)
    template = templates.find(args.sheet)
    if args.empty:
        return _write_empty(template, args.empty, args.lang)
    source, read = args.table, [args.table, template.path]
    try:
        table = read_table(args.table, template.sheet, args.decimal, args.worksheet)
        source = args.base
        shared = load_base(args.base, template.sheet) if args.base else Shared()
        source = args.project
        shared = load_project(args.project).under(shared) if args.project else shared
        source = "geocalc"
        size = tuple(sizing.split_names(template.sheet, args.size)) if args.size else ()
        job = Job(template.path, table.layout, shared, args.lang, size, range_of(args))
        Runner(job).check()
        signing = _signing(args)
    except InputError as error:
        complain(error, args.lang, str(source))
        folder.clear(args.out, read, keep=True)
        return 2
    folder.clear(args.out, read)
    digits = max(len(str(table.rows[-1][0])), 3)
    job = replace(job, pdf=args.pdf or bool(args.key), notebooks=args.notebooks, signing=signing, digits=digits)
    return _run(Runner(job), table.rows, args)


def _check_options(args: argparse.Namespace) -> None:
    if bool(args.table) != bool(args.out) or bool(args.table) == bool(args.empty):
        message = (
            "Give a table and --out DIR, or else --empty FILE.xlsx.",
            "Geben Sie eine Tabelle und --out ORDNER an, oder nur --empty DATEI.xlsx.",
        )
        raise InputError.at("", message)
    ranged = any(value is not None for value in range_of(args).values())
    for option, given, needed in (("--from, --to, --step", ranged, "size"), ("--timestamp", args.timestamp, "key")):
        if given and not getattr(args, needed):
            raise InputError.at(option, ("This needs --{other}.", "Dafür ist --{other} nötig."), other=needed)


def _write_empty(template: templates.Template, path: Path, lang: str) -> int:
    from geocalc.app.batch.workbooks import empty_workbook

    if path.exists() or path.suffix.lower() != ".xlsx":
        message = (
            "{path}: name a new file that ends in .xlsx.",
            "{path}: Nennen Sie eine neue Datei mit Endung .xlsx.",
        )
        raise InputError.at("--empty", message, path=str(path))
    write_file(path, empty_workbook(template.sheet, lang))
    print(path)
    return 0


def _signing(args: argparse.Namespace) -> Signing | None:
    """Ask for the password once, and try it before any row runs."""
    if not args.key:
        return None
    from geocalc.app.commands.sign import ask_password
    from geocalc.views.signing import load_key

    password = ask_password()
    load_key(args.key, password)
    return Signing(args.key, password, args.timestamp)


def _run(runner: Runner, rows: Sequence[Row], args: argparse.Namespace) -> int:
    lang, results = args.lang, Results(runner)
    out = folder.Folder(args.out, results)
    errors, interrupted = 0, False
    try:
        with (
            _terminate_as_interrupt(),
            _progress(len(rows), lang) as advance,
            closing(pool.outcomes(runner, rows, args.jobs)) as parcels,
        ):
            for parcel in parcels:
                out.add(parcel)
                advance(len(parcel))
                for outcome in (one for one in parcel if one.status == ERROR):
                    errors += 1
                    for line in outcome.texts["error"].splitlines() if errors <= _LISTED_ERRORS else ():
                        row = f"{say(('row', 'Zeile'), lang)} {outcome.row}"
                        joint = "," if line.startswith(("column ", "Spalte ")) else ":"
                        print(f"{args.table}: {row}{joint} {line}", file=sys.stderr)
    except KeyboardInterrupt:
        interrupted = True
        print(
            say(("Interrupted. Saving the finished rows.", "Abbruch. Fertige Zeilen werden gesichert."), lang),
            file=sys.stderr,
        )
    out.finish(rows, _about(runner, args))
    print(_summary(results, len(rows), lang))
    print(args.out / folder.CSV, args.out / folder.XLSX, sep="\n")
    return 130 if interrupted else 2 if errors else 1 if results.counts[FAILED] else 0


def _about(runner: Runner, args: argparse.Namespace) -> list[tuple[str, str]]:
    facts: list[tuple[Text, Any]] = [
        (("Sheet", "Blatt"), f"{say(runner.sheet.title, args.lang)} ({args.sheet})"),
        (("Table", "Tabelle"), args.table),
        (("Base case", "Basisfall"), args.base),
        (("Project file", "Projektdatei"), args.project),
        (("Sized input", "Bemessene Eingabe"), args.size),
        (("Written", "Erstellt"), f"{datetime.datetime.now():%Y-%m-%d %H:%M}, geocalc {__version__}"),
    ]
    return [(say(label, args.lang), str(value)) for label, value in facts if value]


def _summary(results: Results, count: int, lang: str) -> str:
    parts = {key: say(fill(text, n=results.counts[key]), lang) for key, text in _COUNTS.items() if results.counts[key]}
    if results.reserved:
        reserved = (" ({n} with warnings or checks not made)", " ({n} mit Warnungen oder nicht geführten Nachweisen)")
        parts[PASSED] += say(fill(reserved, n=results.reserved), lang)
    rows = ("1 row", "1 Zeile") if count == 1 else fill(("{n} rows", "{n} Zeilen"), n=count)
    return f"{say(rows, lang)}: {', '.join(parts.values())}"


@contextmanager
def _terminate_as_interrupt() -> Iterator[None]:
    """Treat a request to terminate like Ctrl+C."""
    main = threading.current_thread() is threading.main_thread()
    before = signal.signal(signal.SIGTERM, signal.default_int_handler) if main else None
    try:
        yield
    finally:
        if before is not None:
            signal.signal(signal.SIGTERM, before)


@contextmanager
def _progress(total: int, lang: str) -> Iterator[Callable[[int], None]]:
    """A bar in a terminal, and a line every few seconds in a log."""
    label = say(("Rows", "Zeilen"), lang)
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

        columns = (label, BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
        with Progress(*columns, console=Console(stderr=True, soft_wrap=True), transient=True) as bar:
            task = bar.add_task("", total=total)
            yield lambda count: bar.advance(task, count)
        return
    done, last = 0, time.monotonic()

    def advance(count: int) -> None:
        nonlocal done, last
        done += count
        if time.monotonic() - last > 5:
            last = time.monotonic()
            print(f"{label}: {done}/{total}", file=sys.stderr, flush=True)

    yield advance
