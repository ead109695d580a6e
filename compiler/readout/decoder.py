"""This module defines what a method supplies to turn outcomes into fields, and the checks that all
methods share.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import replace
from typing import ClassVar, Generic, TypeAlias, TypeVar

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS
from stokesc.readout.counts import Counts
from stokesc.readout.fit import Evidence, fit_warnings, fits_better_reversed
from stokesc.results.dye import Dye
from stokesc.results.fields import Fields
from stokesc.results.measurement import Measurement

UNKNOWN_BIAS = "the error bars cover shot noise only, and leave out the device's bias"
Result: TypeAlias = Fields | Measurement | Dye
R = TypeVar("R", bound=Result, covariant=True)


class Decoder(ABC, Generic[R]):
    """A decoder turns a circuit's outcomes into its result. It is made from the manifest alone."""

    # Whether `sampled` itself says if the counts fit, so that no `evidence` is asked for.
    judges_counts: ClassVar[bool] = False

    @abstractmethod
    def exact(self, probabilities: Array) -> R:
        """Return the result of exact `probabilities`, which have an entry for every outcome."""

    @abstractmethod
    def sampled(self, counts: Counts, raw: bool) -> R:
        """Return the result of `counts` with its error bars, corrected for a device's noise unless
        `raw`.
        """

    def drawn(
        self, probabilities: Array, shots: int, random: np.random.Generator, raw: bool = False
    ) -> Result:
        """Return the result of a number of `shots`, drawn with the probabilities that `exact`
        takes.
        """
        return decode_counts(Counts.drawn(probabilities, shots, random), self, raw)

    def evidence(self, counts: Counts) -> Evidence:
        """Return the statistics that show whether the counts belong to this circuit."""
        raise NotImplementedError

    def mitigated(self, probabilities: Array) -> R:
        """Return the result of the quasi-probabilities that a correction for noise has left.

        Some may be negative.
        """
        return self.exact(probabilities)

    def unfiltered(self) -> "Decoder[R]":
        """Return a decoder that hides no fault of the gates, where this one filters more than it
        must.
        """
        return self


class NumberDecoder(Decoder[Measurement]):
    """This decodes a circuit whose result is one number, which other estimators can read too."""

    @abstractmethod
    def measurement(self, kept: float, signed: float, spread: float | None) -> Measurement:
        """Return the number, given the `kept` share, the quantity `signed` that the number is
        linear in, and its standard error `spread`.
        """


def check_points(points: int, name: str) -> None:
    """Refuse to decode fields with more grid `points` than the limit on memory allows."""
    if points > MAX_POINTS:
        raise LimitError(
            f"{name} has {points:,} grid points, past the limit of {MAX_POINTS:,} that memory is "
            "spent on for fields; lower nx, and compile again"
        )


def decode_counts(
    counts: Counts, decoder: Decoder[Result], raw: bool = False, reverse_bits: bool = False
) -> Result:
    """Decode `counts`, and warn if they do not fit the circuit.

    With `raw`, a device's noise is not corrected. `reverse_bits` reads each outcome with bit 0
    first.
    """
    if decoder.judges_counts:
        return _in_either_order(counts.reversed() if reverse_bits else counts, decoder, raw)
    notes = []
    if reverse_bits:
        counts = counts.reversed()
    elif counts.from_tuples:
        has_bit_0_last = fits_better_reversed(counts.reversed(), decoder.evidence)
        counts = counts if has_bit_0_last else counts.reversed()
        notes.append(
            "tuples of bits could be read in two ways; these fit with bit 0 "
            f"{'last' if has_bit_0_last else 'first'}, and --reverse-bits would say first for sure"
        )
    warnings = fit_warnings(counts, decoder.evidence, reverse_bits)
    if not decoder.evidence(counts).kept:
        fix = warnings[0] if warnings else "take more shots, or check that they are this file's"
        raise InputError(f"none of the {counts.total:,.0f} shots is one that decoding keeps; {fix}")
    if not counts.are_whole:
        taken = "probabilities, so there are no error bars" if math.isinf(counts.shots) else "shots"
        notes.append(f"the counts are not whole and add up to {counts.total:.4g}: taken as {taken}")
    fields = decoder.sampled(counts, raw)
    return replace(fields, notes=(*notes, *fields.notes, *warnings), warnings=tuple(warnings))


def _in_either_order(counts: Counts, decoder: Decoder[Result], raw: bool) -> Result:
    """Decode counts, and if they get a warning, say whether they would fit with their bits
    reversed.
    """
    found = decoder.sampled(counts, raw)
    if not found.warnings:
        return found
    try:
        backwards = decoder.sampled(counts.reversed(), raw)
    except InputError:
        return found
    if backwards.warnings:
        return found
    if counts.from_tuples:
        note = "tuples of bits could be read in two ways; these fit with bit 0 first"
        return replace(backwards, notes=(note, *backwards.notes))
    hint = "they fit with their bits reversed; add --reverse-bits, or drop it if it was given"
    return replace(found, notes=(*found.notes, hint), warnings=(*found.warnings, hint))
