"""Lowering the groundwater under a pit with a group of wells of equal yield, by Forchheimer's formula."""

import math
from typing import TYPE_CHECKING

from geocalc.core.calculation import Calculation
from geocalc.core.figure import Figure, Panel
from geocalc.core.inputs import Number, Rows
from geocalc.core.record import Cell, Column
from geocalc.methods import well

if TYPE_CHECKING:
    from geocalc.solvers.wells import Array

MOST_WELLS = 120
PIT = [
    Number("a", ("Length of the pit, along x", "Länge der Baugrube, in x"), "m", min=1, max=2000),
    Number("b", ("Width of the pit, along y", "Breite der Baugrube, in y"), "m", min=1, max=2000),
    Number("pit_depth", ("Depth of the pit", "Tiefe der Baugrube"), "m", symbol="t", above=0, max=200),
    Number(
        "clearance",
        ("Water level below the floor", "Absenkziel unter der Sohle"),
        "m",
        symbol="s_a",
        min=0,
        max=20,
        default=0.5,
        help=("Usually 0.5 to 1 m.", "In der Regel 0,5 bis 1 m."),
    ),
]
LAYOUT = [
    Number(
        "well_count",
        ("Number of wells", "Anzahl der Brunnen"),
        symbol="n",
        min=1,
        max=MOST_WELLS,
        integer=True,
        default=None,
        help=("Leave it empty to find how many suffice.", "Leer lassen, um die nötige Anzahl zu ermitteln."),
    ),
    Number(
        "well_offset",
        ("Distance of the wells from the pit", "Abstand der Brunnen von der Baugrube"),
        "m",
        symbol="o",
        min=0,
        max=100,
        default=0.0,
    ),
    Rows(
        "wells",
        ("Wells by coordinates", "Brunnen nach Koordinaten"),
        [Number(name, name, "m", min=-5000, max=5000) for name in "xy"],
        default=None,
        max_rows=MOST_WELLS,
        help=("From the centre of the pit. They replace the even layout.", "Ab Grubenmitte, statt gleichmäßiger Lage."),
    ),
]
_CAPACITY = ("Capacity of the wells", "Fassungsvermögen der Brunnen")
_LEVEL = ("Water level in the wells", "Wasserstand in den Brunnen")
_COUNTS = (*range(1, 17), 24, 36, 54, 80, MOST_WELLS)
"""The numbers of wells that are tried in turn. A gap before the first that suffices is then halved."""


def estimate(s: Calculation) -> None:
    """Show the reach, and the flow to one large well in place of the pit."""
    target = s["t"] + s["s_a"]
    if target < s["z_w"] + 0.01:
        message = (
            "The groundwater at {z} m already lies at or below the target of {x} m. There is nothing to lower.",
            "Das Grundwasser in {z} m Tiefe liegt nicht über dem Absenkziel von {x} m. Es ist nichts abzusenken.",
        )
        s.refuse("water_depth", message, z=s["z_w"], x=target)
    if s["T_B"] < target + 0.01:
        message = (
            "At {T} m the wells end above the target of {x} m. Deepen them.",
            "Mit {T} m enden die Brunnen über dem Absenkziel von {x} m. Vertiefen Sie sie.",
        )
        s.refuse("well_depth", message, T=s["T_B"], x=target)
    s.heading(("Estimate with a substitute well", "Vorbemessung mit dem Ersatzbrunnen"))
    s.calc("h = T_B - t - s_a", "m", ("Target level over the wells' foot", "Absenkziel über Brunnensohle"))
    s.calc("s = H - h", "m", ("Required drawdown", "Erforderliche Absenkung"))
    s.calc("A = sqrt(a * b / pi)", "m", ("Substitute radius", "Ersatzradius"))
    well.reach(s, "R_0")
    s.calc(
        "R = sqrt(R_0**2 + A**2)",
        "m",
        ("Reach from the pit's centre", "Reichweite ab Grubenmitte"),
        ("Weber's correction", "Korrektur nach Weber"),
    )
    well.inflow(s, "Q_0", "h", "A", ("Estimated total flow", "Geschätzte Gesamtfördermenge"), "Dupuit/Thiem")
    if "h_0" in s:
        well.capacity(s)
        s.calc("n_0 = Q_0 / Q_F", "", ("Estimated number of wells", "Geschätzte Brunnenanzahl"))
    s.publish("R", "s")


