"""Where the `wptreg` command starts."""

import atexit
import gc
import io
import sys


def main() -> None:
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A file or pipe gets UTF-8 whatever the locale; a terminal keeps its own encoding.
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")
    # Nearly all that a command makes lives to its end, so the collector need seldom go through it, nor at exit.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    from wptreg.shortcut import answered

    if not answered(sys.argv[1:]):
        from wptreg.cli import wptreg

        wptreg(prog_name="wptreg")


if __name__ == "__main__":
    main()
