"""Shear forces and moments in the stem, toe and heel of a cantilever wall, each from its own free body."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Choice, Field
from geocalc.core.record import Cell, Column
from geocalc.core.text import Text, fill
from geocalc.methods import base_pressure, factors
from geocalc.methods.earth import fields, page, pressures
from geocalc.methods.earth.pressures import Thrust
from geocalc.methods.earth.sides import share_at_rest
from geocalc.methods.loads import Base
from geocalc.methods.overturning import Resultant
from geocalc.methods.walls import actions, checks, forces
from geocalc.methods.walls.forces import STATES, Force, Loading
from geocalc.methods.walls.shape import Wall
from geocalc.solvers.profile import Profile

FIELDS: list[Field] = [
    Choice(
        "stem_pressure",
        ("Earth pressure on the stem", "Erddruck auf die Wand"),
        {**fields.KIND.options, "trapezoid": ("active, as a trapezoid", "aktiv, trapezförmig")},
        default="increased",
        help=(
            "For the section forces only. The soil over the heel moves with the wall, so it does not relax fully.",
            "Nur für die Schnittgrößen. Der Boden über dem Sporn bewegt sich mit und entspannt sich nicht voll.",
        ),
    ),
    replace(fields.AT_REST_SHARE, when={"stem_pressure": "increased"}),
    replace(
        fields.DELTA_A_RATIO,
        label=("Friction on the stem $delta_a$/$phi$", "Reibung an der Wand $delta_a$/$phi$"),
        default=None,
        help=(
            "For the section forces only. Empty: parallel to the ground, like the thrust through the heel.",
            "Nur für die Schnittgrößen. Leer: parallel zum Gelände, wie der Erddruck auf die Ersatzwand.",
        ),
    ),
]


class Body(NamedTuple):
    """A part that is cut off at the point (`x`, `y`), with the forces on it."""

    key: str
    label: Text
    tension: Text
    x: float
    y: float
    forces: Sequence[Force]

    @property
    def sign(self) -> float:
        """What turns a moment that tips to the front into this section's moment."""
        return 1.0 if self.key == "stem" else -1.0

    def section(self, state: int) -> dict[str, float]:
        """The normal force `N`, positive in compression, the shear force `V` and the moment `M`."""
        across, down, moment = forces.total(self.forces, state, self.x, self.y)
        normal, shear = {"stem": (down, across), "toe": (-across, -down), "heel": (across, down)}[self.key]
        return {"N": normal + 0.0, "V": shear + 0.0, "M": self.sign * moment + 0.0}


def contact_pressure(wall: Wall, resultant: Resultant) -> Profile | None:
    """The effective base pressure over x, with no tension. None where no pressure balances the resultant."""
    peak = base_pressure.peak(Base(None, wall.b, wall.d), resultant)
    if peak is None:
        return None
    length = min(wall.b, 3 * (wall.b / 2 - abs(resultant.e_b)))
    least = max(2 * resultant.N / length - peak, 0.0)
    return Profile([(0.0, length, peak, least) if resultant.e_b >= 0 else (wall.b - length, wall.b, least, peak)])


def design_forces(s: Calculation, loading: Loading, resultants: Sequence[Resultant]) -> list[Body]:
    """Show and publish `M_stem_d`, `V_stem_d` and the same for toe and heel, from the resultant of each state."""
    s, wall = s.part(), loading.wall
    s.heading(("Section forces", "Schnittgrößen"))
    on_stem = _stem_pressure(s, loading)
    bodies = [_stem(loading, on_stem)]
    s.heading(("Design values", "Bemessungswerte"), 2)
    s.note(
        (
            "Each load state is solved with characteristic forces. What it adds to state 1 is its variable part. The "
            "variable pressure on the stem acts in full in states 2 and 3, and $gamma_G$ also covers the "
            "pressure at rest.",
            "Jeder Lastzustand wird mit charakteristischen Kräften berechnet. Der Zuwachs gegenüber Zustand 1 ist sein "
            "veränderlicher Anteil. Der Verkehrserddruck auf die Wand wirkt in den Zuständen 2 und 3 voll; $gamma_G$ "
            "gilt auch für den Ruhedruckanteil.",
        )
    )
    s.note(
        (
            "Moments refer to the centre of each cut and include the base friction. Design the section with them and "
            "with its normal force $N$, which is positive in compression.",
            "Die Momente beziehen sich auf die Schnittmitte und enthalten die Sohlreibung. Bemessen Sie den "
            "Querschnitt zusammen mit seiner Normalkraft $N$; Druck ist positiv.",
        )
    )
    factors.partial(s, "STR", s.inputs.situation, "gamma_G", "gamma_Q")
    found = {state: contact_pressure(wall, one) for state, one in zip(loading.states, resultants, strict=True)}
    contact = {state: profile for state, profile in found.items() if profile is not None}
    if len(contact) == len(found):
        _show_contact(s, contact)
        bodies += [_toe(loading, contact)] if wall.toe else []
        bodies += [_heel(s.trial(), loading, contact, on_stem)] if wall.heel else []
    else:
        reason = ("No base pressure balances the loads.", "Kein Sohldruck hält den Lasten das Gleichgewicht.")
        s.not_verified("base_forces", ("Section forces in toe and heel", "Schnittgrößen der Sporne"), reason)
    for body in bodies:
        _show(s.part(), body, loading.states)
    return bodies


