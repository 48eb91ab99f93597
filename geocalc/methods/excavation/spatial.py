"""The passive resistance in front of soldier piles after Weißenbach, with and without overlap."""

from functools import cache
from itertools import pairwise

from geocalc import tables
from geocalc.core.calculation import Calculation
from geocalc.core.record import Record
from geocalc.core.text import fill
from geocalc.methods import factors, soil
from geocalc.methods.earth import coefficients
from geocalc.methods.earth.sides import Front
from geocalc.methods.excavation.wall import Piles

DIN, REF = "DIN 4085", "Weißenbach"


@cache
def _rows() -> list[tuple[float, float, bool]]:
    found = tables.rows("soldier-pile-resistance")
    return [(float(row["phi"]), float(row["K_R"]), row["seen_in_source"] == "yes") for row in found]


def numbers(front: Front, piles: Piles, t: float) -> tuple[float, float]:
    """What `show` returns, with no page."""
    return show(Calculation(Record("", "", "", {}), {}, False, None), front, piles, t)


def show(s: Calculation, front: Front, piles: Piles, t: float) -> tuple[float, float]:
    """The resistance per metre of wall over the depth `t`, and its inclination δ_p."""
    s = s.part()
    for name, value in (("t_p", t), ("a_t", piles.spacing), ("b_t", piles.width)):
        s.let(name, value, "m")
    slices = list(front.ground.slices(front.floor, front.floor + t))
    phi = soil.mean(s, "phi", "phi", slices, ("Friction angle below the floor", "Reibungswinkel unter der Sohle"))
    soil.mean(s, "gamma", "weight", slices, ("Effective unit weight", "Wirksame Wichte"))
    cohesive = any(part.layer["c"] for part in slices)
    if cohesive:
        soil.mean(s, "c", "c", slices, ("Cohesion", "Kohäsion"))
    _friction(s, piles, phi)

    s.calc(
        "f_b = sqrt(b_t / (0.3 * t_p)) if b_t < 0.3 * t_p else 1", "", ("For a narrow pile", "Für schmale Träger"), REF
    )
    label = ("One pile, from friction", "Einzelträger, aus Reibung")
    s.calc("omega_R = K_R * (max(b_t / t_p, 0.3) + 0.6 * tan(phi)) * f_b", "", label, REF)
    if piles.width >= 0.3 * t:
        factors.unseen(s, ("$omega_R$ of a wide pile", "$omega_R$ für breite Träger"), REF)
    alone, overlapping = "t_p * omega_R / a_t", "b_t / a_t * K_ph_1 + (a_t - b_t) / a_t * K_ph_0"
    if cohesive:
        label = ("One pile, from cohesion", "Einzelträger, aus Kohäsion")
        s.calc("omega_K = sqrt(K_R) * (max(b_t / t_p, 0.3) + 0.3 * (1 + 1.5 * tan(phi))) * f_b", "", label, DIN)
        factors.unseen(s, ("The approximation for $omega_K$", "Die Näherung für $omega_K$"), DIN)
        alone += " + 4 * c * omega_K / (gamma * a_t)"
        overlapping += " + 4 * c / (gamma * t_p) * sqrt(K_ph_1)"
    s.calc(f"omega_ph_1 = {alone}", "", ("Without overlap", "Ohne Überschneidung"), REF)
    s.calc(f"omega_ph_2 = {overlapping}", "", ("With overlap", "Mit Überschneidung"), REF)
    s.calc("omega_ph = min(omega_ph_1, omega_ph_2)", "", ("The smaller governs", "Der kleinere Wert ist maßgebend"))
    label = ("Spatial passive resistance", "Räumlicher Erdwiderstand")
    return s.calc("E_ph_k = gamma * t_p**2 * omega_ph / 2", "kN/m", label, REF), s["delta_p"]


def _friction(s: Calculation, piles: Piles, phi: float) -> None:
    """Show `delta_p`, the plane coefficients `K_ph_0` and `K_ph_1`, and `K_R`."""
    rows, label = _rows(), ("Wall friction at the pile", "Wandreibungswinkel am Träger")
    smooth = s.calc("K_ph_0 = tan(deg(45) + phi / 2)**2", "", ("Without wall friction", "Ohne Wandreibung"))
    tabled = phi >= rows[0][0]
    if not tabled:
        s.warn(
            (
                "Weißenbach's coefficients start at $phi$ = 20°. Below that no wall friction is counted.",
                "Die Beiwerte nach Weißenbach beginnen bei $phi$ = 20°. Darunter ist keine Wandreibung angesetzt.",
            )
        )
        delta = full = s.given("delta_p", 0.0, "°", label)
    elif piles.friction is None:
        delta = full = s.calc("delta_p = -min(phi - deg(2.5), deg(27.5))", "°", label, REF)
    else:
        s.let("r_p", piles.friction)
        full = s.calc("delta_star = -min(phi - deg(2.5), deg(27.5))", "°", ("Largest value", "Größtwert"), REF)
        delta = s.calc("delta_p = max(r_p * phi, delta_star)", "°", label)
    label = ("Plane, with $delta_p$", "Eben, mit $delta_p$")
    s.given("K_ph_1", coefficients.passive(phi, delta).K_pgh, "", label, coefficients.PREGL)
    label = ("Coefficient of the single pile", "Beiwert des Einzelträgers")
    if not tabled:
        s.given("K_R", smooth, "", label, "Rankine")
    elif delta == full:
        s.given("K_R", _tabled(s, phi), "", label, REF)
    else:
        s.given("K_R_star", _tabled(s, phi), "", label, REF)
        label = ("Plane, with $delta_star$", "Eben, mit $delta_star$")
        s.given("K_ph_star", coefficients.passive(phi, full).K_pgh, "", label, coefficients.PREGL)
        s.calc("K_R = K_R_star * K_ph_1 / K_ph_star", "", ("Reduced in proportion", "Anteilig abgemindert"))
        factors.unseen(s, ("The reduction of $K_R$", "Die Abminderung von $K_R$"), REF)


def _tabled(s: Calculation, phi: float) -> float:
    """Interpolated. Beyond the table its last value stands."""
    phi = min(phi, _rows()[-1][0])
    low, high = next(pair for pair in pairwise(_rows()) if phi <= pair[1][0])
    share = (phi - low[0]) / (high[0] - low[0])
    if (share < 1 and not low[2]) or (share > 0 and not high[2]):
        factors.unseen(s, fill(("$K_R$ for $phi$ = {x}°", "$K_R$ für $phi$ = {x}°"), x=phi), REF)
    return low[1] + share * (high[1] - low[1])
