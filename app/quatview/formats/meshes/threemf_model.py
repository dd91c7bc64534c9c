"""One model part of a 3MF file, streamed: a tree of its elements would take ten times the memory."""

from array import array
from dataclasses import dataclass, field

import numpy as np

from quatview.formats.files import Progress
from quatview.formats.meshes.archive import part_name
from quatview.formats.meshes.arrays import Values
from quatview.formats.meshes.markup import local, parse

NO_PROPERTY = -1


@dataclass(frozen=True, eq=False)
class Use:
    """A build item or a component: an object, and where it is put."""

    part: str
    object_id: int
    matrix: Values


@dataclass(eq=False)
class Object:
    group: int = NO_PROPERTY
    index: int = 0
    is_solid: bool = True
    coordinates: "array[float]" = field(default_factory=lambda: array("d"))
    corners: "array[int]" = field(default_factory=lambda: array("i"))
    # For each triangle with properties of its own: its number, its group, and an index for each corner.
    properties: "array[int]" = field(default_factory=lambda: array("i"))
    components: list[Use] = field(default_factory=list)


@dataclass(eq=False)
class Group:
    """Colours, or coordinates on one texture, that triangles refer to by index."""

    texture_id: int | None = None
    rows: list[tuple[float, ...]] = field(default_factory=list)


class Model:
    def __init__(self, part: str, data: bytes, progress: Progress) -> None:
        self.objects: dict[int, Object] = {}
        self.groups: dict[int, Group] = {}
        self.images: dict[int, str] = {}
        self.build: list[Use] = []
        self.has_beams = False
        self._part, self._object, self._group = part, Object(), Group()
        parse(data, progress, self._start)

    def _start(self, tag: str, given: dict[str, str]) -> None:
        current = self._object
        # Nearly every element is one of the first two.
        if tag == "triangle":
            current.corners.extend((int(given["v1"]), int(given["v2"]), int(given["v3"])))
            if "p1" in given or "pid" in given:
                first = given.get("p1", current.index)
                indices = (
                    given.get("pid", current.group),
                    first,
                    given.get("p2", first),
                    given.get("p3", first),
                )
                current.properties.extend((len(current.corners) // 3 - 1, *map(int, indices)))
        elif tag == "vertex":
            current.coordinates.extend((float(given["x"]), float(given["y"]), float(given["z"])))
        elif local(tag) in ("triangle", "vertex") and ("z" in given or "v3" in given):
            self._start(local(tag), given)
        else:
            self._start_resource(local(tag), {local(name): value for name, value in given.items()})

    def _start_resource(self, tag: str, given: dict[str, str]) -> None:
        match tag:
            case "object":
                group, index = int(given.get("pid", NO_PROPERTY)), int(given.get("pindex", 0))
                self._object = self.objects[int(given["id"])] = Object(
                    group, index, given.get("type") != "other"
                )
            case "component" | "item":
                matrix = np.eye(4)
                if given.get("transform"):
                    matrix[:3] = np.array(given["transform"].split(), float).reshape(4, 3).T
                use = Use(part_name(given.get("path", self._part)), int(given["objectid"]), matrix)
                (self.build if tag == "item" else self._object.components).append(use)
            case "basematerials" | "colorgroup" | "texture2dgroup":
                self._group = self.groups[int(given["id"])] = Group(
                    int(given["texid"]) if "texid" in given else None
                )
            case "base" | "color":
                digits = given.get("displaycolor") or given.get("color") or "#C8C8C8"
                self._group.rows.append(tuple(bytes.fromhex(digits.strip().lstrip("#")[:6])))
            case "tex2coord":
                self._group.rows.append((float(given["u"]), float(given["v"])))
            case "texture2d":
                self.images[int(given["id"])] = given["path"]
            case "beamlattice":
                self.has_beams = True
