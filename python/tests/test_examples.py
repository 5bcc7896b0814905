"""The transcripts from SageMath, the docstrings, and the Python in the manual."""

import doctest
import importlib
import pkgutil
import re
from pathlib import Path

import pytest

import scrt

ROOT = Path(__file__).parents[2]
NAMES = {name: getattr(scrt, name) for name in scrt.__all__}
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def run(tests):
    runner = doctest.DocTestRunner(optionflags=doctest.IGNORE_EXCEPTION_DETAIL)
    for test in tests:
        runner.run(test)
    assert runner.failures == 0
    return runner.tries


def parse(text, name):
    return doctest.DocTestParser().get_doctest(text, {}, name, name, 0)


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("data/sagemath/python/*.txt")), ids=lambda path: path.stem
)
def test_transcript(path):
    assert run([parse(path.read_text(encoding="utf-8"), path.name)]) > 5


def test_docstrings():
    modules = [
        importlib.import_module(f"scrt.{each.name}") for each in pkgutil.iter_modules(scrt.__path__)
    ]
    finder = doctest.DocTestFinder()
    found = [test for module in [scrt, *modules] for test in finder.find(module, globs=NAMES)]
    assert run(found + finder.find(scrt.Element, module=False, globs=NAMES)) > 50


def test_every_public_name_has_a_docstring():
    for name, value in NAMES.items():
        members = [member for member in dir(value) if isinstance(value, type) and member[0] != "_"]
        assert value.__doc__, name
        assert [member for member in members if not getattr(value, member).__doc__] in (
            [],
            ["args"],
        ), name


def test_the_manual(tmp_path, monkeypatch):
    """The `pycon` blocks of a page are one session. Its `toml` block is `code.toml`."""
    monkeypatch.chdir(tmp_path)
    tries = 0
    for page in PAGES:
        text = page.read_text(encoding="utf-8")
        for block in re.findall(r"```toml\n(.*?)```", text, re.S)[:1]:
            Path("code.toml").write_text(block, encoding="utf-8")
        tries += run([parse("\n".join(re.findall(r"```pycon\n(.*?)```", text, re.S)), page.name)])
    assert tries > 20
