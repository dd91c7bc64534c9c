"""Hamilton quaternions, scalar first: q = w + xi + yj + zk."""

from __future__ import annotations

import math
from dataclasses import dataclass
from numbers import Real
from typing import TYPE_CHECKING, Literal

import numpy as np

from quatview.errors import InputError
from quatview.rotation.algebra import hamilton, matrix_rows
from quatview.rotation.arrays import matrices_to_quaternions
from quatview.rotation.euler import euler_to_quaternions, quaternions_to_euler
from quatview.rotation.matrix import NO_TURN, check_rotation, nearest_rotation
from quatview.rotation.vectors import Array, Triple, triple, unit

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

# Wide enough for a rotation matrix that was rounded to three decimals.
MATRIX_TOLERANCE = 2e-3


@dataclass(frozen=True, slots=True)
class Quaternion:
    """An immutable quaternion of any length. Those of length 1 are rotations."""

    w: float
    x: float
    y: float
    z: float

    def __post_init__(self) -> None:
        for name in "wxyz":
            object.__setattr__(self, name, float(getattr(self, name)))

    @classmethod
    def from_axis_angle(
        cls, axis: ArrayLike, *, degrees: float | None = None, radians: float | None = None
    ) -> Quaternion:
        """Return cos(θ/2) + sin(θ/2) r: the turn by θ about the axis r, which is normalised."""
        half = float(_in_radians(degrees, radians)) / 2
        x, y, z = unit(axis)
        sin = math.sin(half)
        return cls(math.cos(half), sin * x, sin * y, sin * z)

    @classmethod
    def from_matrix(cls, matrix: ArrayLike) -> Quaternion:
        """Return the rotation of a 3x3, 3x4 or 4x4 given by rows. A mirror, skew or scale raises."""
        rows = np.asarray(matrix, dtype=np.float64)
        if rows.shape not in ((3, 3), (3, 4), (4, 4)):
            raise InputError(f"a rotation matrix is 3x3, 3x4 or 4x4, not of the shape {rows.shape}.")
        if len(rows) == 4 and not np.allclose(rows[3], (0, 0, 0, 1), atol=MATRIX_TOLERANCE):
            raise InputError("this 4x4's last row is not 0 0 0 1; if it is given by columns, transpose it.")
        check_rotation(rows[:3, :3], MATRIX_TOLERANCE)
        return cls(*matrices_to_quaternions(nearest_rotation(rows)))

    @classmethod
    def from_euler(
        cls, sequence: str, *, degrees: ArrayLike | None = None, radians: ArrayLike | None = None
    ) -> Quaternion:
        """Return the rotation of three angles. `"ZYX"` is intrinsic and `"xyz"` extrinsic, as in SciPy."""
        return cls(*euler_to_quaternions(sequence, triple(_in_radians(degrees, radians), "list of angles")))

    @property
    def wxyz(self) -> tuple[float, float, float, float]:
        return self.w, self.x, self.y, self.z

    @property
    def norm(self) -> float:
        return math.hypot(*self.wxyz)

    def __mul__(self, other: Quaternion | float) -> Quaternion:
        """Return the Hamilton product. As rotations, `a * b` applies b first."""
        if isinstance(other, Quaternion):
            return Quaternion(*hamilton(self.wxyz, other.wxyz))
        return self.__rmul__(other)

    def __rmul__(self, factor: float) -> Quaternion:
        if not isinstance(factor, Real):
            return NotImplemented
        return Quaternion(*(part * factor for part in self.wxyz))

    def __neg__(self) -> Quaternion:
        return self * -1

    def conjugate(self) -> Quaternion:
        """Return q*, which for a rotation is its inverse."""
        return Quaternion(self.w, -self.x, -self.y, -self.z)

    def normalized(self) -> Quaternion:
        """Return q at length 1. A zero quaternion raises, as does one that is not finite."""
        if not all(map(math.isfinite, self.wxyz)):
            raise InputError(f"the quaternion {self.wxyz} holds a NaN or an infinity, so it is no rotation.")
        largest = max(map(abs, self.wxyz))
        if largest == 0:
            raise InputError("the zero quaternion is no rotation; the one that turns nothing has w = 1.")
        scaled = [part / largest for part in self.wxyz]
        length = math.hypot(*scaled)
        return Quaternion(*(part / length for part in scaled))

    def rotate(self, point: ArrayLike) -> Array:
        """Return q p q*: the point turned by q, and scaled by |q|² if that is not 1."""
        p = Quaternion(0, *triple(point, "point"))
        return np.array((self * p * self.conjugate()).wxyz[1:])

    def to_matrix(self) -> Array:
        """Return the 4x4, by rows, of q at length 1."""
        matrix = np.eye(4)
        matrix[:3, :3] = matrix_rows(self.normalized().wxyz)
        return matrix

    def to_euler(self, sequence: str, *, unit: Literal["degrees", "radians"] = "degrees") -> Array:
        """Return three angles, listed as the sequence spells them. In gimbal lock the third is 0."""
        if unit not in ("degrees", "radians"):
            raise InputError(f"the unit is 'degrees' or 'radians', not {unit!r}.")
        radians = quaternions_to_euler(sequence, self.normalized().wxyz)
        return np.degrees(radians) if unit == "degrees" else radians


IDENTITY = Quaternion(1, 0, 0, 0)


def quaternion_axis_degrees(q: Quaternion) -> tuple[Triple | None, float]:
    """Return the axis and the angle, 0° to 180°, of the short way to q. No turn has no axis."""
    q = q.normalized()
    w, *vector = (-q if q.w < 0 else q).wxyz
    sin_half = math.hypot(*vector)
    if 2 * sin_half <= NO_TURN:
        return None, 0.0
    # An arccosine of w would lose half the digits of a small angle.
    return unit(vector), math.degrees(2 * math.atan2(sin_half, w))


def slerp(a: Quaternion, b: Quaternion, t: float) -> Quaternion:
    """Return the rotation a fraction t of the short way from a to b, at a steady angular speed."""
    a, b = a.normalized(), b.normalized()
    axis, degrees = quaternion_axis_degrees(a.conjugate() * b)
    return a * Quaternion.from_axis_angle(axis or (1, 0, 0), degrees=t * degrees)


def _in_radians(degrees: ArrayLike | None, radians: ArrayLike | None) -> Array:
    if (degrees is None) == (radians is None):
        raise TypeError("give exactly one of degrees= and radians=")
    angles = np.asarray(radians if degrees is None else np.radians(degrees), dtype=np.float64)
    if not np.isfinite(angles).all():
        raise InputError(f"the angle {angles} is not finite.")
    return angles
