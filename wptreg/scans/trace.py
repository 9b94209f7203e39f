"""What a scan file holds, once read."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from wptreg.model.terms import Text

Floats = NDArray[np.float64]

Progress = Callable[[int, int], None]
"""Called with the work done and the work in all, again and again while a file is read."""


@dataclass(frozen=True, eq=False)
class Trace:
    """Levels against frequency by one detector. The arrays are read-only, finite and never empty.

    Frequencies ascend; one may repeat, and the first may be 0. `unit` and `detector` are None where neither the file
    nor the caller states them. A `final` trace lists chosen frequencies and says nothing of what lies between them.
    `cautions` say why the levels may be lower than the detector should read.
    """

    frequencies_hz: Floats
    levels: Floats
    unit: str | None = None
    detector: str | None = None
    detector_as_written: str | None = None
    name: str = ""
    final: bool = False
    rbw_hz: float | None = None
    notes: tuple[Text, ...] = ()
    cautions: tuple[Text, ...] = ()

    def summary(self, lang: str = "en") -> dict[str, object]:
        top = int(self.levels.argmax())
        return {
            "name": self.name,
            "points": len(self.levels),
            "first_hz": float(self.frequencies_hz[0]),
            "last_hz": float(self.frequencies_hz[-1]),
            "unit": self.unit,
            "detector": self.detector,
            "detector_as_written": self.detector_as_written,
            "max_level": float(self.levels[top]),
            "max_hz": float(self.frequencies_hz[top]),
            "final": self.final,
            "rbw_hz": self.rbw_hz,
            "notes": [note(lang) for note in (*self.cautions, *self.notes)],
        }


@dataclass(frozen=True, eq=False)
class Scan:
    """The traces of one file, at least one, in the file's order. `notes` says what of the file was left out."""

    path: Path
    traces: tuple[Trace, ...]
    notes: tuple[Text, ...] = ()

    def summary(self, lang: str = "en") -> dict[str, object]:
        return {"traces": [trace.summary(lang) for trace in self.traces], "notes": [note(lang) for note in self.notes]}


def in_order(frequencies: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Both arrays by ascending frequency, read-only. Equal frequencies keep the order in which the sweep met them."""
    steps = np.diff(frequencies)
    if (steps < 0).any():
        order = np.argsort(frequencies, kind="stable") if (steps > 0).any() else np.arange(len(values))[::-1]
        frequencies, values = frequencies[order], values[order]
    frequencies.flags.writeable = values.flags.writeable = False
    return frequencies, values
