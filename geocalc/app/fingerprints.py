"""Marks of a notebook's parameters, by which the exporter tells whether a stored result is still theirs."""

import ast
import zlib
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from geocalc.core.sheet import RESERVED, Sheet


class Computed(NamedTuple):
    """Code whose effect only running it would tell."""

    code: str


def read(cells: Iterable[str]) -> tuple[dict[str, Any], list[Computed]]:
    """What these cells last assign to each public name, and their other statements. Nothing is run."""
    values: dict[str, Any] = {}
    others: list[Computed] = []
    for code in cells:
        try:
            statements = ast.parse(code).body
        except (SyntaxError, ValueError):
            others.append(Computed(code))
            continue
        for statement in statements:
            match statement:
                case (
                    ast.Assign(targets=[ast.Name(id=name)], value=value)
                    | ast.AnnAssign(target=ast.Name(id=name), value=ast.expr() as value)
                ) if not name.startswith(("_", "PAPERMILL_")):
                    try:
                        values[name] = ast.literal_eval(value)
                    except (ValueError, TypeError):
                        values[name] = Computed(ast.unparse(value))
                case _:
                    others.append(Computed(ast.unparse(statement)))
    return values, others


def mark(value: Any) -> str:
    """A short mark of a value."""
    return f"{zlib.crc32(ascii(value).encode('ascii')):08x}"


def of_run(sheet: Sheet, namespace: Mapping[str, Any]) -> dict[str, list[str]]:
    """By name, the marks of each parameter's value and of the code that set it. Other statements stand under ""."""
    assigned, others = read(namespace.get("In", []))
    names = (*RESERVED, *(field.name for field in sheet.fields))
    marks = {name: sorted({mark(one[name]) for one in (namespace, assigned) if name in one}) for name in names}
    return marks | {"": sorted(set(map(mark, others)))}
