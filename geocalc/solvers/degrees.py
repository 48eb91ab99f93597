"""Trigonometry of angles in degrees."""

import math


def sin(angle: float) -> float:
    return math.sin(math.radians(angle))


def cos(angle: float) -> float:
    return math.cos(math.radians(angle))


def tan(angle: float) -> float:
    return math.tan(math.radians(angle))
