"""The columns and cells of the excavation tables."""

from geocalc.core.record import Column


def columns(*heads: tuple[str, str]) -> list[Column]:
    """A column for each symbol and its unit."""
    return [Column((f"${name}$",) * 2, unit) for name, unit in heads]


def tidy(value: float) -> float:
    """Without the rounding noise of a sum."""
    return value if abs(value) > 1e-7 else 0.0
