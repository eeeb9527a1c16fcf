"""Every example in the manual runs, and every link leads somewhere."""

import re
import shlex
import shutil

import pytest

from boardmix.tui import cli, launch
from support.files import ROOT, SAMPLES

PROGRAMS = {"boardmix": cli.main, "boardmix-tui": launch.main}


@pytest.mark.parametrize("page", ["guide.md", "reference.md"])
def test_the_examples_run_in_order(page, tmp_path, monkeypatch):
    results = shutil.ignore_patterns("*-groups*", "*-replanned*")
    shutil.copytree(SAMPLES, tmp_path / "samples", ignore=results)
    monkeypatch.chdir(tmp_path)
    text = (ROOT / "docs" / page).read_text("utf-8")
    blocks = re.findall(r"^```(\w+)\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    assert blocks
    for language, code in blocks:
        if language == "python":
            exec(code, {})
            continue
        for program, *arguments in map(shlex.split, code.splitlines()):
            assert PROGRAMS[program](arguments) == 0, arguments


def test_the_links_lead_somewhere():
    links = [
        page.parent / target
        for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md"))
        for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8"))
    ]
    assert links and not [link for link in links if not link.exists()]
