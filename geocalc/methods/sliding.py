"""Sliding to DIN 1054: in the base, on the level plane under an inclined base, and on each weaker layer."""

from collections.abc import Sequence
from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Flag
from geocalc.core.text import fill
from geocalc.methods import base_pressure, factors, front_resistance, resultant, sliding_forces, soil
from geocalc.methods.loads import Base, LoadCase
from geocalc.methods.resultant import Verdict
from geocalc.methods.sliding_forces import CLAUSE
from geocalc.methods.soil import TOUCH, Ground, Layer

PRECAST = Flag(
    "precast",
    ("Precast, smooth base", "Fertigteil mit glatter Sohle"),
    help=(
        "The base friction is then ⅔ $phi$. Cast in place it is $phi$, at most 35°.",
        "Der Sohlreibungswinkel ist dann ⅔ $phi$. Bei Ortbeton ist er $phi$, höchstens 35°.",
    ),
)
DRAINED = Verdict("sliding", ("Sliding", "Gleiten"))
UNDRAINED = Verdict("sliding_undrained", ("Sliding, undrained", "Gleiten im Anfangszustand"))
_RESISTANCE = ("Sliding resistance", "Gleitwiderstand")


class Plane(NamedTuple):
    """A level plane in the soil, and the layer whose strength acts on it."""

    verdict: Verdict
    depth: float
    layer: Layer


def drained(s: Calculation, base: Base, ground: Ground, cases: Sequence[LoadCase], situation: str) -> LoadCase | None:
    """Verify long-term sliding on every plane, and return the case that governs in the base.

    It follows the inputs `passive` and `precast`, where the sheet has them, and publishes `H_d`, `R_h_d` and `R_p_d`.
    """
    touched = _touched(base, ground)
    if short := [layer for layer in touched if layer.get("phi") is None and layer.get("c_u")]:
        reason = ("Layer {n} has no friction angle.", "Schicht {n} hat keinen Reibungswinkel.")
        s.not_verified(*DRAINED, reason, n=short[0].number)
        touched = []
    return _verify(s.part(), base, ground, cases, situation, touched, undrained=False)


def undrained(s: Calculation, base: Base, ground: Ground, cases: Sequence[LoadCase], situation: str) -> LoadCase | None:
    """The same in the short term, on those planes that have `c_u`. Without any it does nothing."""
    touched = [layer for layer in _touched(base, ground) if layer.get("c_u")]
    return _verify(s.part(), base, ground, cases, situation, touched, undrained=True)


def planes(base: Base, ground: Ground, undrained: bool) -> list[Plane]:
    """The level planes to verify: that under an inclined base, and the top of each layer weaker than one above it."""
    key, state = ("_undrained", (", undrained", " im Anfangszustand")) if undrained else ("", ("", ""))
    strength = "c_u" if undrained else "phi"

    def takes_part(layer: Layer) -> bool:
        return bool(layer.get("c_u")) if undrained else layer.get("phi") is not None or not layer.get("c_u")

    def values(layer: Layer) -> tuple[float, float]:
        return layer[strength], 0.0 if undrained else layer.get("c") or 0.0

    def weaker(layer: Layer, firm: Layer) -> bool:
        """A loss of cohesion matters only under an inclined base, since a level base has none to lose."""
        if not takes_part(firm):
            return True
        (own, cohesion), (other, other_cohesion) = values(layer), values(firm)
        return own < other or (base.inclination > 0 and cohesion < other_cohesion)

    found = []
    beside = [x for x in (ground.at(base.lowest - 3 * TOUCH), ground.at(base.lowest)) if takes_part(x)]
    if base.inclination and beside:
        label = fill(("Sliding under the base{state}", "Gleiten unter der Sohle{state}"), state=state)
        found.append(Plane(Verdict(f"sliding_level{key}", label), base.lowest, min(beside, key=values)))
    below = ground.layers[ground.at(base.d).number - 1 :]
    for n, layer in enumerate(below[1:], 1):
        if layer.top <= base.lowest + TOUCH or not takes_part(layer):
            continue
        if takes_part(below[n - 1]) and values(below[n - 1]) == values(layer):
            continue
        if any(weaker(layer, firm) for firm in below[:n]):
            label = fill(("Sliding on layer {n}{state}", "Gleiten auf Schicht {n}{state}"), n=layer.number, state=state)
            found.append(Plane(Verdict(f"sliding_layer_{layer.number}{key}", label), layer.top, layer))
    return found


def _touched(base: Base, ground: Ground) -> list[Layer]:
    return [piece.layer for piece in ground.slices(base.d, base.lowest, by_water=False)] or [ground.at(base.d)]


def _verify(
    s: Calculation,
    base: Base,
    ground: Ground,
    cases: Sequence[LoadCase],
    situation: str,
    touched: Sequence[Layer],
    undrained: bool,
) -> LoadCase | None:
    lower = planes(base, ground, undrained)
    if not touched and not lower:
        return None
    s.heading(UNDRAINED.label if undrained else DRAINED.label)
    passive = sliding_forces.prepare(s, base, ground, cases, situation)
    governing = None
    if touched:
        if lower:
            s.heading(("In the base", "In der Sohlfuge"), 2)
        part = s.part()
        strength = _base_strength(part, touched, undrained)
        if passive:
            front_resistance.passive_force(part, ground, base.d, undrained)
        governing = part.governing(cases, lambda one, case: _in_base(one, base, case, strength, passive, undrained))
    for plane in lower:
        _on_plane(s.part(), base, ground, cases, plane, passive, undrained)
    return governing


