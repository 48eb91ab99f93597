"""Steel sections against published section tables, and the strut against closed forms."""

import math

import pytest
from pytest import approx
from support import cases

from geocalc import Calculation, Record, tables
from geocalc.methods.excavation import sections

SOLDIERS = ("soldier-pile-wall", "29-soldier-piles-strutted")


def section(name):
    s = Calculation(Record("", "", "", {}), {}, False, None)
    sections.rolled(s, name)
    sections.weak_axis(s)
    return s


def test_heb_180_has_the_catalogues_modulus():
    assert section("HEB 180")["W_y"] == approx(426, abs=0.5)


@pytest.mark.parametrize(
    ("name", "area", "strong", "weak"),
    [
        ("IPE 80", 7.64, 80.1, 8.49),
        ("IPE 300", 53.8, 8356, 604),
        ("IPE 600", 156, 92080, 3387),
        ("HEA 100", 21.2, 349, 134),
        ("HEA 400", 159, 45070, 8564),
        ("HEA 1000", 347, 553800, 14010),
        ("HEB 160", 54.3, 2492, 889),
        ("HEB 300", 149, 25170, 8563),
        ("HEB 1000", 400, 644700, 16280),
    ],
)
def test_sections_match_the_published_properties(name, area, strong, weak):
    s = section(name)
    assert (s["A_s"], s["I_y"], s["I_z"]) == approx((area, strong, weak), rel=0.003)


@pytest.mark.parametrize("series", ["HEA", "HEB", "IPE"])
def test_each_size_is_stronger_than_the_last_and_no_flange_is_slender(series):
    rows = [section(row["section"]) for row in tables.rows("steel-sections") if row["section"].startswith(series)]
    for name in ("A_s", "W_y"):
        assert [s[name] for s in rows] == sorted({s[name] for s in rows})
    assert all((s["b_s"] - s["t_w"] - 2 * s["r"]) / 2 / s["t_f"] < 14 * math.sqrt(235 / 355) for s in rows)


def strut(length, name="HEB 160"):
    return cases.run(*SOLDIERS, supports=[{"depth": 1.2, "length": length, "section": name}], overall_stability=False)


def test_strut_follows_buckling_curve_c_about_its_weak_axis():
    record = strut(math.pi * math.sqrt(210000 / 235 * 889.2 / 54.25) / 100)
    assert cases.step(record, "lambda_z") == approx(1, rel=1e-3)
    assert cases.step(record, "chi_z") == approx(0.5399, rel=1e-3)  # the root of (1 − χ)² = 0.49 · 0.8 · χ


def test_a_short_strut_yields_and_a_long_one_stays_below_its_euler_load():
    assert cases.step(strut(0.5), "N_z_Rd") == approx(54.25 * 23.5 / 1.1, rel=1e-3)
    long = strut(20)
    assert 0.85 < 1.1 * cases.step(long, "N_z_Rd") / (math.pi**2 * 21000 * 889.2 / 2000**2) < 1
    assert not long.checks["strut"].passed


def test_a_slender_web_loses_area():
    record = strut(4, "IPE 600")
    assert 0.9 < cases.step(record, "A_eff") / cases.step(record, "A_s") < 1


def test_an_own_section_gives_what_the_rolled_one_gives():
    own = {"section": "own", "pile_width": 0.18, "pile_depth": 0.18, "W_y": 425.7, "A_s": 65.25, "A_v": 20.24}
    rolled, record = cases.record(*SOLDIERS), cases.run(*SOLDIERS, **own)
    for key, check in rolled.checks.items():
        assert record.checks[key].utilisation == approx(check.utilisation, rel=1e-3)
