"""The body of a footing: its shape, its weight and that of its cover."""

import math
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.methods import soil
from geocalc.methods.loads import Base
from geocalc.methods.soil import GAMMA_W, Ground


class Weight(NamedTuple):
    """The text of a permanent vertical force, and the names of its offsets from the centre. `sense` -1 lifts."""

    text: str
    offsets: dict[str, str]
    sense: int = 1


@dataclass(frozen=True)
class Body:
    """A footing. `plan` is its outline at the depth `d`; an inclined base falls by `drop` below that."""

    plan: Base
    thickness: float
    inclination: float
    drop: float
    column: dict[str, float]
    weights: list[Weight] = field(default_factory=list)

    @property
    def base(self) -> Base:
        """The base itself, whose side `b` runs along its slope."""
        length = self.plan.b / math.cos(math.radians(self.inclination))
        return replace(self.plan, b=length, inclination=self.inclination)


def weigh(s: Calculation, ground: Ground) -> Body:
    """Show the weights of a sheet's footing, and name them in `s`. It publishes `G_F`."""
    base, ask = Base.of(s), s.inputs
    plan = replace(base, inclination=0.0, buoyant=bool(base.inclination))
    column = {side: ask[f"column_{side}"] for side in plan.sides}
    _check(s, plan, column)
    force, area = plan.per("kN"), plan.area
    s.heading(("Self-weight", "Eigengewicht"))
    s.calc(f"G_F = gamma_B * {area} * h_F", force, ("Weight of the footing", "Eigengewicht des Fundaments"))
    s.publish("G_F")
    covered = _cover(s, ground)
    if covered:
        s.calc(f"G_cov = sigma_cov * {area}", force, ("Weight of the cover", "Gewicht der Überschüttung"))
    on_column = "V_G_0"
    if column["b"] and (covered or ask.column_height):
        section = " * ".join(f"{side}_c" for side in reversed(plan.sides))
        terms = ["gamma_B * h_c"] * bool(ask.column_height) + ["- sigma_cov"] * covered
        label = ("Column, less the cover it displaces", "Stütze abzüglich verdrängter Überschüttung")
        s.calc(f"G_c = ({' '.join(terms)}) * {section}", force, label if covered else ("Column", "Stütze"))
        on_column = "(V_G_0 + G_c)"
    weights = [
        Weight(on_column, {side: f"e_{side}_0" for side in plan.sides}),
        Weight("(G_F + G_cov)" if covered else "G_F", {}),
    ]
    s.let("Delta_d", 0.0, "m")
    if base.inclination:
        weights += _wedge(s, plan, ground)
    return Body(plan, ask.base_thickness, base.inclination, s["Delta_d"], column, weights)


def _check(s: Calculation, plan: Base, column: dict[str, float]) -> None:
    for side, size in column.items():
        if not size and (any(column.values()) or s.inputs.column_height):
            message = (
                "The column has other dimensions, but this one is 0. Enter it.",
                "Die Stütze hat andere Maße, dieses ist aber 0. Tragen Sie es ein.",
            )
            s.refuse(f"column_{side}", message)
        if size and size / 2 + abs(s.inputs[f"e_{side}"]) > s[side] / 2 + soil.TOUCH:
            message = (
                "A column of {x} m stands out beyond the footing. Make it smaller, move it, or enlarge the footing.",
                "Eine Stütze von {x} m ragt über das Fundament. Verkleinern oder verschieben Sie sie, oder vergrößern "
                "Sie das Fundament.",
            )
            s.refuse(f"column_{side}", message, x=size)
    for name in ("passive", "front_reaction"):
        if plan.slope_angle and s.inputs[name]:
            message = (
                "The passive resistance holds for level ground, not beside a slope of {x}°. Leave it out.",
                "Der Erdwiderstand gilt für ebenes Gelände, nicht neben einer Böschung von {x}°. Lassen Sie ihn weg.",
            )
            s.refuse(name, message, x=plan.slope_angle)


def _cover(s: Calculation, ground: Ground) -> bool:
    """Show the total stress `sigma_cov` of the soil and water on top of the footing, where there is any."""
    top = s["d"] - s["h_F"]
    terms = []
    if above := list(ground.slices(0, top)):
        soil.mean(s, "gamma_cov", "weight", above, ("Unit weight of the cover", "Wichte der Überschüttung"))
        terms.append("gamma_cov * (d - h_F)")
    if ground.water < top - soil.TOUCH:
        s.let("gamma_w", GAMMA_W, "kN/m³")
        terms.append("gamma_w * (d - h_F - z_w)")
    if terms:
        s.calc(
            f"sigma_cov = {' + '.join(terms)}", "kN/m²", ("Soil and water on the footing", "Boden und Wasser darauf")
        )
    return bool(terms)


def _wedge(s: Calculation, plan: Base, ground: Ground) -> list[Weight]:
    """The concrete below the higher edge of an inclined base, and the buoyancy of the whole footing."""
    force = plan.per("kN")
    drop = s.calc("Delta_d = b * tan(alpha)", "m", ("Fall of the base", "Höhenunterschied der Sohle"))
    s.calc(f"G_K = gamma_B * {plan.area} * Delta_d / 2", force, ("Wedge of concrete below $d$", "Betonkeil unter $d$"))
    s.calc("x_K = -b / 6", "m", ("Its offset", "Seine Ausmitte"))
    weights = [Weight("G_K", {"b": "x_K"})]
    s.let("gamma_w", GAMMA_W, "kN/m³")
    if ground.water < plan.d:
        s.calc(
            f"D_F = gamma_w * (d - z_w) * {plan.area}", force, ("Buoyancy down to $d$", "Auftrieb bis zur Tiefe $d$")
        )
        weights.append(Weight("D_F", {}, -1))
    if ground.water < plan.d + drop:
        wet = ("Width of the wedge under water", "Breite des Keils unter Wasser")
        s.calc("b_w = min((d + Delta_d - z_w) / tan(alpha), b)", "m", wet)
        length = "" if plan.a is None else " * a"
        s.calc(
            f"D_K = gamma_w{length} * b_w**2 * tan(alpha) / 2", force, ("Buoyancy of the wedge", "Auftrieb des Keils")
        )
        s.calc("x_w = b_w / 3 - b / 2", "m", ("Its offset", "Seine Ausmitte"))
        weights.append(Weight("D_K", {"b": "x_w"}, -1))
    return weights
