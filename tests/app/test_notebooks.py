"""Notebooks under papermill and nbconvert."""

import json
import subprocess
import sys

import nbformat
import papermill
import pytest
from nbconvert.exporters import get_exporter
from support import cases, pdfs

import geocalc
from geocalc.app import templates
from geocalc.app.exporter import Refusal, result_of

BEARING = templates.FOLDER / "bearing.ipynb"


def command(*words):
    return subprocess.run(
        [sys.executable, "-m", *map(str, words)], capture_output=True, encoding="utf-8", errors="replace"
    )


def exported(notebook):
    return pdfs.text(get_exporter("geocalc")().from_notebook_node(notebook)[0])


@pytest.mark.parametrize("sheet", cases.SHEETS)
def test_papermill_gives_the_same_record_and_a_static_page(tmp_path, sheet):
    name, case = next(iter(cases.cases(sheet).items()))
    unset = {field.name: None for field in templates.builtin(sheet).sheet.fields if field.required}
    parameters = unset | case.inputs | {"title": case.title}
    papermill.execute_notebook(
        templates.FOLDER / f"{sheet}.ipynb", tmp_path / "out.ipynb", parameters, progress_bar=False
    )
    stored = (tmp_path / "out.ipynb").read_text(encoding="utf-8")
    assert result_of(json.loads(stored)) == (cases.record(sheet, name), "en")
    assert "jupyter.widget" not in stored
    assert "gc-banner" in stored


@pytest.mark.parametrize("sheet", cases.SHEETS)
def test_papermill_lists_every_parameter(sheet):
    listed = papermill.inspect_notebook(templates.FOLDER / f"{sheet}.ipynb")
    assert set(listed) == set(templates.builtin(sheet).parameters)
    assert all(parameter["help"] for parameter in listed.values())


def test_from_the_command_line_to_a_pdf_that_marks_example_values(tmp_path):
    out = tmp_path / "out.ipynb"
    assert command("papermill", BEARING, out, "-p", "b", "2,45", "-p", "a", "3.0").returncode == 0
    assert command("nbconvert", "--to", "geocalc", out).returncode == 0
    text = pdfs.text(tmp_path / "out.pdf")
    assert "2.45" in text
    assert "example value: d, layers, V_G." in text

    notebook = nbformat.read(out, 4)
    injected = next(cell for cell in notebook.cells if "injected-parameters" in cell.metadata.tags)
    injected.source = injected.source.replace("2,45", "1,0")
    with pytest.raises(Refusal, match="b: This parameter was edited"):
        exported(notebook)


@pytest.mark.parametrize(
    ("name", "value", "message"), [("V_g", "5", "Did you mean 'V_G'"), ("b", "1,250", "ambiguous")]
)
def test_a_bad_parameter_fails_the_run_and_gives_no_pdf(tmp_path, name, value, message):
    done = command("papermill", BEARING, tmp_path / "out.ipynb", "-p", name, value)
    assert (done.returncode, message in done.stderr) == (1, True)
    done = command("nbconvert", "--to", "geocalc", tmp_path / "out.ipynb")
    assert (done.returncode, message in done.stderr, (tmp_path / "out.pdf").exists()) == (1, True, False)


def test_a_notebook_without_outputs_is_exported_only_if_its_code_is_ours():
    notebook = nbformat.read(BEARING, 4)
    assert "All checks passed" in exported(notebook)
    notebook.cells.append(nbformat.v4.new_code_cell("raise SystemExit"))
    with pytest.raises(Refusal, match="--execute"):
        exported(notebook)


def test_a_misspelt_name_in_the_parameters_cell_is_refused(tmp_path):
    text = BEARING.read_text(encoding="utf-8").replace('"V_Q = 0.0', '"V_q = 500.0')
    (tmp_path / "own.ipynb").write_text(text, encoding="utf-8")
    with pytest.raises(geocalc.InputError, match="V_q"):
        geocalc.run(tmp_path / "own.ipynb")
    assert "Did you mean 'V_Q'" in command("papermill", tmp_path / "own.ipynb", tmp_path / "out.ipynb").stderr
