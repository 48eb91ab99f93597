"""The worksheet's widgets, without a browser."""

import datetime
from pathlib import Path

import pytest

from geocalc import Column, InputError, Number, Sheet
from geocalc.app import templates
from geocalc.core import storage
from geocalc.core.case import Case, parse_case
from geocalc.views.worksheet import Worksheet


class Host:
    def __init__(self):
        self.changes, self.record, self.saved = {}, None, {}

    def remember(self, changes, record, lang):
        self.changes |= changes
        self.stored = record and storage.to_data(record)
        self.record = record

    def with_notes(self, then):
        then()

    def sheet_name(self):
        return "bearing"

    def save(self, content, suffix):
        self.saved[suffix] = content
        return Path(f"file{suffix}")


def opened(sheet=None, **values):
    template = templates.builtin("bearing")
    start = {"lang": "en"} if sheet else template.parameters
    view = Worksheet(sheet or template.sheet, start | values, templates.examples("bearing"), Host())
    view.refresh()
    return view


def find(widget, name):
    found = [widget] if f"gc-{name}" in widget._dom_classes else []
    return found + [one for child in getattr(widget, "children", ()) for one in find(child, name)]


def enter(view, path, value):
    find(view.widget, "in-" + path.replace(".", "-"))[0].value = value


def upload(view, content):
    file = {
        "name": "x.toml",
        "type": "",
        "size": 1,
        "last_modified": datetime.datetime.now(),
        "content": content.encode(),
    }
    find(view.widget, "open")[0].value = (file,)


def test_an_error_stands_beside_its_field_and_takes_the_verdict_away():
    view = opened()
    assert (view.host.changes, "All checks passed" in view.verdict.value) == ({}, True)
    enter(view, "b", "-2")
    assert "out of range" in view.controls["b"].error.value
    assert "passed" not in view.verdict.value + view.page.value
    assert (view.host.record, view.export.disabled, view.host.changes) == (None, True, {"b": "-2"})
    enter(view, "b", "250 cm")
    assert (view.controls["b"].error.value, view.host.changes, view.record.inputs["b"]) == ("", {"b": 2.5}, 2.5)


def test_layers_are_added_and_removed():
    view = opened()
    find(view.widget, "add")[0].click()
    assert "layers.2.gamma" in view.controls["layers"].error.value
    for path, value in (("2.gamma", "20"), ("2.phi", "30"), ("1.thickness", "2")):
        enter(view, f"layers.{path}", value)
    assert [layer["phi"] for layer in view.record.inputs["layers"]] == [32.5, 30]
    find(view.widget, "times")[0].click()
    assert [layer["phi"] for layer in view.record.inputs["layers"]] == [30]


def test_a_strip_hides_its_length_but_not_a_load_along_it():
    view = opened(H_G_a=10.0)
    enter(view, "shape", "strip")
    shown = {name: not find(view.controls[name].widget, "hidden") for name in ("a", "H_G_a", "H_Q_a")}
    assert (shown, view.record) == ({"a": False, "H_G_a": True, "H_Q_a": False}, None)
    enter(view, "H_G_a", "")
    assert (view.record.warnings, view.controls["V_G"].unit.value) == ([], "kN/m")
    enter(view, "shape", "pad")
    assert view.record.inputs["a"] == 3


def test_german_keeps_the_values_and_refuses_what_is_ambiguous():
    view = opened(b=2.125, partial_factors={"gamma_G": 1.375})
    before = view.record
    find(view.widget, "language")[0].value = "de"
    assert (view.record, find(view.widget, "in-b")[0].value) == (before, "2,125")
    enter(view, "V_G", "1.250")
    assert "mehrdeutig" in view.controls["V_G"].error.value


def test_an_example_replaces_every_input_and_can_be_undone():
    view = opened(H_Q_b=77.0, project={"name": "Hall"})
    find(view.widget, "examples")[0].value = "03-pad-water-above-base"
    assert (view.record.inputs["H_Q_b"], view.record.project) == (0, {"name": "Hall"})
    assert "1.001" in view.verdict.value
    view.undo.click()
    assert view.record.inputs["H_Q_b"] == 77


