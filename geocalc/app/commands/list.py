"""`geocalc list`: the sheets, or the inputs and examples of one."""

import argparse

from geocalc.app import templates
from geocalc.core.inputs import Choice, Field, Number, Rows
from geocalc.core.text import LANGUAGES, say


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sheet", nargs="?", metavar="SHEET", help="a sheet's name, or a notebook")
    parser.add_argument("--lang", choices=LANGUAGES, default="en")


def execute(args: argparse.Namespace) -> int:
    lang = args.lang
    if args.sheet is None:
        for name in templates.names():
            print(f"{name:<22}{say(templates.builtin(name).sheet.title, lang)}")
        return 0
    sheet = templates.find(args.sheet).sheet
    print(f"{say(sheet.title, lang)}  {say(sheet.standard, lang)}")
    for group in sheet.groups:
        print(f"\n{say(group.title, lang)}")
        for field in group.fields:
            _describe(field, field.name, lang)
            for column in field.columns if isinstance(field, Rows) else ():
                _describe(column, f"  {field.name}.N.{column.name}", lang)
    if examples := templates.examples(sheet.name):
        print(f"\n{say(('Examples', 'Beispiele'), lang)}")
        for name, case in examples.items():
            print(f"  {name}: {case.title}")
    return 0


def _describe(field: Field, name: str, lang: str) -> None:
    facts = [say(field.label, lang)]
    if isinstance(field, Number):
        facts = [facts[0] + (f" [{field.unit}]" if field.unit else ""), say(field.range(), lang).replace("\u00a0", " ")]
    if isinstance(field, Choice):
        facts.append(" | ".join(field.options))
    if field.required:
        facts.append(say(("required", "erforderlich"), lang))
    elif field.default not in (None, "", (), []):
        facts.append(f"{say(('default', 'Vorgabe'), lang)} {field.default}")
    facts += [f"{say(('with', 'bei'), lang)} {key} = {value}" for key, value in (field.when or {}).items()]
    print(f"  {name:<26} {'; '.join(filter(None, facts))}")
    if field.help:
        print(f"  {'':<26} {say(field.help, lang)}")
