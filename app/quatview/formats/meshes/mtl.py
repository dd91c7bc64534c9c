"""The material libraries of an OBJ file."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from quatview.formats.encoding import decode
from quatview.formats.meshes.arrays import Bytes
from quatview.formats.meshes.colours import colour_bytes
from quatview.formats.meshes.limits import MeshFault
from quatview.formats.meshes.references import contents, locate
from quatview.formats.meshes.source import Source, quoted
from quatview.formats.meshes.surface import Material
from quatview.formats.meshes.textures import Textures

# What may stand before a map's file name, which can itself hold spaces.
_OPTIONS = re.compile(r"(-(imfchan|type)\s+\S+\s+|-[a-z]+(\s+(on|off|[-+.\de]+)(?=\s))+\s+)*")
# Blender's and other exporters' names for having no material.
_NO_MATERIAL = ("", "none", "(null)", "default")


@dataclass
class _Entry:
    folder: Path
    colour: Bytes | None = None
    image: str = ""


def read_materials(libraries: list[str], names: list[str], source: Source) -> list[Material]:
    """Return the material of each name, plain where it cannot be had."""
    entries: dict[str, _Entry] = {}
    complete = bool(libraries)
    for line in dict.fromkeys(libraries):
        # A line may list several libraries, but a name with spaces is more common.
        for reference in re.split(r"(?i)(?<=\.mtl)\s+", line):
            try:
                path = locate(reference, source.path.parent)
                entries |= _entries(path, source)
            except MeshFault as fault:
                source.warn(f"the material file {quoted(reference)} {fault}, so its colours are left out")
                complete = False
    textures, materials = Textures(source), []
    for name in names:
        if name not in entries and name.lower() not in _NO_MATERIAL and (complete or not libraries):
            source.warn(f"the material {quoted(name)} is not defined, so its faces are plain")
        entry = entries.get(name, _Entry(source.path.parent))
        materials.append(
            Material(entry.colour, textures.from_file(entry.image, entry.folder) if entry.image else None)
        )
    return materials


def _entries(path: Path, source: Source) -> dict[str, _Entry]:
    entries: dict[str, _Entry] = {}
    entry = _Entry(path.parent)
    for line in decode(contents(path)).splitlines():
        keyword, rest = [*re.sub(r"\s#.*", "", line).strip().split(maxsplit=1), "", ""][:2]
        match keyword.lower():
            case "newmtl":
                entry = entries[rest] = _Entry(path.parent)
            case "map_kd":
                entry.image = _OPTIONS.sub("", rest, count=1)
            case "kd":
                try:
                    entry.colour = colour_bytes(np.array([rest.replace(",", ".").split()], float), None)
                except ValueError:
                    source.warn(
                        f"the colour {quoted(line.strip())} in {path.name} is not RGB, so it is left out"
                    )
    return entries
