import base64
import io
import re

import pypdf
import pytest
from support import cases, pdfs

import geocalc
from geocalc import Column, InputError, Number, Sheet
from geocalc.app.reports import report_of
from geocalc.core.case import parse_case
from geocalc.core.text import say
from geocalc.views import html, prose, signatures, typesetting, wording

PROJECT = {"name": "Hall 3", "position": "F 12", "author": "Design office", "date": "2026-03-04", "revision": "Rev-B"}
HOSTILE = '#import "x" $a$ *b* <script>alert(1)</script> =SUM(A1) \\ {x} @y'
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="40" height="20"/></svg>'


def footing(**changes):
    return geocalc.run("bearing", **cases.cases("bearing")["03-pad-water-above-base"].inputs | changes)


def with_notes(tmp_path, *sources, **cell):
    notebook = {"cells": [{"cell_type": "markdown", "metadata": {}, "source": source, **cell} for source in sources]}
    return report_of(footing(), "en", tmp_path, notebook)


def test_each_a4_page_has_the_title_block_and_the_summary_comes_first(tmp_path):
    (tmp_path / "logo.svg").write_text(LOGO, encoding="utf-8")
    pdf = report_of(footing(project=PROJECT | {"logo": "logo.svg"}), "en", tmp_path)
    pages, reader = pdfs.text(pdf).split("\f")[:-1], pypdf.PdfReader(io.BytesIO(pdf))
    for number, page in enumerate(pages, 1):
        assert all(entry in page for entry in (*PROJECT.values(), f"{number} of {len(pages)}"))
    assert [round(side) for side in reader.pages[0].mediabox[2:]] == [595, 842]
    assert re.search(rb"pdfaid:part>3<", reader.root_object["/Metadata"].get_data())
    order = ["FAILED", "1.001", "Inputs", "Section along", "Design resistance", "Scope and limits"]
    assert re.search(".*".join(order), "".join(pages), re.DOTALL)


def test_german_has_decimal_commas_and_din_terms(tmp_path):
    text = pdfs.text(report_of(footing(project=PROJECT), "de", tmp_path))
    assert all(word in text for word in ("NICHT ERFÜLLT", "1,001", "Einbindetiefe", "04.03.2026", "Aufgestellt"))
    assert not re.search(r"\d\.\d", re.sub(r"04\.03\.2026|\d\.\d+\.\d+", "", text))


def test_the_case_is_embedded(tmp_path):
    record = footing(title="F 12", project=PROJECT)
    case = parse_case(pypdf.PdfReader(io.BytesIO(report_of(record, "en", tmp_path))).attachments["case.toml"][0])
    assert geocalc.run(case.sheet, title=case.title, project=case.project, **case.inputs) == record


def test_users_text_stays_text(tmp_path):
    layers = [{"name": HOSTILE, "gamma": 18, "gamma_sub": 10, "phi": 30}]
    record = footing(title=HOSTILE, project={"name": HOSTILE}, layers=layers)
    text = "".join(pdfs.text(report_of(record, "en", tmp_path), "-raw").replace("\u200b", "").split())
    assert text.count("".join(HOSTILE.split())) >= 3
    assert "<script>" not in html.inputs(record, "en") + html.items(record.sketches, "en")


def test_long_and_foreign_text_stays_inside_the_margins(tmp_path):
    project = dict.fromkeys(("name", "number", "position", "author", "revision", "company"), "W" * 90)
    layers = [{"name": "M" * 200 + " 砂\x07", "gamma": 18, "gamma_sub": 10, "phi": 30}]
    pdf = report_of(footing(title="W" * 300 + " 基礎 🙂", project=project, layers=layers), "de", tmp_path)
    assert pdfs.outside_margins(pdf) == []
    assert "基礎" in signatures.attachments(pdf)["case.toml"].decode("utf-8")


def test_long_formulas_and_wide_tables_stay_inside_the_margins(tmp_path):
    sheet, long = Sheet("t", "t", [Number("x_long", "x")]), " + ".join(["x_long * 1.23456"] * 30)

    @sheet.steps
    def steps(s):
        for text in (
            long,
            f"({long}) / ({long})",
            f"sqrt({long})",
            f"exp(-({long}))",
            f"abs({long})",
            f"max({long}, 1)",
        ):
            s.calc(f"y = 2 * {text}", "kN", "Long")
        s.calc(f"y = 1.0001**({long})", "", "Long")
        s.check("it", "Long", long, long)
        s.table("Wide", [Column(f"C{n}") for n in range(30)], [[12345.678] * 30] * 3)

    assert pdfs.outside_margins(report_of(sheet.run({"x_long": 1 / 3}), "en", tmp_path)) == []


