"""Numbers, units and answers as people type them."""

import random

import pytest

from geocalc import InputError
from geocalc.core.reading import conversion, decimal_mark, read_flag, read_number, split_number


@pytest.mark.parametrize(
    ("text", "unit", "number"),
    [
        ("2,5", "m", 2.5),
        (" 2.5\u00a0m\u200b", "m", 2.5),
        ("250 cm", "m", 2.5),
        ("250 CM", "m", 2.5),
        ("1,2 MN", "kN", 1200),
        ("20 KN/m²", "kN/m²", 20),
        ("0.02 N/mm^2", "kN/m²", 20),
        ("30º", "°", 30),
        ("100 gon", "°", 90),
        ("50 %", "", 0.5),
        ("1.250,5", "", 1250.5),
        ("1,250.5", "", 1250.5),
        ("1.250.000", "", 1250000),
        ("1 250", "", 1250),
        ("1'250.5", "", 1250.5),
        ("0,125", "", 0.125),
        ("1,250E-03", "", 0.00125),
        ("−3", "", -3),
        ("–3", "", -3),
    ],
)
def test_clear_numbers_are_read_whatever_the_source(text, unit, number):
    assert [read_number("x", text, unit, decimal) for decimal in (".", ",", "")] == [number] * 3


@pytest.mark.parametrize(("text", "decimal"), [("1.250", ","), ("1,250", "."), ("1.250", ""), ("-12,500 kN", "")])
def test_thousands_or_decimals_is_refused(text, decimal):
    with pytest.raises(InputError, match="thousands or decimals"):
        read_number("x", text, "kN", decimal)


def test_known_and_stated_decimal_marks_decide():
    assert read_number("x", "1,250", decimal=",") == read_number("x", "1.250", decimal=".") == 1.25
    assert split_number("x", "1.250 kN", ",", certain=True) == (1250, "kN")
    assert split_number("x", "1.25", ",", certain=True) == (1.25, "")


@pytest.mark.parametrize(
    "value", ["", "abc", "1.2.3", "2 5", "1-2", "1/2", "nan", "1e999", "2 kg", "2 mN", "#REF!", True, [1], 10**400]
)
def test_what_is_no_number_is_refused(value):
    with pytest.raises(InputError):
        read_number("x", value, "kN")


def test_only_clear_numbers_prove_a_decimal_mark():
    texts = ["2,5", "0.125", "1.250,5", "1.250", "1,250", "1.250.000", "12", "a.b"]
    assert [decimal_mark(text) for text in texts] == [",", ".", ",", "", "", "", "", ""]


def test_printed_floats_come_back_exactly():
    chance = random.Random(8)
    for number in (chance.uniform(-1, 1) * 10 ** chance.randint(-9, 9) for _ in range(500)):
        assert read_number("x", repr(number)) == read_number("x", repr(number).replace(".", ","), decimal=",") == number


def test_units_of_another_kind_do_not_convert():
    assert [conversion(*pair) for pair in (("kN", "kN/m"), ("m", "°"), ("kPa", "kN/m³"))] == [None] * 3


def test_yes_and_no():
    assert all(read_flag("x", word) for word in ("ja", " JA ", "yes", "WAHR", True, 1, 1.0, "x"))
    assert not any(read_flag("x", word) for word in ("nein", "No", "FALSCH", False, 0))
    with pytest.raises(InputError, match="neither"):
        read_flag("x", "jein")
