"""The anchor length of Bauer's wall: the force that closes the polygon of one block over the deep slip surface."""

from geocalc.core.calculation import Calculation
from geocalc.methods.bauer.equilibrium import share_below


def block(s: Calculation, length: str) -> float:
    """The closing force `X_h` for the anchor length of this name. The block holds while it is not negative."""
    s = s.part()
    s.calc(f"x_1 = {length} * cos(epsilon)", "m", ("Width of the block", "Breite des Bruchkörpers"))
    s.calc(f"z_1 = z_A + {length} * sin(epsilon)", "m", ("Height of the substitute wall", "Höhe der Ersatzwand"))
    s.calc("theta = atan((z_t - z_1) / x_1)", "°", ("Rise of the slip surface", "Neigung der tiefen Gleitfuge"))
    weight, stress = "gamma_d * x_1 * (z_t + z_1) / 2", "p_d * z_1 + gamma_d * z_1**2 / 2"
    if "z_w" in s and s["z_w"] < max(s["z_t"], s["z_1"]):
        share_below(s, "x_u", "x_1", "z_t", "z_1", "z_w", ("Of the width, under water", "Breite unter Wasser"))
        weight += " - (gamma_d - gamma_sub_d) * x_u * (max(z_t - z_w, 0) + max(z_1 - z_w, 0)) / 2"
        stress += " - (gamma_d - gamma_sub_d) * max(z_1 - z_w, 0)**2 / 2"
    s.calc(f"G = {weight}", "kN/m", ("Effective weight", "Wirksames Gewicht"))
    s.calc("P = p_d * x_1 if theta > phi_d else 0", "kN/m", ("Surcharge, where it drives", "Auflast, wenn ungünstig"))
    s.calc(f"E_1h = ({stress}) / K_R", "kN/m", ("Thrust on the substitute wall", "Erddruck auf die Ersatzwand"))
    offered = s.calc(
        "F_h = E_ah - E_1h + (G + P - E_ah * tan(delta_d) - A_h * tan(epsilon)) * tan(phi_d - theta)",
        "kN/m",
        ("Force that the block takes", "Aufnehmbare Kraft"),
        ("Kranz; $X_h$ = $F_h$ − $A_h$",) * 2,
    )
    return offered - s["A_h"]
