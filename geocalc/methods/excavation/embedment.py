"""The embedment of a sheet's wall: as given, or the least that holds."""

import math
from bisect import bisect_left
from dataclasses import replace
from functools import cache

from geocalc.core.calculation import Calculation
from geocalc.core.record import Check
from geocalc.methods.excavation import analysis, search, surroundings, vertical
from geocalc.methods.excavation.analysis import State
from geocalc.methods.excavation.search import Design
from geocalc.methods.excavation.wall import Wall

_RATIOS = [-step / 10 for step in range(9, 0, -1)] + [0.0]
"""The values of δ_p/φ that are tried, from the roughest on."""


def solve(s: Calculation, wall: Wall) -> Design | None:
    """Analyse every stage. None means that no embedment holds the toe.

    Soldier piles with no given wall friction get as much of it as the vertical forces mobilise.
    """

    def mobilised(design: Design | None) -> bool:
        check = _vertical(s, design.final).get("wall_friction") if design else None
        return check is None or check.passed

    design, piles = _deep_enough(s, wall), wall.piles
    if piles is None or piles.friction is not None or mobilised(design):
        return design

    @cache
    def smoother(ratio: float) -> Design | None:
        return _deep_enough(s, wall.with_friction(ratio))

    ratio = _RATIOS[bisect_left(_RATIOS, True, key=lambda ratio: mobilised(smoother(ratio)))]
    if found := smoother(ratio):
        note = (
            "The vertical forces do not mobilise the full passive wall friction, so $delta_p$/$phi$ is lowered to {x}.",
            "Die Vertikalkräfte mobilisieren nicht die volle Wandreibung; $delta_p$/$phi$ ist auf {x} abgemindert.",
        )
        s.note(note, x=ratio)
    return found or design


def _vertical(s: Calculation, state: State, heave: bool = False) -> dict[str, Check]:
    trial = s.trial()
    trial.let("t", state.t, "m")
    vertical.verify(trial, state)
    if heave:
        surroundings.heave(trial, state)
    return trial.record.checks


def _deep_enough(s: Calculation, wall: Wall) -> Design | None:
    """A solved wall is deepened for vertical bearing and for heave where their inputs are given, and where it helps."""
    design = search.design(wall, s.inputs.t)
    if design is None or s.inputs.t is not None:
        return design

    def utilisation(state: State) -> float:
        checks = _vertical(s, state, heave=bool(s.inputs.get("pit_width")))
        ratios = (check.utilisation for key, check in checks.items() if key != "wall_friction")
        return max([state.utilisation, *(math.inf if ratio is None else ratio for ratio in ratios)])

    if utilisation(design.final) <= 1:
        return design
    t = search.embedment(wall, wall.final, utilisation, design.final.t, digits=2)
    return replace(design, final=analysis.analyse(wall, wall.final, t)) if t else design
