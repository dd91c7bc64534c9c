import json

from numpy.testing import assert_allclose


def test_by_default_it_is_the_first_worked_example(cli):
    numbers = json.loads(cli("explain", "--json").out)
    turned = (1.70114151, 1.18350342, 3.11535507)
    assert_allclose(numbers.pop("wxyz"), (0.92387953, 0.22094238, 0.22094238, 0.22094238), atol=5e-9)
    assert_allclose(numbers.pop("qp"), (-1.32565430, 1.14482192, 1.40587430, 2.99258098), atol=5e-9)
    assert_allclose(numbers.pop("qpq_conjugate"), (0, *turned), atol=5e-9)
    assert list(numbers) == ["by_quaternion", "by_quaternion_matrix", "by_glrotate"]
    assert_allclose(list(numbers.values()), [turned] * 3, atol=5e-9)


def test_several_turns_are_shown_as_a_product(cli):
    text = cli("explain", "--rotate", "45,1,0,0", "--rotate", "45,0,1,0", "--rotate", "45,0,0,1").out
    assert "q = q3 * q2 * q1" in text and "0.73253782" in text and "-0.00000000" not in text
