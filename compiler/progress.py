"""Progress of long work, shown on standard error when that is a terminal."""

import sys
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from threading import Event, Thread
from typing import TypeVar

T = TypeVar("T")
_DELAY = 1.0


def progress(items: Collection[T], title: str) -> Iterable[T]:
    if not sys.stderr.isatty():
        return items
    from tqdm import tqdm

    shown: Iterable[T] = tqdm(items, desc=title, leave=False, delay=_DELAY)
    return shown


@contextmanager
def working(title: str) -> Iterator[None]:
    """A running clock, for work that has no steps to count."""
    if not sys.stderr.isatty():
        yield
        return
    from tqdm import tqdm

    done = Event()

    def tick() -> None:
        with tqdm(desc=title, bar_format="{desc}: {elapsed}", leave=False, delay=_DELAY) as clock:
            while not done.wait(0.5):
                clock.update()

    ticker = Thread(target=tick, daemon=True)
    ticker.start()
    try:
        yield
    finally:
        done.set()
        ticker.join()
