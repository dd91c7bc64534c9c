import dataclasses
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation, Slerp

from quatview import InputError, Quaternion, gl_rotate, quaternions_to_matrices, slerp
from quatview.rotation.euler import SEQUENCES
from quatview.rotation.matrix import matrix_axis_degrees
from quatview.rotation.quaternion import quaternion_axis_degrees
from support import AWKWARD, degrees_apart, scipy_rotation

random = np.random.default_rng(1)
TURNS = AWKWARD + [(tuple(random.normal(size=3)), random.uniform(-400, 400)) for _ in range(40)]
quaternions = st.builds(Quaternion, *[st.floats(-10, 10)] * 4)


def oracle(axis, degrees):
    return Rotation.from_rotvec(np.array(axis) / np.linalg.norm(axis) * degrees, degrees=True)


@pytest.mark.parametrize(("axis", "degrees"), TURNS)
def test_both_paths_agree_with_scipy(axis, degrees):
    expected, q = oracle(axis, degrees), Quaternion.from_axis_angle(axis, degrees=degrees)
    whole = np.eye(4)
    whole[:3, :3] = expected.as_matrix()
    assert_allclose(q.to_matrix(), whole, atol=1e-12, rtol=0)
    assert_allclose(gl_rotate(degrees, *axis), whole, atol=1e-12, rtol=0)
    assert_allclose(q.rotate((1, 2, 3)), expected.apply((1, 2, 3)), atol=1e-12, rtol=0)
    assert degrees_apart(Quaternion.from_matrix(whole).wxyz, q.wxyz) < 1e-10
    for found_axis, found_degrees in (quaternion_axis_degrees(q), matrix_axis_degrees(whole)):
        assert 0 <= found_degrees <= 180
        assert_allclose(gl_rotate(found_degrees, *(found_axis or (1, 0, 0))), whole, atol=1e-12, rtol=0)


def test_first_worked_example():
    q = Quaternion.from_axis_angle((0.57735, 0.57735, 0.57735), degrees=45)
    assert_allclose(q.wxyz, (0.92387953, 0.22094238, 0.22094238, 0.22094238), atol=5e-9)
    assert_allclose(q.rotate((1, 2, 3)), (1.70114151, 1.18350342, 3.11535507), atol=5e-9)


def test_second_worked_example():
    qx, qy, qz = (Quaternion.from_axis_angle(axis, radians=math.pi / 4) for axis in np.eye(3))
    assert_allclose((qx * qy * qz).wxyz, (0.73253782, 0.46193977, 0.19134172, 0.46193977), atol=5e-9)


def test_i_times_j_is_k():
    assert Quaternion(0, 1, 0, 0) * Quaternion(0, 0, 1, 0) == Quaternion(0, 0, 0, 1)


@given(quaternions, quaternions, quaternions)
def test_laws(a, b, c):
    assert_allclose(((a * b) * c).wxyz, (a * (b * c)).wxyz, atol=1e-10)
    assert_allclose((a * b).conjugate().wxyz, (b.conjugate() * a.conjugate()).wxyz, atol=1e-12)
    assert (a * b).norm == pytest.approx(a.norm * b.norm, abs=1e-10)
    assert (a * b * a.conjugate()).w == pytest.approx(a.norm**2 * b.w, abs=1e-9)


def test_length_scales_the_point_but_not_the_matrix():
    q = Quaternion(0, 0, 0, 2)
    assert_allclose(q.rotate((1, 2, 3)), (-4, -8, 12))
    assert_allclose(q.to_matrix(), np.diag([-1, -1, 1, 1]))


@pytest.mark.parametrize("size", [1e-320, 1e-200, 1e200, 1e308])
def test_extreme_lengths_normalise(size):
    assert_allclose(Quaternion(size, size, size, size).normalized().wxyz, [0.5] * 4)
    assert_allclose(gl_rotate(120, size, size, size)[:3, :3], np.roll(np.eye(3), 1, axis=0), atol=1e-15)
    assert_allclose(quaternions_to_matrices([[size] * 4])[0], np.roll(np.eye(3), 1, axis=0), atol=1e-15)


