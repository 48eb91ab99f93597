"""Batch runs: results, bad rows, workers, interruptions, reports and the Python call."""

import getpass
import json
import math
import os
import signal
import subprocess
import sys
import time

import pandas as pd
import pytest
from openpyxl import load_workbook
from support import batches, cases, pdfs

import geocalc
from geocalc.app.cli import main
from geocalc.views.signing import trial_key

BASE = cases.ROOT / "notebooks" / "examples" / "bearing" / "01-pad-two-layers-water.toml"
TITLES = ["=SUM(A1)", '#import "x"', "../x", "#N/A", "CON"]
PASSWORD = "ein Schlüssel 7f3a"


def names(folder):
    return sorted(path.name for path in folder.iterdir() if not path.name.startswith("."))


@pytest.fixture(scope="module")
def key(tmp_path_factory):
    path = tmp_path_factory.mktemp("key") / "key.p12"
    path.write_bytes(trial_key("Test", PASSWORD)[0])
    return path


def test_rows_stand_on_the_base_case(tmp_path, capsys):
    table = "title,b,layers.2.phi,partial_factors.gamma_R_v\nsame,,,\nnarrow,2,,\nfirmer,,30,1.5\n"
    run = batches.run(tmp_path, capsys, table, "--base", BASE, sheet="bearing")
    layers = cases.cases("bearing")[BASE.stem].inputs["layers"]
    firmer = {"layers": [layers[0], layers[1] | {"phi": 30}], "partial_factors": {"gamma_R_v": 1.5}}
    direct = [cases.run("bearing", BASE.stem, **changes).utilisation for changes in ({}, {"b": 2}, firmer)]
    assert run.numbers("bearing") == run.numbers("utilisation") == direct
    assert run.column("passed") == ["true", "false", "true"]
    assert run.numbers("b") == [3.2, 2, 3.2]
    assert run.status == 1
    assert "3 rows: 2 passed" in run.out and "1 FAILED" in run.out
    assert pd.read_excel(tmp_path / "out" / "results.xlsx", engine="openpyxl")["bearing"].tolist() == pytest.approx(
        direct
    )


def test_base_of_another_sheet_or_with_a_stray_input_is_refused(tmp_path, capsys):
    assert "sheet bearing, not of strap" in batches.run(tmp_path, capsys, "F,b\n1,1\n", "--base", BASE).err
    (tmp_path / "base.toml").write_text('format = 1\nsheet = "strap"\n[inputs]\ndubled = true\n', encoding="utf-8")
    run = batches.run(tmp_path, capsys, "F,b\n1,1\n", "--base", tmp_path / "base.toml")
    assert (run.status, run.rows) == (2, None)
    assert "Did you mean 'doubled'?" in run.err


def test_bad_rows_are_named_while_the_others_finish(tmp_path, capsys):
    run = batches.run(tmp_path, capsys, "F,b,mode\n50,1,\n\nx,99,\n,1,\n50,1,raise\n50,1,snap\n25,1,\n")
    assert run.status == 2
    assert run.column("status") == ["passed", "error", "error", "error", "failed", "passed"]
    assert run.numbers("utilisation") == [0.5, None, None, None, math.inf, 0.25]
    assert run.rows[4]["reason"] == "snap: It snaps."
    for words in ("row 4, column A (F)", "row 4, column B (b)", "row 5, column A (F)", "row 6: KeyError"):
        assert words in run.err
    page = load_workbook(tmp_path / "out" / "results.xlsx").active
    assert page.cell(6, [cell.value for cell in page[1]].index("snap") + 1).value == "FAILED"
    assert page.freeze_panes and page.auto_filter.ref and page.conditional_formatting and page["A1"].font.bold


