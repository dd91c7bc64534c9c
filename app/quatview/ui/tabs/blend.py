"""Ways to get from one rotation to another."""

from imgui_bundle import imgui

from quatview.scene.palette import ACCENTS
from quatview.scene.paths import MODES
from quatview.scene.views.blend import TIMES, BlendView, Rival, course
from quatview.ui import charts, widgets
from quatview.ui.tabs import parts

INTRODUCTION = (
    "Slerp turns about one axis at a steady speed. A matrix blended entry by entry shrinks and skews the "
    "model, and blended Euler angles wander. The beads mark equal steps of t."
)
RIVALS: dict[Rival, str] = {"matrix": "Matrix blend", "euler": "Euler blend"}
# A matrix blend through a half turn flips in an instant; the chart leaves that spike off its top.
TALLEST_IN_SLERPS = 6


def draw(view: BlendView) -> None:
    widgets.paragraph(INTRODUCTION)
    widgets.label("beside")
    view.rival = widgets.switch("rival", RIVALS, view.rival)
    widgets.label("drag sets")
    end = widgets.switch("end", {"start": "the start", "end": "the end"}, view.dragged_end)
    if end != view.dragged_end:
        view.dragged_end = end
        view.before_turn()
    view.long_way = imgui.checkbox("Take the long way round, through −q", view.long_way)[1]
    parts.play_button(view, view.playing)
    sought = None
    with view.state.reporting():
        sought = widgets.slider("t", view.progress, 0, 1, decimals=2)

    widgets.heading("Angular speed", "degrees per unit of t")
    speeds = {mode: course(view.blend, mode)[1] for mode in MODES}
    steady = max(speeds["quaternion"].max(), 1)
    top = 1.15 * min(max(steady, speeds["matrix"].max()), TALLEST_IN_SLERPS * steady)
    with charts.chart("t", (0, 1, 0, top)) as visible:
        if visible:
            charts.curves(
                (TIMES[:-1] + TIMES[1:]) / 2,
                charts.Curve("slerp", speeds["quaternion"], ACCENTS["quaternion"], 0.12, 2.6),
                charts.Curve(RIVALS[view.rival].lower(), speeds["matrix"], ACCENTS["matrix"], 0.7),
            )
            scrubbed = charts.cursor(view.progress)
            sought = sought if scrubbed is None else scrubbed
    if sought is not None:
        view.playing = False
        view.seek(min(max(sought, 0), 1))
