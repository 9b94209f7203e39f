"""YAML and JSON files, read as plain text values so that nothing is reinterpreted on the way in."""

import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from wptreg.errors import InputError, quoted, with_help
from wptreg.files import read_text
from wptreg.inputs.facts import fact_name

LARGEST = 2**20
DEEPEST = 20
MOST_VALUES = 50_000  # counting each use of a YAML alias in full

_NULLS = ("", "~", "null", "Null", "NULL")
_PLAIN_LINE = re.compile(r"([a-z_]{1,99}): (\w(?:[\w ./-]*\w)?)|#[ -~]*|", re.ASCII)


def read_mapping(path: Path) -> dict[str, Any]:
    """A file's top-level mapping. Its values are strings, None, and lists and mappings of those."""
    return parse_mapping(read_text(path, LARGEST), str(path))


def parse_mapping(text: str, name: str) -> dict[str, Any]:
    text = text.replace("\u3000", " ").replace("\u00a0", " ")
    if name.lower().endswith((".json", ".jsonl", ".ndjson")):
        document = _from_json(text, name)
    else:
        document = _from_yaml(text, name)
    if document is None:
        raise InputError(f"{name}: the file is empty")
    if not isinstance(document, dict):
        raise InputError(with_help(f"{name}: the file holds no mapping", "write one `name: value` on each line"))
    # Editors find a JSON Schema through this key.
    document.pop("$schema", None)
    return document


def _mapping(pairs: Sequence[tuple[str, Any]], name: str) -> dict[str, Any]:
    seen: set[str] = set()
    for key, _ in pairs:
        if fact_name(key) in seen:
            raise InputError(f"{name}: {quoted(key)} is given twice")
        seen.add(fact_name(key))
    return dict(pairs)


def _from_json(text: str, name: str) -> Any:
    if not text.strip():
        return None
    try:
        document = json.loads(
            text, object_pairs_hook=lambda p: _mapping(p, name), parse_float=str, parse_int=str, parse_constant=str
        )
    except json.JSONDecodeError as error:
        raise InputError(f"{name}:{error.lineno}:{error.colno}: not valid JSON: {error.msg.lower()}") from None
    except RecursionError:
        raise _too_deep(name) from None
    level = [document]
    for _ in range(DEEPEST + 1):
        level = [v for x in level if isinstance(x, dict | list) for v in (x.values() if isinstance(x, dict) else x)]
    if level:
        raise _too_deep(name)
    return document


def _too_deep(name: str) -> InputError:
    return InputError(f"{name}: nested more than {DEEPEST} levels deep")


def _from_yaml(text: str, name: str) -> Any:
    # Importing yaml takes a tenth of a whole query, and most device files are too plain to need it.
    plain = [_PLAIN_LINE.fullmatch(line) for line in text.split("\n", 1000)]
    if all(plain) and (pairs := [(line[1], line[2]) for line in plain if line and line[1]]):
        return _mapping([(key, None if value in _NULLS else value) for key, value in pairs], name)

    import yaml

    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    try:
        events = iter(yaml.parse(_plain_separators(text), loader))
        builder = _Builder(name, events)
        documents = [builder.build(next(events), 0) for event in events if isinstance(event, yaml.DocumentStartEvent)]
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f"{name}:{mark.line + 1}:{mark.column + 1}" if mark else name
        problem = getattr(error, "problem", None) or str(error).partition("\n")[0]
        if "nesting depth" in problem:
            raise _too_deep(where) from None
        raise InputError(f"{where}: not valid YAML: {problem}") from None
    documents = [document for document in documents if document is not None]
    if len(documents) > 1:
        raise InputError(f"{name}: the file holds {len(documents)} documents; give one")
    return documents[0] if documents else None


def _plain_separators(text: str) -> str:
    """Japanese input methods type a full-width colon, with no space after it."""
    lines = (line.partition("：") for line in text.split("\n"))
    return "\n".join(f"{a}: {b}" if colon and a.strip().isidentifier() else a + colon + b for a, colon, b in lines)


class _Builder:
    """Builds from the parser's events, so that the limits hold before anything is expanded."""

    def __init__(self, name: str, events: Iterator[Any]) -> None:
        self.name, self.events = name, events
        self.count = 0
        self.anchors: dict[str, tuple[Any, int]] = {}

    def build(self, event: Any, depth: int) -> Any:
        sort, where, before = type(event).__name__, f"{self.name}:{event.start_mark.line + 1}", self.count
        if depth > DEEPEST:
            raise _too_deep(where)
        if sort == "AliasEvent" and event.anchor not in self.anchors:
            raise InputError(f"{where}: the alias {quoted(event.anchor)} refers to nothing complete")
        value, size = self.anchors[event.anchor] if sort == "AliasEvent" else (None, 1)
        self.count += size
        if self.count > MOST_VALUES:
            raise InputError(f"{where}: more than {MOST_VALUES} values, counting aliases in full")
        if sort == "AliasEvent":
            return value
        if sort == "ScalarEvent":
            value = None if event.value in _NULLS and not event.style else event.value
        else:
            value = []
            while not type(inner := next(self.events)).__name__.endswith("EndEvent"):
                value.append(self.build(inner, depth + 1))
            if sort == "MappingStartEvent":
                value = self._paired(value, where)
        if event.anchor:
            self.anchors[event.anchor] = (value, self.count - before)
        return value

    def _paired(self, items: list[Any], where: str) -> dict[str, Any]:
        if not all(isinstance(key, str) for key in items[::2]):
            raise InputError(f"{where}: every key must be a plain name")
        own = _mapping(list(zip(items[::2], items[1::2], strict=True)), self.name)
        merged = own.pop("<<", {})
        if not isinstance(merged, dict):
            raise InputError(f"{where}: `<<` takes one mapping")
        return {**merged, **own}
