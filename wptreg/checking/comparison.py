"""One measurement against one limit line, with what other measurements have settled."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wptreg.checking.measurements import Measurement
from wptreg.checking.peaks import Mask, Profile
from wptreg.checking.report import FAIL, PASS, REMEASURE, SETTLED, Finding
from wptreg.checking.yardstick import Yardstick
from wptreg.engine.line import LimitLine

# A level on the limit passes, whatever binary arithmetic left in its last digits.
_DUST = 1e-9


@dataclass(frozen=True, eq=False)
class Comparison:
    """`own` marks the points at which this is the limit for the measurement's own detector, or the nearest to it."""

    profile: Profile
    line: LimitLine
    can_pass: bool
    can_fail: bool
    settled: Mask
    own: Mask

    @property
    def measurement(self) -> Measurement:
        return self.profile.measurement

    @cached_property
    def standing(self) -> Mask:
        """The points that have a limit, and that no other reading has settled."""
        return np.isfinite(self.profile.excess) & ~self.settled

    @cached_property
    def over(self) -> Mask:
        return self.standing & (self.profile.excess > _DUST)

    def highest(self, among: Mask, part: slice = slice(0, None)) -> Finding | None:
        """The point that stands highest against the limit."""
        if not among[part].any():
            return None
        return self.finding(part.start + int(np.where(among[part], self.profile.excess[part], -np.inf).argmax()))

    def finding(self, index: int) -> Finding:
        hertz, level = float(self.measurement.hertz[index]), float(self.measurement.levels[index])
        segment = self.line.segment_at(hertz)
        status = (FAIL if self.can_fail else REMEASURE) if self.over[index] else PASS
        return Finding(
            *(self.measurement, hertz, level, self.line(hertz), self.line.unit, self.line.detector),
            segment.clauses if segment else (),
            SETTLED if self.settled[index] else status,
        )


def comparisons(yardstick: Yardstick, measurement: Measurement, peers: Sequence[Measurement]) -> Iterator[Comparison]:
    """Against each limit on its quantity. `peers` are the measurements of the same run."""
    rank = yardstick.detectors.index
    mine = rank(measurement.detector)
    unclaimed = np.ones(len(measurement.hertz), dtype=bool)
    # Its own detector first, then the lower ones, then the higher.
    for name in sorted(measurement.lines.by_detector, key=lambda name: (rank(name) < mine, abs(rank(name) - mine))):
        line = measurement.lines.by_detector[name]
        excess = measurement.levels - line(measurement.hertz)
        excess[np.isnan(excess)] = -np.inf
        profile = Profile(measurement, excess, yardstick.bandwidth_at)
        settled = np.zeros(len(excess), dtype=bool)
        for peer in peers:
            if mine < rank(peer.detector) <= rank(name):
                settled |= profile.settled_by(peer, line)
        own = unclaimed & np.isfinite(excess)
        unclaimed &= ~own
        # A reading from closer in overstates the field, as a higher detector does.
        yield Comparison(profile, line, mine <= rank(name), mine >= rank(name) and not measurement.closer, settled, own)
