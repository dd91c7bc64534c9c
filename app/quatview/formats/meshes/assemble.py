"""From a file's surfaces to a mesh that is ready to draw."""

import numpy as np

from quatview.formats.meshes.mesh import Mesh, Part
from quatview.formats.meshes.source import Source
from quatview.formats.meshes.surface import Surface


def assemble(surfaces: list[Surface], source: Source) -> Mesh:
    points = np.concatenate([surface.positions for surface in surfaces]).astype(np.float64)
    low, high = points.min(axis=0), points.max(axis=0)
    centre = (low + high) / 2
    radius = float(np.linalg.norm(points - centre, axis=1).max()) or 1.0
    parts = tuple(
        Part(
            np.ascontiguousarray((surface.positions - centre) / radius, np.float32),
            None if surface.triangles is None else np.ascontiguousarray(surface.triangles, np.uint32),
            None if surface.normals is None else np.ascontiguousarray(surface.normals, np.float32),
            surface.colours,
        )
        for surface in surfaces
    )
    return Mesh(source.path.name, parts, centre, radius, high - low, tuple(source.warnings))
