"""The stability of a slope by slip circles or kinematic elements: the utilisation in GEO-3 and the global factor."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.methods.stability import circles, kinematic, sketch
from geocalc.methods.stability import site as sites
from geocalc.methods.stability.site import GLOBAL, STANDARD, Factors, Site, State, head
from geocalc.solvers.bishop import LEAST_FACTOR
from geocalc.solvers.kem import slope as kem
from geocalc.solvers.section import Section


class _Mechanism(NamedTuple):
    found: kem.Found
    section: Section
    side: int


def _design(s: Calculation, site: Site, state: State, situation: str) -> tuple[Section, str]:
    """Show the design values. Returns their section, and the one factor that they differ by, if there is only one."""
    s.heading(state.label)
    by, strengths = sites.partial_factors(s, site, state, situation)
    design = sites.section(site, state, by)
    sites.show_design_values(s, site, design)
    alike = by.permanent == by.variable == 1 and len({s[name] for name in strengths}) == 1
    return design, strengths[0] if alike else ""


def _global_factor(s: Calculation, state: State, common: str, search: Callable[[], float | None]) -> None:
    """Show and publish `F`, by which the characteristic strengths can be divided before the slope fails."""
    if common:
        s.calc(f"F = {common} / mu", "", GLOBAL)
    elif (factor := search()) is not None:
        s.given("F", factor, "", GLOBAL, ("Own run with characteristic values", "Eigener Lauf, charakteristisch"))
    if "F" in s:
        sites.publish_factor(s, state)


def by_circles(s: Calculation, site: Site, situation: str, circle: tuple[float, float, float] | None = None) -> None:
    """Verify the worst slip circle, or the given one. It publishes `F`, and the circle as `x_M`, `y_M` and `r`."""
    for state, its_situation in sites.states(s, site, situation):
        _circle(s.part(), site, state, its_situation, circle)


def _circle(
    s: Calculation, site: Site, state: State, situation: str, circle: tuple[float, float, float] | None
) -> None:
    design, common = _design(s, site, state, situation)
    towards = _towards(site)
    critical = worst = circles.find(design, towards)
    if circle:
        critical = circles.find(design, towards, circle)
        if critical is None:
            message = (
                "The circle about ({x}; {y}) with $r$ = {r} m cuts off no body that slides downhill. Its lower half "
                "must cross the ground line twice. Move it, or clear it for a search.",
                "Der Kreis um ({x}; {y}) mit $r$ = {r} m schneidet keinen talwärts gleitenden Körper ab. Seine untere "
                "Hälfte muss das Gelände zweimal schneiden. Verschieben Sie ihn oder leeren Sie die Felder.",
            )
            s.refuse("circle_radius", message, x=circle[0], y=circle[1], r=circle[2])
        if worst and worst.found.factor < 0.995 * critical.found.factor:
            text = (
                "The given circle does not govern. A search finds a worse one, with a utilisation of {mu}.",
                "Der vorgegebene Kreis ist nicht maßgebend. Eine Suche findet einen ungünstigeren mit dem "
                "Ausnutzungsgrad {mu}.",
            )
            s.warn(text, mu=1 / worst.found.factor)

    def characteristic() -> float | None:
        again = circles.find(sites.section(site, state, Factors()), towards, circle)
        if again:
            circles.warn_of_search(s, again.found.converged, again.found.edge)
            _name_circle(s, again)
        return again.found.factor if again else None

    if circles.show(s, site, state, critical):
        _global_factor(s, state, common, characteristic)
        if not state.undrained:
            s.publish("x_M", "y_M", "r")
    circles.warn_of_weak_layers(s, design)
    _failing_circle(s, site, state, worst)


def _name_circle(s: Calculation, critical: circles.Critical) -> None:
    centre, radius = complex(critical.found.arc.centre[0]), float(critical.found.arc.radius[0])
    text = (
        "The global factor belongs to the circle about ({x}; {y}) with $r$ = {r} m.",
        "Die globale Sicherheit gehört zum Kreis um ({x}; {y}) mit $r$ = {r} m.",
    )
    s.note(text, x=round(critical.side * centre.real, 3), y=round(centre.imag, 3), r=round(radius, 3))


def _failing_circle(s: Calculation, site: Site, state: State, worst: circles.Critical | None) -> None:
    """A slope does not pass on a given circle or on a chain of elements while another circle is known to fail."""
    if worst and worst.found.factor < 1 and s.record.checks[state.key].passed:
        label = (f"{state.label[0]}, worst circle", f"{state.label[1]}, ungünstigster Kreis")
        part = s.part()
        part.heading(label)
        circles.show(part, site, state._replace(key=f"{state.key}_search", label=label), worst)


def by_elements(s: Calculation, site: Site, situation: str, count: int) -> None:
    """Verify the worst chain of `count` kinematic elements. It publishes `F`."""
    for state, its_situation in sites.states(s, site, situation):
        _chain(s.part(), site, state, its_situation, count)


def _towards(site: Site) -> str:
    """The directions in which the ground falls."""
    rises = [second[1] - first[1] for first, second in pairwise(site.surface)]
    return "right" if max(rises) <= 0 else "both" if min(rises) < 0 else "left"


def _search(site: Site, section: Section, count: int) -> tuple[_Mechanism | None, circles.Critical | None]:
    """The worst chain and the worst circle. Each side that has a circle must yield a chain."""
    starts = circles.candidates(section, _towards(site))
    lowest = min(starts, key=lambda one: one.found.factor, default=None)
    mechanisms = []
    for circle in starts:
        found = kem.search(circle.section, circle.found, count) if circle.found.factor > LEAST_FACTOR else None
        if found is None:
            return None, lowest
        mechanisms.append(_Mechanism(found, circle.section, circle.side))
    return min(mechanisms, key=lambda one: one.found.factor, default=None), lowest


def _chain(s: Calculation, site: Site, state: State, situation: str, count: int) -> None:
    design, common = _design(s, site, state, situation)
    mechanism, circle = _search(site, design, count)
    s.progress(0.5)
    if circle is None:
        circles.show(s, site, state, None)
        return
    if circle.found.factor <= LEAST_FACTOR:
        circles.no_strength(s, state)
        return
    if mechanism is None:
        reason = (
            "No mechanism of {n} elements was found that can be in balance. Use slip circles, which give {mu}.",
            "Es wurde kein Mechanismus aus {n} Elementen gefunden, der im Gleichgewicht sein kann. Verwenden Sie "
            "Gleitkreise; sie ergeben {mu}.",
        )
        s.fail(state.key, state.label, reason, kinematic.SOURCE, n=count, mu=1 / circle.found.factor)
        return
    found, section, side = mechanism
    kinematic.show_search(s, kinematic.as_utilisation(found.stages), found.gain, found.edge, head("mu"))
    s.figure(sketch.elements, circles.as_solved(s, site, section), found.state, side)
    base, tops = found.state.chain.base[0], found.state.chain.tops[0]
    if not found.state.c.any() and count > 1 and abs(tops - base).max() < 0.01 * abs(base[-1] - base[0]):
        circles.note_skin(s)
    text = (
        "Each element is in balance with the shear forces $mu$ · $T$, where $mu$ = {mu} by iteration. All are design "
        "values. The virtual work confirms it.",
        "Jedes Element ist mit den Scherkräften $mu$ · $T$ im Gleichgewicht; die Iteration ergibt $mu$ = {mu}. Alle "
        "Größen sind Bemessungswerte. Die virtuelle Arbeit bestätigt das Ergebnis.",
    )
    s.note(text, mu=1 / found.factor)
    kinematic.show_mechanism(s, found.state, side, section)
    if len(section.strata) > 1:
        s.note(
            (
                "On an edge that crosses layers, $c$ is the mean by length, and tan $phi$ the mean by length and "
                "effective overburden. That is an approximation. A short edge in a weak layer can draw much normal "
                "force, which raises the utilisation.",
                "In Fugen durch mehrere Schichten ist $c$ nach der Länge gemittelt, tan $phi$ nach Länge und "
                "wirksamer Überlagerung. Das ist eine Näherung. Eine kurze Fuge in einer wenig festen Schicht kann "
                "viel Normalkraft anziehen, was den Ausnutzungsgrad erhöht.",
            )
        )
    _work(s, found)
    s.check(state.key, state.label, "E_d", "R_d", STANDARD)
    _beside_circles(s, 1 / circle.found.factor)

    def characteristic() -> float | None:
        again = _search(site, sites.section(site, state, Factors()), count)[0]
        if again:
            circles.warn_of_search(s, again.found.gain <= kinematic.SETTLED, again.found.edge)
        return again.found.factor if again else None

    _global_factor(s, state, common, characteristic)
    _failing_circle(s, site, state, circle)


def _work(s: Calculation, found: kem.Found) -> None:
    state = found.state
    velocities = state.velocities()[0]
    loads = ("Work of the loads, Σ($W_x$ · $v_x$ − $V$ · $v_y$)", "Arbeit der Lasten, Σ($W_x$ · $v_x$ − $V$ · $v_y$)")
    work = state.thrust[0] @ velocities.real - state.load[0] @ velocities.imag
    if state.water[0, -1]:
        s.given("E_V", work, "kN/m", loads)
        s.given("U_c", state.water[0, -1], "kN/m", ("Water thrust in the crack", "Wasserdruckkraft im Riss"))
        s.let("v_x", abs(velocities[-1].real))
        s.calc("E_d = E_V + U_c * v_x", "kN/m", ("Work of all actions", "Arbeit aller Einwirkungen"))
    else:
        s.given("E_d", work, "kN/m", loads)
    label = ("Work of the strengths, Σ $T$ · $Delta_v$", "Arbeit der Widerstände, Σ $T$ · $Delta_v$")
    s.given("R_d", float(kinematic.strengths(state) @ kinematic.slips(state)), "kN/m", label)
    s.calc("mu = E_d / R_d", "", ("Utilisation", "Ausnutzungsgrad"), STANDARD)


def _beside_circles(s: Calculation, utilisation: float) -> None:
    s.given("mu_B", utilisation, "", ("Slip circles, for comparison", "Gleitkreise zum Vergleich"), "Bishop")
    if utilisation > 1.05 * s["mu"]:
        text = (
            "Slip circles give a utilisation of {circles}, against {mu} here. The elements err on the unsafe side: "
            "use more of them, or verify by slip circles.",
            "Gleitkreise ergeben den Ausnutzungsgrad {circles} statt {mu}. Die Elemente liegen auf der unsicheren "
            "Seite: Verwenden Sie mehr Elemente oder führen Sie den Nachweis mit Gleitkreisen.",
        )
        s.warn(text, circles=utilisation, mu=s["mu"])
