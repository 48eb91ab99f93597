"""Draws a figure with matplotlib, as SVG whose text stays text."""

import io
import math
import re
import warnings
from itertools import pairwise
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure as Canvas
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.ticker import FuncFormatter, NullFormatter

from geocalc.core.figure import Figure, Panel
from geocalc.core.numbers import show
from geocalc.core.symbols import split_symbol
from geocalc.core.text import Text, pieces, say

WIDTH = 175.0
"""Millimetres between the margins of the page."""

_INK, _RED, _BLUE = "#1f2933", "#b3261e", "#1669b2"
_SERIES = ("#17456e", "#c2571a", "#2e7d4f", "#7a4a9e", "#9a7b12", "#5f6b76")
_SOILS = ("#f3e7c4", "#dcc9a6", "#d5dcc0", "#e6cfc0", "#cfd3d6", "#eadfd0")
_LINES: dict[str, dict[str, Any]] = {
    "outline": {"color": _INK, "linewidth": 0.9},
    "thin": {"color": "#52606d", "linewidth": 0.5},
    "dashed": {"color": "#52606d", "linewidth": 0.6, "linestyle": (0, (5, 3))},
    "ground": {"color": "#5b4a2f", "linewidth": 1.2},
    "water": {"color": _BLUE, "linewidth": 0.8},
    "failure": {"color": _RED, "linewidth": 0.8},
    "load": {"color": "#17456e", "linewidth": 1.3},
    "anchor": {"color": _INK, "linewidth": 1.6},
    **{f"series{n}": {"color": colour, "linewidth": 1.2} for n, colour in enumerate(_SERIES, 1)},
}
_AREAS = {
    "concrete": ("#c9ced4", _INK),
    "steel": ("#46525e", _INK),
    "water": ("#1669b22e", _BLUE),
    "failure": ("#b3261e1a", _RED),
    "load": ("#17456e30", "#17456e"),
    "pressure": ("#c2571a38", "#c2571a"),
    "passive": ("#2e7d4f38", "#2e7d4f"),
    "zone": ("#5f6b7622", "#5f6b76"),
    "blank": ("#ffffff", "none"),
}
_SETTINGS: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "geocalc",
    "font.family": "DejaVu Sans",
    "font.size": 7,
    "text.parse_math": False,
    "text.usetex": False,
    "text.color": _INK,
    "axes.linewidth": 0.5,
    "axes.facecolor": "white",
    "figure.facecolor": "white",
}
# Invisible characters carry a symbol's markup through matplotlib, whose own maths is slow and evaluates text.
_ITALIC, _LOWERED, _END = "\u2061", "\u2062", "\u2063"
_TAGS = {
    _ITALIC: '<tspan font-style="italic">',
    _LOWERED: '<tspan baseline-shift="-22%" font-size="78%">',
    _END: "</tspan>",
}
_UNPRINTABLE = re.compile("[\x00-\x09\x0b-\x1f\u2061-\u2063\ufffe\uffff]")
_LEGEND_ROW, _CHARACTER = 3.8, 1.4
"""The height of a row of the legend and the width of a character, in millimetres."""


def svg(figure: Figure, lang: str = "en") -> str:
    """The figure as an `<svg>` element, as wide as the page."""
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        file = io.StringIO()
        FigureCanvasSVG(_canvas(figure, lang)).print_svg(
            file, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        )
    text = file.getvalue()
    text = re.sub(r"<style.*?</style>", "", text[text.index("<svg") :], flags=re.DOTALL)
    text = text.replace("'DejaVu Sans'", "'DejaVu Sans', Verdana, sans-serif")
    return text.translate(str.maketrans(_TAGS))


def _marked(text: Text, lang: str) -> str:
    parts = []
    for is_symbol, part in pieces(text, lang):
        if is_symbol:
            base, mark, subscript = split_symbol(part)
            parts.append(f"{_ITALIC}{base}{_END}{mark}" + (f"{_LOWERED}{subscript}{_END}" if subscript else ""))
        else:
            parts.append(_UNPRINTABLE.sub("", part))
    return "".join(parts)


