"""The page of the deep slip surface: the required anchor length, the forces on the block, and the check."""

import math

from geocalc.core.calculation import Calculation
from geocalc.core.record import Cell, Column
from geocalc.core.text import Text, fill
from geocalc.methods import factors
from geocalc.methods.earth import page, pressures
from geocalc.methods.excavation import anchor_sketch, kranz
from geocalc.methods.excavation.cells import columns, tidy
from geocalc.methods.excavation.kranz import Anchor, Block, Site
from geocalc.methods.excavation.loading import Case

REF = "Kranz, EAB"
LABEL: Text = ("Deep slip surface", "Tiefe Gleitfuge")
REQUIRED: Text = ("Required length to the middle of the grout body", "Erforderliche Länge bis Mitte Verpresskörper")
FORCE = "kN/m"
COVER = 2.0
"""A grout body less than this many metres deep gets a warning."""


def explain(s: Calculation) -> None:
    """State the method."""
    s.note(
        (
            "The block reaches from the wall to an upright substitute wall through the middle of the grout body. Over "
            "each layer the slip line holds $T$ = $G$ · tan($phi$ − $theta$) + $c$ · $L$ · cos $phi$ / cos($phi$ − "
            "$theta$), with $L$ = $Delta_x$ / cos $theta$. Its weight is $G$ = $sigma_prime_m$ · $Delta_x$ + $V$, "
            "from the mean effective stress on the slip line. Surface loads $V$ count only where $theta$ > $phi$.",
            "Der Bodenkörper reicht von der Wand bis zu einer lotrechten Ersatzwand durch die Mitte des "
            "Verpresskörpers. Je Schicht hält die Gleitfuge $T$ = $G$ · tan($phi$ − $theta$) + $c$ · $L$ · cos $phi$ / "
            "cos($phi$ − $theta$) mit $L$ = $Delta_x$ / cos $theta$. Das Gewicht ist $G$ = $sigma_prime_m$ · "
            "$Delta_x$ + $V$ mit der mittleren wirksamen Spannung in der Gleitfuge. Geländelasten $V$ zählen nur bei "
            "$theta$ > $phi$.",
        )
    )
    factors.unseen(s, ("The check of the deep slip surface", "Der Nachweis der tiefen Gleitfuge"), "EAB")


def verify(
    s: Calculation, site: Site, anchor: Anchor, length: float | None, required: float | None, place: Text = ""
) -> None:
    """Verify a length, or else the required one. It needs `gamma_G`, `gamma_Q` and `gamma_R_e`."""
    s, label = s.part(), fill(("{a}, {b}",) * 2, a=LABEL, b=place) if place else LABEL
    if required:
        s.given("l_required", required, "m", REQUIRED, ("solved", "iterativ"))
    length = length or required
    if length is None:
        reason = ("No anchor up to {x} m long holds the block.", "Kein Anker bis {x} m Länge hält den Bodenkörper.")
        s.fail("deep_slip", label, reason, REF, x=kranz.LONGEST)
        return
    block = kranz.block(site, anchor, length)
    s.given("l", length, "m", ("Length that is verified", "Nachgewiesene Länge"))
    s.given("z_F", site.pivot, "m", ("Start of the slip line at the wall", "Beginn der Gleitfuge an der Wand"))
    s.let("z_A", anchor.depth, "m")
    s.let("epsilon", anchor.inclination, "°")
    s.calc("x_1 = l * cos(epsilon)", "m", ("Distance of the substitute wall", "Abstand der Ersatzwand"))
    s.calc("z_1 = z_A + l * sin(epsilon)", "m", ("Its depth", "Ihre Tiefe"))
    s.calc("theta = max(atan((z_F - z_1) / x_1), 0)", "°", ("Rise of the slip line", "Neigung der Gleitfuge"))
    if block.too_short:
        reason = (
            "The anchor is too short: its slip line rises at {theta}°, and the active wedge at {limit}°.",
            "Der Anker ist zu kurz: Seine Gleitfuge steigt unter {theta}°, der aktive Gleitkeil unter {limit}°.",
        )
        s.fail("deep_slip", label, reason, REF, theta=block.theta, limit=site.steepest)
        return
    _check_range(s, block, label)
    s.given("phi", block.phi, "°", ("Largest friction angle on the slip line", "Größter Reibungswinkel der Gleitfuge"))
    if anchor.pull != anchor.inclination:
        s.given("epsilon", anchor.pull, "°", ("Mean inclination of the forces", "Mittlere Neigung der Ankerkräfte"))
    if anchor.grout and anchor.spacing and anchor.share < 1:
        s.let("l_r", anchor.grout, "m")
        s.let("a", anchor.spacing, "m")
        s.calc("eta_a = l_r / (2 * a)", "", ("For widely spaced anchors", "Für großen Ankerabstand"), "EAB")
    case = s.governing(block.cases(), lambda part, case: _case(part, block, case, label))
    s.figure(anchor_sketch.draw, block, case, label)


