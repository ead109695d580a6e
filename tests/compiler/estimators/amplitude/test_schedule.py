"""The schedule of amplitude estimation and its decoding, on drawn outcomes."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stokesc.estimators.amplitude.decoder import RunsDecoder
from stokesc.estimators.amplitude.record import AmplificationRecord
from stokesc.estimators.amplitude.schedule import schedule_for
from stokesc.limits import MAX_RUNS
from stokesc.results.measurement import Measurement


def estimates(schedule, amplitudes, shots=1):
    record = AmplificationRecord(runs=schedule.runs, low=schedule.low, high=schedule.high, power=1)
    decoder = RunsDecoder(
        record.runs,
        record.low,
        record.high,
        record.power,
        lambda kept, value, bar: Measurement("mean", value, bar, kept),
    )
    random = np.random.default_rng(0)
    return [decoder.drawn([1 - a**2, a**2], shots * schedule.shots, random) for a in amplitudes]


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.floats(1e-4, 1), st.floats(1e-5, 0.05), st.none() | st.integers(1, 500))
def test_a_schedule_keeps_its_bounds_and_holds_the_guess(guess, tolerance, most_calls):
    schedule = schedule_for(guess, tolerance * guess, most_calls)
    assert schedule.low <= guess <= schedule.high <= 2 * schedule.low
    assert all(calls % 2 and calls <= (most_calls or calls) for calls, _ in schedule.runs)
    assert sum(times for _, times in schedule.runs) <= MAX_RUNS


def test_a_schedule_knows_only_the_range_of_its_guess():
    assert schedule_for(0.251, 0.002) == schedule_for(0.374, 0.002)


@pytest.mark.parametrize("guess", [0.004, 0.2, 0.4, 0.6])
def test_half_the_error_takes_about_twice_the_calls(guess):
    calls = [schedule_for(guess, guess * 0.02 / 2**k).calls for k in range(6)]
    assert all(1.7 < finer / coarser <= 2.4 for coarser, finer in pairwise(calls))


@pytest.mark.parametrize(
    ("guess", "most_calls", "shots"),
    [(0.375, None, 1), (0.006, None, 1), (0.25, None, 1000), (0.25, 15, 1), (0.25, 1, 1)],
)
def test_any_amplitude_in_the_range_is_found_with_a_true_error_bar(guess, most_calls, shots):
    schedule = schedule_for(guess, 0.01 * guess, most_calls)
    amplitudes = np.linspace(schedule.low, schedule.high, 400)
    found = estimates(schedule, amplitudes, shots)
    errors = np.array([result.value for result in found]) - amplitudes
    bars = np.abs(errors) / [result.error for result in found]
    assert np.sqrt(np.mean(errors**2)) <= 0.0105 * guess / np.sqrt(shots)
    assert 0.9 <= np.mean(bars < 2) <= 0.99 and np.mean(bars > 5) < 0.01
    assert not any("fit no" in "".join(result.warnings) for result in found)


@pytest.mark.parametrize(("shots", "least"), [(1, 0.9), (20, 1)])
def test_counts_from_outside_the_range_are_said_not_to_fit(shots, least):
    outside = [*np.linspace(0.02, 0.19, 20), *np.linspace(0.62, 0.98, 20)]
    found = estimates(schedule_for(0.25, 0.0025), outside, shots)
    assert np.mean(["fit no amplitude" in "".join(r.warnings) for r in found]) >= least


@pytest.mark.parametrize("tolerance", [0.01, 0.05])
def test_an_amplitude_just_outside_the_range_has_a_true_error_bar(tolerance):
    outside = np.array([*np.linspace(0.19, 0.25, 60), *np.linspace(0.5, 0.62, 60)])
    found = estimates(schedule_for(0.25, 0.25 * tolerance), outside)
    bars = [abs(r.value - amplitude) / r.error for r, amplitude in zip(found, outside, strict=True)]
    assert np.mean(np.array(bars) < 2) >= 0.9 and max(bars) < 5
    assert found[-1].warnings


@pytest.mark.parametrize("error", [0.02, 0.05, 0.2])
def test_a_loose_tolerance_is_not_taken_for_noise(error):
    found = estimates(schedule_for(0.6, error), np.linspace(0.5, 0.66, 100))
    assert not any(result.warnings for result in found)
