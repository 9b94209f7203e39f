import pytest

from wptreg.scans.reader import read_scan


@pytest.fixture
def saved(tmp_path):
    """Save text or bytes as a file, and give its path."""

    def save(content, encoding="utf-8", name="scan.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return save


@pytest.fixture
def read(saved):
    return lambda content, encoding="utf-8", **options: read_scan(saved(content, encoding), **options)


@pytest.fixture
def readings(read):
    """Each trace of the text as (unit, detector, [(hertz, level), ...])."""

    def of(content, encoding="utf-8", **options):
        return [
            (trace.unit, trace.detector, list(zip(trace.frequencies_hz.tolist(), trace.levels.tolist(), strict=True)))
            for trace in read(content, encoding, **options).traces
        ]

    return of
