import pytest

from wptreg.scans.detectors import detector_in, detector_named
from wptreg.scans.units import frequency_unit_in, level_unit_in


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("Level [dB(μV/m)]", "dBµV/m"),
        ("E dB(uV)/m", "dBµV/m"),
        ("level_dbua_m", "dBµA/m"),
        ("Level(dBÂµV)", "dBµV"),
        ("Level (dB?V)", "dBµV"),
        ("LEVEL (DBΜV)", "dBµV"),
        ("Level dB µV", "dBµV"),
        ("Amp (dBmV)", "dBmV"),
        ("Amp (dBm) V", "dBm"),
        ("Amp dBm V", "dBm"),
        ("Level dBuV max", "dBµV"),
        ("Level (dBuV/m) H", "dBµV/m"),
        ("Noise (dBm/Hz)", "dBm/Hz"),
        ("AF (dB(1/m))", "dB/m"),
        ("Level (dBfoo)", "dBfoo"),
        ("LeveldBuV", "dBµV"),
        ("Level (mV)", "mV"),
        ("Level (V)", "V"),
        ("Feedback", None),
        ("Trace (A)", None),
    ],
)
def test_level_units(heading, unit):
    assert level_unit_in(heading) == unit


@pytest.mark.parametrize(
    ("heading", "unit"),
    [("f/MHz", "MHz"), ("FreqHz", "Hz"), ("Frequency in kHz", "kHz"), ("QP (RBW 9 kHz)", None), ("dBm/Hz", None)],
)
def test_frequency_units(heading, unit):
    assert frequency_unit_in(heading) == unit


@pytest.mark.parametrize(
    ("detector", "words"),
    [
        ("peak", ["MAX PEAK", "PK+", "+Peak", "PlusPeak", "POS", "CISPRPk", "尖頭値"]),
        ("qp", ["QUASIPEAK", "Quasi-Peak", "Q.P.", "QPK", "CISPRQPk", "準尖頭値"]),
        ("av", ["AVERAGE", "CISPR AV", "C-AVG", "EMI Average", "平均値"]),
        ("min-peak", ["MIN PEAK", "Neg Peak", "-Peak", "PK-", "MinusPeak"]),
        ("rms-average", ["RMS Average", "CISPR RMS"]),
        ("video-average", ["Video Avg"]),
        ("normal", ["Normal"]),
        ("rosenfell", ["Rosenfell"]),
        (None, ["Auto", "2.000000", "Peak/AV", "+/-Peak"]),
    ],
)
def test_detectors(detector, words):
    assert [detector_named(word) for word in words] == [detector] * len(words)


@pytest.mark.parametrize("heading", ["Max Hold", "Level", "Wave", "Speaker"])
def test_headings_that_name_no_detector(heading):
    assert detector_in(heading) is None
