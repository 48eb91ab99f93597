"""The beam against closed forms."""

import random

import pytest
from pytest import approx

from geocalc.solvers import beam
from geocalc.solvers.beam import Clamp, Piece

L, Q = 6.0, 7.0
EVEN = [Piece(0, L, Q, Q)]


def moments(solution, length=L):
    found = [section.moment for _, section in solution.line().trace(length)]
    return min(found), max(found)


def test_simple_span():
    (one,) = beam.solve(L, [EVEN], [0, L])
    assert one.forces == approx([Q * L / 2] * 2)
    assert moments(one)[0] == approx(-Q * L**2 / 8)
    assert one.line().at(L / 2).deflection == approx(5 * Q * L**4 / 384)


def test_simple_span_under_a_triangle():
    (one,) = beam.solve(L, [[Piece(0, L, 0, Q)]], [0, L])
    assert one.forces == approx([Q * L / 6, Q * L / 3])
    assert moments(one)[0] == approx(-Q * L**2 / (9 * 3**0.5))


def test_cantilever():
    (one,) = beam.solve(L, [EVEN], [L], [Clamp(L)])
    assert (*one.forces, *one.holds, one.deflection) == approx((Q * L, Q * L**2 / 2, Q * L**4 / 8))


def test_propped_cantilever():
    even, triangle = beam.solve(L, [EVEN, [Piece(0, L, 0, Q)]], [0, L], [Clamp(L)])
    assert even.forces == approx([3 * Q * L / 8, 5 * Q * L / 8])
    assert moments(even) == approx((-9 * Q * L**2 / 128, Q * L**2 / 8))
    assert (triangle.forces[0], *triangle.holds) == approx((Q * L / 10, Q * L**2 / 15))


def test_both_ends_fixed():
    (one,) = beam.solve(L, [EVEN], [0, L], [Clamp(0), Clamp(L)])
    assert moments(one) == approx((-Q * L**2 / 24, Q * L**2 / 12))
    assert one.line().at(L / 2).deflection == approx(Q * L**4 / 384)


def test_two_spans():
    both, first = beam.solve(2 * L, [[Piece(0, 2 * L, Q, Q)], EVEN], [0, L, 2 * L])
    assert both.forces == approx([Q * L * share / 8 for share in (3, 10, 3)])
    assert moments(both, 2 * L) == approx((-9 * Q * L**2 / 128, Q * L**2 / 8))
    assert first.forces == approx([Q * L * share / 16 for share in (7, 10, -1)])


def test_a_spread_reaction_holds_a_cantilever_by_its_lever_arm():
    (one,) = beam.solve(L, [[Piece(0, 3, Q, Q)]], [L], [Clamp(L, [Piece(3, L, 0, 5)])])
    assert one.holds == approx([3 * Q * 4.5 / 1.0])
    assert one.line().at(L)[2:] == approx((0, 0, 0, 0), abs=1e-8)


def test_random_beams_balance_rest_on_their_supports_and_superpose():
    rng = random.Random(5)
    for _ in range(50):
        supports = [z / 2 for z in sorted(rng.sample(range(40), rng.randint(2, 6)))]
        a, b = (
            [
                Piece(z, z + rng.uniform(0.1, 9), rng.uniform(-9, 90), rng.uniform(0, 90))
                for z in rng.sample(range(19), 4)
            ]
            for _ in "ab"
        )
        first, second, both = beam.solve(20, [a, b, a + beam.scaled(b, 2)], supports)
        moment = sum(force * z for force, z in zip(both.forces, supports, strict=True))
        assert (sum(both.forces), moment) == approx(beam.resultant(both.load))
        summed = beam.combine([(1, first.line()), (2, second.line())])
        assert [summed.at(z).deflection for z in supports] == approx([0] * len(supports), abs=1e-5)
        assert summed.at(7.3) == approx(both.line().at(7.3), abs=1e-5)


@pytest.mark.parametrize("supports", [[], [1.0], [1.0, 1.0]])
def test_a_mechanism_is_rejected(supports):
    with pytest.raises(ValueError, match="two supports"):
        beam.solve(L, [EVEN], supports)
