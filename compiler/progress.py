"""This module shows the progress of long work on standard error.

A terminal gets a bar or a clock. In a pipe or a log, the command line writes plain lines instead.
"""

import sys
import time
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from threading import Event, Thread
from typing import TypeVar

T = TypeVar("T")
# In seconds: until a bar appears, until the first plain line, and between the later ones.
_BAR_DELAY, _LINE_DELAY, _LINE_INTERVAL = 1.0, 5.0, 30.0
# It is set by the command line alone, so that a library's user gets no stray lines.
plain_lines = Event()


def progress(items: Collection[T], title: str) -> Iterable[T]:
    """Return the items, and show under this title how many of them have been taken."""
    if not sys.stderr.isatty():
        return _counted_in_lines(items, title) if plain_lines.is_set() else items
    from tqdm import tqdm

    shown: Iterable[T] = tqdm(items, desc=title, leave=False, delay=_BAR_DELAY)
    return shown


def _counted_in_lines(items: Collection[T], title: str) -> Iterator[T]:
    due = time.monotonic() + _LINE_DELAY
    for done, item in enumerate(items):
        if time.monotonic() > due:
            print(f"{title}: {done:,} of {len(items):,}", file=sys.stderr, flush=True)
            due = time.monotonic() + _LINE_INTERVAL
        yield item


@contextmanager
def working(title: str) -> Iterator[None]:
    """Show a running clock under this title, for work that has no steps to count."""
    if not (sys.stderr.isatty() or plain_lines.is_set()):
        yield
        return
    show: Callable[[str, Event], None] = _run_clock if sys.stderr.isatty() else _write_lines
    done = Event()
    ticker = Thread(target=show, args=(title, done), daemon=True)
    ticker.start()
    try:
        yield
    finally:
        done.set()
        ticker.join()


def _run_clock(title: str, done: Event) -> None:
    from tqdm import tqdm

    with tqdm(desc=title, bar_format="{desc}: {elapsed}", leave=False, delay=_BAR_DELAY) as clock:
        while not done.wait(0.5):
            clock.update()


def _write_lines(title: str, done: Event) -> None:
    start = time.monotonic()
    pause = _LINE_DELAY
    while not done.wait(pause):
        print(f"{title}: {time.monotonic() - start:.0f} s so far", file=sys.stderr, flush=True)
        pause = _LINE_INTERVAL
