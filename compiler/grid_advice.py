"""This module holds advice on the number of cells, worded for the way in which a problem gives
them.

Limits are met deep inside the compiler, where nothing knows how the user gave the grid. Messages
there say "lower nx" or "raise nx", and each command rewords those two phrases on the way out.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from stokesc.errors import InputError

_PHRASE = re.compile(r"\b(lower|raise) nx\b( with length kept as it is)?")


class GridAdvice(NamedTuple):
    """This says what to tell a user who needs `fewer` cells, or `more`.

    None keeps the advice on nx.
    """

    fewer: str | None = None
    more: str | None = None

    def reworded(self, message: str) -> str:
        """Return the message with this advice in place of that on nx."""
        return _PHRASE.sub(
            lambda found: (self.fewer if found[1] == "lower" else self.more) or found[0], message
        )

    def in_each(self, messages: Iterable[str]) -> list[str]:
        """Reword each of the messages."""
        return list(map(self.reworded, messages))

    @contextmanager
    def in_refusals(self) -> Iterator[None]:
        """Reword any `InputError` that leaves the block."""
        try:
            yield
        except InputError as refusal:
            refusal.args = (self.reworded(str(refusal)),)
            raise


FOR_NX = GridAdvice()
FOR_CELLS = GridAdvice("lower cells", "raise cells")
# Fewer cells than a scan has voxels would change its pores.
FOR_OWN_VOXELS = GridAdvice(
    "take a smaller crop of the scan", "give a multiple of the scan's cells"
)
