from functools import reduce

import numpy as np
import pytest
from scipy.linalg import expm

from stokesc.ir.schedule.formulas import BLANES_MOAN, STRANG, SUZUKI, step_factors


@pytest.mark.parametrize(
    ("weights", "order"), [((), 1), (STRANG, 2), (SUZUKI, 4), (BLANES_MOAN, 4)]
)
def test_each_published_formula_has_its_order(weights, order):
    parts = np.random.default_rng(3).standard_normal((3, 4, 4))

    def error(time):
        runs = [expm(share * time * parts[group]) for group, share in step_factors(weights, 3)]
        return np.linalg.norm(reduce(np.matmul, runs[::-1]) - expm(time * parts.sum(axis=0)))

    assert np.log2(error(0.04) / error(0.02)) == pytest.approx(order + 1, abs=0.15)


def test_a_stage_runs_the_outer_groups_once_and_the_others_twice():
    groups = [group for group, _ in step_factors(BLANES_MOAN, 3)]
    assert groups == [0, 1, 2, 1] * 6 + [0]