def test_a_saved_case_opens_again():
    view, other = opened(b=2.75, title="F 1"), opened()
    find(view.widget, "save")[0].click()
    assert parse_case(view.host.saved[".toml"]).inputs["b"] == 2.75
    upload(other, view.host.saved[".toml"].decode("utf-8"))
    assert other.record == view.record


@pytest.mark.parametrize(
    "content",
    [
        "b = 2,5",
        Case("well", {}).dumps(),
        Case("bearing", {"V_g": 1}).dumps(),
        Case("bearing", {"layers": [{"fi": 1}]}).dumps(),
    ],
)
def test_a_case_that_does_not_fit_changes_nothing(content):
    view = opened()
    before = view.values()
    upload(view, content)
    assert ("gc-error" in view.message.value, view.values()) == (True, before)


def test_a_misspelt_column_in_the_parameters_is_not_dropped():
    with pytest.raises(InputError, match="layers.1.c_U"):
        opened(layers=[{"gamma": 18, "phi": 30, "c_U": 20}])


def test_sizing_puts_the_smallest_width_into_the_form():
    view = opened()
    find(view.widget, "size")[0].click()
    find(view.widget, "search")[0].click()
    width = view.record.inputs["b"]
    assert (view.record.passed, "smallest value" in view.page.value) == (True, True)
    assert not opened(b=width - 0.05).record.passed


def test_a_slow_sheet_waits_for_its_button_and_a_fault_leaves_no_verdict():
    sheet = Sheet("t", "t", [Number("x", "x")], slow=lambda inputs: inputs["x"] > 1)
    sheet.steps(lambda s: s.check("it", "it", "x" if s["x"] else "y", "5"))
    view = opened(sheet, x=1)
    enter(view, "x", "2")
    assert (view.record, "press Calculate" in view.verdict.value) == (None, True)
    view.calculate.click()
    assert view.record.utilisation == 0.4
    enter(view, "x", "0")
    assert (view.host.record, "FormulaError" in view.page.value) == (None, True)


def test_an_ambiguous_number_does_not_pass_by_a_change_of_language_or_from_a_file():
    view = opened(lang="de")
    enter(view, "V_G", "1.250")
    find(view.widget, "language")[0].value = "en"
    assert (view.record, "ambiguous" in view.controls["V_G"].error.value) == (None, True)
    assert opened(V_G="1.250").record is None
    enter(view, "V_G", "1.125")
    assert view.record.inputs["V_G"] == 1.125


def test_a_hidden_value_survives_the_language_sizing_and_undo():
    view = opened(a=4.5, V_G=500.0)
    enter(view, "shape", "strip")
    find(view.widget, "language")[0].value = "de"
    find(view.widget, "size")[0].click()
    find(view.widget, "search")[0].click()
    find(view.widget, "examples")[0].value = "02-pad-uniform-sand"
    view.undo.click()
    enter(view, "shape", "pad")
    assert view.record.inputs["a"] == 4.5


def test_the_case_of_a_changed_copy_opens():
    view = opened()
    upload(view, Case("my-bearing.ipynb", view.record.inputs | {"b": 2.75}).dumps())
    assert view.record.inputs["b"] == 2.75


def test_the_notebook_has_the_new_result_before_the_screen_shows_it():
    view, stored = opened(), []
    view.verdict.observe(lambda _: stored.append(view.host.record.passed), "value")
    enter(view, "b", "1")
    assert stored == [False]


def test_a_result_that_cannot_be_stored_replaces_the_stored_one():
    sheet = Sheet("t", "t", [Number("x", "x")])
    sheet.steps(lambda s: s.table("t", [Column("c")], [[1j if s["x"] else 0.0]]))
    view = opened(sheet, x=0)
    enter(view, "x", "1")
    assert (view.host.record, "plain data" in view.page.value) == (None, True)


def test_an_endless_default_is_a_placeholder_and_a_sheet_without_checks_shows_its_results():
    sheet = Sheet("t", "t", [Number("r", "r", default=2 / 3)])
    sheet.steps(lambda s: (s.calc("y = 3 * r", "m", "y"), s.publish("y"), s.not_verified("it", "it", "why")))
    view = opened(sheet, r=2 / 3)
    field = find(view.widget, "in-r")[0]
    assert (field.value, field.placeholder, view.record.values) == ("", "0.6667", {"y": 2})
    assert "2&nbsp;m" in view.verdict.value
