"""Calculation sheets for geotechnical verification to Eurocode 7 with DIN 1054."""

from geocalc.app.api import run, run_case, save_pdf
from geocalc.app.batch.frames import batch
from geocalc.app.kernel import worksheet
from geocalc.app.sizes import size
from geocalc.core.calculation import Calculation
from geocalc.core.errors import InputError
from geocalc.core.figure import Figure, Panel
from geocalc.core.inputs import Choice, Flag, Group, Number, Rows, Words
from geocalc.core.record import Column, Record
from geocalc.core.sheet import Sheet
from geocalc.core.version import __version__

__all__ = [
    "Calculation",
    "Choice",
    "Column",
    "Figure",
    "Flag",
    "Group",
    "InputError",
    "Number",
    "Panel",
    "Record",
    "Rows",
    "Sheet",
    "Words",
    "__version__",
    "batch",
    "run",
    "run_case",
    "save_pdf",
    "size",
    "worksheet",
]
