"""The keys."""

from imgui_bundle import imgui

from quatview.scene.palette import ACCENTS, MUTED
from quatview.ui import theme, widgets
from quatview.ui.bindings import BINDINGS, CTRL
from quatview.ui.dialogs.base import Dialog

KEY_WIDTH = 112.0


class HelpDialog(Dialog):
    title = "Mouse and keys"
    width = 740.0

    def body(self) -> None:
        groups, half = list(BINDINGS.items()), widgets.room() / 2
        for column, names in enumerate((groups[:2], groups[2:])):
            if column:
                imgui.same_line(half + 24)
            imgui.begin_group()
            for name, bindings in names:
                widgets.heading(name, colour=ACCENTS["quaternion"])
                with widgets.face("body", theme.SMALL_SIZE):
                    for binding in bindings:
                        widgets.text(binding.shown.replace("Ctrl", CTRL))
                        imgui.same_line(KEY_WIDTH)
                        widgets.text(binding.does, MUTED)
            imgui.end_group()
        self.footer(None, "Close")
