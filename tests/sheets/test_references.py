import re

import pytest
from support import manual
from support.references import comparisons


@pytest.mark.parametrize("one", comparisons(), ids=lambda one: f"{one.sheet}-{one.example}-{one.result}")
def test_agrees_with_its_source(one):
    ours = one.ours()
    assert ours == pytest.approx(one.target, rel=one.tolerance, abs=1e-9)
    if one.printed is not None and ours != pytest.approx(one.printed, rel=0.012, abs=0.006 * (one.result[0] == "c")):
        assert one.reason, "a difference beyond rounding needs a reason"


def test_each_template_of_the_catalogue_is_compared():
    assert {one.template for one in comparisons() if one.template} == set(range(1, 39))


def test_the_manual_is_current():
    """Its words must match, and its numbers to 0.1 %, since a search ends a little differently on each machine."""
    stored, fresh = (
        re.split(r"([+-]?\d+(?:\.\d+)?)( %)?", text)
        for text in (manual.PATH.read_text(encoding="utf-8"), manual.manual())
    )
    assert stored[::3] == fresh[::3], "in the folder tests, run: python -m support.manual"
    for old, new, percent in zip(stored[1::3], fresh[1::3], fresh[2::3], strict=True):
        assert float(old) == pytest.approx(float(new), rel=1e-3, abs=0.11 if percent else 1e-6)
