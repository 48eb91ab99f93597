"""The cases that the tests of every sheet run on: its worked examples, and more from tests/cases."""

from functools import cache
from pathlib import Path

import geocalc
from geocalc.app import templates
from geocalc.core.case import load_case
from geocalc.core.record import Step

ROOT = Path(__file__).resolve().parents[2]
SHEETS = templates.names()


@cache
def cases(sheet):
    extra = sorted((ROOT / "tests" / "cases" / sheet).glob("*.toml"))
    return templates.examples(sheet) | {path.stem: load_case(path) for path in extra}


def all_cases():
    return [(sheet, name) for sheet in SHEETS for name in cases(sheet)]


def run(sheet, name, /, **changes):
    """A case with some inputs changed. None removes one."""
    case = cases(sheet)[name]
    return geocalc.run(sheet, title=case.title, **(case.inputs | changes))


record = cache(run)


def step(result, name):
    """The value of the last line that shows this name."""
    return next(item.value for item in reversed(result.items) if isinstance(item, Step) and item.name == name)
