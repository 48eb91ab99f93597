"""Tables as people save them give the clean table's result, or a message that names the cause."""

import datetime
import re
import zipfile

import pytest
from openpyxl import Workbook, load_workbook
from support import batches, cases

from geocalc.app import templates
from geocalc.app.batch import cells
from geocalc.app.cli import main

CLEAN = "title,F,b,doubled\nSüd,1250,12.5,false\nNord,50.5,0.5,true\n"
GERMAN = "title;F;b;doubled\r\nSüd;1250;12,5;nein\r\nNord;50,5;0,5;ja\r\n"
SAVED = {
    "clean": CLEAN,
    "semicolons": GERMAN,
    "tabs": GERMAN.replace(";", "\t"),
    "windows-1252": GERMAN.encode("cp1252"),
    "utf-16": GERMAN.replace(";", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "old mac": CLEAN.replace("\n", "\r"),
    "title above": "sep=;\nLaschen, Achse B, Stand 3.4.\n;;;\n" + GERMAN,
    "empty rows and columns": "\n,title,F,b,doubled,\n,,,,,\n,Süd,1250,12.5,false,\n\n,Nord,50.5,0.5,true,\n,,,,,\n",
    "spaces": " title ; F\u00a0; b ;doubled\n Süd ; 1 250 ;12,5 ; nein\nNord;50,5; 0,5;ja \n",
    "letter case": GERMAN.replace("title;F;b;doubled", "Titel;f;B;DOUBLED"),
    "quoted commas": 'title,F,b,doubled\n"Süd","1.250,0","12,5",nein\nNord,"50,5","0,5",ja\n',
    "units in the header": "title;F [MN];b (cm);doubled\nSüd;1,25;1250;nein\nNord;0,0505;50;ja\n",
    "units in words": 'title;"F\n[kN]";b in mm;doubled\nSüd;1250;12500;nein\nNord;50,5;500;ja\n',
    "units below": "title;F;b;doubled\n;[kN];cm;-\nSüd;1250;1250;nein\nNord;50,5;50;ja\n",
    "units above": ";kN;cm;\ntitle;F;b;doubled\nSüd;1250;1250;nein\nNord;50,5;50;ja\n",
    "units in cells": "title;F;b [cm];doubled\nSüd;1,25 MN;12,5 m;nein\nNord;50,5;50;ja\n",
    "own column": "title,#axis,F,b,doubled\nSüd,A,1250,12.5,false\nNord,B,50.5,0.5,true\n",
    "decomposed umlaut": CLEAN.replace("ü", "u\u0308"),
}


def assert_clean(run):
    assert (run.status, run.err) == (0, "")
    assert run.column("title") == ["Süd", "Nord"]
    assert run.numbers("b") == [12.5, 0.5]
    assert run.numbers("tension") == [1, 0.505]


def workbook(folder, *rows, change=None):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    if change:
        change(book)
    book.save(folder / "table.xlsx")
    return folder / "table.xlsx"


@pytest.mark.parametrize("form", SAVED)
def test_saved_forms_give_the_clean_result(form, tmp_path, capsys):
    assert_clean(batches.run(tmp_path, capsys, SAVED[form]))


def test_workbook_with_title_text_numbers_and_a_unit_in_the_cell_format(tmp_path, capsys):
    def change(book):
        book.active["D5"].number_format = '0 "cm"'
        book.create_sheet("Notes", 0).append(["b", "is the width", "in metres"])

    rows = [["Straps"], [], [None, "Title", "F", "b", "doubled"], [None, "Süd", " 1250", "12,5", "nein"]]
    assert_clean(
        batches.run(tmp_path, capsys, workbook(tmp_path, *rows, [None, "Nord", 50.5, 50, True], change=change))
    )


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("F;b\n1.250;12,5\n", "row 2, column A (F): '1.250' is ambiguous"),
        ("F;b\n1.250;12\n", "'1.250' is ambiguous"),
        ("F;b\n1.250;12.5\n", "'1.250' is ambiguous"),
        ("F\tb\n1,250\t12\n", "'1,250' is ambiguous"),
        ('F,b\n"1,250",12.5\n', "'1,250' is ambiguous"),
        ("F,b,H_x\n50,2,5,\n", "A comma in a number"),
        ("F;H_x;b;h_x\n50;2;5\n", "may have slipped"),
        ("F;b\n50;2;7\n", "column C: '7' stands under no head"),
        ('title,F,b\n"open,50,1\nnext,500,1\n', "From line 2 on"),
        ("F,b [kN]\n1,1\n", "The unit 'kN' does not fit b"),
        ("F,b [ft]\n1,1\n", "The unit 'ft' does not fit b"),
        ("F,b [m]\n,cm\n1,1\n", "two units"),
        ("F,b,H_X\n1,1,1\n", "may mean H_x / h_x"),
        ("F,b,dubled\n1,1,ja\n", "Did you mean 'doubled'?"),
        ("F,b,B\n1,1,2\n", "b is in column B already"),
        ("F,doubled\n1,ja\n", "b: This input is required"),
        ("F,b,loads.1.Q,loads.2.Q\n1,1,,5\n", "No. 1 is empty"),
        ("F,b\n", "no row below the header"),
        ("", "names an input"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0", "Save it as xlsx or CSV"),
    ],
)
def test_what_is_unclear_is_refused_with_its_cause(table, words, tmp_path, capsys):
    run = batches.run(tmp_path, capsys, table)
    assert run.status == 2
    assert words in run.err
    assert not run.rows or run.column("passed") == ["false"]


