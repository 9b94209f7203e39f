"""Progress on standard error, once reading has taken long enough to wonder."""

import sys
import time
from collections.abc import Sequence
from pathlib import Path
from types import TracebackType

import click

from wptreg.checking.wording import printable
from wptreg.model.terms import Text
from wptreg.scans.trace import Progress

_READING = Text("reading {name}: {share:.0%}", "{name} を読込中：{share:.0%}")


class ReadingProgress:
    """A terminal gets one line, rewritten and then wiped; a log gets a new line now and then."""

    def __init__(self, paths: Sequence[Path], lang: str) -> None:
        self._paths, self._lang, self._shown = paths, lang, False
        self._terminal = sys.stderr.isatty()
        self._due = time.monotonic() + (0.5 if self._terminal else 3)

    def __enter__(self) -> "ReadingProgress":
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        if self._shown and self._terminal:
            click.echo("\r\x1b[K", err=True, nl=False)

    def of(self, index: int) -> Progress:
        def show(done: int, total: int) -> None:
            if time.monotonic() < self._due:
                return
            self._due, self._shown = time.monotonic() + (0.1 if self._terminal else 3), True
            share = (index + done / max(total, 1)) / len(self._paths)
            text = _READING(self._lang, name=printable(self._paths[index].name, 30), share=share)
            click.echo(f"\r\x1b[K{text}" if self._terminal else text, err=True, nl=not self._terminal)

        return show
