"""This module shares the blocks of a sweep among processes."""

import multiprocessing
import os
import signal
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool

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
    is_large = max(case.voxels for case in cases) >= _LARGE_BLOCK
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(
        jobs,
        multiprocessing.get_context("spawn"),
        _leave_the_terminal_alone,
        max_tasks_per_child=1 if is_large else None,
    )
    try:
        for case, future in progress([(c, pool.submit(row_of, c)) for c in cases], "blocks"):
            try:
                yield future.result()
            except BrokenProcessPool:
                yield SweepRow(case.chosen | {"reason": _LOST})
    finally:
        for process in set(multiprocessing.active_children()) - others:
            process.terminate()
        # Waiting lets the pool release its semaphores, which Python would otherwise warn of.
        pool.shutdown(cancel_futures=True)


def _default_jobs(cases: Sequence[SweepCase]) -> int:
    if sum(case.voxels for case in cases) < _LEAST_SHARED_VOXELS:
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    each = _PROCESS_BYTES + _VOXEL_BYTES * max(case.voxels for case in cases)
    room = min(_MOST_BYTES, int(psutil.virtual_memory().available))
    return max(min(cores or 1, room // each), 1)


def _leave_the_terminal_alone() -> None:
    """Leave interrupts and the display of progress to the main process."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
