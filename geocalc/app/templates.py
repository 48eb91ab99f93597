"""Finds template notebooks and runs their cells in this process, with no kernel."""

import ast
import json
import zlib
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from geocalc.core.case import Case, load_case
from geocalc.core.errors import FormulaError, InputError, unknown
from geocalc.core.files import DATA, decode, read_bytes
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
    return load(path) if named or path.is_file() else builtin(str(name))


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


def read_notebook(path: Path) -> dict[str, Any]:
    """A notebook as plain data."""
    text = decode(read_bytes(path, LARGEST_NOTEBOOK))
    try:
        notebook: dict[str, Any] = json.loads(text)
        for cell in notebook["cells"]:
            source(cell)
    except (ValueError, KeyError, TypeError, RecursionError):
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


def fingerprint(value: Any) -> str:
    """A short mark of a parameter's value."""
    return f"{zlib.crc32(ascii(value).encode('ascii')):08x}"


def fingerprints(sheet: Sheet, namespace: dict[str, Any]) -> dict[str, list[str]]:
    """The mark of each parameter, by which the exporter tells whether a stored result is still theirs."""
    return {name: [fingerprint(namespace.get(name))] for name in (*RESERVED, *(f.name for f in sheet.fields))}


def load(path: Path) -> Template:
    """Run a notebook's cells, except its worksheet. The result is kept until the file changes."""
    stat = path.stat() if path.is_file() else None
    return _load(path.resolve(), (stat.st_mtime_ns, stat.st_size) if stat else None)


@lru_cache(maxsize=64)
def _load(path: Path, stamp: tuple[int, int] | None) -> Template:
    notebook = read_notebook(path)
    namespace: dict[str, Any] = {"__name__": "__main__"}
    parameters: dict[str, Any] = {}
    for number, cell in enumerate(notebook["cells"], 1):
        if cell["cell_type"] != "code" or "worksheet" in tags(cell):
            continue
        code = "\n".join("" if line.startswith(("%", "!")) else line for line in source(cell).split("\n"))
        try:
            exec(compile(code, f"{path.name}, cell {number}", "exec"), namespace)
        except InputError:
            raise
        except Exception as error:
            raise FormulaError(f"{path.name}, cell {number}: {type(error).__name__}: {error}") from error
        if set(tags(cell)) & set(PARAMETER_TAGS):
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
