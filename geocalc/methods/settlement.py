"""Settlement and tilt of a rigid base to DIN 4019, against their allowable values."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Field, Number
from geocalc.core.record import Column
from geocalc.core.text import Text
from geocalc.methods import base_pressure, compression, loads, resultant, soil, tilt
from geocalc.methods.compression import DIN, Stresses
from geocalc.methods.loads import Base, LoadCase
from geocalc.methods.resultant import Verdict
from geocalc.methods.soil import Ground

FIELDS: list[Field] = [
    Number(
        "kappa",
        ("Correction factor", "Korrekturbeiwert"),
        above=0,
        max=2,
        default=1.0,
        help=("Scales settlement and tilt.", "Gilt für Setzung und Verkantung."),
    ),
    Number(
        "variable_share",
        ("Share of the variable loads that settles", "Setzungswirksamer Anteil der veränderlichen Lasten"),
        symbol="psi",
        min=0,
        max=1,
        default=1.0,
    ),
    Number(
        "allowable_settlement",
        ("Allowable settlement", "Zulässige Setzung"),
        "mm",
        symbol="s_lim",
        above=0,
        max=10_000,
        default=None,
        help=("It applies to the point that settles most.", "Sie gilt für den Punkt mit der größten Setzung."),
    ),
    Number(
        "allowable_tilt",
        ("Allowable tilt", "Zulässige Verkantung"),
        "°",
        symbol="alpha_lim",
        above=0,
        max=10,
        default=None,
        help=("1:500 is 0.115°, and 1:300 is 0.191°.", "1:500 entspricht 0,115° und 1:300 entspricht 0,191°."),
    ),
]
WATER_LOWERED = Number(
    "water_lowered",
    ("Depth of the lowered groundwater", "Tiefe des abgesenkten Grundwassers"),
    "m",
    symbol="z_w_e",
    above=0,
    max=1000,
    default=None,
    help=("Adds the settlement from lowering it to there.", "Ergänzt die Setzung aus der Absenkung bis dorthin."),
)
THICKNESS_RIGHT = replace(
    soil.COLUMNS["thickness"],
    name="thickness_right",
    label=("Thickness on the right", "Dicke rechts"),
    symbol="h_R",
    help=(
        "For a sloping boundary: the thickness at +0.37 $b$ from the centre. $h$ is then that at −0.37 $b$.",
        "Bei schräger Schichtgrenze: die Dicke bei +0,37 $b$ von der Mitte. $h$ gilt dann bei −0,37 $b$.",
    ),
)
HEADING = ("Settlement and tilt", "Setzung und Verkantung")
SETTLEMENT = Verdict("settlement", ("Settlement", "Setzung"))
TILT = Verdict("tilt", ("Tilt", "Verkantung"))


class Outcome(NamedTuple):
    """What one case gives: settlements in mm, the tilt in degrees, and the stresses under each profile."""

    case: LoadCase
    s: float
    s_max: float
    tilt: float
    gapes: bool
    stresses: list[Stresses]


def profiles(s: Calculation) -> list[Ground]:
    """The ground of a sheet's inputs, and where a boundary slopes, a second one under the right-hand point."""
    rows, left = s.inputs.layers, Ground.of(s)
    if rows[-1].get("thickness_right") is not None:
        message = (
            "The last layer goes on downwards, but it has a thickness of {h} m. Remove that.",
            "Die letzte Schicht reicht beliebig tief, hat aber die Dicke {h} m. Löschen Sie diese.",
        )
        s.refuse(f"layers.{len(rows)}.thickness_right", message, h=rows[-1]["thickness_right"])
    right = [row | {"thickness": row.get("thickness_right") or row["thickness"]} for row in rows]
    return [left] if right == rows else [left, Ground.from_rows(right, s.inputs.get("water_depth"))]


def has_moduli(s: Calculation, ground: Ground) -> bool:
    """Whether any layer has `E_m`. If none has, both checks are listed as not verified."""
    if any(layer.get("E_m") for layer in ground.layers):
        return True
    s.heading(HEADING)
    for verdict in (SETTLEMENT, TILT):
        s.not_verified(*verdict, ("The layers have no modulus $E_m$.", "Die Schichten haben keinen Modul $E_m$."))
    return False


