"""Geometry as a file gives it: what each format's reader hands over."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from quatview.formats.meshes.limits import MeshFault, check_size

# Arrays keep the type that the file gave them: converting costs time on large ones.
Values = NDArray[Any]
Bytes = NDArray[np.uint8]


@dataclass(frozen=True, eq=False)
class Surface:
    """The fields of a `Part`, in the file's own units and number types."""

    positions: Values
    triangles: Values | None
    normals: Values | None = None
    colours: Bytes | None = None
    uvs: Values | None = None
    texture: Bytes | None = None

    def __post_init__(self) -> None:
        check_size(self.triangle_count, len(self.positions))
        if self.triangles is not None:
            check_indices(self.triangles, len(self.positions))
        if any(len(values) != len(self.positions) for values in self.vertex_arrays().values()):
            raise MeshFault("its normals, colours or texture coordinates do not match its vertices in number")

    @property
    def triangle_count(self) -> int:
        return 0 if self.triangles is None else len(self.triangles)

    def vertex_arrays(self) -> dict[str, Any]:
        """Return the fields that hold a row for each vertex."""
        names = ("positions", "normals", "colours", "uvs")
        return {name: getattr(self, name) for name in names if getattr(self, name) is not None}

    def picked(self, vertices: Values, triangles: Values | None) -> "Surface":
        """Return a surface of these vertices, which `triangles` number in their new order."""
        arrays = {name: values.take(vertices, axis=0) for name, values in self.vertex_arrays().items()}
        return replace(self, triangles=triangles, **arrays)


def check_indices(indices: Values, count: int, what: str = "vertex") -> None:
    if indices.size and not 0 <= indices.min() <= indices.max() < count:
        raise MeshFault(f"a face uses a {what} that the file does not have (it has {count:,})")


def whole(values: Values) -> Values:
    """Return counts or indices as integers, refusing any that is a fraction."""
    if values.dtype.kind in "iu":
        return values
    integers = values.astype(np.int64)
    if (wrong := values[integers != values]).size:
        raise MeshFault(f"it has {wrong[0]:g} where a whole number should be")
    return integers
