"""The soil in front of a base: Rankine's passive resistance, and the share of it that relieves the bearing check."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Flag, Number
from geocalc.core.text import fill
from geocalc.methods import soil
from geocalc.methods.loads import Base, LoadCase
from geocalc.methods.soil import Ground, Slice

PASSIVE = Flag(
    "passive",
    ("Passive resistance against sliding", "Erdwiderstand beim Gleiten"),
    help=(
        "Only where the soil in front stays in place for good, and the base may move far enough to raise it.",
        "Nur wenn der Boden vor der Stirnseite dauerhaft bleibt und die nötige Verschiebung verträglich ist.",
    ),
)
FRONT_REACTION = Number(
    "front_reaction",
    ("Share of the passive resistance for bearing", "Anteil des Erdwiderstands beim Grundbruch"),
    "",
    symbol="eta_B",
    min=0,
    max=0.5,
    default=0.0,
    help=(
        "This soil reaction on the front face relieves the bearing check. It never exceeds the permanent thrust.",
        "Diese Bodenreaktion an der Stirnseite entlastet den Grundbruchnachweis, höchstens um die ständige "
        "Horizontallast.",
    ),
)


def passive_force(s: Calculation, ground: Ground, depth: float, undrained: bool = False) -> float:
    """Show `E_p`, the passive force per metre of face from the surface down to `depth`, with no wall friction.

    In the short term a layer with `c_u` counts, at each depth, with the smaller of its drained and undrained pressure.
    """
    part, shown = s.part(), set()
    terms: list[tuple[str, str]] = []
    for n, (piece, short_term) in enumerate(_stretches(ground, depth, undrained), 1):
        layer = piece.layer
        span = fill(("{a} to {b} m deep", "{a} bis {b} m Tiefe"), a=float(piece.top), b=float(piece.bottom))
        part.let(f"Delta_z_{n}", piece.height, "m")
        weight = soil.declare(part, layer, piece.weight_column)
        above = f"sigma_v_{n - 1} + {terms[-1][1]} + " if terms else ""
        half = f"{weight} * Delta_z_{n} / 2"
        label = fill(("Mean vertical stress, {span}", "Mittlere Vertikalspannung, {span}"), span=span)
        part.calc(f"sigma_v_{n} = {above}{half}", "kN/m²", label)
        if short_term:
            pressure = f"(sigma_v_{n} + 2 * {soil.declare(part, layer, 'c_u')})"
        else:
            k = f"K_p_{layer.number}"
            if k not in shown:
                shown.add(k)
                text = f"{k} = tan(deg(45) + {soil.declare(part, layer, 'phi')} / 2)**2"
                part.calc(text, "", ("Passive coefficient", "Erdwiderstandsbeiwert"), "Rankine")
            pressure = f"sigma_v_{n} * {k}"
            if layer.get("c"):
                pressure = f"({pressure} + 2 * {soil.declare(part, layer, 'c')} * sqrt({k}))"
        terms.append((f"{pressure} * Delta_z_{n}", half))
    label = ("Passive force per metre of face", "Erdwiderstand je Meter Stirnseite")
    if not terms:
        return s.given("E_p", 0.0, "kN/m", label)
    return s.let("E_p", part.calc(f"E_p = {' + '.join(term for term, _ in terms)}", "kN/m", label), "kN/m")


def _stretches(ground: Ground, depth: float, undrained: bool) -> Iterator[tuple[Slice, bool]]:
    """The ground in stretches, each with whether its undrained pressure is the smaller one."""
    for piece in ground.slices(0, depth):
        layer = piece.layer
        if not (undrained and layer.get("c_u") and layer.get("phi") is not None):
            yield piece, undrained and bool(layer.get("c_u"))
            continue
        root = math.tan(math.radians(45 + layer["phi"] / 2))
        lead = 2 * layer["c_u"] - 2 * (layer.get("c") or 0.0) * root  # of the undrained pressure, at no stress
        equal = lead / (root**2 - 1) if layer["phi"] > 1e-6 else math.copysign(math.inf, lead)
        level = min(
            max(piece.top + (equal - ground.effective_stress(piece.top)) / piece.weight, piece.top), piece.bottom
        )
        for stretch, short_term in ((piece._replace(bottom=level), False), (piece._replace(top=level), True)):
            if stretch.height > 0:
                yield stretch, short_term


def relieve(
    s: Calculation, base: Base, ground: Ground, cases: Sequence[LoadCase], undrained: bool = False, lift: float = 0.0
) -> list[LoadCase]:
    """The cases for the bearing check, less the soil reaction that the input `front_reaction` allows.

    The reaction is horizontal and acts `d`/3 above the front edge, which lies `lift` above the centre of the base.
    """
    share = s.inputs.get("front_reaction", 0.0)
    if not share:
        return list(cases)
    s = s.part()
    heading = ("Soil reaction on the front face", "Bodenreaktion an der Stirnseite")
    s.heading(fill(("{h}, undrained", "{h} im Anfangszustand"), h=heading) if undrained else heading)
    s.note(
        (
            "For the bearing check only, the reaction $B_k$ is taken off the permanent horizontal load, and its moment "
            "$M_B$ off the permanent moment. The soil in front must stay in place.",
            "Nur für den Grundbruchnachweis wird die Reaktion $B_k$ von der ständigen Horizontallast abgezogen und ihr "
            "Moment $M_B$ vom ständigen Moment. Der Boden vor der Stirnseite muss erhalten bleiben.",
        )
    )
    base.declare(s)
    s.let("eta_B", share)
    s.let("Delta_d", 2 * lift, "m")
    passive_force(s, ground, base.d, undrained)
    relieved = list(cases)
    for side in base.sides:
        reactions: dict[float, tuple[float, float]] = {0.0: (0.0, 0.0)}
        for index, case in enumerate(relieved):
            permanent, variable = getattr(case, f"H_G_{side}"), getattr(case, f"H_Q_{side}")
            sign = math.copysign(1, permanent)
            thrust = max(min(sign * permanent, sign * (permanent + variable)), 0.0)
            if thrust not in reactions:
                reactions[thrust] = _reaction(s, base, case, side, thrust)
            force, moment = reactions[thrust]
            moment = getattr(case, f"M_G_{side}") - sign * (moment - force * case.height)
            relieved[index] = replace(case, **{f"H_G_{side}": permanent - sign * force, f"M_G_{side}": moment})
    if relieved == list(cases):
        s.note(("No permanent thrust raises a reaction.", "Keine ständige Horizontallast weckt eine Reaktion."))
    return relieved


def _reaction(s: Calculation, base: Base, case: LoadCase, side: str, thrust: float) -> tuple[float, float]:
    label = ("Thrust along ${side}$ that may be relieved, from {case} on", "Abziehbare Last in ${side}$, ab {case}")
    s.given("H_B", thrust, base.per("kN"), fill(label, side=side, case=case.label))
    face = "" if base.a is None else " * a" if side == "b" else " * b"
    force = s.calc(f"B_k = min(eta_B * E_p{face}, H_B)", base.per("kN"), ("Soil reaction", "Bodenreaktion"), "DIN 1054")
    arm = "(d / 3 + Delta_d / 2)" if s["Delta_d"] else "d / 3"
    return force, s.calc(f"M_B = B_k * {arm}", base.per("kNm"), ("Its moment", "Ihr Moment"))
