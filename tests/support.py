"""Helpers for every test module."""

import json
import os
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared" / "data"


def missing(reason):
    """Skip in a user's clone; fail in CI, where nothing may be missing."""
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


def shared_cases(name, key):
    """The entries of a JSON list under the shared data, as parameters named by their `key`."""
    if not SHARED.is_dir():
        reason = "the third-party samples in ../shared/data are not part of the project"
        if os.environ.get("CI") == "true":
            pytest.fail(f"{reason}, and CI needs them")
        return [pytest.param(None, marks=pytest.mark.skip(reason=reason))]
    return [pytest.param(case, id=case[key]) for case in json.loads((SHARED / name).read_text("utf-8"))]


def scipy_rotation(wxyz):
    return Rotation.from_quat(np.asarray(wxyz, dtype=float), scalar_first=True)


def degrees_apart(a, b):
    """The angle between two wxyz rotations, by SciPy."""
    return np.degrees((scipy_rotation(a).inv() * scipy_rotation(b)).magnitude())


# (axis, degrees) where formulas tend to break.
AWKWARD = [
    ((1, 0, 0), 0),
    ((1, 2, 3), 1e-9),
    ((0, 1, 0), 90),
    ((0, 1, 0), -90),
    ((1, 0, 0), 180),
    ((0, 0, 1), -180),
    ((1, 1, 0), 180),
    ((1, -2, 3), 180),
    ((-3, 1, 2), 180 - 1e-7),
    ((1, 1, 1), 120),
    ((2, -1, 5), 360 - 1e-6),
    ((2, -1, 5), 360),
    ((0, 3, -4), 725),
]
