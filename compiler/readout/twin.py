"""This module corrects for a device's noise with a twin, which is a circuit of the same gates at
other angles whose result is known.

Faults spread each outcome to others, much as flipped bits would. That spreading is fitted on the
twin and undone. What is then still wrong in the twin is the device's bias, and is taken out too.
"""

import base64
import math
import zlib
from dataclasses import replace
from functools import reduce
from typing import Self

import numpy as np
from pydantic import Field

from stokesc.errors import InputError
from stokesc.ir.polynomial import Array, walsh_transform
from stokesc.limits import MAX_TWIN_QUBITS
from stokesc.progress import progress
from stokesc.readout.counts import Counts, as_counts
from stokesc.readout.decoder import UNKNOWN_BIAS, Decoder, Result, decode_counts
from stokesc.readout.records import Record
from stokesc.results.dye import Dye
from stokesc.results.fields import Fields
from stokesc.results.measurement import Measurement, ValueWithError

VERSION = 1
# Under the snapshots' noise models, at up to twice their errors, this share of a correction is
# about what it leaves wrong. benchmarks/devices.py measures how well the error bars then cover.
_LEFT_OF_A_CORRECTION = 0.07
_RESAMPLES, _SIGMAS = 48, 4.0
# Undoing more than this factor would only give back noise.
_LEAST_FACTOR = 0.05
# Below this share of the signal, the snapshots' counts make the twin's known result no better.
_LITTLE_SIGNAL = 0.3
# The first guess: three quarters of the shots have hardly a flip, and the others have many.
_CLEAN_SHARE = 0.75
_FEW_FLIPS = 0.99
_MANY_FLIPS = 0.4
_PULL = 2e-3
# For each kind of result, the attributes that hold its values, and those of their error bars.
_BARS: dict[type, dict[str, str]] = {
    Fields: {"u": "u_error", "p": "p_error"},
    Dye: {"c": "c_error"},
    Measurement: {"value": "error"},
}


class Twin(Record):
    """This records a twin's counts.

    `known` has the probability of each outcome without noise, as float32, packed by zlib and
    Base64.
    """

    version: int = VERSION
    known: str
    counts: dict[str, int] = Field(default_factory=dict)

    @classmethod
    def of(cls, probabilities: Array) -> Self:
        packed = zlib.compress(probabilities.astype("<f4").tobytes())
        return cls(known=base64.b64encode(packed).decode())

    def probabilities(self, width: int) -> Array:
        try:
            data = zlib.decompressobj().decompress(
                base64.b64decode(self.known), 8 << MAX_TWIN_QUBITS
            )
            found = np.frombuffer(data, "<f4").astype(float)
        except (ValueError, zlib.error):
            found = np.zeros(0)
        if len(found) != 2**width or not (abs(found.sum() - 1) < 1e-3 and found.min() >= 0):
            raise InputError("the twin is damaged, or belongs to another circuit; leave it out")
        return np.asarray(found / found.sum())


def decode_with_twin(
    counts: Counts,
    twin: Twin | None,
    decoder: Decoder[Result],
    raw: bool = False,
    reverse_bits: bool = False,
) -> Result:
    """Decode `counts` with the correction that the `twin` gives.

    Without a twin, or if `raw`, this is `decode_counts`.
    """
    if twin is None or raw:
        return decode_counts(counts, decoder, raw, reverse_bits)
    plain = decode_counts(counts, decoder, True, reverse_bits)
    notes = tuple(note for note in plain.notes if note != UNKNOWN_BIAS)
    known = twin.probabilities(counts.width)
    twins = as_counts(twin.counts, counts.width, "the twin")
    pair = (counts.reversed(), twins.reversed()) if reverse_bits else (counts, twins)
    if math.isinf(counts.shots):
        raise InputError("a twin corrects counts, and these are probabilities; leave it out")
    if _agrees(_dense(pair[1]), known, twins.shots):
        return replace(plain, notes=(*notes, "the twin shows no noise, so nothing is corrected"))
    found, clean = _corrected(pair[0], pair[1], known, decoder, plain)
    note = (
        f"corrected for the noise that its twin measured, which leaves {clean:.0%} of the signal; "
        "the error bars include what is left of the bias, and --raw skips the correction"
    )
    warnings = plain.warnings
    if clean < 2 * _LEAST_FACTOR:
        warnings += (
            "the twin came back as little but noise, so the result means nothing; "
            "use a shorter circuit or a better device",
        )
    elif _is_mostly_twin(found, decoder.mitigated(known), clean):
        warnings += (
            "the result comes mostly from the twin's known result, and not from the counts; use "
            "more shots, a shorter circuit or a better device",
        )
    notes += (note, *warnings[len(plain.warnings) :])
    return replace(found, kept=plain.kept, shots=plain.shots, notes=notes, warnings=warnings)


