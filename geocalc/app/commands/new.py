"""`geocalc new`: a working copy of a sheet, a blank sheet, or a case file to fill in."""

import argparse
from pathlib import Path

from geocalc.app import templates, workspace
from geocalc.core.case import Case
from geocalc.core.errors import InputError, unknown
from geocalc.core.files import refuse_to_replace, write_file
from geocalc.core.sheet import RESERVED
from geocalc.core.text import LANGUAGES


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "sheet", nargs="?", default="blank", metavar="SHEET", help='a name from "geocalc list", or blank'
    )
    file = "a notebook, or a case file ending in .toml; SHEET.ipynb unless given"
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help=file)
    parser.add_argument("--example", metavar="NAME", help="start from this worked example")
    parser.add_argument("--lang", choices=LANGUAGES, default="en")


def execute(args: argparse.Namespace) -> int:
    blank = args.sheet == "blank"
    template = templates.load(workspace.BLANK) if blank else templates.builtin(args.sheet)
    path = args.file or Path("my-sheet" if blank else args.sheet)
    path = path if path.suffix.lower() in (".ipynb", ".toml") else Path(f"{path}.ipynb")
    refuse_to_replace(path)
    values = template.parameters
    if args.example:
        examples = templates.examples(args.sheet)
        if args.example not in examples:
            raise InputError([unknown("--example", args.example, examples)])
        values = examples[args.example].inputs | {"title": examples[args.example].title}
    if path.suffix.lower() == ".ipynb":
        write_file(path, workspace.working_copy(template, values | {"lang": args.lang}, path.stem if blank else None))
    elif blank:
        message = ("A blank sheet is a notebook. End {path} in .ipynb.", "Ein leeres Blatt ist ein Notebook: {path}.")
        raise InputError.at("FILE", message, path=str(path))
    else:
        inputs = template.sheet.validate({name: value for name, value in values.items() if name not in RESERVED})
        head = f"# The values are an example: replace them. For units and ranges, run: geocalc list {args.sheet}\n"
        write_file(path, head + Case(args.sheet, inputs, values.get("title", "")).dumps())
    print(path)
    return 0
