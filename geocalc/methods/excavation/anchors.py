"""Grouted anchors: design force, pull-out, tendon and proof load (DIN 1054)."""

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Number
from geocalc.core.text import Text, fill
from geocalc.methods import factors

DIN = "DIN 1054"
PULL_OUT: Text = ("Pull-out of the anchor", "Herausziehen des Ankers")
TENDON: Text = ("Anchor tendon", "Stahlzugglied des Ankers")
PROOF_LOAD: Text = ("Tendon under the proof load", "Stahlzugglied unter Prüfkraft")
CHECKS = [("pull_out", PULL_OUT), ("tendon", TENDON), ("proof_load", PROOF_LOAD)]

INCLINATION = Number(
    "inclination", ("Inclination, downwards", "Neigung nach unten"), "°", symbol="epsilon", min=0, max=60, default=0.0
)
GROUT_LENGTH = Number(
    "grout_length", ("Length of the grout body", "Verpresslänge"), "m", symbol="l_r", min=0.5, max=30, default=None
)
R_A = Number("R_a_k", ("Pull-out resistance", "Herausziehwiderstand"), "kN", above=0, default=None)
R_T = Number(
    "R_t_k",
    ("Resistance of the tendon", "Widerstand des Stahlzugglieds"),
    "kN",
    above=0,
    default=None,
    help=("Its area times the 0.1 % proof stress.", "Querschnitt mal Spannung an der 0,1-%-Dehngrenze."),
)
R_M = Number("R_m_k", ("Breaking load of the tendon", "Bruchkraft des Stahlzugglieds"), "kN", above=0, default=None)
PARTS = [
    Number(
        "q_s_k",
        ("Skin friction of the grout body", "Mantelreibung am Verpresskörper"),
        "kN/m²",
        above=0,
        max=5000,
        default=None,
    ),
    Number(
        "grout_diameter",
        ("Diameter of the grout body", "Durchmesser des Verpresskörpers"),
        "m",
        symbol="D",
        above=0,
        max=1,
        default=None,
    ),
    Number("A_t", ("Area of the tendon", "Querschnitt des Stahlzugglieds"), "mm²", min=10, default=None),
    Number(
        "f_t_01_k", ("0.1 % proof stress", "Spannung an der 0,1-%-Dehngrenze"), "N/mm²", min=100, max=2500, default=None
    ),
    Number("f_t_k", ("Tensile strength", "Zugfestigkeit"), "N/mm²", min=100, max=2500, default=None),
]
_FROM_PARTS = (
    (R_A, "pi * D * l_r * q_s_k", ("q_s_k", "grout_diameter", "grout_length")),
    (R_T, "A_t * f_t_01_k / 1000", ("f_t_01_k", "A_t")),
    (R_M, "A_t * f_t_k / 1000", ("f_t_k", "A_t")),
)


def resistances_from_parts(s: Calculation) -> None:
    """Work out each resistance whose strength is given in its place."""
    for field, text, (strength, *sizes) in _FROM_PARTS:
        if s.inputs[strength] is None:
            continue
        if s.inputs[field.name] is not None:
            message = ("Both {a} and {b} are given. Remove one.", "{a} und {b} sind angegeben. Löschen Sie eines.")
            s.refuse(strength, message, a=field.name, b=strength)
        for size in sizes:
            if s.inputs[size] is None:
                s.refuse(size, ("{a} needs this input too. Enter it.", "Zu {a} fehlt diese Eingabe."), a=strength)
        s.calc(f"{field.name} = {text}", "kN", field.label)
        if field is R_A:
            s.warn(
                (
                    "The pull-out resistance is an estimate from skin friction. Suitability tests must confirm it.",
                    "Der Herausziehwiderstand ist nur geschätzt und durch Eignungsprüfungen zu belegen.",
                )
            )


def check_grout(s: Calculation, field: str, length: float | None, grout: float | None) -> None:
    """Refuse a grout body that would start in front of the wall."""
    if length and grout and grout > 2 * length:
        message = (
            "A grout body {grout} m long cannot have its middle {length} m from the wall. Lengthen the anchor.",
            "Ein {grout} m langer Verpresskörper kann seine Mitte nicht {length} m hinter der Wand haben. Verlängern "
            "Sie den Anker.",
        )
        s.refuse(field, message, grout=grout, length=length)


def action_factors(s: Calculation, situation: str) -> None:
    """Anchors and struts of a temporary wall take the action factors of the persistent situation."""
    factors.partial(s, "STR", "BS-P" if situation == "BS-T" else situation, "gamma_G", "gamma_Q")


def resistance_factors(s: Calculation, situation: str) -> None:
    """Show `gamma_a` and `gamma_M`."""
    factors.partial(s, "GEO-2", situation, "gamma_a")
    factors.partial(s, "STR", situation, "gamma_M")


def design_force(s: Calculation) -> float:
    """`P_d` along one anchor, from `A_Gh_k`, `A_Qh_k`, the spacing `a` and the inclination `epsilon`."""
    text = "P_d = a * (gamma_G * A_Gh_k + gamma_Q * A_Qh_k) / cos(epsilon)"
    return s.calc(text, "kN", ("Design force of one anchor", "Bemessungskraft eines Ankers"), DIN)


def verify(s: Calculation, place: Text = "") -> list[tuple[str, Text, str]]:
    """Verify `P_d` against the resistances that have a value. Returns key, label and missing input of the others."""

    def check(key: str, label: Text, action: str, resistance: str) -> None:
        s.check(key, fill(("{a}, {b}",) * 2, a=label, b=place) if place else label, action, resistance, DIN)

    missing = []
    if "R_a_k" in s:
        s.calc("R_a_d = R_a_k / gamma_a", "kN", R_A.label, DIN)
        check("pull_out", PULL_OUT, "P_d", "R_a_d")
    else:
        missing.append(("pull_out", PULL_OUT, "R_a_k"))
    if "R_t_k" in s:
        s.calc("R_t_d = R_t_k / gamma_M", "kN", R_T.label, DIN)
        check("tendon", TENDON, "P_d", "R_t_d")
    else:
        missing.append(("tendon", TENDON, "R_t_k"))
    s.calc("P_p = gamma_a * P_d", "kN", ("Proof load", "Prüfkraft"), DIN)
    factors.unseen(s, ("The rule for the proof load", "Die Regel für die Prüfkraft"), DIN)
    if "R_t_k" in s and "R_m_k" in s:
        s.calc("P_p_max = min(0.8 * R_m_k, 0.95 * R_t_k)", "kN", ("Largest proof load", "Größte Prüfkraft"), DIN)
        check("proof_load", PROOF_LOAD, "P_p", "P_p_max")
    else:
        missing.append(("proof_load", PROOF_LOAD, ", ".join(name for name in ("R_t_k", "R_m_k") if name not in s)))
    return missing


def left_out(s: Calculation, key: str, label: Text, names: Text) -> None:
    """List a check whose inputs are left out."""
    s.not_verified(key, label, ("It needs the input {names}.", "Dazu fehlt die Eingabe {names}."), names=names)
