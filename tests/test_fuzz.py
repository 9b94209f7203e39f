"""Any input gives a result or a `wptreg.Error`. Each case is its seed; WPTREG_FUZZ_SCALE=100 runs 100 times as many."""

import io
import json
import os
import re
import runpy
import zipfile
from contextlib import contextmanager, suppress
from decimal import Decimal
from pathlib import Path
from random import Random

import numpy as np
import openpyxl
import pytest

import wptreg
from wptreg.compiling import compile_rules
from wptreg.engine.calculation import calculables
from wptreg.engine.compiled import Compiled
from wptreg.engine.examples import failures
from wptreg.inputs.documents import read_mapping
from wptreg.inputs.quantities import read_quantity, read_range
from wptreg.model.units import UNITS, show
from wptreg.resources import GRAMMAR
from wptreg.rulefiles import StoredFile
from wptreg.scans.corrections import read_correction
from wptreg.scans.reader import read_scan
from wptreg.screening.products import read_products

# A warning from numpy would reach the user's terminal, and marks a figure that overflowed.
pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

SCALE = int(os.environ.get("WPTREG_FUZZ_SCALE", "1"))
LANGUAGE = Path(__file__).parent / "language"
VOCABULARY = (LANGUAGE / "vocabulary.wpt").read_text(encoding="utf-8")
PROGRAMS = [path.read_text(encoding="utf-8") for path in sorted(LANGUAGE.glob("good/*.wpt"))]
FAULTY = [path.read_text(encoding="utf-8") for path in sorted(LANGUAGE.glob("bad/*.wpt"))]

WORD = re.compile(r'"[^"\n]*"|[0-9]+(?:\.[0-9]+)?|[\w./-]+|\s+|.')
KEYWORDS = sorted(set(re.findall(r'"([^"\s]+)"', GRAMMAR.read_text(encoding="utf-8"))))
NUMBERS = [
    "0",
    "0.0",
    "1",
    "-1",
    "2",
    "0.5",
    "90",
    "1e99",
    "1e-99",
    "9" * 20,
    "0." + "0" * 19 + "1",
    "1." + "0" * 19 + "1",
]
ODD = [*"\0\t\r\n\x0c\x1b\x85\u2028\u3000\ufeff\u202e\"'\\{}[]()&*!|>%@`#:,;?=~²½٣５：、〜−µΩİß😀", "{0}", "inf", "nan"]


def cases(count):
    return (Random(seed) for seed in range(count * SCALE))


@contextmanager
def result_or_error(given):
    try:
        yield
    except wptreg.Error as error:
        assert str(error).strip(), given
    except Exception as error:
        error.add_note(f"the input: {given!r}" if not isinstance(given, str) else f"the input:\n{given}")
        raise


