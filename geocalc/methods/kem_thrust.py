"""The active thrust on a wall by a fan of kinematic elements, beside Coulomb's plane."""

import math

from geocalc.core.calculation import Calculation
from geocalc.core.figure import Figure, Panel
from geocalc.core.record import Column
from geocalc.methods import ground_sketch
from geocalc.methods.earth import coefficients
from geocalc.methods.soil import Ground
from geocalc.methods.stability import kinematic, sketch
from geocalc.methods.stability.site import Strip, head
from geocalc.solvers.kem import fan

_HORIZONTAL = ("Horizontal thrust", "Waagerechte Erddruckkraft")


def _search(s: Calculation, count: int) -> fan.Found:
    found = fan.earth_pressure(
        s["H"], s["gamma"], s["phi"], s["c"], s["delta_a"], s["alpha"], s["beta"], s["p_G"], count
    )
    if found is None or found.edge:
        message = (
            "With ground at {beta}° the thrust has no finite maximum: the slope itself fails. Enter a flatter slope.",
            "Bei {beta}° Geländeneigung hat der Erddruck keinen endlichen Größtwert: Die Böschung selbst versagt. "
            "Geben Sie eine flachere Neigung ein.",
        )
        s.refuse("backfill_angle", message, beta=s["beta"])
    return found


def check_range(s: Calculation) -> None:
    """Refuse ground that cannot stand, and warn where cohesion alone holds it."""
    if s["beta"] and abs(s["beta"]) >= s["phi"]:
        if not s["c"]:
            message = (
                "Without cohesion, ground at {beta}° cannot stand. Enter a slope flatter than $phi$ = {phi}°.",
                "Ohne Kohäsion ist ein Gelände mit {beta}° nicht standsicher. Geben Sie eine Neigung unter $phi$ = "
                "{phi}° ein.",
            )
            s.refuse("backfill_angle", message, beta=s["beta"], phi=s["phi"])
        s.warn(
            (
                "The ground is not flatter than $phi$, so it stands only up to a limited height. The thrust found is "
                "a local maximum. Verify the overall stability.",
                "Das Gelände ist nicht flacher als $phi$ und steht nur bis zu einer begrenzten Höhe. Der gefundene "
                "Erddruck ist ein örtlicher Größtwert. Weisen Sie die Gesamtstandsicherheit nach.",
            )
        )
    if s["c"]:
        s.warn(
            (
                "Cohesion acts up to the surface, with no tension crack and no minimum earth pressure. For a wall's "
                "design, compare with the minimum earth pressure of DIN 4085.",
                "Die Kohäsion wirkt bis zur Oberfläche, ohne Zugriss und ohne Mindesterddruck. Für die Bemessung "
                "einer Wand ist mit dem Mindesterddruck nach DIN 4085 zu vergleichen.",
            )
        )


def by_elements(s: Calculation, ground: Ground, count: int) -> None:
    """Show the fan with the greatest thrust. It publishes `E_ah`, `E_av`, `K_ah` and `K_a`."""
    s.heading(("Thrust by kinematic elements", "Erddruck mit kinematischen Elementen"))
    s.calc("delta_a = r_a * phi", "°", ("Wall friction angle", "Wandreibungswinkel"))
    found = _search(s, count)
    kinematic.show_search(s, found.stages, found.gain, found.edge, head("N_w", "kN/m"))
    s.sketch(_draw, s, ground, found)
    s.note(
        (
            "The origin is the top of the wall's back, and the soil lies to the right. Each element is in balance "
            "with the full strength $T$ of its edges.",
            "Der Ursprung liegt am Kopf der Wandrückseite, der Boden rechts davon. Jedes Element ist mit dem vollen "
            "Scherwiderstand $T$ seiner Fugen im Gleichgewicht.",
        )
    )
    kinematic.show_mechanism(s, found.state, -1)
    s.given("N_w", found.force, "kN/m", ("Force normal to the wall", "Normalkraft auf die Wand"), kinematic.SOURCE)
    s.calc("E_a = N_w / cos(delta_a)", "kN/m", ("Active thrust", "Aktive Erddruckkraft"))
    s.calc("E_ah = E_a * cos(alpha + delta_a)", "kN/m", _HORIZONTAL)
    s.calc("E_av = E_a * sin(alpha + delta_a)", "kN/m", ("Vertical thrust", "Lotrechte Erddruckkraft"))
    s.calc("K_a = 2 * E_a / (gamma * H**2)", "", ("Coefficient of the whole thrust", "Beiwert des gesamten Erddrucks"))
    s.calc("K_ah = 2 * E_ah / (gamma * H**2)", "", ("Coefficient, horizontal part", "Beiwert, waagerechter Anteil"))
    s.publish("E_ah", "E_av", "K_ah", "K_a")
    if found.force <= 0:
        s.warn(
            (
                "The thrust is not positive: the soil would pull on the wall. Do not design with this value.",
                "Der Erddruck ist nicht positiv: Der Boden zöge an der Wand. Mit diesem Wert nicht bemessen.",
            )
        )


