"""Colours, from each file's scale to sRGB bytes."""

import numpy as np

from quatview.formats.meshes.surface import Bytes, Values


def colour_bytes(values: Values, full: float | None = 1.0) -> Bytes:
    """Return rows of RGB or RGBA as four bytes each. With no `full`, the scale is 1 unless they pass it."""
    if full is None:
        # Exporters' rounding takes a fraction a little past 1.
        full = 255 if (values >= 2).any() else 1
    if values.dtype != np.uint8 or full != 255:
        values = np.nan_to_num(values * (255 / full)).clip(0, 255).round()
    colours = np.full((len(values), 4), 255, np.uint8)
    colours[:, : values.shape[1]] = values
    return colours
