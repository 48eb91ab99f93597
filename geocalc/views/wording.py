"""The words that every view uses for a verdict."""

from geocalc.core.record import Check, Record, Step
from geocalc.core.text import Text, fill, join

NOT_VERIFIED = ("not verified", "nicht nachgewiesen")
WARNING = ("Warning", "Warnung")
EMPIRICAL = ("empirical", "empirisch")
BECAUSE = ("since", "da")
EXAMPLE_VALUE = ("example value", "Beispielwert")
REMARKS = ("Remarks", "Hinweise")
INPUTS = ("Inputs", "Eingaben")
_UNSEEN = (" was not seen in a source. ", " ist nicht durch eine Quelle belegt. ")


def source(step: Step) -> Text:
    """The clause of a step, and whether it is empirical."""
    return join(", ", [text for text in (step.ref, EMPIRICAL if step.empirical else "") if text])


def outcome(check: Check) -> Text:
    """Whether one check holds."""
    return ("passed", "erfüllt") if check.passed else ("FAILED", "NICHT ERFÜLLT")


def state(record: Record) -> str:
    """One of `failed`, `caution` (passed with reservations), `passed`, and `none` for a sheet without checks."""
    if not record.checks:
        return "none"
    if not record.passed:
        return "failed"
    return "caution" if record.warnings or record.unverified or record.example_inputs else "passed"


def verdict(record: Record) -> Text:
    """The verdict of a whole sheet, with its reservations."""
    head: Text
    if not record.checks:
        head = ("Calculation only, nothing is verified", "Nur Berechnung, kein Nachweis")
    elif not record.passed:
        failed = sum(not check.passed for check in record.checks.values())
        head = ("FAILED: {n} of {all} checks", "NICHT ERFÜLLT: {n} von {all} Nachweisen")
        head = fill(head, n=failed, all=len(record.checks)) if len(record.checks) > 1 else ("FAILED", "NICHT ERFÜLLT")
    elif record.unverified:
        head = ("The checks that were made passed", "Die geführten Nachweise sind erfüllt")
    else:
        head = ("All checks passed", "Alle Nachweise erfüllt")
    parts = [head]
    if record.unverified:
        parts.append(fill(("{n} not verified", "{n} nicht geführt"), n=len(record.unverified)))
    if count := len(warnings(record)):
        parts.append(("1 warning", "1 Warnung") if count == 1 else fill(("{n} warnings", "{n} Warnungen"), n=count))
    return join(" · ", parts)


def warnings(record: Record) -> list[Text]:
    """The record's warnings, and one for inputs that a notebook run left at the example's value."""
    if not record.example_inputs:
        return record.warnings
    message = (
        "These inputs were not set and still have the template's example value: {names}.",
        "Diese Eingaben wurden nicht gesetzt und haben noch den Beispielwert der Vorlage: {names}.",
    )
    return [fill(message, names=", ".join(record.example_inputs)), *record.warnings]


def remarks(record: Record) -> list[Text]:
    """The record's remarks, with one sentence for all table values that are to be checked against the same source."""
    others: list[Text] = []
    by_advice: dict[Text, list[Text]] = {}
    for remark in record.remarks:
        if isinstance(remark, tuple) and all(words in text for words, text in zip(_UNSEEN, remark, strict=True)):
            english, german = (text.partition(words) for words, text in zip(_UNSEEN, remark, strict=True))
            by_advice.setdefault((english[2].replace(" it ", " ", 1), german[2]), []).append((english[0], german[0]))
        else:
            others.append(remark)
    message = ("Not seen in a source: {what}. {advice}", "Nicht durch eine Quelle belegt: {what}. {advice}")
    return others + [fill(message, what=join("; ", what), advice=advice) for advice, what in by_advice.items()]