def _base_strength(s: Calculation, touched: Sequence[Layer], undrained: bool) -> str:
    """Name what resists in the base, from the weakest layer that it touches."""
    column = "c_u" if undrained else "phi"
    name = soil.declare(s, min(touched, key=lambda layer: layer[column]), column)
    if undrained:
        return name
    precast = s.inputs.get("precast")
    if precast:
        factors.unseen(s, ("$delta_s$ = ⅔ $phi$ for precast bases", "$delta_s$ = ⅔ $phi$ für Fertigteile"), "DIN 1054")
    elif s[name] > 35:
        factors.unseen(s, ("The limit $delta_s$ ≤ 35°", "Die Grenze $delta_s$ ≤ 35°"), "DIN 1054")
    text = f"2 / 3 * {name}" if precast else f"min({name}, deg(35))"
    s.calc(f"delta_s = {text}", "°", ("Base friction angle", "Sohlreibungswinkel"), CLAUSE)
    return "delta_s"


def _in_base(s: Calculation, base: Base, case: LoadCase, strength: str, passive: bool, undrained: bool) -> LoadCase:
    verdict, force = UNDRAINED if undrained else DRAINED, base.per("kN")
    if not (resultant.rests if undrained else resultant.presses)(s, base, case, verdict, CLAUSE):
        return case
    if not resultant.inside(s, base):
        s.warn(resultant.OUTSIDE)
    sliding_forces.design_load(s, base, "H_G_b", "H_Q_b")
    passive = passive and sliding_forces.passive_resistance(s, base, base.inclination > 0)
    if undrained:
        base_pressure.compressed_area(s, base)
        text = f"A_c * {strength}"
    else:
        normal = "(N_k - R_p_k * sin(alpha))" if passive and base.inclination else "N_k"
        text = f"{normal} * tan({strength})"
    s.calc(f"R_h_k = {text}", force, _RESISTANCE, CLAUSE)
    sliding_forces.verify(s, base, verdict, passive)
    if undrained and s["H_d"] - (s["R_p_d"] if passive else 0.0) > 0.4 * s["N_k"]:
        s.warn(
            (
                "The base must carry more than 0.4 $N_k$. DIN EN 1997-1 allows that on undrained clay only where "
                "neither water nor air can reach the joint.",
                "Die Sohle muss mehr als 0,4 $N_k$ übertragen. DIN EN 1997-1 lässt das auf undräniertem Boden nur zu, "
                "wenn weder Wasser noch Luft in die Fuge gelangen kann.",
            )
        )
    sliding_forces.publish(s, passive, undrained)
    return case


def _on_plane(
    s: Calculation, base: Base, ground: Ground, cases: Sequence[LoadCase], plane: Plane, passive: bool, undrained: bool
) -> None:
    force, layer = base.per("kN"), plane.layer
    s.heading(plane.verdict.label, 2)
    s.given("z", plane.depth, "m", ("Depth of the level plane", "Tiefe der waagerechten Gleitfuge"))
    weights = []
    if base.inclination and not undrained and (wedge := list(ground.slices(base.d, base.lowest))):
        lightest = min(wedge, key=lambda piece: piece.weight)
        weight = soil.declare(s, lightest.layer, lightest.weight_column)
        label = ("Soil wedge under the base", "Erdkeil unter der Sohle")
        s.calc(f"G_E = {weight} * {base.area} * cos(alpha) * b * sin(alpha) / 2", force, label)
        weights.append("G_E")
    if not undrained and (between := list(ground.slices(base.lowest, plane.depth))):
        soil.mean(s, "gamma_m", "weight", between, ("Unit weight down to the plane", "Wichte bis zur Gleitfuge"))
        weights.append(f"gamma_m * (z - {'d_max' if base.inclination else 'd'}) * A_z")
    if passive:
        s.note(
            (
                "The passive resistance counts down to this plane. No active pressure is added below the base.",
                "Der Erdwiderstand zählt bis zu dieser Fuge. Unterhalb der Sohle ist kein aktiver Erddruck angesetzt.",
            )
        )
        front_resistance.passive_force(s, ground, plane.depth, undrained)

    def one_case(s: Calculation, case: LoadCase) -> None:
        if not resultant.rests(s, base, case, plane.verdict, CLAUSE):
            return
        sides = [f"({x} - 2 * abs(e_k_{x}))" if s[f"e_k_{x}"] else x for x in reversed(base.sides)]
        area = " * ".join(sides + ["cos(alpha)"] * bool(base.inclination))
        s.calc(f"A_z = {area}", "m" if base.a is None else "m²", ("Reduced area", "Rechnerische Fläche"))
        normal = sliding_forces.on_level_plane(s, base)
        counted = passive and sliding_forces.passive_resistance(s, base, inclined=False)
        if undrained:
            text = f"A_z * {soil.declare(s, layer, 'c_u')}"
        else:
            label = ("Vertical force on the plane", "Vertikalkraft in der Gleitfuge")
            s.calc(f"V_z = {' + '.join([normal, *weights])}", force, label)
            text = f"V_z * tan({soil.declare(s, layer, 'phi')})"
            if layer.get("c"):
                text += f" + A_z * {soil.declare(s, layer, 'c')}"
        s.calc(f"R_h_k = {text}", force, _RESISTANCE, CLAUSE)
        sliding_forces.verify(s, base, plane.verdict, counted)

    s.governing(cases, one_case)
