"""Rotation matrices the way glRotate makes them. Nothing here uses a quaternion."""

import math

import numpy as np

from quatview.errors import InputError
from quatview.rotation.vectors import Array, Triple, triple, unit

# A turn whose sine is smaller than this is rounding noise, and has no axis to speak of.
NO_TURN = 1e-13


def gl_rotate(angle: float, x: float, y: float, z: float) -> Array:
    """Return the 4x4 of glRotate: `angle` degrees about (x, y, z).

    As in OpenGL drivers, the axis is normalised and a zero axis turns nothing.
    """
    matrix = np.eye(4)
    if not math.isfinite(angle):
        raise InputError(f"the angle {angle} is not a finite number of degrees.")
    if any(triple((x, y, z), "axis")):
        matrix[:3, :3] = sum(rodrigues_terms(angle, unit((x, y, z))))
    return matrix


def rodrigues_terms(degrees: float, axis: Triple) -> tuple[Array, Array, Array]:
    """Return cos θ I, (1 − cos θ) r rᵀ and sin θ [r]×, whose sum turns by θ about the unit axis r."""
    x, y, z = axis
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return (
        cos * np.eye(3),
        (1 - cos) * np.outer(axis, axis),
        sin * np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]]),
    )


def matrix_axis_degrees(matrix: Array) -> tuple[Triple | None, float]:
    """Return the axis and the angle, 0° to 180°, of a rotation matrix. No turn has no axis."""
    m = matrix[:3, :3]
    sin_axis = np.array([m[2, 1] - m[1, 2], m[0, 2] - m[2, 0], m[1, 0] - m[0, 1]]) / 2
    sin, cos = math.hypot(*sin_axis), (float(np.trace(m)) - 1) / 2
    degrees = math.degrees(math.atan2(sin, cos))
    if cos > 0:
        return (unit(sin_axis), degrees) if sin > NO_TURN else (None, 0.0)
    # The sine vanishes toward 180°, so the axis comes from the symmetric part, (1 − cos θ) r rᵀ.
    outer = (m + m.T) / 2 - cos * np.eye(3)
    column = outer[np.argmax(np.diagonal(outer))]
    return unit(column if column @ sin_axis >= 0 else -column), degrees


def nearest_rotation(matrix: Array) -> Array:
    """Return the 3x3 rotation whose entries are closest to those of a finite matrix."""
    left, _, right = np.linalg.svd(matrix[:3, :3])
    left[:, 2] *= np.sign(np.linalg.det(left @ right))
    return np.asarray(left @ right)


def check_rotation(matrix: Array, tolerance: float) -> None:
    """Raise unless the 3x3 is a rotation, give or take `tolerance` in its stretch along any direction."""
    if not np.isfinite(matrix).all():
        raise InputError("this matrix holds a NaN or an infinity, so it is not a rotation.")
    stretches = np.linalg.svd(matrix, compute_uv=False)
    longest, shortest = stretches[0], stretches[-1]
    if longest == 0:
        raise InputError("this matrix is all zeros, not a rotation.")
    if (longest - shortest) / longest > 2 * tolerance:
        raise InputError(
            f"this matrix is a skew or an uneven scale, not a rotation (it stretches by {shortest:.4g} "
            f"to {longest:.4g}). Its columns should be at right angles and of length 1."
        )
    if np.linalg.det(matrix / longest) < 0:
        determinant = f"{np.linalg.det(matrix):.2f}".replace("-", "−")
        raise InputError(
            f"this matrix is a mirror, not a rotation (determinant {determinant}). "
            "Negating one axis would make it one."
        )
    if max(longest - 1, 1 - shortest) > tolerance:
        raise InputError(f"this matrix is a rotation scaled by {stretches.mean():.4g}; divide it by that.")
