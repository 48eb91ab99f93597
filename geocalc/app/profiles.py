"""Soil profiles that a project states once, fitted to the inputs of each sheet."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import Any

from geocalc.app import templates
from geocalc.core.errors import InputError, Problem, unknown
from geocalc.core.inputs import Rows, Words
from geocalc.core.sheet import Sheet
from geocalc.core.text import Text, fill, join
from geocalc.methods import soil

SOIL_PROFILE = Words("soil_profile", ("Soil profile", "Bodenprofil"))


def apply(
    sheet: Sheet, profiles: Mapping[str, Mapping[str, Any]], name: str, own: Collection[str], without: Sequence[str]
) -> tuple[dict[str, Any], Text]:
    """The inputs that a profile gives a sheet, and a sentence for the page on what was left out or changed.

    A soil value that only other sheets use, such as `E_m`, is left out. Anything else that the sheet has no input for,
    such as groundwater, is refused unless `without` names it. `own` are the paths that the case sets itself.
    """
    if name not in profiles:
        if profiles:
            raise InputError([unknown(SOIL_PROFILE.name, name, profiles)])
        message = ("No project file states the profile {name}.", "Keine Projektdatei enthält das Profil {name}.")
        raise InputError.at(SOIL_PROFILE.name, message, name=name)
    fields = {field.name: field for field in sheet.fields}
    inputs: dict[str, Any] = {}
    unused: list[str] = []
    for key, value in profiles[name].items():
        field = fields.get(key)
        if key in without:
            unused.append(key)
        elif field is None:
            message = (
                'The sheet {sheet} has no input {key}. If it may be left out here, add: without = ["{key}"]',
                'Das Blatt {sheet} hat keine Eingabe {key}. Darf sie hier entfallen, ergänzen Sie: without = ["{key}"]',
            )
            raise InputError.at(f"soil_profiles.{name}.{key}", message, sheet=sheet.name, key=key)
        elif isinstance(field, Rows) and isinstance(value, list) and all(isinstance(row, Mapping) for row in value):
            taken = {column.name for column in field.columns}
            spare = [
                column
                for column in dict.fromkeys(column for row in value for column in row)
                if f"{key}.{column}" in without or (column not in taken and _used_elsewhere(key, column))
            ]
            inputs[key] = [{column: x for column, x in row.items() if column not in spare} for row in value]
            unused += spare
        else:
            inputs[key] = value
    changed = [path for path in dict.fromkeys(own) if path.split(".")[0] in inputs]
    twice = ("The profile {name} gives this too. Keep one of them.", "Das Profil {name} gibt dies ebenfalls an.")
    if problems := [Problem(key, fill(twice, name=name)) for key in changed if isinstance(fields.get(key), Rows)]:
        raise InputError(problems)
    parts = [fill(("The ground is that of the soil profile {name}.", "Es gilt das Bodenprofil {name}."), name=name)]
    if changed:
        parts.append(fill(("Changed here: {x}.", "Hier geändert: {x}."), x=", ".join(changed)))
    if unused:
        parts.append(fill(("Not used by this sheet: {x}.", "Hier nicht verwendet: {x}."), x=", ".join(unused)))
    return inputs, join(" ", parts)


@cache
def _used_elsewhere(table: str, column: str) -> bool:
    if table == "layers" and column in soil.COLUMNS:
        return True
    fields = (field for name in templates.names() for field in templates.builtin(name).sheet.fields)
    tables = (field for field in fields if isinstance(field, Rows) and field.name == table)
    return any(column == one.name for field in tables for one in field.columns)