def lay_out(s: Calculation) -> "Array":
    """The wells: as given, or the best even layout of the given number, or of the least number that suffices."""
    import numpy as np

    from geocalc.solvers import wells

    s.heading(("Layout of the wells", "Anordnung der Brunnen"))
    if s.inputs.wells:
        found, field = np.array([[row["x"], row["y"]] for row in s.inputs.wells]), "wells"
        if s.inputs.well_count not in (None, len(found)):
            message = (
                "{n} differs from the {m} wells with coordinates. Leave it empty.",
                "{n} weicht von den {m} Brunnen mit Koordinaten ab. Lassen Sie das Feld leer.",
            )
            s.refuse("well_count", message, n=s.inputs.well_count, m=len(found))
    else:
        found, field = _even(s), "well_count"
        s.note(("The wells stand evenly round the pit.", "Die Brunnen stehen gleichmäßig um die Baugrube."))
    s.given("n", len(found), "", ("Number of wells", "Anzahl der Brunnen"))
    s.publish("n")
    if len(found) > 1:
        e = s.given("e_w", wells.spacing(found), "m", ("Least spacing", "Kleinster Brunnenabstand"))
        if e <= 2 * s["r_0"]:
            message = (
                "Two wells are {e} m apart and overlap. Space them out, or use fewer.",
                "Zwei Brunnen haben den Abstand {e} m und überschneiden sich. Wählen Sie mehr Abstand oder weniger.",
            )
            s.refuse(field, message, e=e)
        if e < s.calc("e_min = 10 * pi * r_0", "m", ("Minimum spacing", "Mindestabstand")):
            message = (
                "Wells stand {e} m apart, less than {least} m. They may not reach their full capacity.",
                "Brunnen stehen im Abstand {e} m, enger als {least} m. Sie erreichen ihr Fassungsvermögen evtl. nicht.",
            )
            s.warn(message, e=e, least=s["e_min"])
    return found


