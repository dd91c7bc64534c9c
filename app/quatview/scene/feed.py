"""Rotations that arrive by themselves, from a log or a live source."""

from __future__ import annotations

from abc import ABC, abstractmethod
from pathlib import Path
from typing import TYPE_CHECKING

from quatview.rotation.quaternion import IDENTITY, Quaternion
from quatview.rotation.worlds import World, direction

if TYPE_CHECKING:
    from quatview.formats.logs.live import LiveSource
    from quatview.scene.playback import Playback


class Feed(ABC):
    heading_offset = IDENTITY
    _delivered: Quaternion | None = None

    @property
    @abstractmethod
    def running(self) -> bool:
        """Whether new samples would overrule the mouse."""

    @property
    @abstractmethod
    def world(self) -> str | None:
        """The world that the source's format implies."""

    @abstractmethod
    def sample(self) -> Quaternion | None: ...

    @abstractmethod
    def advance(self, seconds: float) -> None: ...

    def news(self) -> Quaternion | None:
        """Return the rotation to show, if it has changed since the last call."""
        sample = self.sample()
        if sample is None or self._delivered == self.heading_offset * sample:
            return None
        self._delivered = self.heading_offset * sample
        return self._delivered

    def send_again(self) -> None:
        self._delivered = None

    def zero_heading(self, world: World) -> None:
        from quatview.scene.playback import heading_zeroing

        if sample := self.sample():
            self.heading_offset = heading_zeroing(sample, direction(world.up))


class LogFeed(Feed):
    def __init__(self, playback: Playback, path: Path) -> None:
        self.playback, self.path = playback, path

    @property
    def running(self) -> bool:
        return self.playback.playing

    @property
    def world(self) -> str | None:
        return self.playback.log.world

    def sample(self) -> Quaternion:
        return self.playback.rotation()

    def advance(self, seconds: float) -> None:
        self.playback.advance(seconds)

    def toggle_play(self) -> None:
        playback = self.playback
        if not playback.playing and playback.position >= playback.duration:
            playback.seek(0.0)
        playback.playing = not playback.playing


class LiveFeed(Feed):
    def __init__(self, source: LiveSource, port: str, record: Path | None) -> None:
        self.source, self.record = source, record
        self.name = "standard input" if port == "-" else port
        self.latest = source.snapshot()

    @property
    def running(self) -> bool:
        return self.latest.connected and self.latest.rotation is not None

    @property
    def world(self) -> str | None:
        return self.latest.world

    def sample(self) -> Quaternion | None:
        return self.latest.rotation

    def advance(self, seconds: float) -> None:
        self.latest = self.source.snapshot()
