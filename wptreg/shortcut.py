"""`wptreg applies --json` for a program that runs it often, without the time that importing click takes.

Whatever is out of the ordinary, every error included, is left to the real command.
"""

import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from wptreg.errors import Error


def answered(arguments: Sequence[str]) -> bool:
    """Whether these arguments were a plain query, and its answer has been printed."""
    if list(arguments[:1]) != ["applies"] or "--json" not in arguments or not sys.stdout or sys.stdout.isatty():
        return False
    device, words = None, iter(arguments[1:])
    values: dict[str, list[str]] = {"--set": [], "--standing": []}
    for word in words:
        if word in values:
            values[word].append(next(words, ""))
        elif word.endswith((".yaml", ".yml", ".json")) and word[0] != "-" and not device and os.path.isfile(word):
            device = Path(word)
        elif word != "--json":
            return False

    from wptreg.inputs.device import read_device
    from wptreg.rulebook import load

    try:
        answer = load().applies(read_device(device, values["--set"]), standings=values["--standing"]).to_dict()
    except Error:
        return False
    try:
        print(json.dumps(answer, ensure_ascii=False, allow_nan=False), flush=True)
    except BrokenPipeError:
        # Or Python would fail again, aloud, when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return True
