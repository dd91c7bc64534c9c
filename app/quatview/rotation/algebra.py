"""The two quaternion formulas, written once for any kind of number: floats, arrays or symbols."""

from collections.abc import Iterable
from typing import Any

Parts = tuple[Any, Any, Any, Any]


def hamilton(a: Iterable[Any], b: Iterable[Any]) -> Parts:
    """Return the product a b of two (w, x, y, z), from i² = j² = k² = ijk = −1."""
    aw, ax, ay, az = a
    bw, bx, by, bz = b
    return (
        aw * bw - ax * bx - ay * by - az * bz,
        aw * bx + ax * bw + ay * bz - az * by,
        aw * by - ax * bz + ay * bw + az * bx,
        aw * bz + ax * by - ay * bx + az * bw,
    )


def matrix_rows(q: Iterable[Any]) -> list[list[Any]]:
    """Return the 3x3 that does what q p q* does, for a unit q."""
    w, x, y, z = q
    return [
        [1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)],
        [2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)],
        [2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)],
    ]
