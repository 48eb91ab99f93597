"""Case files: the inputs of one run, as TOML."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from geocalc.core.errors import InputError, quoted, unknown
from geocalc.core.files import decode, read_bytes
from geocalc.core.inputs import Words, validate
from geocalc.core.record import Record

FORMAT = 1
LARGEST_FILE = 2_000_000
TITLE = Words("title", ("Title", "Titel"))
PROJECT = (
    Words("name", ("Project", "Projekt")),
    Words("number", ("Project no.", "Projekt-Nr.")),
    Words("position", ("Position", "Position")),
    Words("author", ("Author", "Bearbeitung")),
    Words("date", ("Date", "Datum")),
    Words("revision", ("Revision", "Index")),
    Words("company", ("Company", "Büro")),
    Words("logo", ("Logo file", "Logo-Datei")),
)
_KEYS = ("format", "sheet", "title", "project", "inputs")


@dataclass
class Case:
    """A sheet's name and what to run it with."""

    sheet: str
    inputs: dict[str, Any]
    title: str = ""
    project: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, record: Record) -> "Case":
        """The case that gives this record."""
        return cls(record.sheet, record.inputs, record.title, record.project)

    def dumps(self) -> str:
        """The text of the case file."""
        import tomli_w

        head = {"format": FORMAT, "sheet": self.sheet, "title": self.title}
        tables = {"project": self.project} if self.project else {}
        return tomli_w.dumps(head | tables | {"inputs": _given(self.inputs)})


def read_title(title: Any) -> str:
    """A case's title, as text."""
    return "" if title is None else TITLE.read(title, "title", ".")


def read_project(project: Any) -> dict[str, str]:
    """The entries of the title block that were given."""
    if not project:
        return {}
    values = validate(PROJECT, _table("project", project), prefix="project.")
    return {key: value for key, value in values.items() if value}


def load_case(path: Path | str) -> Case:
    """Read a case file."""
    if Path(path).suffix.lower() in (".ipynb", ".pdf", ".xlsx", ".csv"):
        message = (
            "This is not a case file. Write one with: geocalc new SHEET FILE.toml",
            "Das ist keine Falldatei. Legen Sie eine an mit: geocalc new BLATT DATEI.toml",
        )
        raise InputError.at("", message)
    return parse_case(read_bytes(Path(path), LARGEST_FILE))


def parse_case(content: bytes | str) -> Case:
    """Read the content of a case file. The inputs are validated when the sheet runs."""
    data = parse_toml(content)
    if problems := [unknown(key, key, _KEYS) for key in data if key not in _KEYS]:
        raise InputError(problems)
    if str(data.get("format")).strip() != str(FORMAT):
        message = (
            "The format is {given}. This release reads files that start with: format = {known}",
            "Das Format ist {given}. Diese Version liest Dateien, die so beginnen: format = {known}",
        )
        given = quoted(data["format"]) if "format" in data else ("not stated", "nicht angegeben")
        raise InputError.at("format", message, given=given, known=FORMAT)
    if not isinstance(data.get("sheet"), str):
        message = (
            'The name of the sheet is missing. Add a line such as: sheet = "bearing"',
            'Der Name des Blatts fehlt. Ergänzen Sie eine Zeile wie: sheet = "bearing"',
        )
        raise InputError.at("sheet", message)
    inputs = dict(_table("inputs", data.get("inputs", {})))
    return Case(data["sheet"].strip(), inputs, read_title(data.get("title")), read_project(data.get("project")))


def parse_toml(content: bytes | str) -> dict[str, Any]:
    """TOML in any common encoding, or an `InputError` that quotes the line at fault."""
    text = (content if isinstance(content, str) else decode(content)).replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\u00a0", " ")  # from text that was copied out of a web page or a PDF
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        number = str(error).rpartition("at line ")[2].partition(",")[0]
        line = text.split("\n")[int(number) - 1].strip() if number.isdigit() else text.strip().rpartition("\n")[2]
        message = (
            "This is not valid TOML: {error}, in {line}. Write numbers with a decimal point and no unit, as in "
            'b = 2.5, and text in straight quotes, as in b = "2,5 m".',
            "Das ist kein gültiges TOML: {error}, in {line}. Schreiben Sie Zahlen mit Dezimalpunkt und ohne Einheit "
            '(b = 2.5) und Text in geraden Anführungszeichen (b = "2,5 m").',
        )
        if "\\" in line:
            message = (
                "This is not valid TOML: {error}, in {line}. Write a path with forward slashes.",
                "Das ist kein gültiges TOML: {error}, in {line}. Schreiben Sie einen Pfad mit Schrägstrichen (/).",
            )
        raise InputError.at("", message, error=str(error), line=quoted(line)) from None
    project = data.get("project")
    if float in map(type, [data.get("title"), *(project.values() if isinstance(project, dict) else ())]):
        typed = tomllib.loads(text, parse_float=str)  # position 2.10 is not position 2.1
        data |= {key: typed[key] for key in ("title", "project") if key in typed}
    return data


def _table(name: str, value: Any) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        message = (
            "{value} is not a table. In a case file, write [{name}] and its keys below it.",
            "{value} ist keine Tabelle. Schreiben Sie in der Falldatei [{name}] und darunter die Schlüssel.",
        )
        raise InputError.at(name, message, value=quoted(value), name=name)
    return value


def _given(value: Any) -> Any:
    """TOML has no empty value, so what was not given is left out."""
    if isinstance(value, Mapping):
        return {key: _given(item) for key, item in value.items() if item is not None and item != ""}
    return [_given(item) for item in value] if isinstance(value, (list, tuple)) else value
