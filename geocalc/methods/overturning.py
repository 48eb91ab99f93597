"""Overturning of a base about its edge (EQU), and the two limits on its gaping joint, to DIN 1054."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.formula import expression
from geocalc.core.record import Check
from geocalc.core.text import Text, fill
from geocalc.methods import factors, loads, resultant
from geocalc.methods.loads import Base, LoadCase
from geocalc.methods.resultant import Verdict
from geocalc.methods.soil import Ground

EQU = Verdict("overturning", ("Overturning (EQU)", "Kippen (EQU)"))
KERN_PERMANENT = Verdict("kern_permanent", ("First kern, permanent", "1. Kernweite, ständig"))
KERN_TOTAL = Verdict("kern_total", ("Second kern, all loads", "2. Kernweite, alle Lasten"))
CLAUSE = "DIN EN 1997-1, 6.5.4"
KERN_CLAUSE = "DIN 1054, 6.6.5"
LENGTH = replace(
    loads.LENGTH,
    default=None,
    help=(
        "Needed for loads along $a$, for groundwater and for the base pressure.",
        "Nötig für Lasten in Richtung $a$, für Grundwasser und für den Sohldruck.",
    ),
)
DEPTH = replace(loads.DEPTH, default=None, help=("Needed only with groundwater.", "Nur bei Grundwasser nötig."))


class Edge(NamedTuple):
    """The edge that a base tips over: the end of `side` in the positive (1) or the negative (-1) direction."""

    side: str
    sign: int

    def arm(self, s: Calculation, offset: str = "") -> str:
        """The text of the distance to this edge from a point that lies `offset` beside the centre."""
        if offset and s[offset]:
            return f"({self.side} / 2 {'-' if self.sign > 0 else '+'} {offset})"
        return f"{self.side} / 2"


class Moment(NamedTuple):
    """The text of a moment about an edge. Where its value is positive, it overturns (`sense` 1) or holds (-1)."""

    text: str
    sense: int
    variable: bool = False


class Resultant(NamedTuple):
    """Where the resultant of a case meets the base, for sketches. `N` is not positive where the base lifts off."""

    case: LoadCase
    N: float
    e_a: float = 0.0
    e_b: float = 0.0


class Kerns(NamedTuple):
    """The resultant of the permanent loads, that of the governing case, and those of all cases."""

    permanent: Resultant
    governing: Resultant
    cases: list[Resultant]


class _Trial(NamedTuple):
    label: Text
    case: LoadCase
    edge: Edge


Moments = Callable[[Calculation, LoadCase, Edge], list[Moment]]


def base_and_water(s: Calculation) -> tuple[Base, Ground]:
    """The base and the water table of a sheet that has no layers, and on which `a` and `d` may be left out."""
    water, pad = s.inputs.water_depth, s.inputs.shape == "pad"
    if pad and s.inputs.a is None:
        for name in ("e_a", "H_G_a", "H_Q_a", "M_G_a", "M_Q_a", "water_depth"):
            if s.inputs[name] or (name == "water_depth" and water is not None):
                message = (
                    "The input {name} needs the length of the pad. Enter it.",
                    "Die Eingabe {name} braucht die Länge des Fundaments. Tragen Sie diese ein.",
                )
                s.refuse("a", message, name=name)
    if water is not None and s.inputs.d is None:
        message = (
            "The water pressure needs the depth of the base. Enter it.",
            "Der Sohlwasserdruck braucht die Einbindetiefe. Tragen Sie diese ein.",
        )
        s.refuse("d", message)
    base = Base(s.inputs.a, s.inputs.b, 0.0 if water is None else s.inputs.d, whole=pad and s.inputs.a is None)
    ground = Ground((), math.inf if water is None else water)
    loads.warn_of_open_water(s, ground)
    return base, ground


def prepare(s: Calculation, situation: str) -> None:
    """Show the heading and the partial factors that `equilibrium` needs."""
    s.heading(EQU.label)
    factors.partial(s, "EQU", situation, "gamma_G_dst", "gamma_G_stb", "gamma_Q")


def equilibrium(s: Calculation, holding: str, permanent: str, variable: str = "", water: str = "") -> Check:
    """Verify EQU from the names of characteristic moments about an edge, after `prepare`.

    `holding` and `permanent` are those of the permanent loads that hold and that overturn. `variable` overturns, and so
    does `water`, the moment of the pressure on the base. It publishes `M_dst_d` and `M_stb_d`.
    """
    unit = s.unit(holding)
    text = f"gamma_G_dst * ({permanent} + {water})" if water and s[water] else f"gamma_G_dst * {permanent}"
    if variable and s[variable] > 0:
        text += f" + gamma_Q * {variable}"
    s.calc(f"M_dst_d = {text}", unit, ("Design overturning moment", "Treibendes Bemessungsmoment"), CLAUSE)
    label = ("Design holding moment", "Haltendes Bemessungsmoment")
    s.calc(f"M_stb_d = gamma_G_stb * {holding}", unit, label, CLAUSE)
    s.publish("M_dst_d", "M_stb_d")
    return s.check(*EQU, "M_dst_d", "M_stb_d", CLAUSE)


def moments_of(s: Calculation, case: LoadCase, edge: Edge) -> list[Moment]:
    """The moments of a case's own loads, which are named in `s`."""
    arm = edge.arm(s, f"e_{edge.side}")
    found = [Moment(f"V_G * {arm}", -1), Moment(f"V_Q * {arm}", -1, True), Moment(f"D * {edge.arm(s)}", 1)]
    for kind in "GQ":
        force, moment = f"H_{kind}_{edge.side}", f"M_{kind}_{edge.side}"
        terms = [f"{force} * h_H"] * bool(s[force] and case.height) + [moment] * bool(s[moment])
        found.append(Moment(" + ".join(terms) or "0", edge.sign, kind == "Q"))
    return found


