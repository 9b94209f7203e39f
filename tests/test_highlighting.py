import json
import re
from pathlib import Path

import pytest
from lark import Lark
from pygments.token import Comment, Error, Keyword, Literal, Name, Number, Operator, Punctuation, String

from wptreg.highlighting import CONSTANTS, JOINING, OPENING, WptLexer
from wptreg.model.units import UNITS
from wptreg.resources import GRAMMAR, RULES

EDITORS = Path(__file__).parents[1] / "editors"
TEXTMATE = json.loads((EDITORS / "wpt.tmLanguage.json").read_text(encoding="utf-8"))


def tokens(text):
    return [(kind, word) for kind, word in WptLexer().get_tokens(text) if word.strip()]


@pytest.fixture(scope="module")
def keywords():
    patterns = (terminal.pattern for terminal in Lark(GRAMMAR.read_text(encoding="utf-8"), parser="lalr").terminals)
    return sorted(pattern.value for pattern in patterns if pattern.type == "str" and pattern.value.isalpha())


def test_the_lexer_has_the_grammars_keywords(keywords):
    assert sorted([*OPENING, *JOINING, *CONSTANTS]) == keywords
    for word in keywords:
        [(kind, _)] = tokens(word)
        assert kind in Keyword or kind is Operator.Word, word


def test_the_textmate_grammar_has_the_grammars_keywords(keywords):
    patterns = (TEXTMATE["repository"][rule]["match"] for rule in ("opening", "joining", "constant"))
    listed = [re.search(r"\(\?:([a-z|]+)\)", pattern)[1].split("|") for pattern in patterns]
    assert listed == [list(OPENING), list(JOINING), list(CONSTANTS)]
    assert "|".join(JOINING) in TEXTMATE["repository"]["clause"]["match"]
    assert sorted(word for words in listed for word in words) == keywords


@pytest.mark.parametrize("unit", [unit for unit in UNITS if unit])
def test_both_know_every_unit(unit):
    assert tokens(f"5 {unit}") == [(Number, "5"), (Keyword.Type, unit)]
    assert re.match(TEXTMATE["repository"]["amount"]["match"], f"5 {unit}")[2] == unit
    assert re.match(TEXTMATE["repository"]["unit"]["match"], f"in {unit}")[2] == unit


def test_every_bundled_file_lexes_without_an_error():
    files = sorted(RULES.rglob("*.wpt"))
    assert files
    faults = [(f.name, word) for f in files for kind, word in tokens(f.read_text(encoding="utf-8")) if kind is Error]
    assert faults == []


def test_a_clause():
    text = 'exception band-1 to ev.key @ "注#4"  # why\n  from 2016-03-15\n  in am set -2 dBuV\n'
    assert tokens(text) == [
        (Keyword.Declaration, "exception"),
        (Name.Class, "band-1"),
        (Operator.Word, "to"),
        (Name, "ev.key"),
        (Punctuation, "@"),
        (String.Double, '"注#4"'),
        (Comment.Single, "# why"),
        (Operator.Word, "from"),
        (Literal.Date, "2016-03-15"),
        (Operator.Word, "in"),
        (Name, "am"),
        (Operator.Word, "set"),
        (Operator, "-"),
        (Number, "2"),
        (Keyword.Type, "dBuV"),
    ]


def test_a_name_that_starts_like_a_keyword_stays_a_name():
    assert tokens("needs in-situ, no-permit, value, set.up")[1::2] == [
        (Name, name) for name in ("in-situ", "no-permit", "value", "set.up")
    ]


def test_an_open_quote_is_an_error():
    assert (Error, '"') in tokens('en "never closed')


def test_the_extension_names_files_that_exist():
    contributes = json.loads((EDITORS / "package.json").read_text(encoding="utf-8"))["contributes"]
    [language], [grammar] = contributes["languages"], contributes["grammars"]
    assert json.loads((EDITORS / language["configuration"]).read_text(encoding="utf-8"))["comments"]
    assert json.loads((EDITORS / grammar["path"]).read_text(encoding="utf-8"))["scopeName"] == grammar["scopeName"]
    assert {rule["include"][1:] for rule in TEXTMATE["patterns"]} == set(TEXTMATE["repository"])
