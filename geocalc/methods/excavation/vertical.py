"""The vertical forces on an excavation wall: the wall friction that they can mobilise, and bearing at the toe."""

import math

from geocalc.core.calculation import Calculation
from geocalc.core.record import Column
from geocalc.core.text import Text
from geocalc.methods import factors
from geocalc.methods.excavation import anchors, loading, members
from geocalc.methods.excavation.analysis import State, Vertical
from geocalc.methods.excavation.cells import columns, tidy
from geocalc.methods.excavation.loading import Case
from geocalc.methods.excavation.wall import EAB

DIN = "DIN 1054"
FORCE = "kN/m"
FRICTION: Text = ("Mobilised wall friction", "Vertikalkomponente des Erdwiderstands")
BEARING: Text = ("Vertical bearing", "Versinken der Wand")
_NET: Text = ("Effective embedment", "Wirksame Einbindetiefe")


def verify(s: Calculation, state: State) -> None:
    """Show the wall's weight and the vertical equilibrium, check wall friction and bearing, and name `N_d`."""
    s.heading(("Vertical forces", "Vertikalkräfte"))
    found = _equilibrium(s, state, members.weight(s, state))
    if state.wall.piles:
        _soldier_pile_bearing(s, state)
    else:
        _sheet_pile_bearing(s, state, found)


def _equilibrium(s: Calculation, state: State, weight: float) -> list[Vertical]:
    """List the vertical forces, check the wall friction, and name the design force `N_d` per metre of wall."""
    found = state.vertical(weight)
    s.heading(("Vertical equilibrium", "Gleichgewicht der Vertikalkräfte"), 2)
    reaction = "($B_h$ − $C_h$ / 2)" if state.stage.fixed else "$B_h$"
    s.note(
        (
            "$E_av$ = $E_ah$ · tan $delta_a$ and $A_v$ = $A_h$ · tan $epsilon$ act downwards. $B_v$ = {B} · tan "
            "|$delta_p$| acts upwards, with tan |$delta_p$| = {x}. The toe takes the rest, $R_v$, and cannot pull.",
            "$E_av$ = $E_ah$ · tan $delta_a$ und $A_v$ = $A_h$ · tan $epsilon$ wirken abwärts. $B_v$ = {B} · tan "
            "|$delta_p$| wirkt aufwärts, mit tan |$delta_p$| = {x}. Den Rest $R_v$ nimmt der Fuß auf, ohne Zug.",
        ),
        B=(reaction, reaction),
        x=state.tan_delta_p + 0.0,
    )
    if state.stage.fixed:
        factors.unseen(s, ("The deduction of half the force $C$", "Der Abzug der halben Ersatzkraft $C$"), EAB)
    s.table(
        (
            "Characteristic forces: $G$ + $E_av$ + $A_v$ = $B_v$ + $R_v$",
            "Charakteristische Kräfte: $G$ + $E_av$ + $A_v$ = $B_v$ + $R_v$",
        ),
        [Column(("Load", "Last")), *columns(*((name, FORCE) for name in (*Vertical._fields, "R_v")))],
        [
            [label, *(tidy(x) for x in (*one, one.down - one.B_v))]
            for label, one in zip([loading.PERMANENT, *state.labels], found, strict=True)
        ],
    )
    if state.tan_delta_p:
        cases = loading.cases(state.labels, lambda load: found[load].B_v > found[load].down)
        s.governing(cases, lambda part, case: _friction(part, state, _sum(found, (0, *case.loads))))
    s.let("V_G_k", found[0].down, FORCE)
    s.let("V_Q_k", sum(max(one.down, 0.0) for one in found[1:]), FORCE)
    s.calc(
        "N_d = gamma_G * V_G_k + gamma_Q * V_Q_k",
        FORCE,
        ("Design force, downwards", "Bemessungswert der Vertikalkraft"),
        DIN,
    )
    return found


def _sum(found: list[Vertical], loads: tuple[int, ...]) -> Vertical:
    return Vertical(*(sum((found[load][part] for load in loads), 0.0) for part in range(4)))


