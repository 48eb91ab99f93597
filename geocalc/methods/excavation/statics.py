"""The page of the beam: embedment, reactions with their equilibrium, the stages, and the section forces."""

import math

from geocalc.core.calculation import Calculation
from geocalc.core.record import Cell, Column
from geocalc.core.text import Text, fill, join
from geocalc.methods import factors
from geocalc.methods.earth import page
from geocalc.methods.excavation import analysis, loading, wall_sketch
from geocalc.methods.excavation.analysis import Design, State
from geocalc.methods.excavation.toe import EARTH_SUPPORT
from geocalc.methods.excavation.wall import ALLOWANCE, EAB, Wall
from geocalc.solvers.profile import Profile

FORCE = "kN/m"
STAGES: Text = ("Embedment in the excavation stages", "Einbindung in den Vorbauzuständen")
_SOLVED: Text = ("solved", "iterativ")
_NO_EMBEDMENT: Text = (
    "No embedment up to {t} m holds the wall: the soil in front resists too little. Add a support, or lower the loads "
    "or the water.",
    "Keine Einbindetiefe bis {t} m hält die Wand: Der Erdwiderstand ist zu klein. Ergänzen Sie eine Stützung oder "
    "verringern Sie Lasten oder Wasserdruck.",
)


def _symbol(name: str, unit: str) -> Column:
    return Column((f"${name}$",) * 2, unit)


def _tidy(value: float) -> float:
    return value if abs(value) > 1e-7 else 0.0


def no_embedment(s: Calculation, wall: Wall) -> None:
    """Fail a wall that nothing holds, and show what was tried."""
    limit = analysis.deepest(wall)
    states = [analysis.analyse(wall, wall.final, limit * share) for share in (0.1, 0.25, 0.5, 1.0)]
    s.heading(("Embedment", "Einbindetiefe"))
    page.active(s, states[-1].loading.thrust, states[-1].toe, search=False)
    s.table(
        ("Some of the embedments that were tried", "Einige der untersuchten Einbindetiefen"),
        [
            _symbol("t", "m"),
            _symbol("B_h_d", FORCE),
            _symbol("E_ph_d", FORCE),
            Column(("Highest utilisation at the toe", "Größte Ausnutzung am Fuß"), utilisation=True),
        ],
        [
            [
                one.t,
                one.design(*one.reaction),
                wall.eta_p * one.E_ph / wall.factors.R,
                one.utilisation if math.isfinite(one.utilisation) else None,
            ]
            for one in states
        ],
    )
    s.fail("earth_support", EARTH_SUPPORT, _NO_EMBEDMENT, "DIN 1054", t=limit)
    s.not_verified(
        "wall",
        ("All further checks", "Alle weiteren Nachweise"),
        ("There is no embedment.", "Es gibt keine Einbindetiefe."),
    )
    s.sketch(wall_sketch.section, wall, 0.3 * wall.final.floor, {}, False)


def embedment(s: Calculation, design: Design, given: bool = False, level: int = 1) -> None:
    """Show the static system, and name `t` and `t_required`."""
    state, wall = design.final, design.wall
    s.heading(("Static system and embedment", "Statisches System und Einbindetiefe"), level)
    beam = (
        "The wall is a beam of constant stiffness on rigid supports.",
        "Die Wand ist ein Träger konstanter Steifigkeit auf starren Auflagern.",
    )
    toe = (
        "The soil in front carries the free toe with the force $B$.",
        "Der Boden stützt den freien Fuß mit der Kraft $B$.",
    )
    if state.stage.fixed:
        toe = (
            "After Blum it ends at a theoretical toe that neither moves nor turns. The soil reaction $B$ in front has "
            "the shape of the passive pressure, and the force $C$ acts behind that toe.",
            "Nach Blum endet er in einem theoretischen Fußpunkt, der sich weder verschiebt noch verdreht. Die "
            "Bodenreaktion $B$ ist affin zum Erdwiderstand; hinter dem Fußpunkt wirkt die Ersatzkraft $C$.",
        )
    below = (
        "Earth pressure below the floor enters the horizontal equilibrium only.",
        "Der Erddruck unter der Sohle geht nur in das Gleichgewicht der Horizontalkräfte ein.",
    )
    s.note(join(" ", [beam, toe, below] if wall.piles else [beam, toe]))
    if design.t_required:
        label = ("Embedment that the earth support needs", "Für das Erdauflager nötige Einbindetiefe")
        s.given("t_required", design.t_required, "m", label, _SOLVED)
    else:
        s.warn(_NO_EMBEDMENT, t=analysis.deepest(wall))
    s.given("t", state.t, "m", ("Embedment", "Einbindetiefe"), ("given", "vorgegeben") if given else _SOLVED)
    if not given and state.t != design.t_required:
        s.note(
            (
                "An earlier stage or one of the checks below needs more than the earth support.",
                "Ein Vorbauzustand oder einer der folgenden Nachweise verlangt mehr als das Erdauflager.",
            )
        )
    s.let("H", state.stage.floor, "m")
    if state.stage.fixed:
        s.calc(
            f"t_1 = t / {ALLOWANCE}",
            "m",
            ("Down to the theoretical toe", "Bis zum theoretischen Fußpunkt"),
            ("after Blum", "nach Blum"),
        )
        factors.unseen(s, ("The allowance of 0.2 · $t_1$", "Der Zuschlag von 0,2 · $t_1$"), EAB)
    else:
        s.let("xi", wall.reaction_at)
        s.calc("z_B = H + xi * t", "m", ("Depth of the soil reaction", "Tiefe der Auflagerkraft"))


