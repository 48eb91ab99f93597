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
from geocalc.views.form import classed
from geocalc.views.sizing_bar import SizingBar

_CSS = Path(__file__).with_name("worksheet.css")
_HEAD = Group(("Title block", "Schriftfeld"), [TITLE, *PROJECT])


class Host(Protocol):
    """What a worksheet needs from the notebook that it stands in."""

    def remember(self, changes: Mapping[str, Any], record: Record | None, lang: str) -> None: ...
    def with_notes(self, then: Callable[[], None]) -> None: ...
    def pdf(self, record: Record, lang: str) -> bytes: ...
    def save(self, content: bytes, suffix: str) -> Path: ...


class Worksheet:
    """`values` are a notebook's parameters: the inputs, `title`, `project` and `lang`."""

    def __init__(self, sheet: Sheet, values: Mapping[str, Any], examples: Mapping[str, Case], host: Host) -> None:
        self.sheet, self.examples, self.host = sheet, examples, host
        self.record: Record | None = None
        self.widget = classed(widgets.VBox(), "gc-sheet")
        self._before: dict[str, Any] | None = None
        self._build(values)
        self._remembered = self.values() | {name: values[name] for name in self._dropped if name in values}

    def values(self) -> dict[str, Any]:
        """What the form holds. A required input that does not apply is hidden and left out."""
        values: dict[str, Any] = {}
        self._dropped = []
        for field in self.sheet.fields:
            control = self.controls[field.name]
            value, applies = control.value(values), field.applies(values)
            hidden = not applies and (field.required or value in (field.default, []))
            control.widget.layout.display = "none" if hidden else None
            values[field.name] = None if hidden and field.required else value
            self._dropped += [field.name] if hidden and field.required else []
        project = {field.name: self.controls[f"project.{field.name}"].value({}) for field in PROJECT}
        head = {"title": self.controls["title"].value({}), "project": {k: v for k, v in project.items() if v}}
        return values | head | {"lang": self.lang}

    def refresh(self, asked: bool = False) -> None:
        """Run the sheet and show the result. A slow one runs only when `asked`."""
        values, lang, decimal = self.values(), self.lang, form.DECIMAL[self.lang]
        self.record, problems, waiting = None, [], False
        try:
            inputs = self.sheet.validate(self._inputs(values), decimal)
            waiting = bool(self.sheet.slow and self.sheet.slow(inputs)) and not asked
            if not waiting:
                report = self.progress if asked else None
                self.record = self.sheet.run(inputs, title=values["title"], project=values["project"], progress=report)
        except InputError as error:
            problems = error.problems
        except Exception as error:  # a fault in the steps must not leave the last verdict standing
            problems = [Problem("", f"{type(error).__name__}: {error}")]
        self.progress(1.0)
        self._show(problems, waiting)
        changes = {name: value for name, value in values.items() if value != self._remembered.get(name)}
        self._remembered = values
        self.host.remember(changes, self.record, lang)

    def progress(self, share: float) -> None:
        """Show how far a long run has come."""
        self.bar.layout.display = None if share < 1 else "none"
        self.bar.value = round(share, 2)

    def load(self, values: Mapping[str, Any]) -> None:
        """Replace what the form holds. One step can be undone."""
        before = self.values()
        self._build(values)
        self._before = before
        self.undo.layout.display = None
        self.refresh()

    def _inputs(self, values: Mapping[str, Any]) -> dict[str, Any]:
        return {field.name: values[field.name] for field in self.sheet.fields}

    def _show(self, problems: list[Problem], waiting: bool) -> None:
        lang, record = self.lang, self.record
        for path, control in self.controls.items():
            control.show([one for one in problems if one.field == path or one.field.startswith(f"{path}.")])
        self.message.value = ""
        self.calculate.layout.display = None if waiting else "none"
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

    def _build(self, values: Mapping[str, Any]) -> None:
        project = values.get("project") or {}
        if not isinstance(project, Mapping) or not set(project) <= {field.name for field in PROJECT}:
            read_project(project)
        for field in self.sheet.fields:
            form.check_shape(field, values.get(field.name))
        self.lang: str = values["lang"]
        self.controls: dict[str, form.Line | form.Grid] = {}
        given = {**values, **{f"project.{name}": value for name, value in project.items()}}
        parts = []
        for group in (*self.sheet.groups, _HEAD):
            parts.append(classed(widgets.HTML(html.text(group.title, self.lang)), "gc-group"))
            parts += [self._control(field, group is _HEAD, given) for field in group.fields]
        self.verdict = classed(widgets.HTML(), "gc-verdict")
        self.message = classed(widgets.HTML(), "gc-message")
        self.page = classed(widgets.HTML(), "gc-page")
        self.bar = widgets.FloatProgress(max=1.0, layout={"display": "none", "width": "auto"})
        self.sizing = SizingBar(self.sheet, self.lang, self.values, self.progress, self._sized, self._complain)
        panes = classed(widgets.Box([classed(widgets.VBox(parts), "gc-form"), self.page]), "gc-panes")
        style = widgets.HTML(f"<style>{_CSS.read_text(encoding='utf-8')}</style>", layout={"display": "none"})
        old = self.widget.children
        self.widget.children = [style, self._tools(), self.sizing.widget, self.message, self.bar, self.verdict, panes]
        for widget in old:
            form.close(widget)

    def _control(self, field: Field, in_head: bool, given: Mapping[str, Any]) -> Any:
        path = f"project.{field.name}" if in_head and field is not TITLE else field.name
        self.controls[path] = form.control(field, path, given.get(path), self.lang, self.refresh)
        return self.controls[path].widget

    def _tools(self) -> Any:
        def button(name: str, text: Text, icon: str, action: Callable[[], None], **style: Any) -> Any:
            made = classed(widgets.Button(description=say(text, self.lang), icon=icon, **style), f"gc-{name}")
            made.on_click(lambda _: self._guarded(action))
            return made

        titles = [(case.title or name, name) for name, case in self.examples.items()]
        examples = widgets.Dropdown(options=[(say(("Examples …", "Beispiele …"), self.lang), ""), *titles])
        examples.observe(lambda change: self._guarded(lambda: self._take(self.examples[change.new])), "value")
        upload = widgets.FileUpload(accept=".toml", tooltip=say(("Open case", "Fall öffnen"), self.lang))
        upload.observe(lambda change: self._guarded(lambda: self._open(upload)), "value")
        language = widgets.Dropdown(options=[("English", "en"), ("Deutsch", "de")], value=self.lang)
        language.observe(lambda change: self.load(self.values() | {"lang": change.new}), "value")
        hidden = {"layout": {"display": "none"}}
        self.export = button(
            "export", ("Export PDF", "PDF exportieren"), "file-pdf", self._export, button_style="primary"
        )
        self.calculate = button(
            "calculate",
            ("Calculate", "Berechnen"),
            "play",
            lambda: self.refresh(True),
            button_style="warning",
            **hidden,
        )
        self.undo = button("undo", ("Undo", "Zurück"), "undo", lambda: self.load(self._before or {}), **hidden)
        tools = [
            *([classed(examples, "gc-examples")] if titles else []),
            classed(upload, "gc-open"),
            button("save", ("Save case", "Fall speichern"), "save", self._save),
            self.export,
            button("size", ("Size", "Bemessen"), "ruler-horizontal", self.sizing.toggle),
            classed(language, "gc-language"),
            self.undo,
            self.calculate,
        ]
        return classed(widgets.Box(tools), "gc-tools")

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
        if Path(case.sheet).stem != self.sheet.name:
            message = ("This case is for the sheet {name}. Open it there.", "Dieser Fall gehört zum Blatt {name}.")
            raise InputError.at("sheet", message, name=quoted(case.sheet))
        names = [field.name for field in self.sheet.fields]
        if strays := [unknown(name, name, names) for name in case.inputs if name not in names]:
            raise InputError(strays)
        project = case.project or self.values()["project"]
        self.load(case.inputs | {"title": case.title, "project": project, "lang": self.lang})

    def _open(self, upload: Any) -> None:
        if files := upload.value:
            upload.value = ()
            self._take(parse_case(bytes(files[0]["content"])))

    def _save(self) -> None:
        values = self.values()
        case = Case(self.sheet.name, self._inputs(values), values["title"], values["project"])
        self._hand_over(case.dumps().encode("utf-8"), ".toml")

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
            self.load(values)
        self.page.value = report + self.page.value