def _friction(s: Calculation, state: State, acting: Vertical) -> None:
    for name, value in acting._asdict().items():
        s.let(name, value, FORCE)
    down = s.calc("V_k = G + E_av + A_v", FORCE, ("Downwards", "Abwärts"))
    up = s.given("B_v_k", max(acting.B_v, 0.0), FORCE, ("Upwards", "Aufwärts"))
    if not s.check("wall_friction", FRICTION, "B_v_k", "V_k", DIN).passed and up:
        note = (
            "These forces mobilise about |$delta_p$| = {x}°. Bring delta_p_ratio closer to zero.",
            "Diese Kräfte mobilisieren etwa |$delta_p$| = {x}°. Wählen Sie delta_p_ratio näher an null.",
        )
        s.note(note, x=math.degrees(math.atan(state.tan_delta_p * max(down, 0.0) / up)))


def _sheet_pile_bearing(s: Calculation, state: State, found: list[Vertical]) -> None:
    """Check the toe and the friction in front of it against the downward forces."""
    if s.inputs.A_b is None:
        anchors.left_out(s, "vertical_bearing", BEARING, "A_b")
        return
    layer = state.wall.ground.at(state.toe)
    if s.inputs.q_b_k is None and (layer["c"] or layer["phi"] < 30):
        reason = (
            "The value from experience holds for sand and gravel only. Enter q_b_k for layer {n}.",
            "Der Erfahrungswert gilt nur für Sand und Kies. Geben Sie q_b_k für Schicht {n} ein.",
        )
        s.not_verified("vertical_bearing", BEARING, reason, n=layer.number)
        return
    s = s.part()
    s.heading(BEARING, 2)
    factors.partial(s, "GEO-2", state.wall.situation, "gamma_t")
    if s.inputs.q_b_k is None:
        s.calc("t_n = max(t - 0.5, 0)", "m", _NET, EAB, empirical=True)
        s.calc("q_b_k = 600 + 120 * t_n", "kN/m²", ("From experience", "Erfahrungswert"), EAB, empirical=True)
    s.calc("R_b_k = q_b_k * A_b", FORCE, ("Resistance of the toe", "Spitzenwiderstand der Wand"))
    by = state.wall.factors

    def check(s: Calculation, case: Case) -> None:
        s.let("V_Q_k", _sum(found, case.loads).down, FORCE)
        s.let("B_v_k", max(_sum(found, (0, *case.loads)).B_v, 0.0), FORCE)
        s.calc("F_v_d = gamma_G * V_G_k + gamma_Q * V_Q_k", FORCE, ("Design force", "Bemessungswert"), DIN)
        s.calc("R_d = R_b_k / gamma_t + B_v_k / gamma_R_e", FORCE, ("Design resistance", "Bemessungswiderstand"), DIN)
        s.check("vertical_bearing", BEARING, "F_v_d", "R_d", DIN)

    s.governing(loading.cases(state.labels, lambda load: by.Q * found[load].down > found[load].B_v / by.R), check)


def _soldier_pile_bearing(s: Calculation, state: State) -> None:
    """Check one driven pile against the downward forces on its share of the wall."""
    if missing := [name for name in ("sigma_0", "tau_m") if s.inputs[name] is None]:
        anchors.left_out(s, "vertical_bearing", BEARING, ", ".join(missing))
        return
    s = s.part()
    s.heading(BEARING, 2)
    factors.partial(s, "GEO-2", state.wall.situation, "gamma_t")
    s.calc("t_n = max(t - 0.5, 0)", "m", _NET, EAB, empirical=True)
    s.calc("sigma_s = sigma_0 + 120 * t_n", "kN/m²", ("Pressure under the toe", "Spitzendruck"), EAB, empirical=True)
    s.calc("f_t = min(t_n / 2.5, 1)", "", ("For a short embedment", "Für geringe Einbindung"), EAB, empirical=True)
    factors.unseen(s, ("The factor $f_t$", "Der Beiwert $f_t$"), EAB)
    s.calc("Q_s = f_t * f_gamma * sigma_s * b_t * h_t", "kN", ("Resistance of the toe", "Spitzenwiderstand"), EAB)
    s.calc("Q_r = tau_m * (2 * h_t + 3 * b_t) * t_n", "kN", ("Skin friction", "Mantelreibung"), EAB)
    label = ("For closely spaced piles", "Für engen Trägerabstand")
    s.calc("f_a = min(a_t / (1 + b_t), 1) if a_t < 1.2 else 1", "", label, EAB, empirical=True)
    s.calc("R_d = f_D * f_a * (Q_s + Q_r) / gamma_t", "kN", ("Design resistance", "Bemessungswiderstand"), DIN)
    s.calc("F_v_d = a_t * N_d", "kN", ("On one pile", "Je Träger"))
    s.check("vertical_bearing", BEARING, "F_v_d", "R_d", DIN)
