import decimal

import pytest

import wptreg


@pytest.mark.parametrize(
    ("name", "typed", "understood"),
    [
        *(("power", text, "7.7 kW") for text in ("７．７ｋＷ", "7.7kw", "7,700 W", "7,7 kW", " 7.7\u00a0KW ", "7.7㎾")),
        ("power", "7.7e3 W", "7.7 kW"),
        ("power", "0,125 kW", "125 W"),
        ("power", "1,234,567.5 W", "1.2345675 MW"),
        ("power", "500 mW", "0.5 W"),
        *(("power", f"5 {micro}W", "0.000005 W") for micro in "uµμ"),
        *(("frequency", f"79{dash}90 kHz", "79-90 kHz") for dash in ("-", "–", " − ", "~", "〜", "～", " to ", "ー")),
        *(("frequency", text, "79-90 kHz") for text in ("79 kHz - 90 kHz", "79kHz to 0.09MHz", "79kHzから90kHzまで")),
        *(("frequency", text, "1.6065 MHz") for text in ("1606.5 KHz", "1,606.5 kHz", "1606500 Hz", "1.6065 mhz")),
        ("frequency", "1e3-2e3 Hz", "1-2 kHz"),
        ("rail_distance", "490 cm", "4.9 m"),
        ("rail_distance", "0 m", "0 m"),
        ("use", "EV", "ev"),
        ("use", "ＥＶ", "ev"),
        ("coupling", "磁界結合", "magnetic"),
        ("multimedia", True, "yes"),
        ("multimedia", "No", "no"),
    ],
)
def test_facts_are_echoed_as_understood(book, name, typed, understood):
    assert book.applies({name: typed}).facts == {name: understood}


@pytest.mark.parametrize(
    ("facts", "cause"),
    [
        ({"power": "5 mw"}, "`power`.*ambiguous"),
        ({"frequency": "5 mHz"}, "`frequency`.*ambiguous"),
        ({"power": "7.7"}, "`power`.*no unit"),
        ({"power": 7700}, "`power`.*no unit"),
        ({"frequency": "79-90"}, "`frequency`.*no unit"),
        ({"frequency": "79 kHz-90"}, "`frequency`.*no unit"),
        ({"power": "-5 W"}, "`power`.*negative"),
        ({"rail_distance": "−1 m"}, "`rail_distance`.*negative"),
        ({"power": "inf W"}, "`power`.*not finite"),
        ({"power": float("nan")}, "`power`.*not finite"),
        ({"power": "0 W"}, "`power`.*above 0 W"),
        ({"power": "5 kHz"}, "`power`.*not a power"),
        ({"power": "5-7 kW"}, "`power`.*is a range"),
        ({"power": "10² W"}, "`power`.*raised digit"),
        ({"power": "1,2,3 W"}, "`power`.*comma"),
        ({"power": "1.234,5 W"}, "`power`"),
        ({"power": "9" * 5000 + " W"}, "`power`.*over 100 characters"),
        ({"power": ["1 W"]}, "`power` takes one value"),
        ({"frequency": "90-79 kHz"}, "`frequency`.*reversed"),
        ({"power": "7 kW", "peak_power": "6 kW"}, "`peak_power`.*at least rated output"),
        ({"power": "1 W", "Power": "2 W"}, "`power` is given twice"),
        ({"frequncy": "85 kHz"}, "unknown fact `frequncy`\nhelp: did you mean `frequency`"),
        ({"exposure_frequencies": "450 kHz; 900 kHz", "exposure_e_6min": "1 V/m"}, "same number of items"),
        ({"route": "no-permit"}, "`route` follows from"),
        ({"use": "car"}, "`use`: `car` is not one of ev, robot, general"),
    ],
)
def test_what_is_wrong_is_refused_by_name(book, facts, cause):
    with pytest.raises(wptreg.InputError, match=cause):
        book.applies(facts)


def test_a_blank_is_a_fact_not_known(book, ev):
    assert book.applies(ev | {"rail_distance": None, "height": " "}).to_dict() == book.applies(ev).to_dict()


def test_the_host_programs_decimal_settings_change_nothing(book, ev):
    with decimal.localcontext(prec=2):
        assert book.applies(ev | {"power": "7.7001 kW"}).category is None
        assert book.applies(ev | {"peak_power": "10.009 kW"}).route == "type-designation"
        assert book.limit_at(ev, "255 kHz")[0].limit == pytest.approx(21.0254, abs=1e-4)
