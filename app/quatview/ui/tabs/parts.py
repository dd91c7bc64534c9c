"""Pieces that several tabs use."""

from dataclasses import replace

from imgui_bundle import imgui

from quatview.formats.forms import FORM_NAMES, UNIT_WORDS, form_named
from quatview.formats.numbers import fixed, short
from quatview.rotation.quaternion import Quaternion, quaternion_axis_degrees
from quatview.rotation.vectors import triple
from quatview.scene import formulas
from quatview.scene.entry import Entry
from quatview.scene.palette import ACCENTS, AXES, MUTED, RAISED, SURFACE, TEXT, WARNING, faded
from quatview.scene.paths import Mode
from quatview.scene.state import as_sentence
from quatview.scene.views.base import View
from quatview.ui import theme, widgets

MATRIX_ROW_HEIGHT = 20.0
FORM_CHOICES: dict[str | None, str] = {None: "what the text says"} | {name: name for name in FORM_NAMES}
# ImGui edits text in a buffer, and is slow with one this long; the text is still read whole.
LONGEST_EDITED = 20_000


def angle_slider(view: View, low: float, high: float) -> None:
    turn = view.editable_turn()
    widgets.label("angle θ")
    with view.state.reporting():
        if (degrees := widgets.slider("angle", turn.degrees, low, high, decimals=1, step=1)) is not None:
            view.set_turn(replace(turn, degrees=degrees), gesture="angle")
    if imgui.is_item_deactivated():
        view.state.history.commit()


def point_fields(view: View) -> None:
    widgets.label("p")
    with view.state.reporting():
        if typed := widgets.number_fields("point", view.state.point):
            view.state.point = triple(typed)


def play_button(view: View, playing: bool) -> None:
    """Start a line with Play or Pause. The widget that follows fills the rest of it."""
    if imgui.button("Pause###play" if playing else "Play###play", (widgets.LABEL_WIDTH - 6, 0)):
        view.state.requests.append("play")
    widgets.tooltip("Space")
    imgui.same_line()
    imgui.set_next_item_width(-1)


def uploaded_matrix(view: View, mode: Mode) -> None:
    """Show a path's 4x4. Hovering gives an entry's formula, and lights the axis that its column is."""
    widgets.heading("Uploaded 4×4", "by rows; hover over an entry", ACCENTS[mode])
    matrix, canvas, corner = (
        view.paths[mode].uniform,
        imgui.get_window_draw_list(),
        imgui.get_cursor_screen_pos(),
    )
    cell = widgets.room() / 4
    imgui.invisible_button("matrix", (4 * cell, 4 * MATRIX_ROW_HEIGHT + 8))
    canvas.add_rect_filled(corner, imgui.get_item_rect_max(), theme.packed(SURFACE), 4)
    hovered = None
    if imgui.is_item_hovered():
        mouse = imgui.get_mouse_pos()
        hovered = (
            min(max(int((mouse.y - corner.y - 4) / MATRIX_ROW_HEIGHT), 0), 3),
            min(int((mouse.x - corner.x) / cell), 3),
        )
    if hovered and hovered[1] < 3:
        view.state.lit_column = column = hovered[1]
        left, bottom = corner.x + column * cell, imgui.get_item_rect_max().y
        canvas.add_rect_filled(
            (left, corner.y), (left + cell, bottom), theme.packed(faded(AXES[column], 0.2)), 4
        )
    with widgets.face("mono", theme.MONO_SIZE):
        for row in range(4):
            for column in range(4):
                words = fixed(matrix[row, column], 4, 7)
                colour = (
                    ACCENTS[mode] if hovered == (row, column) else TEXT if max(row, column) < 3 else MUTED
                )
                x = corner.x + (column + 0.5) * cell - widgets.width_of(words) / 2 - 3
                canvas.add_text(
                    (round(x), corner.y + 6 + row * MATRIX_ROW_HEIGHT), theme.packed(colour), words
                )
        if hovered:
            # Beside the matrix, so that it hides none of the column.
            imgui.set_next_window_pos((corner.x - theme.PADDING - 6, corner.y), imgui.Cond_.always, (1, 0))
            imgui.begin_tooltip()
            widgets.text(_entry_working(view, mode, *hovered))
            imgui.end_tooltip()


