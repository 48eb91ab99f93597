"""The command line. Exit status 0: every check holds; 1: a check fails; 2: bad input."""

import argparse
import contextlib
import importlib
import io
import sys
import traceback
from collections.abc import Iterator, Sequence

from geocalc.core.errors import FormulaError, InputError
from geocalc.core.version import __version__

COMMANDS = {
    "run": "run case files",
    "lab": "open the worksheets in JupyterLab",
    "list": "list the sheets, or the inputs of one",
    "new": "make a working copy of a sheet, or a case file",
    "batch": "run each row of a spreadsheet",
    "size": "find the smallest value of an input at which all checks hold",
    "report": "bind cases into one PDF",
    "sign": "sign a PDF",
    "verify": "check a PDF's signatures and recompute its results",
    "key": "make a trial key for signing",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. Only that command's module is imported, which keeps the start quick."""
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows pipe may not know Greek letters
    parser = argparse.ArgumentParser(prog="geocalc", description="Geotechnical calculation sheets.", epilog=__doc__)
    parser.add_argument("--version", action="version", version=f"geocalc {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, purpose in COMMANDS.items():
        command = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        if words[:1] == [name]:
            module = importlib.import_module(f"geocalc.app.commands.{name}")
            module.configure(command)
            command.set_defaults(execute=module.execute)
    args = parser.parse_args(words)
    try:
        with notebook_faults():
            return int(args.execute(args))
    except (InputError, FormulaError) as error:
        complain(error, getattr(args, "lang", None) or "en")
        return 2
    except BrokenPipeError:  # the reader has seen enough
        return 141
    except OSError as error:  # such as a path that the system rejects
        print(f"geocalc: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


@contextlib.contextmanager
def notebook_faults() -> Iterator[None]:
    """Name the cell and line of a fault in a sheet's steps. A traceback would end with the status of a failed check."""
    try:
        yield
    except (InputError, FormulaError):
        raise
    except Exception as error:
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if ".ipynb, cell " in frame.filename]
        if not frames:
            raise
        raise FormulaError(
            f"{frames[-1].filename}, line {frames[-1].lineno}: {type(error).__name__}: {error}"
        ) from error


def complain(error: InputError | FormulaError, lang: str = "en", source: str = "geocalc") -> None:
    """Print each problem on a line of its own, after the file or command that it belongs to."""
    for line in (error.describe(lang) if isinstance(error, InputError) else str(error)).splitlines():
        print(f"{source}: {line}", file=sys.stderr)
