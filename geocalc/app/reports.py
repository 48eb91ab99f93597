"""Joins a record with the prose of its notebook. Every PDF of a sheet is made here, whichever way it was asked for."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from geocalc.app import templates
from geocalc.core.inputs import Choice
from geocalc.core.record import Record
from geocalc.core.text import LANGUAGES
from geocalc.views import pdf

LANGUAGE = Choice("lang", ("Language", "Sprache"), {"en": "English", "de": "Deutsch"}, default="en")


def assemble(record: Record, lang: str, folder: Path, notebook: Mapping[str, Any] | None = None) -> pdf.Report:
    """Markdown cells tagged `en` or `de` state the scope. The others are the user's notes, unless tagged `screen`."""
    if notebook is None and record.sheet in templates.names():
        notebook = templates.read_notebook(templates.FOLDER / f"{record.sheet}.ipynb")
    prose = [cell for cell in (notebook or {}).get("cells", []) if cell["cell_type"] == "markdown"]
    scopes = {code: [cell for cell in prose if code in templates.tags(cell)] for code in LANGUAGES}
    notes = [cell for cell in prose if not {"screen", *LANGUAGES} & set(templates.tags(cell))]
    return pdf.Report(record, scopes[lang] or scopes["en"] or scopes["de"], notes, folder)


def report_of(record: Record, lang: str, folder: Path, notebook: Mapping[str, Any] | None = None) -> bytes:
    """The PDF of a record. Without a notebook, the scope is that of the sheet's template."""
    lang = LANGUAGE.read(lang, "lang", ".")
    return pdf.render(assemble(record, lang, folder, notebook), lang)