def _even(s: Calculation) -> "Array":
    from geocalc.solvers import wells

    def utilisation(layout: "Array") -> float:
        if wells.spacing(layout) <= 2 * s["r_0"]:
            return math.inf
        trial = s.trial()
        trial.let("n", len(layout))
        verify(trial, layout)
        return max(1e9 if one.utilisation is None else one.utilisation for one in trial.record.checks.values())

    def best(count: int) -> tuple[float, "Array"]:
        options = wells.layouts(s["a"] + 2 * s["o"], s["b"] + 2 * s["o"], count)
        return min(((round(utilisation(one), 12), one) for one in options), key=lambda pair: pair[0])

    if s.inputs.well_count:
        return best(s.inputs.well_count)[1]
    tried, too_few = [], 0
    for count in _COUNTS:
        ratio, layout = best(count)
        if ratio < 1:
            while len(layout) - too_few > 1:
                ratio, fewer = best((len(layout) + too_few) // 2)
                layout, too_few = (fewer, too_few) if ratio < 1 else (layout, len(fewer))
            return layout
        tried.append((ratio, layout))
        too_few = count
    message = (
        "No even layout of up to {n} wells suffices, and the best is shown. Choose deeper or wider wells.",
        "Keine gleichmäßige Anordnung mit bis zu {n} Brunnen genügt; gezeigt ist die beste. Wählen Sie tiefere oder "
        "größere Brunnen.",
    )
    s.warn(message, n=MOST_WELLS)
    return min(reversed(tried), key=lambda pair: pair[0])[1]


def verify(s: Calculation, layout: "Array") -> None:
    """Find the flow that reaches the target at the worst point, and check that the wells can yield it."""
    from geocalc.solvers import wells

    s.heading(("Flow for the worst point", "Fördermenge für den ungünstigsten Punkt"))
    point, radius = wells.worst_point(s["a"], s["b"], layout, s["r_0"]), s["r_0"]
    for name, value in zip("xy", point, strict=True):
        label = (f"Worst point P, {name}", f"Ungünstigster Punkt P, {name}")
        s.given(f"{name}_P", round(value, 3), "m", label, ("by search", "durch Suche"))
    label = ("Geometric mean of the distances to P", "Geometrisches Mittel der Abstände zu P")
    if s.given("r_m", float(wells.mean_distance(point, layout, radius)), "m", label) >= 0.999 * s["R"]:
        reason = (
            "On average the wells lie beyond their reach of {R} m from the worst point. Place wells inside the pit.",
            "Die Brunnen liegen im Mittel weiter als die Reichweite {R} m vom ungünstigsten Punkt. Ordnen Sie Brunnen "
            "in der Baugrube an.",
        )
        s.fail("capacity", _CAPACITY, reason, R=s["R"])
        return
    to_point = wells.distances(point, layout, radius).tolist()
    if max(to_point) > s["R"] or s["R"] < math.e * s["r_m"]:
        message = (
            "The reach is short for this pit. The formula then tends to overrate the flow, and the levels are rough.",
            "Die Reichweite ist klein für diese Baugrube. Die Formel überschätzt dann eher die Fördermenge, und die "
            "Wasserstände sind nur Näherungen.",
        )
        s.warn(message)
    well.inflow(s, "Q", "h", "r_m", ("Total flow", "Gesamtfördermenge"), "Forchheimer")
    s.calc("q = Q / n", "l/s", ("Flow of each well", "Fördermenge je Brunnen"))
    s.calc("s_P = H - sqrt(" + _square("r_m") + ")", "m", ("Drawdown at P", "Absenkung in P"), "Forchheimer")
    s.publish("Q", "q", "x_P", "y_P")

    s.heading(_LEVEL)
    means = wells.mean_distance(layout, layout, radius).tolist()
    levels, lowest = [_level(s, mean) for mean in means], means.index(min(means))
    heads = [
        ("$x$", "$x$"),
        ("$y$", "$y$"),
        ("To P", "Abstand zu P"),
        ("Geometric mean to all", "Geom. Mittel zu allen"),
    ]
    columns = [Column(("Well", "Brunnen")), *(Column(head, "m") for head in [*heads, ("Level", "Wasserstand")])]
    rows: list[list[Cell]] = [
        [n + 1, *layout[n].tolist(), to_point[n], means[n], levels[n] or ("dry", "trocken")] for n in range(len(means))
    ]
    s.table(
        ("Wells, and the water over their foot", "Brunnen und Wasserstand über ihrer Sohle"), columns, rows, [lowest]
    )
    if levels[lowest] < 0.01:
        reason = (
            "Well {n} runs dry. Use more or deeper wells.",
            "Brunnen {n} fällt trocken. Mehr oder tiefere wählen.",
        )
        s.fail("well_level", _LEVEL, reason, n=lowest + 1)
        return
    label = ("Least mean distance at a well, with $r_0$ to itself", "Kleinster mittlerer Abstand, zu sich selbst $r_0$")
    s.given("r_w", means[lowest], "m", label)
    s.calc(f"h_min = sqrt({_square('r_w')})", "m", ("Lowest level in a well", "Kleinster Wasserstand"), "Forchheimer")
    if "h_0" in s:
        s.check("well_level", _LEVEL, "h_0", "h_min")
    else:
        s.calc("h_0 = h_min", "m", ("No wetted length was given", "Keine Filterlänge vorgegeben"))
        well.capacity(s)
    s.check("capacity", _CAPACITY, "Q", "n * Q_F", "Sichardt")
    s.publish("h_min", "Q_F")


def _square(distance: str) -> str:
    """The square of the water level at a mean distance, for the flow that gives `h` at `r_m`."""
    return f"H**2 - Q / (1000 * f * pi * k) * ln(R / {distance})"


def _level(s: Calculation, mean: float) -> float:
    """The water level at a mean distance: 0 where it is dry, and `H` beyond the reach."""
    square = s["H"] ** 2 - (s["H"] ** 2 - s["h"] ** 2) * math.log(s["R"] / mean) / math.log(s["R"] / s["r_m"])
    return min(math.sqrt(max(square, 0.0)), s["H"])


def draw(s: Calculation, layout: "Array") -> Figure:
    """The plan of the wells, with the contours of the drawdown."""
    import numpy as np

    from geocalc.solvers import wells

    half = np.array([s["a"], s["b"]]) / 2
    low, high = np.minimum(layout.min(axis=0), -half), np.maximum(layout.max(axis=0), half)
    margin = 0.2 * (high - low).max()
    xs, ys = (np.linspace(start - margin, end + margin, 81) for start, end in zip(low, high, strict=True))
    points = np.stack(np.meshgrid(xs, ys), axis=-1)
    means = wells.mean_distance(points, layout, s["r_0"])
    drawdown = np.array([[s["H"] - _level(s, mean) for mean in row] for row in means.tolist()])
    # Contours stay clear of the wells, where they would be rings too small for their labels.
    clear = wells.distances(points, layout, s["r_0"]).min(axis=-1) > margin / 3
    least, most = float(drawdown.min()), float(drawdown[clear].max())
    step = min(size for size in (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 100) if most - least < 9 * size)

    panel = Panel(x_label=("$x$, m",) * 2, y_label=("$y$, m",) * 2, equal=True)
    panel.area(half * [(-1, -1), (1, -1), (1, 1), (-1, 1)], "zone", ("Pit", "Baugrube"))
    values = [[None if math.isnan(one) else one for one in row] for row in np.where(clear, drawdown, np.nan).tolist()]
    panel.contours(xs, ys, values, step * np.arange(math.floor(least / step) + 1, most / step + 1))
    panel.dots(layout, "outline", ("Well", "Brunnen"))
    for number, (x, y) in enumerate(layout.tolist() if len(layout) <= 40 else [], 1):
        panel.label((x, y), str(number), ("n" if y >= 0 else "s") + ("e" if x >= 0 else "w"))
    panel.dots([(s["x_P"], s["y_P"])], "failure", ("Point P of least drawdown", "Punkt P der kleinsten Absenkung"))
    return Figure(("Plan, with the drawdown in m", "Lageplan mit Absenkung in m"), [panel], 90)
