"""Which frequencies a trace speaks for. A sweep covers what lies between its points; a list does not."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wptreg.scans.trace import Floats

FEWEST_STEPS = 9
# A step is coarse if fewer than this many would span the limit's range, and it is over this ratio (19 a decade).
STEPS_ACROSS, WIDEST_RATIO = 100, 1.13
# A step this many times those on both sides of it is a hole.
HOLE = 2.5
# Points are evenly spaced if this share of their steps is the same.
EVEN = 0.6
# The step allowed beyond an end is never more than an octave: the first of a linear sweep can span decades.
FARTHEST_RATIO = 2
_SLACK = 1.001
_NEIGHBOURS = np.arange(1, 6)


@dataclass(frozen=True)
class Span:
    """An unbroken stretch of a sweep, and one step beyond each of its ends. `coarse` if any of its steps is."""

    low: float
    high: float
    below: float
    above: float
    coarse: bool = False


def spans(hertz: Floats, bandwidths: Floats, reach: tuple[float, float]) -> list[Span]:
    """The stretches swept. `reach` is the limit's range."""
    distinct = np.flatnonzero(np.diff(hertz, prepend=-np.inf))
    if len(distinct) < len(hertz):
        hertz, bandwidths = hertz[distinct], bandwidths[distinct]
    if len(hertz) <= FEWEST_STEPS:
        return []
    low, high = reach[0], reach[1] if np.isfinite(reach[1]) else hertz[-1]
    steps = np.diff(hertz)
    wide = np.flatnonzero(steps > bandwidths[:-1])
    coarse = (steps[wide] > _SLACK * (high - low) / STEPS_ACROSS) & (hertz[wide + 1] > WIDEST_RATIO * hertz[wide])
    usual = np.maximum(_median(steps, wide[:, None] - _NEIGHBOURS), _median(steps, wide[:, None] + _NEIGHBOURS))
    broken = steps[wide] > HOLE * usual
    if coarse.any():
        broken[coarse] = ~_planned(hertz, whole=hertz[0] <= low and high <= hertz[-1])[wide[coarse]]
    breaks, coarse_steps = wide[broken], wide[coarse]
    firsts, lasts = np.append(0, breaks + 1), np.append(breaks, len(steps))
    long = lasts - firsts >= FEWEST_STEPS
    found = []
    for first, last in zip(firsts[long].tolist(), lasts[long].tolist(), strict=True):
        # On a logarithmic sweep the next step is wider than the last.
        growth = min(max(steps[last - 1] / steps[last - 2], 1), hertz[last] / hertz[last - 1])
        below = max(hertz[first] - _SLACK * steps[first], hertz[first] / FARTHEST_RATIO)
        above = min(hertz[last] + _SLACK * growth * steps[last - 1], hertz[last] * FARTHEST_RATIO)
        is_coarse = bool(((first <= coarse_steps) & (coarse_steps < last)).any())
        found.append(Span(float(hertz[first]), float(hertz[last]), float(below), float(above), is_coarse))
    return found


def _planned(hertz: Floats, whole: bool) -> NDArray[np.bool_]:
    """The steps that belong to a sweep, however coarse.

    Emissions fall where they will, so points that are evenly spaced, or that run over the `whole` range from edge to
    edge, are no list of them.
    """
    for scale in (hertz, np.log(np.maximum(hertz, 1))):
        steps = np.diff(scale)
        usual = np.median(steps)
        if np.isclose(steps, usual, rtol=0.1, atol=0).mean() >= EVEN:
            return np.asarray(steps <= HOLE * usual)
    return np.asarray((steps <= HOLE * usual) & whole)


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
