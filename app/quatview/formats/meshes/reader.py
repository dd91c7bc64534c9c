"""Opens a mesh file of any format."""

from importlib import import_module
from pathlib import Path

from quatview.errors import InputError
from quatview.formats.files import Progress, no_progress, open_input
from quatview.formats.meshes.assemble import assemble
from quatview.formats.meshes.limits import MeshFault
from quatview.formats.meshes.mesh import Mesh
from quatview.formats.meshes.source import Source

# Each is a module of this package with `read(data, source) -> list[Surface]`, imported only when needed.
_FORMATS = {
    ".obj": "obj",
    ".stl": "stl",
    ".ply": "ply",
    ".off": "off",
    ".gltf": "gltf",
    ".glb": "gltf",
    ".dae": "collada",
    ".3mf": "threemf",
}
MESH_SUFFIXES = tuple(_FORMATS)


def read_mesh(path: Path, progress: Progress = no_progress) -> Mesh:
    source = Source(path, progress)
    with open_input(path) as stream:
        data = stream.read()
    try:
        module = import_module(f"{__package__}.{_FORMATS[path.suffix.lower()]}")
        return assemble(module.read(data, source), source)
    except MeshFault as fault:
        raise InputError(f"cannot read {path.name}: {fault}.") from fault
