"""Why two rotations that should agree do not."""

from quatview.formats.diagnosis.sides import Side
from quatview.formats.diagnosis.verdict import Cause, Diagnosis, diagnose

__all__ = ["Cause", "Diagnosis", "Side", "diagnose"]
