"""This module applies real linear maps to values that may be complex, as those of an oscillating
flow are.
"""

from collections.abc import Callable

import numpy as np

from stokesc.ir.polynomial import Array


def by_parts(function: Callable[[Array], Array], values: Array) -> Array:
    """Apply a linear `function` that takes only real values to the real and the imaginary part."""
    if not np.iscomplexobj(values):
        return function(values)
    return function(values.real.copy()) + 1j * function(values.imag.copy())


def means_by_label(labels: Array, values: Array) -> Array:
    """Return the mean of the `values` that have each label. Both arrays are flat."""
    sums = by_parts(lambda part: np.bincount(labels, part), values)
    return np.asarray(sums / np.maximum(np.bincount(labels), 1))
