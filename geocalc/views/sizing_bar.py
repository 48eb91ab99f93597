"""The worksheet's tool that finds the smallest value of an input at which all checks hold."""

from collections.abc import Callable, Mapping
from typing import Any

import ipywidgets as widgets

from geocalc.core import sizing
from geocalc.core.errors import InputError
from geocalc.core.reading import read_number
from geocalc.core.record import Note
from geocalc.core.sheet import Sheet
from geocalc.core.text import say
from geocalc.views import form, html
from geocalc.views.parts import make, switch


class SizingBar:
    """`done(values, report)` gets the form's values with the one found, or None where there is none."""

    def __init__(
        self,
        sheet: Sheet,
        lang: str,
        values: Callable[[], dict[str, Any]],
        progress: Callable[[float], None],
        done: Callable[[Mapping[str, Any] | None, str], None],
        complain: Callable[[InputError], None],
    ) -> None:
        self.sheet, self.lang, self.values = sheet, lang, values
        self.progress, self.done, self.complain = progress, done, complain
        self.choice = make(widgets.Dropdown)
        hints = {"from": ("from", "von"), "to": ("to", "bis"), "step": ("step", "Schritt")}
        self.limits = {name: make(widgets.Text, placeholder=say(hint, lang)) for name, hint in hints.items()}
        start = make(
            widgets.Button, "search", description=say(("Find the smallest value", "Kleinsten Wert suchen"), lang)
        )
        start.on_click(lambda _: self._search())
        parts = [self.choice, *self.limits.values(), start]
        self.widget = make(widgets.Box, "sizing", "hidden", children=parts)
        self.shown = False

    def toggle(self) -> None:
        """Show or hide the bar. It offers the numbers that apply to the form's values."""
        numbers = sizing.sizable(self.sheet, self.values())
        options = [(f"{path}: {say(number.label, self.lang)}", path) for path, number in numbers.items()]
        self.choice.options = [("a = b", "a,b")] * ({"a", "b"} <= set(numbers)) + options
        self.choice.value = next((path for path in ("b", "t", "T", *numbers) if path in numbers), None)
        self.shown = not self.shown
        switch(self.widget, "hidden", not self.shown)

    def _search(self) -> None:
        values, decimal = self.values(), form.DECIMAL[self.lang]
        inputs = {field.name: values[field.name] for field in self.sheet.fields}
        try:
            unit = next(iter(sizing.split_names(self.sheet, self.choice.value or "").values())).unit
            low, high, step = (
                read_number(name, box.value, unit, decimal) if box.value.strip() else None
                for name, box in self.limits.items()
            )
            found = sizing.size(
                self.sheet,
                inputs,
                self.choice.value,
                low=low,
                high=high,
                step=step,
                decimal="",
                progress=self.progress,
            )
        except InputError as error:
            self.complain(error)
            return
        notes = [Note(found.message, warning=found.value is None), *map(Note, found.notes)]
        sized = None if found.value is None else sizing.with_value(values, found.names, found.value)
        self.done(sized, html.items([*notes, found.figure], self.lang))
