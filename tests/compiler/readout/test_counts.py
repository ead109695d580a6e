import contextlib
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import QuantumCircuit
from qiskit.primitives import StatevectorSampler
from qiskit_aer import AerSimulator
from qiskit_ibm_runtime import RuntimeEncoder

from stokesc import InputError
from stokesc.readout.counts import as_counts, parse_counts


@pytest.mark.parametrize(
    "text",
    [
        '{"0101": 2, "1100": 1}',
        '{"01 01": 2, "11 00": 1.0}',
        '{"0x5": 2, "0xC": 1}',
        '{"0101": 1, "1100": 1, "0101": 1}',
        '["0101", "1100", "0101"]',
        '[{"0101": 2, "1100": 1}]',
        '{"counts": {"0b101": "2", "0b1100": 1}, "shots": 3}',
        "{'0101': 2, '1100': 1}",
        "0101\n1100\n\n0101\n",
        '{"5": 2, "12": 1}',
        "Counter({5: 2, 12: 1})",
        '{"(0, 1, 0, 1)": 2, "(1, 1, 0, 0)": 1}',
        "{(0, 1, 0, 1): 2, (1, 1, 0, 0): 1}",
        '{"measurements": [[0, 1, 0, 1], [1, 1, 0, 0], [0, 1, 0, 1]]}',
        '{"results": [{"data": {"counts": {"0x5": 2, "0xc": 1}}, "header": {"memory_slots": 4}}]}',
        '{"results": [{"data": {"c": {"samples": ["0x5", "0xc", "0x5"], "num_bits": 4}}}]}',
    ],
)
def test_counts_as_users_bring_them(text):
    assert parse_counts(text, 4, "c.json").weights == {5: 2, 12: 1}


def test_a_saved_sampler_result():
    circuit = QuantumCircuit(11)
    circuit.h([0, 9])
    circuit.x(3)
    circuit.measure_all()
    result = StatevectorSampler(seed=1).run([circuit], shots=99).result()
    expected = {int(key, 2): shots for key, shots in result[0].data.meas.get_counts().items()}
    assert parse_counts(json.dumps(result, cls=RuntimeEncoder), 11, "r.json").weights == expected
    for form in (result, result[0], result[0].data, result[0].data.meas):
        assert as_counts(form, 11).weights == expected


def test_a_backends_result():
    circuit = QuantumCircuit(3)
    circuit.x(1)
    circuit.measure_all()
    result = AerSimulator().run(circuit, shots=7).result()
    assert as_counts(result, 3).weights == as_counts(result.to_dict(), 3).weights == {2: 7}


@pytest.mark.parametrize(
    ("weights", "shots"),
    [
        ([0.6, 0.415], np.inf),
        ([0.7, 0.4, -0.1], np.inf),
        ([59.5, 40.5], np.inf),
        ([60, 40], 100),
        ([1], 1),
        ([700.5, 300.5, -1], 1000),
    ],
)
def test_shots_are_told_from_probabilities(weights, shots):
    assert as_counts(dict(enumerate(weights)), 2).shots == shots


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"011": 2}', "3 bits, but this circuit measures 4"),
        ('{"0x1f": 2}', "5 bits"),
        ('{"0101": -1}', "the count -1"),
        ('{"0101": NaN}', "the count nan"),
        ('{"0101": true}', "the count True"),
        ('{"five": 1}', "neither bits nor"),
        ('{"10": 1, "11": 2}', "could be read in two ways"),
        ('{"17": 1}', "5 bits"),
        ('{"results": [{"data": {"c": {"samples": ["0x5"], "num_bits": 9}}}]}', "9 bits"),
        ('{"results": [{"data": {}}, {"data": {}}]}', "2 results"),
        ("{}", "no shots"),
        ('{"0101": 2', "not valid JSON"),
        ("[" * 100_000, "nests too deeply"),
        ('{"__type__": "BitArray", "__value__": 3}', "damaged"),
    ],
    ids=range(14),
)
def test_bad_counts_name_the_cause(text, words):
    with pytest.raises(InputError, match=words):
        parse_counts(text, 4, "c.json")


@given(
    st.dictionaries(st.integers(0, 2**13 - 1), st.integers(1, 10**9), min_size=1),
    st.sampled_from(["{:013b}", "{:#x}"]),
)
def test_any_counts_read_back(counts, form):
    assert (
        parse_counts(json.dumps({form.format(k): n for k, n in counts.items()}), 13, "c").weights
        == counts
    )


keys = st.sampled_from(["0101", "0x3", "counts", "__type__", "BitArray", "__value__", ""])
documents = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | keys,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(keys, inner, max_size=3),
)


@settings(max_examples=300)
@given(documents)
def test_any_json_gives_counts_or_a_message(document):
    with contextlib.suppress(InputError):
        counts = parse_counts(json.dumps(document), 4, "c").weights
        assert max(counts) < 16
        assert np.isfinite(sum(counts.values()))
