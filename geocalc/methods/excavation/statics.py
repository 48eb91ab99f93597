"""The page of the beam: embedment, reactions with their equilibrium, the stages, and the section forces."""

import math

from geocalc.core.calculation import Calculation
from geocalc.core.record import Cell, Column
from geocalc.core.text import Text, fill, join
from geocalc.methods import factors
from geocalc.methods.earth import page
from geocalc.methods.excavation import analysis, loading, search, wall_sketch
from geocalc.methods.excavation.analysis import State
from geocalc.methods.excavation.cells import columns, tidy
from geocalc.methods.excavation.search import Design
from geocalc.methods.excavation.toe import EARTH_SUPPORT
from geocalc.methods.excavation.wall import ALLOWANCE, EAB, Wall
from geocalc.solvers.profile import Profile

FORCE = "kN/m"
SHALLOW = 1.0
"""An embedment below this many metres gets a warning."""

_SOLVED: Text = ("solved", "iterativ")
_NO_EMBEDMENT: Text = (
    "No embedment up to {t} m holds the wall: the soil in front resists too little. Add a support, or lower the loads "
    "or the water.",
    "Keine Einbindetiefe bis {t} m hält die Wand: Der Erdwiderstand ist zu klein. Ergänzen Sie eine Stützung oder "
    "verringern Sie Lasten oder Wasserdruck.",
)


