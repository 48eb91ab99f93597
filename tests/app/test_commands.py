import dataclasses
import json
import os
import subprocess
import sys
import zipfile

import pytest
from support import cases, pdfs

import geocalc
from geocalc.app import templates, workspace
from geocalc.core.case import load_case, parse_case

EXAMPLES = cases.ROOT / "notebooks" / "examples" / "bearing"
HOLDS, FAILS = EXAMPLES / "02-pad-uniform-sand.toml", EXAMPLES / "03-pad-water-above-base.toml"


def test_json_has_one_line_for_each_case_and_the_worst_status(cli, tmp_path):
    assert cli("run", HOLDS)[0] == 0
    status, out, _ = cli("run", FAILS, HOLDS, "--json")
    first, second = map(json.loads, out.splitlines())
    assert (status, first["passed"], second["passed"], second["sheet"], second["warnings"]) == (
        1,
        False,
        True,
        "bearing",
        [],
    )
    assert first["checks"] == {"bearing": {"utilisation": pytest.approx(1.0011, abs=1e-4), "passed": False}}
    status, out, errors = cli("run", tmp_path / "none.toml", FAILS, "--json")
    assert (status, len(out.splitlines()), "none.toml" in errors) == (2, 1, True)


def test_a_case_inherits_nothing_from_the_template(cli, tmp_path):
    (tmp_path / "c.toml").write_text(HOLDS.read_text(encoding="utf-8").replace("b = 2.0\n", ""), encoding="utf-8")
    status, out, errors = cli("run", tmp_path / "c.toml", "--lang", "de", "--pdf", tmp_path / "c.pdf")
    assert (status, out, (tmp_path / "c.pdf").exists()) == (2, "", False)
    assert "b: Diese Eingabe fehlt" in errors
    with pytest.raises(geocalc.InputError, match="Did you mean 'bearing'"):
        geocalc.run("baering")


def test_pdfs_for_one_case_and_for_several(cli, tmp_path):
    assert cli("run", FAILS, "--pdf", tmp_path / "one.pdf", "--lang", "de")[0] == 1
    assert "NICHT ERFÜLLT" in pdfs.text(tmp_path / "one.pdf")
    assert cli("run", HOLDS, FAILS, "--pdf", tmp_path / "both.pdf")[0] == 2
    cli("run", HOLDS, FAILS, "--pdf", tmp_path / "both")
    assert sorted(path.stem for path in (tmp_path / "both").iterdir()) == [HOLDS.stem, FAILS.stem]


