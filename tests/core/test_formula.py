import math
import random

import pytest
from support import audit

from geocalc import Number, Sheet
from geocalc.core import printing
from geocalc.core.errors import FormulaError
from geocalc.core.numbers import show, show_utilisation
from geocalc.core.symbols import plain_symbol


def calculated(text, **values):
    sheet = Sheet("t", "t", [Number(name, name) for name in values])
    sheet.steps(lambda s: s.calc(text, "", ""))
    return sheet.run(values)


def line(text, lang="en", **values):
    return " = ".join(printing.step_parts(calculated(text, **values).items[0], lang=lang))


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ("z + a - y", "z + a − y"),
        ("z * a * 2", "z · a · 2"),
        ("a - (b - c)", "a − (b − c)"),
        ("a - (b + c)", "a − (b + c)"),
        ("((a * b)) + (c)", "a · b + c"),
        ("a / (b * c)", "a / (b · c)"),
        ("(a + b) / c", "(a + b) / c"),
        ("(-a)**2", "(−a)^(2)"),
        ("-a**2", "−a^(2)"),
        ("(a**b)**c", "(a^(b))^(c)"),
        ("a * -b", "a · (−b)"),
        ("a / a", "a / a"),
        ("tan(deg(45) + phi / 2)**2", "tan^(2)(45° + φ / 2)"),
    ],
)
def test_order_is_the_authors_and_brackets_are_the_trees(source, printed):
    assert printing.symbols(source) == printed


def test_a_line_in_both_languages():
    assert line("A = a * b", a=1.5, b=-2) == "A = a · b = 1.5 · (−2) = −3"
    assert line("m = max(a, 0.25)", "de", a=1.5) == "m = max(a; 0,25) = max(1,5; 0,25) = 1,5"


def test_operands_get_the_digits_that_a_difference_needs():
    assert line("x = a - b", a=1 / 3 + 1e-6, b=1 / 3) == "x = a − b = 0.333334 − 0.333333 = 1·10⁻⁶"


@pytest.mark.parametrize(
    ("x", "value", "why"), [(-1, 0, "x < 0"), (1, 1, "x ≥ 0 and x < 2"), (5, 25, "x ≥ 0 and x ≥ 2")]
)
def test_the_branch_that_applied_is_shown(x, value, why):
    step = calculated("y = 0 if x < 0 else x if x < 2 else x**2", x=x).items[0]
    assert (step.value, printing.symbols(step.condition.source)) == (value, why)


def test_angles_are_in_degrees():
    assert calculated("y = sin(x) + atan(1)", x=30).items[0].value == pytest.approx(45.5)


@pytest.mark.parametrize(
    "text",
    [
        "y = 1 / x",
        "y = sqrt(x - 1)",
        "y = (x - 1)**0.5",
        "y = ln(x)",
        "y = tan(90 + x)",
        "y = 9**9**9 + x",
        "y = min(1 / x, 1)",
    ],
)
def test_no_finite_result_is_a_failed_check(text):
    record = calculated(text, x=0)
    assert not record.passed
    assert record.items[:-1] == []
    assert record.summary()["checks"]["calculation"]["utilisation"] is None
    assert text in record.summary()["checks"]["calculation"]["reason"]


@pytest.mark.parametrize(
    "text",
    [
        "y = __import__('os')",
        "y = x.real",
        "y = [x]",
        "y = 'x'",
        "y = open(x)",
        "y = x < 1",
        "x + 1",
        "y = z",
        "y = max(x)",
    ],
)
def test_only_arithmetic_on_known_names(text):
    with pytest.raises(FormulaError):
        calculated(text, x=1)


def random_formula(rng, depth):
    if depth == 0:
        return rng.choice(["a", "b", "c", "2", "0.5", "pi"])
    left, right = random_formula(rng, depth - 1), random_formula(rng, rng.randrange(depth))
    forms = [*(f"({left} {sign} {right})" for sign in "+-*/"), f"(-{left})", f"({left})**2", f"sin({left})**2"]
    return rng.choice([*forms, f"abs({left})**0.5", f"sqrt(abs({left}))", f"max({left}, {right})", f"atan({left})"])


def test_any_printed_line_gives_its_result():
    rng, checked = random.Random(1), 0
    for _ in range(400):
        values = {name: rng.choice([-1, 1]) * 10 ** rng.uniform(-5, 3) for name in "abc"}
        record = calculated(f"y = {random_formula(rng, 4)}", **values)
        if record.passed:
            audit.check_line(record.items[0])
            checked += 1
    assert checked > 350


def test_the_audit_finds_a_wrong_unit():
    sheet = Sheet("t", "t", [Number("a", "a", "m")])
    sheet.steps(lambda s: s.calc("A = a * a", "m", ""))
    with pytest.raises(AssertionError, match="not 'm'"):
        audit.audit(sheet.run({"a": 2}))


@pytest.mark.parametrize(
    ("value", "shown"),
    [(0.86, "0.86"), (1.0, "1.00"), (1.0011, "1.001"), (0.9996, "0.9996"), (0.9999998, "1.00"), (1.000004, "1.000004")],
)
def test_a_utilisation_shows_the_digit_that_decides(value, shown):
    assert show_utilisation(value) == shown
    assert float(show_utilisation(math.nextafter(1, 2))) > 1


def test_numbers_and_symbols():
    assert [show(x) for x in (2.5, 1 / 3, 8664.4321, 170.337, 5e-5, -0.0)] == [
        "2.5",
        "0.3333",
        "8664.4",
        "170.337",
        "5·10⁻⁵",
        "0",
    ]
    assert show(-1234.5, "de") == "−1234,5"
    assert [plain_symbol(x) for x in ("gamma_R_v", "b_prime", "Delta_sigma_z")] == ["γ_R,v", "b′", "Δσ_z"]
