"""Numbers and yes-or-no answers as people type them. What could mean two things is refused."""

import math
import numbers
import re
import unicodedata
from functools import lru_cache
from typing import Any

from geocalc.core.errors import InputError, quoted

_SCALES: tuple[dict[str, float], ...] = (
    {"m": 1, "dm": 0.1, "cm": 0.01, "mm": 0.001},
    {"m2": 1, "cm2": 1e-4, "mm2": 1e-6},
    {"m3": 1, "cm3": 1e-6, "mm3": 1e-9},
    {"m4": 1, "cm4": 1e-8, "mm4": 1e-12},
    {"m2/m": 1, "cm2/m": 1e-4},
    {"m3/m": 1, "cm3/m": 1e-6},
    {"m4/m": 1, "cm4/m": 1e-8},
    {"kN": 1, "N": 1e-3, "MN": 1e3},
    {"kN/m": 1, "N/m": 1e-3, "MN/m": 1e3},
    {"kNm": 1, "Nm": 1e-3, "MNm": 1e3},
    {"kNm/m": 1, "MNm/m": 1e3},
    {"kN/m2": 1, "kPa": 1, "Pa": 1e-3, "N/m2": 1e-3, "MN/m2": 1e3, "MPa": 1e3, "N/mm2": 1e3, "kN/cm2": 1e4, "GPa": 1e6},
    {"kN/m3": 1, "N/m3": 1e-3, "MN/m3": 1e3},
    {"°": 1, "deg": 1, "degree": 1, "degrees": 1, "Grad": 1, "gon": 0.9, "rad": 180 / math.pi},
    {"m/s": 1, "cm/s": 0.01, "mm/s": 0.001, "m/d": 1 / 86400},
    {"l/s": 1, "m3/s": 1e3, "m3/h": 1 / 3.6, "l/min": 1 / 60},
    {"": 1, "-": 1, "–": 1, "%": 0.01, "‰": 0.001},
)
_UNITS = {unit.lower(): unit for scale in _SCALES for unit in scale}
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff"))
_MINUS = str.maketrans("−–", "--")
_NUMBER = re.compile(r"([+-]?)\s*([.,]?[0-9](?:[0-9.,]|[ '’](?=[0-9]{3}(?![0-9])))*)([eE][+-]?[0-9]{1,3})?\s*(.*)")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:([.,])[0-9]{3})(?:\1[0-9]{3})*")
_YES = {"true", "yes", "y", "1", "ja", "j", "wahr", "x"}
_NO = {"false", "no", "n", "0", "nein", "falsch"}


def tidy(text: str) -> str:
    """Text without invisible characters, and with single spaces only between its words."""
    return " ".join(text.translate(_INVISIBLE).split())


@lru_cache(maxsize=1000)
def _spelt(unit: str) -> str:
    """A unit as the scales spell it. Letter case is free, except where a small m would turn mega into milli."""
    spelt = re.sub(r"[\s^·*]", "", unicodedata.normalize("NFKC", re.sub("[º˚]", "°", unit)))
    return spelt if spelt.startswith(("mN", "mn", "mP", "mp")) else _UNITS.get(spelt.lower(), spelt)


def is_unit(text: str) -> bool:
    """Whether a text is one of the units that can be converted."""
    return _spelt(text) in _UNITS.values()


def conversion(given: str, wanted: str) -> float | None:
    """The factor from one unit to another, or None where there is none."""
    given, wanted = _spelt(given), _spelt(wanted)
    if given == wanted:
        return 1.0
    return next((scale[given] / scale[wanted] for scale in _SCALES if given in scale and wanted in scale), None)


def read_number(field: str, value: Any, unit: str = "", decimal: str = ".") -> float:
    """Read a number, or text such as `2,5` or `250 cm`.

    `decimal` is the mark that the source is known to use, or "" where that is not known. It decides nothing but
    whether `1.250` or `1,250` is clear.
    """
    if isinstance(value, str):
        number = _read_text(field, value, unit, decimal)
    elif isinstance(value, numbers.Real) and not isinstance(value, bool):
        number = math.inf if isinstance(value, int) and abs(value) > 1e300 else float(value)
    else:
        raise _no_number(field, value)
    if not math.isfinite(number):
        raise _no_number(field, number)
    return number


