"""The compression of the layers under the characteristic point of a base, down to the limit depth of DIN 4019."""

from dataclasses import dataclass
from itertools import pairwise

from geocalc.core.calculation import Calculation
from geocalc.core.record import Cell, Column
from geocalc.core.text import Text
from geocalc.methods import soil
from geocalc.methods.loads import Base
from geocalc.methods.soil import GAMMA_W, Ground
from geocalc.solvers import halfspace

DIN = "DIN 4019"
LIMIT = 0.2
"""The added stress at the limit depth, as a share of the effective overburden."""
_LONGEST_SUM = 6
_FROM_WATER = ("Settlement from lowering the water", "Setzung aus der Absenkung")


@dataclass(frozen=True)
class Stresses:
    """The stresses at a depth z below the base, from the net base pressure and from water lowered to `lowered`."""

    base: Base
    ground: Ground
    pressure: float
    lowered: float | None = None

    def overburden(self, z: float) -> float:
        """The effective stress before the footing is built and the water is lowered."""
        return self.ground.effective_stress(self.base.d + z)

    def from_load(self, z: float) -> float:
        return self.pressure * halfspace.stress(self.base.a, self.base.b, z)

    def from_water(self, z: float) -> float:
        """The loss of pore pressure. The soil keeps its saturated weight, which lies on the safe side."""
        if self.lowered is None:
            return 0.0
        return GAMMA_W * max(min(self.base.d + z, self.lowered) - max(self.ground.water, 0.0), 0.0)

    def bends(self) -> list[float]:
        """The depths at which `from_water` or `overburden` bend."""
        levels = [layer.top for layer in self.ground.layers] + [self.ground.water, self.lowered or 0.0]
        return sorted(level - self.base.d for level in levels if self.base.d < level < float("inf"))

    def water_area(self, top: float, bottom: float) -> float:
        """The integral of `from_water`."""
        depths = [top, *(z for z in self.bends() if top < z < bottom), bottom]
        return sum((self.from_water(z1) + self.from_water(z2)) / 2 * (z2 - z1) for z1, z2 in pairwise(depths))

    def limit_depth(self) -> float:
        """The depth below which the added stress stays under a fifth of the overburden."""
        reach = max((self.lowered or 0.0) - self.base.d, 0.0)
        probes = [reach * n / 50 for n in range(51)] + [z for z in self.bends() if z < reach]
        return halfspace.deepest_root(
            lambda z: self.from_load(z) + self.from_water(z) - LIMIT * self.overburden(z), probes, self.base.b / 2
        )


def settle(s: Calculation, stresses: Stresses, name: str, label: Text) -> float:
    """Show the limit depth `t_s`, each layer's share and the settlement under this name, from the scope's `sigma_1`.

    Where the water is lowered, it also names that part of the settlement `s_w`.
    """
    depth = s.given(
        "t_s", stresses.limit_depth(), "m", ("Limit depth below the base", "Grenztiefe unter der Sohle"), DIN
    )
    _warn_of_limit(s, stresses, depth)
    if not depth:
        s.let("s_w", 0.0, "mm", _FROM_WATER)
        return s.given(name, 0.0, "mm", label)
    _prove_limit(s, stresses, depth)
    base, wet = stresses.base, stresses.lowered is not None
    width = "a" if base.a is not None and base.a < base.b else "b"
    pieces = list(stresses.ground.slices(base.d, base.d + depth, by_water=False))
    rows: list[list[Cell]] = []
    above = load = water = 0.0
    shares = []
    for layer, top, bottom, _ in pieces:
        z = bottom - base.d
        f, area = halfspace.integral(base.a, base.b, z) / s[width], stresses.water_area(top - base.d, z)
        own, sunk = stresses.pressure * s[width] * (f - above) / layer["E_m"], area / layer["E_m"]
        rows.append([layer.number, z, z / s[width], f, f - above, layer["E_m"], own, *[area, sunk] * wet])
        above, load, water = f, load + own, water + sunk
        shares.append(own + sunk)
    for row, share in zip(rows, shares, strict=True):
        row.append(100 * share / (load + water) if load + water else None)
    rows.append([("Sum", "Summe"), *[None] * 5, load, *[None, water] * wet, None])
    _table(s, rows, width, wet)
    if len(pieces) == 1:
        s.let("f", above)
        text = f"kappa * sigma_1 * {width} * f / {soil.declare(s, pieces[0].layer, 'E_m')}"
    else:
        s.let("Sigma_s_i", load, "mm")
        text = "kappa * Sigma_s_i"
    if wet:
        s.let("Sigma_s_w_i", water, "mm")
        s.calc("s_w = kappa * Sigma_s_w_i", "mm", _FROM_WATER, DIN)
    return s.calc(f"{name} = {text}{' + s_w' * wet}", "mm", label, DIN)


