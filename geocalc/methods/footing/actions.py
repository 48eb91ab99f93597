"""Column loads, weights and earth pressure, gathered into the load cases on the base of a footing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from geocalc.core.calculation import Calculation
from geocalc.core.formula import formula
from geocalc.core.record import Column
from geocalc.core.text import Text, fill
from geocalc.methods import front_resistance, loads
from geocalc.methods.earth import page, pressures
from geocalc.methods.earth.sides import Backfill
from geocalc.methods.footing.weights import Body, Weight
from geocalc.methods.loads import Base, LoadCase
from geocalc.methods.overturning import Edge, Moment
from geocalc.methods.soil import TOUCH, Ground

_NAMES = ("V_G", "V_Q", *(f"{load}_{kind}_{side}" for side in "ba" for load in "HM" for kind in "GQ"))
_KINDS = {"G": ("permanent", "ständig"), "Q": ("variable", "veränderlich")}


@dataclass(frozen=True)
class Actions:
    """The combinations of a footing's loads.

    `level` holds the vertical and horizontal loads about the centre of the base, and `cases` the same loads normal and
    parallel to it. `columns` has the column loads of each label, and `pushes` the direction of its earth pressure.
    """

    body: Body
    columns: dict[Text, LoadCase]
    pushes: dict[Text, dict[str, int]]
    level: list[LoadCase]
    cases: list[LoadCase]

    def moments(self, s: Calculation, case: LoadCase, edge: Edge) -> list[Moment]:
        """Each load's own moment about an edge, for `overturning.verify`."""
        side, pushes = edge.side, self.pushes[case.label]
        _declare(s, self.body.plan, self.columns[case.label])
        found = [Moment(f"D * {edge.arm(s)}", 1), Moment(f"V_Q_0 * {edge.arm(s, f'e_{side}_0')}", -1, True)]
        found += [Moment(f"{w.text} * {edge.arm(s, w.offsets.get(side, ''))}", -w.sense) for w in self.body.weights]
        # The edge lies half the fall above or below the centre of an inclined base.
        halves = 1 - edge.sign if side == "b" else 1
        found += [Moment(_turning(s, kind, side, halves) or "0", edge.sign, kind == "Q") for kind in "GQ"]
        for face, push in pushes.items():
            if face != side:
                found.append(Moment(f"E_av_{face} * {side} / 2", -1))
                continue
            found.append(Moment(f"E_ah_{side} * {_raised(s, ['y_agh'], halves - 2)}", push * edge.sign))
            if push == edge.sign:
                found.append(Moment(f"E_av_{side} * {side}", -1))
        return found

    def for_bearing(self, s: Calculation, ground: Ground, undrained: bool = False) -> list[LoadCase]:
        """The cases on the base, less the soil reaction on the front face."""
        relieved = front_resistance.relieve(s, self.body.plan, ground, self.level, undrained, self.body.drop / 2)
        if relieved == self.level:
            return self.cases
        turned = [_turn(s.trial(), self.body, case) for case in relieved]
        _table(s, self.body, turned, ("Loads on the base, less the reaction", "Lasten in der Sohle nach Abzug"))
        return turned


def gather(s: Calculation, body: Body, ground: Ground) -> Actions:
    """Show the earth pressure on the faces and the loads of each combination, after `weights.weigh`."""
    columns = loads.combinations(s, loads.from_inputs(s, along_strip=True))
    pushes = {case.label: _pushes(s, body, case) for case in columns}
    if faces := {side for push in pushes.values() for side in push}:
        _earth_pressure(s, body, ground, faces)
    elif not s.inputs.active and (s.inputs.passive or s.inputs.front_reaction):
        s.warn(
            (
                "The soil in front counts, but the active pressure on the back is left out. The loads must hold it.",
                "Der Boden vor der Stirnseite wirkt mit, der aktive Erddruck auf die Rückseite fehlt aber. Er muss in "
                "den Lasten enthalten sein.",
            )
        )
    s.heading(("Loads on the base", "Lasten in der Sohle"))
    s.note(
        (
            "Characteristic loads about the centre of the base. The index 0 marks the column loads. A line is given "
            "only where it differs from the cases before.",
            "Charakteristische Lasten, bezogen auf die Sohlmitte. Der Index 0 steht für die Stützenlasten. Eine Zeile "
            "erscheint nur, wenn sie von den vorigen Fällen abweicht.",
        )
    )
    lines = _Lines(len(columns) > 1)
    level = [_sum(s.part(), body, case, pushes[case.label], lines) for case in columns]
    _table(s, body, level, ("Loads of each case", "Lasten je Fall"))
    cases = level
    if body.inclination:
        s.heading(("Normal and parallel to the base", "Normal und parallel zur Sohle"), 2)
        s.part().calc("b_s = b / cos(alpha)", "m", ("Length along the base", "Länge in der Sohle"))
        lines = _Lines(len(columns) > 1)
        cases = [_turn(s.part(), body, case, lines) for case in level]
        s.note(
            (
                "For bearing, sliding and the gaping joint, $b_s$ takes the place of $b$, $N$ that of $V$, and $T$ "
                "that of $H$ along $b$.",
                "Für Grundbruch, Gleiten und die klaffende Fuge tritt $b_s$ an die Stelle von $b$, $N$ an die von $V$ "
                "und $T$ an die von $H$ in Richtung $b$.",
            )
        )
    return Actions(body, {case.label: case for case in columns}, pushes, level, cases)


