"""A partial factor as the ratio of two fractiles of a resistance, and the two inverses of that relation."""

from geocalc import tables
from geocalc.core.calculation import Calculation
from geocalc.core.figure import Figure, Panel
from geocalc.core.inputs import Choice, Number
from geocalc.core.record import Cell, Column
from geocalc.core.text import Text
from geocalc.methods.bauer.combinations import cite, cite_table
from geocalc.solvers import fractiles

_CLASSES = {row["safety_class"]: row for row in tables.rows("bauer-safety-classes")}
_FAILURES: dict[str, Text] = {"yield": ("Yield", "Fließen"), "rupture": ("Rupture", "Bruch")}
_WITH_TARGET = ("factor", "variation")

_GAMMA = ("Partial factor", "Teilsicherheitsbeiwert")
_V = ("Coefficient of variation", "Variationskoeffizient")
_P_F = ("Probability of failure", "Versagenswahrscheinlichkeit")
_BETA = ("Safety index", "Sicherheitsindex")
_XI_K = ("Characteristic value over the mean", "Charakteristischer Wert durch Mittelwert")
_XI_F = ("Design value over the mean", "Bemessungswert durch Mittelwert")

FIND = Choice("find", ("Sought", "Gesucht"), {"factor": _GAMMA, "probability": _P_F, "variation": _V}, default="factor")
VARIATION = Number(
    "v",
    _V,
    above=0,
    max=fractiles.LARGEST_VARIATION,
    when={"find": ("factor", "probability")},
    help=("Bauer takes 0.10 for steel and concrete.", "Bauer setzt 0,10 für Stahl und Beton an."),
)
FRACTILE = Number(
    "p_k",
    ("Fractile of the characteristic value", "Fraktile des charakteristischen Werts"),
    above=0,
    below=1,
    help=("Bauer takes 0.05 for members and 0.0001 for soil.", "Bauer setzt 0,05 für Bauteile, 0,0001 für Boden an."),
)
DISTRIBUTION = Choice(
    "distribution",
    ("Distribution", "Verteilung"),
    {
        "normal": ("Normal", "Normalverteilung"),
        "lowered": ("Normal, lowered to vanish at zero", "Normalverteilung, im Nullpunkt auf null abgesenkt"),
    },
    default="normal",
    help=("Bauer's tables use the lowered one.", "Bauers Tabellen verwenden die abgesenkte Verteilung."),
)
SAFETY_CLASS = Choice(
    "safety_class",
    ("Safety class", "Sicherheitsklasse"),
    {name: (row["label_en"], row["label_de"]) for name, row in _CLASSES.items()}
    | {"own": ("Own probability", "Eigene Wahrscheinlichkeit")},
    default="own",
    when={"find": _WITH_TARGET},
)
FAILURE = Choice(
    "failure",
    ("Kind of failure", "Versagensart"),
    _FAILURES,
    when={"find": _WITH_TARGET, "safety_class": tuple(_CLASSES)},
    help=("Bauer treats soil as rupture.", "Boden behandelt Bauer als Bruch."),
)
TARGET = Number("p_f", _P_F, above=0, below=1, when={"find": _WITH_TARGET, "safety_class": "own"})
FACTOR = Number("gamma", _GAMMA, above=0, max=100, when={"find": ("probability", "variation")})


def calibrate(s: Calculation) -> None:
    """Find whichever of factor, probability and scatter the input `find` names, from the other two."""
    s.heading(("Calibration", "Kalibrierung"))
    lowered = s.inputs.distribution == "lowered"
    s.note(
        (
            "The whole margin lies on the resistance. The factor is the ratio of its fractiles $p_k$ and $p_f$. "
            "Φ is the standard normal distribution and n its density.",
            "Die gesamte Sicherheit liegt auf dem Widerstand. Der Beiwert ist das Verhältnis seiner Fraktilen $p_k$ "
            "und $p_f$. Φ ist die Standardnormalverteilung und n ihre Dichte.",
        )
    )
    if lowered:
        formula = "p = Φ(($xi$ − 1)/$v$) − Φ(−1/$v$) − $xi$ · n(1/$v$)/$v$"
        s.note((f"With the lowered density, {formula}.", f"Mit der abgesenkten Dichte gilt {formula}."))
    else:
        s.given(
            "u_k", fractiles.normal_quantile(s["p_k"]), "", ("Normal quantile", "Normalquantil"), ("Φ⁻¹($p_k$)",) * 2
        )
    {"factor": _factor, "probability": _probability, "variation": _variation}[s.inputs.find](s, lowered)
    _warn_of_range(s)
    s.publish("gamma", "beta", "p_f", "v")
    s.figure(_draw, s["v"], s["xi_k"], s["xi_f"], s["p_k"], s["beta"], lowered)


