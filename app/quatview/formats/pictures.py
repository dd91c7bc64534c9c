"""Writing pictures."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from quatview.formats.files import write_whole

# Higher levels take several times as long, for a file a fifth smaller.
PNG_COMPRESSION = 1


def write_png(path: Path, picture: NDArray[np.uint8], inputs: Iterable[Path] = ()) -> None:
    with write_whole(path, inputs) as stream:
        Image.fromarray(picture).save(stream, "PNG", compress_level=PNG_COMPRESSION)


def shared_palette(pictures: Sequence[NDArray[np.uint8]]) -> Image.Image:
    """Return one palette for a whole animation, so that what stands still does not shimmer."""
    sheet = Image.fromarray(np.concatenate(pictures))
    return sheet.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=1)


def write_gif(
    path: Path,
    pictures: Iterable[NDArray[np.uint8]],
    palette: Image.Image,
    milliseconds: Sequence[int],
    inputs: Iterable[Path] = (),
) -> None:
    first, *rest = (Image.fromarray(p).quantize(palette=palette, dither=Image.Dither.NONE) for p in pictures)
    with write_whole(path, inputs) as stream:
        first.save(stream, "GIF", save_all=True, append_images=rest, duration=list(milliseconds), loop=0)
