"""Typst: its maths notation, its fonts, and the call that compiles the layout in `reports/layout`."""

import json
import re
import tempfile
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib
import typst
from matplotlib.ft2font import FT2Font

from geocalc.core.files import DATA
from geocalc.core.notation import Notation
from geocalc.core.symbols import split_symbol

LAYOUT = DATA / "reports" / "layout"
_FONT_FOLDER = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
_OPERATORS = {"·": "⋅", "−": "−", "+": "+", "/": " slash ", ";": " \\; thin "}
_SCALED = {"()": "lr(({}))", "||": "abs({})", "⌈⌉": "ceil({})", "⌊⌋": "floor({})"}
_ESCAPE = re.compile(r"\\(?:(u00..|[bfrt])|.)")
"""An escape in JSON. Its group holds those of control characters other than a line break."""


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _storeys(maths: str) -> int:
    """How deep the fractions of a formula are nested, other than those in an exponent."""
    around: list[bool] = []
    deepest = 0
    for mark in re.findall(r"\\.|display\(frac|[()]", maths):
        if mark == ")":
            del around[-1:]
        elif not mark.startswith("\\"):
            around.append(mark != "(")
            deepest = max(deepest, sum(around))
    return deepest


class _Typst(Notation):
    """Names are ASCII identifiers, and all else goes into string literals, so no text turns into code."""

    stacks = True

    def symbol(self, name: str) -> str:
        base, mark, subscript = split_symbol(name)
        letters = base if len(base) == 1 and base.isalpha() else f"italic({_string(base)})"
        if base[0] in "ΔΣ" and len(base) == 2:
            letters = f"upright({base[0]}) {base[1]}"
        above = f", tr: {'ast' if mark == '*' else 'prime.double' if mark == '″' else 'prime'}" if mark else ""
        below = f", br: upright({_string(subscript)})" if subscript else ""
        return f"attach({letters}{above}{below})" if above or below else letters

    def number(self, digits: str) -> str:
        mantissa, _, power = digits.partition("·10")
        if not power:
            return f"#{_string(digits)};"
        exponent = power.translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789"))
        return f"{self.number(mantissa)} dot 10^({exponent})"

    def with_unit(self, number: str, unit: str) -> str:
        gap = "space" if unit.startswith("l") else "thin"  # or else l/s reads as one more digit
        return f"{number} {gap} #{_string(unit)};"

    def degrees(self, number: str) -> str:
        return f"{number}degree" if number[-1] == ";" else f"{number} degree"

    def operator(self, sign: str) -> str:
        return _OPERATORS.get(sign) or (f" space {_string(sign)} space " if sign.isalpha() else f" {sign} ")

    def negated(self, inner: str) -> str:
        return f"−{inner}"

    def function(self, name: str) -> str:
        return "upright(e)" if name == "e" else f"op({_string(name)})"

    def applied(self, function: str, brackets: str) -> str:
        return f"{function} {brackets}"

    def fenced(self, inner: str, fence: str, tall: bool, long: bool) -> str:
        if not long:
            return _SCALED[fence].format(inner)
        size = f"#{100 + 110 * _storeys(inner)}%"
        left, right = (f"stretch(\\{mark}, size: {size})" for mark in fence)
        return f'class("opening", {left}) {inner} class("closing", {right})'

    def fraction(self, top: str, bottom: str) -> str:
        return f"display(frac({top}, {bottom}))"

    def power(self, base: str, exponent: str) -> str:
        if sum(map(exponent.count, "⋅+−")) > 12:  # too long to stay unbroken
            return f"{base} \\^ {self.fenced(exponent, '()', False, True)}"
        exponent = exponent.replace("display(", "script(")
        if base.startswith('class("opening"'):  # on the closing bracket alone, so that the base can still break
            return f"{base}^({exponent})"
        return f"attach({base}, tr: {exponent})"

    def root(self, inner: str) -> str:
        return f"display(sqrt({inner}))"


TYPST = _Typst()


@cache
def _fonts() -> Any:
    """Only fonts that pip installs are used, so a report looks the same on every machine."""
    return typst.Fonts(include_system_fonts=False, font_paths=[str(_FONT_FOLDER)])


def _compile(files: Mapping[str, bytes], **options: Any) -> bytes:
    """Compile `main.typ` in a folder that holds these files and nothing else."""
    with tempfile.TemporaryDirectory(prefix="geocalc-") as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        output: bytes = typst.compile(str(Path(folder, "main.typ")), root=folder, font_paths=_fonts(), **options)
    return output


@cache
def _missing_glyphs() -> re.Pattern[str]:
    known = "".join(re.escape(chr(code)) for code in FT2Font(str(_FONT_FOLDER / "DejaVuSans.ttf")).get_charmap())
    return re.compile(f"[^\\n{known}]|[\ue000-\uf8ff\ufeff]")


def printable(text: str) -> str:
    """PDF/A allows no character that the fonts lack, so each of those becomes a replacement mark."""
    return _missing_glyphs().sub("\ufffd", text)


def compile_layout(main: str, data: Any, files: Mapping[str, bytes]) -> bytes:
    """Set `data` with one of the layout's files, as PDF/A-3b. `files` are the pictures and attachments it names."""
    project = {path.name: path.read_bytes() for path in LAYOUT.glob("*.typ")}
    text = _ESCAPE.sub(lambda found: " " if found[1] else found[0], json.dumps(data, ensure_ascii=False))
    project |= {"main.typ": project[main], "data.json": printable(text).encode("utf-8")}
    return _compile(project | dict(files), format="pdf", pdf_standards=["a-3b"], pdf_tags=False)


def compiles(source: str, files: Mapping[str, bytes] | None = None) -> bool:
    """Whether a scrap of Typst can go into a report."""
    try:
        _compile({"main.typ": source.encode("utf-8"), **(files or {})}, format="pdf", pdf_standards=["a-3b"])
    except typst.TypstError:
        return False
    return True


def to_png(svg: str) -> bytes:
    """A figure as a picture."""
    source = b'#set page(width: auto, height: auto, margin: 0pt)\n#image("figure.svg")'
    return _compile({"main.typ": source, "figure.svg": svg.encode("utf-8")}, format="png", ppi=170)
