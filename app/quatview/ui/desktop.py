"""moderngl-window's GLFW window, with its input turned into our events."""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import glfw
import moderngl
from moderngl_window.context.glfw.window import Window

from quatview.errors import InputError
from quatview.render.context import GL_VERSION, NO_OPENGL
from quatview.render.targets import Size
from quatview.ui.events import Button, Character, Drop, Event, Key, Move, Wheel

SMALLEST_WINDOW = (760, 480)
NO_DISPLAY = (
    "there is no display to open a window on; run it on a desktop (or with ssh -X), "
    "or draw to a file with 'quatview render -o picture.png'."
)

_KEY_NAMES = {
    **{
        getattr(glfw, f"KEY_{name.upper()}"): name
        for name in ("Left", "Right", "Up", "Down", "Home", "End", "Tab")
    },
    **{
        getattr(glfw, f"KEY_{name.upper()}"): name
        for name in ("Enter", "Escape", "Backspace", "Delete", "Space")
    },
    **{getattr(glfw, f"KEY_{name}"): name for name in ("F1", "F12", *"ABCDEFGHIJKLMNOPQRSTUVWXYZ")},
    **{getattr(glfw, f"KEY_{pad}{digit}"): digit for pad in ("", "KP_") for digit in "0123456789"},
    **{
        getattr(glfw, f"KEY_{side}_{key}"): name
        for side in ("LEFT", "RIGHT")
        for key, name in (("SHIFT", "Shift"), ("CONTROL", "Ctrl"), ("ALT", "Alt"), ("SUPER", "Super"))
    },
    glfw.KEY_KP_ENTER: "Enter",
    glfw.KEY_COMMA: ",",
    glfw.KEY_PERIOD: ".",
}


class _GlfwLoader:
    """Finds OpenGL's functions through GLFW, which knows whether GLX, EGL, WGL or CGL made the context."""

    def load_opengl_function(self, name: str) -> int:
        return glfw.get_proc_address(name) or 0


class Desktop:
    def __init__(self, size: Size, title: str) -> None:
        glfw.ERROR_REPORTING = "ignore"
        if sys.platform == "linux" and os.environ.get("DISPLAY"):
            # Under Wayland, X11 windows get a title bar on every desktop.
            glfw.init_hint(glfw.PLATFORM, glfw.PLATFORM_X11)
        if not glfw.init():
            raise InputError(NO_DISPLAY)
        try:
            self.window = Window(title=title, size=size, gl_version=(3, 3), context_creation_func=_context)
        except Exception as error:  # glfw, glcontext and moderngl each raise their own
            glfw.terminate()
            raise InputError(NO_OPENGL) from error
        self.window.exit_key = None
        self._handle = self.window._window
        self._open = True
        points = self._units_per_point()
        smallest = (
            round(min(least, asked) * points) for least, asked in zip(SMALLEST_WINDOW, size, strict=True)
        )
        glfw.set_window_size_limits(self._handle, *smallest, glfw.DONT_CARE, glfw.DONT_CARE)

    @property
    def size(self) -> Size:
        """In pixels; nothing while the window is minimised."""
        width, height = glfw.get_framebuffer_size(self._handle)
        return (0, 0) if glfw.get_window_attrib(self._handle, glfw.ICONIFIED) else (width, height)

    @property
    def scale(self) -> float:
        return float(glfw.get_window_content_scale(self._handle)[0]) or 1.0

    def _units_per_point(self) -> float:
        """Windows and the cursor are measured in points on macOS and Wayland, and elsewhere in pixels."""
        units, pixels = glfw.get_window_size(self._handle)[0], glfw.get_framebuffer_size(self._handle)[0]
        return self.scale * float(max(units, 1) / max(pixels, 1))

    def listen(self, post: Callable[[Event], None], redraw: Callable[[], None]) -> None:
        window = self.window

        def key(code: int, action: int, modifiers: object) -> None:
            if name := _key_name(code):
                post(Key(name, down=action != glfw.RELEASE, repeat=action == glfw.REPEAT))

        def move(x: float, y: float, *travel: float) -> None:
            per_point = self._units_per_point()
            post(Move(x / per_point, y / per_point))

        def enter(handle: Any, inside: int) -> None:
            # A window that opens under the cursor has had no move to say where that is.
            if inside:
                move(*glfw.get_cursor_pos(handle))
            elif not window.mouse_states.any:
                post(Move(-1, -1))

        window.key_event_func = key
        window.unicode_char_entered_func = lambda text: post(Character(text))
        window.mouse_position_event_func = window.mouse_drag_event_func = move
        # These carry where the cursor is now, which may be later than the click; the last move is exact.
        window.mouse_press_event_func = lambda x, y, button: post(Button(button - 1, True))
        window.mouse_release_event_func = lambda x, y, button: post(Button(button - 1, False))
        window.mouse_scroll_event_func = lambda x, y: post(Wheel(x, y))
        window.resize_func = lambda width, height: redraw()
        window.iconify_func = lambda minimised: redraw()
        glfw.set_cursor_enter_callback(self._handle, enter)
        glfw.set_window_refresh_callback(self._handle, lambda handle: redraw())
        glfw.set_window_content_scale_callback(self._handle, lambda handle, x, y: redraw())
        glfw.set_drop_callback(self._handle, lambda handle, paths: post(Drop(tuple(map(Path, paths)))))

    def wait(self, seconds: float) -> None:
        if seconds > 0:
            glfw.wait_events_timeout(seconds)
        else:
            glfw.poll_events()

    def wake(self) -> None:
        """End a wait. Any thread may call this."""
        if self._open:
            glfw.post_empty_event()

    def clipboard(self) -> str:
        return bytes(glfw.get_clipboard_string(self._handle) or b"").decode("utf-8", "replace")

    def set_clipboard(self, text: str) -> None:
        glfw.set_clipboard_string(self._handle, text)

    def close(self) -> None:
        self._open = False
        self.window.destroy()


def _context() -> moderngl.Context:
    # moderngl remembers its last context, which is gone if this is not the first window.
    moderngl.init_context(_GlfwLoader())
    ctx = moderngl.get_context()
    if ctx.version_code < GL_VERSION:
        raise InputError(NO_OPENGL)
    return ctx


def _key_name(code: int) -> str | None:
    """Codes are places on a US keyboard; a letter goes by what is printed on the user's own."""
    printed = glfw.get_key_name(code, 0) if glfw.KEY_APOSTROPHE <= code <= glfw.KEY_WORLD_2 else None
    if printed and printed.isascii() and (printed.isalpha() or glfw.KEY_A <= code <= glfw.KEY_Z):
        return str(printed.upper())
    return _KEY_NAMES.get(code)
