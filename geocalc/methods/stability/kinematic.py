"""Shows a mechanism of kinematic elements so that each element's balance can be checked by hand."""

from collections.abc import Sequence

import numpy as np

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Number
from geocalc.core.record import Cell, Column
from geocalc.core.text import Text, fill
from geocalc.methods.stability.circles import warn_of_search
from geocalc.methods.stability.site import head, listing
from geocalc.solvers.kem.chain import UNBALANCED, State, cross
from geocalc.solvers.kem.evolution import SETTLED, Stage
from geocalc.solvers.section import Array, Section

SOURCE = "Gussmann et al. (1990)"
_STAGES: dict[str, Text] = {
    "start": ("From several starts", "Von mehreren Startfiguren"),
    "split": ("After splitting elements", "Nach Teilung der Elemente"),
    "restart": ("Restart from the best", "Neustart von der besten Figur"),
}
_WATER = (
    " $U$ is the water force on an edge, and $W_x$ the thrust of free water on an element.",
    " $U$ ist die Wasserdruckkraft in der Fuge, $W_x$ der Druck des freien Wassers auf das Element.",
)


def count(default: int, least: int, most: int, when: dict[str, str] | None = None) -> Number:
    """The input `elements`."""
    hint = (
        "More elements come closer to the true result, from the unsafe side.",
        "Mehr Elemente nähern sich dem wahren Ergebnis, von der unsicheren Seite.",
    )
    label = ("Number of elements", "Anzahl der Elemente")
    return Number(
        "elements", label, symbol="n_E", min=least, max=most, integer=True, default=default, help=hint, when=when
    )


def show_search(s: Calculation, stages: Sequence[Stage], gain: float, edge: str, result: Column) -> None:
    """The stages of a search, and how well it converged."""
    columns = [Column(("Stage", "Stufe")), Column(("Elements", "Elemente")), Column(("Figures tried", "Figuren"))]
    rows: list[list[Cell]] = [[_STAGES[one.kind], one.elements, one.tried, one.value] for one in stages]
    s.table(("Search for the mechanism", "Suche des Bruchmechanismus"), [*columns, result], rows, ref=SOURCE)
    text = (
        "The last restart changed the result by {gain} %. The method approaches the true result from the unsafe side.",
        "Der letzte Neustart änderte das Ergebnis um {gain} %. Das Verfahren nähert sich dem wahren Ergebnis von der "
        "unsicheren Seite.",
    )
    s.note(text, gain=round(100 * gain, 3))
    warn_of_search(s, gain <= SETTLED, edge)


def as_utilisation(stages: Sequence[Stage]) -> list[Stage]:
    """The stages of a slope's search that found a mechanism, with 1/F as their value."""
    return [one._replace(value=1 / one.value) for one in stages if one.value < UNBALANCED]


def slips(state: State) -> Array:
    """How far the two faces of each edge in the soil slide past each other."""
    velocities = state.velocities()[0]
    return np.abs(np.r_[velocities, np.diff(velocities)])


def strengths(state: State) -> Array:
    """The full shear strength of each edge in the soil."""
    return np.asarray(state.shear[0, :-1] / state.mu[0])


def _areas(state: State, section: Section | None) -> Array:
    base, tops, stations = (values[0] for values in state.chain)
    areas = []
    for k in range(len(base) - 1):
        between = (
            section.corners[(section.stations > stations[k]) & (section.stations < stations[k + 1])] if section else []
        )
        outline = np.r_[base[k], base[k + 1], tops[k + 1], between[::-1], tops[k]]
        areas.append(cross(outline, np.roll(outline, -1)).sum() / 2)
    return np.array(areas)


def _table(
    s: Calculation, title: Text, first: Column, names: Sequence[Cell], listed: list[tuple[Column, Array, int]]
) -> None:
    columns, values = listing(listed)
    rows: list[list[Cell]] = [[name, *row] for name, row in zip(names, values, strict=True)]
    s.table(title, [first, *columns], rows)


def show_mechanism(s: Calculation, state: State, side: int, section: Section | None = None) -> None:
    """Tables of the elements and of their edges. `section` is given for a slope, and holds design values."""
    velocities, m = state.velocities()[0], state.load.shape[1]
    phi, c = ("phi_d", "c_d") if section else ("phi", "c")
    s.note(
        (
            "$V$ is an element's weight with all that rests on it, and $v$ its virtual displacement. Each edge runs "
            "from point 1 to point 2, has the length $l$ and slips by $Delta_v$. It carries the effective normal "
            "force $N$, and has the strength $T$ = $N$ · tan ${phi}$ + ${c}$ · $l$.{water}",
            "$V$ ist die Eigenlast eines Elements samt Auflasten, $v$ seine virtuelle Verschiebung. Jede Fuge reicht "
            "von Punkt 1 bis Punkt 2, hat die Länge $l$ und gleitet um $Delta_v$. Sie trägt die wirksame Normalkraft "
            "$N$ und hat den Scherwiderstand $T$ = $N$ · tan ${phi}$ + ${c}$ · $l$.{water}",
        ),
        phi=(phi, phi),
        c=(c, c),
        water=_WATER if np.any(state.water) else ("", ""),
    )
    per_element = [
        (head("A", "m²"), _areas(state, section), 3),
        (head("V", "kN/m"), state.load[0], 2),
        (head("W_x", "kN/m"), side * state.thrust[0], 2),
        (head("v_x"), side * velocities.real, 4),
        (head("v_y"), velocities.imag, 4),
    ]
    _table(s, ("Elements", "Elemente"), Column(("No.", "Nr.")), range(1, m + 1), per_element)
    base, vector = state.chain.base[0], state.vector[0, :-1]
    start = np.r_[base[:-1], base[1:-1]]
    names = [fill(("Base {k}", "Sohle {k}"), k=k) for k in range(1, m + 1)] + [f"{k} | {k + 1}" for k in range(1, m)]
    per_edge = [
        (head("x_1", "m"), side * start.real, 3),
        (head("y_1", "m"), start.imag, 3),
        (head("x_2", "m"), side * (start + vector).real, 3),
        (head("y_2", "m"), (start + vector).imag, 3),
        (head("l", "m"), np.abs(vector), 3),
        (head(phi, "°"), np.degrees(np.arctan(state.tan_phi[0, :-1])), 2),
        (head(c, "kN/m²"), state.c[0, :-1], 2),
        (head("U", "kN/m"), state.water[0, :-1], 2),
        (head("N", "kN/m"), state.normal[0, :-1], 2),
        (head("T", "kN/m"), strengths(state), 2),
        (head("Delta_v"), slips(state), 4),
    ]
    _table(s, ("Slip edges", "Gleitfugen"), Column(("Edge", "Fuge")), names, per_edge)
    if (pull := -state.normal[0, :-1].min()) > 1e-4 * np.abs(state.normal).max():
        advice = (" Consider a tension crack.", " Prüfen Sie den Ansatz eines Zugrisses.") if section else ("", "")
        text = (
            "An edge of the mechanism carries a tension of {N} kN/m, which relies on cohesion.{advice}",
            "Eine Fuge des Mechanismus überträgt eine Zugkraft von {N} kN/m, was Kohäsion voraussetzt.{advice}",
        )
        s.warn(text, N=float(pull), advice=advice)
