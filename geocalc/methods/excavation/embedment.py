"""The embedment of a sheet's wall: as given, or the least that holds."""

import math
from dataclasses import replace

from geocalc.core.calculation import Calculation
from geocalc.methods.excavation import analysis, surroundings, vertical
from geocalc.methods.excavation.analysis import Design, State
from geocalc.methods.excavation.wall import Wall


def solve(s: Calculation, wall: Wall) -> Design | None:
    """Analyse every stage. None means that no embedment holds the toe.

    A solved wall is deepened for vertical bearing and for heave where their inputs are given, and where that helps.
    """
    design = analysis.design(wall, s.inputs.t)
    if design is None or s.inputs.t is not None:
        return design

    def utilisation(state: State) -> float:
        trial = s.trial()
        trial.let("t", state.t, "m")
        vertical.verify(trial, state)
        if s.inputs.get("pit_width"):
            surroundings.heave(trial, state)
        checks = (check for key, check in trial.record.checks.items() if key != "wall_friction")
        return max([state.utilisation, *(math.inf if c.utilisation is None else c.utilisation for c in checks)])

    if utilisation(design.final) <= 1:
        return design
    t = analysis.embedment(wall, wall.final, utilisation, design.final.t, digits=2)
    return replace(design, final=analysis.analyse(wall, wall.final, t)) if t else design