def verify(s: Calculation, base: Base, grounds: Sequence[Ground], cases: Sequence[LoadCase]) -> Outcome | None:
    """Show settlement and tilt for the worst of `cases`, and return the case that settles most.

    It publishes `s`, `d_s`, `s_max` and `tilt`, each from its own worst case, and `s_w` where the water is lowered.
    """
    s = s.part()
    s.heading(HEADING)
    lowered = _lowered(s, grounds[0])
    base.declare(s)
    s.let("kappa", s.inputs.get("kappa", 1.0))
    loads.water_pressure(s, base, grounds[0])
    cases = _settling(s, cases)
    outcomes = []
    for case in cases:
        if (outcome := _one(s.trial(), base, grounds, case, lowered)) is None:
            s.heading(("Governing: {case}", "Maßgebend: {case}"), 2, case=case.label)
            return _one(s, base, grounds, case, lowered)
        outcomes.append(outcome)
    worst = {
        name: max(outcomes, key=lambda one: (round(getattr(one, name), 9), one.s_max))
        for name in ("s", "s_max", "tilt")
    }
    shown = [n for n, one in enumerate(outcomes) if any(one is other for other in worst.values())]
    if len(cases) > 1:
        heads = (("$s_m$", "mm"), ("$s_max$", "mm"), ("$alpha_s$", "°"))
        columns = [Column(("Case", "Fall")), *(Column((head, head), unit) for head, unit in heads)]
        rows = [[one.case.label, one.s, one.s_max, one.tilt] for one in outcomes]
        s.table(("Settlement and tilt of each case", "Setzung und Verkantung je Fall"), columns, rows, shown)
    scopes: dict[str, Calculation] = {}
    for index in shown:
        if len(cases) > 1:
            s.heading(("Governing: {case}", "Maßgebend: {case}"), 2, case=cases[index].label)
        part = s.part()
        _one(part, base, grounds, cases[index], lowered)
        scopes |= {name: part for name, one in worst.items() if one is outcomes[index]}
    scopes["s"].publish(s="s_m", d_s="t_s", **({} if lowered is None else {"s_w": "s_w"}))
    scopes["s_max"].publish("s_max")
    scopes["tilt"].publish(tilt="alpha_s")
    gaping = [one.case.label for one in outcomes if one.gapes]
    if gaping:
        message = (
            "In the case {case} the joint gapes. The tilt is then larger than the formula gives.",
            "Im Fall {case} klafft die Sohlfuge. Die Verkantung ist dann größer, als die Formel ergibt.",
        )
        s.warn(message, case=gaping[0])
    labels = {name: one.case.label if len(cases) > 1 else "" for name, one in worst.items()}
    _check(scopes["s_max"], SETTLEMENT, "s_max", "s_lim", labels["s_max"], bool(gaping))
    _check(scopes["tilt"], TILT, "alpha_s", "alpha_lim", labels["tilt"], bool(gaping))
    return worst["s"]


def _lowered(s: Calculation, ground: Ground) -> float | None:
    lowered: float | None = s.inputs.get("water_lowered")
    if lowered is not None and lowered <= ground.water:
        message = (
            "{x} m is not below the groundwater. Enter a greater depth, and the level before lowering as water_depth.",
            "{x} m liegt nicht unter dem Grundwasser. Geben Sie eine größere Tiefe ein, und den Stand vor der "
            "Absenkung als water_depth.",
        )
        s.refuse("water_lowered", message, x=lowered)
    return lowered


def _settling(s: Calculation, cases: Sequence[LoadCase]) -> list[LoadCase]:
    """The cases with that share of their variable loads which settles."""
    share = s.inputs.get("variable_share", 1.0) if len(cases) > 1 else 1.0
    if share < 1:
        message = (
            "The variable loads below are those of the case times $psi$ = {x}.",
            "Die veränderlichen Lasten sind im Folgenden mit $psi$ = {x} multipliziert.",
        )
        s.note(message, x=share)
    return [case.with_variable(share) for case in cases] if share else [cases[0].with_variable(0.0)]


def _one(
    s: Calculation, base: Base, grounds: Sequence[Ground], case: LoadCase, lowered: float | None
) -> Outcome | None:
    if not resultant.rests(s, base, case, SETTLEMENT, DIN):
        return None
    s.calc(f"sigma_0 = N_k / ({base.area})", "kN/m²", ("Mean base pressure", "Mittlerer Sohldruck"))
    slopes: dict[str, list[str]] = {"b": [], "a": []}
    if len(grounds) == 1:
        stresses = [_under_point(s, base, grounds[0], lowered, "s_m", SETTLEMENT.label)]
    else:
        stresses = _under_both_points(s, base, grounds, lowered)
        label = ("Tangent of the tilt from the layers", "Tangens der Verkantung aus der Schichtung")
        s.calc("n_LR = (s_R - s_L) / (1000 * 0.74 * b)", "", label)
        slopes["b"].append("n_LR")
    for side in base.sides:
        if s[f"e_k_{side}"]:
            slopes[side].append(tilt.from_moment(s, base, grounds, side))
    _edges(s, {side: " + ".join(names) for side, names in slopes.items() if names})
    return Outcome(case, s["s_m"], s["s_max"], s["alpha_s"], base_pressure.gapes(s, base), stresses)


