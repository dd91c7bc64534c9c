"""Small helpers for 3-vectors."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from quatview.errors import InputError

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

Array: TypeAlias = np.ndarray[tuple[int, ...], np.dtype[np.float64]]
Triple: TypeAlias = tuple[float, float, float]


def triple(values: ArrayLike, what: str = "vector") -> Triple:
    """Return three finite floats, or say what is wrong with `what`."""
    numbers = np.asarray(values, dtype=np.float64).ravel().tolist()
    if len(numbers) != 3:
        raise InputError(f"the {what} needs 3 numbers, not {len(numbers)}.")
    x, y, z = numbers
    if not (math.isfinite(x) and math.isfinite(y) and math.isfinite(z)):
        raise InputError(f"the {what} ({x:g}, {y:g}, {z:g}) has a number that is not finite.")
    return x, y, z


def unit(vector: ArrayLike, what: str = "axis") -> Triple:
    """Return the vector at length 1."""
    x, y, z = triple(vector, what)
    largest = max(abs(x), abs(y), abs(z))
    if largest == 0:
        raise InputError(f"the {what} (0, 0, 0) has no direction; give one that is not zero.")
    # Scaling first keeps the length from overflowing, or from losing digits among subnormals.
    x, y, z = x / largest, y / largest, z / largest
    length = math.hypot(x, y, z)
    return x / length, y / length, z / length


def cross(a: Array | Triple, b: Array | Triple) -> Array:
    """Return a × b. For one pair this is many times faster than `numpy.cross`."""
    (ax, ay, az), (bx, by, bz) = np.asarray(a).tolist(), np.asarray(b).tolist()
    return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])


def perpendicular(axis: Array | Triple) -> Array:
    """Return some unit vector at right angles to `axis`."""
    x, y, z = axis
    return np.array(unit((-y, x, 0) if abs(z) < abs(x) else (0, -z, y)))