def read_flag(field: str, value: Any) -> bool:
    """Read true or false, yes or no, ja or nein."""
    word = tidy(str(value)).lower().removesuffix(".0")
    if word not in _YES | _NO:
        message = ("{value} is neither yes nor no. Enter true or false.", "{value} ist weder ja noch nein.")
        raise InputError.at(field, message, value=quoted(value))
    return word in _YES


def decimal_mark(text: str) -> str:
    """The decimal mark that a number's text proves its source to use: `2,5` does, but `1,250` and `12` give ""."""
    match = _match(text)
    marks = re.findall(r"[.,]", match[2]) if match else []
    if not match or not marks or (_THOUSANDS.fullmatch(match[2]) and not match[3]):
        return ""
    return str(marks[-1]) if marks.count(marks[-1]) == 1 else ""


def split_number(field: str, value: str, decimal: str = ".", certain: bool = False) -> tuple[float, str]:
    """The number in a text, and the unit behind it.

    `certain` says that the user has stated the decimal mark, so that the other mark in `1.250` groups thousands.
    """
    match = _match(value)
    if not match:
        raise _no_number(field, value)
    sign, spaced, exponent, given = match.groups("")
    digits = re.sub(r"[ '’]", "", spaced)
    marks = re.findall(r"[.,]", digits)
    unclear = marks and marks[0] != decimal and not exponent and _THOUSANDS.fullmatch(spaced)
    if len(set(marks)) == 2:
        whole, _, fraction = digits.rpartition(marks[-1])
        if not _THOUSANDS.fullmatch(whole) or marks[-1] in whole:
            raise _no_number(field, value)
        digits = f"{whole.replace(marks[0], '')}.{fraction}"
    elif len(marks) > 1 or (certain and unclear):
        if not _THOUSANDS.fullmatch(digits):
            raise _no_number(field, value)
        digits = digits.replace(marks[0], "")
    elif unclear:
        message = (
            "{value} is ambiguous: '{mark}' may mark thousands or decimals. Write {whole} or {fraction}.",
            "{value} ist mehrdeutig: '{mark}' kann Tausender oder Dezimalstellen trennen. "
            "Schreiben Sie {whole} oder {fraction}.",
        )
        whole, fraction = digits.replace(marks[0], ""), digits.replace(marks[0], decimal) if decimal else digits + "0"
        raise InputError.at(field, message, value=quoted(value), mark=marks[0], whole=whole, fraction=fraction)
    if given and not (given[0].isalpha() or given[0] in "°˚%‰"):
        raise _no_number(field, value)
    return float(sign + digits.replace(",", ".") + exponent), given


def _match(text: str) -> re.Match[str] | None:
    return _NUMBER.fullmatch(tidy(text).translate(_MINUS)) if len(text) < 1000 else None


def _read_text(field: str, value: str, unit: str, decimal: str) -> float:
    number, given = split_number(field, value, decimal)
    factor = conversion(given, unit) if given else 1.0
    if factor is None:
        message = (
            "{value} has the unit '{given}', which does not fit. Enter the number {wanted}.",
            "{value} hat die unpassende Einheit '{given}'. Geben Sie die Zahl {wanted} ein.",
        )
        wanted = f"in {unit}" if unit else ("without a unit", "ohne Einheit")
        raise InputError.at(field, message, value=quoted(value), given=given, wanted=wanted)
    return number if factor == 1 else float(f"{number * factor:.15g}")


def _no_number(field: str, value: Any) -> InputError:
    message = ("{value} is not a number. Enter one such as 2.5.", "{value} ist keine Zahl. Geben Sie z. B. 2,5 ein.")
    return InputError.at(field, message, value=quoted(value))