def _prove_limit(s: Calculation, stresses: Stresses, depth: float) -> None:
    base = stresses.base
    s.given(
        "i", halfspace.stress(base.a, base.b, depth), "", ("Influence value there", "Einflusswert dort"), "Boussinesq"
    )
    text = "i * sigma_1"
    if stresses.lowered is not None:
        s.given("sigma_w", stresses.from_water(depth), "kN/m²", ("Pore pressure lost there", "Porendruckabfall dort"))
        text += " + sigma_w"
    s.calc(f"Delta_sigma = {text}", "kN/m²", ("Added stress there", "Zusatzspannung dort"))
    part = s.part()
    above = list(stresses.ground.slices(0, base.d + depth))
    label = ("Effective overburden there", "Überlagerungsspannung dort")
    if 0 < len(above) <= _LONGEST_SUM:
        terms = []
        for n, piece in enumerate(above, 1):
            part.let(f"Delta_z_{n}", piece.height, "m")
            terms.append(f"{soil.declare(part, piece.layer, piece.weight_column)} * Delta_z_{n}")
        part.calc(f"sigma_v = {' + '.join(terms)}", "kN/m²", label)
    else:
        part.given(
            "sigma_v", stresses.overburden(depth), "kN/m²", label, ("Sum over the layers", "Summe der Schichten")
        )
    part.calc(f"sigma_lim = {LIMIT} * sigma_v", "kN/m²", ("20 % of it, as required", "20 % davon, wie gefordert"), DIN)


def _table(s: Calculation, rows: list[list[Cell]], width: str, wet: bool) -> None:
    heads = [("$z$", "m"), (f"$z$/${width}$", ""), ("$f$", ""), ("$Delta_f$", ""), ("$E_m$", "MN/m²"), ("$s_i$", "mm")]
    heads += [("$A_w$", "kN/m"), ("$s_w_i$", "mm")] * wet
    columns = [Column(("Layer", "Schicht")), *(Column((head, head), unit) for head, unit in heads)]
    s.table(("Share of each layer", "Anteil je Schicht"), [*columns, Column(("Share", "Anteil"), "%")], rows, ref=DIN)
    rule = f"$s_i$ = $sigma_1$ · ${width}$ · $Delta_f$ / $E_m$"
    s.note(
        (
            f"{rule}, with the factor $f$ of the characteristic point at the layer's bottom, $z$ below the base."
            + " $s_w_i$ = $A_w$ / $E_m$, where $A_w$ is the area of the lost pore pressure." * wet,
            f"{rule}, mit dem Beiwert $f$ des kennzeichnenden Punkts an der Schichtunterkante, $z$ unter der Sohle."
            + " $s_w_i$ = $A_w$ / $E_m$; $A_w$ ist die Spannungsfläche des Porendruckabfalls." * wet,
        )
    )


def _warn_of_limit(s: Calculation, stresses: Stresses, depth: float) -> None:
    ground, level = stresses.ground, stresses.base.d + depth
    if not depth:
        s.warn(
            (
                "The added stress stays under 20 % of the overburden, so the method gives no settlement. Heave and "
                "reloading of the excavated ground are not covered.",
                "Die Zusatzspannung bleibt unter 20 % der Überlagerung; das Verfahren ergibt keine Setzung. Hebung und "
                "Wiederbelastung der Aushubsohle sind nicht erfasst.",
            )
        )
    if stresses.lowered is not None and stresses.lowered > level:
        s.warn(
            (
                "The water is lowered beyond the limit depth. The soil down there settles too, which is not counted.",
                "Die Absenkung reicht unter die Grenztiefe. Auch der Boden dort setzt sich; das ist nicht erfasst.",
            )
        )
    last = ground.at(level - 3 * soil.TOUCH).get("E_m") or 0.0
    for layer in ground.layers:
        if level <= layer.top < level + depth and (layer.get("E_m") or last) < last / 2:
            message = (
                "Layer {n} lies below the limit depth and is not counted, but it is much softer than the soil above. "
                "Judge whether it adds to the settlement.",
                "Schicht {n} liegt unter der Grenztiefe und zählt nicht mit, ist aber viel weicher als der Boden "
                "darüber. Prüfen Sie, ob sie zur Setzung beiträgt.",
            )
            s.warn(message, n=layer.number)
