"""Expected figures are from Bauer (2002), Tables 1, 6, 8, 9, 10 and 25, or from scipy's normal distribution."""

import math

import pytest
from scipy.integrate import quad
from scipy.stats import norm
from support import cases

import geocalc
from geocalc.core.record import Table
from geocalc.core.text import say
from geocalc.solvers import fractiles


def run(**inputs):
    return geocalc.run("factor-calibration", **inputs)


@pytest.mark.parametrize(
    ("safety_class", "failure", "beta", "wide", "narrow"),
    [
        ("S1", "yield", 2.33, 1.089, 1.04),  # Bauer rounds 1.089 up to 1.10
        ("S1", "rupture", 3.72, 1.33, 1.13),
        ("S2", "yield", 3.72, 1.33, 1.13),
        ("S2", "rupture", 5.61, 1.90, 1.28),
        ("S3", "yield", 4.26, 1.46, 1.17),
        ("S3", "rupture", 6.00, 2.09, 1.31),
    ],
)
def test_member_factors(safety_class, failure, beta, wide, narrow):
    for v, gamma in ((0.10, wide), (0.05, narrow)):
        values = run(v=v, p_k=0.05, safety_class=safety_class, failure=failure).values
        assert (values["gamma"], values["beta"]) == pytest.approx((gamma, beta), abs=0.005)


@pytest.mark.parametrize(
    ("gamma", "v", "temporary"), [(1.25, 0.0662, 1.199), (1.6, 0.1021, 1.452), (1.4, 0.0855, 1.311)]
)
def test_soil_factors_of_class_s2_follow_from_those_of_s3(gamma, v, temporary):
    soil = {"p_k": 1e-4, "failure": "rupture"}
    found = run(find="variation", gamma=gamma, safety_class="S3", **soil).values["v"]
    assert found == pytest.approx(v, abs=0.0001)
    assert run(v=found, safety_class="S2", **soil).values["gamma"] == pytest.approx(temporary, abs=0.001)
    assert run(v=found, safety_class="S1", **soil).values["gamma"] == pytest.approx(1)


@pytest.mark.parametrize(
    ("beta", "both", "alone"),
    list(
        zip(
            (5.2, 4.7, 4.2, 3.5, 3.0, 2.5, 2.0),
            (1.52, 1.45, 1.38, 1.30, 1.25, 1.20, 1.15),
            (2.08, 1.89, 1.72, 1.54, 1.43, 1.33, 1.25),
            strict=True,
        )
    ),
)
def test_factors_of_scattering_loads(beta, both, alone):
    record = run(v=0.1, p_k=0.05, p_f=float(norm.cdf(-beta)))
    assert (cases.step(record, "gamma_GP"), cases.step(record, "gamma_G")) == pytest.approx((both, alone), abs=0.005)


def test_lowered_density_parts_from_the_plain_one_in_the_far_tail():
    inputs = {"v": 0.15, "p_k": 0.05, "p_f": 1e-9}
    assert run(distribution="lowered", **inputs).values["gamma"] == pytest.approx(7.38, abs=0.01)
    assert run(**inputs).values["gamma"] == pytest.approx(7.51, abs=0.01)


@pytest.mark.parametrize("xi", [0.1, 0.6, 1.4])
def test_lowered_probability_is_the_integral_of_its_density(xi):
    integral = quad(lambda x: norm.pdf(x, 1, 0.3) - norm.pdf(0, 1, 0.3), 0, xi)[0]
    assert fractiles.probability(xi, 0.3, True) == pytest.approx(integral)


@pytest.mark.parametrize("distribution", ["normal", "lowered"])
def test_no_factor_is_needed_to_reach_the_characteristic_fractile(distribution):
    assert run(v=0.2, p_k=0.05, p_f=0.05, distribution=distribution).values["gamma"] == pytest.approx(1, abs=1e-12)


@pytest.mark.parametrize("distribution", ["normal", "lowered"])
@pytest.mark.parametrize(("v", "p_k", "gamma"), [(0.05, 0.05, 1.3), (0.1, 1e-4, 1.6), (0.15, 0.5, 4), (0.29, 0.05, 2)])
def test_round_trips_close(distribution, v, p_k, gamma):
    common = {"p_k": p_k, "distribution": distribution}
    p_f = run(find="probability", v=v, gamma=gamma, **common).values["p_f"]
    assert run(v=v, p_f=p_f, **common).values["gamma"] == pytest.approx(gamma, abs=1e-6)
    assert run(find="variation", gamma=gamma, p_f=p_f, **common).values["v"] == pytest.approx(v, abs=1e-6)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"v": 0}, "v"),
        ({"v": -0.1}, "v"),
        ({"v": 0.31}, "v"),
        ({"p_k": 0}, "p_k"),
        ({"p_k": 1}, "p_k"),
        ({"p_f": 0}, "p_f"),
        ({"p_f": 1.2}, "p_f"),
        ({"v": 0.2, "p_f": 1e-9}, "v"),
        ({"distribution": "lowered", "p_f": 1e-20}, "p_f"),
        ({"find": "probability", "p_f": None, "v": 0.001, "gamma": 2}, "gamma"),
        ({"find": "variation", "v": None, "gamma": 0.9}, "gamma"),
        ({"find": "variation", "v": None, "gamma": 90, "distribution": "lowered"}, "gamma"),
        ({"safety_class": "S3", "p_f": None}, "failure"),
        ({"gamma_sub": 1}, "gamma_sub"),
    ],
)
def test_bad_input_names_its_field(changes, field):
    with pytest.raises(geocalc.InputError) as error:
        run(**{"v": 0.1, "p_k": 0.05, "p_f": 1e-4} | changes)
    assert [problem[0] for problem in error.value.problems] == [field]


def test_design_values_of_the_four_combinations():
    record = cases.record("factor-calibration", "friction-angle")
    table = [item for item in record.items if isinstance(item, Table)][-1]
    rows = {row[1][0].strip("$"): row[3:] for row in table.rows}
    phi = math.degrees(math.atan(math.tan(math.radians(32.5)) / 1.25))
    assert rows == {
        "phi_d": pytest.approx([32.5, phi] * 2),
        "delta_d": pytest.approx([32.5 / 1.5, phi] * 2),
        "gamma_d": pytest.approx([19, 19, 17.1, 17.1]),
        "gamma_sub_d": pytest.approx([11, 11, 8.9, 8.9]),
        "c_d": pytest.approx([8, 5] * 2),
        "c_u_d": pytest.approx([70, 50] * 2),
        "T_d": pytest.approx([100, 135] * 2),
        "q_s_d": pytest.approx([60, 80] * 2),
        "E_d": pytest.approx([210000 / 1.71, 210000 / 1.27] * 2),
    }


def test_it_verifies_nothing_and_says_so():
    record = cases.record("factor-calibration", "steel-yield")
    assert not record.checks
    assert "not a code verification" in say(record.warnings[0])
