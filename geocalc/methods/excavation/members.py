"""The wall's own members: section, weight, steel stress and timber lagging."""

from geocalc.core.calculation import Calculation
from geocalc.core.text import Text
from geocalc.methods import factors
from geocalc.methods.excavation import anchors, sections, struts
from geocalc.methods.excavation.analysis import State
from geocalc.methods.excavation.search import Design
from geocalc.methods.excavation.wall import Piles

EC3, EC5 = "DIN EN 1993-1-1", "DIN EN 1995-1-1"
STRESS = "N/mm²"
STEEL: Text = ("Steel stress in the wall", "Stahlspannung der Wand")
SHEAR: Text = ("Shear in the wall", "Querkraft der Wand")
LAGGING: Text = ("Lagging in bending", "Ausfachung auf Biegung")
LAGGING_SHEAR: Text = ("Lagging in shear", "Ausfachung auf Schub")


def soldier_piles(s: Calculation) -> Piles:
    """Show the section of the piles."""
    if s.inputs.section != "own":
        s.heading(("Section of the piles", "Trägerprofil"))
        sections.rolled(s, s.inputs.section)
        s.calc("A_w = A_s - 2 * b_s * t_f + (t_w + 2 * r) * t_f", "cm²", ("Shear area", "Schubfläche"), EC3)
        s.let("b_t", s["b_s"] / 100, "m")
        s.let("h_t", s["h_s"] / 100, "m")
    if s["b_t"] >= s["a_t"]:
        message = (
            "{a} m leaves no room between piles {b} m wide. Widen the spacing.",
            "Bei {a} m bleibt zwischen {b} m breiten Trägern kein Platz. Vergrößern Sie den Abstand.",
        )
        s.refuse("pile_spacing", message, a=s["a_t"], b=s["b_t"])
    return Piles(s["a_t"], s["b_t"], s.inputs.delta_p_ratio)


def weight(s: Calculation, state: State) -> float:
    """The weight per metre of wall, as far as its members are given."""
    s, piles, terms = s.part(), state.wall.piles, []
    if "A_s" in s:
        s.given("gamma_s", 78.5, "kN/m³", ("Unit weight of steel", "Wichte des Stahls"))
        terms.append("gamma_s * A_s * (H + t) / " + ("(10**4 * a_t)" if piles else "10**4"))
    if piles and s.inputs.lagging_thickness:
        timber = s.trial()
        sections.timber(timber, s.inputs.timber)
        s.given("gamma_h", timber["rho_k"] / 100, "kN/m³", ("Unit weight of timber", "Wichte des Holzes"))
        terms.append("gamma_h * d * H")
    carried = [
        struts.section(s.trial(), row["section"]) * row["length"] / 2 / support.spacing
        for support in state.stage.supports
        if (row := support.row)["section"] and row["length"] and support.spacing
    ]
    if carried:
        s.given("G_St", sum(carried), "kN/m", ("Half the weight of the struts", "Halbes Gewicht der Steifen"))
        terms.append("G_St")
    if not terms:
        s.note(("With no section given, the wall weighs nothing.", "Ohne Angabe des Profils ist die Wand gewichtslos."))
        return 0.0
    return s.calc(f"G = {' + '.join(terms)}", "kN/m", ("Own weight", "Eigengewicht"))


