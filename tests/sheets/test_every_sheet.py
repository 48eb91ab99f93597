"""What holds for each template, on each of its cases."""

import json

import nbformat
import pytest
from support import audit, cases, pdfs

from geocalc.app import templates
from geocalc.app.reports import report_of
from geocalc.core import storage
from geocalc.core.case import Case, parse_case
from geocalc.core.sheet import RESERVED
from geocalc.views import html

each_sheet = pytest.mark.parametrize("sheet", cases.SHEETS)
each_case = pytest.mark.parametrize(("sheet", "name"), cases.all_cases())


@each_sheet
def test_notebook_is_a_clean_template(sheet):
    template = templates.builtin(sheet)
    nbformat.validate(template.notebook)
    cells = template.notebook["cells"]
    assert template.sheet.name == sheet
    assert {"en", "de", "parameters", "worksheet"} <= {tag for cell in cells for tag in templates.tags(cell)}
    for cell in cells:
        if cell["cell_type"] == "code":
            assert cell["outputs"] == []
            assert cell["metadata"]["jupyter"]["source_hidden"]
    assert templates.examples(sheet)
    assert (cases.ROOT / "docs" / "sheets" / f"{sheet}.md").is_file()


@each_sheet
def test_parameters_cell_holds_every_input_and_neutral_defaults(sheet):
    template = templates.builtin(sheet)
    assert set(template.parameters) == {*RESERVED, *(field.name for field in template.sheet.fields)}
    for field in template.sheet.fields:
        if not field.required:
            assert template.parameters[field.name] == (list(field.default) if field.default == () else field.default)
    record = template.sheet.run({k: v for k, v in template.parameters.items() if k not in RESERVED})
    assert record.passed


@each_sheet
def test_inputs_are_translated(sheet):
    found = templates.builtin(sheet).sheet
    assert list(audit.untranslated(found.groups)) + list(audit.untranslated(found.title, "title")) == []


@each_case
def test_printed_lines_and_units_hold(sheet, name):
    record = cases.record(sheet, name)
    assert "calculation" not in record.checks
    audit.audit(record)


@each_case
def test_record_is_translated(sheet, name):
    assert list(audit.untranslated(cases.record(sheet, name))) == []


@each_case
def test_record_and_case_survive_storage(sheet, name):
    record = cases.record(sheet, name)
    stored = json.dumps(storage.to_data(record), allow_nan=False, sort_keys=True)
    assert storage.from_data(json.loads(stored)) == record
    again = parse_case(Case.of(record).dumps())
    assert templates.builtin(sheet).sheet.validate(again.inputs) == record.inputs


@each_case
def test_pdf_builds_inside_the_margins(sheet, name):
    """The first case of a sheet in both languages, and the others in German, whose words are longer."""
    record = cases.record(sheet, name)
    for lang in ("de", "en") if name == next(iter(cases.cases(sheet))) else ("de",):
        pdf = report_of(record, lang, cases.ROOT)
        assert pdfs.outside_margins(pdf) == []
        assert not {"$", "{", "\ufffd"} & set(pdfs.text(pdf))
    assert html.verdict(record, "en")
