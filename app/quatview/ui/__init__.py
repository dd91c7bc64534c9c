"""The window, the off-screen picture and everything drawn with ImGui."""

from quatview.errors import InputError
from quatview.render.context import NO_OPENGL

try:
    # This has to come before glfw, which it points at its own copy of the library.
    import imgui_bundle  # noqa: F401
except ImportError as error:
    if isinstance(error, ModuleNotFoundError):
        raise
    # It links to the system's graphics libraries.
    raise InputError(NO_OPENGL) from error