def verify(
    s: Calculation, base: Base, ground: Ground, cases: Sequence[LoadCase], situation: str, moments: Moments = moments_of
) -> None:
    """Verify EQU about each edge, for the worst of `cases`. `moments` lists what acts about an edge."""
    s = s.part()
    prepare(s, situation)
    s.note(
        (
            "Moments are taken about the edge of the base. Only permanent loads hold.",
            "Die Momente beziehen sich auf die Kante der Sohle. Nur ständige Lasten halten.",
        )
    )
    base.declare(s)
    loads.water_pressure(s, base, ground)

    def about(s: Calculation, trial: _Trial) -> float:
        loads.declare(s, base, trial.case)
        utilisation = _about_edge(s, moments(s, trial.case, trial.edge), base.per("kNm")).utilisation
        return math.inf if utilisation is None else utilisation

    label = ("{case}; edge {sign}${side}$/2", "{case}; Kante {sign}${side}$/2")
    trials = []
    for side in base.sides:
        for case in cases:
            both = [
                _Trial(fill(label, case=case.label, sign=mark, side=side), case, Edge(side, sign))
                for sign, mark in ((1, "+"), (-1, "−"))
            ]
            ratio, worse = max(((about(s.trial(), one), one) for one in both), key=lambda pair: pair[0])
            if ratio or side == "b":
                trials.append(worse)
    s.governing(trials, about)


def _about_edge(s: Calculation, moments: Sequence[Moment], unit: str) -> Check:
    sums: dict[str, list[str]] = {"M_G_stb": [], "M_G_dst": [], "M_Q_dst": []}
    for text, sense, variable in moments:
        parsed = expression(text)
        value = parsed.function(*(s[name] for name in parsed.names))
        magnitude = text if value > 0 else f"abs({text})"
        if sense * value > 0:
            sums["M_Q_dst" if variable else "M_G_dst"].append(magnitude)
        elif value and not variable:
            sums["M_G_stb"].append(magnitude)
    return from_terms(s, sums, unit)