def test_markdown_cells_are_set_with_their_maths(tmp_path):
    notes = "## Assumptions\n\n- **Rigid** base, $\\sigma_0 = \\frac{V}{A}$\n\n"
    notes += "$$\\sqrt{2{,}5}\\,\\text{kN \\# 1}$$\n\n|a|b|\n|-|-|\n|left|right|"
    pdf = with_notes(tmp_path, notes, "$$" + "+".join("x" * 200) + "$$", "```\n" + "y" * 300 + "\n```")
    text = pdfs.text(pdf)
    assert all(word in text for word in ("Notes", "Assumptions", "Rigid base", "𝜎", "√", "2,5", "right"))
    assert not {"$", "*", "|"} & set(text.split("Notes")[1])
    assert pdfs.outside_margins(pdf) == []


@pytest.mark.parametrize(
    "latex",
    [
        '#panic("ran")',
        r'\text{#panic("ran")}',
        r'\text{"} #panic("ran") \text{"}',
        r"\std.panic()",
        r"\operatorname{#panic()}",
        r"\frac{",
        r"\nonsense",
    ],
)
def test_maths_in_markdown_is_never_run(tmp_path, latex):
    assert "Afterwards" in pdfs.text(with_notes(tmp_path, f"${latex}$\n\n#panic()\n\nAfterwards"))
    assert "#" not in re.sub(r'\\.|"(\\.|[^"\\])*"', "", prose.to_typst(latex) or "")


def test_pictures_come_from_the_cell_or_the_folder_only(tmp_path):
    png = typesetting.to_png(LOGO)
    (tmp_path / "inner").mkdir()
    (tmp_path / "outside.png").write_bytes(png)
    attachments = {"a.png": {"image/png": base64.b64encode(png).decode("ascii")}}
    pdf = with_notes(tmp_path / "inner", "![Plan](attachment:a.png) ![Other](../outside.png)", attachments=attachments)
    assert sum(len(page.images) for page in pypdf.PdfReader(io.BytesIO(pdf)).pages) == 1
    assert "[Other: ../outside.png]" in pdfs.text(pdf)


def test_a_missing_logo_is_an_error(tmp_path):
    with pytest.raises(InputError, match="project.logo: .*none.png"):
        report_of(footing(project={"logo": "none.png"}), "en", tmp_path)


def test_control_characters_and_dollar_signs_in_names(tmp_path):
    record = footing(title="A\x00B\tC\\t", layers=[{"name": "$phi$", "gamma": 18, "gamma_sub": 10, "phi": 30}])
    assert "A B C\\t" in pdfs.text(report_of(record, "en", tmp_path))
    assert "$phi$: " in html.items(record.sketches, "en")
    assert record.inputs["layers"][0]["name"] == "$phi$"
    with pytest.raises(InputError, match=re.escape("'$phi$' is not a number")):
        footing(b="$phi$")


def test_a_comment_that_the_screen_hides_is_not_printed(tmp_path):
    text = pdfs.text(with_notes(tmp_path, "<!-- secret\n\nsecret -->\n\nOne<br>two <!-- secret --> if a<b and c>d"))
    assert "secret" not in text
    assert re.search(r"One\n *two +if a<b and c>d", text)


def test_table_values_from_one_source_share_a_sentence(tmp_path):
    record = footing(situation="BS-A", layers=[{"gamma": 18, "gamma_sub": 10, "phi": 26}])
    shown = [say(remark) for remark in wording.remarks(record)]
    assert len(shown) < len(record.remarks)
    assert all(say(remark).partition(" was not seen")[0] in " ".join(shown) for remark in record.remarks)
    assert "Nicht durch eine Quelle belegt: " in pdfs.text(report_of(record, "de", tmp_path))


def test_brackets_that_can_break_grow_with_nested_fractions():
    notation = typesetting.TYPST
    single = notation.fraction("a", "b")
    nested = notation.fraction(notation.fenced(single, "()", True, True), "c")
    brackets = (notation.fenced(inner, "()", True, True) for inner in ("a", f"{single}+{single}", nested))
    assert [re.search(r"#(\d+)%", text)[1] for text in brackets] == ["100", "210", "320"]
