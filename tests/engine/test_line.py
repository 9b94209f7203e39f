import math

import numpy as np
import pytest

import wptreg

HEAD = "encodes act\nlimit line\n  column field at 10 m, qp, in dBµA/m\n"


def test_a_number_gives_a_number_and_an_array_its_own_shape(book, ev):
    line = book.limit(ev, quantity="magnetic")
    assert line(85_000) == 68.4
    assert isinstance(line(85e3), float)
    levels = line(np.array([[79e3, 526.5e3], [4e6, 13.56e6]]))
    np.testing.assert_array_equal(levels, [[68.4, -2], [-7, np.nan]])
    assert line([]).shape == (0,)


@pytest.mark.parametrize("hertz", [0, -1, math.nan, math.inf, -math.inf, 30e6])
def test_nan_where_no_limit_is_set(book, ev, hertz):
    assert math.isnan(book.limit(ev, quantity="magnetic")(hertz))


def test_a_sorted_sweep_gives_the_same_bits_as_a_shuffled_one(book, ev):
    line = book.limit(ev, quantity="magnetic")
    edges = np.array([segment.low_hz for segment in line.segments])
    sweep = np.sort(np.concatenate([np.geomspace(1e3, 1e8, 5000), edges, np.nextafter(edges, 0), [0, np.inf]]))
    order = np.random.default_rng(1).permutation(sweep.size)
    np.testing.assert_array_equal(line(sweep)[order], line(sweep[order]))


def test_each_segment_names_its_clauses(book, ev):
    segment = book.limit(ev, quantity="magnetic").segment_at(255e3)
    assert (segment.low_hz, segment.high_hz) == (237e3, 270e3)
    assert segment.clauses == ("ordinance.ev.magnetic", "ordinance.ev.magnetic.harmonics")


def test_a_line_never_hides_a_missing_fact_as_nan(write_rules):
    book = wptreg.load(
        write_rules(HEAD + "  [1 kHz, 9 kHz] | 5\nexception e to line\n  when wet is yes\n  in mid set 1")
    )
    with pytest.raises(wptreg.MissingFactsError) as caught:
        book.limit({}, "field")
    assert caught.value.facts == ("wet",)
    assert [(r.limit, r.missing) for r in book.limit_at({}, ["1 kHz", "2 kHz"])] == [(5, ()), (None, ("wet",))]


def test_a_fact_that_cannot_move_the_line_is_not_asked(write_rules):
    book = wptreg.load(
        write_rules(HEAD + "  [1 kHz, 9 kHz] | 5\nexception e to line\n  when wet is yes\n  in mid set 5")
    )
    assert book.limit({}, "field")(2500) == 5


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("  [2 kHz, 3 kHz] | 6", "two rows set different limits"),
        ("exception a to line\n  in mid set 1\nexception b to line\n  in mid set 2", "two exceptions disagree"),
        ("limit other\n  column field at 10 m, qp, in dBµA/m\n  [2 kHz, 3 kHz] | 6", "two limits apply and differ"),
    ],
)
def test_a_conflict_is_an_error_and_not_a_guess(write_rules, more, message):
    with pytest.raises(wptreg.RuleError, match=message):
        wptreg.load(write_rules(HEAD + "  [1 kHz, 9 kHz] | 5\n" + more)).limit({}, "field")


def test_a_limit_in_a_text_not_held_is_not_reported_as_no_limit(write_rules):
    book = wptreg.load(write_rules(HEAD + '  [1 kHz, 9 kHz] | -\n  needs annex\nunheld annex\n  en "Annex Z"'))
    assert [reading.gap for reading in book.limit_at({}, ["2 kHz", "10 kHz"])] == ["not-held", "unset"]
    with pytest.raises(wptreg.Error, match="do not have: Annex Z"):
        book.limit({}, "field")


def test_words_are_not_frequencies(book, ev):
    with pytest.raises(wptreg.InputError, match="85 kHz"):
        book.limit(ev, "magnetic")("85 kHz")
