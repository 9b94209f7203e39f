"""From a device and its scans to a verdict."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from wptreg.checking import coverage
from wptreg.checking.comparison import Comparison, comparisons
from wptreg.checking.measurements import Measurement, measure
from wptreg.checking.peaks import Mask, summits
from wptreg.checking.report import FAIL, INCOMPLETE, PASS, Finding, Gap, Margin, Report, Row
from wptreg.checking.request import Conditions, ScanRequest
from wptreg.checking.yardstick import Yardstick
from wptreg.engine.answer import Answer
from wptreg.engine.line import LimitLine, Segment
from wptreg.engine.plan import Run, runs
from wptreg.model.terms import Text
from wptreg.scans.trace import Progress

# Of one trace against one limit, in each list.
MOST_PEAKS = 200
_REUSED = Text("{file} stands for more than one run.", "{file} が複数の測定条件に使われている。")


@dataclass(frozen=True)
class Check:
    """A report, with the point-by-point work that a form draws on."""

    yardstick: Yardstick
    report: Report
    comparisons: tuple[Comparison, ...]


def check(
    yardstick: Yardstick,
    requests: Sequence[ScanRequest],
    *,
    planned: bool = False,
    synthetic: bool = False,
    progress: Callable[[int], Progress | None] = lambda _: None,
) -> Check:
    """With `planned`, the scans are held against the test plan's runs too. `progress` is asked for each scan."""
    measurements = [m for index, r in enumerate(requests) for m in measure(yardstick, r, progress(index))]
    groups: dict[tuple[str, Conditions], list[Measurement]] = {}
    for measurement in measurements:
        groups.setdefault((measurement.quantity, measurement.conditions), []).append(measurement)
    compared = [c for group in groups.values() for m in group for c in comparisons(yardstick, m, group)]
    supplied = [name for name in yardstick.book.vocabulary.quantities if any(name == key[0] for key in groups)]
    answer = Answer(yardstick.situation, yardstick.standing)
    gaps = [gap for group in groups.values() for gap in _gaps(yardstick, group)]
    missing = list(_missing_runs(yardstick, answer, measurements)) if planned else []
    rows = [row for quantity in supplied for row in _rows(yardstick, quantity, compared, gaps)]
    margins = [Margin(name, *found) for name in supplied if (found := yardstick.prescan_margin(name))]
    verdicts = {
        name: _verdict(
            [row.verdict for row in rows if row.quantity == name]
            + [FAIL if c.can_fail else INCOMPLETE for c in compared if c.measurement.quantity == name and c.over.any()]
            + [INCOMPLETE for run in missing if name in run.quantities]
        )
        for name in supplied
    }
    lists = {
        "failures": _peaks((c, c.over) for c in compared if c.can_fail),
        "remeasure": _peaks((c, c.over) for c in compared if c.can_pass and not c.can_fail),
        "peaks": _peaks((c, _near(c, m.db)) for m in margins for c in compared if c.measurement.quantity == m.quantity),
    }
    lines = [line for measurement in measurements for line in measurement.lines.by_detector.values()]
    report = Report(
        verdict=_verdict(verdicts.values()),
        standing=yardstick.standing,
        derived=answer.derived,
        verdicts=verdicts,
        not_supplied=tuple(name for name in yardstick.limited if name not in supplied),
        unlimited=tuple(name for name in supplied if name not in yardstick.limited),
        worst=least(c.highest(c.own & c.standing) for c in compared),
        rows=tuple(rows),
        failures=lists["failures"][0],
        remeasure=lists["remeasure"][0],
        peaks=_once(lists["peaks"][0], yardstick.detectors),
        margins=tuple(margins),
        cut=tuple(name for name, (_, cut) in lists.items() if cut),
        uncovered=tuple(gaps),
        missing_runs=tuple(missing),
        measurements=tuple(measurements),
        warnings=tuple(_REUSED(yardstick.situation.lang, file=file) for file in _reused(measurements)),
        caveats=tuple(dict.fromkeys(text for line in lines for _, text in line.caveats)),
        provisional=tuple(presumption.fact for presumption in answer.provisional),
        synthetic=synthetic,
    )
    return Check(yardstick, report, tuple(compared))


def _verdict(parts: Iterable[str]) -> str:
    """A failure outranks an incomplete, and nothing judged is no pass."""
    found = set(parts)
    return FAIL if FAIL in found else PASS if found == {PASS} else INCOMPLETE


def least(findings: Iterable[Finding | None]) -> Finding | None:
    return min(filter(None, findings), key=lambda finding: finding.margin_db, default=None)


def _swept(group: Iterable[Measurement], detector: str, detectors: Sequence[str]) -> list[coverage.Span]:
    """What sweeps by this detector or a higher one cover, less any part with no limit at their distance."""
    found = []
    for measurement in group:
        line = measurement.lines.by_detector.get(detector)
        if line is None or detectors.index(measurement.detector) > detectors.index(detector):
            continue
        for low, high in coverage.joined((s.low_hz, s.high_hz) for s in line.segments if s.gap != "distance"):
            found += [
                coverage.Span(max(span.low, low), min(span.high, high), max(span.below, low), min(span.above, high))
                for span in measurement.spans
                if span.low <= high and span.high >= low
            ]
    return found


