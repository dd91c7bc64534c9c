"""The README and the manual say what the product does."""

import doctest
import re
import shlex
import shutil

import pytest

from quatview.cli.main import COMMANDS
from quatview.ui.bindings import BINDINGS
from support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    return [
        pytest.param(block, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, block in enumerate(re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.S))
    ]


@pytest.fixture(autouse=True)
def folder_with_examples(monkeypatch, tmp_path):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("block", blocks("console"))
def test_commands_print_what_is_shown(cli, block):
    for session in re.split(r"(?m)^\$ ", block)[1:]:
        command, shown = session.split("\n", 1)
        program, *arguments = shlex.split(command)
        result = cli(*arguments)
        pattern = "".join(
            "(?:.*\n)*" if line == "..." else re.escape(line) + "\n" for line in shown.splitlines()
        )
        assert program == "quatview" and re.fullmatch(pattern, result.err + result.out), (
            result.err + result.out
        )


@pytest.mark.parametrize("block", blocks("pycon"))
def test_python_examples_give_what_is_shown(block):
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(block, {}, "example", None, 0))
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", linked.read_text("utf-8"))
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_key_table_is_the_real_one():
    rows = "".join(f"| {row.shown} | {row.does} |\n" for group in BINDINGS.values() for row in group)
    assert f"|---|---|\n{rows}\n" in (ROOT / "docs" / "viewer.md").read_text("utf-8")


def test_the_manual_has_every_flag_and_no_other(cli):
    def flags(text):
        return set(re.findall(r"(?<![\w-])--[a-z][a-z-]*", text))

    real = flags("".join(cli(*command, "--help").out for command in [(), *zip(COMMANDS, strict=True)]))
    assert flags("".join(page.read_text("utf-8") for page in PAGES)) == real
