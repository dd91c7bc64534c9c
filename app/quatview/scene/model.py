"""A mesh, and how it sits before any rotation."""

from dataclasses import dataclass, replace
from functools import cache
from importlib import resources
from typing import Literal

import numpy as np

from quatview.formats.meshes.mesh import Mesh
from quatview.formats.meshes.reader import read_mesh
from quatview.rotation.vectors import Array, cross
from quatview.rotation.worlds import DIRECTIONS, World, direction

Pivot = Literal["centre", "origin"]
BUILT_IN = ("aeroplane", "cube")
# About what a software renderer draws twice, with the panel, at thirty frames a second.
COARSE_TRIANGLES = 16_000


@dataclass(frozen=True, eq=False)
class Model:
    mesh: Mesh
    # The stand-in for the ghost, and for the model while it moves on a slow renderer.
    coarse: Mesh
    pivot: Pivot = "centre"
    # The file's own up and forward axes. With None, the file's axes are the world's.
    stance: tuple[str, str] | None = None
    built_in: str | None = None

    @classmethod
    def of(cls, mesh: Mesh) -> "Model":
        from quatview.formats.meshes.coarse import coarsened

        return cls(mesh, coarsened(mesh, COARSE_TRIANGLES))

    @property
    def name(self) -> str:
        return self.built_in or self.mesh.name

    def up_and_forward(self, world: World) -> tuple[str, str]:
        return self.stance or (world.up, world.forward)

    def standing(self, up: str, forward: str) -> "Model":
        """Return the model with these axes. A forward axis that lies along `up` gives way to the next."""
        if forward[1] == up[1]:
            forward = DIRECTIONS[(DIRECTIONS.index(forward) + 2) % len(DIRECTIONS)]
        return replace(self, stance=(up, forward))

    def placement(self, world: World) -> Array:
        """Return the 4x4 from the mesh's stored positions to its rest pose, inside the unit ball."""
        placed = np.eye(4)
        if self.pivot == "origin":
            offset = self.mesh.centre / self.mesh.radius
            placed[:3, 3] = offset
            placed[:3] /= 1 + np.linalg.norm(offset)
        if self.stance:
            up, forward = map(direction, self.stance)
            # The built-in aeroplane is right-handed; a user's file has the hand of its world.
            hand = -1 if world.left_handed and self.built_in != "aeroplane" else 1
            placed[:3] = world.to_opengl.T @ np.array([hand * cross(forward, up), up, -forward]) @ placed[:3]
        return placed


def built_in_model(name: str, world: World) -> Model:
    mesh = _asset("cube_left_handed" if name == "cube" and world.left_handed else name)
    if name == "cube":
        return Model(mesh, mesh, built_in=name)
    return Model(mesh, mesh, stance=("+Y", "-Z"), built_in=name)


@cache
def _asset(name: str) -> Mesh:
    with resources.as_file(resources.files("quatview.assets") / f"{name}.ply") as path:
        return read_mesh(path)
