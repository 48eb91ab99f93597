"""Shows the slices of a slip circle and its other moments, so that the circle can be checked by hand."""

import numpy as np

from geocalc.core.calculation import Calculation
from geocalc.core.record import Cell, Column
from geocalc.methods.stability.site import STANDARD, head, listing
from geocalc.solvers import bishop
from geocalc.solvers.section import Section


def show_slices(s: Calculation, section: Section, arc: bishop.Arcs, slices: bishop.Slices, factor: float) -> None:
    """List the slices at the factor that balances them, and their sums `Sigma_M` and `Sigma_T`."""
    at = np.array([[factor]])
    variable = slices.acting(at)
    load = slices.permanent + variable
    moment = (slices.weight + load) * slices.x
    divisor = slices.divisor(at) / factor
    shear = slices.strength(variable) / divisor
    listed = [
        (head("b", "m"), slices.width, 3),
        (head("h", "m"), section.ground_level(slices.x + arc.centre.real) - slices.level, 3),
        (head("e", "m"), slices.x, 3),
        (head("theta", "°"), np.degrees(np.arctan2(slices.sin, slices.cos)), 2),
        (head("G", "kN/m"), slices.weight, 2),
        (head("P", "kN/m"), load, 2),
        (head("A_v", "kN/m"), slices.pull, 2),
        (head("u", "kN/m²"), slices.pore_pressure, 2),
        (head("phi_d", "°"), np.degrees(np.arctan(slices.tan_phi)), 2),
        (head("c_d", "kN/m²"), slices.c, 2),
        (head("m"), divisor, 4),
        (head("M", "kNm/m"), moment, 2),
        (head("T", "kN/m"), shear, 2),
    ]
    real = slices.width[0] > 1e-7
    columns, values = listing([(one, np.broadcast_to(v, slices.x.shape)[0, real], n) for one, v, n in listed])
    rows: list[list[Cell]] = [[n, *row] for n, row in enumerate(values, 1)]
    pull = " + $A_v$" if np.any(slices.pull) else ""
    text = (
        "The slices count from the lower end. $b$ and $h$ are width and height, $e$ the lever arm about the centre, "
        "$G$ the weight of the slice, and $P$ that of loads and free water. $M$ = ($G$ + $P$) · $e$. $T$ = [($G$ + "
        "$P${pull} − $u$ · $b$) · tan $phi_d$ + $c_d$ · $b$] / $m$, with $m$ = cos $theta$ + $mu$ · tan $phi_d$ · sin "
        "$theta$ and $mu$ = {mu} by iteration.",
        "Die Lamellen zählen vom unteren Ende. $b$ und $h$ sind Breite und Höhe, $e$ der Hebelarm um den Mittelpunkt, "
        "$G$ die Eigenlast der Lamelle, $P$ die Auflast samt freiem Wasser. $M$ = ($G$ + $P$) · $e$. $T$ = [($G$ + "
        "$P${pull} − $u$ · $b$) · tan $phi_d$ + $c_d$ · $b$] / $m$ mit $m$ = cos $theta$ + $mu$ · tan $phi_d$ · sin "
        "$theta$ und $mu$ = {mu} aus der Iteration.",
    )
    s.note(text, mu=1 / factor, pull=pull)
    if np.any((divisor > slices.cos + slices.tan_phi * slices.sin / factor + 1e-9)[0, real]):
        s.note(
            (
                "Where the circle leaves the ground more steeply than a passive wedge, $m$ is held at cos $theta$ / "
                "(1 + sin $phi_m$), with tan $phi_m$ = $mu$ · tan $phi_d$. This lowers the resistance.",
                "Wo der Gleitkreis steiler austritt als ein Erdwiderstandskeil, ist $m$ auf cos $theta$ / (1 + sin "
                "$phi_m$) mit tan $phi_m$ = $mu$ · tan $phi_d$ begrenzt. Das mindert den Widerstand.",
            )
        )
    if np.any((slices.weight + load + slices.pull < slices.pore_pressure * slices.width - 1e-6)[0, real]):
        s.note(
            (
                "Where $u$ · $b$ exceeds the load on a slice, its friction is taken as zero.",
                "Wo $u$ · $b$ die Last einer Lamelle übersteigt, ist ihre Reibung zu null gesetzt.",
            )
        )
    s.table(("Slices", "Lamellen"), [Column(("No.", "Nr.")), *columns], rows, ref=STANDARD)
    s.given("Sigma_M", moment.sum(), "kNm/m", ("Sum of the slices' moments", "Summe der Lamellenmomente"))
    s.given("Sigma_T", shear.sum(), "kN/m", ("Sum of the shear resistances", "Summe der Scherwiderstände"))