def _gaps(yardstick: Yardstick, group: Sequence[Measurement]) -> list[Gap]:
    quantity, conditions = group[0].quantity, group[0].conditions
    found: dict[tuple[float, float], list[str]] = {}
    for name, line in yardstick.lines(quantity).by_detector.items():
        segments = [segment for segment in line.segments if segment.start is not None]
        spans = _swept(group, name, yardstick.detectors)
        parts = list(coverage.uncovered(((s.low_hz, s.high_hz) for s in segments), spans))
        sweeps = [m for m in group if _swept([m], name, yardstick.detectors)]
        parts += [(s.low_hz, s.high_hz) for s in segments if _stepped_over(s, line, sweeps)]
        for part in coverage.joined(parts):
            found.setdefault(part, []).append(name)
    return [Gap(quantity, tuple(names), low, high, conditions) for (low, high), names in sorted(found.items())]


def _stepped_over(segment: Segment, line: LimitLine, sweeps: Sequence[Measurement]) -> bool:
    """Whether a notch in the limit lies between two points of every sweep, at a level that could break it."""
    limit, across = min(segment.start or 0, segment.end or 0), []
    for sweep in sweeps:
        part = sweep.part(segment.interval)
        beside = slice(max(part.start - 1, 0), part.start + 1)
        if len(sweep.hertz) and any(s.below <= segment.high_hz and segment.low_hz <= s.above for s in sweep.spans):
            notch = part.start == part.stop and (line(sweep.hertz[beside]) > limit).all()
            across.append(notch and sweep.levels[beside].max() > limit)
    return bool(across) and all(across)


def _rows(yardstick: Yardstick, quantity: str, compared: Sequence[Comparison], gaps: Sequence[Gap]) -> Iterator[Row]:
    for name, line in yardstick.lines(quantity).by_detector.items():
        bearing = [c for c in compared if (c.measurement.quantity, c.line.detector) == (quantity, name)]
        holes = [gap for gap in gaps if gap.quantity == quantity and name in gap.detectors]
        for segment in (segment for segment in line.segments if segment.start is not None):
            parts = [(c, c.measurement.part(segment.interval)) for c in bearing]
            failure = least(c.highest(c.over, part) for c, part in parts if c.can_fail)
            finding = failure or least(c.highest(c.standing, part) for c, part in parts if c.can_pass)
            open = (finding and finding.status != PASS) or any(gap.touches(segment.interval) for gap in holes)
            yield Row(quantity, name, segment, FAIL if failure else INCOMPLETE if open else PASS, finding)


def _near(comparison: Comparison, margin: float) -> Mask:
    """A settled peak is still on the pre-scan's record, but only against its own limit."""
    bearing = comparison.own | (comparison.standing & comparison.can_pass)
    return bearing & (comparison.profile.excess > -margin) & summits(comparison.measurement)


def _peaks(searches: Iterable[tuple[Comparison, Mask]]) -> tuple[tuple[Finding, ...], bool]:
    """The least margin first, and whether some were left out."""
    found: list[Finding] = []
    cut = False
    for comparison, among in searches:
        tops = list(islice(comparison.profile.tops(among), MOST_PEAKS + 1)) if among.any() else []
        found += map(comparison.finding, tops[:MOST_PEAKS])
        cut |= len(tops) > MOST_PEAKS
    return tuple(sorted(found, key=lambda finding: finding.margin_db)), cut


def _once(findings: Sequence[Finding], detectors: Sequence[str]) -> tuple[Finding, ...]:
    """A peak near two limits is listed against the higher detector's."""
    kept: dict[tuple[Measurement, float], Finding] = {}
    for finding in sorted(findings, key=lambda finding: detectors.index(finding.limit_detector)):
        kept.setdefault((finding.measurement, finding.frequency_hz), finding)
    return tuple(sorted(kept.values(), key=lambda finding: finding.margin_db))


def _missing_runs(yardstick: Yardstick, answer: Answer, measurements: Sequence[Measurement]) -> Iterator[Run]:
    for run in runs(yardstick.book, {requirement.id: requirement for requirement in answer.requirements}):
        made = (m for m in measurements if m.quantity in run.quantities and set(run.conditions) <= set(m.conditions))
        if run.applies == "yes" and not set(run.quantities).isdisjoint(yardstick.limited) and not any(made):
            yield run


def _reused(measurements: Sequence[Measurement]) -> list[str]:
    uses: dict[tuple[str, str], set[Conditions]] = {}
    for measurement in measurements:
        uses.setdefault((measurement.file, measurement.trace), set()).add(measurement.conditions)
    return list(dict.fromkeys(file for (file, _), conditions in uses.items() if len(conditions) > 1))
