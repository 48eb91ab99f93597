"""Reading and writing users' files, and finding our own."""

import codecs
import glob
import os
import re
from pathlib import Path

from geocalc.core.errors import InputError

_PACKAGE = Path(__file__).resolve().parent.parent
DATA = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent
"""The folder that holds `notebooks`, `tables` and `reports`: inside a wheel, or else the checkout."""

_DEVICES = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)")


def is_file(path: Path) -> bool:
    """Whether there is such a file. A name that the system rejects is none."""
    try:
        return path.is_file()
    except OSError:
        return False


def read_bytes(path: Path, limit: int) -> bytes:
    """The content of a file of at most `limit` bytes."""
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except (OSError, ValueError) as error:
        message = ("Cannot read {path}: {why}. Check the path.", "{path} ist nicht lesbar: {why}. Prüfen Sie den Pfad.")
        raise InputError.at("", message, path=str(path), why=getattr(error, "strerror", error)) from None
    if len(content) > limit:
        message = (
            "{path} is larger than the limit of {limit} MB. Check that it is the right file.",
            "{path} ist größer als die Grenze von {limit} MB. Prüfen Sie, ob es die richtige Datei ist.",
        )
        raise InputError.at("", message, path=str(path), limit=limit / 1e6)
    return content


def decode(content: bytes) -> str:
    """Text as editors and spreadsheets save it: UTF-8 or UTF-16, with or without a mark, or Windows-1252."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in content[:2]:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    else:
        encoding = "utf-8-sig"
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        damaged_utf8 = re.search(rb"[\xc2\xc3][\x80-\xbf]", content)
        return content.decode(encoding if damaged_utf8 else "cp1252", errors="replace")


def write_file(path: Path, content: bytes | str, private: bool = False) -> None:
    """Write a file whole or not at all. Text is written as UTF-8. A `private` file is for its owner alone."""
    try:
        target = path.resolve()  # or else a link would be replaced, and not the file behind it
        if target.exists() and not target.is_file():
            raise OSError(0, "Not a plain file")
        draft = target.parent / f".{target.name[:50]}.{os.urandom(4).hex()}.tmp"
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.touch(0o600 if private else 0o666)
            draft.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        message = (
            "Cannot write {path}: {why}. Close the file in other programs, or choose another place.",
            "{path} ist nicht schreibbar: {why}. Schließen Sie die Datei oder wählen Sie einen anderen Ort.",
        )
        raise InputError.at("", message, path=str(path), why=error.strerror) from None


def refuse_to_replace(*paths: Path) -> None:
    """Raise where one of these files exists."""
    for path in filter(Path.exists, paths):
        message = (
            "{path} exists already. Choose another name.",
            "{path} gibt es schon. Wählen Sie einen anderen Namen.",
        )
        raise InputError.at("", message, path=str(path))


def check_pdf_name(option: str, path: Path) -> None:
    """A slip on the command line must not turn a case file, a notebook or a key into a PDF."""
    ending = path.suffix.lower()
    if ending in (".toml", ".ipynb") or (ending != ".pdf" and is_file(path) and path.stat().st_size):
        message = ("{path} is no name for a PDF. End it in .pdf.", "{path} ist kein PDF-Name. Nutzen Sie .pdf.")
        raise InputError.at(option, message, path=str(path))


def safe_stem(text: str, fallback: str) -> str:
    """A user's title as a file name that stays in its folder on every system."""
    stem = re.sub(r"[^\w-]+", "-", text).strip("-_")[:60].rstrip("-_") or fallback
    return f"{stem}-1" if _DEVICES.fullmatch(stem) else stem


def expanded(path: Path) -> list[Path]:
    """Windows shells leave `*.toml` to the program."""
    if is_file(path):
        return [path]
    return sorted(map(Path, glob.glob(str(path).replace("[", "[[]")))) or [path]  # noqa: PTH207
