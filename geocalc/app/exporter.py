"""The nbconvert exporter: `jupyter nbconvert --to geocalc NOTEBOOK`, and JupyterLab's export menu."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from nbconvert.exporters import Exporter
from nbconvert.utils.exceptions import ConversionException
from traitlets import Unicode, default

from geocalc.app import fingerprints, templates
from geocalc.core import storage
from geocalc.core.errors import InputError
from geocalc.core.record import Record


class Refusal(ConversionException):
    """Why a notebook has no report. nbconvert prints this kind of error and exits with status 1."""


class GeocalcExporter(Exporter):
    """Writes the report of the result that a notebook holds. It runs none of the notebook's code."""

    export_from_notebook = "geocalc PDF"
    output_mimetype = "application/pdf"
    lang = Unicode("", help="en or de; the notebook's language unless given").tag(config=True)

    @default("file_extension")
    def _file_extension_default(self) -> str:
        return ".pdf"

    def from_notebook_node(self, nb: Any, resources: Any = None, **kw: Any) -> tuple[Any, Any]:
        from geocalc.app.reports import report_of

        nb, resources = super().from_notebook_node(nb, resources, **kw)
        try:
            record, lang = result_of(nb)
            return report_of(record, self.lang or lang, Path(resources["metadata"].get("path") or "."), nb), resources
        except InputError as error:
            raise Refusal(str(error)) from None


def result_of(notebook: Mapping[str, Any]) -> tuple[Record, str]:
    """The record that the worksheet last showed, and its language."""
    code = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    outputs = [output for cell in code for output in cell["outputs"]]
    states = [one["data"][storage.MEDIA_TYPE] for one in outputs if storage.MEDIA_TYPE in one.get("data", {})]
    if errors := [one for one in outputs if one["output_type"] == "error"]:
        message = (
            "A cell ended in an error. Mend it and run all cells: {x}",
            "Eine Zelle endete mit einem Fehler: {x}",
        )
        raise InputError.at("", message, x=errors[0]["evalue"])
    if not states:
        return _fresh_result(code)
    state = states[-1]
    if "record" not in state:
        message = (
            "The worksheet shows no result. Correct its inputs or press Calculate, and save the notebook.",
            "Das Arbeitsblatt zeigt kein Ergebnis. Korrigieren oder berechnen Sie es und speichern Sie das Notebook.",
        )
        raise InputError.at("", message)
    values, others = _parameters(code)
    for name, value in [*values.items(), *(("", other) for other in others)]:
        if fingerprints.mark(value) not in state["parameters"].get(name, []):
            message = (
                "This parameter was edited after the last run. Run all cells and save the notebook.",
                "Dieser Parameter wurde nach dem letzten Lauf geändert. Führen Sie alle Zellen aus und speichern Sie.",
            )
            raise InputError.at(name or "parameters", message)
    return storage.from_data(state), state["lang"]


def _fresh_result(code: list[Any]) -> tuple[Record, str]:
    """A notebook without outputs is calculated only where its code is that of one of our templates."""
    from geocalc.app.kernel import run_parameters

    parameters, others = _parameters(code)
    plain = not others and not any(isinstance(value, fingerprints.Computed) for value in parameters.values())
    if plain and (name := templates.copied_from(code)):
        sheet = templates.builtin(name).sheet
        templates.check_parameters(sheet, list(parameters))
        injected, _ = _parameters([cell for cell in code if "injected-parameters" in templates.tags(cell)])
        return run_parameters(sheet, parameters, list(injected)), parameters.get("lang", "en")
    message = (
        "The notebook holds no geocalc result. Run all cells and save it, or add --execute.",
        "Das Notebook enthält kein Ergebnis. Führen Sie alle Zellen aus und speichern Sie, oder nutzen Sie --execute.",
    )
    raise InputError.at("", message)


def _parameters(code: list[Any]) -> tuple[dict[str, Any], list[fingerprints.Computed]]:
    return fingerprints.read(templates.python(cell) for cell in code if templates.is_parameters(cell))
