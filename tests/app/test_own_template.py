"""The notebook of docs/writing-templates.md gets all that a built-in sheet has."""

import json
import re

import nbformat
import pandas
import papermill
import pytest
from support import cases, pdfs

import geocalc
from geocalc.app import templates
from geocalc.app.exporter import GeocalcExporter, result_of
from geocalc.views.worksheet import Worksheet

GUIDE = (cases.ROOT / "docs" / "writing-templates.md").read_text(encoding="utf-8")
CELLS = re.findall(r"```python\n(.*?)```", GUIDE, re.DOTALL)


@pytest.fixture
def notebook(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    tags = (["parameters"], [], ["worksheet"])
    cells = [nbformat.v4.new_code_cell(code, metadata={"tags": tag}) for code, tag in zip(CELLS, tags, strict=True)]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), "pressure.ipynb")
    case = 'format = 1\nsheet = "pressure"\n[inputs]\nb = 1.0\nV_G = 200\nV_Q = 100\nsigma_R_d = 280\n'
    (tmp_path / "case.toml").write_text(case, encoding="utf-8")
    return tmp_path / "pressure.ipynb"


def test_it_has_under_thirty_lines():
    assert sum(cell.count("\n") for cell in CELLS) < 30


def test_run_size_and_batch(notebook, cli):
    status, out, _ = cli("run", "case.toml", "--json")
    assert (status, json.loads(out)["values"]) == (1, {"sigma_E_d": 1.35 * 200 + 1.5 * 100})
    assert "b = 1.5" in cli("size", "case.toml", "b")[1]
    (notebook.parent / "rows.csv").write_text("b,V_G,sigma_R_d\n1,200,280\n0.9,200,280\n", encoding="utf-8")
    assert cli("batch", notebook, "rows.csv", "--out", "out")[0] == 1
    results = pandas.read_csv("out/results.csv", encoding="utf-8-sig")
    assert list(results["utilisation"]) == pytest.approx([270 / 280, 300 / 280], rel=1e-4)


def test_worksheet(notebook):
    class Host:
        def remember(self, changes, record, lang):
            self.record = record

    template = templates.load(notebook)
    view = Worksheet(template.sheet, template.parameters | {"lang": "en"}, {}, Host())
    view.controls["b"].entry.widget.value = "0,5"
    assert view.host.record.utilisation == pytest.approx(1.35 * 150 / 0.5 / 280)


def test_papermill_to_a_signed_pdf(notebook, cli, monkeypatch):
    monkeypatch.setenv("GEOCALC_KEY_PASSWORD", "trial")
    papermill.execute_notebook(notebook, "out.ipynb", {"b": 1.5, "V_G": 200}, progress_bar=False)
    pdf = notebook.with_suffix(".pdf")
    pdf.write_bytes(GeocalcExporter().from_filename("out.ipynb")[0])
    assert "example value: sigma_R_d." in pdfs.text(pdf)
    cli("key", "key.p12", "--name", "Office")
    cli("sign", pdf, "--key", "key.p12")
    assert [cli("verify", pdf, *more)[0] for more in ([], ["--notebook", notebook])] == [1, 0]


def test_a_blank_sheet_takes_the_name_of_its_file(cli, tmp_path):
    assert cli("new", "blank", tmp_path / "pier.ipynb")[0] == 0
    record = geocalc.run(tmp_path / "pier.ipynb", b=2, V_d=100, sigma_R_d=100)
    assert (record.sheet, record.utilisation) == ("pier", 0.5)


def rewrite(notebook, old, new):
    text = notebook.read_text(encoding="utf-8")
    assert old in text
    notebook.write_text(text.replace(old, new), encoding="utf-8")


def test_a_fault_in_the_steps_is_no_failed_check_and_printing_spoils_no_json(notebook, cli):
    rewrite(notebook, "s.publish(", "print('here'); s.publish(")
    assert json.loads(cli("run", "case.toml", "--json")[1])["sheet"] == "pressure"
    rewrite(notebook, "print('here')", "s['sigma']")
    status, _, errors = cli("run", "case.toml")
    assert (status, "pressure.ipynb, cell 2, line 19: KeyError: 'sigma'" in errors) == (2, True)


def test_without_the_tag_papermill_does_not_pass_with_the_example_values(notebook):
    rewrite(notebook, '"parameters"', '"other"')
    with pytest.raises(papermill.PapermillExecutionError, match="b: A later cell replaces this parameter"):
        papermill.execute_notebook(notebook, "out.ipynb", {"b": 0.1}, progress_bar=False)


def test_a_computed_parameter_is_exported_only_as_it_ran(notebook):
    rewrite(notebook, "V_Q = 0.0", "_area = 4; V_Q = 2.5 * _area")
    ran = papermill.execute_notebook(notebook, "out.ipynb", progress_bar=False)
    code = ran.cells[0].source
    assert result_of(ran)[0].inputs["V_Q"] == 10
    for edited in (code.replace("2.5", "250"), code.replace("= 4", "= 400"), code + "b /= 10", code + "b = 0.1 m"):
        ran.cells[0].source = edited
        with pytest.raises(geocalc.InputError, match="edited after the last run"):
            result_of(ran)
