"""`geocalc key`: a self-signed key to try signing with."""

import argparse
from pathlib import Path

from geocalc.app.commands.sign import PASSWORD_VARIABLE, ask_password
from geocalc.core.errors import InputError
from geocalc.core.files import refuse_to_replace, write_file


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE.p12", help="the key to write; its certificate goes to FILE.pem"
    )
    parser.add_argument("--name", required=True, help="the name that signatures will show")
    parser.epilog = f"The password is asked for, or read from {PASSWORD_VARIABLE}."


def execute(args: argparse.Namespace) -> int:
    from geocalc.views import signing

    path = args.file if args.file.suffix.lower() in (".p12", ".pfx") else Path(f"{args.file}.p12")
    certificate_path = path.with_suffix(".pem")
    refuse_to_replace(path, certificate_path)
    password = ask_password("Choose a password: ")
    if not password or password != ask_password("Repeat it: "):
        message = ("It is empty, or the two entries differ. Try again.", "Es ist leer, oder die Eingaben weichen ab.")
        raise InputError.at("password", message)
    bundle, certificate = signing.trial_key(args.name.strip(), password)
    write_file(path, bundle, private=True)
    write_file(certificate_path, certificate)
    print(f"{path}: a trial key, valid for {signing.TRIAL_DAYS} days. It is self-signed, so it proves no identity.")
    print(f"{certificate_path}: its certificate, for: geocalc verify PDF --trust {certificate_path}")
    return 0
