"""What the user says of each scan, on the command line or in a campaign file."""

from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from wptreg.model.terms import Interval

Conditions = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class CorrectionRequest:
    """A `gain` is subtracted. `antenna` says that a table which states no unit is the antenna factor."""

    path: Path
    gain: bool = False
    antenna: bool = False
    frequency_unit: str | None = None


@dataclass(frozen=True)
class ScanRequest:
    """None leaves a matter to the file. Only scans under the same `conditions` settle or complete one another.

    `fallbacks` names what was said of many scans at once, and so counts only where this one's file is silent.
    """

    path: Path
    quantity: str | None = None
    detector: str | None = None
    unit: str | None = None
    frequency_unit: str | None = None
    distance: Decimal | None = None
    range: Interval | None = None
    trace: str | None = None
    final: bool = False
    corrections: tuple[CorrectionRequest, ...] = ()
    conditions: Conditions = ()
    fallbacks: frozenset[str] = frozenset()

    @property
    def paths(self) -> tuple[Path, ...]:
        return (self.path, *(correction.path for correction in self.corrections))
