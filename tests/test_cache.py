import pytest

import wptreg

RULE = "encodes act\nrule a\n  value = {} m\n"


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("WPTREG_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_the_cached_rulebook_is_the_compiled_one(cache):
    assert wptreg.load().export() == wptreg.load().export()
    assert len(list(cache.iterdir())) == 1


def test_an_edit_is_seen_at_once(cache, write_rules):
    first, second = (wptreg.load(write_rules(RULE.format(metres))) for metres in (1, 2))
    assert (first.calc("a").value, second.calc("a").value) == (1, 2)
    assert first.hash != second.hash


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:-40], lambda data: data.replace(b"enacted", b"enactex")],
    ids=["emptied", "cut short", "one letter changed"],
)
def test_a_damaged_cache_is_rebuilt(cache, write_rules, damage):
    folder = write_rules(RULE.format(7))
    wptreg.load(folder)
    [file] = cache.iterdir()
    good = file.read_bytes()
    assert damage(good) != good
    file.write_bytes(damage(good))
    assert wptreg.load(folder).calc("a").value == 7
    assert file.read_bytes() == good


def test_a_cache_that_cannot_be_written_is_harmless(cache, write_rules):
    cache.write_text("a file where the folder should be")
    assert wptreg.load(write_rules(RULE.format(7))).calc("a").value == 7


def test_a_range_with_many_edges_is_cached(cache, write_rules):
    rules = "".join(f"rule r{n}\n  when span in [{n} Hz, {n + 50} Hz]\n" for n in range(1, 60))
    folder = write_rules("encodes act\n" + rules)
    wptreg.load(folder)
    assert len(list(cache.iterdir())) == 1
    assert [r.id for r in wptreg.load(folder).applies({"span": "2-51 Hz"}).requirements] == ["act.r1", "act.r2"]
