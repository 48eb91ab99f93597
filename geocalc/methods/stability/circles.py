"""Overall stability on slip circles, by the method of slices of DIN 4084 (Bishop)."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geocalc.core.calculation import Calculation
from geocalc.methods.stability import site as sites
from geocalc.methods.stability import sketch, slice_table
from geocalc.methods.stability.site import STANDARD, Site, State
from geocalc.solvers import bishop, slip_circles
from geocalc.solvers.section import Section
from geocalc.solvers.slip_circles import Found

SLICES = 36
SIDES = {"left": (1,), "right": (-1,), "both": (1, -1)}
CLOSE = 0.03
"""A circle that holds by less than this share is sought again, on a much denser grid."""
ACCURACY = 0.005
"""The share of the utilisation that the slices and the denser search may still miss."""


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
        warn_of_weak_layers(part, design)


def candidates(section: Section, towards: str) -> list[Critical]:
    """The worst circle to each side. A crack can also help, by cutting off load, so each is sought without it too."""
    variants = [section, replace(section, crack=0.0, crack_filled=False)] if section.crack else [section]
    views = [(one if side > 0 else one.mirrored(), side) for one in variants for side in SIDES[towards]]
    return [Critical(found, seen, side) for seen, side in views if (found := _search(seen))]


def _search(section: Section) -> Found | None:
    found = slip_circles.search(section, SLICES)
    if found and 1 <= found.factor < 1 + CLOSE and (dense := slip_circles.search(section, SLICES, 48, 10)):
        return replace(min(found, dense, key=lambda one: one.factor), tried=found.tried + dense.tried)
    return found


def find(section: Section, towards: str, circle: tuple[float, float, float] | None = None) -> Critical | None:
    """The worst circle of a search, or the `circle` given by the x and y of its centre and its radius."""
    if circle is None:
        results = candidates(section, towards)
    else:
        results = []
        for side in SIDES[towards]:
            seen = section if side > 0 else section.mirrored()
            if found := slip_circles.given(seen, complex(side * circle[0], circle[1]), circle[2], SLICES):
                results.append(Critical(found, seen, side))
    return min(results, key=lambda one: one.found.factor, default=None)


def as_solved(s: Calculation, site: Site, section: Section) -> Site:
    """The site of the governing mechanism. The page says so where that has no crack although one is given."""
    if site.crack and not section.crack:
        s.note(
            (
                "A body without the tension crack is worse than any with it, and governs.",
                "Ein Gleitkörper ohne den Zugriss ist ungünstiger als jeder mit Riss und daher maßgebend.",
            )
        )
    return replace(site, crack=section.crack)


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
    site = as_solved(s, site, section)
    centre = complex(found.arc.centre[0])
    s.given("x_M", side * centre.real, "m", ("Centre of the circle", "Mittelpunkt des Gleitkreises"))
    s.given("y_M", centre.imag, "m", ("Level of the centre", "Höhe des Mittelpunkts"))
    s.given("r", found.arc.radius[0], "m", ("Radius of the circle", "Radius des Gleitkreises"))
    slices = bishop.cut(section, found.arc, SLICES)
    s.figure(sketch.circle, site, found.arc, slices, side)
    if not np.any(slices.c) and abs(found.arc.entry[0] - found.arc.exit[0]) < 0.05 * found.arc.radius[0]:
        note_skin(s)
    if found.factor <= bishop.LEAST_FACTOR:
        no_strength(s, state)
        return False
    slice_table.show_slices(s, section, found.arc, slices, found.factor)
    terms = ["Sigma_M", *slice_table.show_moments(s, section, found.arc, slices)]
    s.calc(f"E_M_d = {' + '.join(terms)}", "kNm/m", ("Driving moment", "Einwirkendes Moment"), STANDARD)
    s.calc("R_M_d = r * Sigma_T", "kNm/m", ("Resisting moment", "Widerstehendes Moment"), STANDARD)
    s.calc("mu = E_M_d / R_M_d", "", ("Utilisation", "Ausnutzungsgrad"), STANDARD)
    s.check(state.key, state.label, "E_M_d", "R_M_d", STANDARD)
    if found.tried > 1 and 1 - ACCURACY < s["mu"] <= 1:
        text = (
            "The overall stability holds by less than {share} %, which is within the accuracy of the circle search.",
            "Die Gesamtstandsicherheit ist um weniger als {share} % erfüllt; das liegt innerhalb der Genauigkeit der "
            "Gleitkreissuche.",
        )
        s.warn(text, share=100 * ACCURACY)
    return True


def note_skin(s: Calculation) -> None:
    """Explain a governing body that has next to no thickness."""
    s.note(
        (
            "The body is a thin skin without cohesion, which slides like an infinite slope. All deeper bodies that "
            "were tried are less utilised.",
            "Der Gleitkörper ist eine dünne Schale ohne Kohäsion, die wie eine unendlich lange Böschung abgleitet. "
            "Alle untersuchten tieferen Gleitkörper sind geringer ausgenutzt.",
        )
    )


def warn_of_weak_layers(s: Calculation, section: Section) -> None:
    """Warn of each layer that a body with a straight base could slide along."""
    for number in section.weak_layers:
        text = (
            "Layer {n} is much weaker than the ground above and below it. A body that slides along it can be far "
            "worse than any circle. Verify it with kinematic elements too.",
            "Schicht {n} ist deutlich weniger fest als der Boden darüber und darunter. Ein Körper, der auf ihr "
            "gleitet, kann weit ungünstiger sein als jeder Kreis. Prüfen Sie ihn mit kinematischen Elementen.",
        )
        s.warn(text, n=number)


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
                "The minimum lies on the edge of the search: it is the smallest body tried, at most 0.25 m high. "
                "Check the surface as an infinite slope, and the edges of loads for bearing failure.",
                "Das Minimum liegt am Rand des Suchbereichs: Es ist der kleinste untersuchte Gleitkörper, höchstens "
                "0,25 m hoch. Prüfen Sie die Oberfläche als unendlich lange Böschung und Lastränder auf Grundbruch.",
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
