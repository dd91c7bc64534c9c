"""Playing a log, or watching a live source."""

from imgui_bundle import imgui, implot

from quatview.formats.numbers import fixed, row
from quatview.rotation.quaternion import IDENTITY
from quatview.scene.feed import Feed, LiveFeed, LogFeed
from quatview.scene.palette import AXES, GOOD, HALF_WAY, MUTED, TEXT, WARNING
from quatview.scene.playback import Playback
from quatview.scene.state import as_sentence
from quatview.scene.views.log import Chart, LogView
from quatview.ui import charts, widgets
from quatview.ui.tabs import parts

SPEEDS = {0.1: "0.1×", 0.5: "0.5×", 1.0: "1×", 2.0: "2×", 10.0: "10×"}
CHARTS: dict[Chart, str] = {"angles": "Roll, pitch, yaw", "components": "w x y z"}
EVENTS = {
    "flip": ("sign flips", "q becomes −q: the same rotation, and harmless", HALF_WAY, implot.Marker_.circle),
    "gap": ("gaps", "samples are missing", MUTED, implot.Marker_.square),
    "jump": ("jumps", "the rotation really leaps", WARNING, implot.Marker_.up),
}


def draw(view: LogView) -> None:
    feed = view.state.feed
    if isinstance(feed, LogFeed):
        _log(view, feed)
    elif isinstance(feed, LiveFeed):
        _live(view, feed)


def _log(view: LogView, feed: LogFeed) -> None:
    playback, log = feed.playback, feed.playback.log
    widgets.heading(widgets.elided(log.name, widgets.room() - 110), f"{len(log.wxyz):,} samples")
    parts.play_button(view, playback.playing)
    decimals = 2 if playback.duration < 1000 else 0
    sought = widgets.slider("time", playback.position, 0, min(playback.duration, 1e30), f"%.{decimals}f s")
    widgets.label("speed")
    playback.speed = widgets.switch("speed", SPEEDS, playback.speed)
    playback.loop = imgui.checkbox("Loop", playback.loop)[1]
    imgui.same_line(widgets.LABEL_WIDTH + 6)
    if pressed := widgets.buttons("Previous", "Next"):
        view.state.requests.append(f"{pressed.lower()} sample")
    widgets.readout(
        "sample", f"{playback.index + 1:>{len(f'{len(log.wxyz):,}')},} at {fixed(playback.position)} s"
    )
    _heading_buttons(view, feed)

    view.chart = widgets.switch("chart", CHARTS, view.chart)
    scrubbed = _chart(playback, view.chart)
    if (sought := sought if scrubbed is None else scrubbed) is not None:
        playback.playing = False
        playback.seek(sought)
    for kind, (name, meaning, colour, _) in EVENTS.items():
        if count := playback.event_counts[kind]:
            widgets.paragraph(f"{count:,} {name if count > 1 else name[:-1]}: {meaning}.", colour)
    widgets.paragraph(as_sentence(f"Read as {log.read_as}"))
    for warning in log.warnings:
        widgets.paragraph(as_sentence(warning), WARNING)


def _chart(playback: Playback, kind: Chart) -> float | None:
    times, curves = playback.curves(kind)
    low, high = min(map(min, curves.values())), max(map(max, curves.values()))
    margin = max(0.08 * (high - low), 1.0 if kind == "angles" else 0.05)
    x_label = "seconds; extrinsic xyz in degrees" if kind == "angles" else "seconds"
    limits = 0, max(playback.duration, 1e-9), low - margin, high + 2.5 * margin
    with charts.chart(x_label, limits, keep_free=80) as visible:
        if not visible:
            return None
        for (name, values), colour in zip(curves.items(), (TEXT, *AXES)[-len(curves) :], strict=True):
            charts.curve(name, times, values, colour, 1.4)
        for level, (event, (_, _, colour, shape)) in enumerate(EVENTS.items()):
            if len(at := playback.events[event]):
                charts.markers(event, at, high + (0.8 + 0.6 * level) * margin, colour, shape)
        return charts.cursor(playback.position)


def _live(view: LogView, feed: LiveFeed) -> None:
    latest = feed.latest
    widgets.heading(
        "Live", "connected" if latest.connected else "not connected", GOOD if latest.connected else WARNING
    )
    widgets.paragraph("The panes show the newest sample. While samples arrive, dragging orbits the camera.")
    widgets.readout("rate", f"{fixed(latest.rate_hz, 1, 9)} Hz")
    widgets.readout("samples", f"{latest.samples:9,}")
    widgets.readout("skipped", f"{latest.skipped:9,}", WARNING if latest.skipped else TEXT)
    if latest.rotation:
        widgets.readout("w x y z", row(latest.rotation.wxyz, 3, 6))
    _heading_buttons(view, feed)
    if latest.read_as:
        widgets.paragraph(as_sentence(f"Read as {latest.read_as}"))
    for warning in filter(None, (latest.notice, *latest.warnings)):
        widgets.paragraph(as_sentence(warning), WARNING)


def _heading_buttons(view: LogView, feed: Feed) -> None:
    untouched = feed.heading_offset == IDENTITY
    pressed = widgets.buttons("Zero the heading (0)", "Restore it", disabled=["Restore it"] * untouched)
    if pressed == "Restore it":
        feed.heading_offset = IDENTITY
    elif pressed:
        view.state.requests.append("zero heading")
