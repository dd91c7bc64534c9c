"""`--rotate` and `--point`."""

import argparse

from quatview.rotation.vectors import Triple
from quatview.scene.turns import WORKED_POINT, Turn

# Past this, a float64 holds too few decimals of an angle, and a point's square overflows on screen.
LARGEST = 1e9


def add_turn_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--rotate",
        type=_turn,
        action="append",
        default=[],
        metavar="ANGLE,X,Y,Z",
        help="turn by degrees about an axis; repeats compose as successive glRotatef calls do",
    )
    parser.add_argument(
        "--point",
        type=_point,
        default=WORKED_POINT,
        metavar="X,Y,Z",
        help="the point to turn (default 1,2,3)",
    )


def _turn(text: str) -> Turn:
    degrees, x, y, z = _numbers(text, "ANGLE,X,Y,Z", "45,0,1,0")
    if not (x or y or z):
        raise argparse.ArgumentTypeError(f"the axis in {text!r} is zero, so it has no direction")
    return Turn((x, y, z), degrees)


def _point(text: str) -> Triple:
    x, y, z = _numbers(text, "X,Y,Z", "1,2,3")
    return x, y, z


def _numbers(text: str, shape: str, example: str) -> list[float]:
    try:
        numbers = [float(part) for part in text.replace("−", "-").split(",")]
    except ValueError:
        numbers = []
    if len(numbers) != len(shape.split(",")):
        raise argparse.ArgumentTypeError(f"{text!r} is not {shape}, as in {example}")
    if not all(abs(number) <= LARGEST for number in numbers):
        raise argparse.ArgumentTypeError(f"the numbers in {text!r} must be finite, and a billion at most")
    return numbers
