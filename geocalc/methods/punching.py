"""Punching through firm soil into a softer layer, by load spread.

The reduced base spreads its load down to the top of the softer layer. That substitute footing is verified with
DIN 4017 on the softer layer's own values. All soil that stands on it counts against the resistance, and the
shear along its sides is left out. This is not the formula of DIN 4017, Annex B.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Number
from geocalc.core.text import Text, fill
from geocalc.methods import bearing, failure_zone, soil
from geocalc.methods.bearing import CLAUSE
from geocalc.methods.loads import Base, LoadCase
from geocalc.methods.resultant import Verdict
from geocalc.methods.soil import Ground, Layer

LOAD_SPREAD = Number(
    "load_spread",
    ("Load spread for punching", "Lastausbreitung beim Durchstanzen"),
    "",
    symbol="n_s",
    min=0,
    max=1,
    default=0.5,
    help=(
        "Horizontal to vertical, down to a softer layer. Choose less than 0.5 where the firm layer is loose.",
        "Horizontal zu vertikal, bis zur weicheren Schicht. Bei lockerer Deckschicht weniger als 0,5 wählen.",
    ),
)
DRAINED = Verdict("punching", ("Punching", "Durchstanzen"))
UNDRAINED = Verdict("punching_undrained", ("Punching, undrained", "Durchstanzen im Anfangszustand"))


class _Trial(NamedTuple):
    label: Text
    case: LoadCase
    layer: Layer


def softer_layers(ground: Ground, depth: float, undrained: bool) -> list[Layer]:
    """The layers below a base that are clearly weaker than one between them and the base."""
    below = ground.layers[ground.at(depth).number - 1 :]
    return [soft for n, soft in enumerate(below) if any(_softer(soft, firm, undrained) for firm in below[:n])]


def _softer(soft: Layer, firm: Layer, undrained: bool) -> bool:
    if undrained:
        return bool(soft.get("c_u")) and (not firm.get("c_u") or soft["c_u"] < firm["c_u"])
    if soft.get("phi") is None and soft.get("c_u"):
        return False
    if firm.get("phi") is None:
        return True
    drop = firm["phi"] - soft["phi"]
    return drop > failure_zone.SPREAD_OF_PHI or (
        drop >= -failure_zone.SPREAD_OF_PHI and firm["c"] - soft["c"] > failure_zone.SPREAD_OF_C
    )


def verify(
    s: Calculation, base: Base, ground: Ground, cases: Sequence[LoadCase], situation: str, undrained: bool = False
) -> None:
    """Verify each softer layer below the base, drained or undrained, for the worst of `cases`."""
    layers = softer_layers(ground, base.d, undrained)
    if not layers:
        return
    verdict = UNDRAINED if undrained else DRAINED
    s = s.part()
    s.heading(verdict.label)
    s.note(
        (
            "The load spreads to a substitute footing on the softer layer. Shear in the firm soil is left out. This is "
            "the load-spread method, not Annex B of DIN 4017.",
            "Die Last breitet sich bis zu einem Ersatzfundament auf der weicheren Schicht aus. Schub im festen Boden "
            "bleibt außer Ansatz. Dies ist das Verfahren der Lastausbreitung, nicht Anhang B der DIN 4017.",
        )
    )
    s.given("n_s", s.inputs.get("load_spread", LOAD_SPREAD.default), "", LOAD_SPREAD.label)
    bearing.prepare(s, base, ground, situation)
    label = ("Layer {n}, {case}", "Schicht {n}, {case}")
    trials = [_Trial(fill(label, n=layer.number, case=c.label), c, layer) for layer in layers for c in cases]
    s.governing(trials, lambda part, trial: _one(part, base, ground, trial, verdict, undrained))


def _one(s: Calculation, base: Base, ground: Ground, trial: _Trial, verdict: Verdict, undrained: bool) -> None:
    if not bearing.load_on_base(s, base, trial.case, verdict):
        return
    layer, force = trial.layer, base.per("kN")
    base = replace(base, inclination=0.0)
    _spread(s, base, ground, layer)
    if s["alpha"]:
        tangential = ("Horizontal force, at most", "Horizontalkraft, höchstens")
        s.let("T_k", s.calc("T_z = T_k + N_k * sin(alpha)", force, tangential), force)
        s.let("T_b_prime", s["T_k"], force)
        s.let("T_a_prime", 0.0, force)
    if undrained:
        s.given("phi", 0.0, "°", ("Friction angle, undrained", "Reibungswinkel, undräniert"))
        s.calc(f"c = {soil.declare(s, layer, 'c_u')}", "kN/m²", soil.COLUMNS["c_u"].label)
    else:
        for column in ("phi", "c"):
            s.calc(
                f"{column} = {soil.declare(s, layer, column)}", soil.COLUMNS[column].unit, soil.COLUMNS[column].label
            )
        bearing.inclination(s, "(N_k + G_s)")
        if not bearing.within_method(s, base, s["phi"], verdict):
            return
        failure_zone.depth(s)
        failure_zone.unit_weight_below(s, ground, layer.top)
    if bearing.resistance(s, base, verdict, depth="z", weight="gamma_z_m"):
        label = ("Design resistance, less the soil's weight", "Bemessungswiderstand abzüglich Bodengewicht")
        s.calc("R_n_d = (R_n_k - G_s) / gamma_R_v", force, label)
        s.check(*verdict, "V_d", "R_n_d", CLAUSE)


def _spread(s: Calculation, base: Base, ground: Ground, layer: Layer) -> None:
    """Replace the reduced base by the substitute footing, and show the weight `G_s` of the soil on it."""
    top = fill(("Top of layer {n}", "Oberkante der Schicht {n}"), n=layer.number)
    s.given("z", layer.top, "m", top)
    s.calc("Delta_b = n_s * (z - d)", "m", ("Spread to each side", "Ausbreitung je Seite"))
    s.calc("b_z = b_prime + 2 * Delta_b", "m", ("Width of the substitute footing", "Breite des Ersatzfundaments"))
    if base.a is not None:
        s.calc("a_z = a_prime + 2 * Delta_b", "m", ("Its length", "Seine Länge"))
        s.calc("A_z = a_z * b_z", "m²", ("Its area", "Seine Fläche"))
    above = ("Unit weight above the softer layer", "Wichte oberhalb der weicheren Schicht")
    soil.mean(s, "gamma_z_m", "weight", list(ground.slices(0, layer.top)), above)
    spread, own = ("b_z", "b_prime") if base.a is None else ("A_z", "A_prime")
    weight = ("Soil on it, under and beside the base", "Boden darauf, unter und neben der Sohle")
    s.calc(f"G_s = {spread} * gamma_z_m * z - {own} * gamma_1_m * d", base.per("kN"), weight)
    if base.slope_angle:
        s.let(
            "s",
            s.calc("s_z = s - Delta_b", "m", ("Its distance from the crest", "Sein Abstand zur Böschungskante")),
            "m",
        )
    s.note(
        (
            "From here on, the values of the substitute footing take the place of those of the reduced base.",
            "Ab hier treten die Werte des Ersatzfundaments an die Stelle der rechnerischen Sohlfläche.",
        )
    )
    s.let("b_prime", s["b_z"], "m")
    s.let("A_prime", s[spread], base.per("m²"))
    if base.a is not None:
        s.let("a_prime", s["a_z"], "m")
