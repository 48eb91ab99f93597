"""Finds template notebooks and runs their cells in this process, with no kernel."""

import ast
import json
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from geocalc.core.case import Case, load_case
from geocalc.core.errors import FormulaError, InputError, unknown
from geocalc.core.files import DATA, decode, is_file, read_bytes
from geocalc.core.sheet import RESERVED, Sheet

FOLDER = DATA / "notebooks"
LARGEST_NOTEBOOK = 100_000_000
PARAMETER_TAGS = ("parameters", "injected-parameters")


class Template(NamedTuple):
    """A notebook, the sheet that it defines, and what its parameter cells assign."""

    path: Path
    notebook: dict[str, Any]
    sheet: Sheet
    parameters: dict[str, Any]


def names() -> list[str]:
    """The sheets that come with geocalc."""
    return sorted(path.stem for path in FOLDER.glob("*.ipynb"))


def builtin(name: str) -> Template:
    """A sheet that comes with geocalc. This never runs anyone else's code."""
    if name not in names():
        raise InputError([unknown("sheet", name, names())])
    return load(FOLDER / f"{name}.ipynb")


def find(name: str | Path, folder: Path | None = None) -> Template:
    """A sheet by name, or a user's notebook by its path from `folder`. The ending of the path may be left out."""
    if isinstance(name, str) and name in names():
        return load(FOLDER / f"{name}.ipynb")
    named = str(name).endswith(".ipynb")
    path = (folder or Path()) / (name if named else f"{name}.ipynb")
    return load(path) if named or is_file(path) else builtin(str(name))


def examples(name: str) -> dict[str, Case]:
    """The worked examples of a sheet, by file name."""
    paths = sorted((FOLDER / "examples" / name).glob("*.toml")) if name in names() else []
    return {path.stem: load_case(path) for path in paths}


def source(cell: dict[str, Any]) -> str:
    """The text of a notebook cell."""
    return "".join(cell["source"])


def tags(cell: dict[str, Any]) -> list[str]:
    """The tags of a notebook cell."""
    found: list[str] = cell.get("metadata", {}).get("tags", [])
    return found


def python(cell: dict[str, Any]) -> str:
    """The code of a cell, without the lines that only IPython understands."""
    return "\n".join("" if line.startswith(("%", "!")) else line for line in source(cell).split("\n"))


def is_parameters(cell: dict[str, Any]) -> bool:
    """Whether a cell holds parameters, the notebook's own or papermill's."""
    return not set(PARAMETER_TAGS).isdisjoint(tags(cell))


def copied_from(cells: list[Any]) -> str | None:
    """The sheet of ours whose code these cells hold unchanged, whatever their parameters."""
    code = _steps(cells)
    return next((name for name in names() if _steps(read_notebook(FOLDER / f"{name}.ipynb")["cells"]) == code), None)


def _steps(cells: list[Any]) -> list[str]:
    sources = (source(cell).strip() for cell in cells if cell["cell_type"] == "code" and not is_parameters(cell))
    return list(filter(None, sources))


def read_notebook(path: Path) -> dict[str, Any]:
    """A notebook as plain data."""
    text = decode(read_bytes(path, LARGEST_NOTEBOOK))
    try:
        notebook: dict[str, Any] = json.loads(text)
        for cell in notebook["cells"]:
            _ = cell["cell_type"], source(cell), set(tags(cell))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        message = ("{path} is not a Jupyter notebook. Check the path.", "{path} ist kein Jupyter-Notebook.")
        raise InputError.at("sheet", message, path=str(path)) from None
    return notebook


def assigned_names(code: str) -> list[str]:
    """The public names that a cell assigns at its top level."""
    try:
        statements = ast.parse(code).body
    except SyntaxError:
        return []
    targets = [target for node in statements if isinstance(node, ast.Assign) for target in node.targets]
    targets += [node.target for node in statements if isinstance(node, ast.AnnAssign)]
    return [target.id for target in targets if isinstance(target, ast.Name) and not target.id.startswith("_")]


def check_parameters(sheet: Sheet, assigned: list[str]) -> None:
    """Refuse a parameter that the sheet does not know. papermill only warns of one."""
    known = [*(field.name for field in sheet.fields), *RESERVED]
    strays = [name for name in assigned if name not in known and not name.startswith("PAPERMILL_")]
    if strays:
        raise InputError(unknown(name, name, known) for name in strays)


def load(path: Path) -> Template:
    """Run a notebook's cells, except its worksheet. The result is kept until the file changes."""
    if not is_file(path):
        read_notebook(path)  # says what is wrong with the path
    stat = path.stat()
    return _load(path.resolve(), (stat.st_mtime_ns, stat.st_size))


@lru_cache(maxsize=64)
def _load(path: Path, stamp: tuple[int, int]) -> Template:
    notebook = read_notebook(path)
    namespace: dict[str, Any] = {"__name__": "__main__"}
    parameters: dict[str, Any] = {}
    for number, cell in enumerate(notebook["cells"], 1):
        if cell["cell_type"] != "code" or "worksheet" in tags(cell):
            continue
        code = python(cell)
        try:
            exec(compile(code, f"{path.name}, cell {number}", "exec"), namespace)
        except InputError:
            raise
        except (Exception, SystemExit) as error:
            raise FormulaError(f"{path.name}, cell {number}: {type(error).__name__}: {error}") from error
        if is_parameters(cell):
            parameters |= {name: namespace[name] for name in assigned_names(code)}
        elif lost := [name for name, value in parameters.items() if namespace.get(name) is not value]:
            raise FormulaError(f"{path.name}, cell {number} replaces the parameter {lost[0]!r}. Use another name there")
    sheets = [value for value in namespace.values() if isinstance(value, Sheet)]
    if not sheets:
        message = (
            "{path} defines no Sheet. Start from a template with: geocalc new",
            "{path} definiert kein Sheet. Beginnen Sie mit einer Vorlage: geocalc new",
        )
        raise InputError.at("sheet", message, path=str(path))
    check_parameters(sheets[-1], list(parameters))
    return Template(path, notebook, sheets[-1], parameters)