def test_a_stated_decimal_mark_settles_thousands(tmp_path, capsys):
    assert batches.run(tmp_path, capsys, "F;b\n1.250;12\n", "--decimal", "comma").numbers("F") == [1250]
    assert batches.run(tmp_path, capsys, "F;b\n1.250;12\n", "--decimal", "point").numbers("F") == [1.25]


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("#REF!", "not a number"),
        ("=A2*2", "no stored result"),
        (datetime.date(2026, 5, 1), "holds the date 2026-05-01"),
    ],
)
def test_a_broken_optional_cell_is_not_taken_for_empty(cell, words, tmp_path, capsys):
    run = batches.run(tmp_path, capsys, workbook(tmp_path, ["F", "b", "loads.1.Q"], [50, 1, cell], [50, 1, 25]))
    assert run.column("status") == ["error", "passed"]
    assert "row 2, column C (loads.1.Q)" in run.err
    assert words in run.err


def test_formulas_give_their_stored_results(tmp_path, capsys):
    """The stored results are put in as a spreadsheet program writes them: a number, and an empty text."""
    source = workbook(tmp_path, ["F", "b", "loads.1.Q"], ["=B2*30", 2, '=""'])
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(tmp_path / "saved.xlsx", "w") as new:
        for name in old.namelist():
            content = re.sub(rb"(B2\*30</f>)<v ?(/>|></v>)", rb"\1<v>60</v>", old.read(name))
            new.writestr(name, content.replace(b'<c r="C2"', b'<c r="C2" t="str"'))
    assert batches.run(tmp_path, capsys, tmp_path / "saved.xlsx").numbers("tension") == [0.3]


def test_a_merged_cell_holds_for_each_of_its_rows(tmp_path, capsys):
    rows = ["F", "b", "loads.1.Q"], [50, 1, 25], [80, 1]
    table = workbook(tmp_path, *rows, change=lambda book: book.active.merge_cells("C2:C3"))
    assert batches.run(tmp_path, capsys, table).numbers("tension") == [0.75, 1.05]


def test_several_tables_in_a_workbook_need_a_choice(tmp_path, capsys):
    def change(book):
        book.copy_worksheet(book.active)["A2"] = 70

    table = workbook(tmp_path, ["F", "b"], [50, 1], change=change)
    assert "--worksheet" in batches.run(tmp_path, capsys, table).err
    assert batches.run(tmp_path, capsys, table, "--worksheet", "Sheet Copy").numbers("tension") == [0.7]


def test_a_header_in_kilonewtons_is_not_taken_for_per_metre(tmp_path, capsys):
    table = "shape,a,b,d,V_G [MN],layers.1.gamma,layers.1.phi\npad,2,2,1,0.001125,18,30\nstrip,,2,1,0.3,18,30\n"
    run = batches.run(tmp_path, capsys, table, sheet="bearing")
    assert run.column("status") == ["passed", "error"]
    assert run.rows[0]["V_G"] == "1.125"
    assert "kN/m" in run.err


@pytest.mark.parametrize(
    ("limit", "words"), [("MOST_ROWS", "2 rows"), ("MOST_CELLS", "2 cells"), ("LARGEST_FILE", "MB")]
)
def test_limits_are_refused_before_any_row_runs(limit, words, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(cells, limit, 2)
    for table in ("F,b\n1,1\n1,1\n1,1\n", workbook(tmp_path, ["F", "b"], [1, 1], [1, 1], [1, 1])):
        run = batches.run(tmp_path, capsys, table)
        assert (run.status, run.rows) == (2, None)
        assert words in run.err


def test_empty_workbook_has_units_help_and_drop_downs(tmp_path):
    path = tmp_path / "empty.xlsx"
    assert main(["batch", "bearing", "--empty", str(path)]) == 0
    book = load_workbook(path)
    heads = {cell.value: cell.column_letter for cell in book.active[3]}
    rules = {str(rule.sqref).partition("4:")[0]: rule for rule in book.active.data_validations.dataValidation}
    assert "Leave it empty in dry ground" in rules[heads["water_depth [m]"]].prompt
    assert rules[heads["layers.2.phi [°]"]].formula2 == "50"
    page, _, cells_ = rules[heads["shape"]].formula1.partition("!")
    assert [cell.value for cell in book[page][cells_.replace("$", "")][0]] == ["pad", "strip"]
    assert main(["batch", "bearing", "--empty", str(path)]) == 2, "a filled workbook must not be replaced"


@pytest.mark.parametrize("sheet", cases.SHEETS)
def test_every_sheet_runs_from_its_filled_workbook(sheet, tmp_path, capsys):
    """The row is the template's own example, so the result must be that of a direct run."""
    path, template = tmp_path / "table.xlsx", templates.builtin(sheet)
    assert main(["batch", sheet, "--empty", str(path), "--lang", "de"]) == 0
    inputs = {field.name: template.parameters[field.name] for field in template.sheet.fields}
    flat = {name: value for name, value in inputs.items() if not isinstance(value, list)}
    for name in inputs.keys() - flat.keys():
        flat |= {f"{name}.{n}.{key}": x for n, row in enumerate(inputs[name], 1) for key, x in row.items()}
    book = load_workbook(path)
    places = {cell.value.partition(" [")[0]: cell.column for cell in book.active[3]}
    for name, value in flat.items():
        column = places.get(name) or book.active.cell(3, book.active.max_column + 1, name).column
        book.active.cell(4, column, value)
    book.save(path)
    run, record = batches.run(tmp_path, capsys, path, sheet=sheet), template.sheet.run(inputs, figures=False)
    assert (run.status, run.column("row")) == (0, ["4"])
    assert run.numbers("utilisation") == [pytest.approx(record.utilisation)]
    assert {key: run.numbers(f"values.{key}")[0] for key in record.values} == pytest.approx(record.values)
