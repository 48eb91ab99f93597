"""Working copies of the templates, and the start page that links them."""

import copy
import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from geocalc.app import templates
from geocalc.app.templates import Template
from geocalc.core.files import safe_stem, write_file
from geocalc.core.parameters import parameters_cell
from geocalc.core.text import LANGUAGES, say

BLANK = templates.FOLDER / "blank" / "blank.ipynb"
START = "start.ipynb"

_FIRST = ("footing", "bearing")
_INTRODUCTION = (
    """# geocalc

1. Open a sheet below, and choose **Run ▸ Run All Cells**. The worksheet appears.
2. Fill in the form. The verdict, the sketch and the calculation follow each edit.
3. Press **Export PDF**. To sign it, run `geocalc sign FILE.pdf --key KEY.p12` in a terminal.

These notebooks are your own copies, and saving one keeps what you typed. Duplicate one for each position.
Delete one to get a fresh copy at the next start.

| Sheet | Follows |
|:--|:--|
""",
    """# geocalc

1. Öffnen Sie unten ein Blatt und wählen Sie **Run ▸ Run All Cells**. Das Arbeitsblatt erscheint.
2. Füllen Sie das Formular aus. Ergebnis, Skizze und Berechnung folgen jeder Eingabe.
3. Drücken Sie **PDF exportieren**. Signieren Sie im Terminal mit `geocalc sign DATEI.pdf --key SCHLÜSSEL.p12`.

Diese Notebooks sind Ihre eigenen Kopien; beim Speichern bleiben Ihre Eingaben erhalten.
Duplizieren Sie je Position eines. Ein gelöschtes Blatt wird beim nächsten Start neu angelegt.

| Blatt | Grundlage |
|:--|:--|
""",
)


def working_copy(template: Template, values: Mapping[str, Any], name: str | None = None) -> str:
    """A template with these parameters, showing its scope in their language. `name` renames the sheet."""
    notebook = copy.deepcopy(template.notebook)
    for cell in notebook["cells"]:
        tags = templates.tags(cell)
        if "parameters" in tags:
            cell["source"] = parameters_cell(template.sheet, values).splitlines(keepends=True)
        elif set(tags) & set(LANGUAGES):
            cell["metadata"]["jupyter"] = {"source_hidden": values.get("lang", "en") not in tags}
        elif name and cell["cell_type"] == "code":
            own = re.sub(f'"{template.sheet.name}"', f'"{safe_stem(name, "sheet")}"', templates.source(cell), count=1)
            cell["source"] = own.splitlines(keepends=True)
    return _dumps(notebook)


def prepare(folder: Path, lang: str) -> Path:
    """Add what the folder lacks, and return its start page. A file that exists is never touched."""
    names = sorted(templates.names(), key=lambda name: _FIRST.index(name) if name in _FIRST else len(_FIRST))
    page = say(_INTRODUCTION, lang)
    for name in names:
        template, path = templates.builtin(name), folder / f"{name}.ipynb"
        page += f"| [{say(template.sheet.title, lang)}]({path.name}) | {say(template.sheet.standard, lang)} |\n"
        if not path.exists():
            write_file(path, working_copy(template, template.parameters | {"lang": lang}))
    if not (folder / START).exists():
        cell = {"cell_type": "markdown", "id": "start", "metadata": {}, "source": page.splitlines(keepends=True)}
        write_file(folder / START, _dumps(templates.read_notebook(BLANK) | {"cells": [cell]}))
    return folder / START


def _dumps(notebook: Mapping[str, Any]) -> str:
    return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
