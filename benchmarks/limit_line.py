"""The EV magnetic limit at a million sorted frequencies."""

import numpy as np
from openfisca_job import PERIOD, simulate, system, variable
from timing import best, report

import wptreg

device = {"use": "ev", "coupling": "magnetic", "frequency": "85 kHz", "power": "7.7 kW"}
line = wptreg.load().limit(device, quantity="magnetic")
hertz = np.geomspace(10.001e3, 29.999e6, 1_000_000)

# The peers get the table already flattened.
flat = [(s.low_hz, s.high_hz, *(np.nan if x is None else x for x in (s.start, s.end))) for s in line.segments]
lows, highs, starts, ends = map(np.array, zip(*flat, strict=True))
slopes = (ends - starts) / np.log10(highs / lows)
offsets = starts - slopes * np.log10(lows)


def plain_numpy(frequencies):
    row = np.searchsorted(lows, frequencies, side="right") - 1
    return offsets[row] + slopes[row] * np.log10(frequencies)


rules = system([variable("at", float), variable("limit", float, lambda d, period: plain_numpy(d("at", period)))])


def openfisca():
    return simulate(rules, hertz.size, {"at": hertz}).calculate("limit", PERIOD)


assert line(hertz).dtype == np.float64
np.testing.assert_allclose(line(hertz), plain_numpy(hertz), atol=1e-9)
# Its 32-bit floats may carry a point across an edge.
assert (~np.isclose(line(hertz), openfisca(), atol=1e-3, equal_nan=True)).sum() <= len(flat)
report(
    "A limit line at a million sorted frequencies; the levels agree",
    {
        "wptreg": best(lambda: line(hertz), 20),
        "numpy searchsorted and log10": best(lambda: plain_numpy(hertz), 20),
        "openfisca-core (float32)": best(openfisca),
    },
)
