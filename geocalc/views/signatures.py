"""Reads the signatures and attachments of a report. It uses no network and runs nothing that the PDF holds."""

import contextlib
import datetime
import io
import logging
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pyhanko.keys import load_certs_from_pemder_data
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.fields import enumerate_sig_fields
from pyhanko.sign.validation import KeyUsageConstraints, SignatureCoverageLevel, validate_pdf_signature
from pyhanko_certvalidator import ValidationContext

from geocalc.core.errors import InputError
from geocalc.core.files import read_bytes
from geocalc.core.text import Text
from geocalc.views import page

LARGEST_PDF = 500_000_000


@dataclass(frozen=True)
class Signature:
    """What was found of one signature. `change` says what happened to the file afterwards, if anything did."""

    role: str
    signer: str
    issuer: str
    fingerprint: str
    self_signed: bool
    trusted: bool
    change: Text
    claimed_time: datetime.datetime | None
    stamped_time: datetime.datetime | None
    stamp_trusted: bool

    @property
    def unchanged(self) -> bool:
        return not self.change


@contextlib.contextmanager
def quiet() -> Iterator[None]:
    """pyHanko logs a traceback for each finding, which we report in words."""
    loggers = [logging.getLogger(name) for name in ("pyhanko", "pyhanko_certvalidator")]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)


@contextlib.contextmanager
def _opened(pdf: bytes) -> Iterator[PdfFileReader]:
    try:
        with quiet():
            yield PdfFileReader(io.BytesIO(pdf))
    except Exception as error:  # a damaged file can fail anywhere in the parser, with any type of error
        message = (
            "This is not a PDF, or it is damaged or was changed ({error}). Ask for the original.",
            "Das ist kein PDF, oder es ist beschädigt oder verändert ({error}). Fordern Sie das Original an.",
        )
        raise InputError.at("", message, error=str(error)[:200]) from None


def load_certificates(path: Path) -> list[Any]:
    """The certificates in a PEM or DER file."""
    content = read_bytes(path, 10_000_000)
    with contextlib.suppress(ValueError, TypeError, KeyError):
        if found := [one for one in load_certs_from_pemder_data(content) if one.subject.human_friendly]:
            return found
    message = ("{path} holds no certificate. Give a PEM or DER file.", "{path} enthält kein PEM- oder DER-Zertifikat.")
    raise InputError.at("--trust", message, path=str(path))


def attachments(pdf: bytes) -> dict[str, bytes]:
    """The files embedded in a report, by name."""
    found = {}
    with _opened(pdf) as reader:
        if "/Names" in reader.root and "/EmbeddedFiles" in reader.root["/Names"]:
            pairs = reader.root["/Names"]["/EmbeddedFiles"]["/Names"]
            found = {str(pairs[n]): pairs[n + 1]["/EF"]["/F"].data for n in range(0, len(pairs), 2)}
    if page.MANIFEST not in found:
        message = (
            "This PDF holds no geocalc case. Use a report that geocalc exported.",
            "Dieses PDF enthält keinen geocalc-Fall. Verwenden Sie einen von geocalc exportierten Bericht.",
        )
        raise InputError.at("", message)
    return found


def inspect(pdf: bytes, trusted: Sequence[Any] = ()) -> list[Signature]:
    """Each signature, oldest first. Only the `trusted` certificates, and those that they issued, are trusted."""
    with _opened(pdf) as reader:
        embedded = reader.embedded_regular_signatures
        return [_inspect(one, n == 0, embedded[n + 1 :], trusted) for n, one in enumerate(embedded)]


def _inspect(signature: Any, first: bool, later: Sequence[Any], trusted: Sequence[Any]) -> Signature:
    context = ValidationContext(trust_roots=list(trusted), allow_fetching=False)
    usage = KeyUsageConstraints(key_usage={"non_repudiation", "digital_signature"})
    status = validate_pdf_signature(signature, context, context, key_usage_settings=usage)
    certificate, stamp = status.signing_cert, status.timestamp_validity
    stamp_holds = stamp is not None and stamp.intact and stamp.valid
    return Signature(
        role=str(signature.field_name),
        signer=certificate.subject.human_friendly,
        issuer=certificate.issuer.human_friendly,
        fingerprint=certificate.sha256.hex(),
        self_signed=certificate.self_issued,
        trusted=status.trust_problem_indic is None and status.validation_path is not None,
        change=_change(status, later) or (_lost_before(signature) if first else ""),
        claimed_time=status.signer_reported_dt,
        stamped_time=stamp.timestamp if stamp and stamp_holds else None,
        stamp_trusted=bool(stamp and stamp.trusted),
    )


def _change(status: Any, later: Sequence[Any]) -> Text:
    """After a signature, nothing may follow but another one that keeps to its box."""
    if not (status.intact and status.valid):
        return ("the signed content was altered", "der signierte Inhalt wurde verändert")
    if (stamp := status.timestamp_validity) and not (stamp.intact and stamp.valid):
        return ("the time stamp was altered", "der Zeitstempel wurde verändert")
    if status.coverage == SignatureCoverageLevel.ENTIRE_FILE:
        return ""
    only_signed = (
        status.coverage == SignatureCoverageLevel.ENTIRE_REVISION
        and status.modification_level <= ModificationLevel.FORM_FILLING
        and later
        and later[-1].evaluate_signature_coverage() == SignatureCoverageLevel.ENTIRE_FILE
        and status.diff_result.changed_form_fields <= {one.field_name for one in later}
        and all(map(_in_its_box, later))
    )
    return "" if only_signed else ("something was appended after signing", "nach dem Signieren wurde etwas angehängt")


def _lost_before(first: Any) -> Text:
    """A signature that was struck from the list would vouch for nothing, yet still show in its box."""
    for revision in range(first.signed_revision):
        if any(enumerate_sig_fields(first.reader.get_historical_resolver(revision), filled_status=True)):
            return ("an earlier signature was removed", "eine frühere Signatur wurde entfernt")
    return ""


def _in_its_box(signature: Any) -> bool:
    """A signature's picture could otherwise cover a result."""
    widget, role = signature.sig_field, str(signature.field_name)
    if "/Kids" in widget or "/Rect" not in widget:
        return False
    left, bottom, right, top = map(float, widget["/Rect"])
    if left == right or bottom == top:
        return True
    first_page = signature.reader.find_page_for_modification(0)[0].get_object()
    on_first = "/Annots" in first_page and any(a.get_object() == widget for a in first_page["/Annots"])
    return on_first and role in page.SIGNATURE_BOXES and (left, bottom, right, top) == page.box_in_points(role)
