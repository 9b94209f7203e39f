"""The bundled rulebook against one ten times its size: nine more copies of every source, under new names."""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import best, report

import wptreg
from wptreg.resources import RULES

DEVICE = {"use": "ev", "coupling": "magnetic", "frequency": "85 kHz", "power": "7.7 kW"}
FILES = {path.relative_to(RULES): path.read_text(encoding="utf-8") for path in sorted(RULES.rglob("*.wpt"))}
ALL_TEXT = "\n".join(FILES.values())
# Each copy has its own sources, standings, bands, short names and derived facts. The given facts are shared.
OWN = re.findall(r"^ *(?:source|standing|band|called|derive) ([\w-]+)", ALL_TEXT, re.MULTILINE)
SHARED = re.compile(r"^(?:kind|quantity|detector|(?:\w+ )?fact) .*\n(?: .*\n|\n)*", re.MULTILINE)


def copy(text, number):
    """Strings and comments stay as they are, and so does a clause's kind."""
    names = rf'"(?:[^"\\]|\\.)*"|#.*|^ *[\w-]+(?= [\w-]+ (?:@|to ))|(?<![\w-])({"|".join(OWN)})(?![\w-])'
    return re.sub(
        names, lambda m: f"{m[1]}_{number}" if m[1] else m[0], SHARED.sub("", text + "\n"), flags=re.MULTILINE
    )


def write(folder, copies):
    for path, text in FILES.items():
        for number in range(copies):
            target = folder / path if number == 0 else folder / f"copy{number}" / path
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_text(copy(text, number) if number else text, encoding="utf-8")


def measure(copies):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "rules")
        write(folder, copies)
        os.environ["WPTREG_CACHE_DIR"] = str(Path(scratch, "cache"))

        def process(*arguments):
            subprocess.run(
                [sys.executable, "-m", "wptreg", *arguments, "--rules", folder], check=True, stdout=subprocess.DEVNULL
            )

        times = {
            "compile": best(lambda: process("applies", "--json"), 1),
            "load from the cache": best(lambda: wptreg.load(folder)),
        }
        book = wptreg.load(folder)
        standings = [standing["id"] for standing in book.export()["standings"]]
        times["query"] = best(lambda: book.applies(DEVICE, standings=standings).to_dict())
        times["lint"] = best(lambda: process("lint"), 1)
        return len(book.graph), times


if __name__ == "__main__":
    (few, small), (many, large) = measure(1), measure(10)
    for job in small:
        report(job.capitalize(), {f"{few} clauses": small[job], f"{many} clauses": large[job]})
