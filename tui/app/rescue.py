"""A copy of unsaved changes, written when the app is ended from outside and found again later."""

import os
import re
from contextlib import suppress
from functools import partial
from pathlib import Path

from boardmix import core
from boardmix.core import Plan, SaveError
from boardmix.core.editing import rescue_folders, under_free_name

_NUMBER = r"(?:-\d+)?"


def write_rescue(plan: Plan, meant_for: Path) -> Path | None:
    """Save the plan as NAME-rescued.xlsx, beside its own file if that can be done."""
    for folder in rescue_folders(meant_for):
        with suppress(SaveError):
            write = partial(core.write, plan)
            return under_free_name(folder / meant_for.name, "rescued", write).absolute()
    return None


def find_rescue(opened: Path) -> Path | None:
    """Find the newest rescued copy of this plan, or of a plan that was made from this roster."""
    pattern = re.compile(rf"{re.escape(opened.stem)}(?:-groups{_NUMBER})?-rescued{_NUMBER}\.xlsx")
    is_writable = os.access(opened.parent, os.W_OK)
    for folder in [opened.parent] if is_writable else rescue_folders(opened):
        with suppress(OSError):
            if copies := [path for path in folder.iterdir() if pattern.fullmatch(path.name)]:
                return max(copies, key=lambda path: path.stat().st_mtime)
    return None


def original_of(copy: Path, opened: Path) -> Path:
    """Give the file in which the rescued plan was to be saved."""
    return opened.with_name(re.sub(rf"-rescued{_NUMBER}$", "", copy.stem) + ".xlsx")
