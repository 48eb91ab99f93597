"""How a name becomes a symbol: `gamma_R_v` is γ with the subscript R,v and `b_prime` is b′."""

from functools import cache
from typing import NamedTuple

_NAMES = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
_GREEK = dict(zip(_NAMES.split(), "αβγδεζηϑικλμνξπρστφχψω", strict=True))
_GREEK |= {"Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Lambda": "Λ", "Sigma": "Σ", "Phi": "Φ", "Psi": "Ψ", "Omega": "Ω"}
_MARKS = {"prime": "′", "sub": "′", "pprime": "″", "star": "*"}
_PREFIXES = ("Delta", "Sigma")


class Symbol(NamedTuple):
    """The parts of a printed symbol."""

    base: str
    mark: str
    subscript: str


@cache
def split_symbol(name: str) -> Symbol:
    """Split a name at its underscores. `Delta_` and `Sigma_` stand before the letter that follows them."""
    base, *rest = (part for part in name.split("_") if part) if name.strip("_") else (name,)
    letters = _GREEK.get(base, base)
    if base in _PREFIXES and rest and rest[0] not in _MARKS:
        first = rest.pop(0)
        letters += _GREEK.get(first, first)
    mark = "".join(_MARKS[part] for part in rest if part in _MARKS)
    return Symbol(letters, mark, ",".join(_GREEK.get(part, part) for part in rest if part not in _MARKS))


def plain_symbol(name: str) -> str:
    """A symbol in plain text, such as γ_R,v."""
    base, mark, subscript = split_symbol(name)
    return f"{base}{mark}_{subscript}" if subscript else base + mark
