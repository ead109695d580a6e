"""This module defines the function `simulate`, which joins the running of a file to the device that
it rehearses.
"""

import numpy as np

from stokesc.ibm.backends import find_backend
from stokesc.limits import MAX_SHOTS
from stokesc.readout.decoder import Result
from stokesc.running.simulate import noiseless_result, noisy_result
from stokesc.running.sources import CircuitLike, open_circuit
from stokesc.validation import integer

_NOISY_SHOTS = 100_000


def simulate(
    circuit: CircuitLike,
    *,
    shots: int | None = None,
    noise: str | None = None,
    seed: int | None = None,
    raw: bool = False,
    twin: bool = True,
) -> Result:
    """Run a circuit's gates on a simulator, and decode the outcomes.

    For a long run of phase estimation, the step is taken from the gates, and a classical solve of
    its operator stands in for the loop. The result's `notes` say so.

    Args:
        circuit: A `Compilation`, or the path of a file that stokesc wrote.
        shots: How many to draw. Without it, and without noise, the probabilities are exact.
        noise: The device or snapshot whose noise model runs. A portable circuit is routed for it.
        seed: For the shots and the noise.
        raw: Leave out the correction for noise.
        twin: Correct for noise by a twin circuit. If False, the device's listed errors serve.

    Returns:
        `Fields`, or a `Measurement` if the circuit gives one number.

    Raises:
        InputError: The file cannot be read, gives no result, or is too large to simulate.
    """
    shots = None if shots is None else integer("shots", shots, 1, MAX_SHOTS)
    seed = None if seed is None else integer("seed", seed, 0, 2**63 - 1)
    file = open_circuit(circuit)
    random = np.random.default_rng(seed)
    with file.manifest.grid_advice.in_refusals():
        if noise is None:
            return noiseless_result(file, shots, random, raw)
        # A file with no result is refused before the device is looked up.
        file.manifest.decoder(file.name)
        backend = find_backend(noise)
        return noisy_result(file, backend, shots or _NOISY_SHOTS, random, raw, twin and not raw)
