from itertools import product

import numpy as np
import pytest

from quatview import InputError
from quatview.rotation.axes import axes_matrix, change_axes, change_body_axes
from quatview.rotation.worlds import WORLDS, direction
from support import scipy_rotation

W, X, Y, Z = Q = np.array([1, 2, 3, 4]) / np.sqrt(30)


@pytest.mark.parametrize(
    ("change", "source", "target", "expected"),
    [
        (change_axes, "unity", "ros", (W, -Z, X, -Y)),
        (change_axes, "unity", "unreal", (W, Z, X, Y)),
        (change_axes, "unity", "gltf", (W, X, -Y, -Z)),
        (change_axes, "blender", "gltf", (W, X, Z, -Y)),
        (change_body_axes, "opengl", "opencv", (-X, W, Z, -Y)),
    ],
)
def test_hand_worked_changes(change, source, target, expected):
    assert change(Q, WORLDS[source], WORLDS[target]) == pytest.approx(expected)


def test_the_nose_points_the_same_way_in_every_pair_of_worlds():
    for source, target in product(WORLDS.values(), repeat=2):
        for side in ("forward", "up", "right"):
            old, new = direction(getattr(source, side)), direction(getattr(target, side))
            pointing = scipy_rotation(Q).apply(old)
            changed = scipy_rotation(change_axes([Q], source, target)[0]).apply(new)
            assert changed == pytest.approx(axes_matrix(source, target) @ pointing)
            if source.left_handed == target.left_handed:
                assert scipy_rotation(change_body_axes(Q, source, target)).apply(new) == pytest.approx(
                    pointing
                )


def test_a_body_cannot_change_hand_alone():
    with pytest.raises(InputError, match="mirror"):
        change_body_axes(Q, WORLDS["unity"], WORLDS["ros"])
