"""Which frequencies a trace speaks for. A sweep covers what lies between its points; a list does not."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wptreg.scans.trace import Floats

FEWEST_STEPS = 10
# A step is fine enough if this many would span the limit's range, or if it is at most this ratio (19 a decade).
STEPS_ACROSS, WIDEST_RATIO = 100, 1.13
# A step this many times those on both sides of it is a hole.
HOLE = 2.5
_SLACK = 1.001
_NEIGHBOURS = np.arange(1, 6)


@dataclass(frozen=True)
class Span:
    """An unbroken stretch of a sweep, and one step beyond each of its ends."""

    low: float
    high: float
    below: float
    above: float


def spans(hertz: Floats, bandwidths: Floats, breadth: float) -> list[Span]:
    """The stretches swept. `breadth` is the width of the limit's range."""
    distinct = np.flatnonzero(np.diff(hertz, prepend=-np.inf))
    if len(distinct) < len(hertz):
        hertz, bandwidths = hertz[distinct], bandwidths[distinct]
    steps = np.diff(hertz)
    wide = np.flatnonzero(steps > bandwidths[:-1])
    coarse = (steps[wide] > _SLACK * breadth / STEPS_ACROSS) & (hertz[wide + 1] > WIDEST_RATIO * hertz[wide])
    usual = np.maximum(_median(steps, wide[:, None] - _NEIGHBOURS), _median(steps, wide[:, None] + _NEIGHBOURS))
    breaks = wide[coarse | (steps[wide] > HOLE * usual)]
    firsts, lasts = np.append(0, breaks + 1), np.append(breaks, len(steps))
    long = lasts - firsts >= FEWEST_STEPS
    found = []
    for first, last in zip(firsts[long].tolist(), lasts[long].tolist(), strict=True):
        # On a logarithmic sweep the next step is wider than the last.
        growth = min(max(steps[last - 1] / steps[last - 2], 1), WIDEST_RATIO)
        below, above = hertz[first] - _SLACK * steps[first], hertz[last] + _SLACK * growth * steps[last - 1]
        found.append(Span(float(hertz[first]), float(hertz[last]), float(below), float(above)))
    return found


def _median(steps: Floats, indexes: NDArray[Any]) -> Floats:
    """Of each row of indexes; one that falls off the trace counts as no step."""
    inside = (indexes >= 0) & (indexes < len(steps))
    return np.asarray(np.median(np.where(inside, steps.take(indexes, mode="clip"), 0), axis=1))


def joined(ranges: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    found: list[tuple[float, float]] = []
    for low, high in sorted(ranges):
        if found and low <= found[-1][1]:
            found[-1] = (found[-1][0], max(high, found[-1][1]))
        else:
            found.append((low, high))
    return found


def uncovered(required: Iterable[tuple[float, float]], swept: Sequence[Span]) -> Iterator[tuple[float, float]]:
    """The parts that no span covers. One that a single step beyond a span would close is forgiven."""
    covered = joined((span.low, span.high) for span in swept)
    for start, stop in joined(required):
        inside = [edge for low, high in covered if high >= start and low <= stop for edge in (low, high)]
        edges = [start, *inside, stop]
        for low, high in zip(edges[::2], edges[1::2], strict=True):
            if (low < high or not inside) and not any(span.below <= low and high <= span.above for span in swept):
                yield low, high


def within(hertz: Floats, swept: Iterable[Span]) -> NDArray[np.bool_]:
    """The points that lie in a span, or within a step of one."""
    mask = np.zeros(len(hertz), dtype=bool)
    for span in swept:
        mask[np.searchsorted(hertz, span.below) : np.searchsorted(hertz, span.above, side="right")] = True
    return mask
