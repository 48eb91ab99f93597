"""What a notebook's last cell shows and stores."""

import base64
import uuid
from collections.abc import Mapping
from itertools import groupby
from typing import Any

from IPython.display import display, publish_display_data

from geocalc.core import storage
from geocalc.core.figure import Figure
from geocalc.core.record import Record
from geocalc.core.text import say
from geocalc.views import figures, html, terminal, typesetting

_RUN_AGAIN = (
    "To open the worksheet, choose Run ▸ Run All Cells.",
    "Wählen Sie Run ▸ Run All Cells, um das Arbeitsblatt zu öffnen.",
)


def _state(record: Record | None, lang: str, parameters: Mapping[str, list[str]]) -> dict[str, Any]:
    """`parameters` holds, by name, the fingerprints of the values that this result belongs to."""
    stored = storage.to_data(record) if record else {"format": storage.FORMAT}
    return {storage.MEDIA_TYPE: stored | {"lang": lang, "parameters": dict(parameters)}}


def _as_text(markup: str) -> str:
    """Keep MathJax from reading a dollar sign in a user's words."""
    return f'<div class="mathjax_ignore tex2jax_ignore">{markup}</div>'


def show_static(record: Record, lang: str, parameters: Mapping[str, list[str]]) -> None:
    """The whole result, with no widgets. Figures are pictures, which an untrusted notebook still shows."""
    title = f"<h2>{html.text(record.title or record.sheet_title, lang)}</h2>"
    head = title + html.verdict(record, lang) + html.reservations(record, lang) + html.inputs(record, lang)
    publish_display_data(
        {"text/html": _as_text(head), "text/plain": terminal.summary(record, lang)} | _state(record, lang, parameters)
    )
    for is_figure, run in groupby([*record.sketches, *record.items], lambda item: isinstance(item, Figure)):
        if not is_figure:
            publish_display_data({"text/html": _as_text(html.items(run, lang))})
        for figure in (item for item in run if isinstance(item, Figure)):
            png = base64.b64encode(typesetting.to_png(figures.svg(figure, lang))).decode("ascii")
            publish_display_data(
                {"image/png": png, "text/plain": say(figure.title, lang)}, {"image/png": {"width": 760}}
            )
            publish_display_data({"text/html": _as_text(html.caption(figure, lang))})


def show_live(widget: Any, name: str) -> None:
    """The worksheet, and an output called `name` that will hold its result."""
    view = widget._repr_mimebundle_() | {"text/plain": say(_RUN_AGAIN)}
    display(view, raw=True)
    publish_display_data({"text/plain": ""} | _state(None, "en", {}), transient={"display_id": name})


def update_live(
    name: str, record: Record | None, lang: str, parameters: Mapping[str, list[str]], statements: Mapping[str, Any]
) -> None:
    """Store the result on screen, and have the extension write `statements` into the parameters cell.

    The stored verdict is hidden while the worksheet is live, and shows when the notebook is opened again.
    """
    verdict = html.verdict(record, lang) + html.reservations(record, lang) if record else ""
    data = {"text/html": _as_text(f'<div class="gc-stored">{verdict}<p>{say(_RUN_AGAIN, lang)}</p></div>')}
    transient = {"display_id": name, "geocalc": {"statements": dict(statements)}}
    state = _state(record, lang, parameters)
    state[storage.MEDIA_TYPE]["revision"] = uuid.uuid4().hex
    publish_display_data(data | state, transient=transient, update=True)


def ask(name: str, reveal: bool = False) -> None:
    """Have the extension send the notebook's path and cells to the comm target `name`.

    `reveal` also scrolls the worksheet into view.
    """
    transient = {"display_id": f"{name}-ask", "geocalc": {"ask": name, "reveal": reveal}}
    publish_display_data({"text/plain": ""}, transient=transient, update=True)