def test_it_is_immutable():
    with pytest.raises(dataclasses.FrozenInstanceError):
        Quaternion(1, 0, 0, 0).w = 2


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: Quaternion(0, 0, 0, 0).to_matrix(), "zero"),
        (lambda: Quaternion(math.nan, 0, 0, 0).normalized(), "NaN"),
        (lambda: Quaternion.from_axis_angle((0, 0, 0), degrees=5), "no direction"),
        (lambda: Quaternion.from_axis_angle((1, 0), degrees=5), "3 numbers"),
        (lambda: Quaternion.from_axis_angle((1, 0, 0), degrees=math.inf), "finite"),
        (lambda: Quaternion.from_matrix(np.diag([1, 1, -1])), "mirror"),
        (lambda: Quaternion.from_matrix([[1, 0.5, 0], [0, 1, 0], [0, 0, 1]]), "skew"),
        (lambda: Quaternion.from_matrix(2 * np.eye(3)), "scaled by 2"),
        (lambda: Quaternion.from_matrix(np.eye(4) + np.eye(4, k=-3)), "by columns"),
        (lambda: Quaternion.from_euler("XXY", degrees=(1, 2, 3)), "Euler sequence"),
        (lambda: gl_rotate(math.nan, 1, 0, 0), "finite"),
        (lambda: quaternions_to_matrices([[1, 0, 0, 0]] * 9000 + [[0, 0, 0, 0]]), "row 9000"),
        (lambda: quaternions_to_matrices([[1, 0, 0, math.nan]]), "row 0"),
        (lambda: quaternions_to_matrices(np.eye(3)), "shape"),
    ],
)
def test_bad_input_is_named(attempt, words):
    with pytest.raises(InputError, match=words):
        attempt()


@pytest.mark.parametrize("units", [{}, {"degrees": 1, "radians": 1}])
def test_an_angle_names_one_unit(units):
    with pytest.raises(TypeError):
        Quaternion.from_axis_angle((1, 0, 0), **units)


@pytest.mark.filterwarnings("ignore:Gimbal lock")
@pytest.mark.parametrize("sequence", SEQUENCES)
def test_euler_angles_agree_with_scipy(sequence):
    locks = (0, 180) if sequence[0] == sequence[2] else (90, -90)
    for degrees in [(20, lock, 35) for lock in locks] + list(
        np.random.default_rng(2).uniform(-180, 180, (10, 3))
    ):
        expected = Rotation.from_euler(sequence, degrees, degrees=True)
        q = Quaternion.from_euler(sequence, degrees=degrees)
        assert_allclose(q.to_matrix()[:3, :3], expected.as_matrix(), atol=1e-12)
        assert_allclose(q.to_euler(sequence), expected.as_euler(sequence, degrees=True), atol=1e-9)


def test_slerp_agrees_with_scipy():
    for a, b in np.random.default_rng(3).normal(size=(30, 2, 4)):
        expected = Slerp([0, 1], scipy_rotation([a, b]))(0.3).as_quat(scalar_first=True)
        assert degrees_apart(slerp(Quaternion(*a), Quaternion(*b), 0.3).wxyz, expected) < 1e-10


def test_slerp_between_q_and_minus_q_stays_put():
    q = Quaternion(0.5, 0.5, -0.5, 0.5)
    assert slerp(q, -q, 0.5) == q


@pytest.mark.parametrize("rows", [0, 1, 20_001])
def test_many_quaternions_to_matrices(rows):
    wxyz = np.random.default_rng(4).normal(size=(rows, 4))
    kept = wxyz.copy()
    expected = scipy_rotation(wxyz).as_matrix() if rows else np.empty((0, 3, 3))
    assert_allclose(quaternions_to_matrices(wxyz), expected, atol=1e-14, strict=True)
    assert (wxyz == kept).all()
