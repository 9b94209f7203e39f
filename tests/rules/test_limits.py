"""Sample limits, worked out from the tables of the ordinance, Art. 65 and the council's answers."""

import pytest

import wptreg

EV = {"use": "ev", "coupling": "magnetic", "frequency": "85 kHz", "power": "7.7 kW"}
MAT = {"use": "general", "coupling": "magnetic", "frequency": "6.78 MHz", "power": "100 W"}
ROBOT = {"use": "robot", "coupling": "electric", "frequency": "6.78 MHz", "power": "1 kW"}
STRONG = EV | {"power": "11 kW"}


@pytest.mark.parametrize(
    ("device", "at", "query", "limit", "unit"),
    [
        (EV, "78.999 kHz", {}, 23.1, "dBµA/m"),
        (EV, "79 kHz", {}, 68.4, "dBµA/m"),
        (EV, "200 kHz", {}, 12.62, "dBµA/m"),
        (EV, "255 kHz", {}, 21.03, "dBµA/m"),
        (EV, "526.499 kHz", {}, 6.28, "dBµA/m"),
        (EV, "526.5 kHz", {}, -2, "dBµA/m"),
        (EV, "1.6065 MHz", {}, -2, "dBµA/m"),
        (EV, "4 MHz", {}, -7, "dBµA/m"),
        (EV, "4 MHz", {"standing": "recommended"}, -7.81, "dBµA/m"),
        (EV, "30 MHz", {}, 30, "dBµV/m"),
        (EV, "300 kHz", {"quantity": "mains"}, 60.24, "dBµV"),
        (EV, "300 kHz", {"quantity": "mains", "detector": "av"}, 50.24, "dBµV"),
        (EV, "5 MHz", {"quantity": "mains"}, 56, "dBµV"),
        (MAT, "6.776 MHz", {}, 44, "dBµA/m"),
        (MAT, "6.78 MHz", {}, 64, "dBµA/m"),
        (MAT, "20.34 MHz", {}, 4, "dBµA/m"),
        (MAT, "33.9 MHz", {}, 49.5, "dBµV/m"),
        (MAT, "1 MHz", {"distance": "3 m"}, 22.5, "dBµA/m"),
        (MAT, "100 MHz", {"standing": "recommended"}, 30, "dBµV/m"),
        (ROBOT, "6.78 MHz", {}, 58, "dBµA/m"),
        (ROBOT, "30 MHz", {}, 8.5, "dBµA/m"),
        (STRONG | {"residential": "yes", "treats_material": "yes"}, "85 kHz", {}, 79.9, "dBµA/m"),
    ],
)
def test_limit(book, device, at, query, limit, unit):
    [reading] = book.limit_at(device, at, **query)
    assert (reading.limit, reading.unit) == (pytest.approx(limit, abs=0.005), unit)


@pytest.mark.parametrize(
    ("device", "at", "query", "reason"),
    [
        (EV, "13.56 MHz", {"quantity": "mains"}, "ISM"),
        (EV, "9.999 kHz", {}, "at this frequency"),
        (EV, "1 MHz", {"detector": "av"}, "quasi-peak"),
        (EV, "1 MHz", {"distance": "3 m"}, "no conversion"),
        (MAT | {"power": "15 W"}, "6.78 MHz", {}, "no-permit"),
    ],
)
def test_no_limit_says_why(book, device, at, query, reason):
    [reading] = book.limit_at(device, at, **query)
    assert reading.limit is None
    assert reason in reading.reason


def test_an_11_kw_charger_is_asked_and_then_warned(book):
    with pytest.raises(wptreg.MissingFactsError) as caught:
        book.limit(STRONG, quantity="magnetic")
    assert set(caught.value.facts) == {"residential", "treats_material", "test_location", "input_power"}
    line = book.limit(
        STRONG | {"residential": "no", "treats_material": "yes", "test_location": "test-site"}, "magnetic"
    )
    assert line(85e3) == 48.5
    assert any("207" in text for _, text in line.caveats)


@pytest.mark.parametrize(
    ("name", "facts", "value", "unit"),
    [
        ("distance_conversion", {"at": "1 MHz"}, 24.5, "dB"),
        ("theoretical_nsa", {"at": "30 MHz", "distance": "10 m", "polarisation": "horizontal"}, 24.1, "dB"),
        ("radio_clock_separation", {"emission": "95.4 dBuV/m", "tolerated": "88.8 dBuV/m"}, 38.65, "m"),
        ("contact_current_field", {"at": "10 kHz"}, 22.78, "A/m"),
        ("uncertainty_factor", {"uncertainty": "55 %"}, 0.8, ""),
    ],
)
def test_named_formulas(book, name, facts, value, unit):
    result = book.calc(name, facts)
    assert (result.value, result.unit) == (pytest.approx(value, abs=0.005), unit)