def test_workers_share_the_rows_keep_their_order_and_outlive_a_crash(tmp_path, capsys):
    table = "F,b,mode\n" + "".join(f"{n},1,{'die' if n == 40 else ''}\n" for n in range(100))
    run = batches.run(tmp_path, capsys, table, "--jobs", "2")
    assert run.numbers("tension") == [None if n == 40 else n / 100 for n in range(100)]
    assert "row 42: The calculation ended its process" in run.err
    assert len(set(run.numbers("values.process")) - {None, os.getpid()}) >= 2


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send these signals to one process")
@pytest.mark.parametrize(("how", "jobs"), [("SIGINT", "2"), ("SIGTERM", "1"), ("SIGKILL", "1")])
def test_an_interrupted_run_keeps_what_it_finished(how, jobs, tmp_path, capsys):
    batches.run(tmp_path, capsys, "F,b\n1,1\n")
    (tmp_path / "table.csv").write_text("F,b,mode\n10,1,\n20,1,\n30,1,wait\n", encoding="utf-8")
    command = [sys.executable, "-m", "geocalc", "batch", "strap.ipynb", "table.csv", "--out", "out", "--jobs", jobs]
    partial = tmp_path / "out" / "results.partial.csv"
    with subprocess.Popen(command, cwd=tmp_path, preexec_fn=lambda: signal.signal(2, signal.SIG_DFL)) as process:
        while process.poll() is None and not (partial.exists() and len(batches.read(partial)) == 2):
            time.sleep(0.05)
        process.send_signal(getattr(signal, how))
    if how == "SIGKILL":
        assert names(tmp_path / "out") == [partial.name]
        assert [row["tension"] for row in batches.read(partial)] == ["0.1", "0.2"]
    else:
        assert (process.returncode, names(tmp_path / "out")) == (130, ["results.csv", "results.xlsx"])
        rows = batches.read(tmp_path / "out" / "results.csv")
        assert [(row["status"], row["tension"]) for row in rows] == [
            ("passed", "0.1"),
            ("passed", "0.2"),
            ("not run", ""),
        ]


def test_no_file_of_an_earlier_run_stays(tmp_path, capsys):
    out = tmp_path / "out"
    batches.run(tmp_path, capsys, "title,F,b\nA,1,1\nB,1,1\nC,1,1\n", "--pdf")
    (out / "mine.pdf").write_bytes(b"the user's own")
    (out / "004-C.pdf").write_bytes(b"signed by the checking engineer")
    batches.run(tmp_path, capsys, "title,F,b\nA,500,1\nB,x,1\n", "--pdf")
    assert names(out) == ["002-A.pdf", "mine.pdf", "results.csv", "results.xlsx", "superseded"]
    assert "FAILED" in pdfs.text(out / "002-A.pdf")
    assert [path.read_bytes() for path in (out / "superseded").iterdir()] == [b"signed by the checking engineer"]
    assert batches.run(tmp_path, capsys, "title,F,bb\nA,1,1\n").status == 2
    assert names(out) == ["mine.pdf", "superseded"]
    assert len(names(out / "superseded")) == 4, "a refused run loses nothing"


def test_the_table_itself_is_never_replaced(tmp_path, capsys):
    (tmp_path / "out").mkdir()
    table = tmp_path / "out" / "results.csv"
    table.write_text("F,b\n1,1\n", encoding="utf-8")
    assert batches.run(tmp_path, capsys, table).status == 2
    assert table.read_text(encoding="utf-8") == "F,b\n1,1\n"


def test_titles_stay_text(tmp_path, capsys):
    pd.DataFrame({"title": TITLES, "F": 1, "b": 1}).to_csv(tmp_path / "titles.csv", index=False)
    run, out = batches.run(tmp_path, capsys, tmp_path / "titles.csv", "--pdf"), tmp_path / "out"
    assert run.column("title") == ["'=SUM(A1)", *TITLES[1:]]
    cells = load_workbook(out / "results.xlsx").active["B"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(title, "s") for title in TITLES]
    assert sorted(tmp_path.rglob("*.pdf")) == [out / name for name in run.column("pdf")]
    assert all(title in pdfs.text(out / name) for title, name in zip(TITLES, run.column("pdf"), strict=True))


