"""The folder that a batch writes to. Nothing of an earlier run stays in it, and nothing finished is lost."""

import csv
import hashlib
import io
import pickle
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from geocalc.app.batch.cells import Row
from geocalc.app.batch.job import Outcome
from geocalc.app.batch.results import Results
from geocalc.core.errors import InputError
from geocalc.core.files import write_file

CSV, XLSX, PARTIAL = "results.csv", "results.xlsx", "results.partial.csv"
LEDGER = ".geocalc-batch"
"""Lists the PDFs and notebooks of the last run with their hashes, so that the next run removes those and no others."""


def clear(path: Path, sources: Iterable[Path], keep: bool = False) -> None:
    """Remove the last run's files. One that was changed since, say by a second signature, moves to `superseded`.

    With `keep` they all move there: a refused run must neither lose them nor let them pass for its own.
    """
    with _writing(path):
        ledger = path / LEDGER
        lines = ledger.read_text(encoding="utf-8", errors="replace").splitlines() if ledger.is_file() else []
        listed = {name: digest for digest, _, name in (line.partition(" ") for line in lines)}
        earlier = [file for file in (path.iterdir() if listed else ()) if file.name in listed and file.is_file()]
        tables = [path / name for name in (CSV, XLSX, PARTIAL)]
        for source in sources:
            if source.is_file() and any(file.is_file() and file.samefile(source) for file in (*tables, *earlier)):
                message = (
                    "The run would replace {path}, which it reads. Choose another folder.",
                    "Der Lauf würde {path} ersetzen, das er liest. Wählen Sie einen anderen Ordner.",
                )
                raise InputError.at("--out", message, path=str(source))
        for file in (*filter(Path.is_file, tables), *earlier):
            digest = _digest(file.read_bytes())
            if not keep and digest == listed.get(file.name, digest):
                file.unlink()
            else:
                (path / "superseded").mkdir(exist_ok=True)
                file.replace(path / "superseded" / f"{file.stem}-{digest[:8]}{file.suffix}")
        ledger.unlink(missing_ok=True)


class Folder:
    """Takes outcomes as they finish. They wait on disk, so memory does not grow with them.

    Until `finish`, they are appended to `results.partial.csv`, which even a killed run leaves behind.
    """

    def __init__(self, path: Path, results: Results) -> None:
        self.path, self.results = path, results
        self._parcels: dict[int, int] = {}
        self._heads: list[str] = []
        self._partial: IO[str] | None = None
        with _writing(path):
            path.mkdir(parents=True, exist_ok=True)
            self._store = tempfile.TemporaryFile(dir=path)  # noqa: SIM115

    def add(self, parcel: list[Outcome]) -> None:
        """Keep the outcomes of neighbouring rows, and write their files."""
        with _writing(self.path):
            for outcome in parcel:
                for name, content in outcome.files.items():
                    with (self.path / LEDGER).open("a", encoding="utf-8") as ledger:
                        ledger.write(f"{_digest(content)} {name}\n")
                    write_file(self.path / name, content)
                outcome.files = {}
                self.results.add(outcome)
            offset = self._store.seek(0, io.SEEK_END)
            pickle.dump(parcel, self._store)
            self._parcels[parcel[0].row] = offset
            if self._partial is None or self._heads != self.results.heads():
                self._close_partial()
                self._heads = self.results.heads()
                self._write_csv(PARTIAL, (one for row in sorted(self._parcels) for one in self._parcel(row)))
                self._partial = (self.path / PARTIAL).open("a", encoding="utf-8", newline="")
            else:
                csv.writer(self._partial).writerows(map(_csv_cell, self.results.cells(one)) for one in parcel)
                self._partial.flush()

    def finish(self, rows: Sequence[Row], about: Sequence[tuple[str, str]]) -> None:
        """Write both tables, with a line for every row, also for those that an interruption left undone."""
        from geocalc.app.batch.workbooks import results_workbook

        self._close_partial()
        with _writing(self.path), self._store:
            self._write_csv(CSV, map(self._counted, self._in_order(rows)))
            (self.path / PARTIAL).unlink(missing_ok=True)
            write_file(self.path / XLSX, results_workbook(self.results, self._in_order(rows), len(rows), about))

    def _counted(self, outcome: Outcome) -> Outcome:
        self.results.count(outcome)
        return outcome

    def _parcel(self, row: int) -> list[Outcome]:
        self._store.seek(self._parcels[row])
        parcel: list[Outcome] = pickle.load(self._store)
        return parcel

    def _in_order(self, rows: Sequence[Row]) -> Iterator[Outcome]:
        index = 0
        while index < len(rows):
            number = rows[index][0]
            parcel = self._parcel(number) if number in self._parcels else [self.results.runner.skipped(rows[index])]
            yield from parcel
            index += len(parcel)

    def _write_csv(self, name: str, outcomes: Iterable[Outcome]) -> None:
        draft = self.path / f".{name}.tmp"
        try:
            with draft.open("w", encoding="utf-8", errors="replace", newline="") as file:
                writer = csv.writer(file)
                writer.writerow(map(_csv_cell, self.results.heads()))
                writer.writerows(map(_csv_cell, self.results.cells(one)) for one in outcomes)
            draft.replace(self.path / name)
        finally:
            draft.unlink(missing_ok=True)

    def _close_partial(self) -> None:
        if self._partial:
            self._partial.close()
            self._partial = None


def _csv_cell(cell: Any) -> Any:
    """A spreadsheet program would run text that starts like a formula, so an apostrophe goes before it."""
    if isinstance(cell, str):
        text = " | ".join(cell.splitlines())
        return "'" + text if text.startswith(("=", "+", "-", "@", "\t")) else text
    return str(cell).lower() if isinstance(cell, bool) else cell


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        message = (
            "Cannot write {path}: {why}. Close the file in other programs, or choose another folder.",
            "{path} ist nicht schreibbar: {why}. Schließen Sie die Datei oder wählen Sie einen anderen Ordner.",
        )
        raise InputError.at("--out", message, path=str(error.filename or path), why=error.strerror) from None
