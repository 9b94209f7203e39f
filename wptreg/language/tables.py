"""Limit tables, look-up tables, and the changes and conversions that act on limits."""

from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from typing import Protocol

from lark import Token

from wptreg.errors import quoted
from wptreg.language import literals
from wptreg.language.drafts import Draft, Line, only
from wptreg.language.expressions import Checker, Names
from wptreg.language.parser import Node
from wptreg.language.vocabulary import bands, known
from wptreg.model.clauses import Cell, Change, Column, Conversion, LimitTable, LookupTable, Result, Row
from wptreg.model.terms import Expr, Interval
from wptreg.model.units import DECIBEL, EXACT, UNITS
from wptreg.model.vocabulary import AT, DISTANCE

_Key = Interval | Decimal | str


class Tables(Names, Protocol):
    def lookup(self, id: str) -> LookupTable | None: ...


def columns(names: Names, draft: Draft) -> tuple[Column, ...]:
    found: list[Column] = []
    for line in draft.all("column"):
        name, distance, detector, written, alternative = line.node.children
        quantity = known(line, name, "quantity", names.vocabulary.quantities)
        if literals.unit(line.file, written) != quantity.unit:
            raise line.error(f"{quoted(name)} is measured in {quantity.unit}", at=written)
        detector = known(line, detector, "detector", names.vocabulary.detectors).name
        metres = literals.amount(line.file, distance, "m")[0] if distance else None
        if any((c.quantity, c.detector, c.distance) == (quantity.name, detector, metres) for c in found):
            raise line.error("this column is there twice")
        found.append(Column(quantity.name, detector, quantity.unit, metres, bool(alternative)))
    return tuple(found)


def limit_table(names: Tables, draft: Draft) -> LimitTable | None:
    heads = columns(names, draft)
    if not heads:
        return None
    rows = []
    for line in draft.all("cells"):
        key, *nodes = line.node.children
        if isinstance(key, Token) or key.data != "interval":
            raise line.error("a limit's row starts with an interval of frequencies", at=key)
        span = literals.interval(line.file, key, "Hz", names.tolerant)
        _count(line, nodes, len(heads))
        cells = (_limit_cell(names, line, node, span, column) for node, column in zip(nodes, heads, strict=True))
        rows.append(Row(span, tuple(cells), line.file.place(key)))
    if not rows:
        raise draft.all("column")[0].error("this limit has columns but no rows")
    gaps = (bands(line, line.node.children[0], names.vocabulary, "Hz", names.tolerant) for line in draft.all("gaps"))
    return LimitTable(heads, tuple(rows), bool(draft.all("stricter")), sum(gaps, ()))


def _count(line: Line, cells: list[Node], wanted: int) -> None:
    if len(cells) != wanted:
        raise line.error(f"this row has {len(cells)} cells for {wanted} columns")


def _limit_cell(names: Tables, line: Line, node: Node, span: Interval, column: Column) -> Cell | None:
    limits = {}
    for name in node.scan_values(lambda token: isinstance(token, Token) and token.type == "NAME"):
        id = next((id for id in line.candidates(name) if id in names.outline.drafts), "")
        if id and (theirs := columns(names, names.outline.drafts[line.moved(id)])):
            same = [i for i, c in enumerate(theirs) if (c.quantity, c.detector) == (column.quantity, column.detector)]
            if not same:
                raise line.error(f"{quoted(name)} has no {column.quantity}, {column.detector} column", at=name)
            index = next((i for i in same if theirs[i].distance == column.distance), same[0])
            limits[str(name)] = Expr("limit", name=line.moved(id), member=str(index)), UNITS[column.unit].dimension
    cell = _cell(Checker(names, line, facts_only=True, limits=limits), node, span, column.unit)
    if cell and (cell.scale == "linear" or not _log_linear(names, cell.start) or not _log_linear(names, cell.end)):
        help = f"use a level, `a to b log`, or a sum of limits, dB and tables of such rows over `{AT}`"
        raise line.error("a limit must be straight on a log frequency axis", help, node)
    return cell


def _log_linear(names: Tables, expr: Expr | None) -> bool:
    if expr is None or expr.op in ("number", "limit"):
        return True
    if expr.op in ("+", "-"):
        return all(_log_linear(names, arg) for arg in expr.args)
    table = names.lookup(expr.name) if expr.op == "table" else None
    if table is None or expr.args or expr.facts != (AT,) or any(result.when for result in table.results):
        return False
    cells = [cell for row in table.rows for cell in row.cells if cell]
    straight = all(cell.scale != "linear" and cell.start.op == "number" for cell in cells)
    return straight and all(isinstance(row.key, Interval) for row in table.rows)


def _cell(checker: Checker, node: Node, key: _Key, unit: str) -> Cell | None:
    if not node.children:
        return None
    first, last, scale = node.children

    def content(part: Node) -> Expr:
        expr, _ = checker.quantity(part)
        if expr.number is not None and not expr.unit:
            return replace(expr, number=EXACT.multiply(expr.number, UNITS[unit].factor), unit=unit)
        return checker.matching(part, UNITS[unit].dimension)

    if last is None:
        return Cell(content(first))
    cell = Cell(content(first), content(last), str(scale))
    if cell.start.op != "number" or (cell.end and cell.end.op != "number"):
        raise checker.line.error("a slope runs between two plain numbers", at=node)
    if not isinstance(key, Interval) or key.high.is_infinite() or key.low == key.high or key.low <= 0:
        raise checker.line.error("a slope needs a row between two different edges above zero", at=node)
    return cell


