"""`geocalc verify`: who signed a report, whether it changed since, and whether its results can be had again."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from geocalc.app import templates
from geocalc.app.recompute import Recomputed, recompute
from geocalc.core.files import read_bytes
from geocalc.core.text import LANGUAGES, Text, fill, join, say
from geocalc.views import page, signatures, terminal
from geocalc.views.signatures import Signature


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("pdf", type=Path, metavar="PDF")
    trust = "trust this certificate and those it issued; then every signer must be trusted"
    parser.add_argument("--trust", type=Path, action="append", default=[], metavar="FILE.pem", help=trust)
    notebook = "recompute with this notebook of your own, whose code you trust"
    parser.add_argument("--notebook", type=Path, action="append", default=[], metavar="FILE.ipynb", help=notebook)
    parser.add_argument("--lang", choices=LANGUAGES, default="en")
    parser.epilog = "Exit status 0: signed, unchanged and recomputed alike; 1: not so; 2: not a readable report."


def execute(args: argparse.Namespace) -> int:
    pdf = read_bytes(args.pdf, signatures.LARGEST_PDF)
    found = signatures.inspect(pdf, [one for path in args.trust for one in signatures.load_certificates(path)])
    for signature in found:
        _print(_describe(signature), args.lang)
    if len({one.fingerprint for one in found}) < len(found):
        print(
            say(
                ("Note: the same key has signed twice.", "Hinweis: Derselbe Schlüssel hat zweimal signiert."), args.lang
            )
        )
    cases = recompute(signatures.attachments(pdf), [templates.load(path).sheet for path in args.notebook])
    for case in cases:
        _print(_compare(case, args.lang), args.lang)
    untrusted = any(not one.trusted for one in found)
    faults: list[tuple[bool, Text]] = [
        (not found, ("the PDF is not signed", "das PDF ist nicht signiert")),
        (
            any(one.change for one in found),
            ("the PDF was changed after signing", "das PDF wurde nachträglich verändert"),
        ),
        (untrusted and bool(args.trust), ("a signer is not trusted", "ein Unterzeichner ist nicht vertrauenswürdig")),
        (any(case.differences for case in cases), ("the results are not confirmed", "die Ergebnisse sind unbestätigt")),
    ]
    if failed := [text for is_fault, text in faults if is_fault]:
        print(say(fill(("NOT VERIFIED: {why}.", "NICHT BESTÄTIGT: {why}."), why=join("; ", failed)), args.lang))
        return 1
    print(
        say(
            ("Unchanged since signing, and the results agree.", "Unverändert; die Ergebnisse stimmen überein."),
            args.lang,
        )
    )
    if untrusted:
        caveat = (
            "Who signed is NOT confirmed. Name a certificate that you know with --trust.",
            "Wer signiert hat, ist NICHT bestätigt. Geben Sie mit --trust ein bekanntes Zertifikat an.",
        )
        print(say(caveat, args.lang))
    return 0


def _print(lines: Iterator[Text], lang: str) -> None:
    for line in lines:
        print(terminal.one_line(say(line, lang)))


def _describe(one: Signature) -> Iterator[Text]:
    yield fill(("{role}: {signer}",) * 2, role=page.ROLES.get(one.role, one.role), signer=one.signer)
    if one.trusted:
        yield ("  Certificate: trusted", "  Zertifikat: vertrauenswürdig")
    elif one.self_signed:
        yield ("  Certificate: NOT trusted, self-signed", "  Zertifikat: NICHT vertrauenswürdig, selbst ausgestellt")
    else:
        issued = ("  Certificate: NOT trusted, issued by {x}", "  Zertifikat: NICHT vertrauenswürdig, Aussteller {x}")
        yield fill(issued, x=one.issuer)
    yield f"  SHA-256: {one.fingerprint}"
    if one.stamped_time:
        trust = ("trusted", "vertrauenswürdig") if one.stamp_trusted else ("NOT trusted", "NICHT vertrauenswürdig")
        stamped = ("  Time stamp: {time}, its service is {trust}", "  Zeitstempel: {time}, der Dienst ist {trust}")
        yield fill(stamped, time=one.stamped_time.isoformat(" ", "seconds"), trust=trust)
    elif one.claimed_time:
        claimed = ("  Time: {time}, by the signer's clock", "  Zeit: {time}, nach der Uhr des Unterzeichners")
        yield fill(claimed, time=one.claimed_time.isoformat(" ", "seconds"))
    if one.change:
        yield fill(("  CHANGED: {how}", "  VERÄNDERT: {how}"), how=one.change)
    else:
        yield ("  Content: unchanged", "  Inhalt: unverändert")


def _compare(case: Recomputed, lang: str) -> Iterator[Text]:
    if case.record is None:
        yield fill(("{file}: NOT recomputed", "{file}: NICHT nachgerechnet"), file=case.file)
    elif case.differences:
        yield fill(("{file}: recomputed, the results DIFFER", "{file}: nachgerechnet, ABWEICHEND"), file=case.file)
    else:
        yield fill(("{file}: recomputed, the results agree", "{file}: nachgerechnet, übereinstimmend"), file=case.file)
    yield from (join("", ["  ", text]) for text in case.differences)
    if case.record:
        yield from (f"  {line}" for line in terminal.summary(case.record, lang).splitlines())
