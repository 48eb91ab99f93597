"""The external stability of a wall, through the blocks of a strip footing."""

from dataclasses import replace

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Field
from geocalc.core.record import Cell, Column
from geocalc.methods import base_pressure, bearing, factors, front_resistance, overturning, punching, sliding
from geocalc.methods.earth.sides import below
from geocalc.methods.loads import Base, LoadCase
from geocalc.methods.overturning import Kerns
from geocalc.methods.soil import Ground
from geocalc.methods.walls import deep_sliding, forces
from geocalc.methods.walls.forces import PERMANENT, STATES, Force, Loading

FIELDS: list[Field] = [
    factors.SITUATION,
    bearing.SITUATION_UNDRAINED,
    front_resistance.PASSIVE,
    front_resistance.FRONT_REACTION,
    sliding.PRECAST,
    bearing.FACTOR_SOURCE,
    punching.LOAD_SPREAD,
]


def footing(loading: Loading) -> tuple[Base, Ground]:
    """The base as a strip, and the ground as seen from the surface in front.

    The soil under the base is buoyant as soon as the water on either side reaches it.
    """
    wall = loading.wall
    water = min(loading.front.ground.water, max(loading.back.ground.water, wall.H))
    return Base(None, wall.b, wall.d, buoyant=True), below(loading.front.ground.with_water(water), wall.floor)


def force_columns(across: str, up: str) -> list[Column]:
    """The heads of `force_row`, with these names for the lever arms."""
    heads = (("F_h", "kN/m"), (up, "m"), ("F_v", "kN/m"), (across, "m"), ("M", "kNm/m"))
    return [Column(("Force", "Kraft")), Column(("State", "Zustand")), *(Column((f"${n}$",) * 2, u) for n, u in heads)]


def force_row(force: Force, states: list[int], x: float = 0.0, y: float = 0.0, sign: float = 1.0) -> list[Cell]:
    """A force with its lever arms and its moment about a point."""
    across: list[Cell] = [force.H, round(force.y - y, 9) + 0.0] if force.H else [None, None]
    down: list[Cell] = [force.V, round(force.x - x, 9) + 0.0] if force.V else [None, None]
    acts = ", ".join(str(state) for state in force.states if state in states)
    return [force.label, acts, *across, *down, round(sign * force.moment(x, y), 9) + 0.0]


def load_states(s: Calculation, loading: Loading) -> list[LoadCase]:
    """Show every force and the sums of each load state, and return the states as loads on the base."""
    s.heading(("Forces and load states", "Kräfte und Lastzustände"))
    s.note(
        (
            "All are characteristic. $F_h$ points to the front and acts $y$ above the base. $F_v$ points down and acts "
            "$x$ behind the toe. $M$ = $F_h$ · $y$ − $F_v$ · $x$ tips the wall about the toe. An earth pressure's "
            "$F_h$ is the area of its ordinates, and its $F_v$ is that times tan $delta_a$, layer by layer; a share at "
            "rest is parallel to rising ground. Soil on the toe is left out.",
            "Alle Kräfte sind charakteristisch. $F_h$ zeigt nach vorn und wirkt $y$ über der Sohle. $F_v$ zeigt nach "
            "unten und wirkt $x$ hinter der Vorderkante. $M$ = $F_h$ · $y$ − $F_v$ · $x$ kippt die Wand um die "
            "Vorderkante. Beim Erddruck ist $F_h$ die Fläche der Ordinaten und $F_v$ schichtweise das "
            "tan $delta_a$-Fache; ein Ruhedruckanteil wirkt parallel zum ansteigenden Gelände. Boden auf dem vorderen "
            "Sporn bleibt außer Ansatz.",
        )
    )
    if len(loading.states) > 1:
        s.note(
            (
                "State 1 has the permanent loads $G$. State 2 adds the thrust $E_Q$ of the variable loads, and state 3 "
                "their weight $V_Q$, where they stand on a heel or slab.",
                "Zustand 1 enthält die ständigen Lasten $G$. In Zustand 2 kommt der Erddruck $E_Q$ der Verkehrslasten "
                "hinzu, in Zustand 3 ihre Auflast $V_Q$, soweit sie über Sporn oder Platte stehen.",
            )
        )
    ends = [side.ground.water_pressure(loading.wall.H) for side in (loading.front, loading.back)]
    if any(ends):
        text = (
            "The water pressure under the base runs straight from {toe} kN/m² at the toe to {heel} kN/m² at the back.",
            "Der Sohlwasserdruck verläuft geradlinig von {toe} kN/m² vorn auf {heel} kN/m² hinten.",
        )
        s.note(text, toe=ends[0], heel=ends[1])
    rows = [[n, *force_row(force, loading.states)] for n, force in enumerate(loading.forces, 1)]
    s.table(("Forces on the wall", "Kräfte auf die Wand"), [Column(("No.", "Nr.")), *force_columns("x", "y")], rows)
    sums = {state: forces.total(loading.forces, state, loading.wall.b / 2) for state in loading.states}
    across, down, moment = sums[1]
    cases = [
        LoadCase(STATES[state], down, V - down, H_G_b=across, H_Q_b=H - across, M_G_b=moment, M_Q_b=M - moment)
        for state, (H, V, M) in sums.items()
    ]
    heads = [(name, "kNm/m" if name[0] == "M" else "kN/m") for name in ("V_G", "H_G_b", "M_G_b")]
    heads += [(name.replace("G", "Q"), unit) for name, unit in heads] * (len(cases) > 1)
    s.table(
        ("Sums about the centre of the base", "Summen, bezogen auf die Sohlmitte"),
        [Column(("State", "Zustand")), *(Column((f"${name}$",) * 2, unit) for name, unit in heads)],
        [[case.label, *(getattr(case, name) for name, _ in heads)] for case in cases],
    )
    return cases


