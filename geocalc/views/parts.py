"""Makes widgets cheaply. A form has hundreds, and each message to the browser counts."""

from functools import cache
from typing import Any

import ipywidgets as widgets


@cache
def _shared(kind: type) -> Any:
    return kind()


def make(kind: Any, *classes: str, **traits: Any) -> Any:
    """A widget that CSS classes style, so that all can share one empty layout and style. Each class gets `gc-`."""
    style = kind.class_traits().get("style")
    plain = {"layout": _shared(widgets.Layout)} | ({"style": _shared(style.klass)} if style else {})
    return kind(_dom_classes=[f"gc-{name}" for name in classes], **plain | traits)


def switch(widget: Any, name: str, on: bool) -> None:
    """Add or remove a class, such as `hidden`."""
    (widget.add_class if on else widget.remove_class)(f"gc-{name}")


def close(widget: Any) -> None:
    """Free a widget and all that it holds, in the browser too."""
    for child in getattr(widget, "children", ()):
        close(child)
    widget.close()