def reactions(s: Calculation, state: State, level: int = 1) -> None:
    """List the forces of each load with their sums, and name `E_agh`, `A_Gh_k` and `A_Qh_k`."""
    s.heading(("Reactions and equilibrium", "Auflagerkräfte und Gleichgewicht"), level)
    s.note(
        (
            "Characteristic forces in the final stage, positive towards the pit. Moments are about the head of the "
            "wall. A variable load counts in a check only where it does harm.",
            "Charakteristische Kräfte im Endzustand, positiv zur Baugrube. Die Momente drehen um den Wandkopf. Eine "
            "veränderliche Last zählt in einem Nachweis nur, wenn sie ungünstig wirkt.",
        )
    )
    loads, earth = state.loading, ("Earth pressure", "Erddruck")
    _balance(
        s, state, 0, loading.PERMANENT, [(earth, loads.earth), (("Net water pressure", "Wasserüberdruck"), loads.water)]
    )
    for index, (label, thrust) in enumerate(zip(state.labels, loads.variable, strict=True), 1):
        _balance(s, state, index, fill(("Variable: {x}", "Veränderlich: {x}"), x=label), [(earth, thrust.variable)])
    s.let("E_agh", loads.earth.force(0.0, state.loaded), FORCE, ("Permanent earth pressure", "Ständiger Erddruck"))
    forces = [state.support_force(index) for index in range(len(state.stage.supports))]
    if forces:
        what = (
            ("Support force", "Stützkraft")
            if len(forces) == 1
            else ("Sum of the support forces", "Summe der Stützkräfte")
        )
        s.given("A_Gh_k", sum(G for G, _ in forces), FORCE, join(", ", [what, ("permanent", "ständig")]))
        s.given("A_Qh_k", sum(Q for _, Q in forces), FORCE, join(", ", [what, ("variable", "veränderlich")]))


def _balance(s: Calculation, state: State, index: int, title: Text, acting: list[tuple[Text, Profile]]) -> None:
    effect, forces = state.effects[index], []
    for label, profile in acting:
        if part := profile.between(0.0, state.loaded):
            forces.append((label, part.force(), part.centre()))
    for support, force in zip(state.stage.supports, effect.A, strict=True):
        forces.append((fill(("Support $A_{n}$", "Stützung $A_{n}$"), n=support.number), -force, support.depth))
    solution = effect.solution
    centre = Profile(solution.clamps[0].spread).centre() if solution.clamps else solution.supports[-1]
    forces.append((("Soil reaction $B$", "Bodenreaktion $B$"), -effect.B, centre))
    if solution.clamps:
        forces.append((("Force $C$ behind the toe", "Ersatzkraft $C$"), effect.C, state.end))
    rows: list[list[Cell]] = [[label, _tidy(force), z, _tidy(force * z)] for label, force, z in forces]
    residuals = sum(force for _, force, _ in forces), sum(force * z for _, force, z in forces)
    rows.append([("Sum", "Summe"), round(residuals[0], 4) + 0.0, None, round(residuals[1], 4) + 0.0])
    columns = [Column(("Force", "Kraft")), _symbol("F_h", FORCE), _symbol("z", "m"), _symbol("M", "kNm/m")]
    s.table(title, columns, rows, [len(rows) - 1])


