"""A record as HTML. Styles are inline and maths is plain markup, so both survive in an untrusted notebook."""

from collections.abc import Iterable
from functools import lru_cache
from html import escape

from geocalc.core import printing
from geocalc.core.figure import Figure
from geocalc.core.notation import Notation
from geocalc.core.numbers import show_utilisation
from geocalc.core.record import Check, Heading, Item, Note, Record, Step, Table, Unverified
from geocalc.core.symbols import split_symbol
from geocalc.core.text import Text, pieces, say
from geocalc.views import cells, wording

COLOURS = {"passed": "#1e7d43", "caution": "#a96400", "failed": "#c62828", "none": "#5f6b76"}
_RULE = "1px solid rgba(128,128,128,0.3)"
_MUTED = "color:#6f7b87;font-size:0.85em"
_MATHS = "font-family:Cambria,Georgia,serif;font-size:1.08em;line-height:1.9"


class _Html(Notation):
    stacks = True

    def symbol(self, name: str) -> str:
        base, mark, subscript = map(escape, split_symbol(name))
        return f"<i>{base}</i>{mark}<sub>{subscript}</sub>" if subscript else f"<i>{base}</i>{mark}"

    def with_unit(self, number: str, unit: str) -> str:
        return f"{number}&nbsp;{escape(unit)}"

    def operator(self, sign: str) -> str:
        return "; " if sign == ";" else f"&nbsp;{escape(sign)} "

    def fenced(self, inner: str, fence: str, tall: bool, long: bool) -> str:
        size = '<span style="font-size:1.7em;vertical-align:middle;line-height:1">{}</span>' if tall else "{}"
        whole = size.format(fence[0]) + inner + size.format(fence[1])
        return f'<span style="white-space:nowrap">{whole}</span>' if tall and not long else whole

    def fraction(self, top: str, bottom: str) -> str:
        return (
            '<span style="display:inline-block;vertical-align:middle;text-align:center;line-height:1.35">'
            f'<span style="display:block;padding:0 3px 1px;border-bottom:1px solid">{top}</span>'
            f'<span style="display:block;padding:0 3px">{bottom}</span></span>'
        )

    def power(self, base: str, exponent: str) -> str:
        return f"{base}<sup>{exponent}</sup>"

    def root(self, inner: str) -> str:
        style = "display:inline-block;border-top:1px solid;border-left:1px solid;line-height:1.3;padding:0 2px"
        return f'√<span style="{style}">{inner}</span>'


HTML = _Html()


@lru_cache(maxsize=10_000)
def text(words: Text, lang: str) -> str:
    """A text with its symbols set, and everything else escaped."""
    return "".join(HTML.symbol(part) if is_symbol else escape(part) for is_symbol, part in pieces(words, lang))


def banner(state: str, content: str) -> str:
    """A coloured bar for a verdict, or for the reason why there is none. `content` is HTML."""
    style = f"background-color:{COLOURS[state]};color:#ffffff;font-weight:bold;padding:5px 10px;border-radius:3px"
    return f'<div class="gc-banner gc-{state}" style="{style}">{content}</div>'


def verdict(record: Record, lang: str) -> str:
    """The verdict, with a bar for each check. A sheet without checks shows its results instead."""
    rows = []
    for check in record.checks.values():
        colour = COLOURS["passed" if check.passed else "failed"]
        share = min(check.utilisation if check.utilisation is not None else 1, 1)
        bar = f'<div style="width:{share:.0%};height:9px;background-color:{colour}"></div>'
        ratio = "" if check.utilisation is None else show_utilisation(check.utilisation, lang)
        rows.append(
            _summary_row(
                text(check.label, lang),
                f'<div style="background-color:rgba(128,128,128,0.22)">{bar}</div>',
                f'<b style="color:{colour}">{ratio} {text(wording.outcome(check), lang)}</b>',
            )
        )
    rows += [
        _summary_row(text(one.label, lang), "", text(wording.NOT_VERIFIED, lang)) for one in record.unverified.values()
    ]
    return (
        banner(wording.state(record), text(wording.verdict(record), lang))
        + f'<div class="gc-bars">{"".join(rows)}</div>'
        + ("" if record.checks else results(record, lang))
    )


def results(record: Record, lang: str) -> str:
    """The values that the sheet hands on, in one paragraph."""
    shown = (
        f'<span title="{escape(say(one.label, lang))}" style="display:inline-block;padding-right:16px">'
        f"{HTML.symbol(one.name)} = {printing.result(one.value, one.unit, HTML, lang)}</span>"
        for one in record.results.values()
    )
    return f'<div style="{_MATHS};padding:3px 0">{" ".join(shown)}</div>'


def _summary_row(label: str, bar: str, outcome: str) -> str:
    cell = '<div style="display:inline-block;vertical-align:middle;width:{}%;padding:0 1%">{}</div>'
    parts = cell.format(38, label) + cell.format(22, bar) + cell.format(33, outcome)
    return f'<div style="line-height:1.35;padding-top:3px">{parts}</div>'


