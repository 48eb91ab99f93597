import pytest
from support.references import comparisons


@pytest.mark.parametrize("one", comparisons(), ids=lambda one: f"{one.sheet}-{one.example}-{one.result}")
def test_agrees_with_its_source(one):
    ours = one.ours()
    assert ours == pytest.approx(one.target, rel=one.tolerance, abs=1e-9)
    if one.printed is not None and ours != pytest.approx(one.printed, rel=0.012, abs=0.006 * (one.result[0] == "c")):
        assert one.reason, "a difference beyond rounding needs a reason"
