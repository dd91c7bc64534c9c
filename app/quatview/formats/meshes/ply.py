"""PLY."""

import numpy as np

from quatview.formats.meshes.colours import colour_bytes
from quatview.formats.meshes.source import Source
from quatview.formats.meshes.surface import Surface

TYPES = {"float": "<f4", "uchar": "u1"}


def read(data: bytes, source: Source) -> list[Surface]:
    header, body = data.split(b"end_header\n", 1)
    lines = [line.split() for line in header.decode().splitlines()]
    vertex_count, face_count = (int(line[2]) for line in lines if line[0] == "element")
    fields = [(line[2], TYPES[line[1]]) for line in lines if line[0] == "property" and line[1] != "list"]
    vertices = np.frombuffer(body, fields, vertex_count)
    faces = np.frombuffer(body, [("count", "u1"), ("corners", "<u4", 3)], face_count, vertices.nbytes)
    positions, normals, colours = (
        np.column_stack([vertices[name] for name in names.split()])
        if names.split()[0] in dict(fields)
        else None
        for names in ("x y z", "nx ny nz", "red green blue")
    )
    assert positions is not None
    return [
        Surface(positions, faces["corners"], normals, None if colours is None else colour_bytes(colours, 255))
    ]
