"""Line charts, in one style."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from imgui_bundle import ImVec4, imgui, implot
from numpy.typing import ArrayLike

from quatview.scene.palette import TEXT, Colour, faded
from quatview.ui import theme
from quatview.ui.widgets import face

HEIGHTS = (150.0, 260.0)
_STATIC = (
    implot.Flags_.no_title
    | implot.Flags_.no_menus
    | implot.Flags_.no_box_select
    | implot.Flags_.no_mouse_text
)


@contextmanager
def chart(
    x_label: str, limits: tuple[float, float, float, float], logarithmic: bool = False, keep_free: float = 0.0
) -> Iterator[bool]:
    """Open a chart as tall as there is room for. Yields whether it is in sight."""
    height = min(max(imgui.get_content_region_avail().y - keep_free, HEIGHTS[0]), HEIGHTS[1])
    with face("body", theme.SMALL_SIZE - 1):
        visible = implot.begin_plot(f"##{x_label}", (-1, height), _STATIC)
        if visible:
            plain = implot.AxisFlags_.no_highlight | implot.AxisFlags_.no_tick_marks | implot.AxisFlags_.lock
            implot.setup_axes(x_label, "", plain, plain)
            for axis in (implot.ImAxis_.x1, implot.ImAxis_.y1) if logarithmic else ():
                implot.setup_axis_scale(axis, implot.Scale_.log10)
            implot.setup_axes_limits(*limits, implot.Cond_.always)
            implot.setup_legend(
                implot.Location_.north, implot.LegendFlags_.outside | implot.LegendFlags_.horizontal
            )
        try:
            yield visible
        finally:
            if visible:
                implot.end_plot()


def curve(name: str, xs: ArrayLike, ys: ArrayLike, colour: Colour, weight: float = 1.8) -> None:
    implot.plot_line(
        name, _series(xs), _series(ys), implot.Spec(line_color=ImVec4(*colour), line_weight=weight)
    )


def markers(name: str, xs: ArrayLike, y: float, colour: Colour, shape: int) -> None:
    ink = ImVec4(*colour)
    look = implot.Spec(
        line_color=ink, marker=shape, marker_size=3.5, marker_fill_color=ink, marker_line_color=ink
    )
    implot.plot_scatter(name, _series(xs), np.full(np.shape(xs), y), look)


def cursor(x: float) -> float | None:
    """Draw a line at x, and return where the user is dragging it, if they are."""
    implot.plot_inf_lines("##cursor", _series([x]), implot.Spec(line_color=ImVec4(*faded(TEXT, 0.7))))
    held = implot.is_plot_hovered() and imgui.is_mouse_down(imgui.MouseButton_.left)
    return implot.get_plot_mouse_pos().x if held else None


def _series(values: ArrayLike) -> np.ndarray[tuple[int, ...], np.dtype[np.float64]]:
    return np.array(values, dtype=np.float64, order="C")