def _canvas(figure: Figure, lang: str) -> Canvas:
    legend = {
        shape["text"]: shape
        for panel in figure.panels
        for shape in panel.shapes
        if shape["shape"] in ("line", "area", "dots") and shape["text"]
    }
    places = _flow([len(say(text, lang)) * _CHARACTER + 11 for text in legend])
    below = (places[-1][1] + 1) * _LEGEND_ROW + 1 if places else 0
    height = figure.height + below
    canvas = Canvas(figsize=(WIDTH / 25.4, height / 25.4))
    edges = np.cumsum([0, *(panel.width for panel in figure.panels)])
    for panel, (start, end) in zip(figure.panels, pairwise(edges / edges[-1] * WIDTH), strict=True):
        chart = bool(panel.x_label or panel.y_label)
        left, right, bottom = (14, 3, 10) if chart else (0, 0, 0)
        size = (end - start - left - right, figure.height - bottom - (6 if panel.title else 2 * chart))
        axes = canvas.add_axes(((start + left) / WIDTH, (below + bottom) / height, size[0] / WIDTH, size[1] / height))
        for order, shape in enumerate(panel.shapes):
            _PAINTERS[shape["shape"]](axes, shape, _marked(shape["text"], lang), lang, 2 + order * 1e-6)
        if chart:
            _frame_chart(axes, panel, lang)
        else:
            _frame_drawing(axes, panel, size, lang)
        if panel.title:
            x = (start + left + size[0] / 2) / WIDTH
            canvas.text(x, 1 - 1 / height, _marked(panel.title, lang), ha="center", va="top", weight="bold")
    for (text, shape), (x, row) in zip(legend.items(), places, strict=True):
        y = (below - 1 - (row + 0.5) * _LEGEND_ROW) / height
        canvas.add_artist(_key(shape, x / WIDTH, (x + 5) / WIDTH, y, 1.2 / height))
        canvas.text((x + 6.5) / WIDTH, y - 0.8 / height, _marked(text, lang), fontsize=6.5)
    return canvas


def _flow(widths: list[float]) -> list[tuple[float, int]]:
    """Where each entry of the legend starts: across, in millimetres, and its row."""
    places, x, row = [], 1.0, 0
    for width in widths:
        if x > 1 and x + width > WIDTH:
            x, row = 1.0, row + 1
        places.append((x, row))
        x += width
    return places


def _key(shape: dict[str, Any], left: float, right: float, y: float, half: float) -> Any:
    if shape["shape"] == "area":
        return Polygon([(left, y - half), (right, y - half), (right, y + half), (left, y + half)], **_fill(shape))
    if shape["shape"] == "dots":
        return Line2D([(left + right) / 2], [y], **_marker(shape))
    return Line2D([left, right], [y, y], **_LINES[shape["style"]])


def _frame_chart(axes: Axes, panel: Panel, lang: str) -> None:
    if panel.log_x:
        axes.set_xscale("log")
    axes.autoscale_view()
    if panel.downwards:
        axes.invert_yaxis()
    if panel.equal:
        axes.set_aspect("equal")
    axes.set_xlabel(_marked(panel.x_label, lang))
    axes.set_ylabel(_marked(panel.y_label, lang))
    axes.grid(color="#dfe3e8", linewidth=0.4)
    axes.set_axisbelow(True)
    axes.tick_params(length=2, width=0.4, labelsize=6.5)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, _: show(round(value, 10), lang)))
        axis.set_minor_formatter(NullFormatter())


def _frame_drawing(axes: Axes, panel: Panel, size: tuple[float, float], lang: str) -> None:
    """Choose the largest scale at which shapes and labels fit, and add a scale bar."""
    axes.set_axis_off()
    points = np.array([point for shape in panel.shapes for point in shape["points"]] or [[0.0, 0.0]])
    low, high = points.min(axis=0), points.max(axis=0)
    boxes = [(low, np.zeros(2), np.zeros(2)), (high, np.zeros(2), np.zeros(2))]
    boxes += [_text_box(shape, lang) for shape in panel.shapes if shape["shape"] in ("label", "arrow", "dimension")]
    anchors, lows, highs = (np.array(column) for column in zip(*boxes, strict=True))
    room = np.array(size) - (2, 8)
    scale = float(min(room / np.maximum(high - low, 1e-6)))
    for _ in range(40):
        low, high = (anchors * scale + lows).min(axis=0), (anchors * scale + highs).max(axis=0)
        if (high - low <= room + 1e-6).all():
            break
        scale *= 0.97
    corner = ((low + high) / 2 - np.array(size) / 2 - (0, 3)) / scale
    axes.set_xlim(corner[0], corner[0] + size[0] / scale)
    axes.set_ylim(corner[1], corner[1] + size[1] / scale)
    power = 10 ** math.floor(math.log10(20 / scale))
    bar = max(step * power for step in (1, 2, 5) if step * power * scale <= 20.001)
    x, y = corner + np.array([size[0] - 2, 3]) / scale
    if panel.scale_unit:
        axes.add_line(Line2D([x - bar, x], [y, y], marker="|", markersize=4, **_LINES["outline"]))
        _write(axes, (x - bar, y), f"{show(float(bar), lang)} {panel.scale_unit}", "w", "thin")


def _side(shape: dict[str, Any]) -> tuple[Any, str]:
    """Where the text of a label, arrow or dimension stands, and on which side of that point."""
    if shape["shape"] == "label":
        return shape["points"][0], shape["side"]
    (x1, y1), (x2, y2) = shape["points"]
    level = abs(x2 - x1) > abs(y2 - y1)
    if shape["shape"] == "dimension":
        return ((x1 + x2) / 2, (y1 + y2) / 2), "n" if level else "w"
    return (x1, y1), ("w" if x1 < x2 else "e") if level else ("n" if y1 > y2 else "s")


