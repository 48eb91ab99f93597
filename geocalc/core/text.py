"""Text in two languages.

A text is a pair `(English, German)`. In a pair, `$gamma_G$` is set as a symbol. A single string is shown as it
stands in both languages, which is how users' own words travel.
"""

import re
from collections.abc import Iterator
from typing import Any, TypeAlias

from geocalc.core.numbers import show
from geocalc.core.symbols import plain_symbol

Text: TypeAlias = tuple[str, str] | str
LANGUAGES = ("en", "de")

_SYMBOL = re.compile(r"\$([A-Za-z][A-Za-z0-9_]*)\$")
_DOLLAR = "$\u2060"
"""A dollar sign that starts no symbol."""


def verbatim(words: str) -> str:
    """A user's words, made safe to put into a pair."""
    return words.replace("$", _DOLLAR)


def _raw(text: Text, lang: str) -> str:
    return text if isinstance(text, str) else text[LANGUAGES.index(lang)]


def pieces(text: Text, lang: str) -> Iterator[tuple[bool, str]]:
    """Split a text into `(is_symbol, content)`."""
    parts = [text] if isinstance(text, str) else _SYMBOL.split(_raw(text, lang))
    return ((index % 2 == 1, part.replace(_DOLLAR, "$")) for index, part in enumerate(parts) if part)


def say(text: Text, lang: str = "en") -> str:
    """A text in one language, without markup."""
    return "".join(plain_symbol(part) if is_symbol else part for is_symbol, part in pieces(text, lang))


def fill(text: Text, /, **values: Any) -> Text:
    """Put numbers and other texts into the `{placeholders}` of a text, each in the right language."""
    if not values:
        return text
    english, german = (
        _raw(text, lang).format_map({name: _set(value, lang) for name, value in values.items()}) for lang in LANGUAGES
    )
    return english if isinstance(text, str) and english == german else (english, german)


def join(separator: str, texts: list[Text]) -> Text:
    """Join texts, language by language."""
    english, german = (separator.join(_raw(text, lang) for text in texts) for lang in LANGUAGES)
    return english, german


def _set(value: Any, lang: str) -> str:
    if isinstance(value, float):
        return show(value, lang)
    return _raw(value, lang) if isinstance(value, tuple) else str(value)
