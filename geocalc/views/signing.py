"""PAdES signatures on a report: first "prepared", then "checked"."""

import datetime
import io
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID
from pyhanko.pdf_utils.content import PdfContent, ResourceType
from pyhanko.pdf_utils.generic import pdf_name
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, Margins, SimpleBoxLayoutRule
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers, timestamps
from pyhanko.stamp import StaticStampStyle

from geocalc.core.errors import InputError, quoted
from geocalc.core.files import read_bytes
from geocalc.core.text import say
from geocalc.views import page, signatures, typesetting

TRIAL_DAYS = 90


@dataclass(frozen=True)
class Key:
    """An opened PKCS#12 file. It can be handed to another process, and its secrets are never printed."""

    name: str
    content: bytes = field(repr=False)
    password: bytes | None = field(repr=False)


def load_key(path: Path | str, password: str) -> Key:
    """Open a PKCS#12 file, or say why it cannot sign."""
    content, secret = read_bytes(Path(path), 1_000_000), password.encode("utf-8") or None
    try:
        private, certificate, _ = pkcs12.load_key_and_certificates(content, secret)
    except ValueError:
        private = certificate = None
    if private is None or certificate is None:
        message = (
            "{path} cannot be opened. Check the password, and that it is a PKCS#12 file with a private key.",
            "{path} lässt sich nicht öffnen. Prüfen Sie das Passwort und ob es eine PKCS#12-Datei mit Schlüssel ist.",
        )
        raise InputError.at("--key", message, path=str(path))
    start, end = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if not start <= datetime.datetime.now(datetime.UTC) <= end:
        message = (
            "The certificate in {path} is valid from {start} to {end} only. Use a current one.",
            "Das Zertifikat in {path} gilt nur von {start} bis {end}. Verwenden Sie ein gültiges.",
        )
        raise InputError.at("--key", message, path=str(path), start=start.date(), end=end.date())
    common = certificate.subject.get_attributes_for_oid(NameOID.COMMON_NAME)
    return Key(str(common[0].value) if common else certificate.subject.rfc4514_string(), content, secret)


def trial_key(name: str, password: str) -> tuple[bytes, bytes]:
    """A self-signed key as PKCS#12, and its certificate as PEM. It shows how signing works and proves no identity."""
    if not 0 < len(name.encode("utf-8")) <= 50:
        message = ("{name} must have 1 to 50 characters.", "{name} muss 1 bis 50 Zeichen haben.")
        raise InputError.at("--name", message, name=quoted(name))
    private = rsa.generate_private_key(public_exponent=65537, key_size=3072)
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, f"{name} (trial key)")])
    now = datetime.datetime.now(datetime.UTC)
    signs_only = x509.KeyUsage(True, True, False, False, False, False, False, False, False)
    certificate = (
        x509.CertificateBuilder(subject, subject, private.public_key(), x509.random_serial_number())
        .not_valid_before(now - datetime.timedelta(minutes=5))
        .not_valid_after(now + datetime.timedelta(days=TRIAL_DAYS))
        .add_extension(signs_only, critical=True)
        .sign(private, hashes.SHA256())
    )
    lock = serialization.BestAvailableEncryption(password.encode("utf-8"))
    bundle = pkcs12.serialize_key_and_certificates(b"geocalc", private, certificate, None, lock)
    return bundle, certificate.public_bytes(serialization.Encoding.PEM)


def sign(pdf: bytes, key: Key, timestamp_url: str | None = None) -> bytes:
    """The report with the next free box signed. Earlier signatures stay valid, since the file is only appended to."""
    signatures.attachments(pdf)
    earlier = signatures.inspect(pdf)
    if any(not one.unchanged for one in earlier):
        message = (
            "This PDF was changed after it was signed. Export and sign it again.",
            "Dieses PDF wurde nach dem Signieren verändert. Exportieren und signieren Sie es neu.",
        )
        raise InputError.at("", message)
    role = next((role for role in page.SIGNATURE_BOXES if role not in {one.role for one in earlier}), None)
    if role is None:
        message = (
            'This PDF is already signed as "prepared" and as "checked". Export it again for new signatures.',
            'Dieses PDF ist bereits als "aufgestellt" und "geprüft" signiert. Exportieren Sie es neu.',
        )
        raise InputError.at("", message)
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    lang = "de" if str(writer.root.get("/Lang", "")).startswith("de") else "en"
    whole_box = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID, Margins.uniform(0))
    look = StaticStampStyle(border_width=0, background=_Stamp(key.name, role, lang), background_layout=whole_box)
    signer = signers.PdfSigner(
        signers.PdfSignatureMetadata(role, subfilter=fields.SigSeedSubFilter.PADES, reason=say(page.ROLES[role], lang)),
        _signer(key),
        timestamper=timestamps.HTTPTimeStamper(timestamp_url, timeout=20) if timestamp_url else None,
        stamp_style=look,
        new_field_spec=fields.SigFieldSpec(role, on_page=0, box=page.box_in_points(role)),
    )
    try:
        with signatures.quiet():
            return bytes(signer.sign_pdf(writer).getvalue())
    except (OSError, ValueError) as error:
        if not timestamp_url:
            raise
        message = (
            "{url} gave no time stamp ({error}). Check the address, or sign without one.",
            "{url} lieferte keinen Zeitstempel ({error}). Prüfen Sie die Adresse oder signieren Sie ohne.",
        )
        raise InputError.at("--timestamp", message, url=timestamp_url, error=str(error)) from None


@lru_cache(maxsize=2)
def _signer(key: Key) -> Any:
    return signers.SimpleSigner.load_pkcs12_data(key.content, other_certs=[], passphrase=key.password)


class _Stamp(PdfContent):
    """What the signature box shows. Typst sets it, so that its font is embedded as PDF/A demands."""

    def __init__(self, name: str, role: str, lang: str) -> None:
        super().__init__()
        now = datetime.datetime.now().astimezone()
        self.data = {
            "size": page.SIGNATURE_BOXES[role][2:],
            "name": name,
            "heading": say(("Digitally signed by", "Digital signiert von"), lang),
            "time": f"{now:%d.%m.%Y %H:%M} UTC{now:%z}" if lang == "de" else f"{now:%Y-%m-%d %H:%M} UTC{now:%z}",
        }

    def render(self) -> bytes:
        stamp = PdfFileReader(io.BytesIO(typesetting.compile_layout("stamp.typ", self.data, {})))
        assert self.writer is not None
        self.set_resource(ResourceType.XOBJECT, pdf_name("/Stamp"), self.writer.import_page_as_xobject(stamp))
        return b"/Stamp Do"
