"""Time and memory of `wptreg check` on a long scan: `python benchmarks/scan_checking.py [POINTS]...` (Linux, macOS)."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

DEVICE = Path(__file__).parents[1] / "examples" / "devices" / "ev-charger.yaml"
# The heading, and the bottom of 20 dB of noise. The second is the hard case: peaks everywhere near the limits.
CASES = {"quiet, quasi-peak": ("QP (dBuV)", 10), "over the limit, peak": ("Peak (dBm)", -62)}


def write(path: Path, heading: str, floor: int, points: int) -> None:
    step = (30e6 - 150e3) / (points - 1)
    with path.open("w") as stream:
        stream.write(f"Frequency (Hz),{heading}\n")
        stream.writelines(f"{150e3 + step * n:.1f},{floor + n * 7919 % 2003 / 100:.2f}\n" for n in range(points))


def check(path: Path) -> str:
    """The whole command, start-up included."""
    started = time.perf_counter()
    command = [sys.executable, "-m", "wptreg", "check", str(DEVICE), str(path), "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        verdict = json.load(process.stdout)["verdict"]
        peak = os.wait4(process.pid, 0)[2].ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return f"{time.perf_counter() - started:6.2f} s {peak / 1e6:6.0f} MB peak  {verdict}"


def main(sizes: list[int]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "scan.csv"
        # Once beforehand, so that the rules are compiled and cached.
        write(path, "QP (dBuV)", 10, 1000)
        check(path)
        for name, (heading, floor) in CASES.items():
            for points in sizes:
                write(path, heading, floor, points)
                print(f"{name:22}{points:>12,} points {check(path)}", flush=True)


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]] or [1_000_000, 10_000_000])
