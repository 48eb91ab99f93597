"""Connects a worksheet to its notebook: typed values go to the parameters cell, and files beside the notebook."""

import uuid
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import comm

from geocalc.app import fingerprints, templates
from geocalc.app.kernel import notebook_path
from geocalc.app.reports import LANGUAGE, report_of
from geocalc.core.files import safe_stem, write_file
from geocalc.core.parameters import assignment
from geocalc.core.record import Record
from geocalc.core.sheet import RESERVED, Sheet
from geocalc.views import outputs
from geocalc.views.worksheet import Worksheet


class LiveWorksheet:
    """The host of a `Worksheet`. Our JupyterLab extension, in `views/labextension`, is its other half."""

    def __init__(self, sheet: Sheet, namespace: dict[str, Any]) -> None:
        self.sheet, self.namespace = sheet, namespace
        self.id = f"gc-{uuid.uuid4().hex}"
        self.as_run = fingerprints.of_run(sheet, namespace)
        self.typed: dict[str, list[str]] = {}
        self.written: dict[Path, bytes] = {}
        self.on_screen: Mapping[str, Any] | None = None
        self.waiting: list[Callable[[], None]] = []
        self.name = path.stem if (path := notebook_path(namespace)) else sheet.name
        names = (*RESERVED, *(field.name for field in sheet.fields))
        values = {name: namespace[name] for name in names if name in namespace}
        values["lang"] = LANGUAGE.read(values.get("lang", "en"), "lang", ".")
        self.view = Worksheet(sheet, values, templates.examples(sheet.name), self)

    def show(self) -> None:
        comm.get_comm_manager().register_target(self.id, self._answered)
        outputs.show_live(self.view.widget, self.id)
        self.view.refresh()
        outputs.ask(self.id, reveal=True)

    def remember(self, changes: Mapping[str, Any], record: Record | None, lang: str) -> None:
        """Keep what is on screen in the notebook."""
        self.namespace.update(changes)
        self.typed |= {name: [fingerprints.mark(value)] for name, value in changes.items()}
        known = {name: marks + self.typed.get(name, []) for name, marks in self.as_run.items()}
        statements = {name: assignment(self.sheet, name, value)._asdict() for name, value in changes.items()}
        outputs.update_live(self.id, record, lang, known, statements)

    def with_notes(self, then: Callable[[], None]) -> None:
        """Call `then` once the cells on screen are known. Without the extension, the saved ones count."""
        if self.on_screen is None:
            then()
        else:
            self.waiting = [then]
            outputs.ask(self.id)

    def pdf(self, record: Record, lang: str) -> bytes:
        return report_of(record, lang, Path(), self._notebook())

    def sheet_name(self) -> str:
        """What a case file must say to run these steps. Our own name would run ours, and not the user's changes."""
        notebook = self._notebook()
        if notebook is None or templates.copied_from(notebook["cells"]) == self.sheet.name:
            return self.sheet.name
        return f"{self.name}.ipynb"

    def save(self, content: bytes, suffix: str) -> Path:
        """Write beside the notebook. A file is replaced only if we wrote it and nobody has signed or edited it."""
        stem = safe_stem(self.name, self.sheet.name)
        path, number = Path(stem + suffix), 1
        while path.exists() and not (path in self.written and path.read_bytes() == self.written[path]):
            number += 1
            path = Path(f"{stem}-{number}{suffix}")
        write_file(path, content)
        self.written[path] = content
        return path

    def _notebook(self) -> Mapping[str, Any] | None:
        path = notebook_path(self.namespace)
        return self.on_screen or (templates.read_notebook(path) if path else None)

    def _answered(self, channel: Any, message: Mapping[str, Any]) -> None:
        self.on_screen = message["content"]["data"]
        self.name = Path(message["content"]["data"]["path"]).stem
        while self.waiting:
            self.waiting.pop()()
