"""The side panel: its tabs, and the one that is open."""

from importlib import import_module

from imgui_bundle import imgui

from quatview.scene.palette import SURFACE
from quatview.scene.scene import Scene
from quatview.ui import theme, widgets
from quatview.ui.layout import Rect

TAB_ROWS = (("working", "steps", "sequence", "convert"), ("compare", "gimbal", "blend", "drift"))
SCROLLBAR_GAP = 3.0


def draw_panel(scene: Scene, rect: Rect) -> None:
    with widgets.area("panel", rect, (theme.PADDING, 6)):
        _tabs(scene)
        # The body reaches into the right margin, so that its scrollbar takes no room from the numbers.
        width = widgets.room()
        imgui.set_next_window_content_size((width, 0))
        if scene.panel_rewinds:
            imgui.set_next_window_scroll((0, 0))
            scene.panel_rewinds = False
        imgui.begin_child(scene.tab, (width + imgui.get_style().scrollbar_size + SCROLLBAR_GAP, 0))
        with scene.state.reporting():
            # Each tab is a module of that name, with a `draw` that takes its view.
            import_module(f"quatview.ui.tabs.{scene.tab}").draw(scene.view)
        imgui.end_child()


def _tabs(scene: Scene) -> None:
    rows = [TAB_ROWS[0], TAB_ROWS[1] + ("log",) * bool(scene.state.feed)]
    imgui.push_style_var_y(imgui.StyleVar_.item_spacing, 2)
    for row in rows:
        scene.show(widgets.switch("tabs", widgets.capitalised(row), scene.tab, idle=SURFACE))
    imgui.pop_style_var()
    imgui.dummy((0, 2))