class _Lines:
    """Shows each sum once, under the heading of the first case that has it."""

    def __init__(self, headings: bool) -> None:
        self.seen: dict[tuple[str, tuple[float, ...]], float] = {}
        self.headed: set[Text] | None = set() if headings else None

    def add(self, s: Calculation, case: LoadCase, name: str, terms: Sequence[str], unit: str, label: Text) -> float:
        if not terms:
            return s.let(name, 0.0, unit)
        text = f"{name} = {' '.join(terms).removeprefix('+ ')}"
        key = text, tuple(s[used] for used in formula(text).branches[0][1].names)
        if key not in self.seen:
            if self.headed is not None and case.label not in self.headed:
                self.headed.add(case.label)
                s.heading(("Case: {case}", "Fall: {case}"), 3, case=case.label)
            self.seen[key] = s.calc(text, unit, label)
        return self.seen[key]


def _pushes(s: Calculation, body: Body, case: LoadCase) -> dict[str, int]:
    """The direction of the active pressure along each side: that of the horizontal load, or else towards a slope."""
    if not s.inputs.active or body.plan.d + body.drop < 1000 * TOUCH:
        return {}
    shears = {side: getattr(case, f"H_G_{side}") + getattr(case, f"H_Q_{side}") for side in body.plan.sides}
    shears["b"] = shears["b"] or body.plan.slope_angle
    return {side: int(math.copysign(1, shear)) for side, shear in shears.items() if shear}


def _earth_pressure(s: Calculation, body: Body, ground: Ground, faces: set[str]) -> None:
    depth, force = body.plan.d + body.drop, body.plan.per("kN")
    s.heading(("Active earth pressure on the faces", "Aktiver Erddruck auf die Seitenflächen"))
    message = (
        "It acts on the face behind each horizontal load, from the surface down to {z} m, as a permanent load.",
        "Er wirkt als ständige Last auf die Seite hinter jeder Horizontallast, vom Gelände bis in {z} m Tiefe.",
    )
    s.note(message, z=depth)
    thrust = pressures.active(Backfill(ground, delta_ratio=s.inputs.delta_a_ratio), depth)
    page.active(s.part(), thrust)
    page.resultants(s, page.thrusts(thrust)[:1], depth)
    for side in (side for side in "ba" if side in faces):
        width = "" if body.plan.a is None else " * a" if side == "b" else " * b"
        s.calc(f"E_ah_{side} = E_agh{width}", force, (f"Thrust along ${side}$", f"Erddruckkraft in Richtung ${side}$"))
        s.calc(f"E_av_{side} = E_agv{width}", force, ("Its vertical part, at the face", "Ihr Vertikalanteil am Rand"))


def _declare(s: Calculation, plan: Base, column: LoadCase) -> None:
    for name in _NAMES:
        s.let(f"{name}_0", getattr(column, name), plan.per("kNm" if name[0] == "M" else "kN"))


def _raised(s: Calculation, heights: list[str], halves: int) -> str:
    """The text of a lever arm: these heights, and so many halves of the fall of an inclined base."""
    fall = {-2: " - Delta_d", -1: " - Delta_d / 2", 0: "", 1: " + Delta_d / 2", 2: " + Delta_d"}[halves]
    return f"({' + '.join(heights)}{fall if s['Delta_d'] else ''})"


