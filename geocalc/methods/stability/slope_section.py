"""Builds the section of a slope from its inputs."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from geocalc.core.calculation import Calculation
from geocalc.core.figure import Point
from geocalc.core.text import Text
from geocalc.methods import soil
from geocalc.methods.stability.site import Site, Strip


def site_of(s: Calculation) -> Site:
    """The slope that the inputs describe."""
    strips = [Strip(q["x"], q["x"] + q["width"], q["load_G"], q["load_Q"]) for q in s.inputs.strips or ()]
    if s.inputs.geometry == "simple":
        s.heading(("Section", "Querschnitt"))
        run = s.calc("L = H / tan(beta)" if s["beta"] < 90 else "L = 0", "m", ("Width of the slope", "Böschungsbreite"))
        surface = [(0.0, 0.0), (run, s["H"])]
        if s["p_G"] or s["p_Q"]:
            strips.append(Strip(run + s["a_p"], math.inf, s["p_G"], s["p_Q"]))
    else:
        surface = _line(s, "ground_points")
    levels = [y for _, y in surface]
    top, height = max(levels), max(levels) - min(levels)
    if height < 0.1:
        message = (
            "The ground line rises by only {h} m. Enter a slope at least 0.1 m high.",
            "Die Geländelinie steigt nur um {h} m. Geben Sie eine mindestens 0,1 m hohe Böschung ein.",
        )
        s.refuse("ground_points", message, h=height)
    crack = s["h_c"]
    if crack > 0.8 * height:
        message = (
            "A crack of {crack} m leaves too little of the slope. Enter at most {most} m.",
            "Ein Riss von {crack} m lässt zu wenig von der Böschung übrig. Geben Sie höchstens {most} m ein.",
        )
        s.refuse("crack_depth", message, crack=crack, most=0.8 * height)
    ground, water = soil.Ground.from_rows(s.inputs.layers), _water(s, surface, top)
    filled = bool(crack and s.inputs.crack_filled)
    return Site(ground, surface, water, strips, r_u=s["r_u"], crack=crack, crack_filled=filled, top=top)


def circle_of(s: Calculation) -> tuple[float, float, float] | None:
    """The circle that the inputs give, if any."""
    values = {name: s.inputs[name] for name in ("circle_x", "circle_y", "circle_radius")}
    missing = [name for name, value in values.items() if value is None]
    if 0 < len(missing) < 3:
        message = (
            "A given circle needs both coordinates of its centre and its radius. Enter this one, or clear all three.",
            "Ein vorgegebener Kreis braucht beide Koordinaten des Mittelpunkts und den Radius. Ergänzen Sie diesen "
            "Wert oder leeren Sie alle drei.",
        )
        s.refuse(missing[0], message)
    return None if missing else (values["circle_x"], values["circle_y"], values["circle_radius"])


def refuse_mixed_water(s: Calculation, first: str, second: str) -> None:
    """Refuse two inputs that both set the pore pressure."""
    message = (
        "{first} and {second} both set the pore pressure. Remove one of them.",
        "{first} und {second} legen beide den Porenwasserdruck fest. Löschen Sie eine der Angaben.",
    )
    s.refuse(first, message, first=first, second=second)


def _line(s: Calculation, name: str) -> list[Point]:
    line = [(row["x"], row["y"]) for row in s.inputs[name]]
    for n, (before, point) in enumerate(pairwise(line), 2):
        folds = n > 2 and line[n - 3][0] == point[0]
        if point[0] < before[0] or folds:
            message: Text = (
                "Point {n} at $x$ = {x} m does not lie to the right of the points before it. List them from left to "
                "right, with two points for a vertical step.",
                "Punkt {n} bei $x$ = {x} m liegt nicht rechts von den vorigen. Ordnen Sie die Punkte von links nach "
                "rechts, mit zwei Punkten je senkrechtem Sprung.",
            )
            s.refuse(f"{name}.{n}.x", message, n=n, x=point[0])
    return line


def _limited(line: Sequence[Point], level: float, pick: Callable[[float, float], float]) -> list[Point]:
    """A line cut off at a level: from above with `min`, and from below with `max`."""
    points = [line[0]]
    for (x1, y1), (x2, y2) in pairwise(line):
        if min(y1, y2) < level < max(y1, y2):
            points.append((x1 + (x2 - x1) * (level - y1) / (y2 - y1), level))
        points.append((x2, y2))
    return [(x, pick(y, level)) for x, y in points]


def _water(s: Calculation, surface: Sequence[Point], top: float) -> list[Point]:
    depth, free = s.inputs.water_depth, s.inputs.free_water_level
    levels = [name for name, value in (("water_depth", depth), ("free_water_level", free)) if value is not None]
    kinds = ["r_u"] * bool(s["r_u"]) + ["water_points"] * bool(s.inputs.water_points) + levels[:1]
    if len(kinds) > 1:
        refuse_mixed_water(s, *kinds[:2])
    line = _line(s, "water_points") if s.inputs.water_points else []
    if depth is not None:
        line = _limited(surface, top - depth, min)
    if free is not None:
        line = _limited(line, free, max) if line else [(surface[0][0], free)]
    if line:
        _describe_free_water(s, surface, line)
    return line


def _describe_free_water(s: Calculation, surface: Sequence[Point], line: Sequence[Point]) -> None:
    xs = np.array(sorted({x for x, _ in [*surface, *line]}))
    at = np.column_stack([np.r_[xs[0] - 1, xs] + 1e-6, np.r_[xs, xs[-1] + 1] - 1e-6])
    water, ground = np.array(line), np.array(surface)
    level = np.interp(at, water[:, 0], water[:, 1])
    depth = (level - np.interp(at, ground[:, 0], ground[:, 1])).max(axis=1)
    if depth.max() > 1e-3:
        text = (
            "Free water stands up to {h} m above the ground and supports it. Verify its lowest level too.",
            "Freies Wasser steht bis zu {h} m über dem Gelände und stützt es. Weisen Sie auch den niedrigsten "
            "Wasserstand nach.",
        )
        s.note(text, h=round(float(depth.max()), 2))
    if np.any((depth > 0.05) & (np.ptp(level, axis=1) > 0.05)):
        s.warn(
            (
                "The water line slopes where it lies above the ground. It counts as free water there, not as "
                "artesian pressure.",
                "Die Wasserlinie ist über dem Gelände geneigt. Sie gilt dort als freies Wasser, nicht als gespanntes "
                "Grundwasser.",
            )
        )
