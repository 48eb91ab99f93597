"""A record as JSON data and back. Filled notebooks hold this form, so every release must read it."""

from dataclasses import fields, is_dataclass
from typing import Any

from geocalc.core import record as parts
from geocalc.core.errors import InputError, quoted
from geocalc.core.figure import Figure, Panel
from geocalc.core.record import Record

FORMAT = 1
MEDIA_TYPE = "application/vnd.geocalc.worksheet+json"
"""The type of the notebook output that holds a record."""

_KINDS: dict[str, Any] = {
    kind.__name__: kind
    for kind in (
        *(Record, Figure, Panel, parts.Term, parts.Column, parts.Heading, parts.Note, parts.Step, parts.Table),
        *(parts.Check, parts.Unverified, parts.Result, parts.Entry, parts.InputGroup),
    )
}


def to_data(record: Record) -> dict[str, Any]:
    """The whole record, ready for `json.dumps`."""
    return {"format": FORMAT, "record": _encode(record)}


def from_data(data: dict[str, Any]) -> Record:
    """The record that `to_data` wrote."""
    if data.get("format") != FORMAT:
        message = (
            "The stored result has format {given}, which this release cannot read. Update geocalc.",
            "Das gespeicherte Ergebnis hat das unbekannte Format {given}. Aktualisieren Sie geocalc.",
        )
        raise InputError.at("format", message, given=quoted(data.get("format")))
    record: Record = _decode(data["record"])
    return record


def _encode(value: Any) -> Any:
    if isinstance(value, (str, bool, float)) or value is None:
        return value
    if isinstance(value, int):  # marked, because a browser saves the float 3.0 as 3
        return {"@": "int", "value": value}
    if isinstance(value, list):
        return [_encode(item) for item in value]
    if isinstance(value, dict):  # as pairs, because a notebook file sorts the keys of an object
        return {"@": "dict", "items": [[key, _encode(item)] for key, item in value.items()]}
    if is_dataclass(value):
        return {"@": type(value).__name__} | {f.name: _encode(getattr(value, f.name)) for f in fields(value)}
    if hasattr(value, "_asdict"):
        return {"@": type(value).__name__} | {name: _encode(item) for name, item in value._asdict().items()}
    if isinstance(value, tuple):
        return {"@": "tuple", "items": [_encode(item) for item in value]}
    raise TypeError(f"A record holds plain data, not {type(value).__name__}: {quoted(value)}")


def _decode(value: Any) -> Any:
    if isinstance(value, list):
        return [_decode(item) for item in value]
    if not isinstance(value, dict):
        return float(value) if type(value) is int else value
    if value["@"] == "int":
        return value["value"]
    if value["@"] == "tuple":
        return tuple(_decode(item) for item in value["items"])
    if value["@"] == "dict":
        return {key: _decode(item) for key, item in value["items"]}
    return _KINDS[value["@"]](**{name: _decode(item) for name, item in value.items() if name != "@"})
