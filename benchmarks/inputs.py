"""The meshes and logs that are measured. They are generated, and kept for the next run."""

from pathlib import Path

import numpy as np

from quatview.rotation.arrays import from_rotation_vectors
from quatview.rotation.vectors import Array

FOLDER = Path(__file__).parent / ".data"


def torus(triangles: int) -> tuple[Array, np.ndarray]:
    """A rippled torus in the unit ball, with about this many triangles."""
    rings = round((triangles / 4) ** 0.5)
    u, v = np.meshgrid(
        *(np.linspace(0, 2 * np.pi, n, endpoint=False) for n in (2 * rings, rings)), indexing="ij"
    )
    tube = 0.3 + 0.03 * np.sin(9 * u) * np.sin(5 * v)
    reach = 0.67 + tube * np.cos(v)
    points = np.stack([reach * np.cos(u), reach * np.sin(u), tube * np.sin(v)], axis=-1).reshape(-1, 3)
    a = np.arange(len(points), dtype=np.int32).reshape(u.shape)
    b, c, d = np.roll(a, -1, 0), np.roll(a, (-1, -1), (0, 1)), np.roll(a, -1, 1)
    return points.astype(np.float32), np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)


def mesh_file(triangles: int, suffix: str) -> Path:
    path = _place(f"torus-{triangles}{suffix}")
    if path.exists():
        return path
    points, corners = torus(triangles)
    if suffix == ".stl":
        facets = np.zeros(len(corners), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
        facets["corners"] = points[corners]
        path.write_bytes(bytes(80) + np.uint32(len(facets)).tobytes() + facets.tobytes())
        return path
    faces = np.zeros(len(corners), [("count", "u1"), ("corners", "<i4", 3)])
    faces["count"], faces["corners"] = 3, corners
    header = (
        f"ply\nformat binary_little_endian 1.0\nelement vertex {len(points)}\n"
        "property float x\nproperty float y\nproperty float z\n"
        f"element face {len(faces)}\nproperty list uchar int vertex_indices\nend_header\n"
    )
    path.write_bytes(header.encode() + points.tobytes() + faces.tobytes())
    return path


def log_file(rows: int) -> Path:
    path = _place(f"log-{rows}.csv")
    if not path.exists():
        seconds = np.arange(rows) / 1000
        wxyz = from_rotation_vectors(np.sin(np.outer(seconds, (0.3, 0.5, 0.7))))
        np.savetxt(
            path, np.column_stack([seconds, wxyz]), "%.6f", ",", header="time (s),qw,qx,qy,qz", comments=""
        )
    return path


def _place(name: str) -> Path:
    FOLDER.mkdir(exist_ok=True)
    return FOLDER / name