def from_terms(s: Calculation, sums: Mapping[str, Sequence[str]], unit: str) -> Check:
    """Show `M_G_stb`, `M_G_dst` and `M_Q_dst`, each as the sum of its terms, and verify EQU with them."""
    labels = {
        "M_G_stb": ("Holding, permanent", "Haltend, ständig"),
        "M_G_dst": ("Overturning, permanent", "Treibend, ständig"),
        "M_Q_dst": ("Overturning, variable", "Treibend, veränderlich"),
    }
    for name, terms in sums.items():
        if terms:
            s.calc(f"{name} = {' + '.join(terms)}", unit, labels[name])
        else:
            s.given(name, 0.0, unit, labels[name])
    return equilibrium(s, "M_G_stb", "M_G_dst", "M_Q_dst")


def kerns(s: Calculation, base: Base, ground: Ground, cases: Sequence[LoadCase]) -> Kerns:
    """Verify the first kern for the permanent loads of the first case, and the second kern for the worst case.

    It publishes the governing eccentricity `e_k_b`, and `e_k_a` where there is one.
    """
    s = s.part()
    s.heading(("Gaping joint", "Klaffende Fuge"))
    base.declare(s)
    loads.water_pressure(s, base, ground)
    s.heading(("Permanent loads: the joint stays closed", "Ständige Lasten: keine klaffende Fuge"), 2)
    permanent = _kern(s.part(), base, cases[0].with_variable(0.0), KERN_PERMANENT)
    s.heading(
        ("All loads: the joint gapes to the centre at most", "Alle Lasten: Klaffen höchstens bis zum Schwerpunkt"), 2
    )
    found: list[Resultant] = []

    def one_case(s: Calculation, case: LoadCase) -> Resultant:
        found.append(_kern(s, base, case, KERN_TOTAL))
        return found[-1]

    return Kerns(permanent, s.governing(cases, one_case), found)


def _kern(s: Calculation, base: Base, case: LoadCase, verdict: Verdict) -> Resultant:
    if not resultant.presses(s, base, case, verdict, KERN_CLAUSE):
        return Resultant(case, s["N_k"])
    first = verdict is KERN_PERMANENT
    limit = 6 if first else 3
    sides = [side for side in "ab" if s[f"e_k_{side}"]]
    if not sides:
        s.given("e_k_b", 0.0, "m", ("The load is central", "Die Last wirkt mittig"))
    if len(sides) == 2:
        text = "abs(e_k_a) / a + abs(e_k_b) / b" if first else "sqrt((e_k_a / a)**2 + (e_k_b / b)**2)"
        s.calc(f"e_rel = {text}", "", ("Relative eccentricity", "Bezogene Ausmitte"), "DIN 1054")
        factors.unseen(
            s, ("The shape of the kerns for two axes", "Die Form der Kernflächen bei zwei Achsen"), "DIN 1054"
        )
        eccentricity, size = "e_rel", "1"
    else:
        size = sides[0] if sides else "b"
        eccentricity = f"e_k_{size}"
    label = ("Allowable eccentricity", "Zulässige Ausmitte")
    allowed = s.calc(f"e_lim = {size} / {limit}", s.unit(eccentricity), label, KERN_CLAUSE)
    if math.isclose(abs(s[eccentricity]), allowed, rel_tol=1e-14):  # in binary, 2.4 / 6 falls just short of 0.4
        s.let("e_lim", abs(s[eccentricity]), s.unit(eccentricity))
    s.check(*verdict, eccentricity if len(sides) == 2 else f"abs({eccentricity})", "e_lim", KERN_CLAUSE)
    if not first:
        s.publish("e_k_b", *(["e_k_a"] if "a" in sides else []))
    return Resultant(case, s["N_k"], s["e_k_a"], s["e_k_b"])
