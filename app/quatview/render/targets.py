"""The framebuffers that a picture passes through, made on first use."""

import moderngl
import numpy as np
from numpy.typing import NDArray

Size = tuple[int, int]
Picture = NDArray[np.uint8]


class Targets:
    def __init__(self, ctx: moderngl.Context) -> None:
        self._ctx = ctx
        self._made: dict[str, moderngl.Framebuffer] = {}

    def get(self, name: str, size: Size, samples: int = 0, depth: bool = False) -> moderngl.Framebuffer:
        if name in self._made and self._made[name].size != size:
            self._release(name)
        if name not in self._made:
            ctx = self._ctx
            colour = ctx.renderbuffer(size, samples=samples) if samples else ctx.texture(size, 4)
            depths = ctx.depth_renderbuffer(size, samples=samples) if depth else None
            self._made[name] = ctx.framebuffer([colour], depths)
        return self._made[name]

    def release(self) -> None:
        for name in list(self._made):
            self._release(name)

    def _release(self, name: str) -> None:
        framebuffer = self._made.pop(name)
        for owned in filter(
            None, [*framebuffer.color_attachments, framebuffer.depth_attachment, framebuffer]
        ):
            owned.release()


def use_whole(target: moderngl.Framebuffer, size: Size | None = None) -> None:
    """Bind a framebuffer from edge to edge. A clear or a blit is cut by whichever one is bound."""
    target.viewport = target.scissor = (0, 0, *(size or target.size))
    target.use()


def copy(destination: moderngl.Framebuffer, source: moderngl.Framebuffer) -> None:
    # The window's framebuffer does not know its own size after a resize.
    use_whole(destination, source.size)
    destination.ctx.copy_framebuffer(destination, source)


def texture_of(framebuffer: moderngl.Framebuffer) -> moderngl.Texture:
    texture = framebuffer.color_attachments[0]
    assert isinstance(texture, moderngl.Texture)
    return texture


def read_picture(framebuffer: moderngl.Framebuffer) -> Picture:
    """Return the pixels as (height, width, RGB), top row first."""
    width, height = framebuffer.size
    # Drivers hand over four channels faster than they repack them as three.
    pixels = np.frombuffer(framebuffer.read(components=4), np.uint8).reshape(height, width, 4)[::-1]
    picture = np.empty((height, width, 3), np.uint8)
    for channel in range(3):
        picture[..., channel] = pixels[..., channel]
    return picture