def _factor(s: Calculation, lowered: bool) -> None:
    _target(s)
    _fractiles(s, lowered)
    s.calc("gamma = xi_k / xi_f", "", _GAMMA, cite(79))


def _probability(s: Calculation, lowered: bool) -> None:
    _fractile(s, "xi_k", "p_k", "1 + v * u_k", _XI_K, lowered)
    xi = s.calc("xi_f = xi_k / gamma", "", _XI_F, cite(79))
    p_f = fractiles.probability(xi, s["v"], lowered)
    if not (fractiles.SMALLEST_LOWERED if lowered else 1e-300) <= p_f < 1 or (lowered and xi > 2):
        message = (
            "With v = {v}, the factor {x} gives a probability too close to 0 or 1 to state. Enter one nearer to 1.",
            "Mit v = {v} ergibt der Beiwert {x} eine Wahrscheinlichkeit, die zu nah an 0 oder 1 liegt. Wählen Sie "
            "einen Beiwert näher an 1.",
        )
        s.refuse("gamma", message, v=s["v"], x=s["gamma"])
    if lowered:
        s.given("p_f", p_f, "", _P_F, cite(78))
        _index(s)
    else:
        s.calc("beta = (1 - xi_f) / v", "", _BETA)
        s.given("p_f", p_f, "", _P_F, ("Φ(−$beta$)",) * 2)


def _variation(s: Calculation, lowered: bool) -> None:
    _target(s)
    v = None
    if lowered:
        if v := fractiles.lowered_variation(s["gamma"], s["p_k"], s["p_f"]):
            s.given("v", v, "", _V, cite("78, 79"))
    elif abs(s["u_k"] + s["gamma"] * s["beta"]) > 1e-12:
        v = s.calc("v = (gamma - 1) / (u_k + gamma * beta)", "", _V, cite(79))
    if v is None or not 0 < v <= fractiles.LARGEST_VARIATION:
        message = (
            "No coefficient of variation above 0 and up to 0.3 leads from the fractile {p_k} to the probability {p_f} "
            "with the factor {x}. Change one of the three.",
            "Kein Variationskoeffizient über 0 und bis 0,3 führt mit dem Beiwert {x} von der Fraktile {p_k} zur "
            "Wahrscheinlichkeit {p_f}. Ändern Sie einen der drei Werte.",
        )
        s.refuse("gamma", message, x=s["gamma"], p_k=s["p_k"], p_f=s["p_f"])
    _fractiles(s, lowered)


def _target(s: Calculation) -> None:
    if (name := s.inputs.safety_class) in _CLASSES:
        s.given("p_f", float(_CLASSES[name][s.inputs.failure]), "", _P_F, cite_table(6))
    _index(s)


def _index(s: Calculation) -> None:
    s.given("beta", -fractiles.normal_quantile(s["p_f"]), "", _BETA, ("−Φ⁻¹($p_f$)",) * 2)


def _fractiles(s: Calculation, lowered: bool) -> None:
    _fractile(s, "xi_k", "p_k", "1 + v * u_k", _XI_K, lowered)
    _fractile(s, "xi_f", "p_f", "1 - v * beta", _XI_F, lowered)


def _fractile(s: Calculation, name: str, probability: str, formula: str, label: Text, lowered: bool) -> None:
    xi = fractiles.fractile(s[probability], s["v"], lowered)
    if xi is None and lowered:
        message = (
            "The lowered density has no fractile for {p}. Enter a probability from 10⁻¹⁵ up to {most}.",
            "Die abgesenkte Dichte hat keine Fraktile zu {p}. Möglich sind Werte von 10⁻¹⁵ bis {most}.",
        )
        s.refuse(probability, message, p=s[probability], most=fractiles.probability(2, s["v"], True))
    if xi is None:
        message = (
            "With v = {v}, the normal distribution has no positive resistance at the probability {p}. Lower v, raise "
            'the probability, or set distribution = "lowered".',
            "Mit v = {v} hat die Normalverteilung bei der Wahrscheinlichkeit {p} keinen positiven Widerstand. "
            'Verringern Sie v, erhöhen Sie die Wahrscheinlichkeit oder wählen Sie distribution = "lowered".',
        )
        s.refuse("gamma" if s.inputs.find == "variation" else "v", message, v=s["v"], p=s[probability])
    if lowered:
        s.given(name, xi, "", label, cite(78))
    else:
        s.calc(f"{name} = {formula}", "", label)


def _warn_of_range(s: Calculation) -> None:
    if s["gamma"] < 1:
        s.warn(
            (
                "The factor is below 1: the design value lies above the characteristic one.",
                "Der Beiwert ist kleiner als 1: Der Bemessungswert liegt über dem charakteristischen Wert.",
            )
        )
    if s["p_f"] <= 1e-11:
        message = (
            "$p_f$ = {p}. Bauer's tables end at 10⁻¹¹, and results from there down are printed as 0.",
            "$p_f$ = {p}. Bauers Tabellen enden bei 10⁻¹¹; Ergebnisse ab dort werden als 0 gedruckt.",
        )
        s.warn(message, p=s["p_f"])