def beside_coulomb(s: Calculation) -> None:
    """Compare with the worst single plane, published as `E_ah_plane`, and with the coefficients of DIN 4085."""
    s.heading(("Beside Coulomb", "Vergleich mit Coulomb"))
    s.given("N_w_1", _search(s, 1).force, "kN/m", ("Normal force, worst plane", "Normalkraft, ungünstigste Ebene"))
    plane = ("Horizontal thrust, one plane", "Waagerechte Erddruckkraft, eine Ebene")
    s.calc("E_ah_1 = N_w_1 * cos(alpha + delta_a) / cos(delta_a)", "kN/m", plane)
    s.publish(E_ah_plane="E_ah_1")
    rows = [(("Kinematic elements", "Kinematische Elemente"), s["E_ah"]), (("One plane", "Eine Ebene"), s["E_ah_1"])]
    if s["beta"] < s["phi"] or not s["beta"]:
        coefficients.show_weight(s)
        text = "gamma * H**2 / 2 * K_agh"
        if s["p_G"]:
            coefficients.show_surcharge(s)
            text += " + p_G * H * K_aph"
        if s["c"]:
            coefficients.show_cohesion(s)
            text += " - c * H * K_ach"
        label = ("Horizontal thrust after Coulomb", "Waagerechte Erddruckkraft nach Coulomb")
        rows.append(
            (("Coulomb's coefficients", "Beiwerte nach Coulomb"), s.calc(f"E_ah_C = {text}", "kN/m", label, "DIN 4085"))
        )
        s.publish(E_ah_coulomb="E_ah_C")
    else:
        s.note(
            (
                "Coulomb's coefficients do not exist for ground that is not flatter than $phi$.",
                "Für ein Gelände, das nicht flacher als $phi$ ist, gibt es keine Beiwerte nach Coulomb.",
            )
        )
    s.table(
        _HORIZONTAL,
        [Column(("Method", "Verfahren")), head("E_ah", "kN/m"), head("K_ah")],
        [[name, thrust, 2 * thrust / (s["gamma"] * s["H"] ** 2)] for name, thrust in rows],
    )


def _draw(s: Calculation, ground: Ground, found: fan.Found) -> Figure:
    line, height, panel = sketch.slip_line(found.state, -1), s["H"], Panel()
    foot, thickness = line[-1][0], 0.08 * height
    far = max(x for x, _ in line) + 0.3 * height
    surface = [(0.0, 0.0), (far, far * math.tan(math.radians(s["beta"])))]
    bottom, left = min(y for _, y in [*line, *surface]) - 0.12 * height, min(foot, 0) - 0.3 * height
    outline = [(left, -height), line[-1], *surface]
    panel.area([*outline, (far, bottom), (left, bottom)], "soil1", ground_sketch.describe(ground.layers[0]))
    panel.line(outline, "ground")
    panel.area([(0.0, 0.0), line[-1], (foot - thickness, -height), (-thickness, 0.0)], "concrete")
    panel.dimension((left + thickness, -height), (left + thickness, 0.0), ground_sketch.metres("H", height))
    sketch.add_strips(panel, [Strip(0, far, s["p_G"])], surface, 1.5 * height)
    sketch.add_elements(panel, found.state, -1)
    return Figure(("Governing mechanism", "Maßgebender Bruchmechanismus"), [panel], 75.0)
