"""The handout, from the app."""

import os
import re
import sys
from pathlib import Path

import openpyxl
import pytest

from boardmix import core
from boardmix.core.model.pages import PAGES
from boardmix.tui.app import desktop
from boardmix.tui.options import command_parser
from support.driving import running


@pytest.fixture
def opened(monkeypatch):
    files = []
    monkeypatch.setattr(desktop, "open_in_its_program", lambda path: not files.append(path.name))
    return files


def text_of(path):
    sheets = openpyxl.load_workbook(path)
    cells = (str(cell) for sheet in sheets for row in sheet.values for cell in row if cell)
    headers = (
        f"{part.left.text} {part.center.text} {part.right.text}" for part in _margins(sheets)
    )
    return " ".join([*sheets.sheetnames, *cells, *headers])


def _margins(sheets):
    return [margin for sheet in sheets for margin in (sheet.oddHeader, sheet.oddFooter)]


async def test_one_key_prints_and_a_change_is_reprinted_as_the_next_edition(poor_plan, opened):
    async with running(poor_plan) as user:
        await user.see("h Print")
        await user.press("h")
        await user.see("The handout is ready", "Opened")
        assert opened == ["poor-handout.xlsx"] and "Only changes" not in user.text
        assert "P8" in text_of("poor-handout.xlsx") and "Roster" not in text_of("poor-handout.xlsx")
        await user.press("enter", "x")
        await user.see("absent all day")
        await user.press("enter")
        await user.see("Print the changes")
        await user.press("h")
        await user.see("only the pages that have changed")
        assert opened[-1] == "poor-changes.xlsx" and "Edition 2" in text_of(opened[-1])
        await user.press("enter", "ctrl+s")
        await user.see("Overwrite?")
        await user.press("o")
        await user.see("Saved poor.xlsx")
    assert core.read_plan(poor_plan).event.edition.number == 2


async def test_other_pages_the_web_page_and_an_earlier_plan_are_within_reach(poor_plan, opened):
    Path("poor-handout.xlsx").touch()
    Path("~$poor-handout.xlsx").touch()  # it is open in Excel
    async with running(poor_plan) as user:
        await user.see("h Print")
        await user.press("h")
        await user.see("Choose pages")
        await user.press("p")
        await user.see("Which pages?")
        await user.press(*"sign-in", "enter", "enter")
        await user.see("Web page")
        assert opened[-1] != "poor-handout.xlsx" and "Signature" in text_of(opened[-1])
        await user.press("w")
        await user.see("The web page is ready")
        assert "P8" in Path(opened[-1]).read_text("utf-8")
        await user.press("enter", "?", *"since", "enter")
        await user.see("Which earlier plan")
        await user.press("enter")
        await user.see("poor-changes.xlsx")


def test_the_help_names_every_page(capsys):
    with pytest.raises(SystemExit):
        command_parser().parse_args(["export", "--help"])
    assert set(PAGES) <= set(re.findall(r"[\w-]+", capsys.readouterr().out))


@pytest.mark.skipif(sys.platform != "linux", reason="it stands in for xdg-open")
@pytest.mark.parametrize(
    ("display", "status", "opens"), [(":9", 0, True), (":9", 3, False), ("", 0, False)]
)
def test_a_file_counts_as_opened_only_if_a_program_took_it(monkeypatch, display, status, opens):
    launcher = Path("xdg-open")
    launcher.write_text(f'#!/bin/sh\necho "$1" > asked\nexit {status}\n')
    launcher.chmod(0o755)
    monkeypatch.setenv("PATH", f"{Path.cwd()}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("DISPLAY", display)
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    assert desktop.open_in_its_program(Path("-a b.xlsx")) == opens
    assert not display or Path("asked").read_text() == f"{Path.cwd()}/-a b.xlsx\n"
