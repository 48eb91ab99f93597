"""Spreads rows over the cores.

Workers are spawned, as Windows requires, and each holds one parcel of rows at a time. That way a worker that dies
costs only the row that killed it, and an interrupted run stops at once. The standard library's pools offer neither.
"""

import multiprocessing
import os
import signal
import sys
import time
import types
from collections import deque
from collections.abc import Generator, Sequence
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any

from geocalc.app.batch.cells import Row
from geocalc.app.batch.job import ERROR, Job, Outcome, Runner
from geocalc.core.sheet import Sheet
from geocalc.core.text import say

_PARCEL_SECONDS = 0.2
_WORTH_WORKERS = 3.0
"""Seconds of work that repay the start of workers."""

_DIED = (
    "The calculation ended its process. It may have run out of memory.",
    "Die Berechnung hat ihren Prozess beendet. Möglicherweise reichte der Speicher nicht.",
)


def cores() -> int:
    """The cores that this process may use. Windows waits on at most 61 workers."""
    return min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, 61)


def outcomes(runner: Runner, rows: Sequence[Row], jobs: int | None = None) -> Generator[list[Outcome], None, None]:
    """Parcels of neighbouring rows, as they finish. Without `jobs`, a short run stays in this process."""
    workers = min(jobs or cores(), len(rows), 61)
    alone = isinstance(runner.job.sheet, Sheet) or (workers == 1 and not runner.job.notebooks)
    done = 0
    if alone or not (jobs or runner.job.notebooks):
        began, each = time.perf_counter(), 0.0
        while done < len(rows) and (alone or each * (len(rows) - done) < _WORTH_WORKERS):
            yield [runner.run(rows[done])]
            done += 1
            spent = time.perf_counter() - began
            each = spent / done if spent > 1 else 0.0  # the first rows also pay for imports
    if done < len(rows):
        yield from _in_workers(runner, deque(rows[done:]), workers)


def _in_workers(runner: Runner, waiting: deque[Row], count: int) -> Generator[list[Outcome], None, None]:
    processes: dict[Any, Any] = {}
    busy: dict[Any, list[Row]] = {}
    suspects: deque[Row] = deque()

    def feed(pipe: Any, size: int) -> None:
        size = max(1, min(size, len(waiting) // count))
        parcel = [suspects.popleft()] if suspects else [waiting.popleft() for _ in range(min(size, len(waiting)))]
        if parcel:
            pipe = pipe or _start(runner.job, processes)
            busy[pipe] = parcel
            with suppress(OSError):  # a worker that has died shows when its answer is read
                pipe.send(parcel)

    try:
        for _ in range(count):
            feed(None, 1)
        while busy:
            ready: list[Any] = wait(list(busy), timeout=0.5)  # Windows sees Ctrl+C only between waits
            for pipe in ready:
                parcel = busy.pop(pipe)
                try:
                    finished, seconds = pipe.recv()
                except (EOFError, OSError):
                    if len(parcel) > 1:
                        suspects.extend(parcel)
                    feed(None, 1)
                    if len(parcel) == 1:
                        yield [runner.skipped(parcel[0], ERROR, say(_DIED, runner.job.lang))]
                    continue
                feed(pipe, min(4 * len(parcel), int(_PARCEL_SECONDS * len(parcel) / max(seconds, 1e-6))))
                yield finished
    finally:
        for pipe, process in processes.items():
            pipe.close()
            if pipe in busy:
                process.terminate()
        for process in processes.values():
            process.join(5)
            process.terminate()


def _start(job: Job, processes: dict[Any, Any]) -> Any:
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(theirs,), daemon=True)
    # A spawned process runs the caller's script again, unless it sees none. Workers need nothing from it.
    main, sys.modules["__main__"] = sys.modules["__main__"], types.ModuleType("__main__")
    try:
        process.start()
    finally:
        sys.modules["__main__"] = main
    processes[ours] = process
    theirs.close()
    with suppress(OSError):
        ours.send(job)
    return ours


def _serve(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.environ.pop("GEOCALC_KEY_PASSWORD", None)  # a notebook's kernel inherits the environment
    for library in ("OMP", "OPENBLAS", "MKL"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    try:
        runner = Runner(pipe.recv())
        while True:
            parcel = pipe.recv()
            began = time.perf_counter()
            finished = [runner.run(row) for row in parcel]
            pipe.send((finished, time.perf_counter() - began))
    except (EOFError, ConnectionError):
        return
