"""The bearing resistance of a strip by a fan of kinematic elements, beside DIN 4017."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.figure import Figure, Panel
from geocalc.core.record import Cell, Column
from geocalc.methods import bearing, ground_sketch, loads
from geocalc.methods.loads import Base, LoadCase
from geocalc.methods.soil import Ground
from geocalc.methods.stability import kinematic, sketch
from geocalc.methods.stability.site import Strip, head
from geocalc.solvers.kem import fan

LOADS = [field.given(loads.STRIP) for field in loads.FIELDS if field.name in ("V_G", "V_Q", "e_b", "H_G_b", "H_Q_b")]
BY_FORMULA = bearing.Verdict("bearing", ("Bearing resistance, DIN 4017", "Grundbruch nach DIN 4017"))
BY_ELEMENTS = bearing.Verdict("bearing_kem", ("Bearing resistance, by elements", "Grundbruch mit Elementen"))


class Governing(NamedTuple):
    """The values and the mechanism of the governing combination."""

    scope: Calculation
    found: fan.Found


def verify(s: Calculation, ground: Ground, cases: Sequence[LoadCase], situation: str, count: int) -> Governing | None:
    """Verify each combination both ways. It publishes `V_d`, `R_n_k` by DIN 4017, and `R_n_k_kem`."""
    base = Base(None, s["b"], s["d"])
    bearing.check_range(s, base, ground)
    s.heading(("Bearing resistance", "Grundbruch"))
    bearing.prepare(s, base, ground, situation)
    s.let("gamma_2_m", s["gamma"], "kN/m³")

    def one_case(s: Calculation, case: LoadCase) -> Governing | None:
        s.progress(cases.index(case) / (len(cases) + 1))
        if not _by_formula(s, base, case):
            reason = (
                "The load lies outside the range in which a bearing failure governs.",
                "Die Last liegt außerhalb des Bereichs, in dem der Grundbruch maßgebend ist.",
            )
            s.fail(*BY_ELEMENTS, reason)
            return None
        return _by_elements(s, count)

    governing = s.governing(cases, one_case)
    if governing:
        s.sketch(_draw, ground, governing)
    return governing


def _by_formula(s: Calculation, base: Base, case: LoadCase) -> bool:
    if not bearing.load_on_base(s, base, case, BY_FORMULA):
        return False
    if abs(s["e_k_b"]) > base.b / 3:
        s.warn(
            (
                "The resultant lies outside the second kern, which DIN 1054 does not allow in BS-P and BS-T.",
                "Die Resultierende liegt außerhalb der zweiten Kernweite, was DIN 1054 in BS-P und BS-T nicht zulässt.",
            )
        )
    bearing.inclination(s)
    if not (bearing.within_method(s, base, s["phi"], BY_FORMULA) and bearing.resistance(s, base, BY_FORMULA)):
        return False
    s.calc("R_n_d = R_n_k / gamma_R_v", "kN/m", ("Design resistance", "Bemessungswiderstand"), bearing.CLAUSE)
    s.check(*BY_FORMULA, "V_d", "R_n_d", bearing.CLAUSE)
    s.publish("V_d", "R_n_k")
    return True


def _lean(s: Calculation) -> tuple[float, float]:
    """H/V and the shear stress on the base. As in DIN 4017, the first is held with friction and the second without."""
    return (math.tan(math.radians(s["delta"])), 0.0) if s["phi"] else (0.0, s["T_k"] / s["b_prime"])


def _by_elements(s: Calculation, count: int) -> Governing | None:
    s.heading(("The same load by kinematic elements", "Dieselbe Last mit kinematischen Elementen"), 3)
    q = s.calc("q = gamma * d", "kN/m²", ("Surcharge beside the footing", "Seitliche Auflast"))
    found = fan.bearing(s["b_prime"], s["gamma"], s["phi"], s["c"], q, *_lean(s), count)
    if found is None:
        reason = (
            "No mechanism was found that can be in balance.",
            "Es wurde kein Mechanismus gefunden, der im Gleichgewicht sein kann.",
        )
        s.fail(*BY_ELEMENTS, reason)
        return None
    kinematic.show_search(s, found.stages, found.gain, found.edge, head("R_KEM_k", "kN/m"))
    s.note(
        (
            "The origin is the edge of the width $b_prime$ that the load leans towards. Each element is in balance "
            "with the full strength $T$ of its edges, and the last one carries the footing.",
            "Der Ursprung liegt an dem Rand der Breite $b_prime$, zu dem die Last geneigt ist. Jedes Element ist mit "
            "dem vollen Scherwiderstand $T$ seiner Fugen im Gleichgewicht; das letzte trägt das Fundament.",
        )
    )
    kinematic.show_mechanism(s, found.state, -1)
    label = ("Bearing resistance by elements", "Grundbruchwiderstand mit Elementen")
    s.given("R_KEM_k", found.force, "kN/m", label, kinematic.SOURCE)
    s.calc("R_KEM_d = R_KEM_k / gamma_R_v", "kN/m", ("Design resistance", "Bemessungswiderstand"), bearing.CLAUSE)
    if s["R_n_k"] > 0:
        s.calc("eta = R_KEM_k / R_n_k", "", ("Elements over DIN 4017", "Elemente zu DIN 4017"))
    s.check(*BY_ELEMENTS, "V_d", "R_KEM_d", bearing.CLAUSE)
    s.publish(R_n_k_kem="R_KEM_k")
    return Governing(s, found)


def compare_factors(s: Calculation, governing: Governing, count: int) -> None:
    """Find each term's bearing and inclination factor from a mechanism of its own, and list them beside DIN 4017."""
    case = governing.scope
    tan_delta, shear = _lean(case)
    terms = {"b": (1.0, 0.0, 0.0)} if case["phi"] else {}
    terms |= {"d": (0.0, 0.0, 1.0)} if case["d"] and case["phi"] else {}
    terms |= {"c": (0.0, 1.0, 0.0)} if case["c"] else {}
    names = {"b": ("Width", "Breite"), "d": ("Depth", "Tiefe"), "c": ("Cohesion", "Kohäsion")}
    s.heading(("The factors side by side", "Gegenüberstellung der Beiwerte"))
    s.note(
        (
            "Each term is found alone, with the same number of elements. The mechanism above holds all terms at "
            "once, so it bears more than their sum.",
            "Jeder Anteil ist für sich mit derselben Elementzahl bestimmt. Der Mechanismus oben enthält alle Anteile "
            "zugleich und trägt daher mehr als ihre Summe.",
        )
    )
    rows: list[list[Cell]] = []
    for term, (gamma, c, q) in terms.items():
        upright = fan.bearing(1.0, gamma, case["phi"], c, q, 0.0, 0.0, count)
        rows.append([names[term], upright.force if upright else None, case[f"N_{term}0"]])
        if case["T_k"]:
            leaning = fan.bearing(1.0, gamma, case["phi"], c, q, tan_delta, shear / case["c"] if shear else 0.0, count)
            rows[-1] += [leaning.force / upright.force if leaning and upright else None, case[f"i_{term}"]]
        if upright:
            label = (f"Factor by elements, {names[term][0].lower()}", f"Grundwert mit Elementen, {names[term][1]}")
            s.let(f"N_{term}_KEM", upright.force, "", label)
            s.publish(**{f"N_{term}_kem": f"N_{term}_KEM"})
    columns = [Column(("Term", "Anteil"))]
    for symbol in ("N_0", "i") if case["T_k"] else ("N_0",):
        columns += [Column((f"${symbol}$, elements", f"${symbol}$, Elemente")), Column((f"${symbol}$, DIN 4017",) * 2)]
    s.table(("Bearing and inclination factors", "Grundwerte und Lastneigungsbeiwerte"), columns, rows)


def _draw(ground: Ground, governing: Governing) -> Figure:
    s, state = governing.scope, governing.found.state
    line, width, panel = sketch.slip_line(state, -1), s["b_prime"], Panel()
    size = line[0][0] + width
    surface = [(-width - 0.1 * size, 0.0), (line[0][0] + 0.1 * size, 0.0)]
    bottom = min(y for _, y in line) - 0.05 * size
    outline = [*surface, (surface[1][0], bottom), (surface[0][0], bottom)]
    panel.area(outline, "soil1", ground_sketch.describe(ground.layers[0]))
    panel.line(surface, "ground")
    sketch.add_strips(panel, [Strip(0, math.inf, s["q"])], surface, size, "q")
    top = 0.05 * size
    panel.area(
        [(-width, 0.0), (0.0, 0.0), (0.0, top), (-width, top)], "concrete", ground_sketch.metres("b_prime", width)
    )
    lean = math.radians(s["delta"])
    panel.arrow((-width / 2 - 2.4 * top * math.sin(lean), top + 2.4 * top * math.cos(lean)), (-width / 2, top))
    sketch.add_elements(panel, state, -1)
    return Figure(("Governing mechanism", "Maßgebender Bruchmechanismus"), [panel], 65.0)
