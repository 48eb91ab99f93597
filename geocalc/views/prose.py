"""Markdown cells as a tree of plain data, which the layout sets. Nothing in them is run."""

import json
import re
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

import tylax
from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from geocalc.views import typesetting

_STRING = r'"(?:[^"\\]|\\.)*"'


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": True}).enable(["table", "strikethrough"])
    return parser.use(dollarmath_plugin, double_inline=True, allow_digits=False).use(amsmath_plugin)


def tree(markdown: str, picture: Callable[[str], str | None]) -> list[dict[str, Any]]:
    """The blocks of a cell. `picture(address)` names the file of an image, or gives None where there is none."""

    def convert(node: SyntaxTreeNode) -> dict[str, Any]:
        if node.type.startswith("math") or node.type == "amsmath":
            maths, block = to_typst(node.content.strip()), node.type != "math_inline"
            if maths is None:
                return {"type": "fence" if block else "code_inline", "text": node.content.strip()}
            return {"type": "maths", "text": maths, "block": block}
        if node.type.startswith("html"):  # a comment is hidden on the screen, and other tags are printed as typed
            text = re.sub(r"<br\s*/?>", "\n", re.sub(r"(?s)<!--.*?-->", "", node.content).strip())
            shown = {"type": "text", "text": text}
            return shown if node.type == "html_inline" else {"type": "paragraph", "children": [shown]}
        if node.type == "image":
            address = str(node.attrs["src"])
            file = picture(address)
            return (
                {"type": "image", "text": file}
                if file
                else {"type": "text", "text": f"[{node.content}: {address[:80]}]"}
            )
        found: dict[str, Any] = {"type": node.type, "children": [convert(child) for child in node.children]}
        if node.type in ("text", "code_inline", "fence", "code_block"):
            found["text"] = node.content.rstrip("\n").expandtabs(4)
        elif node.type == "heading":
            found["level"] = int(node.tag[1])
        elif node.type == "ordered_list":
            found["start"] = int(node.attrs.get("start", 1))
        elif node.type == "link":
            found["text"] = str(node.attrs["href"])
        return found

    return [convert(node) for node in SyntaxTreeNode(_parser().parse(markdown)).children]


@lru_cache(maxsize=1000)
def to_typst(latex: str) -> str | None:
    """LaTeX maths in Typst's notation. None where it cannot be set, or would reach Typst's code mode."""
    if len(latex) > 5000 or latex.count("{") > 500:
        return None
    words: list[str] = []

    def keep(found: re.Match[str]) -> str:
        words.append(re.sub(r"\\([#%&_$])", r"\1", found[1]))
        return f"\\text{{WORD{len(words) - 1}}}"

    latex = re.sub(r"(\d+)\{,\}(\d+)", r"\\text{\1,\2}", latex)
    latex = re.sub(r"(\\begin|\\end)\{(?:align|equation|gather|eqnarray)\*?\}", r"\1{aligned}", latex)
    guarded = re.sub(r"\\(?:text|textrm|mbox)\{([^{}]*)\}", keep, latex)
    maths = re.sub(r"#h\([^()]*\)", " quad ", tylax.latex_to_typst(guarded))
    maths = re.sub(
        r'#text\[WORD(\d+)\]|"WORD(\d+)"',
        lambda found: json.dumps(words[int(found[1] or found[2]) % len(words)], ensure_ascii=False) if words else "#",
        maths,
    )
    bare = re.sub(rf"\\.|{_STRING}", "", maths)
    if re.search(r'[#$"`]|/[*/]|\bstd\b', bare) or "WORD" in maths.replace(" ", ""):
        return None
    maths = typesetting.printable(maths)
    return maths if typesetting.compiles(f"$ {maths} $") else None
