"""This module shares the blocks of a sweep among processes."""

import multiprocessing
import os
import signal
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess

import psutil

from stokesc.progress import progress
from stokesc.sweeps.case import SweepCase, SweepRow, row_of

# A process takes about so many bytes, and so many more for each voxel of its block. By default all
# of them together stay within the third number.
_PROCESS_BYTES, _VOXEL_BYTES, _MOST_BYTES = 3 * 10**8, 1150, 55 * 10**8
# With fewer voxels than this in all, starting the processes takes longer than the work.
_LEAST_SHARED_VOXELS = 2**13
# After a block of this size a process is replaced, so that its memory is given back.
_LARGE_BLOCK = 2**18
_LOST = "its process was ended, perhaps for lack of memory; take fewer --jobs or smaller blocks"


def rows_in_parallel(cases: Sequence[SweepCase], jobs: int | None) -> Iterator[SweepRow]:
    """Yield the row of each case in their order, from so many `jobs` or as many as there is room
    for.
    """
    jobs = min(jobs or _default_jobs(cases), len(cases))
    if jobs == 1:
        yield from map(row_of, progress(cases, "blocks"))
        return
    workers = [_Worker() for _ in range(jobs)]
    waiting = deque(enumerate(cases))
    busy: dict[Connection, tuple[int, _Worker]] = {}
    finished: dict[int, SweepRow] = {}
    idle = list(workers)
    try:
        for wanted in progress(range(len(cases)), "blocks"):
            while wanted not in finished:
                while waiting and idle:
                    number, case = waiting.popleft()
                    worker = idle.pop()
                    busy[worker.begin(case)] = number, worker
                ready = wait(list(busy))
                for pipe in [pipe for pipe in busy if pipe in ready]:
                    number, worker = busy.pop(pipe)
                    finished[number] = worker.row(cases[number])
                    idle.append(worker)
            yield finished.pop(wanted)
    finally:
        for worker in workers:
            worker.end()


class _Worker:
    """This is a process that works out one row at a time, and is started when it is needed.

    `multiprocessing.Pool` hangs when a process is killed. `ProcessPoolExecutor` then loses all
    remaining rows, and can hang if it is ended while it replaces a process.
    """

    def __init__(self) -> None:
        self._running: tuple[BaseProcess, Connection] | None = None

    def begin(self, case: SweepCase) -> Connection:
        """Hand over a case, and return the pipe that becomes ready with its row."""
        if self._running is None:
            context = multiprocessing.get_context("spawn")
            ours, theirs = context.Pipe()
            process = context.Process(target=_serve, args=(theirs,))
            process.start()
            theirs.close()
            self._running = process, ours
        pipe = self._running[1]
        # A process that has died shows in `row`.
        with suppress(OSError):
            pipe.send(case)
        return pipe

    def row(self, case: SweepCase) -> SweepRow:
        """Return the row of the `case` that was handed over, or one that says why it is lost."""
        assert self._running
        try:
            found: SweepRow = self._running[1].recv()
        except (EOFError, OSError):
            self.end()
            return SweepRow(case.chosen | {"reason": _LOST})
        if case.voxels >= _LARGE_BLOCK:
            self.end()
        return found

    def end(self) -> None:
        """End the process, whatever it is doing."""
        if self._running:
            process, pipe = self._running
            self._running = None
            process.kill()
            process.join()
            pipe.close()


def _default_jobs(cases: Sequence[SweepCase]) -> int:
    if sum(case.voxels for case in cases) < _LEAST_SHARED_VOXELS:
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    each = _PROCESS_BYTES + _VOXEL_BYTES * max(case.voxels for case in cases)
    room = min(_MOST_BYTES, int(psutil.virtual_memory().available))
    return max(min(cores or 1, room // each), 1)


def _serve(pipe: Connection) -> None:
    """Answer each case on the `pipe` with its row, until the main process is gone."""
    # Interrupts and the display of progress are left to the main process.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    with suppress(EOFError):
        while True:
            pipe.send(row_of(pipe.recv()))