def _stem_pressure(s: Calculation, loading: Loading) -> list[Force]:
    wall = loading.wall
    s.heading(("Earth pressure on the stem", "Erddruck auf die Wand"), 2)
    back = replace(loading.back, share=share_at_rest(s, "stem_pressure", "at_rest_share"))
    if s.inputs.delta_a_ratio is not None:
        back = replace(back, delta=None)
    thrust = pressures.active(back, wall.stem)
    page.active(s.part(), thrust)
    if s.inputs.stem_pressure == "trapezoid":
        thrust = _trapezoid(s.part(), thrust)
    return forces.earth(thrust, wall.back, wall.H)


def _trapezoid(s: Calculation, thrust: Thrust) -> Thrust:
    """Spread the pressure of the soil's weight so that its lower ordinate is twice the upper, with the same force."""
    own = pressures.active(replace(thrust.back, surcharge_G=0.0, strips=()), thrust.depth).permanent
    s.given("E_agh", own.force(), "kN/m", ("Thrust from the soil's weight", "Erddruckkraft aus Bodeneigenlast"))
    top = s.calc("e_1 = 2 / 3 * E_agh / (H - h_b)", "kN/m²", ("Redistributed, at the top", "Umgelagert, oben"))
    foot = s.calc("e_2 = 2 * e_1", "kN/m²", ("Redistributed, at the foot", "Umgelagert, unten"))
    spread = Profile([(0.0, thrust.depth, top, foot)])
    if spread.moment() > own.moment():
        s.note(
            ("The trapezoid would lower the thrust, so it is not used.", "Das Trapez läge tiefer und entfällt daher.")
        )
        return thrust
    return replace(thrust, permanent=thrust.permanent - own + spread)


def _stem(loading: Loading, on_stem: Sequence[Force]) -> Body:
    wall = loading.wall
    middle = wall.back - wall.top_width / 2
    acting = [
        Force(("Stem", "Wand"), 0.0, wall.gamma * wall.top_width * wall.stem, middle, 0.0),
        *on_stem,
        *forces.water_thrust(wall, loading.back.ground.water, 0.0, wall.stem, in_front=False),
        *forces.water_thrust(wall, loading.front.ground.water, 0.0, wall.stem, in_front=True),
    ]
    return Body("stem", ("Stem", "Wand"), ("at the back", "erdseitig"), middle, wall.base_thickness, acting)


def _toe(loading: Loading, contact: dict[int, Profile]) -> Body:
    wall = loading.wall
    acting = [
        *forces.water_on_front(wall, loading.front),
        *forces.water_thrust(wall, loading.front.ground.water, wall.stem, wall.H, in_front=True),
        *base_slab(loading, contact, 0.0, wall.toe),
    ]
    return Body("toe", ("Toe", "Vorderer Sporn"), ("at the bottom", "unten"), wall.toe, wall.base_thickness / 2, acting)


def _heel(s: Calculation, loading: Loading, contact: dict[int, Profile], on_stem: Sequence[Force]) -> Body:
    """The heel with the soil over it, between the stem and the plane through its end."""
    wall, (top, thrust) = loading.wall, loading.thrusts[0]
    acting = [
        *actions.over_heel(s, wall, loading.back),
        *forces.earth(thrust, wall.b, wall.H - top),
        *(force.reversed(("Reaction of the stem", "Gegenkraft der Wand")) for force in on_stem),
        *forces.water_thrust(wall, loading.back.ground.water, wall.stem, wall.H, in_front=False),
        *base_slab(loading, contact, wall.back, wall.b),
    ]
    label = ("Heel, with the soil over it", "Hinterer Sporn mit dem Boden darüber")
    return Body("heel", label, ("at the top", "oben"), wall.back, wall.base_thickness / 2, acting)


