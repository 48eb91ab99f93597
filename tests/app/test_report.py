"""Projects: shared data and soil profiles, and the bound report."""

import re
import tomllib

import pypdf
import pytest
from support import batches, cases, pdfs

import geocalc
from geocalc.app import project as projects
from geocalc.app.cli import main
from geocalc.views.signing import trial_key

EXAMPLE = cases.ROOT / "notebooks" / "examples" / "project" / "project.toml"
BEARING = cases.ROOT / "notebooks" / "examples" / "bearing"
HEAD = """format = 1
title = "=SUM(A1) #import \\"x\\""
[project]
name = "Depot"
author = "First"
[soil_profiles.B1]
water_depth = 5
layers = [{ gamma = 18, gamma_sub = 10, phi = 30, E_m = 20 }]
"""
PAD = '[[cases]]\nsheet = "bearing"\nsoil_profile = "B1"\ninputs = { a = 2, b = 2, d = 1, V_G = 500 }\n'
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10"><rect width="10" height="10"/></svg>'


def bind(cli, folder, text, *options):
    (folder / "project.toml").write_text(text, encoding="utf-8")
    return cli("report", folder / "project.toml", *options)


def embedded(path):
    files = pypdf.PdfReader(path).attachments
    return [tomllib.loads(files[name][0].decode("utf-8")) for name in ("case.toml", "case-2.toml") if name in files]


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    path = tmp_path_factory.mktemp("example") / "report.pdf"
    assert main(["report", str(EXAMPLE), "--out", str(path), "--lang", "de"]) == 0
    return path


def test_example_has_cover_contents_bookmarks_and_running_page_numbers(example):
    reader, pages = pypdf.PdfReader(example), pdfs.text(example).split("\f")[:-1]
    assert all(f"{n} von {len(pages)}" in page and "EX-001" in page for n, page in enumerate(pages, 1))
    assert "Foundations and yard wall" in pages[0] and "Aufgestellt" in pages[0]
    marks = [mark for mark in reader.outline if not isinstance(mark, list)]
    assert [mark.title for mark in marks[:3]] == ["Inhalt", "Übersicht aller Nachweise", "1 F1 · Inner column"]
    assert len(marks) == 2 + 6
    for mark in marks[2:]:
        caption, number = mark.title.partition(" ")[2], reader.get_destination_page_number(mark) + 1
        assert caption in pages[number - 1]
        assert re.search(rf"{caption} .* {number}\n", pages[1])
    assert pdfs.outside_margins(example) == []


def test_summary_lists_every_check(example):
    reader, pages = pypdf.PdfReader(example), pdfs.text(example).split("\f")
    first = reader.get_destination_page_number(reader.outline[2])
    summary = "".join(pages[1:first]).rpartition("Übersicht aller Nachweise")[2]
    project = projects.load_project(EXAMPLE)
    records = [case.run() for entry in project.cases for case in projects.pending(project, entry, "")]
    ratios = [check.utilisation for record in records for check in record.checks.values()]
    printed = [float(text.replace(",", ".")) for text in re.findall(r"(\d+,\d+) +erfüllt", summary)]
    assert printed == pytest.approx(ratios, abs=0.0051)


def test_bound_report_is_signed_and_verified_like_one_sheet(example, cli, tmp_path, monkeypatch):
    monkeypatch.setenv("GEOCALC_KEY_PASSWORD", "secret")
    (tmp_path / "key.p12").write_bytes(trial_key("Test", "secret")[0])
    assert cli("sign", example, "--key", tmp_path / "key.p12", "--out", tmp_path / "signed.pdf")[0] == 0
    status, out, _ = cli("verify", tmp_path / "signed.pdf")
    assert (status, out.count("recomputed, the results agree")) == (0, 6)


