"""The two ways from turns to a model matrix. They get the same turns and never read each other."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, Self

import numpy as np

from quatview.rotation.matrix import gl_rotate, matrix_axis_degrees
from quatview.rotation.quaternion import IDENTITY, Quaternion, quaternion_axis_degrees
from quatview.rotation.vectors import Array, Triple
from quatview.scene.turns import Turn

Mode = Literal["quaternion", "matrix"]
MODES: tuple[Mode, Mode] = ("quaternion", "matrix")


@dataclass(frozen=True, eq=False)
class QuaternionPath:
    q: Quaternion = IDENTITY

    def turned(self, turn: Turn, own_axes: bool) -> Self:
        step = Quaternion.from_axis_angle(turn.axis, degrees=turn.degrees)
        return type(self)(self.q * step if own_axes else step * self.q)

    @cached_property
    def uniform(self) -> Array:
        return self.q.to_matrix()

    def axis_degrees(self) -> tuple[Triple | None, float]:
        return quaternion_axis_degrees(self.q)


@dataclass(frozen=True, eq=False)
class MatrixPath:
    uniform: Array = field(default_factory=lambda: np.eye(4))

    def turned(self, turn: Turn, own_axes: bool) -> Self:
        step = gl_rotate(turn.degrees, *turn.axis)
        return type(self)(self.uniform @ step if own_axes else step @ self.uniform)

    def axis_degrees(self) -> tuple[Triple | None, float]:
        return matrix_axis_degrees(self.uniform)


@dataclass(frozen=True, eq=False)
class Paths:
    quaternion: QuaternionPath = QuaternionPath()
    matrix: MatrixPath = MatrixPath()

    def __getitem__(self, mode: Mode) -> QuaternionPath | MatrixPath:
        return self.quaternion if mode == "quaternion" else self.matrix

    def turned(self, turn: Turn, own_axes: bool = False) -> "Paths":
        if not turn.enabled:
            return self
        return Paths(self.quaternion.turned(turn, own_axes), self.matrix.turned(turn, own_axes))

    def after_calls(self, turns: Iterable[Turn]) -> "Paths":
        """Return the paths after turns listed in glRotate call order."""
        paths = self
        for turn in turns:
            paths = paths.turned(turn, own_axes=True)
        return paths

    @property
    def difference(self) -> float:
        """The largest entry of the difference between the two uploaded matrices."""
        return float(np.abs(self.quaternion.uniform - self.matrix.uniform).max())


REST = Paths()
