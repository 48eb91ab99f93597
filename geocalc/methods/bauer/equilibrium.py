"""The forces on Bauer's wall in one combination, and their horizontal, vertical and moment equilibrium."""

from geocalc.core.calculation import Calculation
from geocalc.core.record import Cell
from geocalc.core.text import Text
from geocalc.methods.bauer.combinations import Combination, cite, design_values
from geocalc.methods.earth import coefficients
from geocalc.methods.excavation.cells import columns
from geocalc.solvers.anchored_wall import Solution, Wall
from geocalc.solvers.beam import Line, cut, resultant
from geocalc.solvers.two_body import Overburden

LABELS: dict[str, Text] = {
    "phi_d": ("Friction angle", "Reibungswinkel"),
    "delta_d": ("Wall friction behind", "Wandreibung, Erdseite"),
    "delta_p": ("Wall friction in front", "Wandreibung, Baugrubenseite"),
    "K_agh": ("Active coefficient", "Erddruckbeiwert"),
    "K_ph": ("Passive coefficient", "Erdwiderstandsbeiwert"),
    "t": ("Embedment", "Einbindetiefe"),
    "E_h": ("Thrust of earth and water", "Erd- und Wasserdruck"),
    "E_ph": ("Passive resistance", "Erdwiderstand"),
    "A_h": ("Anchor force, horizontal", "Ankerkraft, horizontal"),
    "M_A": ("Moment at the anchor", "Stützmoment"),
    "M_F": ("Span moment", "Feldmoment"),
    "N_toe": ("Vertical force at the toe", "Vertikalkraft am Wandfuß"),
    "Sigma_H": ("Sum of horizontal forces", "Summe der Horizontalkräfte"),
    "Sigma_V": ("Sum of vertical forces", "Summe der Vertikalkräfte"),
    "Sigma_M": ("Sum of moments about the anchor", "Summe der Momente um den Anker"),
}


def model(s: Calculation, combination: Combination) -> Wall:
    """The design values of a combination, and the wall that they make."""
    design_values(s, combination)
    s.calc("p_d = gamma_G * p_G + gamma_Q * p_Q", "kN/m²", ("Surcharge", "Auflast"))
    level = coefficients.angles(s, alpha=0, beta=0)
    s.let("K_agh", coefficients.show_weight(level, phi="phi_d", delta="delta_d"))
    s.calc("K_R = (1 + sin(phi_d)) / (1 - sin(phi_d))", "", ("Rankine's coefficient", "Beiwert nach Rankine"))
    behind = front = Overburden(s["gamma_d"], s["gamma_d"])
    if "z_w" in s:
        behind = Overburden(s["gamma_d"], s["gamma_sub_d"], s["z_w"])
        front = behind._replace(depth=s["z_w"] - s["H"])
    if "t_s" in s:
        front = Overburden(s["gamma_sub_d"], s["gamma_sub_d"], s["t_s"], s["Delta_u"])
    wall = Wall(s["H"], s["z_A"], s["epsilon"], s["phi_d"], s["delta_d"], s["K_agh"], s["p_d"], behind, front)
    if wall.load(0)[1] <= 0.01 * wall.load(0)[0] * wall.height:
        message = (
            "At {z} m the anchor is not clearly above the resultant of the pressure over the floor, so the toe does "
            "not press into the pit. Raise the anchor.",
            "In {z} m Tiefe liegt der Anker nicht deutlich über der Resultierenden des Drucks oberhalb der Sohle; der "
            "Wandfuß drückt nicht zur Baugrube. Setzen Sie den Anker höher.",
        )
        s.refuse("anchor_depth", message, z=s["z_A"])
    return wall


def close(s: Calculation, wall: Wall, solution: Solution) -> None:
    """Show the forces at the solved embedment, and that they balance."""
    s.given("t", solution.t, "m", LABELS["t"], ("Moments about the anchor balance", "Momente um den Anker gleich null"))
    s.calc("z_t = H + t", "m", ("Depth of the toe", "Tiefe des Wandfußes"))
    s.heading(("Earth and water pressure", "Erd- und Wasserdruck"), 3)
    arms = _loads(s)
    s.heading(("Passive resistance of two bodies", "Erdwiderstand aus zwei Bruchkörpern"), 3)
    _passive(s, wall, solution)
    s.heading(("Equilibrium", "Gleichgewicht"), 3)
    if "t_s" in s:
        label = ("Moment of the water about the toe", "Moment des Wassers um den Fuß")
        s.calc("M_W = W_1 * (t + Delta_h / 3) + W_2 * (t - min(t, t_s) / 2)", "kNm/m", label)
        arms.append("M_W")
    s.calc(f"M_E = {' + '.join(arms)}", "kNm/m", ("Moment of the thrust about the toe", "Moment von $E_h$ um den Fuß"))
    s.calc(
        "A_h = (M_E - E_ph * (z_t - z_p)) / (z_t - z_A)",
        "kN/m",
        LABELS["A_h"],
        ("Moments about the toe", "Momente um den Wandfuß"),
    )
    s.given("N_toe", _clean(solution.toe_force), "kN/m", LABELS["N_toe"], cite(53))
    _balance(s)
    _section_forces(s, wall, solution)


