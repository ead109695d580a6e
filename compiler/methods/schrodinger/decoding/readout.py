"""This module says what the manifest says of the way from counts to fields."""

from typing import Annotated

from pydantic import Field

from stokesc.limits import MAX_NX
from stokesc.readout.records import Index, Record, Share, Size


class OffsetReadout(Record):
    """This is the stored rule that takes the counts to the fields.

    field = scale·√probability − offset, summed over the kept values of the eta register.

    Pairs are (velocity, pressure). `offsets` and `zero_mean` have one pair for each component;
    `zero_mean` says that the field's initial data and its force both have no mean. `kept` is the
    planned share of kept shots, to two digits; the first release did not store it. With
    `read_bits`, only that many of the highest bits of each axis are measured. `waves` are the
    data's wavevectors, in the order of the registers, if they are few.
    """

    nq: int
    components: list[Index]
    bands: list[Annotated[int, Field(ge=1)]]
    kept_eta: list[Index]
    scales: tuple[Size, Size]
    offsets: list[tuple[float, float]]
    zero_mean: list[tuple[bool, bool]]
    kept: Share | None = None
    read_bits: Annotated[int, Field(ge=1, le=MAX_NX)] | None = None
    waves: list[list[int]] | None = None
