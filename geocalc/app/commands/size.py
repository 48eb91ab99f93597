"""`geocalc size`: the smallest value of an input at which all checks of a case hold."""

import argparse
import json
from pathlib import Path
from typing import Any

from geocalc.app import templates
from geocalc.core import sizing
from geocalc.core.case import Case, load_case
from geocalc.core.errors import InputError
from geocalc.core.files import write_file
from geocalc.core.numbers import show, show_utilisation
from geocalc.core.record import Heading, Note
from geocalc.core.text import LANGUAGES, say
from geocalc.views.terminal import summary

_ENDINGS = {"plot": (".png", ".svg"), "pdf": (".pdf",), "save": (".toml",)}
_BAR, _LINES = 20, 12


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("case", type=Path, metavar="CASE", help="a case file")
    add("input", metavar="INPUT", help="what to size, such as b or supports.1.length; a,b sizes both alike")
    add_range(parser)
    add("--json", action="store_true", help="print the value, the samples and the result as JSON")
    add("--plot", type=Path, metavar="FILE", help="write the plot of utilisation against the value, as PNG or SVG")
    add("--pdf", type=Path, metavar="FILE", help="write the report at the value found, with the plot")
    add("--save", type=Path, metavar="FILE", help="write the case file with the value found")
    add("--lang", choices=LANGUAGES, default="en", help="language of the report and the messages")


def add_range(parser: argparse.ArgumentParser) -> None:
    """The options that say which values to try."""
    parser.add_argument("--from", dest="low", metavar="X", help="the lowest value to try; the input's own by default")
    parser.add_argument("--to", dest="high", metavar="X", help="the highest value to try; 20 m for a length by default")
    parser.add_argument("--step", metavar="X", help="the step, such as 0.1 or 10cm; 5 cm for a length by default")


def range_of(args: argparse.Namespace) -> dict[str, Any]:
    """Those options, as `sizing.size` takes them."""
    return {"low": args.low, "high": args.high, "step": args.step}


def execute(args: argparse.Namespace) -> int:
    for option, endings in _ENDINGS.items():
        if (path := getattr(args, option)) and path.suffix.lower() not in endings:
            message = ("{path}: end the name in {x}.", "{path}: Der Name muss auf {x} enden.")
            raise InputError.at(f"--{option}", message, path=str(path), x=" / ".join(endings))
    case, lang = load_case(args.case), args.lang
    template = templates.find(case.sheet, args.case.parent)
    found = sizing.size(
        template.sheet, case.inputs, args.input, title=case.title, project=case.project, decimal="", **range_of(args)
    )
    if args.plot:
        from geocalc.views import figures, typesetting

        svg = figures.svg(found.figure, lang)
        write_file(args.plot, typesetting.to_png(svg) if args.plot.suffix.lower() == ".png" else svg)
    if found.record and args.save:
        inputs = sizing.with_value(case.inputs, found.names, found.value or 0.0)
        write_file(args.save, Case(case.sheet, inputs, case.title, case.project).dumps())
    if found.record and args.pdf:
        from geocalc.app.reports import report_of

        notes = map(Note, (found.message, *found.notes))
        found.record.items += [Heading(("Sizing", "Bemessung")), *notes, found.figure]
        write_file(args.pdf, report_of(found.record, lang, args.case.parent, template.notebook))
    print(json.dumps(_data(found, lang), allow_nan=False) if args.json else _text(found, lang))
    return 0 if found.record else 1


def _data(found: sizing.Sizing, lang: str) -> dict[str, Any]:
    return {
        "inputs": found.names,
        "value": found.value,
        "unit": found.unit,
        "message": say(found.message, lang),
        "notes": [say(note, lang) for note in found.notes],
        "samples": [{"value": s.value, "utilisation": s.utilisation, "passed": s.passed} for s in found.samples],
        "result": found.record.summary(lang) if found.record else None,
    }


def _text(found: sizing.Sizing, lang: str) -> str:
    """The finding, a bar for some of the values tried, and the checks at the value found."""
    lines = [say(text, lang).replace("\u00a0", " ") for text in (found.message, *found.notes)]
    samples = [one for one in found.samples if one.checks]
    at = next((index for index, one in enumerate(samples) if one.passed), len(samples) - 1)
    chosen = {at - 1, at, *range(0, len(samples), len(samples) // _LINES + 1)}
    for one in (one for index, one in enumerate(samples) if index in chosen):
        ratio = "–" if one.utilisation is None else show_utilisation(one.utilisation, lang)
        bar = ("#" * round(min(2 if one.utilisation is None else one.utilisation, 2) * _BAR)).ljust(2 * _BAR)
        mark = "<" if one.value == found.value else ""
        lines.append(
            f"  {show(one.value, lang):>7} {found.unit}  {ratio:>7}  {bar[:_BAR]}|{bar[_BAR:]} {mark}".rstrip()
        )
    return "\n".join([*lines, *([summary(found.record, lang)] if found.record else [])])
