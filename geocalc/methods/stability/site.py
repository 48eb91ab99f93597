"""What a check of overall stability is made on, and its design values in GEO-3."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from geocalc.core.calculation import Calculation
from geocalc.core.figure import Point
from geocalc.core.inputs import REQUIRED
from geocalc.core.record import Cell, Column
from geocalc.core.text import Text
from geocalc.methods import factors, soil
from geocalc.methods.soil import GAMMA_W, Ground, Layer
from geocalc.solvers.section import Anchor, Force, Section, Stratum, Strip

__all__ = ["Anchor", "Force", "Site", "Strip"]

STANDARD = "DIN 4084:2009-01"
GLOBAL = ("Global factor of safety", "Globale Sicherheit")
UNIFORM_SOIL = [soil.COLUMNS["gamma"], replace(soil.COLUMNS["phi"], default=REQUIRED), soil.COLUMNS["c"]]
"""The inputs `gamma`, `phi` and `c` of sheets that hold one soil."""


class State(NamedTuple):
    """The long or the short term, with the key and the label of its check."""

    key: str
    label: Text
    undrained: bool


DRAINED = State("overall_stability", ("Overall stability", "Gesamtstandsicherheit"), False)
UNDRAINED = State(
    "overall_stability_undrained", ("Overall stability, undrained", "Gesamtstandsicherheit im Anfangszustand"), True
)


@dataclass(frozen=True)
class Site:
    """A section with characteristic values. x runs to the right and y upwards; y = `top` is depth 0 of `ground`.

    `surface` and `water` run from left to right, may hold vertical steps, and go on level beyond their ends. Without
    `water`, the level table of `ground` applies. Slip lines pass beneath `body`, the outline of a wall.
    """

    ground: Ground
    surface: Sequence[Point]
    water: Sequence[Point] = ()
    strips: Sequence[Strip] = ()
    body: Sequence[Point] = ()
    gamma_body: float = 0.0
    forces: Sequence[Force] = ()
    anchors: Sequence[Anchor] = ()
    r_u: float = 0.0
    crack: float = 0.0
    crack_filled: bool = False
    top: float = 0.0

    @property
    def water_line(self) -> tuple[Point, ...]:
        if self.water or math.isinf(self.ground.water):
            return tuple(self.water)
        return ((self.surface[0][0], self.top - self.ground.water),)

    @property
    def has_variable_loads(self) -> bool:
        return any(strip.variable for strip in self.strips) or any(force.variable for force in self.forces)


class Factors(NamedTuple):
    """Partial factors. The defaults give characteristic values."""

    permanent: float = 1.0
    variable: float = 1.0
    phi: float = 1.0
    c: float = 1.0
    c_u: float = 1.0


def uniform_ground(s: Calculation) -> Ground:
    """The ground that the inputs `gamma`, `phi` and `c` describe."""
    if not s["phi"] and not s["c"]:
        message = (
            "With $phi$ = 0 and $c$ = 0 the soil has no strength. Enter at least one of them.",
            "Mit $phi$ = 0 und $c$ = 0 hat der Boden keine Festigkeit. Geben Sie mindestens einen der Werte ein.",
        )
        s.refuse("phi", message)
    return Ground.from_rows([{name: s[name] for name in ("gamma", "phi", "c")}])


def states(s: Calculation, site: Site, situation: str) -> Iterator[tuple[State, str]]:
    """The states that the layers call for, each with its design situation."""
    layers = site.ground.layers
    lacking = [layer.number for layer in layers if layer.get("phi") is None and layer.get("c_u")]
    if lacking:
        reason = ("Layer {n} has no friction angle.", "Schicht {n} hat keinen Reibungswinkel.")
        s.not_verified(DRAINED.key, DRAINED.label, reason, n=lacking[0])
    else:
        yield DRAINED, situation
    if any(layer.get("c_u") for layer in layers):
        yield UNDRAINED, s.inputs.get("situation_undrained", situation)


def _uses_c_u(layer: Layer, state: State) -> bool:
    return state.undrained and bool(layer.get("c_u"))


def partial_factors(s: Calculation, site: Site, state: State, situation: str) -> tuple[Factors, list[str]]:
    """Show the partial factors that apply. Returns them, and the names of those on the strength."""
    drained = [layer for layer in site.ground.layers if not _uses_c_u(layer, state)]
    strengths = ["gamma_phi"] * bool(drained) + ["gamma_c"] * any(layer.get("c") for layer in drained)
    strengths += ["gamma_cu"] * state.undrained
    names = ["gamma_G", *["gamma_Q"] * site.has_variable_loads, *strengths]
    factors.partial(s, "GEO-3", situation, *names)
    factors.unseen(
        s, ("The form of the check of overall stability", "Die Form des Nachweises der Gesamtstandsicherheit"), STANDARD
    )
    order = ("gamma_G", "gamma_Q", "gamma_phi", "gamma_c", "gamma_cu")
    return Factors(*(s[name] if name in names else 1.0 for name in order)), strengths


def section(site: Site, state: State, by: Factors) -> Section:
    """The section for the solvers. The factor on permanent actions applies to soil, water and wall alike."""
    water, weight = site.water_line, by.permanent
    highest = max((y for _, y in water), default=-math.inf)
    strata = []
    for layer in site.ground.layers:
        saturated = layer["gamma_sub"] + GAMMA_W if highest > site.top - layer.bottom else layer["gamma"]
        if _uses_c_u(layer, state):
            strength = 0.0, layer["c_u"] / by.c_u
        else:
            strength = math.tan(math.radians(layer["phi"])) / by.phi, (layer.get("c") or 0.0) / by.c
        strata.append(Stratum(site.top - layer.bottom, weight * layer["gamma"], weight * saturated, *strength))
    forces = [(force, by.variable if force.variable else weight) for force in site.forces]
    return Section(
        tuple(site.surface),
        tuple(strata),
        water,
        site.r_u,
        tuple(Strip(q.left, q.right, weight * q.permanent, by.variable * q.variable) for q in site.strips),
        tuple(site.body),
        weight * site.gamma_body,
        tuple(f._replace(horizontal=k * f.horizontal, vertical=k * f.vertical) for f, k in forces),
        tuple(site.anchors),
        site.crack,
        site.crack_filled,
        weight * GAMMA_W,
    )


def publish_factor(s: Calculation, state: State) -> None:
    """Publish the global factor `F` under the name of its state."""
    if state.undrained:
        s.let("F_u", s["F"], "", ("Global factor, undrained", "Globale Sicherheit im Anfangszustand"))
        s.publish(F_undrained="F_u")
    else:
        s.publish("F")


def head(symbol: str, unit: str = "") -> Column:
    """A column under a symbol."""
    return Column((f"${symbol}$",) * 2, unit)


def listing(listed: Sequence[tuple[Column, Any, int]]) -> tuple[list[Column], list[list[float]]]:
    """Heads and rows from columns of numbers with their decimals. Small ones get more, and zeros are left out."""
    kept = [(column, values, n, largest) for column, values, n in listed if (largest := np.abs(values).max()) > 1e-9]
    rounded = [values.round(max(n, 2 - math.floor(math.log10(largest)))) + 0.0 for _, values, n, largest in kept]
    return [one[0] for one in kept], np.column_stack(rounded).tolist()


def show_design_values(s: Calculation, site: Site, design: Section) -> None:
    """Tables of the design values of soil and loads."""
    wet, highest = bool(design.water), max((y for _, y in design.water), default=-math.inf)
    rows: list[list[Cell]] = []
    for n, one in enumerate(design.strata, 1):
        saturated = [one.gamma_sat if highest > one.bottom else None] * wet
        phi = math.degrees(math.atan(one.tan_phi))
        rows.append([n, None if math.isinf(one.bottom) else one.bottom, one.gamma, *saturated, phi, one.c])
    columns = [Column(("Layer", "Schicht")), Column(("Bottom at $y$", "Unterkante bei $y$"), "m")]
    columns += [head("gamma", "kN/m³"), *[head("gamma_r", "kN/m³")] * wet, head("phi_d", "°"), head("c_d", "kN/m²")]
    s.table(("Design values of the soil", "Bemessungswerte des Bodens"), columns, rows, ref="DIN 1054, GEO-3")
    strips: list[list[Cell]] = [
        [*(float(x) if math.isfinite(x) else "∞" if x > 0 else "−∞" for x in q[:2]), q.permanent, q.variable]
        for q in design.strips
        if q.permanent or q.variable
    ]
    if strips:
        columns = [Column(("From $x$", "Von $x$"), "m"), Column(("To $x$", "Bis $x$"), "m")]
        columns += [head("p_G_d", "kN/m²"), head("p_Q_d", "kN/m²")]
        s.table(("Design values of the surcharges", "Bemessungswerte der Auflasten"), columns, strips)
    if design.forces:
        columns = [head("x", "m"), head("y", "m"), Column(("To the right", "Nach rechts"), "kN/m")]
        s.table(
            ("Design values of the line loads", "Bemessungswerte der Linienlasten"),
            [*columns, Column(("Downwards", "Nach unten"), "kN/m")],
            [[float(value) for value in force[:4]] for force in design.forces],
        )
    if site.has_variable_loads:
        s.note(
            (
                "Variable loads act only where they lower the stability.",
                "Veränderliche Lasten wirken nur dort, wo sie die Standsicherheit mindern.",
            )
        )
    if wet:
        s.note(
            (
                "The pore pressure is hydrostatic below the water line at each $x$.",
                "Der Porenwasserdruck ist an jeder Stelle $x$ hydrostatisch unter der Wasserlinie angesetzt.",
            )
        )
