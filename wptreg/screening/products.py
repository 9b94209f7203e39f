"""Reading a product list from CSV, TSV, xlsx or JSON Lines."""

import csv
import io
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from wptreg.errors import InputError, nearest, quoted, with_help
from wptreg.files import decode, read_bytes
from wptreg.inputs.documents import LARGEST as LONGEST_LINE
from wptreg.inputs.documents import parse_mapping
from wptreg.inputs.facts import fact_name
from wptreg.inputs.quantities import tidy
from wptreg.model.vocabulary import Vocabulary

LARGEST = 64 * 2**20
_HEADER_WITHIN = 20
_DELIMITERS = ",;\t|"
# Columns that say which product a row is. They are carried to the result, and are not facts.
_NAMING = (
    *("name", "id", "product", "product name", "model", "sku", "no", "no.", "#", "notes", "remarks", "comment"),
    *("名称", "品名", "製品名", "型番", "型式名", "備考"),
)
_WITH_UNIT = re.compile(r"(.+?) ?[(\[](.+)[)\]]")


@dataclass(frozen=True)
class Product:
    """`row` is the number that a spreadsheet or editor shows. A row that cannot be read has an `error`."""

    row: int
    labels: dict[str, str] = field(default_factory=dict)
    facts: dict[str, object] = field(default_factory=dict)
    error: str = ""


@dataclass(frozen=True)
class _Column:
    title: str
    fact: str = ""
    unit: str = ""


def read_products(path: Path, vocabulary: Vocabulary, keep: Collection[str] = ()) -> list[Product]:
    """`keep` names further columns that are to be carried along and not read as facts."""
    data, naming = read_bytes(path, LARGEST), {fact_name(name) for name in (*_NAMING, *keep)}
    if path.suffix.lower() in (".jsonl", ".ndjson"):
        products = list(_json_lines(decode(data, str(path)), naming - vocabulary.facts.keys()))
    else:
        rows = _sheet(data, path, vocabulary) if data.startswith(b"PK\3\4") else _delimited(data, path, vocabulary)
        products = list(_table(rows, path, vocabulary, naming))
    if not products:
        raise InputError(f"{path}: the list holds no product")
    return products


def _json_lines(text: str, naming: Collection[str]) -> Iterator[Product]:
    for number, line in enumerate(text.split("\n"), 1):
        try:
            if len(line) > LONGEST_LINE:
                raise InputError(f"the line is over {LONGEST_LINE} characters long")
            if line.strip():
                entries = parse_mapping(line, "line.json")
                labels = {key: str(entries.pop(key) or "") for key in list(entries) if fact_name(key) in naming}
                yield Product(number, labels, entries)
        except InputError as error:
            yield Product(number, error=re.sub(r"^line\.json[:\d]* (the file )?", "", str(error).partition("\n")[0]))


def _column(title: str, vocabulary: Vocabulary) -> _Column:
    """A column is headed by a fact's name or label, perhaps with the unit of its bare numbers."""
    match = _WITH_UNIT.fullmatch(tidy(title[:200]))
    name, unit = (fact_name(match[1]), match[2]) if match else (fact_name(title[:200]), "")
    labelled = (
        f.name for f in vocabulary.facts.values() if f.of_device and name in map(fact_name, vars(f.label()).values())
    )
    return _Column(title.strip(), name if name in vocabulary.facts else next(labelled, "") if name else "", unit)


def _header(rows: Sequence[Sequence[str]], vocabulary: Vocabulary) -> tuple[int, int]:
    """How many facts the likeliest header names, and its index."""
    counts = [sum(bool(_column(cell, vocabulary).fact) for cell in row[:1000]) for row in rows[:_HEADER_WITHIN]]
    return (max(counts), counts.index(max(counts))) if counts else (0, 0)


def _delimited(data: bytes, path: Path, vocabulary: Vocabulary) -> list[list[str]]:
    text = decode(data, str(path))
    top = list(islice(io.StringIO(text), _HEADER_WITHIN))

    def named(delimiter: str) -> int:
        return _header([[cell.strip('" \n') for cell in line.split(delimiter)] for line in top], vocabulary)[0]

    # Strict, since an unclosed quote would otherwise swallow the products after it.
    reader = csv.reader(io.StringIO(text), delimiter=max(_DELIMITERS, key=named), skipinitialspace=True, strict=True)
    rows: list[list[str]] = []
    try:
        for row in reader:
            rows.append(row)
    except csv.Error as error:
        raise InputError(f"{path}: row {len(rows) + 1} is not valid CSV ({error}); check its quotes") from None
    return rows


def _sheet(data: bytes, path: Path, vocabulary: Vocabulary) -> list[list[str]]:
    from wptreg.scans.workbook import sheets

    found = {
        title: [line.split("\t") for line in "".join(text).split("\n")] for title, text in sheets(data, str(path), None)
    }
    lists = [title for title, rows in found.items() if _header(rows, vocabulary)[0]]
    if len(lists) > 1:
        raise InputError(with_help(f"{path}: several sheets list products: {', '.join(lists)}", "give one at a time"))
    return found[lists[0]] if lists else []


def _table(rows: list[list[str]], path: Path, vocabulary: Vocabulary, naming: Collection[str]) -> Iterator[Product]:
    count, start = _header(rows, vocabulary)
    if not count:
        main = ", ".join(fact.name for fact in vocabulary.facts.values() if fact.scope == "main")
        raise InputError(with_help(f"{path}: no header row names a fact", f"head the columns {main}"))
    columns = [_column(title, vocabulary) for title in rows[start]]
    seen = set()
    for column in (column for column in columns if column.title):
        if not column.fact and fact_name(column.title) not in naming:
            help = (
                f"{nearest(fact_name(column.title), vocabulary.facts)} to carry it along, add --keep {column.title!r}"
            )
            raise InputError(with_help(f"{path}: the column {quoted(column.title)} is no known fact", help.strip()))
        if (column.fact or column.title) in seen:
            raise InputError(f"{path}: the column {quoted(column.title)} is given twice")
        seen.add(column.fact or column.title)
    for number, cells in enumerate(rows[start + 1 :], start + 2):
        if any(cell.strip() for cell in cells):
            yield _product(number, columns, [cell.strip() for cell in cells])


def _product(number: int, columns: Sequence[_Column], cells: Sequence[str]) -> Product:
    pairs = list(zip(columns, cells, strict=False))
    labels = {column.title: cell for column, cell in pairs if column.title and not column.fact}
    if stray := next((c for i, c in enumerate(cells) if c and (i >= len(columns) or not columns[i].title)), ""):
        return Product(number, labels, error=f"the cell {quoted(stray)} is under no heading")
    facts: dict[str, object] = {
        column.fact: f"{cell} {column.unit}" if column.unit and cell[-1].isdigit() else cell
        for column, cell in pairs
        if column.fact and cell
    }
    return Product(number, labels, facts)