def _balance(s: Calculation) -> None:
    """Both sides of each equilibrium. The solver found `t` and `N_toe` from its own pressures, so this tests it."""
    s.calc("H_act = E_h", "kN/m", ("Horizontal: towards the pit", "Horizontal: zur Baugrube"))
    s.calc("H_res = A_h + E_ph", "kN/m", ("Horizontal: holding", "Horizontal: haltend"))
    s.calc("V_act = E_ah * tan(delta_d) + A_h * tan(epsilon)", "kN/m", ("Vertical: downwards", "Vertikal: abwärts"))
    s.calc("V_res = E_ph * tan(delta_p) + N_toe", "kN/m", ("Vertical: upwards", "Vertikal: aufwärts"))
    s.calc("M_act = E_h * (z_t - z_A) - M_E", "kNm/m", ("About the anchor: driving", "Um den Anker: treibend"))
    s.calc("M_res = E_ph * (z_p - z_A)", "kNm/m", ("About the anchor: holding", "Um den Anker: haltend"))
    for name in "HVM":
        s.let(f"Sigma_{name}", _clean(s[f"{name}_act"] - s[f"{name}_res"]), s.unit(f"{name}_act"))


def imbalance(s: Calculation) -> float:
    """The largest residual, as a share of the thrust or of its moment."""
    return max(abs(s["Sigma_H"]) / s["E_h"], abs(s["Sigma_V"]) / s["E_h"], abs(s["Sigma_M"]) / s["M_act"])


def _loads(s: Calculation) -> list[str]:
    """Show each part of the thrust, and return the moments of the earth's parts about the toe."""
    s.calc("E_ah_p = K_agh * p_d * z_t", "kN/m", ("From the surcharge", "Aus Auflast"))
    s.calc("E_ah_g = K_agh * gamma_d * z_t**2 / 2", "kN/m", ("From the weight of the soil", "Aus Bodeneigengewicht"))
    earth, water, arms = "E_ah_p + E_ah_g", "", ["E_ah_p * z_t / 2", "E_ah_g * z_t / 3"]
    if "z_w" in s and s["z_w"] < s["z_t"]:
        label = ("Relief by buoyancy", "Entlastung durch Auftrieb")
        s.calc("E_ah_w = K_agh * (gamma_sub_d - gamma_d) * (z_t - z_w)**2 / 2", "kN/m", label)
        earth += " + E_ah_w"
        arms.append("E_ah_w * (z_t - z_w) / 3")
    s.calc(f"E_ah = {earth}", "kN/m", ("Active earth pressure", "Aktiver Erddruck"))
    if "t_s" in s:
        s.calc("W_1 = Delta_u * Delta_h / 2", "kN/m", ("Water above the floor", "Wasser über der Sohle"))
        s.calc("W_2 = Delta_u * min(t, t_s)", "kN/m", ("Water below the floor", "Wasser unter der Sohle"))
        water = " + W_1 + W_2"
    s.calc(f"E_h = E_ah{water}", "kN/m", LABELS["E_h"])
    return arms


