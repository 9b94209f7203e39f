"""The examples in the README and the manual, run as a reader would run them."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *ROOT.glob("site/manual/*.md")]}
SHELL = {
    name: commands
    for name, text in PAGES.items()
    if (
        commands := [
            line
            for block in re.findall(r"```sh\n(.*?)```", text.replace("\\\n", " "), re.DOTALL)
            for line in map(str.strip, block.splitlines())
            if line.startswith("wptreg ")
        ]
    )
}


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", sorted(name for name, text in PAGES.items() if ">>> " in text))
def test_python_examples(checkout, page):
    examples = doctest.DocTestParser().get_doctest(PAGES[page].replace("```", ""), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted
    assert not failed


def test_no_python_example_escapes_the_test():
    assert [name for name, text in PAGES.items() if "```python" in text] == []


@pytest.mark.parametrize("page", sorted(SHELL))
def test_commands(checkout, run, page):
    """A command that is meant to end otherwise says `# exits N`."""
    for line in SHELL[page]:
        status = re.search(r"# exits (\d)", line)
        run(*shlex.split(line, comments=True)[1:], status=int(status[1]) if status else 0)