def test_one_password_prompt_signs_every_report(key, tmp_path, capsys, monkeypatch):
    prompts = []
    monkeypatch.delenv("GEOCALC_KEY_PASSWORD", raising=False)
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr(getpass, "getpass", lambda prompt: prompts.append(prompt) or PASSWORD)
    run = batches.run(tmp_path, capsys, "b\n3\n4\n", "--base", BASE, "--key", key, "--jobs", "2", sheet="bearing")
    assert (run.status, len(prompts)) == (0, 1)
    assert [main(["verify", str(tmp_path / "out" / name)]) for name in run.column("pdf")] == [0, 0]


def test_a_wrong_password_stops_before_any_row(key, tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("GEOCALC_KEY_PASSWORD", "wrong")
    assert batches.run(tmp_path, capsys, "F,b\n1,1\n", "--key", key).status == 2
    assert not (tmp_path / "out").exists()


def test_executed_notebook_holds_the_rows_result_and_no_password(key, tmp_path, capsys, monkeypatch):
    from geocalc.core import storage

    monkeypatch.setenv("GEOCALC_KEY_PASSWORD", PASSWORD)
    table = 'title;b [cm]\n"{x} #import ""x"" \\";350\n'
    run = batches.run(tmp_path, capsys, table, "--base", BASE, "--notebooks", "--key", key, sheet="bearing")
    text = (tmp_path / "out" / run.rows[0]["notebook"]).read_text(encoding="utf-8")
    outputs = [output.get("data", {}) for cell in json.loads(text)["cells"] for output in cell.get("outputs", ())]
    record = storage.from_data(next(data[storage.MEDIA_TYPE] for data in outputs if storage.MEDIA_TYPE in data))
    assert (record.title, record.inputs["b"], record.example_inputs) == ('{x} #import "x" \\', 3.5, [])
    assert [record.utilisation] == run.numbers("utilisation")
    assert "7f3a" not in run.out + run.err and PASSWORD not in text


def test_progress_is_shown_in_a_terminal(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    for name in ("FORCE_COLOR", "TTY_COMPATIBLE", "TTY_INTERACTIVE"):
        monkeypatch.delenv(name, raising=False)
    assert "2/2" in batches.run(tmp_path, capsys, "F,b\n1,1\n2,1\n").err


def test_dataframe_in_and_out(tmp_path):
    table = pd.DataFrame({"F": [50, "1,5 MN", None, "x"], "b [cm]": [100, 500, 200, 100]}, index=list("pqrs"))
    before = table.copy()
    frame = geocalc.batch(batches.strap(tmp_path), table, base={"F": 20})
    assert frame["tension"].dropna().to_dict() == {"p": 0.5, "q": 3, "r": 0.1}
    assert frame["passed"].tolist() == [True, False, True, False]
    assert "not a number" in frame.loc["s", "error"]
    assert table.equals(before)
    assert geocalc.batch(batches.strap(tmp_path), pd.DataFrame({"F": [123]}), size="b")["b"].tolist() == [1.25]
    assert geocalc.batch("bearing", pd.DataFrame({"b": []}), BASE).empty
    with pytest.raises(geocalc.InputError, match="Did you mean 'V_Q'"):
        geocalc.batch("bearing", pd.DataFrame({"VQ": [1]}), BASE)


def test_a_script_needs_no_main_guard_and_geocalc_imports_no_pandas(tmp_path):
    batches.strap(tmp_path)
    script = """
import sys, geocalc
assert not {"pandas", "numpy", "openpyxl"} & set(sys.modules)
import pandas
print(geocalc.batch("strap.ipynb", pandas.DataFrame({"F": [10, 20], "b": 1}), jobs=2)["tension"].tolist())
"""
    (tmp_path / "script.py").write_text(script, encoding="utf-8")
    assert subprocess.check_output([sys.executable, "script.py"], cwd=tmp_path, text=True).strip() == "[0.1, 0.2]"
