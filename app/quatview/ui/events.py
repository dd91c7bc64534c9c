"""Input, free of any toolkit, and how it is handed to ImGui."""

from dataclasses import dataclass
from pathlib import Path

from imgui_bundle import imgui

LEFT_BUTTON = 0


@dataclass(frozen=True)
class Key:
    name: str
    down: bool = True
    repeat: bool = False


@dataclass(frozen=True)
class Character:
    text: str


@dataclass(frozen=True)
class Move:
    x: float
    y: float


@dataclass(frozen=True)
class Button:
    """0 is left, 1 right and 2 middle."""

    number: int
    down: bool


@dataclass(frozen=True)
class Wheel:
    x: float
    y: float


@dataclass(frozen=True)
class Drop:
    paths: tuple[Path, ...]


Event = Key | Character | Move | Button | Wheel | Drop

# The keys that text fields use.
_GUI_KEYS = {
    **{
        name: imgui.Key[name.lower()]
        for name in ("Enter", "Escape", "Tab", "Backspace", "Delete", "Home", "End")
    },
    **{name: imgui.Key[f"{name.lower()}_arrow"] for name in ("Left", "Right", "Up", "Down")},
    **{name: imgui.Key[name.lower()] for name in "ACVXYZ"},
    "Shift": imgui.Key.mod_shift,
    "Ctrl": imgui.Key.mod_ctrl,
    "Alt": imgui.Key.mod_alt,
    "Super": imgui.Key.mod_super,
}


def tell_gui(event: Event) -> None:
    io = imgui.get_io()
    match event:
        case Key(name, down) if name in _GUI_KEYS:
            io.add_key_event(_GUI_KEYS[name], down)
        case Character(text):
            io.add_input_characters_utf8(text)
        case Move(x, y):
            io.add_mouse_pos_event(x, y)
        case Button(number, down):
            io.add_mouse_button_event(number, down)
        case Wheel(x, y):
            io.add_mouse_wheel_event(x, y)