def reservations(record: Record, lang: str) -> str:
    """Warnings, and remarks on table values."""
    warnings = "".join(_callout("caution", text(one, lang)) for one in wording.warnings(record))
    return warnings + "".join(
        f'<div style="{_MUTED};line-height:1.5">{text(one, lang)}</div>' for one in wording.remarks(record)
    )


def inputs(record: Record, lang: str) -> str:
    """The inputs, for a page that has no form."""
    parts = [item(Heading(wording.INPUTS), lang)]
    for group in record.input_groups:
        parts.append(item(Heading(group.title, 3), lang))
        for entry in group.entries:
            value = text(cells.input_text(entry.value, lang), lang) + escape(f" {entry.unit}".replace(" °", "°"))
            value = f"{HTML.symbol(entry.symbol)} = {value}" if entry.symbol else value
            mark = text(wording.EXAMPLE_VALUE, lang) if entry.name in record.example_inputs else ""
            parts.append(_line(text(entry.label, lang), value, mark))
        parts += [_table(table, lang, is_input=True) for table in group.tables.values()]
    return "".join(parts)


def items(listed: Iterable[Item], lang: str) -> str:
    """A run of the record's items."""
    return "".join(item(one, lang) for one in listed)


def item(one: Item, lang: str) -> str:
    """One item of the record."""
    match one:
        case Heading():
            size = ("1.25em", "1.1em", "1em")[one.level - 1]
            rule = f";border-bottom:{_RULE}" if one.level == 1 else ""
            return (
                f'<div style="font-size:{size};font-weight:bold;margin:12px 0 3px{rule}">{text(one.text, lang)}</div>'
            )
        case Note(warning=True):
            return _callout("caution", text(one.text, lang))
        case Note():
            return f'<div style="margin:5px 0;line-height:1.45">{text(one.text, lang)}</div>'
        case Step():
            return _step(one, lang)
        case Table():
            return _table(one, lang)
        case Check():
            body = " = ".join(printing.check_parts(one, HTML, lang)) or text(one.reason, lang)
            head = f"<b>{text(one.label, lang)}: {text(wording.outcome(one), lang)}</b>"
            return _callout("passed" if one.passed else "failed", f'{head}<div style="{_MATHS}">{body}</div>')
        case Unverified():
            head = f"<b>{text(one.label, lang)}: {text(wording.NOT_VERIFIED, lang)}.</b>"
            return _callout("none", f"{head} {text(one.reason, lang)}")
        case Figure():
            from geocalc.views import figures  # matplotlib is slow to import

            return f'<div class="gc-figure">{figures.svg(one, lang)}</div>{caption(one, lang)}'


def caption(figure: Figure, lang: str) -> str:
    """The title of a figure."""
    return f'<div style="{_MUTED};line-height:1.4">{text(figure.title, lang)}</div>'


def _step(step: Step, lang: str) -> str:
    *parts, value = printing.step_parts(step, HTML, lang)
    maths = " =&nbsp;".join([*parts, f"<b>{value}</b>"])
    if step.condition:
        because = printing.condition(step.condition, HTML, lang)
        maths += f' <span style="{_MUTED}">{text(wording.BECAUSE, lang)} {because}</span>'
    return _line(text(step.label, lang), f'<span style="{_MATHS}">{maths}</span>', text(wording.source(step), lang))


def _line(label: str, content: str, source: str) -> str:
    cell = "display:inline-block;vertical-align:middle"
    return (
        f'<div style="border-bottom:1px solid rgba(128,128,128,0.12);padding:2px 0">'
        f'<div style="{cell};width:29%;padding-right:1%;line-height:1.25;font-size:0.92em">{label}'
        f'<div style="{_MUTED}">{source}</div></div><div style="{cell};width:69%">{content}</div></div>'
    )


def _callout(state: str, content: str) -> str:
    style = f"border-left:4px solid {COLOURS[state]};background-color:rgba(128,128,128,0.08);padding:4px 9px"
    return f'<div style="{style};margin:6px 0;line-height:1.45">{content}</div>'


def _table(table: Table, lang: str, is_input: bool = False) -> str:
    styles = [
        f"text-align:{'right' if numeric else 'left'};padding:1px 9px;border-bottom:{_RULE}"
        for numeric in cells.numeric_columns(table)
    ]
    head = "".join(
        f'<th style="{style}">{text(column.title, lang)}<div style="{_MUTED}">{escape(column.unit)}</div></th>'
        for column, style in zip(table.columns, styles, strict=True)
    )
    rows = [
        f'<tr style="font-weight:{"bold" if index in table.marked else "normal"}">'
        + "".join(f'<td style="{style}">{text(cell, lang)}</td>' for cell, style in zip(row, styles, strict=True))
        + "</tr>"
        for index, row in enumerate(cells.table_texts(table, lang, is_input))
    ]
    ref = f'<span style="{_MUTED}">{text(table.ref, lang)}</span>'
    title = f'<div style="margin-top:7px">{text(table.title, lang)} {ref}</div>'
    style = "border-collapse:collapse;margin:2px 0 8px;line-height:1.4"
    return f'{title}<div style="overflow:auto"><table style="{style}"><tr>{head}</tr>{"".join(rows)}</table></div>'
