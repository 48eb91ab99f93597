"""Numbers and yes-or-no answers as people type them. What could mean two things is refused."""

import math
import numbers
import re
import unicodedata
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
    {"kN": 1, "KN": 1, "N": 1e-3, "MN": 1e3},
    {"kN/m": 1, "N/m": 1e-3, "MN/m": 1e3},
    {"kNm": 1, "Nm": 1e-3, "MNm": 1e3},
    {"kNm/m": 1, "MNm/m": 1e3},
    {"kN/m2": 1, "kPa": 1, "Pa": 1e-3, "N/m2": 1e-3, "MN/m2": 1e3, "MPa": 1e3, "N/mm2": 1e3, "kN/cm2": 1e4, "GPa": 1e6},
    {"kN/m3": 1, "N/m3": 1e-3, "MN/m3": 1e3},
    {"°": 1, "deg": 1, "Grad": 1, "grad": 1, "gon": 0.9, "rad": 180 / math.pi},
    {"m/s": 1, "cm/s": 0.01, "mm/s": 0.001, "m/d": 1 / 86400},
    {"l/s": 1, "m3/s": 1e3, "m3/h": 1 / 3.6, "l/min": 1 / 60},
    {"": 1, "-": 1, "%": 0.01},
)
_NUMBER = re.compile(r"([+-]?)\s*([.,]?[0-9](?:[0-9.,]|[ '’](?=[0-9]{3}(?![0-9])))*)([eE][+-]?[0-9]{1,3})?\s*(.*)")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:([.,])[0-9]{3})(?:\1[0-9]{3})*")
_YES = {"true", "yes", "y", "1", "ja", "j", "wahr", "x"}
_NO = {"false", "no", "n", "0", "nein", "falsch"}


def _spelt(unit: str) -> str:
    return re.sub(r"[\s^·*]", "", unicodedata.normalize("NFKC", unit))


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
    word = str(value).strip().lower().removesuffix(".0")
    if word not in _YES | _NO:
        message = ("{value} is neither yes nor no. Enter true or false.", "{value} ist weder ja noch nein.")
        raise InputError.at(field, message, value=quoted(value))
    return word in _YES


def _read_text(field: str, value: str, unit: str, decimal: str) -> float:
    match = _NUMBER.fullmatch(re.sub(r"\s+", " ", value.replace("−", "-")).strip()) if len(value) < 100 else None
    if not match:
        raise _no_number(field, value)
    sign, spaced, exponent, given = match.groups("")
    digits = re.sub(r"[ '’]", "", spaced)
    marks = re.findall(r"[.,]", digits)
    if len(set(marks)) == 2:
        whole, _, fraction = digits.rpartition(marks[-1])
        if not _THOUSANDS.fullmatch(whole) or marks[-1] in whole:
            raise _no_number(field, value)
        digits = f"{whole.replace(marks[0], '')}.{fraction}"
    elif len(marks) > 1:
        if not _THOUSANDS.fullmatch(digits):
            raise _no_number(field, value)
        digits = digits.replace(marks[0], "")
    elif marks and marks[0] != decimal and not exponent and _THOUSANDS.fullmatch(spaced):
        message = (
            "{value} is ambiguous: '{mark}' may mark thousands or decimals. Write {whole} or {fraction}.",
            "{value} ist mehrdeutig: '{mark}' kann Tausender oder Dezimalstellen trennen. "
            "Schreiben Sie {whole} oder {fraction}.",
        )
        whole, fraction = digits.replace(marks[0], ""), digits + "0"
        raise InputError.at(field, message, value=quoted(value), mark=marks[0], whole=whole, fraction=fraction)
    factor = conversion(given, unit) if given else 1.0
    if factor is None:
        if not given[0].isalpha() and given[0] not in "°%":
            raise _no_number(field, value)
        message = (
            "{value} has the unit '{given}', which does not fit. Enter the number {wanted}.",
            "{value} hat die unpassende Einheit '{given}'. Geben Sie die Zahl {wanted} ein.",
        )
        wanted = f"in {unit}" if unit else ("without a unit", "ohne Einheit")
        raise InputError.at(field, message, value=quoted(value), given=given, wanted=wanted)
    number = float(sign + digits.replace(",", ".") + exponent)
    return number if factor == 1 else float(f"{number * factor:.15g}")


def _no_number(field: str, value: Any) -> InputError:
    message = ("{value} is not a number. Enter one such as 2.5.", "{value} ist keine Zahl. Geben Sie z. B. 2,5 ein.")
    return InputError.at(field, message, value=quoted(value))
