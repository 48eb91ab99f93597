import math

import pytest

from geocalc.solvers.threshold import smallest


@pytest.mark.parametrize(
    ("utilisation", "expected"),
    [
        (lambda x: 2 / x**2, 1.415),
        (lambda x: math.inf if x < 2.3456 else 0.0, 2.346),
        (lambda x: 3.0 if x < 2.5 else 1.0, 2.5),
        (lambda x: 0.5, 1.0),
        (lambda x: 1.0001, None),
    ],
)
def test_finds_the_first_step_that_holds(utilisation, expected):
    assert smallest(utilisation, [1, 2, 4, 8], 3) == expected
