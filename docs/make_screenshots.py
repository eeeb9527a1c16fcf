"""Runs the real app, and saves its screens in images/ beside this file. All names are invented."""

import asyncio
import html
import os
import re
import shutil
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

from rich.cells import cell_len

from boardmix.tui.language import switch_language

DOCS = Path(__file__).resolve().parent
sys.path.insert(0, str(DOCS.parent / "tests"))

from support.driving import running  # noqa: E402

BOARD = """Name,Title,Reply
Chen Jing,Chairman,Accepted
Omar Haddad,Chief Executive Officer,Accepted
Ingrid Solvang,Finance Director,Accepted
Tomás Arriaga,Independent Director,Accepted
Priya Raman,Independent Director,Declined
Felix Okonkwo,Non-executive Director,Accepted
Hana Morita,Non-executive Director,Accepted
Gareth Pryce,Director,Accepted
"""
AGENDA = """Date: 12 March 2027
Venue: The Grange
8:30-8:55 Welcome (Great Hall)
9:00 Strategy - Oak, Elm, Ash, Birch, Cedar
10:30 Coffee, Foyer
11:00 Risk
12:30 Lunch, Terrace
1:45 Talent (4 groups)
2:45 Capital
3:45-4:00 Close
"""
_CELL = 12.2  # the width that Rich gives a character


def save(user, name):
    # Without the web font, so that looking at the picture fetches nothing.
    picture = re.sub(r"@font-face \{.*?\}", "", user.app.export_screenshot(), flags=re.DOTALL)
    picture = picture.replace("<svg ", '<svg xml:space="preserve" ', 1)
    picture = re.sub(
        r'<text ([^>]*?)x="([\d.]+)"([^>]*?) textLength="[\d.]+"([^>]*)>([^<]*)</text>',
        _in_cells,
        picture,
    )
    (DOCS / "images" / f"{name}.svg").write_text(picture, "utf-8")


def _in_cells(found):
    """Rich gives a Chinese character one cell, where a terminal gives it two."""
    before, x, between, after, text = found.groups()
    if cell_len(text := html.unescape(text)) == len(text):
        return found[0]

    def placed(piece):
        left = float(x) + _CELL * cell_len(text[: piece.start()])
        return f'<text {before}x="{left:.1f}"{between}{after}>{html.escape(piece[0])}</text>'

    return "".join(map(placed, re.finditer(r"[!-~]+|\S", text)))


async def board():
    async with running("roster.xlsx", size=(124, 26)) as user:
        await user.until(lambda: re.search(r"\b[7-9]\d%,", user.text))
        save(user, "solving")
        await user.see("Saved")
        save(user, "groups")
        await user.press("c")
        await user.until(lambda: user.text.count("Highest count") == 4)
        save(user, "compare")


async def forms():
    async with running("roster-groups.xlsx", size=(90, 24)) as user:
        await user.see("Saved")
        await user.press("n", *"omar", "enter")
        await user.see("apart all day")
        save(user, "rule")
        await user.press("escape", "e")
        await user.see("Venue")
        await user.type(AGENDA)
        await user.see("Lunch", "2 sessions in 4 groups")
        save(user, "setup")
        await user.press("ctrl+s")
        await user.see("Not saved")
        await user.press("ctrl+s")
        await user.see("Overwrite?")
        await user.press("o")
        await user.see("Saved")
        user.app.clear_notifications()
        await user.press("g", *"wren", "enter")
        await user.until(lambda: user.text.count("✓ nothing") == 4)
        save(user, "move")
        await user.press("escape", "w")
        await user.see("All day")
        await user.press("right", "right", "right", *"omar", "enter", *"ingrid", "enter")
        await user.see("After Lunch", "35 of 37")
        save(user, "attendance")
    Path("board.csv").write_text(BOARD, "utf-8")
    async with running("board.csv", size=(90, 24)) as user:
        await user.see("Chairman · Chen Jing", "Left out")
        await user.pilot.pause(0.5)
        save(user, "preview")


async def in_chinese():
    async with running("roster-zh.xlsx", "--lang", "zh", size=(124, 26)) as user:
        await user.see("已保存")
        save(user, "groups-zh")


if __name__ == "__main__":
    os.environ.pop("NO_COLOR", None)
    os.environ["LANGUAGE"] = "en"
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for sample in ("roster.xlsx", "roster-zh.xlsx"):
            shutil.copy(DOCS.parent / "samples" / sample, sample)
        # A roster that is opened beside a saved agenda would be offered that first.
        for scene in (in_chinese, board, forms):
            switch_language(None)
            asyncio.run(scene())
