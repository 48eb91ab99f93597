import datetime
import http.server
import io
import subprocess
import threading

import pytest
from asn1crypto import tsp
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pyhanko.sign.timestamps import DummyTimeStamper
from support import cases, pdfs

from geocalc.app.reports import report_of
from geocalc.views import signatures, signing

PASSWORD = "Schlüssel 1"


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    for name in ("Author", "Checker"):
        bundle, certificate = signing.trial_key(name, PASSWORD)
        (folder / f"{name}.p12").write_bytes(bundle)
        (folder / f"{name}.pem").write_bytes(certificate)
    return folder


@pytest.fixture(autouse=True)
def password(monkeypatch):
    monkeypatch.setenv("GEOCALC_KEY_PASSWORD", PASSWORD)


def footing():
    return cases.run("bearing", "02-pad-uniform-sand")


@pytest.fixture
def pdf(tmp_path):
    (tmp_path / "report.pdf").write_bytes(report_of(footing(), "en", tmp_path))
    return tmp_path / "report.pdf"


@pytest.fixture
def signed(cli, pdf, keys):
    assert cli("sign", pdf, "--key", keys / "Author.p12")[0] == 0
    return pdf


def signer(keys):
    return signers.SimpleSigner.load_pkcs12(keys / "Checker.p12", passphrase=PASSWORD.encode("utf-8"))


def test_prepared_then_checked_and_poppler_agrees(cli, signed, keys):
    first = signed.read_bytes()
    assert 'signed as "checked"' in cli("sign", signed, "--key", keys / "Checker.p12")[1]
    assert signed.read_bytes().startswith(first)
    poppler = subprocess.run([pdfs.tool("pdfsig"), "-nocert", signed], capture_output=True, encoding="utf-8").stdout
    assert poppler.count("Signature is Valid") == poppler.count("ETSI.CAdES.detached") == 2
    assert "Author (trial key)" in pdfs.text(signed)
    status, out, _ = cli("verify", signed)
    assert status == 0
    assert "Prepared: Common Name: Author" in out
    assert "Checked: Common Name: Checker" in out
    assert "the results agree" in out
    assert cli("sign", signed, "--key", keys / "Author.p12")[0] == 2


def test_a_self_signed_certificate_is_trusted_only_when_named(cli, signed, keys):
    out = cli("verify", signed)[1]
    assert "NOT trusted, self-signed" in out
    assert "Who signed is NOT confirmed" in out
    status, out, _ = cli("verify", signed, "--trust", keys / "Author.pem")
    assert (status, "NOT" in out) == (0, False)
    assert cli("verify", signed, "--trust", keys / "Checker.pem")[0] == 1
    assert cli("verify", signed, "--trust", keys / "Author.p12")[0] == 2


def test_an_unsigned_pdf_is_not_verified(cli, pdf):
    status, out, _ = cli("verify", pdf)
    assert (status, "not signed" in out) == (1, True)


def new_page_content(pdf, keys):
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    writer.add_stream_to_page(0, writer.add_object(generic.StreamObject(stream_data=b"1 g 0 0 595 842 re f")))
    out = io.BytesIO()
    writer.write(out)
    return out.getvalue()


def signature_struck(pdf, keys):
    writer = IncrementalPdfFileWriter(io.BytesIO(new_page_content(pdf, keys)))
    form = writer.root["/AcroForm"]
    form["/Fields"] = generic.ArrayObject()
    writer.update_container(form)
    return signers.sign_pdf(writer, signers.PdfSignatureMetadata("checked"), signer(keys)).getvalue()


def signed_again(pdf, keys, box=(0, 400, 595, 800)):
    where = fields.SigFieldSpec("checked", box=box)
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    return signers.sign_pdf(
        writer, signers.PdfSignatureMetadata("checked"), signer(keys), new_field_spec=where
    ).getvalue()


@pytest.mark.parametrize(
    "change",
    [
        lambda pdf, keys: pdf.replace(b"Pad on uniform", b"Pad on UNIFORM"),
        lambda pdf, keys: pdf + b"\n% more",
        new_page_content,
        lambda pdf, keys: signed_again(new_page_content(pdf, keys), keys, None),
        signed_again,
        signature_struck,
    ],
    ids=[
        "altered",
        "trailing bytes",
        "page covered",
        "page covered and signed",
        "signature covers the page",
        "first signature struck",
    ],
)
def test_any_change_is_found(cli, signed, keys, change):
    changed = change(signed.read_bytes(), keys)
    assert changed != signed.read_bytes()
    signed.write_bytes(changed)
    status, out, errors = cli("verify", signed)
    assert status != 0
    assert "changed" in out.lower().replace("unchanged", "") + errors
    assert cli("sign", signed, "--key", keys / "Checker.p12")[0] == 2


