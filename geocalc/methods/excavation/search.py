"""The embedment that holds an excavation wall, in its final stage and in those before it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from geocalc.methods.excavation.analysis import State, analyse
from geocalc.methods.excavation.wall import ALLOWANCE, Stage, Wall
from geocalc.solvers import threshold

SHORTEST = 0.05
"""The least embedment that is tried, in metres."""

_STEPS = 20
"""δ_p/φ of an earlier stage is lowered to a multiple of one over this."""


def deepest(wall: Wall) -> float:
    """The greatest embedment that is tried."""
    return min(max(5 * wall.final.floor, 20.0), 100.0)


def embedment(
    wall: Wall, stage: Stage, utilisation: Callable[[State], float], start: float = SHORTEST, digits: int = 4
) -> float | None:
    """The least embedment from `start` on that holds. The bottom of each layer is among those tried."""
    limit, stretch = deepest(wall), ALLOWANCE if stage.fixed else 1.0
    trials = {0.1 * max(stage.floor, 2.0) * 1.4**n for n in range(20)}
    trials |= {k * (layer.bottom - stage.floor) - 1e-3 for layer in wall.ground.layers for k in (1.0, stretch)}
    rising = [start, *sorted(t for t in {*trials, limit} if start < t <= limit)]
    return threshold.smallest(lambda t: utilisation(analyse(wall, stage, t)), rising, digits)


@dataclass(frozen=True)
class Design:
    """The final stage, and the earlier ones with the embedment that each needs. No embedment holds `failed` ones."""

    final: State
    earlier: list[State]
    failed: list[Stage]
    t_required: float | None

    @property
    def wall(self) -> Wall:
        return self.final.wall

    @property
    def states(self) -> Sequence[State]:
        return [*self.earlier, self.final]


def design(wall: Wall, t: float | None = None) -> Design | None:
    """Analyse all stages. Without `t`, the embedment is the least that holds in each, and None means there is none."""
    required = embedment(wall, wall.final, lambda state: state.earth_support)
    earlier, failed = [], []
    for stage in wall.earlier_stages():
        if state := _earlier(wall, stage):
            earlier.append(state)
        else:
            failed.append(stage)
    if t is None and required:
        least = max([required, *(state.toe - wall.final.floor + 1e-6 for state in earlier)])
        t = embedment(wall, wall.final, lambda state: state.utilisation, least)
    return Design(analyse(wall, wall.final, t), earlier, failed, required) if t else None


def _earlier(wall: Wall, stage: Stage) -> State | None:
    """A stage at its least embedment, with no more passive wall friction than its vertical forces mobilise."""
    while t := embedment(wall, stage, lambda state: state.utilisation):
        state = analyse(wall, stage, t)
        if (excess := state.wall_friction) <= 1:
            return state
        share = math.atan(state.tan_delta_p / excess) / math.atan(state.tan_delta_p)
        steps = math.ceil(-wall.delta_p_ratio * _STEPS * share - 1e-9) - 1
        wall = wall.with_friction(-max(steps, 0) / _STEPS + 0.0)
    return None
