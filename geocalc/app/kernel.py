"""The last cell of a notebook: a live worksheet in JupyterLab, or a static result under papermill."""

from pathlib import Path
from typing import Any

from geocalc.app import fingerprints, templates
from geocalc.core.errors import InputError
from geocalc.core.record import Record
from geocalc.core.sheet import Sheet

_INJECTED = "# Parameters\n"
"""How the cell that papermill adds begins."""


def worksheet(sheet: Sheet, namespace: dict[str, Any]) -> None:
    """Show the sheet with the values of the notebook's parameters. Call it as `worksheet(sheet, globals())`."""
    shell = namespace["get_ipython"]() if "get_ipython" in namespace else None
    kernel = getattr(shell, "kernel", None)
    if kernel is None:  # the cells run in-process, for their Sheet alone
        return
    history: list[str] = namespace.get("In", [])
    templates.check_parameters(sheet, _parameter_names(sheet, history))
    if kernel.get_parent().get("content", {}).get("allow_stdin"):  # someone is there to type
        from geocalc.app.live import LiveWorksheet

        LiveWorksheet(sheet, namespace).show()
        return
    from geocalc.app.reports import LANGUAGE
    from geocalc.views import outputs

    _check_kept(history, namespace)
    injected = [name for cell in history if cell.startswith(_INJECTED) for name in templates.assigned_names(cell)]
    lang = LANGUAGE.read(namespace.get("lang", "en"), "lang", ".")
    outputs.show_static(run_parameters(sheet, namespace, injected), lang, fingerprints.of_run(sheet, namespace))


def run_parameters(sheet: Sheet, parameters: dict[str, Any], injected: list[str]) -> Record:
    """Run a sheet with a notebook's parameters, and mark required inputs that are still the example's."""
    inputs = {field.name: parameters.get(field.name) for field in sheet.fields}
    record = sheet.run(inputs, title=parameters.get("title"), project=parameters.get("project"))
    if sheet.name in templates.names():
        example = templates.builtin(sheet.name).parameters
    else:
        example = inputs if injected else {}
    record.example_inputs = [
        field.name
        for field in sheet.fields
        if field.required and field.applies(record.inputs) and field.name not in injected
        if field.name in example and inputs[field.name] == example[field.name]
    ]
    return record


def _check_kept(history: list[str], namespace: dict[str, Any]) -> None:
    """papermill puts its cell first where none has the tag `parameters`, and the notebook's values would then win."""
    start = max((n for n, cell in enumerate(history) if cell.startswith(_INJECTED)), default=len(history))
    given, later = (fingerprints.read(cells)[0] for cells in (history[start : start + 1], history[start + 1 :]))
    for name, value in given.items():
        if name in later and namespace.get(name) != value:
            message = (
                "A later cell replaces this parameter. Assign it only in the cell with the tag parameters.",
                "Eine spätere Zelle ersetzt diesen Parameter. Setzen Sie ihn nur in der Zelle mit dem Tag parameters.",
            )
            raise InputError.at(name, message)


def _parameter_names(sheet: Sheet, history: list[str]) -> list[str]:
    """What the parameters cell assigned when it last ran, and what papermill added. A kernel sees no tags."""
    known = {field.name for field in sheet.fields}
    names: list[str] = []
    for cell in history:
        assigned = templates.assigned_names(cell)
        if cell.startswith(_INJECTED):
            names += assigned
        elif 2 * len(known.intersection(assigned)) > max(len(known), len(assigned) - 3):
            names = assigned
    return names


def notebook_path(namespace: dict[str, Any]) -> Path | None:
    """The notebook's file, where the Jupyter server has named it."""
    path = Path(Path(str(namespace.get("__session__", ""))).name)
    return path if path.suffix == ".ipynb" and path.is_file() else None
