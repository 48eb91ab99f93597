"""A record as a PDF/A report. This module turns it into the data that the layout in `reports/layout` sets."""

import base64
import datetime
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from geocalc.core import printing
from geocalc.core.case import PROJECT, Case
from geocalc.core.errors import InputError
from geocalc.core.figure import Figure
from geocalc.core.files import is_file, read_bytes
from geocalc.core.numbers import show_utilisation
from geocalc.core.record import Check, Heading, InputGroup, Item, Note, Record, Step, Table, Unverified
from geocalc.core.symbols import split_symbol
from geocalc.core.text import Text, pieces, say
from geocalc.core.version import __version__
from geocalc.views import cells, figures, page, prose, typesetting, wording
from geocalc.views.typesetting import TYPST

_LARGEST_PICTURE = 20_000_000
_WORDS: dict[str, Text] = {
    **{f"project_{entry.name}": entry.label for entry in PROJECT},
    "page": ("Page", "Seite"),
    "of": ("of", "von"),
    "check": ("Check", "Nachweis"),
    "case": ("Governing case", "Maßgebender Fall"),
    "utilisation": ("Utilisation", "Ausnutzung"),
    "results": ("Results", "Ergebnisse"),
    "scope": ("Scope and limits", "Geltungsbereich und Grenzen"),
    "notes": ("Notes", "Anmerkungen"),
    **page.ROLES,
    "embedded": ("The case file is embedded in this PDF.", "Die Falldatei ist in dieses PDF eingebettet."),
    "inputs": wording.INPUTS,
    "zero": (
        "Optional numbers that are not listed are zero or not given.",
        "Nicht aufgeführte optionale Werte sind null oder nicht angegeben.",
    ),
    "warning": wording.WARNING,
    "remarks": wording.REMARKS,
    "not_verified": wording.NOT_VERIFIED,
    "example": wording.EXAMPLE_VALUE,
    "because": wording.BECAUSE,
}


@dataclass
class Report:
    """A record with the Markdown cells of its notebook. Logo and pictures are looked for from `folder`."""

    record: Record
    scope: Sequence[Mapping[str, Any]] = ()
    notes: Sequence[Mapping[str, Any]] = ()
    folder: Path = field(default_factory=Path)


def render(report: Report, lang: str = "en") -> bytes:
    """The PDF of one sheet."""
    document = Document(lang)
    return document.compile("report.typ", {"sheet": document.sheet(report)})


