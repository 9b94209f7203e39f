"""The highest measured level in one band row, and whether it is shown to be the highest."""

from dataclasses import dataclass

import numpy as np

from wptreg.checking.judging import Check
from wptreg.checking.measurements import Measurement
from wptreg.checking.peaks import summits
from wptreg.forms.template import Band


@dataclass(frozen=True)
class Highest:
    measurement: Measurement
    frequency_hz: float
    level: float


def highest(check: Check, band: Band, detector: str) -> Highest | None:
    """By that very detector: no other reading stands in for it."""
    found = []
    for measurement in check.report.measurements:
        part = measurement.part(band.interval)
        if (measurement.quantity, measurement.detector) == (band.quantity, detector) and part.start < part.stop:
            top = part.start + int(measurement.levels[part].argmax())
            found.append(Highest(measurement, float(measurement.hertz[top]), float(measurement.levels[top])))
    return max(found, key=lambda entry: entry.level, default=None)


def doubt(check: Check, band: Band, detector: str, level: float) -> str | None:
    """Why a higher level may have been missed: `uncovered`, `runs` or `peak`."""
    report = check.report
    if any(
        g.quantity == band.quantity and detector in g.detectors and g.touches(band.interval) for g in report.uncovered
    ):
        return "uncovered"
    if any(band.quantity in run.quantities for run in report.missing_runs):
        return "runs"
    return "peak" if _passed_over(check, band, detector, level) else None


def _passed_over(check: Check, band: Band, detector: str, level: float) -> bool:
    """Whether a pre-scan peak above the entry was not measured again, though it is near the limit or the band's top."""
    rank = check.yardstick.detectors.index
    margin = next((margin.db for margin in check.report.margins if margin.quantity == band.quantity), 0)
    top_settled = top_left = -np.inf
    for comparison in check.comparisons:
        source = comparison.measurement
        if (source.quantity, comparison.line.detector) != (band.quantity, detector):
            continue
        if rank(source.detector) >= rank(detector):
            continue
        part = source.part(band.interval)
        levels = source.levels[part]
        left = comparison.standing[part] & summits(source, part) & (levels > level)
        if (left & (comparison.profile.excess[part] > -margin)).any():
            return True
        top_left = max(top_left, levels.max(where=left, initial=-np.inf))
        top_settled = max(top_settled, levels.max(where=comparison.settled[part], initial=-np.inf))
    return bool(top_left > top_settled)