def _check_range(s: Calculation, block: Block, label: Text) -> None:
    anchor, site = block.anchor, block.site
    if anchor.grout:
        x, z = anchor.point(block.length - anchor.grout / 2)
        if math.degrees(math.atan2(site.pivot - z, x)) > site.steepest:
            message = (
                "{label}: the grout body starts inside the active wedge. Lengthen the anchor.",
                "{label}: Der Verpresskörper beginnt im aktiven Gleitkeil. Verlängern Sie den Anker.",
            )
            s.warn(message, label=label)
    if block.z < COVER:
        message = (
            "{label}: the middle of the grout body has only {z} m of cover. Its resistance must be shown by tests at "
            "that depth, or the anchor be made steeper.",
            "{label}: Die Mitte des Verpresskörpers hat nur {z} m Überdeckung. Sein Widerstand ist durch Prüfungen in "
            "dieser Tiefe zu belegen, oder der Anker ist steiler zu neigen.",
        )
        s.warn(message, label=label, z=round(block.z, 2))
    if block.z > site.pivot:
        s.note(
            (
                "The grout body lies below the start of the slip line, which is taken as level, on the safe side.",
                "Der Verpresskörper liegt tiefer als $z_F$; die Gleitfuge gilt zur sicheren Seite als waagerecht.",
            )
        )


def _case(s: Calculation, block: Block, case: Case, label: Text) -> Case:
    forces, anchor = block.forces(case.loads), block.anchor
    heads = (
        ("Delta_x", "m"),
        ("phi", "°"),
        ("c", "kN/m²"),
        ("sigma_prime_m", "kN/m²"),
        ("V", FORCE),
        ("G", FORCE),
        ("T", FORCE),
    )
    s.table(
        ("The block, layer by layer along the slip line", "Bodenkörper, schichtweise längs der Gleitfuge"),
        [Column(("Layer", "Schicht")), *columns(*heads)],
        [
            [
                one.layer.number,
                one.width,
                one.layer["phi"],
                one.layer["c"],
                one.stress,
                tidy(weight - one.stress * one.width),
                weight,
                holding,
            ]
            for one, weight, holding in zip(block.slices, forces.weights, forces.holding, strict=True)
        ],
    )
    s.let("Sigma_T", sum(forces.holding), FORCE)
    s.given("E_ah", forces.E_ah, FORCE, ("Thrust on the wall down to $z_F$", "Erddruck auf die Wand bis $z_F$"))
    s.given("E_av", forces.E_av, FORCE, ("Its vertical part", "Sein lotrechter Anteil"))
    variable = sum((block.e_1h[i] for i in case.loads), pressures.NONE)
    title = (
        "Active pressure on the substitute wall, with $delta$ = 0 and the loads behind it",
        "Aktiver Erddruck auf die Ersatzwand, mit $delta$ = 0 und den Lasten dahinter",
    )
    stress = ("sigma_prime_z", pressures.effective_stress(block.site.back.ground, 0.0, block.z))
    page.ordinates(s, title, [stress, ("e_Gh", block.e_1h[0]), ("e_Qh", variable)], 0.0, block.z)
    s.given("E_1h", forces.E_1h, FORCE, ("Area of that pressure", "Fläche dieser Lastfigur"))
    s.calc(
        "A_h_max = (E_ah - E_1h + Sigma_T - E_av * tan(phi - theta)) / (1 + tan(epsilon) * tan(phi - theta))",
        FORCE,
        ("Possible anchor force", "Mögliche Ankerkraft"),
        REF,
    )
    vectors = anchor_sketch.polygon(block, case)
    rows: list[list[Cell]] = [[(f"${name}$",) * 2, h + 0.0, v + 0.0] for name, h, v in vectors]
    rows.append(
        [
            ("Sum", "Summe"),
            *(round(sum(parts), 6) + 0.0 for parts in ([h for _, h, _ in vectors], [v for _, _, v in vectors])),
        ]
    )
    titles = [
        Column(("Force", "Kraft")),
        Column(("Away from the wall", "Von der Wand weg"), FORCE),
        Column(("Upwards", "Nach oben"), FORCE),
    ]
    s.table(("Equilibrium of the block", "Gleichgewicht des Bodenkörpers"), titles, rows, [len(rows) - 1])
    s.let("A_Gh_k", anchor.forces[0], FORCE)
    s.let("A_Qh_k", sum(anchor.forces[i] for i in case.loads), FORCE)
    action = "gamma_G * A_Gh_k" + " + gamma_Q * A_Qh_k" * bool(case.loads)
    action = action if s["A_Gh_k"] > 0 and s["A_Qh_k"] >= 0 else f"max({action}, 0)"
    s.calc(f"A_h_d = {action}", FORCE, ("Design anchor force", "Bemessungswert der Ankerkraft"))
    share = "eta_a * " * (anchor.share < 1)
    s.calc(f"R_h_d = {share}A_h_max / gamma_R_e", FORCE, ("Design resistance", "Bemessungswiderstand"), "DIN 1054")
    s.check("deep_slip", label, "A_h_d", "R_h_d", REF)
    return case
