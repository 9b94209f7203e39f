"""Timing and reporting, shared by the benchmarks."""

from collections.abc import Callable, Mapping
from time import perf_counter


def best(job: Callable[[], object], repeats: int = 5) -> float:
    """The shortest of several runs, in seconds: the one least disturbed by other work."""
    times = []
    for _ in range(repeats):
        start = perf_counter()
        job()
        times.append(perf_counter() - start)
    return min(times)


def report(title: str, seconds: Mapping[str, float]) -> None:
    """Each time, and its ratio to the first."""
    print(f"\n{title}")
    first = next(iter(seconds.values()))
    for name, time in seconds.items():
        shown = f"{time * 1e6:.1f} µs" if time < 1e-3 else f"{time * 1e3:.1f} ms"
        print(f"  {name:<44}{shown:>12}{time / first:>10.2f}×")
