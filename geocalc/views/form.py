"""The input widgets of a worksheet. They hold what was typed, valid or not; the sheet validates it."""

import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence
from html import escape
from typing import Any

import ipywidgets as widgets

from geocalc.core.errors import InputError, Problem
from geocalc.core.inputs import Choice, Field, Flag, Number, Overrides, Rows, is_blank
from geocalc.core.numbers import localised
from geocalc.core.sheet import column_head
from geocalc.core.text import say
from geocalc.views import html
from geocalc.views.parts import close, make, switch

DECIMAL = {"en": ".", "de": ","}


def _typed(value: Any, lang: str) -> str:
    """A value as one would type it, with all its digits."""
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        return text.replace(".", DECIMAL[lang]) if "e" in text else localised(text, lang).replace("−", "-")
    if isinstance(value, Mapping):
        return "; ".join(f"{name} = {_typed(number, lang)}" for name, number in value.items())
    return "" if value is None else str(value)


class Entry:
    """The widget of one number, choice, flag or text."""

    def __init__(self, field: Field, path: str, value: Any, lang: str, changed: Callable[[], None]) -> None:
        self.field, self.path, self.lang = field, path, lang
        hints = [field.label, field.help, field.range() if isinstance(field, Number) else ""]
        traits = {"tooltip": " · ".join(say(text, lang) for text in hints if say(text, lang))} | self._traits(value)
        if isinstance(field, Flag) and "options" not in traits:
            kind, traits["indent"] = widgets.Checkbox, False
        elif "options" in traits:
            kind = widgets.Dropdown
        else:
            default = float(f"{field.default:.4g}") if isinstance(field.default, float) else field.default
            kind, traits["placeholder"] = widgets.Text, "" if field.required else _typed(default, lang)
        self.widget = make(kind, "input", "in-" + path.replace(".", "-"), **traits)
        self.widget.observe(lambda _: changed(), "value")

    def _traits(self, value: Any) -> dict[str, Any]:
        field, valid = self.field, True
        if is_blank(value):
            value = None if field.required else field.default
        try:
            value = None if value is None else field.read(value, self.path, "")
        except InputError:
            valid = False
        self.refused = None if valid else value
        if isinstance(field, Flag) and isinstance(field.default, bool):
            return {"value": value}
        if not isinstance(field, (Choice, Flag)):
            typed = _typed(value, self.lang)
            endless = value == field.default and len(typed) > 12  # a default such as 2/3 shows as the placeholder
            return {"value": "" if endless else typed}
        offered = field.options if isinstance(field, Choice) else {True: ("yes", "ja"), False: ("no", "nein")}
        options: list[tuple[str, Any]] = [(say(label, self.lang), option) for option, label in offered.items()]
        if not valid or value is None or field.default is None:
            options.insert(0, ("", "") if valid else (str(value), value))
        return {"options": tuple(options), "value": "" if value is None else value}

    def set(self, value: Any) -> None:
        for name, trait in self._traits(value).items():
            setattr(self.widget, name, trait)

    def value(self, others: Mapping[str, Any]) -> Any:
        """The valid value, or else what was typed."""
        typed = self.widget.value
        if is_blank(typed):
            return None if self.field.required else self.field.default
        decimal = "" if typed == self.refused else DECIMAL[self.lang]  # "1.250" from elsewhere stays ambiguous
        try:
            return self.field.given(others).read(typed, self.path, decimal)
        except InputError:
            return typed

    def mark(self, wrong: bool) -> None:
        switch(self.widget, "wrong", wrong)


class Line:
    """An input with its label, symbol and unit, and room for its error."""

    def __init__(self, field: Field, path: str, value: Any, lang: str, changed: Callable[[], None]) -> None:
        self.field, self.path, self.lang = field, path, lang
        self.error = make(widgets.HTML, "error")
        self.unit = make(widgets.HTML, "unit", value=escape(getattr(field, "unit", "")))
        self.entry = Entry(field, path, value, lang, changed)
        label = html.text(field.label, lang)
        if field.help:
            label += f' <span class="gc-help" title="{escape(say(field.help, lang))}">?</span>'
        if isinstance(field, Number):
            label += f'<span class="gc-symbol">{html.HTML.symbol(field.symbol or field.name)}</span>'
        parts = [make(widgets.HTML, "label", value=label), self.entry.widget]
        parts += [self.unit, self.error] if isinstance(field, Number) else [self.error]
        self.widget = make(widgets.Box, "line", *["number"] * isinstance(field, Number), children=parts)

    def set(self, value: Any) -> None:
        self.entry.set(value)

    def value(self, others: Mapping[str, Any]) -> Any:
        if isinstance(self.field, Number):
            self.unit.value = escape(self.field.given(others).unit)
        return self.entry.value(others)

    def show(self, problems: Sequence[Problem]) -> None:
        self.entry.mark(bool(problems))
        self.error.value = "<br>".join(html.text(problem.message, self.lang) for problem in problems)


