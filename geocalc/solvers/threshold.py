"""The smallest dimension at which a utilisation is at most 1."""

import math
from collections.abc import Callable, Iterable


def smallest(utilisation: Callable[[float], float], trials: Iterable[float], digits: int) -> float | None:
    """Step through rising `trials` until one holds, then narrow the last step down to `digits` decimals.

    The result was itself tried, so it holds even where the utilisation jumps. None means that no trial holds.
    """
    scale = 10**digits

    def excess(steps: int) -> float:
        return math.log(min(max(utilisation(steps / scale), 1e-3), 1e3))

    low, over = None, 0.0
    for high in (math.ceil(round(trial * scale, 6)) for trial in trials):
        if (under := excess(high)) <= 0:
            break
        low, over = high, under
    else:
        return None
    last = None
    while low is not None and high - low > 1:
        middle = min(max(math.ceil(low + (high - low) * over / (over - under)), low + 1), high - 1)
        value = excess(middle)
        damping = 0.5 if (value > 0) == last else 1.0  # the Illinois rule: an end that stays put loses weight
        if last := value > 0:
            low, over, under = middle, value, under * damping
        elif value == under == 0:
            high, under = middle, -over
        else:
            high, over, under = middle, over * damping, value
    return high / scale