def _passive(s: Calculation, wall: Wall, solution: Solution) -> None:
    lowered = ("Lowered until $N_toe$ ≥ 0", "Abgemindert, bis $N_toe$ ≥ 0")
    if solution.delta_p < wall.delta:
        s.given("delta_p", solution.delta_p, "°", LABELS["delta_p"], lowered)
    else:
        s.calc("delta_p = delta_d", "°", LABELS["delta_p"])
    least = ("Gives the least $E_ph$", "Liefert das kleinste $E_ph$")
    s.given("theta_p", solution.theta, "°", ("Rise of the base of body 1", "Anstieg der Sohle von Körper 1"), least)
    s.calc("b = t / (1 / tan(phi_d) + tan(theta_p))", "m", ("Width of body 1", "Breite von Körper 1"))
    s.calc("h = b / tan(phi_d)", "m", ("Height of the joint", "Höhe der Fuge"))
    weight = "gamma_sub_d" if "t_s" in s else "gamma_d"
    body, wedge = f"{weight} * b * (t + h) / 2", f"{weight} * h**2 / 2"
    uniform = "z_w" not in s or max(s["t"], s["h"]) <= wall.front.depth
    if not uniform and "t_s" in s:
        share_below(s, "b_u", "b", "t", "h", "t_s", ("Of it under the slab", "Davon unter der Dichtungssohle"))
        body, wedge = f"{body} - Delta_u * b_u", f"{wedge} - Delta_u * max(h - t_s, 0)"
    elif not uniform:
        s.calc("t_w = z_w - H", "m", ("Water below the floor", "Wasserspiegel unter der Sohle"))
        share_below(s, "b_u", "b", "t", "h", "t_w", ("Of it under water", "Davon unter Wasser"))
        body += " - (gamma_d - gamma_sub_d) * b_u * (max(t - t_w, 0) + max(h - t_w, 0)) / 2"
        wedge += " - (gamma_d - gamma_sub_d) * max(h - t_w, 0)**2 / 2"
    s.calc(f"G_1 = {body}", "kN/m", ("Effective weight of body 1", "Wirksames Gewicht von Körper 1"))
    s.calc(f"E_R = K_R * ({wedge})", "kN/m", ("Push of body 2", "Widerstand von Körper 2"))
    s.calc(
        "E_ph = (E_R + G_1 * tan(theta_p + phi_d)) / (1 - tan(delta_p) * tan(theta_p + phi_d))", "kN/m", LABELS["E_ph"]
    )
    s.calc(f"K_ph = 2 * E_ph / ({weight} * t**2)", "", LABELS["K_ph"], ("Mean over $t$", "Mittel über $t$"))
    compare_coefficients(s)
    label = ("Depth of the resistance", "Tiefe des Erdwiderstands")
    if uniform:
        s.calc("z_p = H + 2 * t / 3", "m", label)
    else:
        force, moment = resultant(solution.passive)
        s.given("z_p", moment / force, "m", label, ("Centroid of $e_ph$, see below", "Schwerpunkt von $e_ph$, s. u."))


def share_below(s: Calculation, name: str, width: str, start: str, end: str, level: str, label: Text) -> None:
    """The width over which a straight line from the depth `start` to the depth `end` lies below a level."""
    whole, deepest = f"min({start}, {end}) >= {level}", f"max({start}, {end})"
    s.calc(f"{name} = {width} if {whole} else {width} * ({deepest} - {level}) / abs({end} - {start})", "m", label)


def compare_coefficients(s: Calculation) -> None:
    """Other passive coefficients for `phi_d` and `delta_p`. None of them enters the calculation."""
    s.calc(
        "K_ph_34 = K_R * exp(tan(delta_p))",
        "",
        ("For comparison: his short formula", "Zum Vergleich: seine Näherung"),
        cite(34),
        empirical=True,
    )
    s.calc(
        "K_ph_C = cos(phi_d)**2 / (1 - sqrt(sin(phi_d + delta_p) * sin(phi_d) / cos(delta_p)))**2",
        "",
        ("For comparison: Coulomb", "Zum Vergleich: Coulomb"),
    )
    if "t_s" in s:
        label = ("For comparison: sliding on the slab", "Zum Vergleich: Gleiten auf der Dichtungssohle")
        s.calc("K_ph_66 = K_R / (1 - tan(delta_p) * tan(phi_d))", "", label, cite(66))


def _section_forces(s: Calculation, wall: Wall, solution: Solution) -> None:
    line, toe = solution.line(wall), wall.height + solution.t
    z_span, span = min(line.trace(toe), key=lambda place: place[1].moment)
    below_floor = [wall.height + solution.t * n / 4 for n in range(5)]
    kinks = [z for z in (wall.behind.depth, wall.height + wall.front.depth) if 0 < z < toe]
    places = [(z, z > 0) for z in sorted({0.0, wall.anchor, z_span, *kinks, *below_floor})]
    places.insert([z for z, _ in places].index(wall.anchor) + 1, (wall.anchor, False))
    loads = [wall.active, wall.water, solution.passive]
    shown = [n for n, pieces in enumerate(loads) if pieces]
    lines = [Line(cut(loads[n], 0, toe)) for n in shown]
    rows: list[list[Cell]] = [
        [z, *(one.at(z, before).load for one in lines), *(_clean(x) for x in line.at(z, before)[2:4])]
        for z, before in places[wall.anchor == 0 :]
    ]
    names = [("z", "m"), *((("e_ah", "Delta_u", "e_ph")[n], "kN/m²") for n in shown), ("V", "kN/m"), ("M", "kNm/m")]
    title = (
        "Pressures and section forces, summed from the head",
        "Drücke und Schnittgrößen, vom Wandkopf aus aufsummiert",
    )
    marked = [n for n, row in enumerate(rows) if row[0] == z_span]
    s.table(title, columns(*names), rows, marked)
    s.let("M_A", line.at(wall.anchor).moment, "kNm/m")
    s.let("M_F", -span.moment, "kNm/m")


def _clean(value: float) -> float:
    """Without the rounding noise of the sum."""
    return value if abs(value) > 1e-4 else 0.0
