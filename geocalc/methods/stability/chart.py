"""The normalised stability chart after Gussmann et al. (1990), computed for a slope's own angle."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from geocalc.core.calculation import Calculation
from geocalc.core.figure import Figure, Panel, Point
from geocalc.core.inputs import REQUIRED, Field, Flag, Number
from geocalc.core.record import Cell, Column
from geocalc.core.text import Text, fill
from geocalc.methods.soil import GAMMA_W
from geocalc.methods.stability import circles, kinematic, slope_inputs
from geocalc.methods.stability.site import UNIFORM_SOIL
from geocalc.solvers.kem import chart
from geocalc.solvers.kem.chart import Reading

SLOPE: list[Field] = [slope_inputs.HEIGHT, replace(slope_inputs.ANGLE, min=10, max=80)]
SOIL: list[Number] = [
    replace(UNIFORM_SOIL[0], min=GAMMA_W),
    UNIFORM_SOIL[1],
    replace(UNIFORM_SOIL[2], default=REQUIRED),
]
ALL_ANGLES = Flag(
    "all_angles",
    ("Add the dry curves for 10° to 80°", "Kurven ohne Wasser für 10° bis 80° ergänzen"),
    help=("This takes some seconds longer.", "Das dauert einige Sekunden länger."),
)
_DRY, _WET = ("Dry", "Ohne Wasser"), ("Water at half height", "Wasser auf halber Höhe")
_X, _Y = ("$c$ / ($gamma$ · $H$ · $F$)",) * 2, ("tan $phi$ / $F$",) * 2


def own_slope(s: Calculation) -> list[Reading | None]:
    """Show the global factors of the slope, dry and wet. It publishes them as `F` and `F_wet`."""
    s.heading(("This slope", "Diese Böschung"))
    s.let("gamma_w", GAMMA_W, "kN/m³")
    s.calc("k_c = c / (gamma * H)", "", ("Normalised cohesion", "Bezogene Kohäsion"))
    if s["phi"] and s["c"]:
        s.calc(
            "lambda_s = gamma * H * tan(phi) / c",
            "",
            ("Parameter of the ray", "Parameter des Strahls"),
            kinematic.SOURCE,
        )
    s.calc("k_w = gamma_w / gamma", "", ("Normalised weight of water", "Bezogene Wichte des Wassers"))
    readings = []
    for name, label, water in (("F", _DRY, 0.0), ("F_wet", _WET, s["k_w"])):
        found = chart.reading(s["beta"], math.tan(math.radians(s["phi"])), s["k_c"], water)
        readings.append(found)
        if found is None:
            text = (
                "{case}: no mechanism was found that can be in balance. Treat the slope as unstable.",
                "{case}: Es wurde kein Mechanismus gefunden, der im Gleichgewicht sein kann. Die Böschung ist als "
                "nicht standsicher anzusehen.",
            )
            s.warn(text, case=label)
            continue
        title = fill(("Global factor: {case}", "Globale Sicherheit: {case}"), case=label)
        s.given("F_w" if water else "F", found.factor, "", title, kinematic.SOURCE)
        s.publish(**{name: "F_w" if water else "F"})
        text = ("The last restart changed it by {gain} %.", "Der letzte Neustart änderte sie um {gain} %.")
        s.note(text, gain=round(100 * found.gain, 3))
        circles.warn_of_search(s, found.gain <= kinematic.SETTLED, found.edge)
        if found.factor < 1:
            text = ("{case}: the slope fails, with $F$ = {F}.", "{case}: Die Böschung versagt mit $F$ = {F}.")
            s.warn(text, case=label, F=found.factor)
    reason = (
        "The chart uses characteristic values. The sheet for slope stability makes the verification.",
        "Die Tafel verwendet charakteristische Werte. Den Nachweis führt das Blatt Böschungsbruch.",
    )
    s.not_verified("overall_stability", ("Overall stability", "Gesamtstandsicherheit"), reason)
    return readings


def curves(s: Calculation, own: Sequence[Reading | None], all_angles: bool) -> None:
    """Compute, draw and list the curves, with the slope's `own` points marked."""
    s.heading(("Stability chart", "Standsicherheitstafel"))
    wanted = [(s["beta"], 0.0), (s["beta"], s["k_w"])]
    wanted += [(float(beta), 0.0) for beta in range(10, 90, 10) if all_angles and beta != s["beta"]]
    found = {}
    for n, key in enumerate(wanted, 1):
        found[key] = chart.curve(*key)
        s.progress(n / len(wanted))
    s.note(
        (
            "Each point is the worst mechanism of five elements. To read the chart, draw the ray from the origin "
            "through ($c$ / ($gamma$ · $H$); tan $phi$). It meets the curve at that point divided by $F$. The wet "
            "curve holds only for this unit weight, with no free water in front of the slope.",
            "Jeder Punkt ist der ungünstigste Mechanismus aus fünf Elementen. Zum Ablesen zieht man den Strahl vom "
            "Ursprung durch ($c$ / ($gamma$ · $H$); tan $phi$). Er trifft die Kurve in diesem Punkt, geteilt durch "
            "$F$. Die Kurve mit Wasser gilt nur für diese Wichte und ohne Außenwasser.",
        )
    )
    s.figure(_draw, found, own)
    rows: list[list[Cell]] = [
        [beta, _WET if water else _DRY, one.cohesion, one.friction, round(100 * one.gain, 3), _remark(one)]
        for (beta, water), points in found.items()
        for one in points
    ]
    columns = [Column(("$beta$",) * 2, "°"), Column(("Case", "Fall")), Column(_X), Column(_Y)]
    columns += [Column(("Last restart", "Letzter Neustart"), "%"), Column(("Search", "Suche"))]
    s.table(("Computed points", "Berechnete Punkte"), columns, rows, ref=kinematic.SOURCE)
    if missing := len(wanted) * len(chart.RAYS) - len(rows):
        text = (
            "{n} points are left out, since no mechanism can be in balance there.",
            "{n} Punkte fehlen, weil dort kein Mechanismus im Gleichgewicht sein kann.",
        )
        s.note(text, n=missing)


