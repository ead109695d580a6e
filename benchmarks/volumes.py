"""The classical solver on volumes: how it scales, and its error beside published values."""

import math
import tempfile
from pathlib import Path

import numpy as np
from models import Row
from scipy.ndimage import gaussian_filter
from speed import measure

import stokesc

DROP = {"*": "wall", "x-": {"pressure": 1}, "x+": {"pressure": 0}}
PACK = """cells = "scan"
time = "steady"
solid = { file = "pack.npy" }
boundary = { "*" = "wall", "x-" = { pressure = 1 }, "x+" = { pressure = 0 } }
"""
# Zick and Homsy's drag, by the solid fraction.
SPHERES = {0.125: 4.292, 0.45: 28.1}


def pack(side: int) -> np.ndarray:
    """Its pores have the same size in voxels at any `side`."""
    noise = gaussian_filter(np.random.default_rng(0).standard_normal((side,) * 3), 3, mode="wrap")
    return noise > np.quantile(noise, 0.25)


def timed(side: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        np.save(Path(folder, "pack.npy"), pack(side))
        Path(folder, "pack.toml").write_text(PACK)
        return measure("preview pack.toml", folder)


def spheres(fraction: float, cells: int) -> tuple[float, float]:
    """The drag, and the stated error of the permeability."""
    radius = (3 * fraction / (4 * math.pi)) ** (1 / 3)
    solid = f"(x - 0.5)^2 + (y - 0.5)^2 + (z - 0.5)^2 < {radius**2}"
    problem = stokesc.Problem(d=3, cells=cells, time="steady", force=[1, 0, 0], solid=solid)
    found = stokesc.preview(problem)
    return 1 / (6 * math.pi * radius * found.permeability), found.grid_error


def run(_docs: Path) -> tuple[dict[str, list[Row]], dict[str, bool]]:
    costs = {side: timed(side) for side in (64, 128)}
    volumes = [
        {"voxels": f"{side}³", "seconds": round(seconds), "MB": round(memory)}
        for side, (seconds, memory) in costs.items()
    ]
    growth = np.divide(costs[128], costs[64]) / 8
    targets = {"time and memory within 1.3 times the cells": bool(growth.max() <= 1.3)}
    rows = []
    for fraction, published in SPHERES.items():
        for cells in (16, 32, 64):
            drag, stated = spheres(fraction, cells)
            error = published / drag - 1
            targets[f"the stated error of spheres at {fraction} on {cells}³"] = abs(error) <= stated
            rows.append(
                {
                    "solid fraction": fraction,
                    "cells": f"{cells}³",
                    "drag": f"{drag:.4g}",
                    "published": published,
                    "error of the permeability": f"{error:+.1%}",
                    "stated": f"{stated:.1%}",
                }
            )
        targets[f"spheres at {fraction} within 3%"] = abs(error) <= 0.03
    return {"volumes": volumes, "spheres": rows}, targets