def steel(s: Calculation, design: Design) -> None:
    """Check the section elastically for `M_d`, `N_d` and `V_d`, as if all were greatest in one place."""
    if missing := [name for name in ("W_y", "A_s") if name not in s]:
        anchors.left_out(s, "steel", STEEL, ", ".join(missing))
        return
    s, each = s.part(), "a_t * " * bool(design.wall.piles)
    s.heading(STEEL)
    sections.steel(s, s.inputs.steel)
    s.calc(f"sigma_M_d = 1000 * {each}M_d / W_y", STRESS, ("From bending", "Aus Biegung"))
    s.calc(
        f"sigma_d = sigma_M_d + 10 * {each}abs(N_d) / A_s", STRESS, ("With the vertical force", "Mit der Normalkraft")
    )
    if "A_w" not in s:
        s.check("steel", STEEL, "sigma_d", "f_y_d", EC3)
        anchors.left_out(s, "steel_shear", SHEAR, "A_v")
        return
    s.calc(f"tau_d = 10 * {each}V_d / A_w", STRESS, ("Shear stress", "Schubspannung"))
    s.calc("tau_Rd = f_y_d / sqrt(3)", STRESS, ("Shear strength", "Schubtragfähigkeit"), EC3)
    label = ("Reduction for high shear", "Abminderung bei hoher Querkraft")
    s.calc("rho = min(2 * tau_d / tau_Rd - 1, 1)**2 if tau_d > 0.5 * tau_Rd else 0", "", label, EC3)
    s.check("steel", STEEL, "sigma_d", "(1 - rho) * f_y_d" if s["rho"] else "f_y_d", EC3)
    s.check("steel_shear", SHEAR, "tau_d", "tau_Rd", EC3)


def lagging(s: Calculation, design: Design) -> None:
    """Check the boards as simple spans between the piles, under the highest pressure of any stage."""
    if s.inputs.lagging_thickness is None:
        anchors.left_out(s, "lagging", LAGGING, "lagging_thickness")
        return
    s = s.part()
    s.heading(("Timber lagging", "Holzausfachung"))
    peaks = []
    for state in design.states:
        earth, variable, by = state.loading.earth, state.loading.thrust.variable, state.wall.factors
        for top, bottom, _, _ in (earth * by.G + variable * by.Q).between(0.0, state.stage.floor).pieces:
            ends = ((earth.below(top), variable.below(top), top), (earth.above(bottom), variable.above(bottom), bottom))
            peaks += [(state.design(G, Q), G, Q, z, state.stage.floor) for G, Q, z in ends]
    _, permanent, changing, depth, floor = max(peaks)
    note = (
        "The pressure is highest at {z} m, with the floor at {H} m.",
        "Der Erddruck ist bei {z} m am größten, bei {H} m Aushubtiefe.",
    )
    s.note(note, z=depth, H=floor)
    s.let("e_Gh", permanent, "kN/m²")
    s.let("e_Qh", changing, "kN/m²")
    s.calc("e_d = gamma_G * e_Gh + gamma_Q * e_Qh", "kN/m²", ("Design pressure", "Bemessungserddruck"))
    sections.timber(s, s.inputs.timber)
    s.given("gamma_M", 1.3, "", ("Partial factor of timber", "Teilsicherheitsbeiwert Holz"), EC5)
    s.calc("m_d = e_d * a_t**2 / 8", "kNm/m", ("Bending moment", "Biegemoment"))
    s.calc("sigma_m_d = 6 * m_d / (1000 * d**2)", STRESS, ("Bending stress", "Biegespannung"))
    s.calc("f_m_d = k_mod * f_m_k / gamma_M", STRESS, ("Design strength", "Bemessungsfestigkeit"), EC5)
    s.check("lagging", LAGGING, "sigma_m_d", "f_m_d", EC5)
    s.calc("tau_v_d = 1.5 * e_d * a_t / (2 * 1000 * d)", STRESS, ("Shear stress", "Schubspannung"))
    s.calc("k_cr = 2 / f_v_k", "", ("Crack factor", "Rissfaktor"), f"{EC5}/NA", empirical=True)
    factors.unseen(s, ("The crack factor $k_cr$", "Der Rissfaktor $k_cr$"), f"{EC5}/NA")
    s.calc("f_v_d = k_mod * k_cr * f_v_k / gamma_M", STRESS, ("Design strength", "Bemessungsfestigkeit"), EC5)
    s.check("lagging_shear", LAGGING_SHEAR, "tau_v_d", "f_v_d", EC5)
