"""Where things go. Lengths are in points: pixels divided by the screen's scale."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from quatview.render.renderer import Viewport
from quatview.render.targets import Size
from quatview.rotation.vectors import Array
from quatview.scene.state import State

TOOLBAR_HEIGHT = 44
STATUS_HEIGHT = 28
PANEL_WIDTHS = (312, 356)
# The panel gives way when it would leave the panes less than this.
NARROWEST_STAGE = 260
PANE_GAP = 2
# What a pane's title and caption take from its height.
CAPTION_ROOM = 64


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def centre(self) -> tuple[float, float]:
        return self.x + self.width / 2, self.y + self.height / 2

    def holds(self, x: float, y: float) -> bool:
        return self.x <= x < self.right and self.y <= y < self.bottom

    def overlaps(self, other: "Rect") -> bool:
        (x, y, width, height), (left, top, other_width, other_height) = self, other
        return -other_width < left - x < width and -other_height < top - y < height


@dataclass(frozen=True)
class Areas:
    size: Size
    scale: float
    whole: Rect
    stage: Rect
    panes: tuple[Rect, ...]
    toolbar: Rect | None
    panel: Rect | None
    status: Rect | None

    def viewport(self, pane: Rect) -> Viewport:
        left, top, right, bottom = (
            round(edge * self.scale) for edge in (pane.x, pane.y, pane.right, pane.bottom)
        )
        box = left, self.size[1] - bottom, max(right - left, 1), max(bottom - top, 1)
        return Viewport(box, pane_unit(pane) * self.scale)


def arrange(state: State, size: Size, scale: float, toolbar: bool, status: bool) -> Areas:
    width, height = size[0] / scale, size[1] / scale
    top, bottom = TOOLBAR_HEIGHT * toolbar, STATUS_HEIGHT * status
    panel_width = min(max(round(width * 0.28), PANEL_WIDTHS[0]), PANEL_WIDTHS[1])
    panel_width *= state.panel and width - panel_width >= NARROWEST_STAGE
    stage = Rect(0, top, width - panel_width, max(height - top - bottom, 1))
    panes: tuple[Rect, ...] = (stage,)
    if state.layout == "split":
        half = max((stage.width - PANE_GAP) // 2, 1)
        panes = stage._replace(width=half), stage._replace(x=stage.right - half, width=half)
    return Areas(
        size,
        scale,
        whole=Rect(0, 0, width, height),
        stage=stage,
        panes=panes,
        toolbar=Rect(0, 0, width, top) if toolbar else None,
        panel=Rect(stage.right, top, panel_width, stage.height) if panel_width else None,
        status=Rect(0, stage.bottom, width, bottom) if status else None,
    )


def pane_unit(pane: Rect) -> float:
    return min(pane.width, max(pane.height - CAPTION_ROOM, 0.7 * pane.height)) / 2


def to_pane_units(pane: Rect, x: float, y: float) -> Array:
    return np.asarray(np.array([x - pane.centre[0], pane.centre[1] - y]) / pane_unit(pane))


def from_pane_units(pane: Rect, place: tuple[float, float]) -> tuple[float, float]:
    (x, y), (right, up), unit = pane.centre, place, pane_unit(pane)
    return x + right * unit, y - up * unit