def _entry_working(view: View, mode: Mode, row: int, column: int) -> str:
    if max(row, column) == 3:
        return "A rotation has no translation\nand no perspective."
    if mode == "quaternion":
        letters, numbers = formulas.quaternion_entry(view.paths.quaternion.q, row, column)
    else:
        letters, numbers = formulas.rodrigues_entry(view.net_turn(mode), row, column)
    return f"  {letters}\n= {numbers}\n= {fixed(view.paths[mode].uniform[row, column], 4)}"


def entry_box(name: str, entry: Entry, lines: int) -> tuple[str, str | None] | None:
    """Show a box for text and a menu of forms. Returns both when either has changed."""
    corner, canvas, height = imgui.get_cursor_screen_pos(), imgui.get_window_draw_list(), 15 * lines + 10
    # ImGui has no hint for a box of several lines, so the box is see-through and the hint lies under it.
    canvas.add_rect_filled(corner, (corner.x + widgets.room(), corner.y + height), theme.packed(RAISED), 4)
    if not entry.text:
        canvas.add_text((corner.x + 10, corner.y + 4), theme.packed(MUTED), "Paste or type here")
    flags = imgui.InputTextFlags_.word_wrap.value
    flags |= imgui.InputTextFlags_.read_only if len(entry.text) > LONGEST_EDITED else 0
    with widgets.face("mono", theme.MONO_SIZE - 1), widgets.coloured(frame_bg=theme.CLEAR):
        shown = widgets.printable(entry.text[:LONGEST_EDITED])
        changed, text = imgui.input_text_multiline(f"##{name}", shown, (-1, height), flags)
    widgets.label("read as")
    form = _form_menu(name, entry)
    if changed:
        return text, entry.form_after_edit(text)
    return (entry.text, form) if form != entry.form else None


def _form_menu(name: str, entry: Entry) -> str | None:
    """Offer the forms, and for one with angles their unit. Returns the form asked for."""
    chosen = entry.form and form_named(entry.form).base
    if (form := widgets.menu(f"{name} form", FORM_CHOICES, chosen)) != chosen:
        return form
    read = form_named(entry.reading.form) if entry.reading and entry.reading.numbers else None
    if read and read.unit and (entry.form or not read.unit_is_named):
        widgets.label("angles in")
        if (unit := widgets.switch(f"{name} unit", UNIT_WORDS, read.unit)) != read.unit:
            return f"{read.base}:{unit}"
    return entry.form


def world_offer(view: View, *entries: Entry) -> None:
    """Offer the world of the engine that the texts come from, since it may turn the other way."""
    worlds = {entry.reading.world for entry in entries if entry.reading} - {None}
    world = worlds.pop() if len(worlds) == 1 else view.state.world.name
    if world != view.state.world.name and widgets.buttons(f"Show it in the {world} world"):
        view.state.requests.append(f"world {world}")


def _as_turn(q: Quaternion) -> str:
    axis, degrees = quaternion_axis_degrees(q)
    return f"{short(degrees, 0)}° about {', '.join(short(part, 1) for part in axis)}" if axis else "no turn"


def entry_outcome(name: str, entry: Entry) -> tuple[int | None, tuple[str, str | None] | None]:
    """Say how the text was read, or offer its readings. Returns the one hovered over, and the one chosen."""
    hovered = chosen = None
    if entry.problem:
        widgets.paragraph(as_sentence(entry.problem[:600]), WARNING)
    elif entry.reading:
        if not any(entry.reading.read_as in warning for warning in entry.reading.warnings):
            widgets.paragraph(as_sentence(f"Read as {entry.reading.read_as}"), TEXT)
        for warning in entry.reading.warnings:
            widgets.paragraph(as_sentence(warning), WARNING)
    elif entry.candidates:
        widgets.paragraph("The text does not say which it is. Choose a reading:", WARNING)
    for index, reading in enumerate(entry.candidates):
        words = widgets.elided(f"{reading.form}  ·  {_as_turn(reading.quaternion)}", widgets.room() - 16)
        if imgui.button(f"{words}##{name}{index}", (-1, 0)):
            chosen = entry.choosing(reading)
        hovered = index if imgui.is_item_hovered() else hovered
        widgets.tooltip(reading.read_as)
    return hovered, chosen