def tipping(s: Calculation, loading: Loading) -> None:
    """Verify EQU about the toe. Each permanent force holds or overturns by its own sign; variable ones never hold."""
    s = s.part()
    overturning.prepare(s, s.inputs.situation)
    s.note(
        (
            "Moments about the toe, with the numbers of the table of forces. Variable forces do not hold, and neither "
            "does the soil in front.",
            "Momente um die Vorderkante, mit den Nummern der Kräftetabelle. Veränderliche Kräfte und der Boden vor der "
            "Wand halten nicht.",
        )
    )
    terms: dict[str, list[str]] = {"M_G_stb": [], "M_G_dst": [], "M_Q_dst": []}
    for n, force in enumerate(loading.forces, 1):
        for letter, size, arm, length, tips in (("F_h", force.H, "y", force.y, 1), ("F_v", force.V, "x", force.x, -1)):
            s.let(f"{letter}_{n}", size, "kN/m")
            s.let(f"{arm}_{n}", length, "m")
            text = f"{letter}_{n} * {arm}_{n}" if size > 0 else f"abs({letter}_{n}) * {arm}_{n}"
            if tips * size > 0:
                terms["M_G_dst" if force.states == PERMANENT else "M_Q_dst"].append(text)
            elif size and force.states == PERMANENT:
                terms["M_G_stb"].append(text)
    overturning.from_terms(s, terms, "kNm/m")


def kerns(s: Calculation, loading: Loading, cases: list[LoadCase]) -> Kerns:
    """Verify both limits on the gaping joint, and show the base pressure."""
    base, ground = footing(loading)
    found = overturning.kerns(s, base, ground, cases)
    base_pressure.show(s, base, found.cases)
    return found


def slide(s: Calculation, loading: Loading, cases: list[LoadCase]) -> None:
    """Verify sliding in the base and on weaker layers, in the long term and where layers have `c_u` in the short."""
    base, ground = footing(loading)
    in_base = deep_sliding.down_to_base(base, ground)
    sliding.drained(s, base, in_base, cases, s.inputs.situation)
    deep_sliding.verify(s, loading, base, ground, cases, undrained=False)
    if ground.at(base.d).get("c_u"):
        sliding.undrained(s, base, in_base, cases, s.inputs.situation_undrained)
    deep_sliding.verify(s, loading, base, ground, cases, undrained=True)


def bear(s: Calculation, loading: Loading, cases: list[LoadCase]) -> None:
    """Verify bearing and punching, in the long term and where layers have `c_u` in the short."""
    base, ground = footing(loading)
    bearing.check_range(s, base, replace(ground, water=max(ground.water, 0.0)))  # free water is among the forces
    relieved = front_resistance.relieve(s, base, ground, cases)
    bearing.drained(s, base, ground, relieved, s.inputs.situation)
    punching.verify(s, base, ground, relieved, s.inputs.situation)
    if ground.undrained_below(base.d):
        relieved = front_resistance.relieve(s, base, ground, cases, undrained=True)
        bearing.undrained(s, base, ground, relieved, s.inputs.situation_undrained)
        punching.verify(s, base, ground, relieved, s.inputs.situation_undrained, undrained=True)
    if any(verdict.key in s.record.checks for verdict in (punching.DRAINED, punching.UNDRAINED)):
        s.note(
            (
                "Punching leaves out the backfill behind the base. The check of overall stability covers its weight.",
                "Beim Durchstanzen bleibt die Hinterfüllung hinter der Sohle außer Ansatz. Ihr Gewicht erfasst der "
                "Nachweis der Gesamtstandsicherheit.",
            )
        )


def list_omissions(s: Calculation, loading: Loading) -> None:
    """Say on the page what the wall sheets do not verify."""
    s.heading(("Not verified here", "Hier nicht nachgewiesen"))
    s.not_verified(
        "structure",
        ("Strength of the structure", "Tragfähigkeit der Bauteile"),
        (
            "Concrete, masonry and reinforcement need a design of their own.",
            "Beton, Mauerwerk und Bewehrung sind gesondert zu bemessen.",
        ),
    )
    s.not_verified(
        "settlement",
        ("Settlement and tilt", "Setzung und Verkantung"),
        ("Use the settlement sheet with the loads on the base.", "Dafür dient das Blatt Setzung mit den Sohllasten."),
    )
    levels = loading.back.ground.water, loading.front.ground.water
    if levels[0] != levels[1] and min(levels) < loading.wall.H:
        s.not_verified(
            "seepage",
            ("Heave and erosion", "Hydraulischer Grundbruch und Erosion"),
            (
                "The water levels differ, so water flows under the wall. Its force on the soil is not included.",
                "Die Wasserstände sind verschieden, die Wand wird also unterströmt. Die Strömungskraft im Boden ist "
                "nicht angesetzt.",
            ),
        )
