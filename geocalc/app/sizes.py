"""Sizing from Python."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from geocalc.app import templates
from geocalc.core import sizing
from geocalc.core.sheet import Sheet


def size(
    sheet: str | Path | Sheet,
    name: str | Sequence[str],
    inputs: Mapping[str, Any],
    /,
    *,
    low: Any = None,
    high: Any = None,
    step: Any = None,
    title: str = "",
    project: Mapping[str, Any] | None = None,
) -> sizing.Sizing:
    """The smallest value of an input at which all checks hold: `geocalc.size("bearing", "b", inputs).value`."""
    found = sheet if isinstance(sheet, Sheet) else templates.find(sheet).sheet
    return sizing.size(found, inputs, name, low=low, high=high, step=step, title=title, project=project)
