import numpy as np
import pytest
import yaml


@pytest.fixture
def save(tmp_path):
    """Saves columns of levels against frequencies in hertz."""

    def write(name, heading, hertz, *columns):
        columns = [np.broadcast_to(column, len(hertz)) for column in columns]
        rows = "".join(",".join(repr(float(x)) for x in row) + "\n" for row in zip(hertz, *columns, strict=True))
        (tmp_path / name).write_text(f"Frequency (Hz),{heading}\n{rows}", encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def sweep(save):
    """Saves a flat sweep, with other levels at some frequencies."""

    def write(heading, floor, spikes=None, span=(150e3, 30e6), name="scan.csv", points=600):
        levels = dict.fromkeys(np.geomspace(*span, points).round().tolist(), floor) | (spikes or {})
        return save(name, heading, sorted(levels), [levels[hertz] for hertz in sorted(levels)])

    return write


@pytest.fixture
def document(tmp_path):
    def write(name, content):
        (tmp_path / name).write_text(yaml.safe_dump(content, allow_unicode=True), encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def charger(document, ev):
    return document("charger.yaml", ev)


@pytest.fixture
def mat(document):
    return document("mat.yaml", {"use": "general", "coupling": "magnetic", "frequency": "6.78 MHz", "power": "100 W"})
