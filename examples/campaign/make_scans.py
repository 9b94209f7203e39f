"""Makes this folder's synthetic scans and correction tables again: `python examples/campaign/make_scans.py`.

An imaginary 85 kHz charger is a comb of emissions over a noise floor. Each run gets a peak pre-scan as the analyser
would show it, before corrections; each charging run also gets final readings at its emissions.
"""

from itertools import product
from pathlib import Path

import numpy as np

HERE = Path(__file__).parent
MARK = "# Synthetic data, not a measurement\n"
NOISE = np.random.default_rng(71)

# Name: heading, frequencies in MHz, decibels.
TABLES = {
    "network": ("Loss (dB)", [0.009, 0.15, 10, 30], [10.4, 10.1, 10.2, 10.5]),
    "loop": ("Antenna factor (dB(S/m))", [0.009, 0.1, 1, 30], [-30.2, -31.4, -31.6, -32.5]),
    "bilog": ("Antenna factor (dB/m)", [30, 80, 200, 500, 1000], [18.6, 8.1, 10.4, 17.8, 23.9]),
    "preamplifier": ("Gain (dB)", [30, 1000], [27.5, 25.8]),
}
# Quasi-peak levels while charging, by frequency in MHz.
MAINS = {0.17: 55.1, 0.255: 57.4, 0.425: 49.8, 0.595: 47.3, 0.765: 44.9, 1.445: 41.0, 8.5: 43.2, 17.0: 46.6}
MAGNETIC = {
    **{0.042: 2.0, 0.085: 64.9, 0.12: 0.5, 0.154: -6.0, 0.17: 9.3, 0.21: -8.0, 0.255: 17.8, 0.29: -9.5, 0.34: 3.1},
    **{0.378: -11.0, 0.425: 12.4, 0.49: -12.0, 0.595: -6.2, 0.765: -9.4, 1.785: -14.1, 6.8: -15.3, 17.0: -13.0},
}
ELECTRIC = {34.0: 22.3, 48.2: 25.9, 81.4: 17.0, 96.4: 21.1, 135.6: 16.2, 192.8: 19.4, 385.6: 24.7}
# Quantity: emissions, sweep in MHz, noise floor at its ends, what the corrections add, conditions with their dB.
QUANTITIES = {
    "mains": (MAINS, (0.15, 30), (30, 24), {"network": 1}, [{"": 0}]),
    "magnetic": (
        *(MAGNETIC, (0.01, 30), (-8, -30), {"loop": 1}),
        [{"basic": -2.5, "offset": 0}, {"facing": 0, "perpendicular": -6}],
    ),
    "electric": (
        *(ELECTRIC, (30, 1000), (8, 16), {"bilog": 1, "preamplifier": -1}),
        [{"basic": -1, "offset": 0}, {"horizontal": -3, "vertical": 0}],
    ),
}


def save(name, heading, *columns):
    rows = "".join(
        f"{row[0]:.5g}," + ",".join(f"{x:.1f}" for x in row[1:]) + "\n" for row in zip(*columns, strict=True)
    )
    (HERE / name).parent.mkdir(exist_ok=True)
    (HERE / name).write_text(f"{MARK}Frequency (MHz),{heading}\n{rows}", encoding="utf-8")


def read_off(megahertz, levels, tables):
    return levels - sum(sign * np.interp(megahertz, *TABLES[name][1:]) for name, sign in tables.items())


def main():
    for name, (heading, *columns) in TABLES.items():
        save(f"corrections/{name}.csv", heading, *columns)
    for quantity, (emissions, ends, floor, tables, conditions) in QUANTITIES.items():
        at, strengths = np.array(list(emissions)), np.array(list(emissions.values()))
        for state, *run in product(("standby", "charging"), *(choices.items() for choices in conditions)):
            name = "-".join(filter(None, (quantity, state, *(word for word, _ in run))))
            finals = strengths + sum(decibels for _, decibels in run)
            sweep = np.geomspace(*ends, 241)
            levels = np.linspace(*floor, len(sweep)) + NOISE.normal(0, 0.6, len(sweep))
            if state == "charging":
                nearest = np.abs(sweep[:, None] - at).argmin(axis=0)
                sweep[nearest], levels[nearest] = at, finals + 3
                qp = read_off(at, finals, tables)
                columns = ("QP (dBuV),AV (dBuV)", at, qp, qp - 9) if quantity == "mains" else ("QP (dBuV)", at, qp)
                save(f"scans/{name}-final.csv", *columns)
            save(f"scans/{name}.csv", "Peak (dBuV)", sweep, read_off(sweep, levels, tables))


if __name__ == "__main__":
    main()