def _turning(s: Calculation, kind: str, side: str, halves: int) -> str:
    """The text of the moment of the column's horizontal load and moment of one kind."""
    terms = [f"M_{kind}_{side}_0"] if s[f"M_{kind}_{side}_0"] else []
    if s[f"H_{kind}_{side}_0"]:
        heights = [f"h_{kind}", "h_F"] if s[f"h_{kind}"] else ["h_F"]
        terms.append(f"H_{kind}_{side}_0 * {_raised(s, heights, halves)}")
    return " + ".join(terms)


def _sum(s: Calculation, body: Body, column: LoadCase, pushes: dict[str, int], lines: _Lines) -> LoadCase:
    plan = body.plan
    _declare(s, plan, column)
    signs = {1: "+", -1: "-"}
    weights = {"G": body.weights, "Q": [Weight("V_Q_0", body.weights[0].offsets)] * bool(column.V_Q)}
    values = {}
    for kind, word in _KINDS.items():
        thrusts = pushes if kind == "G" else {}
        terms = [f"{signs[w.sense]} {w.text.strip('()')}" for w in weights[kind]] + [f"+ E_av_{x}" for x in thrusts]
        label = fill(("Vertical load, {kind}", "Vertikallast, {kind}"), kind=word)
        values[f"V_{kind}"] = lines.add(s, column, f"V_{kind}", terms, plan.per("kN"), label)
        for side in "ba":
            forces = [f"+ H_{kind}_{side}_0"] if s[f"H_{kind}_{side}_0"] else []
            moments = []
            if side in plan.sides:
                moments = [f"+ {text}"] if (text := _turning(s, kind, side, 1)) else []
                offset = [w for w in weights[kind] if side in w.offsets and s[w.offsets[side]]]
                moments += [f"{signs[w.sense]} {w.text} * {w.offsets[side]}" for w in offset]
            if push := thrusts.get(side):
                forces.append(f"{signs[push]} E_ah_{side}")
                moments.append(f"{signs[push]} E_ah_{side} * {_raised(s, ['y_agh'], -1)}")
                moments.append(f"{signs[-push]} E_av_{side} * {side} / 2")
            for name, terms, unit, label in (
                (f"H_{kind}_{side}", forces, "kN", ("Along ${side}$, {kind}", "In Richtung ${side}$, {kind}")),
                (f"M_{kind}_{side}", moments, "kNm", ("Moment along ${side}$, {kind}", "Moment in ${side}$, {kind}")),
            ):
                values[name] = lines.add(s, column, name, terms, plan.per(unit), fill(label, side=side, kind=word))
    return LoadCase(column.label, **values)


def _turn(s: Calculation, body: Body, case: LoadCase, lines: _Lines | None = None) -> LoadCase:
    """Resolve a case normal and parallel to an inclined base."""
    if not body.inclination:
        return case
    lines, force, turned = lines or _Lines(False), body.plan.per("kN"), {}
    loads.declare(s, body.plan, case)
    for kind, word in _KINDS.items():
        down, along = f"V_{kind}", f"H_{kind}_b"
        normal = [f"+ {down} * cos(alpha)"] * bool(s[down]) + [f"+ {along} * sin(alpha)"] * bool(s[along])
        parallel = [f"+ {along} * cos(alpha)"] * bool(s[along]) + [f"- {down} * sin(alpha)"] * bool(s[down])
        label = fill(("Normal force, {kind}", "Normalkraft, {kind}"), kind=word)
        turned[down] = lines.add(s, case, f"N_{kind}", normal, force, label)
        label = fill(("Shear force, {kind}", "Tangentialkraft, {kind}"), kind=word)
        turned[along] = lines.add(s, case, f"T_{kind}", parallel, force, label)
    return replace(case, **turned)  # type: ignore[arg-type]


def _table(s: Calculation, body: Body, cases: Sequence[LoadCase], title: Text) -> None:
    names = [name for name in _NAMES if any(getattr(case, name) for case in cases)]
    columns = [Column((f"${name}$",) * 2, body.plan.per("kNm" if name[0] == "M" else "kN")) for name in names]
    rows = [[case.label, *(getattr(case, name) for name in names)] for case in cases]
    s.table(title, [Column(("Case", "Fall")), *columns], rows)
