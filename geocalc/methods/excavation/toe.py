"""The horizontal checks at the toe: earth support, the force behind a fixed toe, and the soil between soldier piles."""

from geocalc.core.calculation import Calculation
from geocalc.core.text import Text
from geocalc.methods import factors
from geocalc.methods.earth import page
from geocalc.methods.excavation import spatial
from geocalc.methods.excavation.analysis import State
from geocalc.methods.excavation.wall import EAB

DIN = "DIN 1054"
FORCE = "kN/m"
EARTH_SUPPORT: Text = ("Earth support", "Erdauflager")
_DESIGN: Text = ("Design value", "Bemessungswert")


def earth_support(s: Calculation, state: State, level: int = 1) -> None:
    """Check the soil reaction against the passive resistance, and name `B_Gh_k` and `B_Qh_k`."""
    wall, floor = state.wall, state.stage.floor
    s.heading(EARTH_SUPPORT, level)
    if wall.piles:
        note = (
            "The piles resist over $t_p$ = {t} m below the floor.",
            "Die Träger stützen sich auf $t_p$ = {t} m unter der Sohle ab.",
        )
        s.note(note, t=state.end - floor)
        resistance, _ = spatial.show(s, state.loading.passive.front, wall.piles, state.end - floor)
        s.let("E_ph_k", resistance, FORCE)
        angles = [part.layer["phi"] for part in wall.ground.slices(floor, state.toe)]
        if max(angles) - min(angles) > 5:
            message = (
                "The friction angles along the embedment differ by more than 5°, so their mean is a rough guide only.",
                "Die Reibungswinkel im Einbindebereich liegen mehr als 5° auseinander; ihr Mittel ist nur ein Anhalt.",
            )
            s.warn(message)
    else:
        s.given("E_ph_k", state.E_ph, FORCE, ("Area of the passive pressure", "Erdwiderstand, Fläche der Lastfigur"))
    permanent, variable = state.reaction
    s.given("B_Gh_k", permanent, FORCE, ("Soil reaction, permanent", "Bodenreaktion, ständig"))
    s.given("B_Qh_k", variable, FORCE, ("Soil reaction, variable", "Bodenreaktion, veränderlich"))
    if state.reaction == state.in_front != state.unfavourable(lambda effect: effect.B):
        message = (
            "The force $C$ acts in front of the toe, not behind it, so the soil does not fix this toe. $C$ is counted "
            "in the soil reaction. Choose a free toe, or a longer embedment.",
            "Die Ersatzkraft $C$ wirkt vor statt hinter dem Wandfuß; der Boden spannt ihn also nicht ein. $C$ ist in "
            "der Bodenreaktion enthalten. Wählen Sie einen freien Fuß oder eine größere Einbindetiefe.",
        )
        s.warn(message)
    action = "gamma_G * B_Gh_k + gamma_Q * B_Qh_k"
    if state.design(permanent, variable) < 0:
        action = f"abs({action})"
        s.warn(
            (
                "The toe presses into the retained soil, not towards the pit. That force is checked against the "
                "smaller resistance on the side of the pit. Raise the lowest support.",
                "Der Wandfuß drückt zur Erdseite statt zur Baugrube. Die Kraft ist dem kleineren Erdwiderstand der "
                "Baugrubenseite gegenübergestellt. Legen Sie die unterste Stützung höher.",
            )
        )
    s.calc(f"B_h_d = {action}", FORCE, _DESIGN, DIN)
    s.let("eta_p", wall.eta_p)
    s.calc(
        f"E_ph_d = {'eta_p * ' * (wall.eta_p < 1)}E_ph_k / gamma_R_e",
        FORCE,
        ("Design resistance", "Bemessungswiderstand"),
        DIN,
    )
    s.check("earth_support", EARTH_SUPPORT, "B_h_d", "E_ph_d", DIN)


def behind_fixed_toe(s: Calculation, state: State) -> None:
    """Check that the allowance below Blum's theoretical toe can take the force C."""
    if not state.stage.fixed:
        return
    s, label = s.part(), ("Soil behind the fixed toe", "Aufnahme der Ersatzkraft")
    s.heading(label, 2)
    factors.unseen(s, ("Lackner's rule for the force $C$", "Die Regel nach Lackner für die Ersatzkraft $C$"), EAB)
    (stress, phi, c), (permanent, variable) = state.behind_toe(), state.unfavourable(lambda effect: effect.C)
    s.let("C_Gh_k", permanent, FORCE)
    s.let("C_Qh_k", variable, FORCE)
    s.calc("C_h_d = max(gamma_G * C_Gh_k + gamma_Q * C_Qh_k, 0)", FORCE, _DESIGN)
    s.given("sigma_prime_z", stress, "kN/m²", ("Behind the theoretical toe", "Hinter dem theoretischen Fußpunkt"))
    s.let("phi", phi, "°")
    s.let("c", c, "kN/m²")
    s.calc(
        "K_ph = tan(deg(45) + phi / 2)**2",
        "",
        ("Weakest layer, no wall friction", "Schwächste Schicht, ohne Wandreibung"),
    )
    s.calc(
        "e_ph_C = K_ph * sigma_prime_z + 2 * c * sqrt(K_ph)", "kN/m²", ("Passive pressure", "Erdwiderstandsordinate")
    )
    s.calc(
        "R_C_d = 2 * (t - t_1) * e_ph_C / gamma_R_e",
        FORCE,
        ("Design resistance", "Bemessungswiderstand"),
        ("after Lackner", "nach Lackner"),
    )
    s.check("fixed_toe", label, "C_h_d", "R_C_d", EAB)


def horizontal_equilibrium(s: Calculation, state: State) -> None:
    """Check the soil below the floor of a soldier pile wall as if the wall went on there."""
    s, label = s.part(), ("Horizontal equilibrium below the floor", "Gleichgewicht der Horizontalkräfte")
    s.heading(label)
    s.note(
        (
            "The plane passive resistance must take the soil reaction and the earth pressure below the floor.",
            "Der ebene Erdwiderstand muss die Bodenreaktion und den Erddruck unter der Sohle aufnehmen.",
        )
    )
    page.passive(s, state.loading.passive, state.toe)
    (B_G, B_Q), (E_G, E_Q, E_p) = state.in_front, state.below_floor()
    s.let("B_Gh_k", max(B_G, 0.0), FORCE)
    s.let("B_Qh_k", B_Q, FORCE)
    s.given("Delta_E_Gh", E_G, FORCE, ("Thrust below the floor, permanent", "Erddruck unter der Sohle, ständig"))
    s.given("Delta_E_Qh", E_Q, FORCE, ("Variable", "Veränderlich"))
    s.given("E_p_k", E_p, FORCE, ("Plane passive resistance", "Ebener Erdwiderstand"))
    s.calc("H_d = gamma_G * (B_Gh_k + Delta_E_Gh) + gamma_Q * (B_Qh_k + Delta_E_Qh)", FORCE, _DESIGN, "EAB, EB 15")
    s.calc("E_p_d = E_p_k / gamma_R_e", FORCE, ("Design resistance", "Bemessungswiderstand"), DIN)
    s.check("horizontal_equilibrium", label, "H_d", "E_p_d", "EAB, EB 15")
