"""Each good program carries its own examples; each bad one starts with the error that it must give."""

import ast
import re
from pathlib import Path

import pytest

import wptreg
from wptreg.compiling import compile_rules
from wptreg.engine.examples import failures
from wptreg.rulefiles import read_folders

HERE = Path(__file__).parent


def programs(folder):
    return pytest.mark.parametrize("path", sorted((HERE / folder).glob("*.wpt")), ids=lambda path: path.stem)


@programs("good")
def test_good_program_meets_its_examples(path, write_rules):
    book = compile_rules(read_folders(write_rules(path.read_text(encoding="utf-8"))))
    assert book.appendix.examples
    assert [(failure.expectation.place.line, failure.message) for failure in failures(book)] == []


@programs("bad")
def test_bad_program_is_refused_with_the_word_underlined(path, write_rules):
    text = path.read_text(encoding="utf-8")
    message, word = re.match(r"# error: (.*)\n# underlined: (.*)", text).groups()
    word = ast.literal_eval(word)
    with pytest.raises(wptreg.RuleError) as caught:
        wptreg.load(write_rules(text))
    head, _, carets, *_ = str(caught.value).split("\n")
    line, column, said = re.fullmatch(r".*clauses\.wpt:(\d+):(\d+): error: (.*)", head).groups()
    assert said == message
    assert text.split("\n")[int(line) - 1][int(column) - 1 :].startswith(word)
    assert carets.count("^") == len(word)


def test_every_failed_expectation_is_reported(write_rules):
    text = 'encodes act\nrule a\n  value = 1 m\nexample "x"\n  expect a is no\n  expect a is yes\n  expect a is 2 m\n'
    found = failures(compile_rules(read_folders(write_rules(text))))
    assert [failure.message for failure in found] == ["expected no, found yes", "expected 2 m, found 1 m"]


def test_a_misspelt_keyword_is_named(write_rules):
    with pytest.raises(wptreg.RuleError, match="did you mean `require`"):
        wptreg.load(write_rules("encodes act\nrule a\n  requier size > 1 m\n"))


def test_carets_allow_for_wide_characters(write_rules):
    with pytest.raises(wptreg.RuleError) as caught:
        wptreg.load(write_rules('encodes act\nrule a @ "第一" 7\n'))
    assert str(caught.value).split("\n")[2] == "      | " + " " * 16 + "^"


def test_deep_nesting_is_refused(write_rules):
    with pytest.raises(wptreg.RuleError, match="nested more than 100 levels"):
        wptreg.load(write_rules("encodes act\nrule a\n  when " + "not " * 5000 + "wet is yes\n"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_rule_files_in_any_encoding(write_rules, encoding, line_end):
    folder = write_rules("")
    text = 'encodes act\nrule a @ "第1条"\n  ja "離す。"\n  value = 3 dBμV\n'
    (folder / "clauses.wpt").write_bytes(text.replace("\n", line_end).encode(encoding))
    book = wptreg.load(folder)
    assert book.clause("a")["text"]["ja"] == "離す。"
    assert book.calc("a").unit == "dBµV"


def test_a_clause_keeps_its_own_text_and_a_full_pinpoint(write_rules):
    text = 'encodes act\nsection s @ "第1条" "Art. 1"\n  rule a @ "第2項" "(2)"\n    when wet is yes\n  en "Late."\n'
    book = wptreg.load(write_rules(text))
    assert book.clause("s")["rule"] == 'section s @ "第1条" "Art. 1"\n  en "Late."'
    assert book.clause("a")["rule"] == 'rule a @ "第2項" "(2)"\n  when wet is yes'
    assert (book.clause("a")["pinpoint"], book.clause("a")["citation"]["en"]) == ("第1条第2項", "act Art. 1(2)")
