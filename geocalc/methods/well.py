"""A gravity well in an unconfined aquifer: Sichardt's reach and capacity, and the inflow of Dupuit and Thiem."""

import math
from dataclasses import replace

from geocalc.core.calculation import Calculation
from geocalc.core.figure import Figure, Panel
from geocalc.core.inputs import REQUIRED, Number
from geocalc.methods import factors, soil
from geocalc.methods.ground_sketch import metres

DEPTH = Number("well_depth", ("Depth of the well", "Brunnentiefe"), "m", symbol="T_B", min=0.5, max=500)
RADIUS = Number(
    "well_radius",
    ("Radius of the well", "Brunnenradius"),
    "m",
    symbol="r_0",
    min=0.02,
    max=5,
    help=("That of the borehole, with its filter gravel.", "Bohrradius einschließlich Filterkies."),
)
WETTED = Number(
    "wetted_length",
    ("Wetted length of the screen", "Benetzte Filterlänge"),
    "m",
    symbol="h_0",
    min=0.01,
    max=500,
    default=None,
    help=("Leave it empty to have it calculated.", "Leer lassen, um sie berechnen zu lassen."),
)
AQUIFER_BOTTOM = Number(
    "aquifer_bottom", ("Depth of the aquitard", "Tiefe des Stauers"), "m", symbol="t_u", above=0, max=2000
)
AQUIFER = [
    replace(soil.WATER_DEPTH, min=0, default=REQUIRED, help=("At rest, below the ground.", "In Ruhe, unter Gelände.")),
    AQUIFER_BOTTOM,
    Number("k", ("Permeability", "Durchlässigkeit"), "m/s", min=1e-8, max=1),
]
CAPACITY = ("Capacity of the well", "Fassungsvermögen des Brunnens")


def aquifer(s: Calculation) -> None:
    """Show the water column `H` over the well's foot, and the factor `f` for inflow from below."""
    if s["T_B"] < s["z_w"] + 0.01:
        message = (
            "At {T} m the well does not reach the groundwater at {z} m. Deepen it.",
            "Mit {T} m erreicht der Brunnen das Grundwasser in {z} m Tiefe nicht. Vertiefen Sie ihn.",
        )
        s.refuse("well_depth", message, T=s["T_B"], z=s["z_w"])
    if s["T_B"] > s["t_u"]:
        message = (
            "At {T} m the well ends below the aquitard's top. Enter that depth, {t} m, for a fully penetrating well.",
            "Mit {T} m endet der Brunnen im Stauer. Geben Sie für einen vollkommenen Brunnen dessen Tiefe {t} m ein.",
        )
        s.refuse("well_depth", message, T=s["T_B"], t=s["t_u"])
    s.heading(("Aquifer", "Grundwasserleiter"))
    s.calc("H = T_B - z_w", "m", ("Water over the well's foot, at rest", "Ruhewasserstand über Brunnensohle"))
    s.calc("t_1 = t_u - T_B", "m", ("Aquifer under the well", "Grundwasserleiter unter dem Brunnen"))
    text = "f = 1 if t_1 <= 0 else 1.1 if t_1 <= H else 1.2 if t_1 <= 2 * H else 1.3"
    s.calc(text, "", ("Factor for partial penetration", "Faktor für unvollkommene Brunnen"))
    if not 1e-5 <= s["k"] <= 1e-2:
        message = (
            "Gravity wells suit $k$ from about 10⁻⁵ to 10⁻² m/s. At {k} m/s these formulas are unreliable.",
            "Schwerkraftbrunnen eignen sich für $k$ von etwa 10⁻⁵ bis 10⁻² m/s. Bei {k} m/s sind die Formeln unsicher.",
        )
        s.warn(message, k=s["k"])
        factors.unseen(s, ("The range of $k$", "Der Bereich von $k$"), "Herth/Arndts")


def reach(s: Calculation, name: str = "R") -> float:
    """Show the reach of the drawdown `s`."""
    return s.calc(f"{name} = 3000 * s * sqrt(k)", "m", ("Reach", "Reichweite"), "Sichardt", empirical=True)


def inflow(s: Calculation, name: str, level: str, radius: str, label: tuple[str, str], ref: str) -> float:
    """Show the flow that holds the water at the height `level` at the distance `radius`."""
    return s.calc(f"{name} = 1000 * f * pi * k * (H**2 - {level}**2) / ln(R / {radius})", "l/s", label, ref)


def capacity(s: Calculation) -> float:
    """Show what one well can take in over the wetted length `h_0`."""
    return s.calc("Q_F = 1000 * 2 * pi * r_0 * h_0 * sqrt(k) / 15", "l/s", CAPACITY, "Sichardt", empirical=True)


def _flows(s: Calculation) -> tuple[float, float]:
    s.calc("s = H - h_0", "m", ("Drawdown in the well", "Absenkung im Brunnen"))
    reach(s)
    return inflow(s, "Q", "h_0", "r_0", ("Inflow", "Zufluss"), "Dupuit/Thiem"), capacity(s)


def _flows_at(s: Calculation, h: float) -> tuple[float, float]:
    trial = s.trial()
    trial.let("h_0", h, "m")
    return _flows(trial)


def _highest(s: Calculation) -> float:
    """The wetted length at which the reach is e·r_0. Above it, the formula's inflow grows as the drawdown shrinks."""
    trial = s.trial()
    trial.let("s", 1.0, "m")
    return s["H"] - math.e * s["r_0"] / reach(trial)