def test_results_that_the_case_does_not_give_are_found(cli, tmp_path, keys):
    record = footing()
    record.inputs["V_G"] = 5000.0
    path = tmp_path / "wrong.pdf"
    path.write_bytes(signing.sign(report_of(record, "en", tmp_path), signing.load_key(keys / "Author.p12", PASSWORD)))
    status, out, _ = cli("verify", path)
    assert status == 1
    assert "passed: the report states True, recomputed False" in out


def test_a_notebook_that_the_pdf_names_is_never_run(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cell = '{"cell_type": "code", "metadata": {}, "source": "open(\'ran\', \'w\')"}'
    (tmp_path / "own.ipynb").write_text(f'{{"cells": [{cell}]}}', encoding="utf-8")
    record = footing()
    record.sheet = "own.ipynb"
    (tmp_path / "own.pdf").write_bytes(report_of(record, "en", tmp_path))
    status, out, _ = cli("verify", "own.pdf")
    assert (status, "NOT recomputed" in out) == (1, True)
    assert not (tmp_path / "ran").exists()


def test_bad_keys_and_files_lose_nothing(cli, pdf, keys, monkeypatch, tmp_path):
    before = pdf.read_bytes()
    (tmp_path / "text.pdf").write_text("no PDF", encoding="utf-8")
    assert cli("sign", tmp_path / "text.pdf", "--key", keys / "Author.p12")[0] == 2
    assert cli("verify", tmp_path / "text.pdf")[0] == 2
    assert cli("sign", pdf, "--key", keys / "Author.p12", "--out", keys / "Author.p12")[0] == 2
    assert cli("sign", pdf, "--key", keys / "Author.p12", "--out", keys / "Checker.p12")[0] == 2
    monkeypatch.setenv("GEOCALC_KEY_PASSWORD", "mistyped")
    status, out, errors = cli("sign", pdf, "--key", keys / "Author.p12")
    assert (status, "Check the password" in errors, "mistyped" in out + errors) == (2, True, False)
    monkeypatch.delenv("GEOCALC_KEY_PASSWORD")
    assert "GEOCALC_KEY_PASSWORD" in cli("sign", pdf, "--key", keys / "Author.p12")[2]
    assert pdf.read_bytes() == before


def test_a_trial_key_replaces_no_file_and_keeps_its_password(cli, tmp_path):
    assert cli("key", tmp_path / "k.p12", "--name", "Büro")[0] == 0
    key = signing.load_key(tmp_path / "k.p12", PASSWORD)
    assert repr(key) == "Key(name='Büro (trial key)')"
    assert cli("key", tmp_path / "k.p12", "--name", "Other")[0] == 2
    assert (tmp_path / "k.p12").read_bytes() == key.content


def test_a_time_stamp_from_a_service_on_this_machine(cli, pdf, keys, monkeypatch):
    moment, own = datetime.datetime.now(datetime.UTC).replace(microsecond=0), signer(keys)
    stamper = DummyTimeStamper(own.signing_cert, own.signing_key, fixed_dt=moment)

    class Service(http.server.BaseHTTPRequestHandler):
        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            self.send_response(200 if self.path == "/" else 404)
            self.send_header("Content-Type", "application/timestamp-reply" if self.path == "/" else "text/plain")
            self.end_headers()
            self.wfile.write(stamper.request_tsa_response(request).dump())

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with http.server.HTTPServer(("127.0.0.1", 0), Service) as service:
        threading.Thread(target=service.serve_forever, daemon=True).start()
        command = ("sign", pdf, "--key", keys / "Author.p12", "--timestamp")
        refused = cli(*command, f"http://127.0.0.1:{service.server_port}/none")
        stamped = cli(*command, f"http://127.0.0.1:{service.server_port}/")
        service.shutdown()
    assert (refused[0], "gave no time stamp" in refused[2], stamped[0]) == (2, True, 0)
    (signature,) = signatures.inspect(pdf.read_bytes())
    assert (signature.stamped_time, signature.stamp_trusted) == (moment, False)
    then, earlier = (f"{time:%Y%m%d%H%M%S}Z".encode().hex() for time in (moment, moment - datetime.timedelta(days=1)))
    pdf.write_bytes(pdf.read_bytes().replace(then.upper().encode(), earlier.upper().encode()))
    status, out, _ = cli("verify", pdf)
    assert (status, "time stamp was altered" in out) == (1, True)


def test_one_key_in_both_boxes_is_pointed_out(cli, signed, keys):
    assert "same key" in cli("sign", signed, "--key", keys / "Author.p12")[1]
    assert "same key" in cli("verify", signed)[1]
