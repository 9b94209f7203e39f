"""What a check found."""

import math
from dataclasses import dataclass
from typing import Any

from wptreg.checking.measurements import Measurement
from wptreg.checking.request import Conditions
from wptreg.engine.line import Segment
from wptreg.engine.plan import Run
from wptreg.model.terms import Interval

PASS, FAIL, INCOMPLETE = "pass", "fail", "incomplete"
REMEASURE, SETTLED = "remeasure", "settled"


def _finite(hertz: float) -> float | None:
    return hertz if math.isfinite(hertz) else None


@dataclass(frozen=True)
class Finding:
    """One reading against the limit for `limit_detector`.

    `status` is pass, fail, remeasure (over a limit that this reading cannot fail) or settled (measured again).
    """

    measurement: Measurement
    frequency_hz: float
    level: float
    limit: float
    unit: str
    limit_detector: str
    clauses: tuple[str, ...]
    status: str

    @property
    def margin_db(self) -> float:
        return round(self.limit - self.level, 9) + 0.0

    def to_dict(self) -> dict[str, Any]:
        source = self.measurement
        return {
            **{name: getattr(self, name) for name in ("frequency_hz", "level", "limit", "margin_db", "unit", "status")},
            "quantity": source.quantity,
            "detector": source.detector,
            "limit_detector": self.limit_detector,
            "clauses": list(self.clauses),
            "file": source.file,
            "trace": source.trace,
            "conditions": dict(source.conditions),
        }


@dataclass(frozen=True)
class Row:
    """One stretch of one limit line, with the reading that decides it."""

    quantity: str
    detector: str
    segment: Segment
    verdict: str
    finding: Finding | None

    def to_dict(self) -> dict[str, Any]:
        blank = dict.fromkeys(("frequency_hz", "level", "limit", "margin_db", "unit", "status", "detector", "file"))
        edges = self.segment.to_dict()
        return {
            "quantity": self.quantity,
            "limit_detector": self.detector,
            **{name: edges[name] for name in ("low_hz", "high_hz", "low_closed", "high_closed", "clauses")},
            "verdict": self.verdict,
            **(self.finding.to_dict() if self.finding else blank | {"trace": None, "conditions": {}}),
        }


@dataclass(frozen=True)
class Gap:
    """A part of the limits for these `detectors` that no sweep under these conditions covers."""

    quantity: str
    detectors: tuple[str, ...]
    low_hz: float
    high_hz: float
    conditions: Conditions

    def touches(self, band: Interval) -> bool:
        low, high = float(band.low), float(band.high)
        if low == high or self.low_hz == self.high_hz:
            return self.low_hz <= high and self.high_hz >= low
        return self.low_hz < high and self.high_hz > low

    def to_dict(self) -> dict[str, Any]:
        return {
            **vars(self),
            "detectors": list(self.detectors),
            "high_hz": _finite(self.high_hz),
            "conditions": dict(self.conditions),
        }


@dataclass(frozen=True)
class Margin:
    """How near a quantity's limit the listed peaks are, and the clause that demands the list."""

    quantity: str
    db: float
    clause: str | None


@dataclass(frozen=True, kw_only=True)
class Report:
    """`unlimited` are supplied quantities with no limit. `cut` names the lists that were too long to give whole."""

    verdict: str
    standing: str
    derived: dict[str, str | None]
    verdicts: dict[str, str]
    not_supplied: tuple[str, ...]
    unlimited: tuple[str, ...]
    worst: Finding | None
    rows: tuple[Row, ...]
    failures: tuple[Finding, ...]
    remeasure: tuple[Finding, ...]
    peaks: tuple[Finding, ...]
    margins: tuple[Margin, ...]
    cut: tuple[str, ...]
    uncovered: tuple[Gap, ...]
    missing_runs: tuple[Run, ...]
    measurements: tuple[Measurement, ...]
    warnings: tuple[str, ...]
    caveats: tuple[str, ...]
    provisional: tuple[str, ...]
    synthetic: bool

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        return {
            "verdict": self.verdict,
            "worst": self.worst.to_dict() if self.worst else None,
            **{
                name: [item.to_dict() for item in getattr(self, name)]
                for name in ("rows", "uncovered", "failures", "remeasure", "peaks")
            },
            "peak_margins": [vars(margin) for margin in self.margins],
            "missing_runs": [
                {"method": run.method, "quantities": list(run.quantities), "conditions": dict(run.conditions)}
                for run in self.missing_runs
            ],
            "scans": [_scan(measurement, lang) for measurement in self.measurements],
            **{name: getattr(self, name) for name in ("verdicts", "standing", "derived", "synthetic")},
            **{
                name: list(getattr(self, name))
                for name in ("not_supplied", "unlimited", "cut", "warnings", "caveats", "provisional")
            },
        }


def _scan(measurement: Measurement, lang: str) -> dict[str, Any]:
    distance = measurement.request.distance
    return {
        **{name: getattr(measurement, name) for name in ("file", "trace", "quantity", "detector")},
        "points": len(measurement.hertz),
        "final": not measurement.spans,
        "distance_m": None if distance is None else float(distance),
        "conditions": dict(measurement.conditions),
        "corrections": [
            {**vars(made), "clauses": list(made.clauses), "text": made.text(lang)} for made in measurement.adjustments
        ],
        "notes": list(measurement.notes),
        "warnings": list(measurement.warnings),
    }
