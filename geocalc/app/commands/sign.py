"""`geocalc sign`: sign a report as "prepared", or else as "checked"."""

import argparse
import getpass
import os
import sys
from pathlib import Path

from geocalc.core.errors import InputError
from geocalc.core.files import check_pdf_name, read_bytes, write_file

PASSWORD_VARIABLE = "GEOCALC_KEY_PASSWORD"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("pdf", type=Path, metavar="PDF", help="a report that geocalc exported")
    parser.add_argument("--key", type=Path, required=True, metavar="FILE.p12", help="your key, as PKCS#12")
    parser.add_argument(
        "--out", type=Path, metavar="PDF", help="where to write; without it the report is signed in place"
    )
    parser.add_argument("--timestamp", metavar="URL", help="an RFC 3161 time stamp service")
    parser.epilog = f"The password is asked for, or read from {PASSWORD_VARIABLE}."


def execute(args: argparse.Namespace) -> int:
    from geocalc.views import signatures, signing

    pdf, out = read_bytes(args.pdf, signatures.LARGEST_PDF), args.out or args.pdf
    if out.resolve() == args.key.resolve():
        message = (
            "{path} is your key. Choose another file.",
            "{path} ist Ihr Schlüssel. Wählen Sie eine andere Datei.",
        )
        raise InputError.at("--out", message, path=str(out))
    if args.out:
        check_pdf_name("--out", out)
    key = signing.load_key(args.key, ask_password())
    signed = signing.sign(pdf, key, args.timestamp)
    write_file(out, signed)
    *earlier, last = signatures.inspect(signed)
    print(f'{out}: signed as "{last.role}" by {key.name}')
    if any(one.fingerprint == last.fingerprint for one in earlier):
        print("Note: the same key has signed this report twice.")
    return 0


def ask_password(prompt: str = "Password of the key: ") -> str:
    """The password from the environment or the terminal. It is never an argument, which others could see."""
    if PASSWORD_VARIABLE in os.environ:
        return os.environ[PASSWORD_VARIABLE]
    if sys.stdin is None or not sys.stdin.isatty():
        message = (
            "There is no terminal to ask for the password. Set this variable.",
            "Es gibt kein Terminal für die Passwortabfrage. Setzen Sie diese Variable.",
        )
        raise InputError.at(PASSWORD_VARIABLE, message)
    return getpass.getpass(prompt)