def show_moments(s: Calculation, section: Section, arc: bishop.Arcs, slices: bishop.Slices) -> list[str]:
    """Show the moments that the slice table does not hold, and return their names."""
    if section.anchors:
        rows: list[list[Cell]] = [
            [n, float(anchor.force), float(force[0]), float(arm[0])]
            for n, (anchor, force, arm) in enumerate(
                zip(section.anchors, slices.anchor_forces, slices.anchor_arms, strict=True), 1
            )
        ]
        s.note(
            (
                "An anchor acts where it crosses the circle, with the share of its bond length that lies outside. "
                "$A_v$ is the vertical part of that force.",
                "Ein Anker wirkt im Schnittpunkt mit dem Gleitkreis, mit dem außerhalb liegenden Anteil seiner "
                "Verpressstrecke. $A_v$ ist der lotrechte Anteil dieser Kraft.",
            )
        )
        columns = [Column(("No.", "Nr.")), Column(("Force", "Ankerkraft"), "kN/m")]
        columns += [Column(("Acting", "Wirksam"), "kN/m"), Column(("Lever arm", "Hebelarm"), "m")]
        s.table(("Anchors", "Anker"), columns, rows)
    if np.any(slices.water_moment):
        _show_end_water(s, section, arc)
    if np.any(slices.force_moment):
        s.note(
            (
                "$P$ holds the vertical line loads at the middle of their slices. $M_F$ adds their offset from it, "
                "and each horizontal load on the body times its distance in $y$ from the centre.",
                "$P$ enthält die lotrechten Linienlasten in Lamellenmitte. $M_F$ ergänzt ihren Versatz dazu und jede "
                "waagerechte Last am Gleitkörper mal ihrem Abstand in $y$ vom Mittelpunkt.",
            )
        )
    moments = (
        ("M_W", slices.water_moment, ("Moment of the water thrust on the ends", "Moment des seitlichen Wasserdrucks")),
        ("M_F", slices.force_moment, ("Further moment of the line loads", "Weiteres Moment der Linienlasten")),
        ("M_A", slices.anchor_moment, ("Moment of the anchors", "Moment der Anker")),
    )
    shown = [(name, float(np.sum(value)), label) for name, value, label in moments if np.any(value)]
    for name, value, label in shown:
        s.given(name, value, "kNm/m", label)
    return [name for name, _, _ in shown]


def _show_end_water(s: Calculation, section: Section, arc: bishop.Arcs) -> None:
    names = ("Lower end", "Unteres Ende"), ("Upper end", "Oberes Ende")
    rows: list[list[Cell]] = [
        [name, *(float(np.sum(value)) for value in end)]
        for name, end in zip(names, bishop.end_water(section, arc), strict=True)
        if np.any(end[0])
    ]
    columns = [Column(("Place", "Ort")), Column(("Depth of water", "Wassertiefe"), "m")]
    columns += [Column(("Driving thrust", "Treibende Kraft"), "kN/m"), Column(("Lever arm", "Hebelarm"), "m")]
    s.table(("Water thrust on the ends", "Seitlicher Wasserdruck"), columns, rows)