def show_classes(s: Calculation) -> None:
    """The factor that each safety class calls for, at the scatter and the fractile of this sheet."""
    lowered = s.inputs.distribution == "lowered"
    rows: list[list[Cell]] = []
    for name, row in _CLASSES.items():
        for failure, label in _FAILURES.items():
            p_f = float(row[failure])
            gamma = fractiles.factor(s["p_k"], p_f, s["v"], lowered)
            rows.append([SAFETY_CLASS.options[name], label, p_f, -fractiles.normal_quantile(p_f), gamma])
    symbols = [Column((f"${name}$",) * 2) for name in ("p_f", "beta", "gamma")]
    s.table(
        ("All safety classes, with the same $v$ and $p_k$", "Alle Sicherheitsklassen bei gleichem $v$ und $p_k$"),
        [Column(SAFETY_CLASS.label), Column(FAILURE.label), *symbols],
        rows,
        [n for n, row in enumerate(rows) if row[2] == s["p_f"]],
        cite_table(6),
    )
    s.note(
        (
            "$beta$ describes one resistance, with no sensitivity factor and no reference period. It cannot be "
            "compared with that of EN 1990. Bauer derives the scatter of the soil from the factors of ENV 1997-1, so "
            "the calibration does not justify those factors independently.",
            "$beta$ beschreibt einen einzelnen Widerstand, ohne Wichtungsfaktor und Bezugszeitraum, und ist mit dem "
            "Wert der EN 1990 nicht vergleichbar. Bauer leitet die Streuung des Bodens aus den Beiwerten der "
            "ENV 1997-1 ab; die Kalibrierung begründet diese Beiwerte daher nicht unabhängig.",
        )
    )


def scattering_loads(s: Calculation) -> None:
    """Bauer's case for bounded loads: what a weight that holds a load would need if they scattered by `v` too."""
    if not 0 < s["beta"] * s["v"] < 0.999:
        return
    s.heading(("For comparison: normally distributed loads", "Zum Vergleich: normalverteilte Lasten"))
    s.note(
        (
            "A weight holds a load. With this scatter and this safety index their mean values would need the factors "
            "below, where practice gets by with 1.1. Bauer therefore takes loads as bounded, with the factor 1.",
            "Ein Gewicht hält eine Last. Bei dieser Streuung und diesem Sicherheitsindex bräuchten ihre Mittelwerte "
            "die folgenden Beiwerte, während die Praxis mit 1,1 auskommt. Bauer setzt Lasten daher als begrenzt und "
            "mit dem Beiwert 1 an.",
        )
    )
    s.calc("k = 1 - (beta * v)**2", "", ("Auxiliary value", "Hilfswert"))
    both = ("On each, if both scatter", "Auf beide, wenn beide streuen")
    s.calc("gamma_GP = sqrt((1 + sqrt(1 - k**2)) / k)", "", both, cite(10))
    alone = ("On the weight, if the load is exact", "Auf das Gewicht, wenn die Last genau ist")
    s.calc("gamma_G = 1 / (1 - beta * v)", "", alone, cite(11))


def _draw(v: float, xi_k: float, xi_f: float, p_k: float, beta: float, lowered: bool) -> Figure:
    spread = Panel(x_label=("Resistance over its mean", "Widerstand durch Mittelwert"), y_label=("Density", "Dichte"))
    low, high = max(min(xi_k, xi_f, 1 - 3 * v) - v, 0), max(xi_k, xi_f, 1 + 3.5 * v)
    shares = [low + (high - low) * n / 120 for n in range(121)]
    spread.line([(xi, fractiles.density(xi, v, lowered)) for xi in shares], "series1")
    for xi, name, style in ((xi_k, "$xi_k$", "series2"), (xi_f, "$xi_f$", "series3")):
        spread.line([(xi, 0), (xi, fractiles.density(1, v, lowered))], style, (name, name))
    curve = Panel(x_label=("$beta$",) * 2, y_label=("$gamma$",) * 2)
    gamma = xi_k / xi_f
    indices = [min(beta, 0) + (max(beta, 6.5) - min(beta, 0)) * n / 40 for n in range(41)]
    targets = [(index, fractiles.normal_probability(-index)) for index in indices]
    points = [(index, fractiles.factor(p_k, p, v, lowered)) for index, p in targets if 0 < p < 1]
    curve.line([(index, factor) for index, factor in points if factor and factor < 2 * max(gamma, 1)], "series1")
    curve.dots([(beta, gamma)], "series3")
    title = (
        "The two fractiles, and the factor against the safety index",
        "Die beiden Fraktilen und der Beiwert über dem Sicherheitsindex",
    )
    return Figure(title, [spread, curve], 55)