def _remark(point: Reading) -> Text:
    if point.edge:
        return ("on its edge", "am Rand")
    return ("converged", "konvergiert") if point.gain <= kinematic.SETTLED else ("not converged", "nicht konvergiert")


def _draw(found: Mapping[tuple[float, float], list[Reading]], own: Sequence[Reading | None]) -> Figure:
    panel = Panel(x_label=_X, y_label=_Y)
    marks = [one[:2] for one in own if one]
    ceiling = 1.1 * max([1.2, *(y for _, y in marks)])
    for n, ((beta, water), readings) in enumerate(found.items()):
        readings = [*readings, *([mark] if n < 2 and (mark := own[n]) else [])]
        line: list[Point] = sorted((one[:2] for one in readings), key=lambda point: math.atan2(*point))
        if not water:
            line.insert(0, (0.0, math.tan(math.radians(beta))))  # without cohesion, F = tan φ / tan β
        line = [point for point in line if point[1] <= ceiling]
        if line and n < 2:
            panel.line(line, f"series{n + 1}", fill(("{beta}°: {case}",) * 2, beta=beta, case=_WET if water else _DRY))
        elif line:
            panel.line(line, "thin")
            panel.label(line[len(line) // 2], f"{beta:g}°", "ne", "thin")
    if marks:
        panel.line([(0.0, 0.0), max(marks, key=sum)], "dashed")
        named = [(name, one) for name, one in zip(("F", "F_w"), own, strict=True) if one]
        values = [fill(("${n}$ = {F}",) * 2, n=name, F=round(one.factor, 2)) for name, one in named]
        slots = "; ".join(f"{{v{n}}}" for n in range(len(values)))
        label = (f"This slope: {slots}", f"Diese Böschung: {slots}")
        panel.dots(marks, "failure", fill(label, **{f"v{n}": value for n, value in enumerate(values)}))
    return Figure(("Stability chart", "Standsicherheitstafel"), [panel], 115.0)