def _under_point(s: Calculation, base: Base, ground: Ground, lowered: float | None, name: str, label: Text) -> Stresses:
    text = "sigma_0"
    if above := list(ground.slices(0, base.d)):
        soil.mean(s, "gamma_1_m", "weight", above, ("Unit weight above the base", "Wichte oberhalb der Sohle"))
        relief = s.calc("sigma_a = gamma_1_m * d", "kN/m²", ("Relief by the excavation", "Aushubentlastung"))
        text = "sigma_0 - sigma_a" if relief <= s["sigma_0"] else "max(sigma_0 - sigma_a, 0)"
    net = s.calc(f"sigma_1 = {text}", "kN/m²", ("Net base pressure", "Setzungserzeugende Spannung"), DIN)
    stresses = Stresses(base, ground, net, lowered)
    compression.settle(s, stresses, name, label)
    return stresses


def _under_both_points(s: Calculation, base: Base, grounds: Sequence[Ground], lowered: float | None) -> list[Stresses]:
    points = {
        "L": (("Left point, at −0.37 $b$", "Linker Punkt, bei −0,37 $b$"), ("Settlement, left", "Setzung links")),
        "R": (("Right point, at +0.37 $b$", "Rechter Punkt, bei +0,37 $b$"), ("Settlement, right", "Setzung rechts")),
    }
    found = []
    for ground, (point, (heading, label)) in zip(grounds, points.items(), strict=True):
        s.heading(heading, 3)
        found.append(_under_point(s, base, ground, lowered, f"s_{point}", label))
        s.let(f"t_s_{point}", s["t_s"], "m")
        if lowered is not None:
            s.let(f"s_w_{point}", s["s_w"], "mm")
    s.heading(("Both points", "Beide Punkte"), 3)
    s.calc("t_s = max(t_s_L, t_s_R)", "m", ("Greater limit depth", "Größere Grenztiefe"))
    if lowered is not None:
        s.calc("s_w = (s_w_L + s_w_R) / 2", "mm", ("Of it from lowering the water", "Anteil aus der Absenkung"))
    s.calc("s_m = (s_L + s_R) / 2", "mm", SETTLEMENT.label)
    return found


def _edges(s: Calculation, slopes: dict[str, str]) -> None:
    """Show the tilt and the settlement of the edges from the tangents along each side."""
    largest = ("Largest settlement", "Größte Setzung")
    if not slopes:
        s.let("alpha_s", 0.0, "°", TILT.label)
        s.let("s_max", s["s_m"], "mm", largest)
        s.note(
            (
                "The load is central, so $alpha_s$ = 0 and $s_max$ = $s_m$.",
                "Die Last wirkt mittig; damit ist $alpha_s$ = 0 und $s_max$ = $s_m$.",
            )
        )
        return
    steepest = (
        f"abs({next(iter(slopes.values()))})" if len(slopes) == 1 else "sqrt(({b})**2 + ({a})**2)".format(**slopes)
    )
    s.calc(f"alpha_s = atan({steepest})", "°", TILT.label, DIN)
    drop = " + ".join(f"{side} / 2 * abs({text})" for side, text in slopes.items())
    s.calc(f"Delta_s = 1000 * ({drop})", "mm", ("From the centre to the edge", "Von der Mitte zum Rand"))
    s.calc("s_max = s_m + Delta_s", "mm", largest)
    s.calc("s_min = s_m - Delta_s", "mm", ("Smallest settlement", "Kleinste Setzung"))


def _check(s: Calculation, verdict: Verdict, value: str, limit: str, case: Text, gaping: bool) -> None:
    """With a gaping joint the value is only a lower bound: it can fail the check, but it cannot pass it."""
    if limit not in s:
        s.not_verified(*verdict, ("No allowable value is given.", "Es ist kein zulässiger Wert angegeben."))
    elif s[value] <= s[limit] and gaping:
        reason = (
            "The joint gapes, so the calculated value is only a lower bound.",
            "Die Sohlfuge klafft; der berechnete Wert ist nur eine untere Schranke.",
        )
        s.not_verified(*verdict, reason)
    else:
        s.check(*verdict, value, limit).case = case
