"""Numbers as the reader sees them. Nothing here feeds back into a calculation."""

import math

DIGITS = 4
"""Significant digits of a computed value."""

_TYPED_DIGITS = 6
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def rounded(value: float, digits: int = DIGITS) -> str:
    """Round for display, in Python's notation. A short number, such as a typed one, keeps all its digits."""
    if value == 0:
        return "0"
    short = f"{value:.{max(digits, _TYPED_DIGITS)}g}"
    is_short = math.isclose(float(short), value, rel_tol=1e-13)
    if not 1e-4 <= abs(value) < 1e9:
        mantissa, exponent = f"{value:.{(max(digits, _TYPED_DIGITS) if is_short else digits) - 1}e}".split("e")
        return f"{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}"
    if is_short:
        return short if "e" not in short else f"{value:.0f}"
    decimals = digits - 1 - math.floor(math.log10(abs(value)))
    return f"{value:.{max(decimals, 1 if abs(value) < 1e4 else 0)}f}"


def localised(number: str, lang: str) -> str:
    """Set a number from `rounded` with the language's decimal mark, a true minus and a power of ten."""
    mantissa, _, exponent = number.partition("e")
    mantissa = mantissa.replace("-", "−")
    if lang == "de":
        mantissa = mantissa.replace(".", ",")
    return f"{mantissa}·10{str(int(exponent)).translate(_SUPERSCRIPTS)}" if exponent else mantissa


def show(value: float, lang: str = "en", digits: int = DIGITS) -> str:
    """A number, rounded and set for the reader."""
    return localised(rounded(value, digits), lang) if math.isfinite(value) else str(value)


def show_utilisation(value: float, lang: str = "en") -> str:
    """Two decimals, and as many more as it takes to see on which side of 1 the value lies.

    A value that was solved to lie just under 1 shows as 1.00, which holds.
    """
    if value >= 1e4:
        return show(value, lang)
    decimals = 2
    while not 0.9999 < value <= 1 and float(f"{value:.{decimals}f}") == 1:
        decimals += 1
    return localised(f"{value:.{decimals}f}", lang)


def with_unit(number: str, unit: str) -> str:
    """Join a printed number and its unit."""
    return number + unit if unit in ("", "°") else f"{number}\u00a0{unit}"
