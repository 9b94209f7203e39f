"""A limit line: straight stretches over log frequency, evaluated on numbers or numpy arrays."""

import math
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

from wptreg.errors import InputError, quoted
from wptreg.model.record import record
from wptreg.model.terms import Interval

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

    Floats = NDArray[np.float64]


@record()
class Segment:
    """One straight stretch, from level `start` at its low edge to `end` at its high edge, and where it came from.

    Where it has no levels, `gap` says why: `exempt`, `distance` (the rules give no level at the distance asked
    for), `not-held` (they stand in a text that the rulebook lacks) or `unknown` (it hangs on the `missing` facts).
    """

    interval: Interval
    start: float | None
    end: float | None
    distance_m: float | None
    clauses: tuple[str, ...]
    gap: str = ""
    missing: tuple[str, ...] = ()

    @property
    def low_hz(self) -> float:
        return float(self.interval.low)

    @property
    def high_hz(self) -> float:
        return float(self.interval.high)

    def to_dict(self) -> dict[str, Any]:
        """The same as plain data, ready for JSON."""
        return {
            "low_hz": self.low_hz,
            "high_hz": self.high_hz if math.isfinite(self.high_hz) else None,
            "low_closed": self.interval.low_closed,
            "high_closed": self.interval.high_closed,
            "start": self.start,
            "end": self.end,
            "distance_m": self.distance_m,
            "clauses": list(self.clauses),
            "gap": self.gap or None,
        }


@record()
class LimitLine:
    """One limit over frequency, with its exceptions applied.

    Call it with a frequency in Hz, or an array of them, for the level in `unit`; NaN where no limit is set.
    `caveats` holds the warnings that go with it, as (clause id, text), and `provisional` the facts not given
    that could put the device under other limits.
    """

    quantity: str
    detector: str
    standing: str
    unit: str
    segments: tuple[Segment, ...]
    caveats: tuple[tuple[str, str], ...] = ()
    provisional: tuple[str, ...] = ()

    def segment_at(self, frequency_hz: float | Decimal) -> Segment | None:
        """The stretch that holds a frequency, which names the clauses behind it. None where no table reaches."""
        exact = Decimal(str(frequency_hz))
        return None if exact.is_nan() else next((s for s in self.segments if s.interval.holds(exact)), None)

    @overload
    def __call__(self, frequencies_hz: float) -> float: ...
    @overload
    def __call__(self, frequencies_hz: "ArrayLike") -> "Floats": ...
    def __call__(self, frequencies_hz: "ArrayLike") -> "float | Floats":
        import numpy as np

        try:
            # numpy would read None as NaN, which here means "no limit".
            given = np.asarray("" if frequencies_hz is None else frequencies_hz, dtype=np.float64)
        except (TypeError, ValueError):
            raise InputError(f"a limit line takes frequencies in Hz as numbers, not {quoted(frequencies_hz)}") from None
        flat = np.ascontiguousarray(given).ravel()
        levels = self._rising(flat) if flat.size > 2000 and (flat[1:] >= flat[:-1]).all() else self._scattered(flat)
        return float(levels[0]) if given.ndim == 0 else levels.reshape(given.shape)

    def _scattered(self, hertz: "Floats") -> "Floats":
        import numpy as np

        starts, offsets, slopes = self._pieces
        piece = np.searchsorted(starts, hertz, side="right") - 1
        levels, slope = offsets[piece], slopes[piece]
        sloped = slope != 0
        levels[sloped] += np.log10(hertz[sloped]) * slope[sloped]
        return levels

    def _rising(self, hertz: "Floats") -> "Floats":
        """A sweep is filled one piece at a time, with the same arithmetic."""
        import numpy as np

        starts, offsets, slopes = self._pieces
        cuts = [*np.searchsorted(hertz, starts).tolist(), hertz.size]
        levels = np.empty_like(hertz)
        for first, last, offset, slope in zip(cuts, cuts[1:], offsets, slopes, strict=False):
            part = levels[first:last]
            if slope:
                np.log10(hertz[first:last], out=part)
                part *= slope
                part += offset
            else:
                part.fill(offset)
        return levels

    @cached_property
    def _pieces(self) -> tuple["Floats", "Floats", "Floats"]:
        """From each start on, the level is offset + slope * log10(f).

        A closed edge is a flat piece of its own, so that it gets the table's very figure.
        """
        import numpy as np

        pieces = {-math.inf: (math.nan, 0.0)}
        for segment in self.segments:
            if segment.start is None or segment.end is None:
                continue
            low, high, span = segment.low_hz, segment.high_hz, segment.interval
            slope = 0.0 if segment.start == segment.end else (segment.end - segment.start) / math.log10(high / low)
            if span.low_closed:
                pieces[low] = (segment.start, 0.0)
            pieces[math.nextafter(low, math.inf)] = (segment.start - slope * math.log10(low or 1), slope)
            pieces[high] = (segment.end if span.high_closed else math.nan, 0.0)
            pieces[math.nextafter(high, math.inf)] = (math.nan, 0.0)
        starts = sorted(pieces)
        return np.array(starts), np.array([pieces[s][0] for s in starts]), np.array([pieces[s][1] for s in starts])