def base_slab(loading: Loading, contact: dict[int, Profile], start: float, end: float) -> list[Force]:
    """The weight of a stretch of the base slab, and what acts under it. Friction follows the base pressure."""
    wall = loading.wall
    weight = wall.gamma * wall.base_thickness * (end - start)
    found = [Force(("Base slab", "Sohlplatte"), 0.0, weight, (start + end) / 2, 0.0)]
    found += forces.uplift(wall, loading.back, loading.front, start, end)
    for state, profile in contact.items():
        across, down, _ = forces.total(loading.forces, state)
        label = ("Base pressure and friction", "Sohldruck und Sohlreibung")
        found += [
            f._replace(H=f.V * across / down) for f in forces.vertical(label, profile.between(start, end), -1, (state,))
        ]
    return found


def _show_contact(s: Calculation, contact: dict[int, Profile]) -> None:
    heads = (("x_1", "m"), ("x_2", "m"), ("sigma_1", "kN/m²"), ("sigma_2", "kN/m²"))
    s.table(
        (
            "Base pressure between $x_1$ and $x_2$; elsewhere the joint gapes",
            "Sohldruck von $x_1$ bis $x_2$; sonst klafft die Fuge",
        ),
        [Column(("State", "Zustand")), *(Column((f"${name}$",) * 2, unit) for name, unit in heads)],
        [[STATES[state], *(round(float(x), 9) for x in profile.pieces[0])] for state, profile in contact.items()],
    )


def _show(s: Calculation, body: Body, states: list[int]) -> None:
    s.heading(body.label, 3)
    title = (
        "Forces about the centre of the cut at $x$ = {x} m, $y$ = {y} m; a positive $M$ pulls {side}",
        "Kräfte um die Schnittmitte bei $x$ = {x} m, $y$ = {y} m; ein positives $M$ zieht {side}",
    )
    rows = [checks.force_row(force, states, body.x, body.y, body.sign) for force in body.forces]
    s.table(fill(title, x=body.x, y=body.y, side=body.tension), checks.force_columns("Delta_x", "Delta_y"), rows)
    sections = {state: body.section(state) for state in states}
    columns = [Column(("State", "Zustand")), *(Column((f"${n}_k$",) * 2, _UNITS[n]) for n in "NVM")]
    sums: list[list[Cell]] = [[STATES[n], *(round(x, 9) + 0.0 for x in one.values())] for n, one in sections.items()]
    s.table(("Characteristic section forces", "Charakteristische Schnittgrößen"), columns, sums)
    for letter, label in (("V", ("Design shear force", "Querkraft")), ("M", ("Design moment", "Moment"))):
        values = {state: round(one[letter], 9) for state, one in sections.items()}
        _design(s, f"{letter}_{body.key}_d", fill(("{what}, {part}",) * 2, what=label, part=_PARTS[body.key]), values)


_UNITS = {"N": "kN/m", "V": "kN/m", "M": "kNm/m"}
_PARTS = {"stem": ("stem", "Wand"), "toe": ("toe", "vorderer Sporn"), "heel": ("heel", "hinterer Sporn")}


def _design(s: Calculation, name: str, label: Text, values: dict[int, float]) -> None:
    """Publish the design value of the largest size, and that of the other sign where the states reach it."""
    letter = name[0]
    for state, value in values.items():
        s.let(f"{letter}_k_{state}", value, _UNITS[letter])
    way = 1 if values[1] >= 0 else -1

    def show(s: Calculation, name: str, factor: str, direction: int) -> float:
        state = max(values, key=lambda state: direction * values[state])
        variable = f" + gamma_Q * ({letter}_k_{state} - {letter}_k_1)" if state > 1 else ""
        return s.calc(f"{name} = {factor} * {letter}_k_1{variable}", _UNITS[letter], label, "DIN 1054")

    found = [("gamma_G", way)]
    trial = s.trial()
    factors.partial(trial, "STR", s.inputs.situation, "gamma_G_inf")
    if way * (opposite := show(trial, name, "gamma_G_inf", -way)) < 0:
        factors.partial(s, "STR", s.inputs.situation, "gamma_G_inf")
        found.insert(int(abs(opposite) < abs(show(trial, name, "gamma_G", way))), ("gamma_G_inf", -way))
    for suffix, (factor, direction) in zip(("", "_reversed"), found, strict=False):
        symbol = name + "_rev" * bool(suffix)
        show(s, symbol, factor, direction)
        s.publish(**{name + suffix: symbol})
