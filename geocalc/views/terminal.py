"""A record's summary as plain text."""

from geocalc.core.numbers import show, show_utilisation, with_unit
from geocalc.core.record import Record
from geocalc.core.text import say
from geocalc.views import wording


def summary(record: Record, lang: str = "en") -> str:
    """The verdict, each check, the results and the warnings."""
    rows = []
    for check in record.checks.values():
        ratio = "" if check.utilisation is None else show_utilisation(check.utilisation, lang)
        detail = say(check.reason or check.case, lang)
        rows.append((say(check.label, lang), f"{ratio:<6} {say(wording.outcome(check), lang)}  {detail}"))
    for item in record.unverified.values():
        rows.append((say(item.label, lang), f"{say(wording.NOT_VERIFIED, lang)}: {say(item.reason, lang)}"))
    rows += [(key, with_unit(show(result.value, lang), result.unit)) for key, result in record.results.items()]
    width = max((len(name) for name, _ in rows), default=0)
    lines = [f"{record.title or say(record.sheet_title, lang)}: {say(wording.verdict(record), lang)}"]
    lines += [f"  {name:<{width}}  {text}".rstrip() for name, text in rows]
    lines += [f"  {say(wording.WARNING, lang)}: {say(text, lang)}" for text in wording.warnings(record)]
    lines += [f"  {say(text, lang)}" for text in wording.remarks(record)]
    return "\n".join(map(one_line, lines))


def one_line(text: str) -> str:
    """Words from a file must not steer the terminal or start a line of their own."""
    return "".join(character if character.isprintable() else " " for character in text)
