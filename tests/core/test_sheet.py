import math
from typing import NamedTuple

import pytest
from support import audit

from geocalc import Choice, InputError, Number, Rows, Sheet
from geocalc.core.case import Case, parse_case
from geocalc.core.files import safe_stem, write_file
from geocalc.core.record import Check


@pytest.fixture
def sheet():
    made = Sheet(
        "t",
        "t",
        [
            Choice("shape", "", {"pad": "pad", "strip": "strip"}, default="pad"),
            Number("a", "", "m", default=1.0, when={"shape": "pad"}),
            Number("E", ("Action", "Einwirkung"), "kN"),
            Number("R", ("Resistance", "Widerstand"), "kN", min=0, below=100),
            Number("spare", "", default=0.0),
            Rows("rows", "", [Number("phi", "", "°", max=50)], default=()),
        ],
    )
    made.steps(lambda s: s.check("it", "", "E", "R"))
    return made


def test_the_verdict_uses_unrounded_numbers(sheet):
    assert sheet.run({"E": 1, "R": 1}).passed
    record = sheet.run({"E": 10.00001, "R": 10})
    assert not record.passed
    audit.audit(record)


@pytest.mark.parametrize("values", [{"E": 1, "R": 0}, {"E": 0, "R": 0}, {"E": -1, "R": 1}, {"E": 1e9, "R": 1e-320}])
def test_a_ratio_that_proves_nothing_fails(sheet, values):
    check = sheet.run(values).summary()["checks"]["it"]
    assert (check["passed"], check["utilisation"]) == (False, None)
    assert check["reason"]


def test_a_value_that_is_not_finite_ends_the_run_as_failed(sheet):
    sheet.steps(lambda s: (s.check("it", "", "E", "R"), s.given("x", math.nan, "", "")))
    assert not sheet.run({"E": 1, "R": 2}).passed
    sheet.steps(lambda s: (s.check("it", "", "E", "R"), 1 / s["spare"]))
    assert not sheet.run({"E": 1, "R": 2}).passed


def test_every_problem_is_named_with_its_value_and_fix(sheet):
    with pytest.raises(InputError) as caught:
        sheet.run({"shap": "pad", "shape": "round", "R": 100, "rows": [{"phi": 30}, {"phi": 60, "fhi": 1}]})
    assert str(caught.value).replace("\u00a0", " ").splitlines() == [
        "shap: 'shap' is unknown. Did you mean 'shape'?",
        "shape: 'round' is not an option. Choose one of: pad, strip.",
        "E: This input is required. Enter: Action.",
        "R: 100 kN is out of range. Enter a value that is ≥ 0 kN, < 100 kN.",
        "rows.2.fhi: 'fhi' is unknown. Did you mean 'phi'?",
        "rows.2.phi: 60° is out of range. Enter a value that is ≤ 50°.",
    ]


@pytest.mark.parametrize("value", [math.nan, math.inf, True, "nan", "1e999", [1], 10**400, "2 m", 1e10])
def test_what_is_no_number_is_refused(sheet, value):
    with pytest.raises(InputError, match="^E: "):
        sheet.run({"E": value, "R": 1})


def test_an_input_without_effect_is_named(sheet):
    assert sheet.run({"E": 1, "R": 2}).warnings == []
    (warning,) = sheet.run({"E": 1, "R": 2, "spare": 3, "shape": "strip", "a": 2}).summary()["warnings"]
    assert warning.endswith("shape, a, spare.")


class Load(NamedTuple):
    label: str
    first: float
    second: float


def test_each_check_keeps_its_worst_case_and_all_warnings(sheet):
    def block(s, load):
        s.let("x", load.first, "kN")
        s.let("y", load.second, "kN")
        s.check("first", "", "x", "R")
        s.check("second", "", "y", "R")
        s.publish("x")
        if load.label == "C":
            s.warn("odd")

    sheet.steps(lambda s: s.governing([Load("A", 8, 1), Load("B", 2, 9), Load("C", 1, 1)], block))
    record = sheet.run({"E": 1, "R": 10})
    assert {key: (c.utilisation, c.case[0]) for key, c in record.checks.items()} == {
        "first": (0.8, "A"),
        "second": (0.9, "B"),
    }
    assert record.values == {"x": 2}
    assert "C: odd" in record.summary()["warnings"]
    assert len([item for item in record.items if isinstance(item, Check)]) == 4


def test_a_later_check_of_the_same_key_does_not_hide_a_failure(sheet):
    sheet.steps(lambda s: (s.check("it", "", "E", "R"), s.check("it", "", "R", "E")))
    assert sheet.run({"E": 2, "R": 1}).checks["it"].utilisation == 2


def test_the_audit_finds_a_missing_translation(sheet):
    sheet.steps(lambda s: (s.note("One language"), s.note(("Both", "Beide")), s.calc("x = E / R", "", ("Ratio", ""))))
    assert list(audit.untranslated(sheet.run({"E": 1, "R": 2}))) == ["One language", "Ratio"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_case_file_in_any_common_encoding(encoding):
    case = Case("bearing", {"b": 2.5, "layers": [{"phi": 30}]}, 'Stütze "1"', {"name": "Größe"})
    assert parse_case(case.dumps().replace("\n", "\r\n").encode(encoding)) == case


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('format = 1\nsheet = "x"\n[input]', "Did you mean 'inputs'"),
        ('format = 2\nsheet = "x"', "The format is 2"),
        ('sheet = "x"', "format = 1"),
        ("format = 1", "name of the sheet"),
        ('format = 1\nsheet = "x"\n[project]\nautor = "A"', "project.autor.*'author'"),
        ('format = 1\nsheet = "x"\n[inputs]\nb = 2,5\n', "line 4.*b = 2,5.*decimal point"),
        ('format = 1\nsheet = "x"\ninputs = 3', "not a table"),
    ],
)
def test_a_bad_case_file_says_what_to_do(text, message):
    with pytest.raises(InputError, match=message):
        parse_case(text)


def test_a_failed_write_leaves_nothing_behind(tmp_path):
    (tmp_path / "taken").mkdir()
    with pytest.raises(InputError, match="Cannot write"):
        write_file(tmp_path / "taken", b"x")
    assert [path.name for path in tmp_path.iterdir()] == ["taken"]


def test_a_title_makes_a_harmless_file_name():
    assert [safe_stem(t, "x") for t in ("../a b", "=SUM(A1)", "..", "CON", "Stütze")] == [
        "a-b",
        "SUM-A1",
        "x",
        "CON-1",
        "Stütze",
    ]
