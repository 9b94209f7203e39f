import pytest


def changed(found):
    return {c.id: [d.aspect for d in c.differences] if c.change == "changed" else c.change for c in found.clauses}


@pytest.mark.parametrize(
    "edit",
    [
        ("encodes act", "# a comment\n\n\nencodes act"),
        ("5 m", "500 cm"),
        ("[3 kHz, 4 kHz]", "[3000 Hz, 0.004 MHz]"),
        ("(100 kHz, 1 MHz]  | 20", "(0.1 MHz, 1000 kHz] | 20.0 dBuA/m"),
        ("size >= 5 m", "5 m <= size"),
        ("power > 50 W and presumed peak / power <= 150 %", "presumed peak / power <= 1.5 and power > 0.05 kW"),
        ("in quiet set", "in [3 kHz, 4 kHz] set"),
    ],
)
def test_spelling_changes_nothing(amend, edit):
    assert not amend(*edit).differs


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (("Leave room.", "Leave space."), {"act.part.room": ["text"]}),
        (("間を空ける。", "離す。"), {"act.part.room": ["text"]}),
        (("size >= 5 m", "size > 5 m"), {"act.part.room": ["require"]}),
        (('"4"', '"5"'), {"act.label": ["pinpoint"]}),
        (("  needs part.room", "  needs part.line"), {"act.label": ["links"]}),
        (("  needs part.room", "  needs part.room\n  until 2030-01-01"), {"act.label": ["until"]}),
        (("| 20\n", "| 21\n"), {"act.part.line": ["rows"]}),
        (("at 10 m", "at 3 m"), {"act.part.line": ["columns"]}),
        (("4 kHz]", "4 kHz)"), {"act.part.line.hush": ["exception"]}),
        (("rule label", "rule mark"), {"act.mark": "added", "act.label": "removed"}),
        (
            ("colour is red", "colour is not blue"),
            {id: ["when"] for id in ("act.part", "act.part.room", "act.part.line", "act.part.line.hush")},
        ),
    ],
)
def test_what_changed(amend, edit, expected):
    assert changed(amend(*edit)) == expected


def test_only_the_changed_row_is_quoted(amend):
    [difference] = amend("| 20\n", "| 21\n").clauses[0].differences
    assert [text.en for text in difference.old + difference.new] == [
        "(100 kHz, 1 MHz]: 20 dBµA/m",
        "(100 kHz, 1 MHz]: 21 dBµA/m",
    ]


def test_a_band_is_a_change_of_vocabulary_too(amend):
    assert [(entry.kind, entry.id, entry.change) for entry in amend("4 kHz]", "5 kHz]").vocabulary] == [
        ("band", "quiet", "changed")
    ]


def test_look_up_tables(amend):
    base = 'encodes act\ncriterion t @ "1"\n  key at in kHz, linear\n  result in dB\n  1 | 5\n  2 | 6\n'
    assert changed(amend("2 | 6", "2 | 7", base=base)) == {"act.t": ["rows"]}
    assert changed(amend("linear", "log", base=base)) == {"act.t": ["columns"]}
    assert not amend("in kHz", "in Hz", "1 | 5", "1000 | 5", "2 | 6", "2000 | 6", base=base).differs


def test_impact(amend):
    assert amend("5 m", "6 m").impact == (("act.label",),)
    assert amend("set 10", "set 11").impact == (("act.part.line",),)


def test_a_device_sees_only_what_bears_on_it(amend):
    assert not amend("5 m", "6 m", device={"colour": "blue"}).differs
    found = amend("5 m", "6 m", device={"colour": "red", "size": "5.5 m"})
    assert changed(found) == {"act.part.room": ["require"]}
    assert [(e.id, e.old, e.new) for e in found.effects] == [("act.part.room", ("yes", "met"), ("yes", "violated"))]