def optimum(s: Calculation) -> None:
    """Solve for the wetted length `h_opt` at which inflow and capacity meet, which gives the greatest drawdown."""
    s.heading(("Greatest drawdown", "Größte Absenkung"))
    low, high = 0.0, _highest(s)

    def copes(h: float) -> bool:
        flow, most = _flows_at(s, h)
        return flow <= most

    if high <= 0 or not copes(high):
        reason = (
            "Inflow and capacity do not meet within the range of Sichardt's reach. Choose a deeper well.",
            "Zufluss und Fassungsvermögen treffen sich nicht im Gültigkeitsbereich der Reichweite. Wählen Sie einen "
            "tieferen Brunnen.",
        )
        s.fail("capacity", CAPACITY, reason)
        return
    while high - low > 1e-7 * high:
        middle = (low + high) / 2
        low, high = (low, middle) if copes(middle) else (middle, high)
    label = ("Wetted length at which $Q$ = $Q_F$", "Benetzte Filterlänge mit $Q$ = $Q_F$")
    s.given("h_opt", high * (1 + 1e-9), "m", label, ("by bisection", "durch Intervallhalbierung"))
    s.calc("s_max = H - h_opt", "m", ("Greatest drawdown", "Größte Absenkung"))
    s.let("Q_opt", _flows_at(s, s["h_opt"])[0], "l/s", ("Flow at that drawdown", "Fördermenge bei dieser Absenkung"))
    if "h_0" in s:  # otherwise `verify` shows these lines
        part = s.part()
        part.calc("h_0 = h_opt", "m", ("Proof at that length", "Probe mit dieser Länge"))
        _flows(part)
    s.publish("h_opt", "s_max", "Q_opt")
    s.figure(_chart, s)


def verify(s: Calculation) -> None:
    """Compare inflow and capacity at the given wetted length, or else at `h_opt`."""
    if "h_opt" not in s:
        return
    given = ("At the given wetted length", "Bei der vorgegebenen Filterlänge")
    s.heading(given if "h_0" in s else ("Inflow and capacity", "Zufluss und Fassungsvermögen"))
    if "h_0" not in s:
        s.calc("h_0 = h_opt", "m", ("No wetted length was given", "Keine Filterlänge vorgegeben"))
    elif s["h_0"] > _highest(s):
        message = (
            "{h} m leaves too little drawdown for Sichardt's reach. Enter less than {most} m.",
            "{h} m lässt zu wenig Absenkung für die Reichweite nach Sichardt. Geben Sie weniger als {most} m ein.",
        )
        s.refuse("wetted_length", message, h=s["h_0"], most=_highest(s))
    _flows(s)
    s.check("capacity", CAPACITY, "Q", "Q_F", "Sichardt")
    s.publish("R", "Q", "Q_F")
    s.sketch(_section, s)


def _chart(s: Calculation) -> Figure:
    lengths = [_highest(s) * n / 60 for n in range(61)]
    flows = [_flows_at(s, h) for h in lengths]
    panel = Panel(x_label=("Wetted length, m", "Benetzte Filterlänge, m"), y_label="l/s")
    for n, legend in enumerate((("Inflow $Q$", "Zufluss $Q$"), ("Capacity $Q_F$", "Fassungsvermögen $Q_F$"))):
        panel.line([(h, pair[n]) for h, pair in zip(lengths, flows, strict=True)], f"series{n + 1}", legend)
    panel.dots([(s["h_opt"], s["Q_opt"])], "failure", metres("h_opt", s["h_opt"]))
    return Figure(("Inflow and capacity", "Zufluss und Fassungsvermögen"), [panel], 55)


def _section(s: Calculation) -> Figure:
    foot, H, h, R, r = -s["T_B"], s["H"], s["h_0"], s["R"], s["r_0"]
    depth = min(s["t_u"], 1.6 * s["T_B"])
    far, width = max(1.5 * depth, 4 * r), max(r, depth / 80)
    panel = Panel()
    panel.area([(-far, 0), (far, 0), (far, -depth), (-far, -depth)], "soil1")
    panel.line([(-far, 0), (far, 0)], "ground")
    if depth == s["t_u"]:
        panel.line([(-far, -depth), (far, -depth)], "anchor", ("Aquitard", "Stauer"))
    panel.water_level(-far, far, -s["z_w"], metres("z_w", s["z_w"]))
    xs = [r * (far / r) ** (n / 40) for n in range(41)]
    levels = [foot + math.sqrt(h**2 + (H**2 - h**2) * min(math.log(x / r) / math.log(R / r), 1)) for x in xs]
    for sign in (-1, 1):
        curve = [(sign * x, y) for x, y in zip(xs, levels, strict=True)]
        panel.line(curve, "series2", ("Lowered water table", "Abgesenkter Grundwasserspiegel"))
    panel.area([(-width, 0), (width, 0), (width, foot), (-width, foot)], "blank")
    panel.area([(-width, foot + h), (width, foot + h), (width, foot), (-width, foot)], "water")
    panel.line([(-width, 0), (-width, foot), (width, foot), (width, 0)])
    panel.dimension((-width - far / 20, foot), (-width - far / 20, foot + h), metres("h_0", h))
    panel.dimension((0.45 * far, foot), (0.45 * far, foot + H), metres("H", H))
    panel.dimension((0.9 * far, foot), (0.9 * far, 0), metres("T_B", s["T_B"]))
    return Figure(("Section through the well, in m", "Schnitt durch den Brunnen, in m"), [panel], 60)