def test_json_starts_without_the_slow_libraries():
    script = (
        f"import sys; from geocalc.app.cli import main; main(['run', {str(HOLDS)!r}, '--json']); print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, encoding="utf-8", check=True).stdout
    assert not {"sympy", "pandas", "numpy", "matplotlib", "nbconvert", "IPython"} & set(loaded.split())


@pytest.mark.parametrize("sheet", cases.SHEETS)
def test_new_gives_a_notebook_and_a_case_that_run_and_replaces_neither(cli, tmp_path, sheet):
    assert sheet in cli("list")[1]
    assert next(iter(templates.examples(sheet))) in cli("list", sheet, "--lang", "de")[1]
    for name in ("copy.ipynb", "copy.toml"):
        assert [cli("new", sheet, tmp_path / name)[0] for _ in range(2)] == [0, 2]
    assert templates.load(tmp_path / "copy.ipynb").parameters == templates.builtin(sheet).parameters
    assert cli("run", tmp_path / "copy.toml")[0] == 0


def test_lab_adds_copies_and_never_overwrites(tmp_path):
    start = workspace.prepare(tmp_path, "de")
    assert all(f"({sheet}.ipynb)" in start.read_text(encoding="utf-8") for sheet in cases.SHEETS)
    assert templates.load(tmp_path / "bearing.ipynb").parameters["lang"] == "de"
    for path in (start, tmp_path / "bearing.ipynb"):
        path.write_text("edited", encoding="utf-8")
    workspace.prepare(tmp_path, "en")
    assert {path.read_text(encoding="utf-8") for path in (start, tmp_path / "bearing.ipynb")} == {"edited"}


def test_a_wheel_works_outside_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=cases.ROOT, check=True
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
        assert any(name.endswith("labextensions/geocalc/static/remoteEntry.js") for name in wheel.namelist())
    script = (
        "from geocalc.app.cli import main; from geocalc.core.files import DATA; print(DATA);"
        "main(['new', 'bearing', 'c.toml', '--example', '02-pad-uniform-sand']);"
        "main(['run', 'c.toml', '--pdf', 'c.pdf'])"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site"), "PYTHONUTF8": "1"}
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, check=True
    )
    assert str(tmp_path / "site") in done.stdout.decode("utf-8")
    assert "All checks passed" in pdfs.text(tmp_path / "c.pdf")


def changed_case(tmp_path, **changes):
    case = dataclasses.replace(load_case(HOLDS), **changes)
    (tmp_path / "c.toml").write_text(case.dumps(), encoding="utf-8")
    return tmp_path / "c.toml"


@pytest.mark.parametrize("name", ["x" * 300, "a\0.ipynb", "a|b?.ipynb"], ids=["long", "null", "not on Windows"])
def test_a_name_that_the_system_rejects_is_bad_input(cli, tmp_path, name):
    status, out, _ = cli("run", changed_case(tmp_path, sheet=name), HOLDS, "--json")
    assert (status, len(out.splitlines())) == (2, 1)
    assert cli("run", changed_case(tmp_path, project={"logo": name}), "--pdf", tmp_path / "c.pdf")[0] == 2


def test_odd_paths_on_the_command_line(cli, tmp_path):
    case = changed_case(tmp_path)
    (tmp_path / "notes.txt").write_text("kept", encoding="utf-8")
    (tmp_path / "bare.ipynb").write_text('{"cells": [{"source": ""}]}', encoding="utf-8")
    assert cli("run", case, "--pdf", tmp_path / ("x" * 300))[0] == 2
    assert cli("run", case, "--pdf", tmp_path / "notes.txt")[0] == 2
    assert "not a Jupyter notebook" in cli("list", tmp_path / "bare.ipynb")[2]
    assert "not a case file" in cli("run", tmp_path / "bare.ipynb")[2]
    assert cli("run", tmp_path / "**.toml", "--pdf", f"{tmp_path / 'new'}/")[0] == 0
    assert (tmp_path / "new" / "c.pdf").is_file()
    assert cli("new", "bearing", tmp_path / "new" / "[1].TOML")[0] == 0
    assert cli("run", tmp_path / "n*" / "[1].TOML")[0] == 0


@pytest.mark.skipif(os.name == "nt", reason="needs links and named pipes")
def test_a_link_is_written_through_and_a_pipe_is_not_replaced(cli, tmp_path):
    (tmp_path / "link.pdf").symlink_to(tmp_path / "real.pdf")
    os.mkfifo(tmp_path / "pipe.pdf")
    assert [cli("run", HOLDS, "--pdf", tmp_path / name)[0] for name in ("link.pdf", "pipe.pdf")] == [0, 2]
    assert (tmp_path / "real.pdf").read_bytes().startswith(b"%PDF")


def test_the_title_block_keeps_what_was_typed():
    case = parse_case('format = 1\nsheet = "bearing"\ntitle = 1.10\n[project]\nposition = 2.10\n[inputs]\nb = 2.10')
    assert (case.title, case.project, case.inputs) == ("1.10", {"position": "2.10"}, {"b": 2.1})
    with pytest.raises(geocalc.InputError, match="forward slashes"):
        parse_case('[project]\nlogo = "C:\\Users\\logo.png"')


def test_a_title_cannot_start_a_line_in_the_terminal(cli, tmp_path):
    assert cli("run", changed_case(tmp_path, title="A\nB\x1b[8m"))[1].startswith("A B [8m: ")
