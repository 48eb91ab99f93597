import random

import pytest

from geocalc.solvers.profile import Profile


def some(rng):
    depths = sorted(rng.uniform(0, 10) for _ in range(6))
    return Profile(
        (a, b, rng.uniform(-9, 9), rng.uniform(-9, 9)) for a, b in zip(depths[::2], depths[1::2], strict=True)
    )


def test_triangle():
    triangle = Profile([(1, 4, 0, 6)])
    assert (triangle.force(), triangle.centre(), triangle.moment(4)) == pytest.approx((9, 3, -9))
    assert triangle.force(0, 2.5) == pytest.approx(9 / 4)


def test_a_jump_has_two_ordinates_and_outside_there_is_none():
    steps = Profile([(0, 1, 2, 2), (1, 2, 5, 7)])
    assert [steps.above(1), steps.below(1), steps.above(0), steps.below(2)] == [2, 5, 0, 0]


@pytest.mark.parametrize("seed", range(10))
def test_sum_and_maximum_hold_at_every_depth(seed):
    rng = random.Random(seed)
    a, b = some(rng), some(rng)
    for z in (rng.uniform(0, 10) for _ in range(50)):
        assert (a - 2 * b).below(z) == pytest.approx(a.below(z) - 2 * b.below(z))
        assert a.maximum(b).below(z) == pytest.approx(max(a.below(z), b.below(z)))
    assert (a + b).moment(3) == pytest.approx(a.moment(3, 0, 4) + a.moment(3, 4, 10) + b.moment() - 3 * b.force())
