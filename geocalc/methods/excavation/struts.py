"""A pin-ended strut under its force, its own weight and a live load: elastic buckling to DIN EN 1993-1-1."""

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Choice, Number
from geocalc.core.text import Text
from geocalc.methods import factors
from geocalc.methods.excavation import sections

EC3 = "DIN EN 1993-1-1"
FIELDS = [
    Choice(
        "strut_steel", ("Steel of the struts", "Stahlsorte der Steifen"), sections.grades("section"), default="S235"
    ),
    Number(
        "strut_A",
        ("Own strut: area", "Eigene Steife: Fläche"),
        "cm²",
        symbol="A_St",
        min=1,
        default=None,
        help=(
            "For rows with section = own: a tube or box that is at least of class 3.",
            "Für Lagen mit section = own: Rohr oder Kasten, mindestens Querschnittsklasse 3.",
        ),
    ),
    Number(
        "strut_I",
        ("Own strut: smaller second moment of area", "Eigene Steife: kleineres Trägheitsmoment"),
        "cm⁴",
        symbol="I_St",
        min=1,
        default=None,
    ),
    Number(
        "strut_W",
        ("Own strut: section modulus", "Eigene Steife: Widerstandsmoment"),
        "cm³",
        symbol="W_St",
        min=1,
        default=None,
    ),
]
_REDUCTION: Text = ("Reduction factor", "Abminderungsfaktor")
_SLENDERNESS: Text = ("Relative slenderness", "Bezogener Schlankheitsgrad")


def section(s: Calculation, name: str) -> float:
    """Show the section of a strut, and return its weight `g_s` in kN/m."""
    if name == "own":
        for field in FIELDS[1:]:
            if s.inputs[field.name] is None:
                message = (
                    "A strut has its own section. Enter: {x}.",
                    "Eine Steife hat ein eigenes Profil. Es fehlt: {x}.",
                )
                s.refuse(field.name, message, x=field.label)
        s.calc("A_s = A_St", "cm²", sections.AREA)
        s.calc("I_y = I_St", "cm⁴", sections.INERTIA)
        s.calc("W_y = W_St", "cm³", sections.MODULUS)
    else:
        sections.rolled(s, name)
    return s.calc("g_s = 0.00785 * A_s", "kN/m", ("Own weight", "Eigengewicht"), empirical=True)


def verify(s: Calculation, key: str, label: Text, name: str, length: float) -> None:
    """Verify a strut for `N_d`. It needs `gamma_G` and `gamma_Q`. An I section stands with its web upright."""
    section(s, name)
    sections.steel(s, s.inputs.strut_steel, buckling=True)
    factors.unseen(s, ("The buckling check of the struts", "Der Knicknachweis der Steifen"), EC3)
    s.given("L", length, "m", ("Buckling length about both axes", "Knicklänge um beide Achsen"))
    s.given("E", sections.E_STEEL, "N/mm²", ("Young's modulus", "Elastizitätsmodul"))
    s.given("q_s", 1.0, "kN/m", ("Live load on the strut", "Nutzlast auf der Steife"), "DIN 4124")
    s.calc("M_y_d = (gamma_G * g_s + gamma_Q * q_s) * L**2 / 8", "kNm", ("Bending moment", "Biegemoment"))
    if name == "own":
        s.calc("A_eff = A_s", "cm²", ("Effective area", "Wirksame Fläche"))
        _flexural(s, "y", 0.49)
        s.calc("M_Rd = W_y * f_y_d / 1000", "kNm", ("Bending resistance", "Biegetragfähigkeit"))
    else:
        _rolled(s)
    s.calc(
        "k_yy = 1 + 0.6 * min(lambda_y, 1) * N_d / N_y_Rd",
        "",
        ("Interaction factor, elastic", "Interaktionsbeiwert, elastisch"),
        EC3,
    )
    strong = "N_d / N_y_Rd + k_yy * M_y_d / M_Rd"
    both = strong if name == "own" else f"max({strong}, N_d / N_z_Rd + M_y_d / M_Rd)"
    s.calc(f"eta = {both}", "", ("Compression with bending", "Druck mit Biegung"), EC3)
    s.check(key, label, "eta", "1", EC3)


def _rolled(s: Calculation) -> None:
    sections.weak_axis(s)
    s.calc("c_w = h_w - 2 * r", "cm", ("Flat part of the web", "Gerader Teil des Stegs"))
    s.calc(
        "lambda_p = c_w / (56.8 * t_w) * sqrt(f_y_k / 235)",
        "",
        ("Slenderness of the web", "Beulschlankheit des Stegs"),
        "DIN EN 1993-1-5",
        empirical=True,
    )
    s.calc(
        "A_eff = A_s - (1 - (lambda_p - 0.22) / lambda_p**2) * c_w * t_w if lambda_p > 0.74 else A_s",
        "cm²",
        ("Effective area", "Wirksame Fläche"),
    )
    depth = s["h_s"] / s["b_s"]
    _flexural(s, "y", 0.21 if depth > 1.2 else 0.34)
    _flexural(s, "z", 0.34 if depth > 1.2 else 0.49)
    s.calc("N_z = pi**2 * E * I_z / (10**5 * L**2)", "kN", ("Euler load, weak axis", "Knicklast, schwache Achse"))
    s.calc(
        "M_cr = 1.12 * N_z * (sqrt((I_omega + 390 * L**2 * I_T) / I_z + (h_s / 4)**2) - h_s / 4) / 100",
        "kNm",
        ("Critical moment, load on the top flange", "Ideales Biegedrillknickmoment, Last am Obergurt"),
    )
    s.calc("lambda_LT = sqrt(W_y * f_y_k / (1000 * M_cr))", "", _SLENDERNESS, EC3)
    _reduction(s, "LT", 0.34 if depth > 2 else 0.21)
    s.calc("M_Rd = chi_LT * W_y * f_y_d / 1000", "kNm", ("Buckling moment", "Biegedrillknicktragfähigkeit"))


def _flexural(s: Calculation, axis: str, alpha: float) -> None:
    s.calc(f"lambda_{axis} = 100 * L / pi * sqrt(A_eff * f_y_k / (E * I_{axis}))", "", _SLENDERNESS, EC3)
    _reduction(s, axis, alpha)
    s.calc(f"N_{axis}_Rd = chi_{axis} * A_eff * f_y_d / 10", "kN", ("Buckling resistance", "Knicktragfähigkeit"))


def _reduction(s: Calculation, mode: str, alpha: float) -> None:
    slender, phi = f"lambda_{mode}", f"Phi_{mode}"
    curve = {0.21: "a", 0.34: "b", 0.49: "c"}[alpha]
    label = (f"Buckling curve {curve}", f"Knicklinie {curve}")
    s.calc(f"{phi} = 0.5 * (1 + {alpha} * ({slender} - 0.2) + {slender}**2)", "", label, EC3)
    s.calc(f"chi_{mode} = min(1 / ({phi} + sqrt({phi}**2 - {slender}**2)), 1)", "", _REDUCTION, EC3)