def test_cases_share_the_title_block_and_the_profile(cli, tmp_path):
    (tmp_path / "cases").mkdir()
    (tmp_path / "logo.svg").write_text(LOGO, encoding="utf-8")
    own = 'format = 1\nsheet = "bearing"\n[project]\nauthor = "Second"\n[inputs]\na = 1\nb = 1\nd = 1\nV_G = 5000\n'
    (tmp_path / "cases" / "pad.toml").write_text(own + "water_depth = 2\n", encoding="utf-8")
    head = HEAD.replace("[project]", '[project]\nlogo = "logo.svg"')
    entry = '[[cases]]\nfile = "cases/pad.toml"\nposition = 7\nsoil_profile = "B1"\n'
    assert bind(cli, tmp_path, head + PAD + entry)[0] == 1
    first, second = embedded(tmp_path / "project.pdf")
    assert (
        first["inputs"]["layers"] == second["inputs"]["layers"] == [{"gamma": 18, "gamma_sub": 10, "phi": 30, "c": 0}]
    )
    assert (first["inputs"]["water_depth"], second["inputs"]["water_depth"]) == (5, 2)
    assert second["project"] == {"name": "Depot", "position": "7", "author": "Second", "logo": "../logo.svg"}
    text = pdfs.text(tmp_path / "project.pdf")
    for words in ('=SUM(A1) #import "x"', "FAILED: 1 of 2 checks", "A check fails in case no. 2"):
        assert words in text.split("\f")[0]
    assert "soil profile B1. Changed here: water_depth. Not used by this sheet: E_m." in text


def test_loose_case_files_are_bound_in_order(cli, tmp_path):
    files = [BEARING / "02-pad-uniform-sand.toml", BEARING / "01-pad-two-layers-water.toml"]
    assert cli("report", *files, "--pdf", tmp_path / "r.pdf")[0] == 0
    assert [case["title"] for case in embedded(tmp_path / "r.pdf")] == [
        cases.cases("bearing")[f.stem].title for f in files
    ]


def test_groundwater_is_left_out_only_on_request(cli, tmp_path):
    batches.strap(tmp_path)
    entry = '[[cases]]\nsheet = "strap.ipynb"\nsoil_profile = "B1"\ninputs = { F = 1, b = 1 }\n'
    status, _, err = bind(cli, tmp_path, HEAD + entry)
    assert status == 2 and "has no input water_depth" in err
    assert bind(cli, tmp_path, HEAD + entry + 'without = ["water_depth", "layers"]\n')[0] == 0
    assert "Not used by this sheet: water_depth, layers." in pdfs.text(tmp_path / "project.pdf")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (HEAD, "There is no case"),
        (HEAD + PAD.replace('"B1"', '"b1"'), "Did you mean 'B1'?"),
        (HEAD + PAD.replace("soil_profile", "soilprofile"), "Did you mean 'soil_profile'?"),
        (HEAD.replace("phi", "phi = 30, cu") + PAD, "Did you mean 'c_u'?"),
        (HEAD + PAD.replace("a = 2", "a = 2, layers = []"), "The profile B1 gives this too"),
        (HEAD + PAD + PAD.replace("500", '"1.250"'), "case 2: V_G: '1.250' is ambiguous"),
        (HEAD + PAD + 'table = "pads.csv"\n', "case 1: pads.csv, row 3: column A (b)"),
        (HEAD + PAD + '[[cases]]\nfile = "missing.toml"\n', "case 2: Cannot read"),
        (HEAD + "[[cases]]\ntitle = 'x'\n", "Give either file"),
        ("cases = ['a.toml']\n" + HEAD, "cases.1: 'a.toml' does not fit"),
        (HEAD + PAD * 501, "at most 500 cases"),
    ],
    ids=lambda value: value if len(value) < 50 else "",
)
def test_a_bad_project_gives_no_report(text, words, cli, tmp_path):
    (tmp_path / "pads.csv").write_text("b\n2\nx\n", encoding="utf-8")
    status, _, err = bind(cli, tmp_path, text)
    assert status == 2 and words in err
    assert not (tmp_path / "project.pdf").exists()


def test_batch_rows_name_their_soil_profile(tmp_path, capsys):
    (tmp_path / "project.toml").write_text(HEAD + "[soil_profiles.B2]\nlayers = [{ gamma = 18, phi = 35 }]\n", "utf-8")
    table = "soil_profile,a,b,d,V_G\nB1,2,2,1,500\nB2,2,2,1,500\nB3,2,2,1,500\n"
    run = batches.run(tmp_path, capsys, table, "--project", tmp_path / "project.toml", sheet="bearing")
    own = {"a": 2, "b": 2, "d": 1, "V_G": 500}
    direct = [geocalc.run("bearing", layers=[{"gamma": 18, "phi": phi}], **own).utilisation for phi in (30, 35)]
    assert run.numbers("bearing") == [*direct, None]
    assert "row 4, column A (soil_profile)" in run.err
