"""Time and memory to read a long scan: `python benchmarks/scan_reading.py [POINTS]...` (Linux and macOS)."""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

LAYOUTS = {
    "plain CSV": ("Frequency (MHz),QP (dBuV)\n", lambda hertz, level: f"{hertz / 1e6:.6f},{level:.2f}\n"),
    "receiver, decimal commas": (
        "Detector;MAX PEAK;\r\nx-Unit;Hz;\r\ny-Unit;dBuV;\r\n",
        lambda hertz, level: f"{hertz:.6f};{level:.6f};\r\n".replace(".", ","),
    ),
    "units on every row": ("Freq,,Amp,,\n", lambda hertz, level: f"{hertz:12},Hz,{level:8.2f}, dBm,\n"),
}


def measure(path: str) -> None:
    from wptreg.scans.reader import read_scan

    started = time.perf_counter()
    points = len(read_scan(path).traces[0].levels)
    seconds = time.perf_counter() - started
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    size = Path(path).stat().st_size
    print(f"{points:>12,} points {size / 1e6:6.0f} MB file {seconds:6.2f} s {peak / 1e6:6.0f} MB peak")


def main(sizes: list[int]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "scan.csv"
        for layout, (header, row) in LAYOUTS.items():
            for points in sizes:
                with path.open("w", newline="") as stream:
                    stream.write(header)
                    stream.writelines(row(150_000 + 3 * n, 30 + n * 7919 % 2003 / 100) for n in range(points))
                print(f"{layout:26}", end="", flush=True)
                # A process of its own, so that the peak of memory is this reading's alone.
                subprocess.run([sys.executable, __file__, "--measure", str(path)], check=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        measure(sys.argv[2])
    else:
        main([int(size) for size in sys.argv[1:]] or [1_000_000, 10_000_000])
