"""The layers of docs/architecture.md: what each part of the package may import."""

import ast

import pytest
from support.cases import ROOT

MAY_USE = {
    "core": {"core"},
    "tables": {"core"},
    "solvers": {"solvers"},
    "methods": {"core", "tables", "solvers", "methods"},
    "views": {"core", "views"},
}


def imported_layers(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            assert not getattr(node, "level", 0), f"{path} has a relative import"
            for alias in node.names:
                package, *parts = ".".join(filter(None, [getattr(node, "module", ""), alias.name])).split(".")
                if package == "geocalc":
                    yield parts[0] if parts else "app"


@pytest.mark.parametrize("layer", MAY_USE)
def test_a_layer_imports_only_those_below_it(layer):
    paths = [*(ROOT / "geocalc" / layer).rglob("*.py"), *(ROOT / "geocalc").glob(f"{layer}.py")]
    assert paths
    assert [(path.name, used) for path in paths for used in imported_layers(path) if used not in MAY_USE[layer]] == []
