"""A stream of text to whole lines."""

import re
from collections.abc import Sequence

_NUMBER = re.compile(r"[-+]?(?:\d+(?:\.(\d*))?|\.(\d+))(?:[eE][-+]?\d*)?")
_COMMA_NUMBER = re.compile(_NUMBER.pattern.replace(r"\.", "[.,]"))
OVERLONG = "line too long"
# The last line is compared with this much before it, to see whether it was cut.
TAIL_LINES = 200
TAIL_CHARACTERS = 1 << 14


class LineCutter:
    """Holds back the unfinished line, and never more than `limit` characters of it."""

    def __init__(self, limit: int) -> None:
        self._limit = limit
        self._overlong = False
        self._tail = ""
        self.rest = ""

    def whole_lines(self, text: str) -> str:
        """Return the lines that this text completes, each ending in a newline."""
        # Loggers that lose power leave runs of zero bytes, and DOS ends a file with Ctrl+Z.
        for noise in "\0\x1a\ufeff":
            if noise in text:
                text = text.replace(noise, "")
        if self._overlong:
            _, newline, text = text.partition("\n")
            text, self._overlong = newline + text, not newline
        whole, newline, self.rest = (self.rest + text).rpartition("\n")
        if len(self.rest) > self._limit:
            self.rest, self._overlong = OVERLONG, True
        whole += newline
        self._tail = whole if len(whole) > TAIL_CHARACTERS else (self._tail + whole)[-TAIL_CHARACTERS:]
        return whole

    def rest_is_cut(self, decimal_comma: bool) -> bool:
        """Whether the line with no newline stops short of how the lines before it end."""
        numbers = _COMMA_NUMBER if decimal_comma else _NUMBER
        return bool(self.rest.strip()) and _is_cut(self.rest, self._tail.split("\n")[-TAIL_LINES:-1], numbers)


def _is_cut(last: str, earlier: Sequence[str], numbers: re.Pattern[str]) -> bool:
    shape = _shape(last, numbers)
    shapes = [_shape(line, numbers) for line in earlier]
    alike = [_decimals(line, numbers) for line, other in zip(earlier, shapes, strict=True) if other == shape]
    if not alike:
        return any(other.startswith(shape.rstrip("-+")) for other in shapes)
    if not shape.endswith("0"):
        return False
    if last.rstrip()[-1] in ".eE+-":
        return True
    *others, final = _decimals(last, numbers)
    fewest = [min(column) for column in zip(*alike, strict=True)]
    if len(alike) < 2 or (others and others[-1] < fewest[-2] - 1):
        return False
    # Where the digits vary from line to line, a number may well be a little shorter than any before.
    slack = 0 if all(row[-1] == fewest[-1] for row in alike) else 2
    return bool(final < fewest[-1] - slack)


def _shape(line: str, numbers: re.Pattern[str]) -> str:
    return " ".join(numbers.sub("0", line).split())


def _decimals(line: str, numbers: re.Pattern[str]) -> list[int]:
    """Return how many characters follow the decimal mark of each number, its exponent included."""
    return [
        found.end() - found.start(found.lastindex) if found.lastindex else 0
        for found in numbers.finditer(line)
    ]
