"""The live worksheet: tools and verdict on top, the form on the left, and the calculation on the right."""

import base64
from collections.abc import Callable, Mapping
from html import escape
from pathlib import Path
from typing import Any, Protocol

import ipywidgets as widgets

from geocalc.core.case import PROJECT, TITLE, Case, parse_case, read_project
from geocalc.core.errors import InputError, Problem, quoted, unknown
from geocalc.core.inputs import Field, Group
from geocalc.core.record import Record
from geocalc.core.sheet import Sheet
from geocalc.core.text import Text, fill, say
from geocalc.views import form, html
from geocalc.views.parts import close, make, switch
from geocalc.views.sizing_bar import SizingBar

_CSS = Path(__file__).with_name("worksheet.css")
_HEAD = Group(("Title block", "Schriftfeld"), [TITLE, *PROJECT])


class Host(Protocol):
    """What a worksheet needs from the notebook that it stands in."""

    def remember(self, changes: Mapping[str, Any], record: Record | None, lang: str) -> None: ...
    def with_notes(self, then: Callable[[], None]) -> None: ...
    def pdf(self, record: Record, lang: str) -> bytes: ...
    def sheet_name(self) -> str: ...
    def save(self, content: bytes, suffix: str) -> Path: ...


class Worksheet:
    """`values` are a notebook's parameters: the inputs, `title`, `project` and `lang`."""

    def __init__(self, sheet: Sheet, values: Mapping[str, Any], examples: Mapping[str, Case], host: Host) -> None:
        self.sheet, self.examples, self.host = sheet, examples, host
        self.record: Record | None = None
        self.widget = make(widgets.VBox, "sheet")
        self._before: dict[str, Any] | None = None
        self._loading = False
        self._build(values["lang"], self._by_path(values))
        self._remembered = self.values() | {name: values[name] for name in self._dropped if name in values}

    def values(self) -> dict[str, Any]:
        """What the form holds. A required input that does not apply is hidden and left out."""
        values: dict[str, Any] = {}
        self._dropped = []
        for field in self.sheet.fields:
            control = self.controls[field.name]
            value, applies = control.value(values), field.applies(values)
            hidden = not applies and (field.required or value in (field.default, []))
            switch(control.widget, "hidden", hidden)
            values[field.name] = None if hidden and field.required else value
            self._dropped += [field.name] if hidden and field.required else []
        project = {field.name: self.controls[f"project.{field.name}"].value({}) for field in PROJECT}
        head = {"title": self.controls["title"].value({}), "project": {k: v for k, v in project.items() if v}}
        return values | head | {"lang": self.lang}

    def refresh(self, asked: bool = False) -> None:
        """Run the sheet and show the result. A slow one runs only when `asked`."""
        if self._loading:
            return
        values = self.values()
        self.record, problems, waiting = None, [], False
        try:
            inputs = self.sheet.validate(self._inputs(values))
            waiting = bool(self.sheet.slow and self.sheet.slow(inputs)) and not asked
            if not waiting:
                report = self.progress if asked else None
                self.record = self.sheet.run(inputs, title=values["title"], project=values["project"], progress=report)
        except InputError as error:
            problems = error.problems
        except Exception as error:  # a fault in the steps must not leave the last verdict standing
            problems = [Problem("", f"{type(error).__name__}: {error}")]
        changes = {name: value for name, value in values.items() if value != self._remembered.get(name)}
        self._remembered = values
        try:
            self.host.remember(changes, self.record, self.lang)  # first, so that no save lags behind the screen
        except TypeError as error:  # a record that cannot be stored must not leave the last one in the notebook
            self.record, problems = None, [Problem("", str(error))]
            self.host.remember(changes, None, self.lang)
        self.progress(1.0)
        self._show(problems, waiting)

    def progress(self, share: float) -> None:
        """Show how far a long run has come."""
        switch(self.bar, "hidden", share >= 1)
        self.bar.value = round(share, 2)

    def load(self, values: Mapping[str, Any]) -> None:
        """Replace what the form holds. One step can be undone."""
        given, self._before = self._by_path(values), self._typed()
        if values["lang"] != self.lang:
            self._build(values["lang"], given)
        else:
            self._loading = True
            try:
                for path, control in self.controls.items():
                    control.set(given.get(path))
            finally:
                self._loading = False
        switch(self.undo, "hidden", False)
        self.refresh()

    def _typed(self) -> dict[str, Any]:
        """The values, with those that are hidden for now."""
        values = self.values()
        return values | {name: self.controls[name].value(values) for name in self._dropped}

    def _inputs(self, values: Mapping[str, Any]) -> dict[str, Any]:
        return {field.name: values[field.name] for field in self.sheet.fields}

    def _show(self, problems: list[Problem], waiting: bool) -> None:
        lang, record = self.lang, self.record
        for path, control in self.controls.items():
            control.show([one for one in problems if one.field == path or one.field.startswith(f"{path}.")])
        self.message.value = ""
        switch(self.calculate, "hidden", not waiting)
        self.export.disabled = record is None
        if record:
            self.verdict.value = html.verdict(record, lang)
            try:
                self.page.value = html.reservations(record, lang) + html.items([*record.sketches, *record.items], lang)
            except Exception as error:  # or else the last calculation would stay on the page
                self.page.value = html.banner("failed", escape(f"{type(error).__name__}: {error}"))
            return
        reason = ("No result yet: press Calculate", "Noch kein Ergebnis: Drücken Sie Berechnen")
        reason = reason if waiting else ("No result: correct the inputs", "Kein Ergebnis: Eingaben korrigieren")
        self.verdict.value = html.banner("none", html.text(reason, lang))
        self.page.value = "".join(f"<p><b>{escape(path)}</b> {html.text(text, lang)}</p>" for path, text in problems)

    def _by_path(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """The value for each part of the form. One that has no place there is refused."""
        project = values.get("project") or {}
        if not isinstance(project, Mapping) or not set(project) <= {field.name for field in PROJECT}:
            read_project(project)
        for field in self.sheet.fields:
            form.check_shape(field, values.get(field.name))
        return {**values, **{f"project.{name}": value for name, value in project.items()}}

    def _build(self, lang: str, given: Mapping[str, Any]) -> None:
        self.lang: str = lang
        self.controls: dict[str, form.Line | form.Grid] = {}
        parts = []
        for group in (*self.sheet.groups, _HEAD):
            parts.append(make(widgets.HTML, "group", value=html.text(group.title, lang)))
            parts += [self._control(field, group is _HEAD, given) for field in group.fields]
        self.verdict = make(widgets.HTML, "verdict")
        self.message = make(widgets.HTML, "message")
        self.page = make(widgets.HTML, "page")
        self.bar = make(widgets.FloatProgress, "progress", "hidden", max=1.0)
        self.sizing = SizingBar(self.sheet, self.lang, self.values, self.progress, self._sized, self._complain)
        panes = make(widgets.Box, "panes", children=[make(widgets.VBox, "form", children=parts), self.page])
        style = make(widgets.HTML, "hidden", value=f"<style>{_CSS.read_text(encoding='utf-8')}</style>")
        old = self.widget.children
        self.widget.children = [style, self._tools(), self.sizing.widget, self.message, self.bar, self.verdict, panes]
        for widget in old:
            close(widget)

    def _control(self, field: Field, in_head: bool, given: Mapping[str, Any]) -> Any:
        path = f"project.{field.name}" if in_head and field is not TITLE else field.name
        self.controls[path] = form.control(field, path, given.get(path), self.lang, self.refresh)
        return self.controls[path].widget

    def _tools(self) -> Any:
        def button(classes: str, text: Text, icon: str, action: Callable[[], None], style: str = "") -> Any:
            made = make(
                widgets.Button, *classes.split(), description=say(text, self.lang), icon=icon, button_style=style
            )
            made.on_click(lambda _: self._guarded(action))
            return made

        titles = [(case.title or name, name) for name, case in self.examples.items()]
        prompt = (say(("Examples …", "Beispiele …"), self.lang), "")
        examples = make(widgets.Dropdown, "examples", *["hidden"] * (not titles), options=[prompt, *titles])
        examples.observe(lambda _: self._guarded(lambda: self._pick(examples)), "value")
        upload = make(widgets.FileUpload, "open", accept=".toml", tooltip=say(("Open case", "Fall öffnen"), self.lang))
        upload.observe(lambda _: self._guarded(lambda: self._open(upload)), "value")
        language = make(widgets.Dropdown, "language", options=[("English", "en"), ("Deutsch", "de")], value=self.lang)
        language.observe(lambda change: self.load(self._typed() | {"lang": change.new}), "value")
        self.export = button("export", ("Export PDF", "PDF exportieren"), "file-pdf", self._export, "primary")
        self.undo = button("undo hidden", ("Undo", "Zurück"), "undo", lambda: self.load(self._before or {}))
        calculate = ("Calculate", "Berechnen")
        self.calculate = button("calculate hidden", calculate, "play", lambda: self.refresh(asked=True), "warning")
        save = button("save", ("Save case", "Fall speichern"), "save", self._save)
        size = button("size", ("Size", "Bemessen"), "ruler-horizontal", self.sizing.toggle)
        tools = [examples, upload, save, self.export, size, language, self.undo, self.calculate]
        return make(widgets.Box, "tools", children=tools)

    def _guarded(self, action: Callable[[], None]) -> None:
        """An error in a widget's callback would reach nobody."""
        try:
            action()
        except InputError as error:
            self._complain(error)
        except Exception as error:
            self._complain(InputError.at("", f"{type(error).__name__}: {error}"))

    def _complain(self, error: InputError) -> None:
        self.progress(1.0)
        self.message.value = f'<div class="gc-error">{escape(error.describe(self.lang))}</div>'

    def _take(self, case: Case) -> None:
        if case.sheet != self.sheet.name and not case.sheet.endswith(".ipynb"):
            message = ("This case is for the sheet {name}. Open it there.", "Dieser Fall gehört zum Blatt {name}.")
            raise InputError.at("sheet", message, name=quoted(case.sheet))
        names = [field.name for field in self.sheet.fields]
        if strays := [unknown(name, name, names) for name in case.inputs if name not in names]:
            raise InputError(strays)
        project = case.project or self.values()["project"]
        self.load(case.inputs | {"title": case.title, "project": project, "lang": self.lang})

    def _pick(self, picker: Any) -> None:
        if name := picker.value:
            picker.value = ""
            self._take(self.examples[name])

    def _open(self, upload: Any) -> None:
        if files := upload.value:
            upload.value = ()
            self._take(parse_case(bytes(files[0]["content"])))

    def _save(self) -> None:
        def write() -> None:
            values = self.values()
            case = Case(self.host.sheet_name(), self._inputs(values), values["title"], values["project"])
            self._hand_over(case.dumps().encode("utf-8"), ".toml")

        self.host.with_notes(lambda: self._guarded(write))

    def _export(self) -> None:
        def write() -> None:
            if self.record:
                self._hand_over(self.host.pdf(self.record, self.lang), ".pdf")

        self.host.with_notes(lambda: self._guarded(write))

    def _hand_over(self, content: bytes, suffix: str) -> None:
        name = escape(self.host.save(content, suffix).name)
        link = f'<a download="{name}" href="data:application/octet-stream;base64,{base64.b64encode(content).decode()}">'
        saved = ("Saved beside the notebook: {link}", "Neben dem Notebook gespeichert: {link}")
        self.message.value = say(fill(saved, link=f"{link}{name}</a>"), self.lang)

    def _sized(self, values: Mapping[str, Any] | None, report: str) -> None:
        if values is None:
            self.refresh()
        else:
            self.load(self._typed() | {name: values[name] for name in values if name not in self._dropped})
        self.page.value = report + self.page.value
