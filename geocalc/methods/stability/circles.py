"""Overall stability on slip circles, by the method of slices of DIN 4084 (Bishop)."""

from typing import NamedTuple

import numpy as np

from geocalc.core.calculation import Calculation
from geocalc.core.record import Cell, Column
from geocalc.methods.stability import site as sites
from geocalc.methods.stability import sketch
from geocalc.methods.stability.site import STANDARD, Site, State, head
from geocalc.solvers import bishop, slip_circles
from geocalc.solvers.section import Section
from geocalc.solvers.slip_circles import Found

SLICES = 36
SIDES = {"left": (1,), "right": (-1,), "both": (1, -1)}


class Critical(NamedTuple):
    """A circle, and the section as its solver saw it: mirrored where `side` is −1."""

    found: Found
    section: Section
    side: int


def verify(s: Calculation, site: Site, situation: str, towards: str = "left") -> None:
    """Verify `overall_stability` on the worst circle that slides `towards` "left", "right" or "both" sides.

    Where layers have `c_u`, `overall_stability_undrained` is verified as well.
    """
    for state, its_situation in sites.states(s, site, situation):
        part = s.part()
        part.heading(state.label)
        design = sites.section(site, state, sites.partial_factors(part, site, state, its_situation)[0])
        sites.show_design_values(part, site, design)
        show(part, site, state, find(design, towards))


def find(section: Section, towards: str, circle: tuple[float, float, float] | None = None) -> Critical | None:
    """The worst circle of a search, or the `circle` given by the x and y of its centre and its radius."""
    results = []
    for side in SIDES[towards]:
        seen = section if side > 0 else section.mirrored()
        if circle:
            found = slip_circles.given(seen, complex(side * circle[0], circle[1]), circle[2], SLICES)
        else:
            found = slip_circles.search(seen, SLICES)
        if found:
            results.append(Critical(found, seen, side))
    return min(results, key=lambda one: one.found.factor, default=None)


def show(s: Calculation, site: Site, state: State, critical: Critical | None) -> bool:
    """Show a circle with its slices, and make the check. Returns whether it has a finite utilisation `mu`."""
    if critical is None:
        reason = (
            "The search found no slip circle that the loads drive.",
            "Die Suche fand keinen Gleitkreis, den die Einwirkungen antreiben.",
        )
        s.not_verified(state.key, state.label, reason)
        s.warn(reason)
        return False
    found, section, side = critical
    if found.tried > 1:
        _show_search(s, site, critical)
    centre = complex(found.arc.centre[0])
    s.given("x_M", side * centre.real, "m", ("Centre of the circle", "Mittelpunkt des Gleitkreises"))
    s.given("y_M", centre.imag, "m", ("Level of the centre", "Höhe des Mittelpunkts"))
    s.given("r", found.arc.radius[0], "m", ("Radius of the circle", "Radius des Gleitkreises"))
    slices = bishop.cut(section, found.arc, SLICES)
    s.figure(sketch.circle, site, found.arc, slices, side)
    if found.factor <= bishop.LEAST_FACTOR:
        no_strength(s, state)
        return False
    _show_slices(s, slices, found.factor)
    terms = ["Sigma_M", *_show_moments(s, section, slices)]
    s.calc(f"E_M_d = {' + '.join(terms)}", "kNm/m", ("Driving moment", "Einwirkendes Moment"), STANDARD)
    s.calc("R_M_d = r * Sigma_T", "kNm/m", ("Resisting moment", "Widerstehendes Moment"), STANDARD)
    s.calc("mu = E_M_d / R_M_d", "", ("Utilisation", "Ausnutzungsgrad"), STANDARD)
    s.check(state.key, state.label, "E_M_d", "R_M_d", STANDARD)
    return True


def no_strength(s: Calculation, state: State) -> None:
    """Fail the check of a body that no finite factor brings into balance."""
    reason = (
        "The slip line has no shear strength that could hold the body.",
        "Die Gleitlinie hat keine Scherfestigkeit, die den Gleitkörper halten könnte.",
    )
    s.fail(state.key, state.label, reason, STANDARD)