def no_embedment(s: Calculation, wall: Wall) -> None:
    """Fail a wall that nothing holds, and show what was tried."""
    limit = search.deepest(wall)
    states = [analysis.analyse(wall, wall.final, limit * share) for share in (0.1, 0.25, 0.5, 1.0)]
    s.heading(("Embedment", "Einbindetiefe"))
    page.active(s, states[-1].loading.thrust, states[-1].toe, search=False)
    s.table(
        ("Some of the embedments that were tried", "Einige der untersuchten Einbindetiefen"),
        [
            *columns(("t", "m"), ("B_h_d", FORCE), ("E_ph_d", FORCE)),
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
        s.warn(_NO_EMBEDMENT, t=search.deepest(wall))
    s.given("t", state.t, "m", ("Embedment", "Einbindetiefe"), ("given", "vorgegeben") if given else _SOLVED)
    if not given and state.t != design.t_required:
        s.note(
            (
                "An earlier stage or one of the checks below needs more than the earth support.",
                "Ein Vorbauzustand oder einer der folgenden Nachweise verlangt mehr als das Erdauflager.",
            )
        )
    if state.t < SHALLOW:
        message = (
            "The embedment is only {t} m. A little over-excavation or loosening of the floor takes its support away.",
            "Die Einbindetiefe beträgt nur {t} m. Schon wenig Mehraushub oder eine aufgelockerte Sohle nimmt ihr die "
            "Stützung.",
        )
        s.warn(message, t=state.t)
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
        _check_reaction_depth(s, state)


def _check_reaction_depth(s: Calculation, state: State) -> None:
    """Warn where the soil has its resistance at another depth than that of the reaction."""
    passive = state.loading.passive.horizontal.between(state.stage.floor, state.toe)
    share = (passive.centre() - state.stage.floor) / state.t
    if passive and abs(share - state.wall.reaction_at) > 0.1 + 1e-6:
        message = (
            "The passive pressure has its centroid at {x} · $t$, but the soil reaction is taken at {xi} · $t$. The "
            "forces may be too small: check the wall with that value as reaction_at too.",
            "Der Erdwiderstand hat seinen Schwerpunkt bei {x} · $t$, die Auflagerkraft ist aber bei {xi} · $t$ "
            "angesetzt. Die Kräfte können zu klein sein: Prüfen Sie die Wand auch mit diesem Wert als reaction_at.",
        )
        s.warn(message, x=round(share, 2), xi=state.wall.reaction_at)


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
    balances(s, state)
    s.let(
        "E_agh", state.loading.earth.force(0.0, state.loaded), FORCE, ("Permanent earth pressure", "Ständiger Erddruck")
    )
    forces = [state.support_force(index) for index in range(len(state.stage.supports))]
    if forces:
        what = (
            ("Support force", "Stützkraft")
            if len(forces) == 1
            else ("Sum of the support forces", "Summe der Stützkräfte")
        )
        s.given("A_Gh_k", sum(G for G, _ in forces), FORCE, join(", ", [what, ("permanent", "ständig")]))
        s.given("A_Qh_k", sum(Q for _, Q in forces), FORCE, join(", ", [what, ("variable", "veränderlich")]))


def balances(s: Calculation, state: State) -> None:
    """For each load, a table of its forces and reactions with their sums."""
    loads, floor, earth = state.loading, state.stage.floor, ("Earth pressure", "Erddruck")
    parts: list[tuple[Text, float, float]] = [(("Earth pressure above the floor", "Erddruck über der Sohle"), 0, floor)]
    if state.wall.blocks_ratio(state.stage):
        parts = [
            (("Earth pressure, upper block", "Erddruck, oberes Rechteck"), 0, floor / 2),
            (("Earth pressure, lower block", "Erddruck, unteres Rechteck"), floor / 2, floor),
        ]
    parts.append((("Earth pressure below the floor", "Erddruck unter der Sohle"), floor, math.inf))
    acting = [(label, loads.earth.between(top, bottom)) for label, top, bottom in parts]
    _balance(s, state, 0, loading.PERMANENT, [*acting, (("Net water pressure", "Wasserüberdruck"), loads.water)])
    for index, (label, thrust) in enumerate(zip(state.labels, loads.variable, strict=True), 1):
        _balance(s, state, index, fill(("Variable: {x}", "Veränderlich: {x}"), x=label), [(earth, thrust.variable)])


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
    rows: list[list[Cell]] = [[label, tidy(force), z, tidy(force * z)] for label, force, z in forces]
    residuals = sum(force for _, force, _ in forces), sum(force * z for _, force, z in forces)
    rows.append([("Sum", "Summe"), round(residuals[0], 4) + 0.0, None, round(residuals[1], 4) + 0.0])
    heads = [Column(("Force", "Kraft")), *columns(("F_h", FORCE), ("z", "m"), ("M", "kNm/m"))]
    s.table(title, heads, rows, [len(rows) - 1])


def section_forces(s: Calculation, design: Design, level: int = 1) -> None:
    """Show the extremes of each stage, and name `M_d` and `V_d` per metre of wall."""
    s.heading(("Section forces", "Schnittgrößen"), level)
    rows: list[list[Cell]] = []
    for number, state in enumerate(design.states, 1):
        cells = [(tidy(value), depth) if abs(value) > 1e-6 else (0.0, None) for value, depth in state.extremes]
        rows.append([number, state.stage.floor, *(cell for pair in cells for cell in pair)])
    moments = [state.moment for state in design.states]
    heads = [("H", "m"), ("M_min_d", "kNm/m"), ("z", "m"), ("M_max_d", "kNm/m"), ("z", "m"), ("V_d", FORCE), ("z", "m")]
    title = (
        "Design values. A positive moment pulls on the retained side",
        "Bemessungswerte. Ein positives Moment zieht auf der Erdseite",
    )
    marked = [moments.index(max(moments))] if len(rows) > 1 else []
    s.table(title, [Column(("Stage", "Zustand")), *columns(*heads)], rows, marked)
    s.given("M_d", max(moments), "kNm/m", ("Largest bending moment", "Größtes Biegemoment"))
    s.given(
        "V_d", max(state.extremes[2].value for state in design.states), FORCE, ("Largest shear", "Größte Querkraft")
    )
    piles, stiffness = design.wall.piles, None
    if "I_y" in s:
        stiffness = 2.1 * s["I_y"] / (piles.spacing if piles else 1.0)  # kNm²/m, from 210 000 N/mm² and cm⁴
        bent = max(max(-low, high) for _, low, high in design.final.envelope("deflection", factored=False))
        label = ("Deflection in the final stage, on rigid supports", "Durchbiegung im Endzustand bei starren Auflagern")
        s.given("w_max", 1000 * bent / stiffness, "mm", label)
    s.figure(wall_sketch.diagrams, design, stiffness)


def publish(s: Calculation) -> None:
    """Hand on the main results that the wall has."""
    names = ("t", "t_required", "K_agh", "K_pgh", "E_agh", "B_Gh_k", "B_Qh_k", "A_Gh_k", "A_Qh_k", "M_d")
    s.publish(*(name for name in names if name in s))