def garbled(random, text, pieces):
    for _ in range(random.choice([1, 1, 1, 2, 3, 8])):
        at = random.randint(0, len(text))
        new = random.choice(
            ["", random.choice(ODD), random.choice(pieces), random.choice(pieces) * 300, text[at // 2 : at]]
        )
        text = text[:at] + new + text[at + random.choice([0, 0, 1, 3]) :]
    return text


# Rule files


def sort_of(word):
    if word[0].isdigit():
        return "number"
    if word in UNITS:
        return "unit"
    return next((group for group in ("[(", "])", "+-*/^", "<=>") if word in group), "name" if word[0].isalpha() else "")


def misworded(random, text):
    """One word for another of its sort, which mostly still parses and so gets further."""
    words = WORD.findall(text)
    at = random.choice([index for index, word in enumerate(words) if sort_of(word)] or [0])
    sort = sort_of(words[at])
    alike = [word for word in WORD.findall(text + VOCABULARY) if sort_of(word) == sort]
    strange = {"number": NUMBERS, "unit": list(UNITS), "name": KEYWORDS}.get(sort, list(sort or " "))
    words[at] = random.choice(random.choice([alike, strange]))
    return "".join(words)


def reshuffled(random, text):
    """A line dropped, or one brought in from any program."""
    lines = text.split("\n")
    at = random.randrange(len(lines))
    other = random.choice(random.choice([text, random.choice(PROGRAMS + FAULTY)]).split("\n"))
    indent = lines[at].removesuffix(lines[at].lstrip())
    lines[at : at + random.randint(0, 1)] = random.choice([[], [other], [indent + other.lstrip()]])
    return "\n".join(lines) + "\n"


def faulty_rules(random):
    texts = [VOCABULARY, random.choice(PROGRAMS if random.random() < 0.85 else FAULTY)]
    for _ in range(random.choice([1, 1, 1, 2, 3])):
        which, roll = int(random.random() < 0.9), random.random()
        if roll < 0.1:
            texts[which] = garbled(random, texts[which], KEYWORDS)
        else:
            texts[which] = (misworded if roll < 0.6 else reshuffled)(random, texts[which])
    return texts


def load(*texts):
    compiled = compile_rules([StoredFile(f"{i}.wpt", f"{i}.wpt", text.encode()) for i, text in enumerate(texts)])
    return Compiled.from_bytes(compiled.stored)


def some_facts(random, compiled):
    def value(fact):
        number = f"{random.choice(['0', '1', '2', '3', '90', '2500', '1e99', '1e-99'])} {fact.unit}"
        return (
            random.choice(fact.choices) if fact.choices else f"{number}; {number}" if fact.shape == "list" else number
        )

    share = random.choice([0, 0.5, 1])
    return {name: value(fact) for name, fact in compiled.vocabulary.facts.items() if random.random() < share}


def ask_everything(random, compiled):
    book, known = wptreg.Rulebook(compiled), compiled.vocabulary
    examples = [dict(expected.given) for example in compiled.appendix.examples for expected in example.expectations]
    list(failures(compiled))
    json.dumps(book.export(), allow_nan=False)
    for facts in (some_facts(random, compiled), random.choice(examples or [{}])):
        lang = random.choice(["en", "ja"])
        with suppress(wptreg.Error):
            json.dumps(book.applies(facts, standings=known.standings, lang=lang).to_dict(), allow_nan=False)
        for name in (*compiled.clauses, *known.derived):
            with suppress(wptreg.Error):
                json.dumps(book.explain(name, facts, lang=lang), allow_nan=False)
        for name in (
            *known.derived,
            *(name for clause in compiled.clauses.values() for name, _ in calculables(clause)),
        ):
            with suppress(wptreg.Error):
                json.dumps(book.calc(name, facts, lang=lang).to_dict(), allow_nan=False)
        for quantity, standing in ((q, s) for q in known.quantities for s in known.standings):
            asked = {"standing": standing, "distance": random.choice([None, "1 m", "3 m", "30 m"]), "lang": lang}
            with suppress(wptreg.Error):
                readings = book.limit_at(
                    facts, ["1 Hz", "1 kHz", "2.5 kHz", "10 kHz", "1 MHz"], quantity=quantity, **asked
                )
                json.dumps([reading.to_dict() for reading in readings], allow_nan=False)
                line = book.limit(facts, quantity, **asked)
                json.dumps([segment.to_dict() for segment in line.segments], allow_nan=False)
                line([0, 1e3, 2.5e3, 1e300])


def test_faulty_rule_files_and_queries_on_those_that_load():
    loaded = 0
    for random in cases(300):
        texts = faulty_rules(random)
        with result_or_error("\n".join(text for text in texts if text != VOCABULARY)):
            compiled = load(*texts)
            loaded += 1
            ask_everything(random, compiled)
    assert loaded > 30 * SCALE


# Quantities, device files and product lists

QUANTITIES = ["85 kHz", "79-90 kHz", "79 kHz〜0.09 MHz", "1,606.5kHz", "7,7 kW", "-2 dBuA/m", "1e3 W", ".5 m", "130 %"]
PIECES = [*NUMBERS, *UNITS, *"-+.,eE^ ", "to", "から", "まで", ".."]
DEVICES = [
    "use: ev\ncoupling: magnetic\nfrequency: 79-90 kHz\npower: 7.7 kW\n",
    "# A pad\n---\nuse: &a 'general'\n<<: {coupling: \"electric\", power: 80 W}\nmultimedia: yes\nheight: >\n  1 m\n",
    "use：ev\nfrequency: [79 kHz, *a]\n? power\n: !!str 1 kW\n",
    '{"use": "ev", "power": "7.7 kW", "multimedia": true, "height": null,'
    ' "diameter": [1, {"a": 1e5}], "$schema": "\\u00b5"}',
]
SYNTAX = [": ", "- ", "---\n", "&a ", "*a", "<<: ", "!!", "%YAML 1.1\n", "\\ud800", "\\U00110000", "null", *"[{\n "]
LISTS = [
    ("csv", 'name,use,coupling,frequency (kHz),power\n"A, 1",ev,magnetic,85,7.7 kW\nB,general,electric,,80 W\n'),
    ("tsv", "製品一覧\n\n型番\t用途\t定格出力 [W]\nA\tev\t7700\n"),
    ("jsonl", '{"name": "A", "use": "ev", "power": "1 kW"}\n\n{"id": 2, "coupling": "beam"}\n'),
]


def test_faulty_quantities():
    read = 0
    for random in cases(5000):
        text, unit = (
            garbled(random, random.choice(QUANTITIES), PIECES),
            random.choice(["Hz", "Hz", "W", "m", "%", "dBµA/m", ""]),
        )
        with result_or_error((text, unit)):
            span = read_range("x", text, unit)
            assert Decimal("-Infinity") < span.low <= span.high < Decimal("Infinity")
            assert read_quantity("x", text, unit) == span.low == span.high
            assert read_quantity("x", show(span.low, unit), unit) == span.low
            read += 1
    assert read > 50 * SCALE


def saved(random, text, path):
    data = text.encode(random.choice(["utf-8"] * 6 + ["utf-8-sig", "utf-16", "utf-16-be", "cp932"]), "replace")
    at = random.randint(0, len(data))
    path.write_bytes(data[:at] + random.randbytes(2) + data[at + 1 :] if random.random() < 0.1 else data)
    return path


def test_faulty_device_files(book, tmp_path):
    answered = 0
    for random in cases(1000):
        text = garbled(random, random.choice(DEVICES), SYNTAX + PIECES[:20])
        path = saved(random, text, tmp_path / ("a.json" if text[:1] == "{" and random.random() < 0.7 else "a.yaml"))
        with result_or_error((path.name, path.read_bytes())):
            answered += bool(book.applies(read_mapping(path)).route)
    assert answered > 10 * SCALE


def test_faulty_product_lists(book, bundled, tmp_path):
    answered = 0
    for random in cases(100):
        suffix, text = random.choice(LISTS)
        path = saved(random, garbled(random, text, [*SYNTAX, *',;\t|"', "PK\3\4", "power"]), tmp_path / f"a.{suffix}")
        with result_or_error((path.name, path.read_bytes())):
            for product in read_products(path, bundled.vocabulary):
                with suppress(wptreg.Error):
                    answered += bool(book.applies(product.facts).route)
    assert answered > 10 * SCALE


# Scans and correction tables

MAKERS = runpy.run_path(str(Path(__file__).parent / "scans" / "test_makers.py"))
SCANS = [
    *(text for text, _ in MAKERS["SWEEPS"].values()),
    *MAKERS["LISTS"].values(),
    "Frequency (MHz),QP (dBµV)\n0.15,41.5\n0.5265,52.25\n1.6065,43\n",
    "Start,150 kHz\nStop,250 kHz\nPoints,3\nUnit,dBm\n41.5\n52.25\n43\n",
    "Frequency (MHz),AF (dB/m),Gain (dBi)\n30,20.5,1\n300,13.25,2\n3000,30,3\n",
    "30\t20,5\n300\t13,25\n3000\t30\n",
]
SCAN_WORDS = sorted({word for text in SCANS for word in re.findall(r"[^\W\d]+|[^,;\t\n]+", text)})
FIGURES = [*NUMBERS, "", "-", "---", "nan", "-inf", "1e308", "-1e308", "1e999", "5e-324", "9.91e37", "1,5", "9" * 5000]
OPTIONS = [{}, {}, {}, {"frequency_unit": "GHz"}, {"frequency_unit": "Hz"}, {"unit": "dB"}, {"unit": "dBuV"}]


def faulty_scan(random):
    text = random.choice(SCANS)
    for _ in range(random.choice([1, 1, 2, 3, 6])):
        roll = random.random()
        if roll < 0.2:
            text = garbled(random, text, [*SCAN_WORDS, *',;\t "\n'])
        elif roll < 0.75:
            pattern, new = (r"-?[0-9][0-9.eE+]*", FIGURES) if roll < 0.5 else (r"[^\W\d]+", SCAN_WORDS)
            if found := list(re.finditer(pattern, text)):
                old, word = random.choice(found), random.choice(new)
                everywhere = random.random() < 0.3 and len(word) < 100
                text = text.replace(old[0], word) if everywhere else text[: old.start()] + word + text[old.end() :]
        else:
            lines, other = text.split("\n"), random.choice([text, *random.sample(SCANS, 1)]).split("\n")
            at, start = random.randrange(len(lines)), random.randrange(len(other))
            lines[at : at + random.choice([0, 1, 1, 2, 99])] = other[start : start + random.choice([0, 1, 1, 3, 99])]
            text = "\n".join(lines)
    return text


def assert_sound(hertz, levels):
    assert len(hertz) == len(levels) > 0
    assert np.isfinite([hertz, levels]).all()
    assert hertz[0] >= 0 and (np.diff(hertz) >= 0).all()


def readable(random, path):
    """Whether the file reads as a scan. It is also tried as a correction table."""
    options = random.choice(OPTIONS)
    with result_or_error((options, path.read_bytes())):
        correction = read_correction(path, covering=random.choice([None, (30e6, 300e6)]), **options)
        assert_sound(correction.frequencies_hz, correction.values_db)
    with result_or_error((options, path.read_bytes())):
        scan = read_scan(path, detector=random.choice([None, None, "qp"]), **options)
        json.dumps(scan.summary(), allow_nan=False, ensure_ascii=False).encode()
        for trace in scan.traces:
            assert_sound(trace.frequencies_hz, trace.levels)
        return True
    return False


def test_faulty_scans(tmp_path):
    read = sum(readable(random, saved(random, faulty_scan(random), tmp_path / "a.csv")) for random in cases(400))
    assert read > 60 * SCALE


def faulty_workbook(random, path):
    """Faulty cells in a sound file, or sound cells in a file with one part garbled."""
    book, whole, in_cells = openpyxl.Workbook(), io.BytesIO(), random.random() < 0.5
    text = re.sub(r"[\0-\x08\x0b-\x1f]", "", faulty_scan(random) if in_cells else random.choice(SCANS))
    separator = next((mark for mark in "\t;" if mark in text), ",")
    for cells in (line.split(separator) for line in text.split("\n")[:100]):
        book.active.append([float(cell) if re.fullmatch(r"-?\d+(\.\d+)?", cell) else cell for cell in cells])
    book.save(whole)
    with zipfile.ZipFile(whole) as source, zipfile.ZipFile(path, "w") as target:
        spoilt = None if in_cells else random.choice(["xl/worksheets/sheet1.xml", random.choice(source.namelist())])
        for name in source.namelist():
            part = source.read(name).decode()
            target.writestr(name, garbled(random, part, FIGURES[:-1]) if name == spoilt else part)
    return path


def test_faulty_workbooks(tmp_path):
    assert sum(readable(random, faulty_workbook(random, tmp_path / "a.xlsx")) for random in cases(30)) > 2 * SCALE