def stages(s: Calculation, design: Design) -> None:
    """List the stages, and check that the wall is long enough for each."""
    wall, final = design.wall, design.final
    for state in design.states:
        _one_sided(s, state)
    if wall.overdig is None:
        if final.stage.supports:
            s.not_verified("stages", STAGES, ("They are switched off.", "Sie sind abgeschaltet."))
        return
    if not design.earlier and not design.failed:
        return
    s.heading(("Excavation stages", "Vorbauzustände"))
    s.note(
        (
            "Before a row is installed the pit is {x} m deeper than that row. Each stage is calculated like the final "
            "one, with the least embedment that holds it and with no memory of earlier deflections. Water in the pit "
            "is lowered in step with the floor.",
            "Vor dem Einbau einer Lage ist die Baugrube {x} m tiefer als diese. Jeder Zustand ist wie der Endzustand "
            "berechnet, mit seiner kleinsten Einbindetiefe und ohne Vorverformung. Das Wasser in der Baugrube wird "
            "mit dem Aushub abgesenkt.",
        ),
        x=wall.overdig,
    )
    heads = [("H", "m"), ("t", "m"), ("r_e", ""), ("E_agh", FORCE), ("W_h", FORCE), ("B_h_d", FORCE), ("E_ph_d", FORCE)]
    s.table(
        ("Earth support in each stage", "Erdauflager je Bauzustand"),
        [Column(("Stage", "Zustand")), Column(("Toe", "Fuß")), *(_symbol(*head) for head in heads)],
        [
            [
                number,
                ("fixed", "eingespannt") if one.stage.fixed else ("free", "frei"),
                *(one.stage.floor, one.t, wall.blocks_ratio(one.stage)),
                *(_tidy(profile.force(0.0, one.loaded)) for profile in (one.loading.earth, one.loading.water)),
                *(one.design(*one.reaction), wall.eta_p * one.E_ph / wall.factors.R),
            ]
            for number, one in enumerate(design.states, 1)
        ],
    )
    for stage in design.failed:
        reason = (
            "No embedment holds the wall when the pit is {H} m deep. Raise the next row, or dig less below it.",
            "Bei {H} m Aushubtiefe hält keine Einbindetiefe die Wand. Legen Sie die nächste Lage höher oder verringern "
            "Sie den Voraushub.",
        )
        s.fail("stages", STAGES, reason, EAB, H=stage.floor)
    if design.earlier:
        label = ("Wall length that the earlier stages need", "Für die Vorbauzustände nötige Wandlänge")
        s.given("L_required", max(one.toe for one in design.earlier), "m", label)
        s.check("stages", STAGES, "L_required", "H + t", EAB)


def _one_sided(s: Calculation, state: State) -> None:
    """Warn of supports that would have to pull the wall towards the pit."""
    for index, support in enumerate(state.stage.supports):
        values = {"n": support.number, "H": state.stage.floor}
        if support in state.slack:
            message = (
                "With the floor at {H} m the wall lifts off row {n}, which is left out. Move the rows further apart.",
                "Bei {H} m Aushubtiefe hebt die Wand von Lage {n} ab; sie ist nicht angesetzt. Vergrößern Sie den "
                "Abstand der Lagen.",
            )
            s.warn(message, **values)
        elif state.design(state.effects[0].A[index], sum(min(one.A[index], 0.0) for one in state.effects[1:])) < -1e-6:
            message = (
                "With the floor at {H} m variable loads reverse the force in row {n}, which is assumed to take that.",
                "Bei {H} m Aushubtiefe kehren veränderliche Lasten die Kraft in Lage {n} um; es ist angenommen, dass "
                "die Lage dies aufnimmt.",
            )
            s.warn(message, **values)


def section_forces(s: Calculation, design: Design, level: int = 1) -> None:
    """Show the extremes of each stage, and name `M_d` and `V_d` per metre of wall."""
    s.heading(("Section forces", "Schnittgrößen"), level)
    rows: list[list[Cell]] = []
    for number, state in enumerate(design.states, 1):
        cells = [(_tidy(value), depth) if abs(value) > 1e-6 else (0.0, None) for value, depth in state.extremes]
        rows.append([number, state.stage.floor, *(cell for pair in cells for cell in pair)])
    moments = [max(-span.value, held.value, 0.0) for span, held, _ in (state.extremes for state in design.states)]
    heads = [("H", "m"), ("M_min_d", "kNm/m"), ("z", "m"), ("M_max_d", "kNm/m"), ("z", "m"), ("V_d", FORCE), ("z", "m")]
    title = (
        "Design values. A positive moment pulls on the retained side",
        "Bemessungswerte. Ein positives Moment zieht auf der Erdseite",
    )
    columns = [Column(("Stage", "Zustand")), *(_symbol(*head) for head in heads)]
    s.table(title, columns, rows, [moments.index(max(moments))] if len(rows) > 1 else [])
    s.given("M_d", max(moments), "kNm/m", ("Largest bending moment", "Größtes Biegemoment"))
    s.given(
        "V_d", max(state.extremes[2].value for state in design.states), FORCE, ("Largest shear", "Größte Querkraft")
    )
    piles, stiffness = design.wall.piles, None
    if "I_y" in s:
        stiffness = 2.1 * s["I_y"] / (piles.spacing if piles else 1.0)  # kNm²/m, from 210 000 N/mm² and cm⁴
        bent = max(max(-low, high) for _, low, high in design.final.envelope("deflection", factored=False))
        label = ("Bending of the wall between rigid supports", "Durchbiegung der Wand bei starren Auflagern")
        s.given("w_max", 1000 * bent / stiffness, "mm", label)
    s.figure(wall_sketch.diagrams, design, stiffness)


def publish(s: Calculation) -> None:
    """Hand on the main results that the wall has."""
    names = ("t", "t_required", "K_agh", "K_pgh", "E_agh", "B_Gh_k", "B_Qh_k", "A_Gh_k", "A_Qh_k", "M_d")
    s.publish(*(name for name in names if name in s))
