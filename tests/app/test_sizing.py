"""The smallest value at which all checks hold: the search, the command, and sizing in a batch."""

import json

import pytest
from support import batches, cases, pdfs

import geocalc
from geocalc import Flag, InputError, Number, Rows, Sheet
from geocalc.app.cli import main
from geocalc.core.text import say

PAD = cases.ROOT / "notebooks" / "examples" / "bearing" / "08-pad-biaxial.toml"


def sheet_of(utilisation):
    sheet = Sheet("curve", "Curve", [Number("x", "x", "m", min=0, max=10), Flag("other", "Other")])

    @sheet.steps
    def steps(s):
        ratio = utilisation(s["x"])
        if ratio == "refuse":
            s.refuse("x", "Too small.")
        elif ratio == "fail":
            s.fail("curve", "Curve", "It lifts off.")
        elif ratio is not None:
            s.let("u", ratio)
            s.check("curve", "Curve", "u", "1")

    return sheet


@pytest.mark.parametrize(("needed", "step", "value"), [(1.23, None, 1.25), (1.15, "5 cm", 1.15), (1.1501, "0,1", 1.2)])
def test_value_is_the_next_multiple_of_the_step(needed, step, value):
    found = geocalc.size(sheet_of(lambda x: needed / x if x else "fail"), "x", {}, low=0.33, step=step)
    assert found.value == found.record.inputs["x"] == value
    assert found.record.passed
    assert found.notes == []


def test_a_narrow_window_is_found_and_later_failure_is_noted():
    found = geocalc.size(sheet_of(lambda x: 0.9 if x == 2.35 or x > 8 else 1.1), "x", {})
    assert found.value == 2.35
    assert "not always safe" in say(found.notes[0])
    assert any(shape["points"] == [[2.35, 0.9]] for shape in found.figure.panels[0].shapes)


def test_refused_values_are_passed_over():
    found = geocalc.size(sheet_of(lambda x: "refuse" if x < 2 else 0.5), "x", {})
    assert found.value == 2
    assert "Too small." in say(found.notes[0])


@pytest.mark.parametrize(
    ("curve", "words"),
    [
        (lambda x: 1.2 + abs(x - 3), "lowest utilisation is 1.20, at 3\u00a0m"),
        (lambda x: "fail", "It lifts off."),
        (lambda x: None, "makes no check"),
    ],
)
def test_nothing_works(curve, words):
    found = geocalc.size(sheet_of(curve), "x", {})
    assert (found.value, found.record) == (None, None)
    assert "No value of x from 0\u00a0m to 10\u00a0m" in say(found.message)
    assert words in say(found.message)
    assert found.figure.panels[0].shapes


def test_an_input_in_a_table_is_sized_without_changing_the_callers_rows():
    sheet = Sheet("anchors", "Anchors", [Rows("anchors", "Anchors", [Number("length", "Length", "m", above=0)])])

    @sheet.steps
    def steps(s):
        s.let("L", sum(row["length"] for row in s.inputs.anchors))
        s.check("pull", "Pull", "12", "L")

    inputs = {"anchors": [{"length": 5}, {}]}
    assert geocalc.size(sheet, "anchors.2.length", inputs, step=0.5).value == 7
    assert inputs == {"anchors": [{"length": 5}, {}]}
    with pytest.raises(InputError, match="has no anchors.2.length"):
        geocalc.size(sheet, "anchors.2.length", {"anchors": [{"length": 5}]})


@pytest.mark.parametrize(
    ("name", "inputs", "options", "words"),
    [
        ("y", {}, {}, "unknown"),
        ("other", {}, {}, "unknown"),
        ("x", {"other": "perhaps"}, {}, "neither yes nor no"),
        ("x", {}, {"step": 0}, "no step"),
        ("x", {}, {"step": 1e-9}, "more than 10000 steps"),
        ("x", {}, {"step": "5 kN"}, "does not fit"),
        ("x", {}, {"low": 5, "high": 4}, "Widen"),
        ("x", {}, {}, "Too small"),
    ],
)
def test_bad_requests_are_refused(name, inputs, options, words):
    with pytest.raises(InputError, match=words):
        geocalc.size(sheet_of(lambda x: "refuse"), name, inputs, **options)


def test_command_sizes_a_square_pad(tmp_path, capsys):
    files = ["--plot", tmp_path / "p.png", "--pdf", tmp_path / "r.pdf", "--save", tmp_path / "c.toml"]
    assert main(["size", str(PAD), "a,b", "--json", *map(str, files)]) == 0
    value = json.loads(capsys.readouterr().out)["value"]
    assert cases.run("bearing", PAD.stem, a=value, b=value).passed
    assert not cases.run("bearing", PAD.stem, a=value - 0.05, b=value - 0.05).passed
    assert geocalc.run_case(tmp_path / "c.toml").inputs["a"] == value
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")
    assert "Utilisation against a = b" in pdfs.text(tmp_path / "r.pdf")


def test_command_says_when_nothing_works(tmp_path, capsys):
    assert main(["size", str(PAD), "b", "--to", "1.5", "--lang", "de", "--pdf", str(tmp_path / "r.pdf")]) == 1
    assert "Kein Wert für b von 0,05 m bis 1,5 m" in capsys.readouterr().out
    assert not (tmp_path / "r.pdf").exists()


def test_batch_sizes_each_row(tmp_path, capsys):
    run = batches.run(tmp_path, capsys, "F,doubled\n123,no\n123,yes\n900,no\n", "--size", "b", "--to", "5")
    assert run.status == 1
    assert run.numbers("b") == [1.25, 0.65, None]
    assert run.column("passed") == ["true", "true", "false"]
    assert "No value of b" in run.rows[2]["reason"]
