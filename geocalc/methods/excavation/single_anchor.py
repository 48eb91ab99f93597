"""The DIN 1054 design of a wall with one anchor row and a free toe, for comparison with other methods."""

from dataclasses import replace
from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.record import Check
from geocalc.methods.earth.sides import Backfill
from geocalc.methods.excavation import actions, analysis, deep_slip, kranz, search, statics, support_rows, toe
from geocalc.methods.excavation.wall import Factors, Stage, Support, Wall
from geocalc.methods.soil import Ground


class Result(NamedTuple):
    """Per metre of wall. `length` reaches to the middle of the grout body, and `wall_friction` is a utilisation."""

    t: float
    A_h_k: float
    A_h_d: float
    M_k: float
    M_d: float
    length: float | None
    wall_friction: float


def design(
    s: Calculation,
    ground: Ground,
    H: float,
    depth: float,
    inclination: float = 0.0,
    surcharge_G: float = 0.0,
    surcharge_Q: float = 0.0,
    situation: str = "BS-P",
    delta_a_ratio: float = 2 / 3,
    delta_p_ratio: float = -2 / 3,
    water_pit: float | None = None,
    redistribute: bool = True,
    reaction_at: float = 0.6,
) -> Result | None:
    """Solve the final stage and show its steps, with no check. None means that no embedment holds the wall."""
    page, s = s, s.trial()
    row = Support(1, depth, True, inclination)
    wall = Wall(
        Backfill(ground, delta_ratio=delta_a_ratio, surcharge_G=surcharge_G, surcharge_Q=surcharge_Q),
        Stage(H, (row,), False, max(ground.water, H) if water_pit is None else water_pit),
        situation,
        Factors.of(s, situation),
        delta_p_ratio,
        reaction_at,
        "eab" if redistribute else "none",
    )
    found = search.design(wall)
    if found is None:
        return None
    state, site, anchor = found.final, support_rows.site_of(found), support_rows.anchor_of(found, row, [row])
    length = kranz.required_length(site, anchor)
    actions.show(s, state, level=2)
    statics.embedment(s, found, level=2)
    statics.reactions(s, state, level=2)
    toe.earth_support(s, state, level=2)
    statics.section_forces(s, found, level=2)
    s.heading(deep_slip.LABEL, 2)
    deep_slip.explain(s)
    deep_slip.verify(s, site, anchor, None, length)
    page.record.items += [item for item in s.record.items if not isinstance(item, Check)]
    page.record.warnings += [text for text in s.record.warnings if text not in page.record.warnings]
    for remark in s.record.remarks:
        page.remark(remark)

    unfactored = analysis.analyse(replace(wall, factors=Factors(1.0, 1.0, 1.0)), wall.final, state.t)
    force = state.support_force(0)
    return Result(state.t, sum(force), state.design(*force), unfactored.moment, s["M_d"], length, state.wall_friction)
