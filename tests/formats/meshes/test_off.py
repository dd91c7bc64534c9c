import pytest

from mesh_files import (
    BLUE,
    GREEN,
    TRIANGLE,
    colours_of,
    off,
    words,
)


@pytest.mark.parametrize("start", ["OFF", "OFF ", "# a box\n\noff # counts follow\n", ""])
def test_every_way_to_begin(load, start):
    assert load("a.off", off().replace("OFF\n", start)).triangles == 12


def test_normals_come_before_vertex_colours(load):
    points = "".join(f"{words(point)} 1 0 0 0 255 0 255\n" for point in TRIANGLE)
    part = load("a.off", f"CNOFF\n3 1 0\n{points}3 0 1 2\n").part
    assert (colours_of(part), part.normals[0].tolist()) == ({GREEN}, [1, 0, 0])


def test_face_colours(load):
    assert colours_of(load("a.off", off(TRIANGLE, [(0, 1, 2)]).rstrip() + " 0 0 1.0 0.5\n").part) == {BLUE}


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("8 6 0", "8 9000000 0", "claims more"),
        ("4 0 1 3 2", "9 0 1 3 2", "fewer corners"),
        ("OFF", "4OFF", "four"),
    ],
)
def test_damage_is_named(refusal, old, new, cause):
    assert cause in refusal("a.off", off().replace(old, new))
