"""Files that earlier releases wrote. A new format gets a new folder, and these files are never made again."""

import pytest
from support import cases, pdfs

from geocalc.app.exporter import GeocalcExporter, result_of
from geocalc.app.templates import read_notebook
from geocalc.core.case import load_case

pytestmark = pytest.mark.parametrize(
    "folder", sorted((cases.ROOT / "tests" / "stored").iterdir()), ids=lambda p: p.name
)


def test_a_case_file_runs(cli, folder):
    status, out, _ = cli("run", folder / "case.toml")
    assert (status, out.startswith("Pad F1: All checks passed")) == (0, True)


def test_a_filled_notebook_is_exported(folder):
    record, case = result_of(read_notebook(folder / "filled.ipynb"))[0], load_case(folder / "case.toml")
    assert (record.title, record.project, record.inputs["b"]) == (case.title, case.project, case.inputs["b"])
    text = pdfs.text(GeocalcExporter().from_filename(str(folder / "filled.ipynb"))[0])
    assert all(words in text for words in ("All checks passed", "Hall 3", "Reduced width"))


def test_a_signed_report_verifies(cli, folder):
    status, out, _ = cli("verify", folder / "signed.pdf")
    assert (status, "the results agree" in out) == (0, True)