class Document:
    """Collects the data, pictures and attachments of one PDF."""

    def __init__(self, lang: str) -> None:
        self.lang = lang
        self.files: dict[str, bytes] = {}
        self.cases: list[dict[str, Any]] = []

    def compile(self, layout: str, data: dict[str, Any]) -> bytes:
        """Set `data` with a file of the layout, and embed the case of each sheet."""
        manifest = {"format": page.MANIFEST_FORMAT, "version": __version__, "cases": self.cases}
        self.files[page.MANIFEST] = json.dumps(manifest, indent=1).encode("utf-8")
        common = {
            "lang": self.lang,
            "version": __version__,
            "words": {key: say(text, self.lang) for key, text in _WORDS.items()},
            "signatures": page.SIGNATURE_BOXES,
            "attachments": [*(case["file"] for case in self.cases), page.MANIFEST],
        }
        return typesetting.compile_layout(layout, common | data, self.files)

    def sheet(self, report: Report) -> dict[str, Any]:
        """All that the layout needs of one sheet."""
        record = report.record
        name = f"case-{len(self.cases) + 1}.toml" if self.cases else "case.toml"
        self.files[name] = Case.of(record).dumps().encode("utf-8")
        self.cases.append({"file": name, "results": record.summary()})
        scope = [block for cell in report.scope for block in self._prose(cell, report.folder)]
        return {
            "title": record.title or say(record.sheet_title, self.lang),
            "name": say(record.sheet_title, self.lang),
            "standard": say(record.standard, self.lang),
            "version": record.version,
            "project": self.title_block(record.project, report.folder),
            "state": wording.state(record),
            "verdict": self.text(wording.verdict(record)),
            "checks": [self.item(check) for check in record.checks.values()],
            "unverified": [self.item(one) for one in record.unverified.values()],
            "results": [
                {
                    "label": self.text(one.label),
                    "maths": f"{TYPST.symbol(one.name)} = {self._value(one.value, one.unit)}",
                }
                for one in record.results.values()
            ],
            "warnings": [self.text(one) for one in wording.warnings(record)],
            "remarks": [self.text(one) for one in wording.remarks(record)],
            "inputs": [self._inputs(group, record.example_inputs) for group in record.input_groups],
            "sketches": [self.item(one) for one in record.sketches],
            "items": [self.item(one) for one in record.items],
            "scope": [block for block in scope if block.get("level") != 1],
            "notes": [block for cell in report.notes for block in self._prose(cell, report.folder)],
        }

    def title_block(self, project: Mapping[str, str], folder: Path) -> dict[str, str]:
        """Every entry of the title block. The date is today's unless the project states one."""
        block = {entry.name: project.get(entry.name, "") for entry in PROJECT}
        try:
            day = datetime.date.fromisoformat(block["date"]) if block["date"] else datetime.date.today()
            block["date"] = f"{day:%d.%m.%Y}" if self.lang == "de" else day.isoformat()
        except ValueError:
            pass  # a date in the user's own words stands as it is
        if block["logo"]:
            path = folder / block["logo"]
            block["logo"] = (self._picture(read_bytes(path, _LARGEST_PICTURE)) if is_file(path) else None) or ""
            if not block["logo"]:
                message = (
                    "There is no PNG, JPEG or SVG file at {path}. Give the path from the case file or notebook.",
                    "Unter {path} liegt kein PNG, JPEG oder SVG. Geben Sie den Pfad ab Falldatei oder Notebook an.",
                )
                raise InputError.at("project.logo", message, path=str(path))
        return block

    def text(self, text: Text) -> list[Any]:
        """A text as strings and the three parts of each symbol."""
        return [list(split_symbol(part)) if is_symbol else part for is_symbol, part in pieces(text, self.lang)]

    def item(self, one: Item) -> dict[str, Any]:
        """One item of a record."""
        match one:
            case Heading():
                return {"kind": "heading", "text": self.text(one.text), "level": one.level}
            case Note():
                return {"kind": "warning" if one.warning else "note", "text": self.text(one.text)}
            case Step():
                return {
                    "kind": "step",
                    "label": self.text(one.label),
                    "ref": self.text(wording.source(one)),
                    "parts": printing.step_parts(one, TYPST, self.lang),
                    "condition": printing.condition(one.condition, TYPST, self.lang) if one.condition else "",
                }
            case Table():
                return self._table(one)
            case Check():
                return {
                    "kind": "check",
                    **{name: self.text(getattr(one, name)) for name in ("label", "ref", "reason", "case")},
                    "parts": printing.check_parts(one, TYPST, self.lang),
                    "passed": one.passed,
                    "outcome": say(wording.outcome(one), self.lang),
                    "share": 1 if one.utilisation is None else min(one.utilisation, 1),
                    "ratio": "–" if one.utilisation is None else show_utilisation(one.utilisation, self.lang),
                }
            case Unverified():
                return {"kind": "unverified", "label": self.text(one.label), "reason": self.text(one.reason)}
            case Figure():
                name = f"figure-{len(self.files)}.svg"
                self.files[name] = typesetting.printable(figures.svg(one, self.lang)).encode("utf-8")
                return {"kind": "figure", "file": name, "title": self.text(one.title)}

    def _value(self, value: float, unit: str) -> str:
        return printing.result(value, unit, TYPST, self.lang)

    def _table(self, table: Table, is_input: bool = False) -> dict[str, Any]:
        return {
            "kind": "table",
            "title": self.text(table.title),
            "ref": self.text(table.ref),
            "columns": [
                {"title": self.text(column.title), "unit": column.unit, "numeric": numeric}
                for column, numeric in zip(table.columns, cells.numeric_columns(table), strict=True)
            ],
            "rows": [[self.text(cell) for cell in row] for row in cells.table_texts(table, self.lang, is_input)],
            "marked": table.marked,
        }

    def _inputs(self, group: InputGroup, examples: list[str]) -> dict[str, Any]:
        entries = [
            {
                "label": self.text(entry.label),
                "symbol": TYPST.symbol(entry.symbol) if entry.symbol else "",
                "value": self.text(cells.input_text(entry.value, self.lang)),
                "unit": entry.unit,
                "example": entry.name in examples,
            }
            for entry in group.entries
        ]
        tables = [self._table(table, True) | {"example": name in examples} for name, table in group.tables.items()]
        return {"title": self.text(group.title), "entries": entries, "tables": tables}

    def _prose(self, cell: Mapping[str, Any], folder: Path) -> list[dict[str, Any]]:
        def picture(address: str) -> str | None:
            name = unquote(address.removeprefix("attachment:"))
            try:
                if attached := cell.get("attachments", {}).get(name):
                    return self._picture(base64.b64decode("".join(next(iter(attached.values())))))
                path = (folder / name).resolve()
                inside = path.is_relative_to(folder.resolve()) and path.is_file()
                return self._picture(read_bytes(path, _LARGEST_PICTURE)) if inside else None
            except (ValueError, OSError):
                return None

        return prose.tree("".join(cell["source"]), picture)

    def _picture(self, content: bytes) -> str | None:
        """Keep a picture that Typst can set, and return its name."""
        if name := next((name for name, kept in self.files.items() if kept == content), None):
            return name
        name = f"picture-{len(self.files)}"
        if not typesetting.compiles(f'#image("{name}")', {name: content}):
            return None
        self.files[name] = content
        return name
