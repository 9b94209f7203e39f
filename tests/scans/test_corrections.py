import pytest

from wptreg.errors import InputError
from wptreg.scans.corrections import read_correction

BARE = "30\t20,5\n300\t13,25\n3000\t30\n"


@pytest.mark.parametrize(
    ("content", "unit", "values"),
    [
        ("Frequency (MHz),Antenna Factor (dB/m)\n30,18\n300,13\n", "dB/m", [18, 13]),
        ("Freq (MHz),Gain (dBi),AF (dB/m),Uncertainty (dB)\n30,-9,18,1\n300,6,13,1\n", "dB/m", [18, 13]),
        ("No.,周波数[MHz],アンテナ係数[dB(S/m)]\n1,30,-31\n2,300,-32\n", "dBS/m", [-31, -32]),
        ("Frequency (kHz);Loss (dB)\n300000;10\n30000;10\n", "dB", [10, 10]),
        ("Frequency (MHz),Loss\n30,0\n300,0\n", None, [0, 0]),
        ("Correction\nFrequency Unit,MHz\nInterpolation,Linear\nDATA\n30,1\n300,2\n", None, [1, 2]),
        (
            '"# Trace 1"\nFrequency, Formatted Data, Formatted Data\n+3E+007, -9, +0\n+3E+008, -10, +0\n',
            None,
            [-9, -10],
        ),
    ],
)
def test_tables(content, unit, values, saved):
    table = read_correction(saved(content))
    assert (table.frequencies_hz.tolist(), table.unit, table.values_db.tolist()) == ([30e6, 300e6], unit, values)


def test_a_bare_table_needs_its_frequency_unit(saved):
    with pytest.raises(InputError, match="--table-unit"):
        read_correction(saved(BARE), frequency_option="--table-unit")
    assert read_correction(saved(BARE), frequency_unit="MHz").frequencies_hz[0] == 30e6


def test_a_range_settles_the_unit_only_if_one_unit_covers_it(saved):
    table = read_correction(saved(BARE), covering=(30e6, 1e9))
    assert table.frequencies_hz[0] == 30e6
    assert "read as MHz" in table.notes[0].en
    for content, covering in ((BARE, (9e3, 30e6)), ("0,1\n1000,2\n", (150e3, 30e6))):
        with pytest.raises(InputError, match="--frequency-unit"):
            read_correction(saved(content), covering=covering)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Frequency (MHz),Level (dBuV)\n1,40\n2,41\n", "no correction"),
        ("Frequency (MHz),Gain (dBi)\n1,4\n2,5\n", "no correction"),
        ("Frequency (MHz),AF 3 m (dB/m),AF 10 m (dB/m)\n1,4,5\n2,5,6\n", "several columns"),
        ("Frequency (MHz),Loss (dB)\n1,4\n2,\n3,5\n", ":3: "),
    ],
)
def test_refusals(content, message, saved):
    with pytest.raises(InputError, match=message):
        read_correction(saved(content))


def test_scan_shows_a_table_of_corrections(run, saved):
    shown = run("scan", saved("Frequency (MHz),Antenna Factor (dB/m)\n30,18\n300,13\n"), "--json")
    (trace,) = shown["traces"]
    assert (trace["points"], trace["unit"], trace["max_level"], trace["max_hz"]) == (2, "dB/m", 18, 30e6)
    assert "corrections" in shown["notes"][0]
    limits = saved("Frequency (MHz),Limit (dBuV)\n1,56\n2,56\n")
    assert "no column holds levels" in run("scan", limits, status=2).stderr
