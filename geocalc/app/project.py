"""Project files: the title block and soil profiles, stated once, and the cases that share them."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from geocalc.app import templates
from geocalc.app.batch.rows import Reader, Shared
from geocalc.app.batch.table import Layout, read_table
from geocalc.core.case import FORMAT, LARGEST_FILE, load_case, parse_toml, read_project, read_title
from geocalc.core.errors import InputError, Problem, quoted, unknown
from geocalc.core.files import read_bytes
from geocalc.core.record import Record
from geocalc.core.text import Text, fill, join

MOST_CASES = 500

_KEYS = {"format": int, "title": str, "project": dict, "soil_profiles": dict, "cases": list}
_ENTRY_KEYS = {
    **dict.fromkeys(("file", "sheet", "table", "worksheet", "decimal", "title", "position", "soil_profile"), str),
    "without": list,
    "inputs": dict,
}
_KINDS: dict[type, Text] = {
    int: ("a whole number", "eine ganze Zahl"),
    str: ("text in quotes", "Text in Anführungszeichen"),
    dict: ("a table, as in [name]", "eine Tabelle wie [name]"),
    list: ("a list", "eine Liste"),
}


@dataclass
class Project:
    """A project file. Its paths start from `folder`. Each of `cases` is one `[[cases]]` entry."""

    title: str = ""
    block: dict[str, str] = field(default_factory=dict)
    profiles: dict[str, dict[str, Any]] = field(default_factory=dict)
    cases: list[dict[str, Any]] = field(default_factory=list)
    folder: Path = field(default_factory=Path)

    def under(self, own: Shared) -> Shared:
        """A case's data with the project's beneath it: what the case states itself comes first."""
        block = dict(self.block)
        if "logo" in block:
            block["logo"] = _seen_from(own.folder, self.folder / block["logo"])
        return replace(own, project=block | dict(own.project), profiles=self.profiles)


class Pending(NamedTuple):
    """A case that is ready to run. `source` says where to mend it."""

    source: Text
    template: templates.Template
    reader: Reader
    cells: list[Any]

    def run(self) -> Record:
        """The record, or an `InputError` whose messages name the column where there is one."""
        values, problems = self.reader.read(self.cells)
        try:
            if not problems:
                return self.reader.case(values).run(self.template.sheet)
        except InputError as error:
            problems = error.problems
        raise InputError(Problem("", self.reader.locate(problem)) for problem in problems)


def is_project(path: Path) -> bool:
    """Whether a file is a project file. A case file names a sheet instead."""
    data = parse_toml(read_bytes(path, LARGEST_FILE))
    return "sheet" not in data and "inputs" not in data


def load_project(path: Path) -> Project:
    """Read a project file. Its cases are checked by `pending`."""
    data = parse_toml(read_bytes(path, LARGEST_FILE))
    _check_keys(data, _KEYS)
    if data.get("format") != FORMAT:
        message = ("Start the file with: format = {n}", "Beginnen Sie die Datei mit: format = {n}")
        raise InputError.at("format", message, n=FORMAT)
    profiles, cases = data.get("soil_profiles", {}), data.get("cases", [])
    _check_keys(profiles, dict.fromkeys(profiles, dict), "soil_profiles.")
    numbered = {str(number): entry for number, entry in enumerate(cases, 1)}
    _check_keys(numbered, dict.fromkeys(numbered, dict), "cases.")
    return Project(read_title(data.get("title")), read_project(data.get("project")), profiles, cases, path.parent)


def pending(project: Project, entry: Mapping[str, Any], source: Text) -> Iterator[Pending]:
    """The case of an entry, or one for each row where it names a table."""
    entry = {key: str(x) if key in ("position", "title") and type(x) is int else x for key, x in entry.items()}
    _check_keys(entry, _ENTRY_KEYS)
    if ("file" in entry) == ("sheet" in entry):
        message = (
            'Give either file = "case.toml", or sheet = "name" with its inputs.',
            'Geben Sie entweder file = "fall.toml" an, oder sheet = "name" mit den Eingaben.',
        )
        raise InputError.at("", message)
    if "table" not in entry and (strays := sorted({"worksheet", "decimal"} & set(entry))):
        raise InputError.at(strays[0], ("This needs a table.", "Dafür ist eine Tabelle (table) nötig."))
    own, name = Shared(folder=project.folder), entry.get("sheet", "")
    if "file" in entry:
        path = project.folder / entry["file"]
        case = load_case(path)
        own, name = Shared(case.inputs, case.title, case.project, path.parent), case.sheet
    template = templates.find(name, own.folder)
    shared = replace(
        project.under(own),
        inputs={**own.inputs, **entry.get("inputs", {})},
        title=entry.get("title", own.title),
        profile=entry.get("soil_profile", ""),
        without=entry.get("without", ()),
    )
    if "position" in entry:
        shared.project = {**shared.project, "position": entry["position"]}
    if "table" not in entry:
        yield Pending(source, template, Reader(template.sheet, Layout(), shared), [])
        return
    table = read_table(project.folder / entry["table"], template.sheet, entry.get("decimal"), entry.get("worksheet"))
    reader = Reader(template.sheet, table.layout, shared)
    reader.check()
    for number, cells in table.rows:
        row = fill(("{table}, row {n}", "{table}, Zeile {n}"), table=entry["table"], n=number)
        yield Pending(join(": ", [source, row]), template, reader, cells)


def _check_keys(data: Mapping[str, Any], kinds: Mapping[str, type], prefix: str = "") -> None:
    problems = [unknown(prefix + key, key, kinds) for key in data if key not in kinds]
    for key, value in data.items():
        if key in kinds and type(value) is not kinds[key]:
            message = ("{value} does not fit here. Write {kind}.", "{value} passt hier nicht. Erwartet: {kind}.")
            problems.append(Problem(prefix + key, fill(message, value=quoted(value), kind=_KINDS[kinds[key]])))
    if problems:
        raise InputError(problems)


def _seen_from(folder: Path, path: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return str(path.resolve())
