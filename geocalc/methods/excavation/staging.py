"""The page of the excavation stages: the embedment that each needs, and the forces of those that govern."""

from geocalc.core.calculation import Calculation
from geocalc.core.record import Column
from geocalc.core.text import Text
from geocalc.methods.excavation import statics
from geocalc.methods.excavation.analysis import State
from geocalc.methods.excavation.cells import columns, tidy
from geocalc.methods.excavation.search import Design
from geocalc.methods.excavation.wall import EAB

FORCE = "kN/m"
STAGES: Text = ("Embedment in the excavation stages", "Einbindung in den Vorbauzuständen")


def verify(s: Calculation, design: Design) -> None:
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
            "is lowered in step with the floor. Before the final stage the passive wall friction $r_p$ = "
            "$delta_p$/$phi$ is lowered until the vertical forces mobilise it without the wall's weight.",
            "Vor dem Einbau einer Lage ist die Baugrube {x} m tiefer als diese. Jeder Zustand ist wie der Endzustand "
            "berechnet, mit seiner kleinsten Einbindetiefe und ohne Vorverformung. Das Wasser in der Baugrube wird "
            "mit dem Aushub abgesenkt. Vor dem Endzustand ist die passive Wandreibung $r_p$ = $delta_p$/$phi$ so weit "
            "abgemindert, dass die Vertikalkräfte sie ohne das Wandgewicht mobilisieren.",
        ),
        x=wall.overdig,
    )
    heads = [("H", "m"), ("t", "m"), ("r_e", ""), ("r_p", "")]
    heads += [(name, FORCE) for name in ("E_agh", "W_h", "B_h_d", "E_ph_d")]
    s.table(
        ("Earth support in each stage", "Erdauflager je Bauzustand"),
        [Column(("Stage", "Zustand")), Column(("Toe", "Fuß")), *columns(*heads)],
        [
            [
                number,
                ("fixed", "eingespannt") if one.stage.fixed else ("free", "frei"),
                *(one.stage.floor, one.t, wall.blocks_ratio(one.stage), one.wall.delta_p_ratio),
                *(tidy(profile.force(0.0, one.loaded)) for profile in (one.loading.earth, one.loading.water)),
                *(one.design(*one.reaction), wall.eta_p * one.E_ph / wall.factors.R),
            ]
            for number, one in enumerate(design.states, 1)
        ],
    )
    for number, state in enumerate(design.earlier, 1):
        _not_redistributed(s, state)
        if _governs(design, state):
            s.heading(("Characteristic forces in stage {n}", "Charakteristische Kräfte im Zustand {n}"), 3, n=number)
            statics.balances(s, state)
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


def _governs(design: Design, state: State) -> bool:
    """Whether a stage needs the whole wall, or gives the largest moment or the largest force in a row."""

    def force(one: State, index: int) -> float:
        return one.design(*one.support_force(index)) if index < len(one.stage.supports) else 0.0

    rows = range(len(state.stage.supports))
    return (
        state.toe > design.final.toe - 0.01
        or state is max(design.states, key=lambda one: one.moment)
        or any(state is max(design.states, key=lambda one: force(one, index)) for index in rows)
    )


def _not_redistributed(s: Calculation, state: State) -> None:
    if state.wall.redistribution == "eab" and state.stage.supports and not state.wall.blocks_ratio(state.stage):
        message = (
            "With the floor at {H} m, row 1 lies deeper than 0.3 · $H$, where the figures of EAB end. That stage is "
            "not redistributed, so the row's force may be too small: enter a ratio of your own.",
            "Bei {H} m Aushubtiefe liegt Lage 1 tiefer als 0,3 · $H$; dort enden die Lastfiguren der EAB. Ohne "
            "Umlagerung kann ihre Kraft zu klein sein: Geben Sie ein eigenes Verhältnis vor.",
        )
        s.warn(message, H=state.stage.floor)


def _one_sided(s: Calculation, state: State) -> None:
    """Warn of supports that would have to pull the wall towards the pit."""
    for index, support in enumerate(state.stage.supports):
        values = {"n": support.number, "H": state.stage.floor}
        if index in state.slack:
            message = (
                "With the floor at {H} m the wall lifts off row {n}, which is left out of the beam and is verified for "
                "the variable loads alone. Move the rows further apart.",
                "Bei {H} m Aushubtiefe hebt die Wand von Lage {n} ab; sie ist im Träger nicht angesetzt und nur für "
                "die veränderlichen Lasten nachgewiesen. Vergrößern Sie den Abstand der Lagen.",
            )
            s.warn(message, **values)
        elif state.design(state.effects[0].A[index], sum(min(one.A[index], 0.0) for one in state.effects[1:])) < -1e-6:
            message = (
                "With the floor at {H} m variable loads reverse the force in row {n}, which is assumed to take that.",
                "Bei {H} m Aushubtiefe kehren veränderliche Lasten die Kraft in Lage {n} um; es ist angenommen, dass "
                "die Lage dies aufnimmt.",
            )
            s.warn(message, **values)
