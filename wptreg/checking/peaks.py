"""Peaks of a trace over a limit, and which of them a later reading settles."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from wptreg.checking import coverage
from wptreg.checking.measurements import Measurement
from wptreg.scans.trace import Floats

Mask = NDArray[np.bool_]
Bandwidth = Callable[[float], float]

# Within this many bandwidths or steps of its top, a peak's skirt may ripple by so many dB.
NEAR, RIPPLE = 3, 2.0
# Beyond that it must fall at every point, and it ends at this share of the frequency.
FAR = 0.1
# A final reading belongs to no peak across a step in the limit of more dB than this.
SAME_LIMIT = 1.0
# A sweep with steps this many times another's does not stand in for it; its points count one by one.
# One short enough to be a list of harmonics must be about as fine as the other.
COARSER, COARSER_IF_SHORT, SHORT = 5, 1.25, 100
_BLOCK = 2048


@dataclass(frozen=True, eq=False)
class Profile:
    """A measurement over one limit. `excess` is level minus limit, and -inf where no limit is set."""

    measurement: Measurement
    excess: Floats
    bandwidth: Bandwidth

    def width(self, index: int) -> float:
        """How far from this point a reading can lie and still be of the same emission."""
        hertz = self.measurement.hertz
        bandwidth = self.bandwidth(float(hertz[index]))
        steps = np.diff(hertz[max(index - 1, 0) : index + 2])
        if self.measurement.listed[index] or not steps.any():
            return bandwidth / 2
        return max(bandwidth / 2, 1.001 * float(steps[steps > 0].min()))

    def skirt(self, top: int) -> slice:
        """The points that belong to the peak at `top`."""
        hertz = self.measurement.hertz
        if self.measurement.listed[top]:
            return slice(top, top + 1)
        near = NEAR * max(self.width(top), self.bandwidth(float(hertz[top])))
        reach = max(near, FAR * hertz[top])
        first, last = np.searchsorted(hertz, [hertz[top] - reach, hertz[top] + reach]).tolist()
        below = self._descent(slice(top, first - 1 if first else None, -1), near)
        return slice(top - below, top + 1 + self._descent(slice(top, max(last, top + 1)), near))

    def _descent(self, way: slice, near: float) -> int:
        """How many points after the first are still on its slope."""
        hertz, levels, excess = self.measurement.hertz[way], self.measurement.levels[way], self.excess[way]
        # Most skirts end soon, and a dense sweep has very many points within reach.
        for count in (64, 4096, len(hertz)):
            level, over = levels[:count], excess[:count]
            rising = (level[1:] > np.minimum.accumulate(level)[:-1] + RIPPLE) | (over[1:] > over[0] + SAME_LIMIT)
            falling = (level[1:] < level[:-1]) & (over[1:] < over[:-1])
            close = np.abs(hertz[1:count] - hertz[0]) <= near
            ends = np.flatnonzero(rising | (level[1:] > level[0]) | ~(close | falling))
            if len(ends):
                return int(ends[0])
        return len(hertz) - 1

    def tops(self, among: Mask) -> Iterator[int]:
        """One point for each peak that has any among these, the highest over the limit first."""
        left = np.full(-(-len(among) // _BLOCK) * _BLOCK, -np.inf)
        np.copyto(left[: len(among)], self.excess, where=among)
        blocks = left.reshape(-1, _BLOCK)
        highest = blocks.max(axis=1)
        while len(highest) and highest[block := int(highest.argmax())] > -np.inf:
            top = block * _BLOCK + int(blocks[block].argmax())
            yield top
            skirt = self.skirt(top)
            left[skirt] = -np.inf
            touched = slice(skirt.start // _BLOCK, (skirt.stop - 1) // _BLOCK + 1)
            highest[touched] = blocks[touched].max(axis=1)

    def settled_by(self, other: Measurement, limit: Callable[[Floats], Floats]) -> Mask:
        """The points for which `other`, by a lower detector, has the last word."""
        mine = self.measurement
        fine = [span for span in other.spans if self._resolves(other, span)]
        settled = coverage.within(mine.hertz, fine)
        for span in set(other.spans).difference(fine):
            settled |= self._floor(other, span)
        singles = other.hertz[~coverage.within(other.hertz, fine)]
        for frequency, level in zip(singles.tolist(), limit(singles).tolist(), strict=True):
            top = self._top_at(frequency, level)
            if top is not None:
                settled[self.skirt(top)] = True
        return settled

    def _resolves(self, other: Measurement, span: coverage.Span) -> bool:
        theirs, mine = (
            np.searchsorted(hertz, span.high, side="right") - np.searchsorted(hertz, span.low)
            for hertz in (other.hertz, self.measurement.hertz)
        )
        coarser = COARSER if theirs >= SHORT else COARSER_IF_SHORT
        return bool(theirs * coarser >= mine or span.above - span.high <= 1.01 * self.bandwidth(span.high))

    def _floor(self, other: Measurement, span: coverage.Span) -> Mask:
        """The points at the lowest level between two readings of a coarser sweep: it stepped over no peak there."""
        hertz, levels = self.measurement.hertz, self.measurement.levels
        floor = np.zeros(len(hertz), dtype=bool)
        readings = np.append(other.hertz[coverage.within(other.hertz, [span])], [span.below, span.above])
        edges = np.unique(np.searchsorted(hertz, readings))
        if len(edges) > 1:
            between = slice(edges[0], edges[-1])
            lowest = np.minimum.reduceat(levels[: edges[-1]], edges[:-1])
            floor[between] = levels[between] <= np.repeat(lowest, np.diff(edges)) + RIPPLE
        return floor

    def _top_at(self, frequency: float, limit: float) -> int | None:
        """The highest point that a reading at this frequency can be of."""
        hertz, levels = self.measurement.hertz, self.measurement.levels
        if not len(hertz):
            return None
        after = min(int(np.searchsorted(hertz, frequency)), len(hertz) - 1)
        nearest = min((max(after - 1, 0), after), key=lambda index: abs(hertz[index] - frequency))
        width = self.width(nearest)
        window = slice(*np.searchsorted(hertz, [frequency - width, frequency + width]).tolist())
        alike = np.abs(levels[window] - self.excess[window] - limit) <= SAME_LIMIT
        return window.start + int(np.where(alike, levels[window], -np.inf).argmax()) if alike.any() else None


def summits(measurement: Measurement, part: slice = slice(0, None)) -> Mask:
    """The local maxima of a sweep, and every point of a list."""
    first, last, _ = part.indices(len(measurement.levels))
    before = min(first, 1)
    levels = measurement.levels[first - before : last + 1]
    mask = np.ones(len(levels), dtype=bool)
    mask[1:] &= levels[1:] > levels[:-1]
    mask[:-1] &= levels[:-1] >= levels[1:]
    return mask[before : before + last - first] | measurement.listed[part]
