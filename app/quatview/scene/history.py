"""The list of turns, what the two paths make of it, and undo."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from quatview.scene.paths import REST, Mode, Paths
from quatview.scene.turns import DIAGONAL, Turn

# The axis of a rotation reverses at 180°. The drawn one holds on until this angle, so it cannot flicker.
HOLD_AXIS_UNTIL = 195.0
# At exactly 180° rounding would pick the axis's sign. Both paths take the one nearer this skew axis.
HALF_TURN = Turn((1.0, 0.61, 0.29), 180)


@dataclass(frozen=True)
class Edit:
    start: int
    removed: tuple[Turn, ...]
    inserted: tuple[Turn, ...]
    before: Paths
    after: Paths


class History:
    """Turns in glRotate call order.

    Changes made under the same `gesture` replace one another and count as one undo step, so that a drag
    is one turn however many events it has. A change with no gesture is a step at once.
    """

    def __init__(self, turns: Sequence[Turn] = (), rest: Paths = REST) -> None:
        self.rest = rest
        self.turns = list(turns)
        self.paths = rest.after_calls(turns)
        self._done: list[Edit] = []
        self._undone: list[Edit] = []
        self._open: Edit | None = None
        self._gesture: Hashable = None
        self._last_shown: dict[Mode, Turn] = {}

    @property
    def can_undo(self) -> bool:
        return bool(self._done or self._open)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone and not self._open)

    def add(self, turn: Turn, own_axes: bool = False, gesture: Hashable = None) -> None:
        """Turn about a world axis, which goes in front, or about the model's own, which goes at the end."""
        self._begin(gesture)
        inserted = (turn,) if turn.degrees else ()
        after = self.paths.turned(turn, own_axes) if inserted else self.paths
        self._make(Edit(len(self.turns) if own_axes else 0, (), inserted, self.paths, after))

    def replace_all(self, turns: Sequence[Turn], gesture: Hashable = None) -> None:
        self.splice(slice(0, None), turns, gesture)

    def splice(self, where: slice, turns: Sequence[Turn], gesture: Hashable = None) -> None:
        self._begin(gesture)
        start, stop, _ = where.indices(len(self.turns))
        after = self.rest.after_calls([*self.turns[:start], *turns, *self.turns[stop:]])
        self._make(Edit(start, tuple(self.turns[start:stop]), tuple(turns), self.paths, after))

    def commit(self) -> None:
        """End the gesture, keeping what it did."""
        if self._open and self._open.removed != self._open.inserted:
            self._done.append(self._open)
            self._undone.clear()
        self._open = self._gesture = None

    def cancel(self, gesture: Hashable) -> None:
        """End the gesture, as if it had never begun."""
        if self._open and gesture == self._gesture:
            self._revert(self._open)
            self._open = self._gesture = None

    def undo(self) -> None:
        self.commit()
        if self._done:
            self._undone.append(self._done.pop())
            self._revert(self._undone[-1])

    def redo(self) -> None:
        self.commit()
        if self._undone:
            self._done.append(self._undone.pop())
            self._apply(self._done[-1])

    def net_turn(self, mode: Mode) -> Turn:
        """Return the axis and angle that one path reads from its own state."""
        axis, degrees = self.paths[mode].axis_degrees()
        lone = self.turns[0] if len(self.turns) == 1 and self.rest is REST else None
        if lone and lone.enabled and lone.literal:
            # A lone turn says which of the equivalent readings is meant: 270°, and not −90°.
            turn = Turn(axis or lone.axis, degrees).written_like(lone)
        else:
            turn = Turn(axis or DIAGONAL, degrees)
            last = self._last_shown.get(mode, turn.part(0))
            if min(degrees, last.degrees) > 360 - HOLD_AXIS_UNTIL:
                turn = turn if turn.direction @ last.direction >= 0 else turn.long_way()
            elif math.isclose(degrees, 180):
                turn = turn.written_like(HALF_TURN)
        self._last_shown[mode] = turn
        return turn

    def _begin(self, gesture: Hashable) -> None:
        self.cancel(gesture)
        self.commit()
        self._gesture = gesture

    def _make(self, edit: Edit) -> None:
        self._apply(edit)
        self._open = edit
        if self._gesture is None:
            self.commit()

    def _apply(self, edit: Edit) -> None:
        self.turns[edit.start : edit.start + len(edit.removed)] = edit.inserted
        self.paths = edit.after

    def _revert(self, edit: Edit) -> None:
        self.turns[edit.start : edit.start + len(edit.inserted)] = edit.removed
        self.paths = edit.before
