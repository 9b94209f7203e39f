"""A campaign file: many scans, each with its conditions."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from wptreg.checking.request import CorrectionRequest, ScanRequest
from wptreg.errors import InputError, nearest, quoted, with_help
from wptreg.inputs.documents import read_mapping
from wptreg.inputs.facts import fact_name, read_fact
from wptreg.inputs.quantities import read_quantity, read_range, tidy
from wptreg.model.vocabulary import Vocabulary

MOST_SCANS = 1000
# Tells apart what the rules' own conditions do not, such as the two mains conductors.
PORT = "port"
_TOP = ("device", "facts", "synthetic", "defaults", "scans")
_WORDS = ("quantity", "detector", "unit", "frequency_unit", "trace")
_SCAN = ("file", *_WORDS, "distance", "range", "final", "corrections", "conditions", PORT)
_CORRECTION = ("file", "gain", "antenna", "frequency_unit")
_FLAGS = {"yes": True, "true": True, "はい": True, "no": False, "false": False, "いいえ": False}


@dataclass(frozen=True)
class Campaign:
    """`device` is the device file that it names, and `facts` those that it gives itself."""

    path: Path
    scans: tuple[ScanRequest, ...]
    device: Path | None
    facts: Mapping[str, object]
    synthetic: bool


def is_campaign(path: Path) -> bool:
    return path.suffix.lower() in (".yaml", ".yml", ".json")


def read_campaign(path: Path, vocabulary: Vocabulary) -> Campaign:
    """Paths in the file count from its own folder."""
    document = read_mapping(path)
    try:
        if "scans" not in map(fact_name, document):
            raise InputError(with_help("the file lists no `scans`", "give the device first, then scans or a campaign"))
        top = _mapping(document, _TOP, "a campaign")
        entries = top.get("scans")
        if not isinstance(entries, list) or not 0 < len(entries) <= MOST_SCANS:
            raise InputError(f"`scans` must be a list of 1 to {MOST_SCANS} scans")
        defaults = _entry(top.get("defaults", {}), vocabulary)
        scans = []
        for number, entry in enumerate(entries, 1):
            try:
                own = _entry(entry, vocabulary)
                scan = _scan(defaults | own, path.parent, vocabulary)
                scans.append(replace(scan, fallbacks=frozenset(defaults.keys() - own.keys())))
            except InputError as error:
                raise InputError(f"scan {number}: {error}") from None
        inline = top["device"] if isinstance(top.get("device"), dict) else {}
        device = _path(top, "device", path.parent) if "device" in top and not inline else None
        facts = _mapping(inline, None, "`device`") | _mapping(top.get("facts", {}), None, "`facts`")
        return Campaign(path, tuple(scans), device, facts, _flag(top, "synthetic"))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _mapping(value: object, keys: tuple[str, ...] | None, what: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(f"{what} must be a mapping of names to values, not {quoted(value)}")
    for key in value:
        if keys and fact_name(key) not in keys:
            help = nearest(fact_name(key)[:100], keys) or f"{what} takes {', '.join(keys)}"
            raise InputError(with_help(f"unknown key {quoted(key)}", help))
    return {fact_name(key): item for key, item in value.items() if item is not None}


def _run_facts(vocabulary: Vocabulary) -> tuple[str, ...]:
    return tuple(name for name, fact in vocabulary.facts.items() if fact.scope == "run")


def _entry(value: object, vocabulary: Vocabulary) -> dict[str, Any]:
    """Conditions may stand among the other keys, or under `conditions`."""
    names = _run_facts(vocabulary)
    entry = _mapping({"file": value} if isinstance(value, str) else value, (*_SCAN, *names), "a scan")
    nested = _mapping(entry.pop("conditions", {}), (*names, PORT), "`conditions`")
    if twice := sorted(nested.keys() & entry.keys()):
        raise InputError(f"`{twice[0]}` is given twice")
    return entry | nested


def _scan(entry: dict[str, Any], folder: Path, vocabulary: Vocabulary) -> ScanRequest:
    given = [name for name in _run_facts(vocabulary) if name in entry]
    conditions = [(name, str(read_fact(vocabulary.facts[name], entry[name]))) for name in given]
    distance, span, port = (_word(entry, key) for key in ("distance", "range", PORT))
    tables = entry.get("corrections", [])
    quantity, detector, unit, frequency_unit, trace = (_word(entry, key) for key in _WORDS)
    return ScanRequest(
        _path(entry, "file", folder),
        quantity and tidy(quantity).lower(),
        detector,
        unit,
        frequency_unit,
        read_quantity("distance", distance, "m") if distance else None,
        read_range("range", span, "Hz") if span else None,
        trace,
        _flag(entry, "final"),
        tuple(_correction(table, folder) for table in (tables if isinstance(tables, list) else [tables])),
        (*conditions, *([(PORT, port)] if port else [])),
    )


def _correction(value: object, folder: Path) -> CorrectionRequest:
    entry = _mapping({"file": value} if isinstance(value, str) else value, _CORRECTION, "a correction")
    path = _path(entry, "file", folder)
    return CorrectionRequest(path, _flag(entry, "gain"), _flag(entry, "antenna"), _word(entry, "frequency_unit"))


def _word(entry: Mapping[str, object], key: str) -> str | None:
    value = entry.get(key)
    if value is not None and not isinstance(value, str):
        raise InputError(f"`{key}` takes one value, not a list or mapping")
    return value and value.strip()


def _path(entry: Mapping[str, object], key: str, folder: Path) -> Path:
    name = _word(entry, key)
    if not name:
        raise InputError(f"`{key}` is missing")
    # A campaign written on Windows must run elsewhere too.
    return folder / name.replace("\\", "/")


def _flag(entry: Mapping[str, object], key: str) -> bool:
    word = tidy(_word(entry, key) or "no").lower()
    if word not in _FLAGS:
        raise InputError(f"`{key}` takes yes or no, not {quoted(entry[key])}")
    return _FLAGS[word]
