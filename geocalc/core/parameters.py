"""Inputs as the Python assignments of a notebook's `parameters` cell."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

from geocalc.core.inputs import Choice, Field, Number, Rows
from geocalc.core.sheet import Sheet
from geocalc.core.text import say

_COMMON = {
    "title": ("", "Title of this calculation"),
    "project": ({}, "Title block: name, number, position, author, date, revision, company, logo"),
    "lang": ("en", "Language: en, de"),
}
_LINE = 120


def describe(field: Field) -> str:
    """Unit, label and options of an input, in one line."""
    text = say(field.label)
    if isinstance(field, Number) and field.unit:
        return f"[{field.unit}{' or ' + field.unit + '/m' if field.per_metre else ''}] {text}"
    if isinstance(field, Choice):
        return f"{text}: {', '.join(field.options)}"
    if isinstance(field, Rows):
        columns = (f"{c.name} [{c.unit}]" if isinstance(c, Number) and c.unit else c.name for c in field.columns)
        return f"{text}: {', '.join(columns)}"
    return text


class Assignment(NamedTuple):
    """One statement and its comment."""

    code: str
    comment: str


def assignment(sheet: Sheet, name: str, value: Any) -> Assignment:
    """papermill lists a parameter only while its line holds a single equals sign, so the comment has none."""
    comment = _COMMON[name][1] if name in _COMMON else describe(next(f for f in sheet.fields if f.name == name))
    if isinstance(value, list) and value:
        head = f"{name} = [\n" + "".join(f"    {_literal(row)},\n" for row in value)
        last = "]"
    else:
        head, last = "", f"{name} = {_literal(value)}"
    room = max(_LINE - len(last) - 4, 20)
    comment = comment.replace("=", ":")
    comment = comment if len(comment) <= room else comment[: room - 4].rpartition(" ")[0] + " ..."
    return Assignment(head + last, f"# {comment}")


def parameters_cell(sheet: Sheet, values: Mapping[str, Any]) -> str:
    """The whole cell: these values, and the default of every other input."""
    blocks = [[assignment(sheet, name, values.get(name, default)) for name, (default, _) in _COMMON.items()]]
    for group in sheet.groups:
        defaults = {field.name: None if field.required else field.default for field in group.fields}
        blocks.append([assignment(sheet, name, values.get(name, default)) for name, default in defaults.items()])
    return "\n\n".join("\n".join(map("  ".join, block)) for block in blocks)


def _literal(value: Any) -> str:
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_literal(key)}: {_literal(item)}" for key, item in value.items()) + "}"
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(map(_literal, value)) + "]"
    return repr(value)
