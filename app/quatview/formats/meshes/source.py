"""The file being read, and what its reader has to say about it."""

from dataclasses import dataclass, field
from pathlib import Path

from quatview.formats.files import Progress


@dataclass(eq=False)
class Source:
    path: Path
    progress: Progress
    warnings: list[str] = field(default_factory=list)

    def warn(self, sentence: str) -> None:
        if sentence not in self.warnings:
            self.warnings.append(sentence)