class Grid:
    """A table such as the layers, whose rows can be added and removed."""

    def __init__(self, field: Rows, value: Any, lang: str, changed: Callable[[], None]) -> None:
        self.field, self.path, self.lang, self.changed = field, field.name, lang, changed
        self.error = make(widgets.HTML, "error")
        widths = " ".join(f"minmax({'44px, 1' if isinstance(c, Number) else '72px, 1.7'}fr)" for c in field.columns)
        self.grid = make(widgets.GridBox, "grid", layout={"grid_template_columns": f"16px {widths} 22px 22px"})
        add = make(widgets.Button, "add", description=say(("Add a row", "Zeile anfügen"), lang), icon="plus")
        add.on_click(lambda _: self._edit(len(self.rows), insert=True))
        title = f'{html.text(field.label, lang)} <span class="gc-hint">{html.text(field.help, lang)}</span>'
        parts = [make(widgets.HTML, value=title), self.grid, self.error, add]
        self.widget = make(widgets.VBox, "rows", children=parts)
        self.set(value)

    def set(self, rows: Sequence[Mapping[str, Any]] | None) -> None:
        lang, columns, rows = self.lang, self.field.columns, rows or []
        self.rows = [
            [Entry(c, f"{self.path}.{n}.{c.name}", row.get(c.name), lang, self.changed) for c in columns]
            for n, row in enumerate(rows, 1)
        ]
        heads = [
            f'<div title="{escape(say(c.label, lang))}">{html.text(column_head(c).title, lang)}'
            f'<br><span class="gc-hint">{escape(column_head(c).unit)}&nbsp;</span></div>'
            for c in columns
        ]
        cells = [make(widgets.HTML, value=text) for text in ("", *heads, "", "")] if rows else []
        for index, row in enumerate(self.rows):
            cells += [make(widgets.HTML, value=str(index + 1)), *(entry.widget for entry in row), *self._buttons(index)]
        old, self.grid.children = self.grid.children, cells
        for widget in old:
            close(widget)

    def _buttons(self, index: int) -> Iterator[Any]:
        for icon, hint in (
            ("plus", ("Insert a row above", "Zeile darüber einfügen")),
            ("times", ("Remove", "Entfernen")),
        ):
            button = make(widgets.Button, "small", icon, icon=icon, tooltip=say(hint, self.lang))
            button.on_click(lambda _, insert=icon == "plus": self._edit(index, insert))
            yield button

    def _edit(self, index: int, insert: bool) -> None:
        rows = self.value({})
        rows[index : index + (not insert)] = [{}] if insert else []
        self.set(rows)
        self.changed()

    def value(self, others: Mapping[str, Any]) -> list[dict[str, Any]]:
        rows = [{entry.field.name: entry.value({}) for entry in row} for row in self.rows]
        return [{name: value for name, value in row.items() if not is_blank(value)} for row in rows]

    def show(self, problems: Sequence[Problem]) -> None:
        wrong = {problem.field for problem in problems}
        for entry in (entry for row in self.rows for entry in row):
            entry.mark(entry.path in wrong)
        self.error.value = "<br>".join(f"{escape(path)}: {html.text(text, self.lang)}" for path, text in problems)


def control(field: Field, path: str, value: Any, lang: str, changed: Callable[[], None]) -> Line | Grid:
    """The part of the form that edits one input."""
    return Grid(field, value, lang, changed) if isinstance(field, Rows) else Line(field, path, value, lang, changed)


def check_shape(field: Field, value: Any) -> None:
    """Refuse a value that the form has no place for, such as a misspelt column, since it would be lost."""
    if isinstance(field, Rows) and value:
        known = {column.name for column in field.columns}
        rows = isinstance(value, (list, tuple)) and len(value) <= field.max_rows
        if not (rows and all(isinstance(row, Mapping) and known.issuperset(row) for row in value)):
            field.read(value, field.name, "")
        for row, column in itertools.product(value, field.columns):
            check_shape(column, row.get(column.name))
    elif (isinstance(field, Flag) and not is_blank(value)) or (
        isinstance(value, (list, tuple, dict)) and value and not isinstance(field, Overrides)
    ):
        field.read(value, field.name, "")