def _text_box(shape: dict[str, Any], lang: str) -> tuple[Any, Any, Any]:
    at, side = _side(shape)
    lines = say(shape["text"], lang).split("\n")
    size = np.array([max(map(len, lines)) * _CHARACTER + 2, 3.2 * len(lines) + 1])
    start = np.array(
        [0 if "e" in side else -1 if "w" in side else -0.5, 0 if "n" in side else -1 if "s" in side else -0.5]
    )
    return np.array(at), start * size, (start + 1) * size


def _write(axes: Axes, at: Any, text: str, side: str, style: str) -> None:
    if not text:
        return
    dx, dy = ("e" in side) - ("w" in side), ("n" in side) - ("s" in side)
    shift = matplotlib.transforms.offset_copy(axes.transData, axes.get_figure(root=True), 2.5 * dx, 1.5 * dy, "points")
    across, up = ("right", "center", "left")[dx + 1], ("top", "center", "bottom")[dy + 1]
    axes.text(at[0], at[1], text, transform=shift, ha=across, va=up, color=_LINES[style]["color"], zorder=5)


def _fill(shape: dict[str, Any]) -> dict[str, Any]:
    style = shape["style"]
    face, edge = (_SOILS[(int(style[4:]) - 1) % len(_SOILS)], "#a39778") if style[:4] == "soil" else _AREAS[style]
    return {"facecolor": face, "edgecolor": edge, "linewidth": 0.3 if style[:4] == "soil" else 0.8}


def _marker(shape: dict[str, Any]) -> dict[str, Any]:
    return {"color": _LINES[shape["style"]]["color"], "linestyle": "", "marker": "o", "markersize": 3.5}


def _line(axes: Axes, shape: dict[str, Any], text: str, lang: str, order: float) -> None:
    if shape["points"]:
        style = _marker(shape) if shape["shape"] == "dots" else _LINES[shape["style"]]
        xs, ys = zip(*shape["points"], strict=True)
        axes.add_line(Line2D(xs, ys, zorder=order, **style))


def _area(axes: Axes, shape: dict[str, Any], text: str, lang: str, order: float) -> None:
    if len(shape["points"]) > 2:
        axes.add_artist(Polygon(shape["points"], zorder=order, **_fill(shape)))
        axes.update_datalim(shape["points"])


def _label(axes: Axes, shape: dict[str, Any], text: str, lang: str, order: float) -> None:
    at, side = _side(shape)
    _write(axes, at, text, side, "outline" if shape["shape"] == "dimension" else shape["style"])


def _arrow(axes: Axes, shape: dict[str, Any], text: str, lang: str, order: float) -> None:
    (x1, y1), (x2, y2) = shape["points"]
    style, turn = _LINES[shape["style"]], math.atan2(y2 - y1, x2 - x1) * (-1 if axes.yaxis_inverted() else 1)
    if shape["shape"] == "dimension":
        axes.add_line(Line2D([x1, x2], [y1, y2], marker=(2, 0, -45), markersize=4, mew=0.8, zorder=4, **style))
    elif (x1, y1) != (x2, y2):
        corners = [(0, 0), *((-math.cos(turn + side), -math.sin(turn + side)) for side in (0.3, -0.3)), (0, 0)]
        head: dict[str, Any] = {
            "marker": corners,
            "markersize": 10,
            "markevery": [1],
            "mew": 0.6,
            "solid_capstyle": "butt",
        }
        axes.add_line(Line2D([x1, x2], [y1, y2], zorder=4, **(style | head)))
    _label(axes, shape, text, lang, order)


def _water_level(axes: Axes, shape: dict[str, Any], text: str, lang: str, order: float) -> None:
    (left, y), (right, _) = shape["points"]
    x = left + 0.04 * (right - left)
    axes.add_line(Line2D([left, right], [y, y], zorder=order, linestyle=(0, (6, 2)), **_LINES["water"]))
    triangle: Any = [(0, 0), (-0.6, 1), (0.6, 1), (0, 0)]
    axes.add_line(Line2D([x], [y], marker=triangle, markersize=9, mew=0.4, color=_BLUE, zorder=4))
    _write(axes, (x, y), text and f"\u00a0{text}", "ne", "water")


def _contours(axes: Axes, shape: dict[str, Any], text: str, lang: str, order: float) -> None:
    values, colour = np.array(shape["values"], dtype=float), _LINES[shape["style"]]["color"]
    lines = axes.contour(shape["xs"], shape["ys"], values, shape["levels"], colors=colour, linewidths=0.5, zorder=order)
    lines.set_linestyle("solid")
    axes.clabel(lines, fmt=lambda level: show(float(f"{level:.3g}"), lang), fontsize=5.5)


_PAINTERS = {
    "line": _line,
    "dots": _line,
    "area": _area,
    "label": _label,
    "arrow": _arrow,
    "dimension": _arrow,
    "water_level": _water_level,
    "contours": _contours,
}
