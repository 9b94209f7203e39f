"""A device as a command line gives it: a file, and facts set on top."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from wptreg.errors import InputError, quoted, with_help
from wptreg.files import decode
from wptreg.inputs.documents import LARGEST, parse_mapping, read_mapping
from wptreg.inputs.facts import fact_name


def read_device(path: Path | None, settings: Sequence[str] = ()) -> dict[str, object]:
    """The facts in a file (`-` for standard input), with those of --set laid over them."""
    facts: dict[str, object] = {}
    if path is not None:
        document = _from_standard_input() if str(path) == "-" else read_mapping(path)
        facts = {fact_name(key): value for key, value in document.items()}
    seen = set()
    for setting in settings:
        key, equals, value = setting.replace("＝", "=").partition("=")
        if not equals or not value.strip():
            raise InputError(with_help(f"--set {quoted(setting)} gives no value", 'write --set "name=value"'))
        if (name := fact_name(key)) in seen:
            raise InputError(f"{quoted(key)} is given twice")
        seen.add(name)
        facts[name] = value
    return facts


def _from_standard_input() -> dict[str, Any]:
    data = sys.stdin.buffer.read(LARGEST + 1)
    if len(data) > LARGEST:
        raise InputError(f"standard input is over the limit of {LARGEST / 2**20:g} MiB")
    return parse_mapping(decode(data, "standard input"), "standard input")