def warn_of_search(s: Calculation, converged: bool, edge: str) -> None:
    """Warn where a search may have missed a worse mechanism."""
    if not converged:
        s.warn(
            (
                "The search has not converged. A worse mechanism may exist, so the result may be unsafe.",
                "Die Suche ist nicht konvergiert. Es kann einen ungünstigeren Bruchmechanismus geben; das Ergebnis "
                "liegt dann auf der unsicheren Seite.",
            )
        )
    if edge == "wide":
        s.warn(
            (
                "The minimum lies on the edge of the search: a larger body may be worse. Enter the firm layer that "
                "limits its depth.",
                "Das Minimum liegt am Rand des Suchbereichs: Ein größerer Gleitkörper kann ungünstiger sein. Geben "
                "Sie die feste Schicht ein, die seine Tiefe begrenzt.",
            )
        )
    if edge == "small":
        s.warn(
            (
                "The minimum lies on the edge of the search: it is the smallest body tried, a twentieth of the "
                "height. Check the surface as an infinite slope, and the edges of loads for bearing failure.",
                "Das Minimum liegt am Rand des Suchbereichs: Es ist der kleinste untersuchte Gleitkörper, ein "
                "Zwanzigstel der Höhe. Prüfen Sie die Oberfläche als unendlich lange Böschung und Lastränder auf "
                "Grundbruch.",
            )
        )


def _show_search(s: Calculation, site: Site, critical: Critical) -> None:
    found = critical.found
    left, right = sorted(critical.side * x for x in found.span)
    text = (
        "The search tried {n} circles that meet the ground between $x$ = {left} m and {right} m. Its last three "
        "refinements raised the utilisation by {gain} %.",
        "Die Suche umfasste {n} Gleitkreise, die das Gelände zwischen $x$ = {left} m und {right} m schneiden. Die "
        "letzten drei Verfeinerungen erhöhten den Ausnutzungsgrad um {gain} %.",
    )
    s.note(text, n=found.tried, left=round(left, 1), right=round(right, 1), gain=round(100 * found.gain, 3))
    if site.body:
        s.note(("All circles pass beneath the wall.", "Alle Gleitkreise verlaufen unter der Wand hindurch."))
    warn_of_search(s, found.converged, found.edge)


def _show_slices(s: Calculation, slices: bishop.Slices, factor: float) -> None:
    at = np.array([[factor]])
    variable = slices.acting(at)
    load = slices.permanent + variable
    moment = (slices.weight + load) * slices.x
    divisor = slices.divisor(at) / factor
    shear = slices.strength(variable) / divisor
    listed = [
        (head("b", "m"), slices.width, 3),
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
    listed = [one for one in listed if np.any(one[1])]
    real = slices.width[0] > 1e-7
    values = np.column_stack([np.broadcast_to(v, slices.x.shape)[0, real].round(n) + 0.0 for _, v, n in listed])
    rows: list[list[Cell]] = [[n, *row] for n, row in enumerate(values.tolist(), 1)]
    pull = " + $A_v$" if np.any(slices.pull) else ""
    text = (
        "The slices count from the lower end. $e$ is the lever arm about the centre, $G$ the weight of the slice, "
        "and $P$ that of loads and free water. $M$ = ($G$ + $P$) · $e$. $T$ = [($G$ + $P${pull} − $u$ · $b$) · tan "
        "$phi_d$ + $c_d$ · $b$] / $m$, with $m$ = cos $theta$ + $mu$ · tan $phi_d$ · sin $theta$ and $mu$ = {mu} by "
        "iteration.",
        "Die Lamellen zählen vom unteren Ende. $e$ ist der Hebelarm um den Mittelpunkt, $G$ die Eigenlast der "
        "Lamelle, $P$ die Auflast samt freiem Wasser. $M$ = ($G$ + $P$) · $e$. $T$ = [($G$ + $P${pull} − $u$ · $b$) "
        "· tan $phi_d$ + $c_d$ · $b$] / $m$ mit $m$ = cos $theta$ + $mu$ · tan $phi_d$ · sin $theta$ und $mu$ = {mu} "
        "aus der Iteration.",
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
    s.table(("Slices", "Lamellen"), [Column(("No.", "Nr.")), *(one[0] for one in listed)], rows, ref=STANDARD)
    s.given("Sigma_M", moment.sum(), "kNm/m", ("Sum of the slices' moments", "Summe der Lamellenmomente"))
    s.given("Sigma_T", shear.sum(), "kN/m", ("Sum of the shear resistances", "Summe der Scherwiderstände"))


def _show_moments(s: Calculation, section: Section, slices: bishop.Slices) -> list[str]:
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
    moments = (
        ("M_W", slices.water_moment, ("Moment of the water thrust on the ends", "Moment des seitlichen Wasserdrucks")),
        ("M_F", slices.force_moment, ("Further moment of the line loads", "Weiteres Moment der Linienlasten")),
        ("M_A", slices.anchor_moment, ("Moment of the anchors", "Moment der Anker")),
    )
    shown = [(name, float(np.sum(value)), label) for name, value, label in moments if np.any(value)]
    for name, value, label in shown:
        s.given(name, value, "kNm/m", label)
    return [name for name, _, _ in shown]
