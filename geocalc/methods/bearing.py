"""Bearing resistance of a shallow base to DIN 4017:2006, in design approach 2*."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Choice, Number
from geocalc.core.text import join
from geocalc.methods import bearing_factors, factors, failure_zone, loads, resultant, soil
from geocalc.methods.loads import Base, LoadCase
from geocalc.methods.resultant import Verdict as Verdict
from geocalc.methods.soil import Ground

FACTOR_SOURCE = Choice(
    "bearing_factors",
    ("Bearing factors", "Tragfähigkeitsbeiwerte"),
    {"formula": ("by formula", "nach Formel"), "table": ("from the table", "aus der Tabelle")},
    default="formula",
    help=("The table's rounded values are interpolated.", "Die gerundeten Tabellenwerte werden interpoliert."),
)
SITUATION_UNDRAINED = Choice(
    "situation_undrained",
    ("Situation, undrained", "Situation im Anfangszustand"),
    factors.SITUATIONS,
    default="BS-T",
    help=("Applies where layers have $c_u$.", "Gilt, wenn Schichten ein $c_u$ haben."),
)
SLOPE_ANGLE = Number(
    "slope_angle",
    ("Slope beside the footing", "Geländeneigung"),
    "°",
    symbol="beta",
    min=0,
    below=45,
    default=0.0,
    help=("The ground falls along side $b$.", "Das Gelände fällt in Richtung der Seite $b$."),
)
BERM = Number(
    "berm",
    ("Width of the berm", "Bermenbreite"),
    "m",
    symbol="s",
    min=0,
    max=1000,
    default=0.0,
    help=("From the edge of the footing to the crest.", "Vom Fundamentrand bis zur Böschungskante."),
)
BASE_INCLINATION = Number(
    "base_inclination",
    ("Inclination of the base", "Sohlneigung"),
    "°",
    symbol="alpha",
    min=0,
    max=45,
    default=0.0,
    help=(
        "The base rises along $b$ to its edge at the depth $d$. Enter $b$ and the loads along it and normal to it.",
        "Die Sohle steigt in Richtung $b$ bis zur Kante in der Tiefe $d$. $b$ und die Lasten parallel und normal zur "
        "Sohle eingeben.",
    ),
)
CLAUSE = "DIN 1054, 6.5.2"
_RESULTS = {
    "R_n_k": ("Bearing resistance", "Grundbruchwiderstand"),
    "R_n_d": ("Design resistance", "Bemessungswiderstand"),
    "V_d": ("Design load", "Bemessungslast"),
}


@dataclass(frozen=True)
class Mechanism:
    """The governing case and its failure figure, for sketches. The width is 0 where there is no figure."""

    case: LoadCase
    eccentricity: float = 0.0
    width: float = 0.0
    phi: float = 0.0
    theta_2: float = 0.0
    depth: float = 0.0
    along_b: bool = True


DRAINED = Verdict("bearing", ("Bearing resistance", "Grundbruch"))
UNDRAINED = Verdict("bearing_undrained", ("Bearing resistance, undrained", "Grundbruch im Anfangszustand"))


def check_range(s: Calculation, base: Base, ground: Ground) -> None:
    """Warn where the geometry lies outside the method."""
    width = min(base.b, base.a or base.b)
    if base.d > 2 * width:
        message = (
            "The depth is {ratio} times the width. DIN 4017 holds up to $d$/$b$ = 2.",
            "Die Einbindetiefe ist das {ratio}-Fache der Breite. DIN 4017 gilt bis $d$/$b$ = 2.",
        )
        s.warn(message, ratio=base.d / width)
    if base.slope_angle:
        reason = ("The slope needs a check of its own.", "Die Böschung ist gesondert nachzuweisen.")
        s.not_verified("overall_stability", ("Overall stability", "Gesamtstandsicherheit"), reason)
    if base.inclination and ground.water < base.lowest and not base.buoyant:
        message = (
            "The water pressure is that at the depth $d$, but the inclined base reaches {z} m deep. Try a higher water "
            "level too, or use the sheet footing, which counts all of the buoyancy.",
            "Der Sohlwasserdruck gilt für die Tiefe $d$, die geneigte Sohle reicht aber {z} m tief. Prüfen Sie auch "
            "einen höheren Wasserstand oder nutzen Sie das Blatt footing, das den ganzen Auftrieb ansetzt.",
        )
        s.warn(message, z=base.lowest)
    loads.warn_of_open_water(s, ground)


def drained(s: Calculation, base: Base, ground: Ground, cases: Sequence[LoadCase], situation: str) -> Mechanism | None:
    """Verify the long-term bearing resistance for the worst of `cases`. It publishes `R_n_k` and `V_d`."""
    first = ground.at(base.d)
    if first.get("phi") is None and first.get("c_u"):
        reason = ("Layer {n} has no friction angle.", "Schicht {n} hat keinen Reibungswinkel.")
        s.not_verified(*DRAINED, reason, n=first.number)
        return None
    s.heading(("Bearing resistance, drained", "Grundbruch im Endzustand"))
    return _verify(s.part(), base, ground, cases, situation, undrained=False)


def undrained(
    s: Calculation, base: Base, ground: Ground, cases: Sequence[LoadCase], situation: str
) -> Mechanism | None:
    """The same in the short term, where the layer under the base has `c_u`. `punching` covers deeper layers."""
    if not ground.at(base.d).get("c_u"):
        return None
    s.heading(UNDRAINED.label)
    return _verify(s.part(), base, ground, cases, situation, undrained=True)


def prepare(s: Calculation, base: Base, ground: Ground, situation: str) -> None:
    """Show what all cases share: partial factors, water pressure and the unit weight `gamma_1_m` above the base."""
    base.declare(s)
    s.let("beta", base.slope_angle, "°")
    s.let("s", base.berm, "m")
    s.let("alpha", base.inclination, "°")
    factors.partial(s, "GEO-2", situation, "gamma_G", "gamma_Q", "gamma_R_v")
    loads.water_pressure(s, base, ground)
    if above := list(ground.slices(0, base.d)):
        soil.mean(s, "gamma_1_m", "weight", above, ("Unit weight above the base", "Wichte oberhalb der Sohle"))
    else:
        top = next(ground.slices(0, 1e-6))
        soil.mean(s, "gamma_1_m", "weight", [top], ("Unit weight at the surface", "Wichte an der Oberfläche"))


def load_on_base(s: Calculation, base: Base, case: LoadCase, verdict: Verdict) -> bool:
    """Show the resultant, the reduced area and the design load `V_d`, or fail the check and return False."""
    if not resultant.rests(s, base, case, verdict, CLAUSE, shear=True):
        return False
    resultant.effective_area(s, base)
    permanent = "gamma_G * (V_G - D)" if s["D"] else "gamma_G * V_G"
    text = f"V_d = {permanent} + gamma_Q * V_Q" if case.V_Q > 0 else f"V_d = {permanent}"
    s.calc(text, base.per("kN"), ("Design load", "Bemessungswert der Beanspruchung"), CLAUSE)
    return True


def inclination(s: Calculation, normal_force: str = "N_k") -> float:
    """Show the inclination `delta` of the load."""
    if not s["T_k"]:
        return s.let("delta", 0.0, "°")
    return s.calc(f"delta = atan(T_k / {normal_force})", "°", ("Inclination of the load", "Lastneigung"), "DIN 4017")


def within_method(s: Calculation, base: Base, phi: float, verdict: Verdict) -> bool:
    """Fail the check, and return False, where load or slope is too steep for the friction angle `phi`."""
    limit = min(phi, 45.0)
    if phi and s["delta"] >= limit - 1e-9:
        reason = (
            "The load leans by $delta$ = {delta}°, which is not below {limit}°. The base slides first.",
            "Die Lastneigung $delta$ = {delta}° liegt nicht unter {limit}°. Die Sohle gleitet vorher.",
        )
        s.fail(*verdict, reason, CLAUSE, delta=s["delta"], limit=limit)
        return False
    if phi and base.slope_angle >= phi:
        reason = (
            "The slope of {beta}° is not flatter than $phi$ = {phi}°. DIN 4017 does not apply; verify the slope.",
            "Die Böschung ist mit {beta}° nicht flacher als $phi$ = {phi}°. DIN 4017 gilt nicht; weisen Sie den "
            "Böschungsbruch nach.",
        )
        s.fail(*verdict, reason, CLAUSE, beta=base.slope_angle, phi=phi)
        return False
    return True


def resistance(s: Calculation, base: Base, verdict: Verdict, depth: str = "d", weight: str = "gamma_1_m") -> bool:
    """Show `R_n_k` from the scope's `phi`, `c`, `gamma_2_m` and reduced area, or fail the check and return False.

    `depth` and `weight` name the depth of the base and the unit weight above it.
    """
    strip, force = base.a is None, base.per("kN")
    if s["phi"] == 0 and s["T_k"] > s["A_prime"] * s["c"]:
        reason = (
            "The shear force {T} {unit} exceeds $A_prime$ · $c$ = {limit} {unit}. The base slides first.",
            "Die Tangentialkraft {T} {unit} übersteigt $A_prime$ · $c$ = {limit} {unit}. Die Sohle gleitet vorher.",
        )
        s.fail(*verdict, reason, CLAUSE, T=s["T_k"], limit=s["A_prime"] * s["c"], unit=force)
        return False
    bearing_factors.basic(s)
    applied = [] if strip else [bearing_factors.shape(s)]
    if s["T_k"]:
        applied.append(bearing_factors.load_inclination(s, strip))
    if base.inclination:
        applied.append(bearing_factors.base_inclination(s))
    label, ref = ("Bearing resistance", "Grundbruchwiderstand"), "DIN 4017, 7.2.1"
    if not base.slope_angle:
        s.calc(f"R_n_k = {_formula(s, strip, depth, weight, applied)}", force, label, ref)
        return True
    sloping = [*applied, bearing_factors.ground_slope(s)]
    s.calc(f"d_prime = {depth} + 0.8 * s * tan(beta)", "m", ("Depth with the berm", "Ersatzeinbindetiefe"), "DIN 4017")
    with_slope = ("Resistance with the slope", "Widerstand mit Böschung")
    s.calc(f"R_n_1 = {_formula(s, strip, 'd_prime', weight, sloping)}", force, with_slope, ref)
    level = ("Resistance on level ground", "Widerstand bei ebenem Gelände")
    s.calc(f"R_n_2 = {_formula(s, strip, depth, weight, applied)}", force, level, ref)
    s.calc("R_n_k = min(R_n_1, R_n_2)", force, label, "DIN 4017, 7.2.8")
    return True


def _formula(s: Calculation, strip: bool, depth: str, weight: str, applied: list[dict[str, str]]) -> str:
    """The bearing formula, without the terms that vanish and the factors that are 1."""
    terms = {"d": f"{weight} * {depth} * N_d0"}
    if s["phi"]:
        terms["b"] = "gamma_2_m * b_prime * N_b0"
    if s["c"]:
        terms["c"] = "c * N_c0"
    products = (
        " * ".join([text, *(names[term] for names in applied if term in names)]) for term, text in terms.items()
    )
    return f"{'b_prime' if strip else 'A_prime'} * ({' + '.join(products)})"


def _verify(
    s: Calculation, base: Base, ground: Ground, cases: Sequence[LoadCase], situation: str, undrained: bool
) -> Mechanism:
    verdict = UNDRAINED if undrained else DRAINED
    prepare(s, base, ground, situation)

    def one_case(s: Calculation, case: LoadCase) -> Mechanism:
        if not load_on_base(s, base, case, verdict):
            return Mechanism(case, s["e_k_b"] if s["N_k"] > 0 else 0.0)
        mechanism = Mechanism(case, s["e_k_b"])
        along_b = s["b_prime"] == base.b - 2 * abs(s["e_k_b"])
        _warn_of_load(s, base, along_b)
        if undrained:
            failure_zone.undrained_values(s, ground, base.d)
        elif not _drained_soil(s, base, ground):
            return mechanism
        if not resistance(s, base, verdict):
            return mechanism
        s.calc("R_n_d = R_n_k / gamma_R_v", base.per("kN"), ("Design resistance", "Bemessungswiderstand"), CLAUSE)
        s.check(*verdict, "V_d", "R_n_d", CLAUSE)
        _publish(s, undrained)
        return replace(
            mechanism, width=s["b_prime"], phi=s["phi"], theta_2=s["theta_2"], depth=s["d_s"], along_b=along_b
        )

    return s.governing(cases, one_case)


def _publish(s: Calculation, undrained: bool) -> None:
    if not undrained:
        s.publish(*_RESULTS)
        return
    for name, label in _RESULTS.items():
        s.let(name, s[name], s.unit(name), join(", ", [label, ("undrained", "undräniert")]))
        s.publish(**{f"{name}_undrained": name})


def _drained_soil(s: Calculation, base: Base, ground: Ground) -> bool:
    inclination(s)
    if not within_method(s, replace(base, slope_angle=0.0), ground.at(base.d)["phi"], DRAINED):
        return False
    phi = failure_zone.solve_phi(s, ground, base.d)
    if not within_method(s, base, phi, DRAINED):
        return False
    failure_zone.drained_values(s, ground, base.d, phi)
    return True


def _warn_of_load(s: Calculation, base: Base, along_b: bool) -> None:
    if (s["e_k_b"] / base.b) ** 2 + (s["e_k_a"] / (base.a or 1.0)) ** 2 > 1 / 9 + 1e-12:
        s.warn(
            (
                "The resultant lies outside the second kern: the joint gapes beyond the centre of the base, which "
                "DIN 1054 does not allow in BS-P and BS-T.",
                "Die Resultierende liegt außerhalb der zweiten Kernweite: Die Sohlfuge klafft über den Schwerpunkt "
                "hinaus, was DIN 1054 in BS-P und BS-T nicht zulässt.",
            )
        )
    if base.slope_angle and (not along_b or s["T_a"]):
        s.warn(
            (
                "The slope factors hold where the longer side runs along the slope and the load acts across it. "
                "That is not so here.",
                "Die Geländeneigungsbeiwerte gelten, wenn die längere Seite parallel zur Böschung liegt und die Last "
                "quer dazu wirkt. Das ist hier nicht der Fall.",
            )
        )
    if (base.slope_angle or base.inclination) and s["T_b"] < 0:
        s.note(
            (
                "$T_b$ is negative. It is taken as if it were positive, which lies on the safe side.",
                "$T_b$ ist negativ. Es wird auf der sicheren Seite wie eine positive Kraft angesetzt.",
            )
        )