def lookup_table(names: Names, draft: Draft) -> LookupTable | None:
    head = only(draft.lines, "key")
    if head is None:
        return None
    name, written, between = head.node.children
    key, key_unit = _axis(names, head, name, written, ("single", "choice"))
    how = known(head, between, "way between rows", {w: w for w in ("exact", "linear", "log")}) if between else "exact"
    results = tuple(_result(names, line) for line in draft.all("result"))
    if not results or not draft.all("cells"):
        raise head.error("a table needs at least one `result` line and one row")
    for line, result in zip(draft.all("result"), results, strict=True):
        if any(UNITS[r.unit].dimension != UNITS[result.unit].dimension for r in results if r.name == result.name):
            raise line.error("results of one name need one dimension", "give each its own name")
    table = LookupTable(key, key_unit or "", how, results, ())
    for line in filter(None, [only(draft.lines, "across")]):
        across, unit = _axis(names, line, line.node.children[0], line.node.children[1], ("single",))
        stops = tuple(literals.amount(line.file, n, unit, bare=True)[0] for n in line.node.children[2:])
        if len(results) > 1 or any(low >= high for low, high in pairwise(stops)):
            raise line.error("`across` takes rising values, and exactly one `result`")
        table = replace(table, across=across, across_unit=unit or "", stops=stops)
    rows: dict[_Key, Row] = {}
    for line in draft.all("cells"):
        row = _lookup_row(names, line, table, bare=key_unit is not None)
        _check_order(line, row.key, rows, how)
        rows[row.key] = row
    return replace(table, rows=tuple(rows.values()), key_unit=key_unit or names.vocabulary.facts[key].unit)


def _axis(names: Names, line: Line, name: Token, unit: Token | None, shapes: tuple[str, ...]) -> tuple[str, str | None]:
    fact = known(line, name, "fact", names.vocabulary.facts)
    if fact.shape not in shapes:
        raise line.error(f"a table cannot be looked up by the {fact.shape} {quoted(name)}", at=name)
    written = literals.unit(line.file, unit) if unit else None
    if written and UNITS[written].dimension != UNITS[fact.unit].dimension:
        raise line.error(f"{quoted(name)} takes {literals.takes(UNITS[fact.unit].dimension)}", at=unit)
    return fact.name, written


def _result(names: Names, line: Line) -> Result:
    name, unit, when = line.node.children
    condition = Checker(names, line, facts_only=True).condition(when) if when else None
    return Result(str(name or ""), literals.unit(line.file, unit), condition)


def _lookup_row(names: Names, line: Line, table: LookupTable, bare: bool) -> Row:
    node, *nodes = line.node.children
    fact = names.vocabulary.facts[table.key]
    like = table.key_unit if bare else fact.unit
    key: _Key
    if isinstance(node, Token) != (fact.shape == "choice"):
        raise line.error(f"this is not a value of `{fact.name}`", at=node)
    if isinstance(node, Token):
        key = known(line, node, fact.name, {choice: choice for choice in fact.choices})
    elif node.data == "interval":
        key = literals.interval(line.file, node, like, names.tolerant, bare)
    else:
        key = literals.amount(line.file, node, like, bare)[0]
    units = [table.results[0].unit] * len(table.stops) or [result.unit for result in table.results]
    _count(line, nodes, len(units))
    checker = Checker(names, line, facts_only=True)
    cells = tuple(_cell(checker, cell, key, unit) for cell, unit in zip(nodes, units, strict=True))
    return Row(key, cells, line.file.place(node))


def _check_order(line: Line, key: _Key, earlier: dict[_Key, Row], between: str) -> None:
    if key in earlier:
        raise line.error("an earlier row has the same key", at=line.node.children[0])
    if between != "exact":
        floor = next(reversed(earlier), Decimal(0 if between == "log" else "-Infinity"))
        if not isinstance(key, Decimal) or not isinstance(floor, Decimal) or key <= floor:
            raise line.error("to interpolate, the rows must be single values that rise", at=line.node.children[0])


def changes(names: Names, draft: Draft, base_units: set[str]) -> tuple[Change, ...]:
    found = []
    for line in draft.all("change"):
        listed, action, *figure = line.node.children
        if action == "set" and len(base_units) > 1:
            raise line.error("one level cannot be set in limits of different units", at=action)
        like = "dB" if action == "relax" else next(iter(base_units), None)
        amount = literals.amount(line.file, figure[0], like, bare=action == "set")[0] if figure else None
        named = tuple(str(item) for item in listed.children if isinstance(item, Token))
        intervals = bands(line, listed, names.vocabulary, "Hz", names.tolerant)
        found.append(Change(str(action), intervals, line.file.place(line.node), amount, named))
    return tuple(found)


def limit_id(names: Names, line: Line, name: Token) -> str:
    id = names.outline.find(line, name)
    if not names.outline.drafts[id].all("column"):
        raise line.error(f"{quoted(name)} is not a limit", at=name)
    return id


def conversion(names: Tables, line: Line) -> Conversion:
    listed, distance, node = line.node.children
    if distance.data == "interval":
        distances = literals.interval(line.file, distance, "m", names.tolerant)
    else:
        metres, unit = literals.amount(line.file, distance, "m")
        distances = Interval(metres, metres, unit=unit)
    less = Checker(names, line, facts_only=True).matching(node, DECIBEL)
    if not set(less.facts) <= {DISTANCE} and not _log_linear(names, less):
        message = f"a conversion is a table of straight rows over `{AT}`, or a formula of `{DISTANCE}` alone"
        raise line.error(message, at=node)
    return Conversion(tuple(limit_id(names, line, name) for name in listed.children), distances, less)
