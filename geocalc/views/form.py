"""The input widgets of a worksheet. They hold what was typed, valid or not; the sheet validates it."""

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

DECIMAL = {"en": ".", "de": ","}


def classed(widget: Any, *classes: str) -> Any:
    """The widget, with these CSS classes."""
    for name in classes:
        widget.add_class(name)
    return widget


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
        if is_blank(value):
            value = None if field.required else field.default
        valid = True
        try:
            value = None if value is None else field.read(value, path, "")
        except InputError:
            valid = False
        hint = " ".join(say(text, lang) for text in (field.label, field.help) if text)
        if isinstance(field, (Choice, Flag)) and not (isinstance(field, Flag) and isinstance(value, bool)):
            offered = field.options if isinstance(field, Choice) else {True: ("yes", "ja"), False: ("no", "nein")}
            options: list[tuple[str, Any]] = [(say(label, lang), option) for option, label in offered.items()]
            if not valid or value is None or field.default is None:
                options.insert(0, ("", None) if valid else (str(value), value))
            self.widget = widgets.Dropdown(options=options, value=value, tooltip=hint)
        elif isinstance(field, Flag):
            self.widget = widgets.Checkbox(value=value, indent=False, tooltip=hint)
        else:
            limits = say(field.range(), lang) if isinstance(field, Number) else ""
            default = "" if field.required else _typed(field.default, lang)
            self.widget = widgets.Text(_typed(value, lang), placeholder=default, tooltip=f"{hint} {limits}".strip())
        classed(self.widget, "gc-input", "gc-in-" + path.replace(".", "-"))
        self.widget.observe(lambda _: changed(), "value")

    def value(self, others: Mapping[str, Any]) -> Any:
        """The valid value, or else what was typed."""
        typed = self.widget.value
        if is_blank(typed):
            return None if self.field.required else self.field.default
        try:
            return self.field.given(others).read(typed, self.path, DECIMAL[self.lang])
        except InputError:
            return typed

    def mark(self, wrong: bool) -> None:
        (self.widget.add_class if wrong else self.widget.remove_class)("gc-wrong")


class Line:
    """An input with its label, symbol and unit, and room for its error."""

    def __init__(self, field: Field, path: str, value: Any, lang: str, changed: Callable[[], None]) -> None:
        self.field, self.path, self.lang = field, path, lang
        self.error = classed(widgets.HTML(), "gc-error")
        self.unit = classed(widgets.HTML(), "gc-unit")
        self.entry = Entry(field, path, value, lang, changed)
        label = html.text(field.label, lang)
        if field.help:
            label += f' <span class="gc-help" title="{escape(say(field.help, lang))}">?</span>'
        if isinstance(field, Number):
            label += f'<span class="gc-symbol">{html.HTML.symbol(field.symbol or field.name)}</span>'
        parts = [classed(widgets.HTML(label), "gc-label"), self.entry.widget]
        parts += [self.unit, self.error] if isinstance(field, Number) else [self.error]
        self.widget = classed(widgets.Box(parts), "gc-line", *["gc-number"] * isinstance(field, Number))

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
        self.error = classed(widgets.HTML(), "gc-error")
        self.grid = classed(widgets.GridBox(), "gc-grid")
        widths = " ".join(f"minmax({'44px, 1' if isinstance(c, Number) else '72px, 1.7'}fr)" for c in field.columns)
        self.grid.layout.grid_template_columns = f"16px {widths} 22px 22px"
        add = classed(widgets.Button(description=say(("Add a row", "Zeile anfügen"), lang), icon="plus"), "gc-add")
        add.on_click(lambda _: self._edit(len(self.rows), insert=True))
        title = f'{html.text(field.label, lang)} <span class="gc-hint">{html.text(field.help, lang)}</span>'
        parts = [classed(widgets.HTML(title), "gc-caption"), self.grid, self.error, add]
        self.widget = classed(widgets.VBox(parts), "gc-rows", f"gc-rows-{field.name}")
        self._build(value or [])

    def _build(self, rows: Sequence[Mapping[str, Any]]) -> None:
        lang, columns = self.lang, self.field.columns
        self.rows = [
            [Entry(c, f"{self.path}.{n}.{c.name}", row.get(c.name), lang, self.changed) for c in columns]
            for n, row in enumerate(rows, 1)
        ]
        heads = [
            f'<div title="{escape(say(c.label, lang))}">{html.text(column_head(c).title, lang)}'
            f'<br><span class="gc-hint">{escape(column_head(c).unit)}&nbsp;</span></div>'
            for c in columns
        ]
        cells = [widgets.HTML(text) for text in ("", *heads, "", "")] if rows else []
        for index, row in enumerate(self.rows):
            cells += [widgets.HTML(str(index + 1)), *(entry.widget for entry in row), *self._buttons(index)]
        old, self.grid.children = self.grid.children, cells
        for widget in old:
            close(widget)

    def _buttons(self, index: int) -> Iterator[Any]:
        for icon, hint in (
            ("plus", ("Insert a row above", "Zeile darüber einfügen")),
            ("times", ("Remove", "Entfernen")),
        ):
            button = classed(widgets.Button(icon=icon, tooltip=say(hint, self.lang)), "gc-small", f"gc-{icon}")
            button.on_click(lambda _, insert=icon == "plus": self._edit(index, insert))
            yield button

    def _edit(self, index: int, insert: bool) -> None:
        rows = self.value({})
        rows[index : index + (not insert)] = [{}] if insert else []
        self._build(rows)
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
    elif isinstance(value, (list, tuple, dict)) and value and not isinstance(field, Overrides):
        field.read(value, field.name, "")


def close(widget: Any) -> None:
    """Free a widget and all that it holds, in the browser too."""
    for part in (*getattr(widget, "children", ()), getattr(widget, "layout", None), getattr(widget, "style", None)):
        if part is not None:
            close(part)
    widget.close()
