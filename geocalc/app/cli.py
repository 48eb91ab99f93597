"""The command line. Exit status 0: every check holds; 1: a check fails; 2: bad input."""

import argparse
import importlib
import io
import sys
from collections.abc import Sequence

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
        return int(args.execute(args))
    except (InputError, FormulaError) as error:
        complain(error, getattr(args, "lang", None) or "en")
        return 2
    except KeyboardInterrupt:
        return 130


def complain(error: InputError | FormulaError, lang: str = "en", source: str = "geocalc") -> None:
    """Print each problem on a line of its own, after the file or command that it belongs to."""
    for line in (error.describe(lang) if isinstance(error, InputError) else str(error)).splitlines():
        print(f"{source}: {line}", file=sys.stderr)
