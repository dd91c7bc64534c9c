"""Reads a log that is still being written. It has no threads, and time is an argument."""

import codecs
import io
from collections import deque
from dataclasses import dataclass

import numpy as np

from quatview.errors import InputError
from quatview.formats.encoding import encoding_of
from quatview.formats.logs.decoder import Decoder, Samples, find_rows
from quatview.formats.logs.lines import LineCutter
from quatview.formats.logs.log import LogOptions
from quatview.formats.logs.recording import Recording
from quatview.rotation.quaternion import Quaternion
from quatview.rotation.vectors import Array

MAX_LINE_CHARACTERS = 1 << 16
# Lines are held back this long at first, so that angles are not chosen just before a quaternion comes.
SETTLE_SECONDS = 0.15
RETRY_SECONDS = 0.5
# While it is unknown how to read them, this much of the first lines and of the newest is held.
FIRST_CHARACTERS = 1 << 12
HELD_CHARACTERS = 1 << 18
RATE_WINDOW_SECONDS = 2.0


@dataclass(frozen=True)
class Snapshot:
    """The newest sample, and how the stream is doing. `notice` is "" while all is well."""

    rotation: Quaternion | None = None
    rate_hz: float = 0.0
    samples: int = 0
    skipped: int = 0
    connected: bool = True
    notice: str = ""
    read_as: str = ""
    world: str | None = None
    warnings: tuple[str, ...] = ()


class Stream:
    def __init__(self, name: str, options: LogOptions, recording: Recording | None, now: float) -> None:
        self._name, self._options, self._recording, self._start = name, options, recording, now
        self._text: io.IncrementalNewlineDecoder | None = None
        self._cutter = LineCutter(MAX_LINE_CHARACTERS)
        self._decoder: Decoder | None = None
        # Whole lines that have not been decoded, and when they came.
        self._held: list[tuple[float, str]] = []
        self._next_attempt: float | None = None
        self._problem = ""
        self._lines_read = 0
        self._rotation: Quaternion | None = None
        self._samples = 0
        self._counts: deque[tuple[float, int]] = deque()
        self._last_ticks: Array | None = None
        self._last_time = 0.0
        self._warnings: tuple[str, ...] = ()
        # Whether the latest lines held samples.
        self.flowing = False

    def receive(self, data: bytes, now: float) -> None:
        if self._text is None:
            # Only a mark is trusted: the first bytes from a port are often noise.
            marked = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) and b"\0" in data[:4]
            decoder = codecs.getincrementaldecoder(encoding_of(data) if marked else "utf-8")("replace")
            self._text = io.IncrementalNewlineDecoder(decoder, translate=True)
        if lines := self._cutter.whole_lines(self._text.decode(data)):
            self._held.append((now, lines))
        if self._next_attempt is None:
            self._next_attempt = now + SETTLE_SECONDS

    def interrupt(self, now: float, is_end: bool) -> None:
        """Read what has come. Only at the end of a stream can a line with no newline be whole."""
        if is_end and not self._cutter.rest_is_cut(bool(self._decoder and self._decoder.rows.decimal_comma)):
            self._held.append((now, self._cutter.rest + "\n"))
        self._cutter = LineCutter(MAX_LINE_CHARACTERS)
        self._next_attempt = now
        self.process(now)
        if is_end and self._decoder:
            self._take(self._decoder, self._decoder.decode(""), np.array([now]))
        self.flowing = False
        self._counts.clear()

    def process(self, now: float) -> None:
        """Decode the lines that have come, all at once, however many they are."""
        if self._decoder is None and self._next_attempt is not None:
            is_full = sum(len(lines) for _, lines in self._held) > 2 * HELD_CHARACTERS
            if now >= self._next_attempt or is_full:
                self._next_attempt = None if not self._held else now + RETRY_SECONDS
                self._settle()
        if self._decoder and self._held:
            held, self._held = self._held, []
            arrivals = np.repeat([when for when, _ in held], [lines.count("\n") for _, lines in held])
            try:
                self._take(self._decoder, self._decoder.decode("".join(lines for _, lines in held)), arrivals)
            except InputError as error:
                self._decoder, self._problem = None, str(error)
        while self._counts and self._counts[0][0] < now - RATE_WINDOW_SECONDS:
            self._counts.popleft()

    def snapshot(self) -> Snapshot:
        decoder, rate = self._decoder, 0.0
        if len(self._counts) > 1 and (span := self._counts[-1][0] - self._counts[0][0]) > 0:
            rate = (self._counts[-1][1] - self._counts[0][1]) / span
        waiting = "" if self._rotation else f"Waiting for a rotation from {self._name}."
        return Snapshot(
            rotation=self._rotation,
            rate_hz=rate,
            samples=self._samples,
            skipped=decoder.skipped if decoder else 0,
            notice=(self._recording and self._recording.failure) or self._problem or waiting,
            read_as=decoder.read_as() if decoder else "",
            world=decoder.source.world if decoder else None,
            warnings=self._warnings,
        )

    def _settle(self) -> None:
        text = "".join(lines for _, lines in self._held)
        try:
            rows = find_rows(text[: text.rfind("\n", 0, 2 * HELD_CHARACTERS) + 1], self._options)
            if rows is not None:
                decoder = Decoder(rows, self._options)
                decoder.check_unit()
                self._decoder, self._problem, self._lines_read = decoder, "", 0
                self._warnings = tuple(decoder.assumptions())
                return
            if 20 * (text + self._cutter.rest).count("\ufffd") > len(text + self._cutter.rest):
                self._problem = f"What comes from {self._name} is not text; on a serial port, check --baud."
        except InputError as error:
            self._problem = str(error)
        if len(text) > HELD_CHARACTERS:
            first = text[: text.rfind("\n", 0, FIRST_CHARACTERS) + 1]
            newest = text[text.find("\n", len(text) - HELD_CHARACTERS // 2) + 1 :]
            self._held = [(self._held[-1][0], first + newest)]

    def _take(self, decoder: Decoder, samples: Samples, arrivals: Array) -> None:
        """Take in the samples of the next lines, which came at the times `arrivals`."""
        places = (samples.line_numbers - self._lines_read - 1).clip(0, len(arrivals) - 1)
        self._lines_read += len(arrivals)
        self.flowing = len(places) > 0
        if not self.flowing:
            return
        if not self._counts:
            self._counts.append((float(arrivals[places[0]]), self._samples + 1))
        self._samples += len(places)
        self._counts.append((float(arrivals[places[-1]]), self._samples))
        self._rotation = Quaternion(*samples.wxyz[-1])
        if self._recording:
            self._recording.add(samples.wxyz, self._times(decoder, samples, arrivals[places]))

    def _times(self, decoder: Decoder, samples: Samples, arrivals: Array) -> Array:
        """Return the sender's own times if it gives any, and otherwise those of arrival."""
        timing = decoder.timing
        if timing is None or (timing.columns and self._last_ticks is None and not samples.ticks.any()):
            return (arrivals - self._start).round(6)
        if not timing.columns or self._last_ticks is None:
            times, _ = timing.seconds(samples.ticks, samples.row_numbers)
        else:
            # Starting from the sample before carries the time across a wrap of the sender's counter.
            joined, _ = timing.seconds(np.concatenate([self._last_ticks, samples.ticks]), samples.row_numbers)
            times = joined[1:] + (self._last_time - joined[0])
        self._last_ticks, self._last_time = samples.ticks[-1:], times[-1]
        return times