def _is_mostly_twin(found: Result, twin_alone: Result, clean: float) -> bool:
    """Return whether the result owes more to the twin's known result, from which the correction
    starts, than to the counts.

    The counts add little if the device kept little of their signal, the share `clean`, or if they
    move no field from that start by two error bars.
    """
    bars = [getattr(found, bar) for bar in _BARS[type(found)].values()]
    moved = [
        _rms(value - start) > 2 * _rms(np.asarray(bar))
        for value, start, bar in zip(_values(found), _values(twin_alone), bars, strict=True)
    ]
    return clean < _LITTLE_SIGNAL or not any(moved)


def _dense(counts: Counts) -> Array:
    return np.bincount(*counts.frequencies(), minlength=2**counts.width)


def _agrees(seen: Array, known: Array, shots: float) -> bool:
    """Return whether the counts pass Pearson's χ² test, with the outcomes that are too rare for it
    pooled.
    """
    order = np.argsort(known)
    starts = np.unique(np.cumsum(known[order]) * shots // 20, return_index=True)[1]
    found, expected = (np.add.reduceat(shares[order], starts) * shots for shares in (seen, known))
    misfit = (np.square(found - expected) / np.maximum(expected, 5)).sum()
    return bool(misfit <= len(starts) + _SIGMAS * math.sqrt(2 * len(starts)))


def _spreading(seen: Array, known: Array, width: int) -> Array:
    """Return the factor by which noise shrinks each parity of the bits.

    It is a mix of two kinds of shot, in each of which the bits flip on their own.
    """
    from scipy.optimize import least_squares

    def factors(numbers: Array) -> Array:
        share = numbers[0]
        few, many = np.split(numbers[1:], 2)
        products = [
            reduce(lambda held, bit: np.append(held, held * bit), bits, np.ones(1))
            for bits in (few, many)
        ]
        return np.asarray(share * products[0] + (1 - share) * products[1])

    def misfit(numbers: Array) -> Array:
        expected = walsh_transform(parities * factors(numbers)) * len(known)
        return np.append((expected - seen) / spread, _PULL * (numbers - guess))

    guess = np.array([_CLEAN_SHARE, *[_FEW_FLIPS] * width, *[_MANY_FLIPS] * width])
    parities = walsh_transform(known)
    spread = np.sqrt(known + 1 / (4 * len(known)))
    return np.maximum(
        factors(least_squares(misfit, guess, bounds=(0, 1), max_nfev=40).x), _LEAST_FACTOR
    )


def _corrected(
    counts: Counts, twins: Counts, known: Array, decoder: Decoder[Result], plain: Result
) -> tuple[Result, float]:
    """Return the corrected result, and the share of the twin's signal that the device kept."""
    seen, twin_seen = _dense(counts), _dense(twins)
    factors = _spreading(twin_seen, known, counts.width)
    power = np.square(walsh_transform(known))
    clean = float(factors[1:] @ power[1:] / max(power[1:].sum(), 1e-300))

    def result(own: Array, twin: Array) -> Result:
        unspread = walsh_transform(walsh_transform(own - twin) / factors) * len(known)
        return decoder.mitigated(known + unspread)

    def drawn(shares: Array, shots: float) -> Array:
        return random.multinomial(
            int(min(shots, 1e18)), np.abs(shares) / np.abs(shares).sum()
        ) / min(shots, 1e18)

    random = np.random.default_rng(0)
    found = result(seen, twin_seen)
    draws = [
        _values(result(drawn(seen, counts.shots), drawn(twin_seen, twins.shots)))
        for _ in progress(range(_RESAMPLES), "error bars")
    ]
    errors = []
    for value, before, resampled in zip(
        _values(found), _values(plain), zip(*draws, strict=True), strict=True
    ):
        correction = max(_rms(value - before), (1 - clean) * _rms(value))
        noise = np.std(resampled, axis=0, ddof=1)
        # Where nothing is measured, as in a solid, nothing is wrong either.
        errors.append(np.hypot(noise, _LEFT_OF_A_CORRECTION * correction * (noise > 0)))
    return _with_errors(found, errors), clean


def _rms(values: Array) -> float:
    return math.sqrt(np.square(values).sum() / max(values.size, 1))


def _values(result: Result) -> list[Array]:
    return [np.asarray(getattr(result, name)) for name in _BARS[type(result)]]


def _with_errors(result: Result, errors: list[Array]) -> Result:
    if isinstance(result, Fields):
        return replace(result, u_error=errors[0], p_error=errors[1])
    if isinstance(result, Dye):
        return replace(result, c_error=errors[0])
    share = float(errors[0]) / max(abs(result.value), 1e-300)
    derived = {
        name: ValueWithError(derived.value, share * abs(derived.value))
        for name, derived in result.derived.items()
    }
    return replace(result, error=float(errors[0]), derived=derived)
