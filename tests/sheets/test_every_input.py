"""No input is ignored, no valid input ends in a traceback, and no formula escapes the audit."""

import ast
import copy
import json
import random
import sys
from pathlib import Path

import pytest
from support import audit, cases

from geocalc import Calculation, Choice, Flag, InputError, Number, Rows
from geocalc.app import templates
from geocalc.core.inputs import Overrides
from geocalc.core.record import Note

each_sheet = pytest.mark.parametrize("sheet", cases.SHEETS)


def quick_first(sheet):
    inputs = [sheet.validate(case.inputs) for case in cases.cases(sheet.name).values()]
    return sorted(inputs, key=lambda values: bool(sheet.slow and sheet.slow(values)))


def other_values(field, value):
    if isinstance(field, Choice):
        return [option for option in field.options if option != value]
    if isinstance(field, Flag):
        return [not value]
    if isinstance(field, Overrides):
        return [{name: 1.23 for name in field.names if "@" not in name}]
    if isinstance(field, Number) and field.integer:
        return [(value or 0) + step for step in (1, -1, 4)]
    if isinstance(field, Number):
        return [value * 1.07, value * 0.6] if value else [0.3, 5.0]
    return []


def variants(field, values):
    """Each input by name, a table's columns included, with the values of a case in which only that one differs."""
    if not isinstance(field, Rows):
        for other in other_values(field, values[field.name]) if field.applies(values) else []:
            yield field.name, values | {field.name: other}
        return
    for column in field.columns:
        for index, row in enumerate(values[field.name] or []):
            for other in other_values(column, row[column.name]):
                rows = copy.deepcopy(values[field.name])
                rows[index][column.name] = other
                yield f"{field.name}.{column.name}", values | {field.name: rows}


def findings(sheet, values):
    record = sheet.run(values, figures=False)
    return [item for item in record.items if not isinstance(item, Note)], record.values


@each_sheet
def test_each_input_changes_the_calculation(sheet):
    found = templates.builtin(sheet).sheet
    waiting = {field.name for field in found.fields if other_values(field, None)}
    for table in (field for field in found.fields if isinstance(field, Rows)):
        waiting |= {f"{table.name}.{column.name}" for column in table.columns if other_values(column, None)}
    for values in quick_first(found):
        before = findings(found, values) if waiting else None
        for name, changed in (variant for field in found.fields for variant in variants(field, values)):
            try:
                if name in waiting and findings(found, changed) != before:
                    waiting.remove(name)
            except InputError:
                continue
    assert not waiting, "no case in notebooks/examples or tests/cases responds to these"


def shaken(rng, fields, values, share):
    """Some of the values, moved: mostly a little, sometimes far, and sometimes to the end of their range."""
    moved = dict(values)
    for field in fields:
        value = values[field.name]
        if isinstance(field, Rows) and value:
            moved[field.name] = [shaken(rng, field.columns, row, share) for row in value]
        elif rng.random() > share:
            continue
        elif isinstance(field, (Choice, Flag)):
            moved[field.name] = rng.choice([value, *other_values(field, value)])
        elif isinstance(field, Number) and not field.integer and value is not None:
            size = value or rng.choice([0.1, 1, -1, 10])
            near = [size * rng.uniform(0.7, 1.4)] * 5
            number = rng.choice([*near, size * 10 ** rng.uniform(-1.3, 1), -size, field.min or 0, field.max or size])
            try:
                moved[field.name] = field.read(float(f"{number:.3g}"), field.name, ".")
            except InputError:
                continue
    return moved


@each_sheet
def test_valid_inputs_give_a_finite_record_or_a_clear_refusal(sheet):
    found, rng = templates.builtin(sheet).sheet, random.Random(sheet)
    starts, calculated = quick_first(found), 0
    for _ in range(25 if found.slow else 120):
        values = shaken(rng, found.fields, rng.choice(starts), rng.choice([0.1, 0.3]))
        try:
            if found.slow and found.slow(found.validate(values)) and calculated > 2:
                continue
            record = found.run(values)
        except InputError as error:
            assert all(field and not list(audit.untranslated(text, "text")) for field, text in error.problems), error
            continue
        except Exception as error:
            error.add_note(repr(values))
            raise
        calculated += 1
        assert "calculation" not in record.checks, (record.summary(), values)
        assert record.checks or record.results or record.unverified, values
        json.dumps(record.summary(), allow_nan=False)
        audit.audit(record)
        assert list(audit.untranslated(record)) == []
    assert calculated >= 3


def formulas_in(path):
    calls = (node for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(node, ast.Call))
    return [range(n.lineno, n.end_lineno + 1) for n in calls if getattr(n.func, "attr", "") == "calc"]


@pytest.fixture(scope="module")
def audited_lines():
    """Run every case, audit each formula as it is evaluated, shown or not, and note where it is written."""
    lines, seen, original = set(), set(), Calculation.calc

    def watched(self, *args, **kwargs):
        value = original(self, *args, **kwargs)
        caller, step = sys._getframe(1), self.record.items[-1]
        lines.add((Path(caller.f_code.co_filename).name, caller.f_lineno))
        if (step.term.source, step.term.units, step.unit) not in seen:
            seen.add((step.term.source, step.term.units, step.unit))
            audit.check_line(step)
            audit.check_unit(step)
        return value

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Calculation, "calc", watched)
        for sheet, name in cases.all_cases():
            cases.run(sheet, name)
    return lines


def test_every_formula_of_the_methods_is_audited(audited_lines):
    missed = [
        f"{path.name}:{span[0]}"
        for path in sorted((cases.ROOT / "geocalc" / "methods").rglob("*.py"))
        for span in formulas_in(path)
        if not any((path.name, line) in audited_lines for line in span)
    ]
    assert not missed, f"add a case to tests/cases that reaches: {' '.join(missed)}"
