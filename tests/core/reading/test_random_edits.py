"""After any few ordinary edits the plan read is the one meant, and a save loses nothing."""

import io
import random
from functools import cache

import openpyxl
import pytest

from boardmix import core
from boardmix.core import InputError
from boardmix.core.writing.workbook import build_workbook
from support.edits import EDITS, editor_of, meaning_of
from support.files import FIXTURES, text_of, through_libreoffice


@cache
def saved(version, language):
    """A plan, and its workbook. Formats 1 and 2 were saved by the releases that wrote them."""
    path = FIXTURES / f"retreat-format-{min(version, 2)}-{language}.xlsx"
    plan, content = core.read_plan(path), io.BytesIO()
    build_workbook(plan).save(content)
    return plan, path.read_bytes() if version < 3 else content.getvalue()


def check_edits(folder, seed, edits, resave=lambda path: path):
    plan, content = saved(1 + seed % 3, ("en", "zh")[seed // 2 % 2])
    editor = editor_of(openpyxl.load_workbook(io.BytesIO(content)), plan, random.Random(seed))
    for edit in edits:
        edit(editor)
    editor.workbook.save(folder / "edited.xlsx")
    try:
        read = core.read_plan(resave(folder / "edited.xlsx"))
    except InputError as error:
        assert editor.may_refuse and "could each be" in str(error) and "cell" in str(error)
        return
    assert (meaning_of(read), read.misprints) == (editor.meaning, ())

    build_workbook(read).save(folder / "again.xlsx")
    text = "\n".join(map(text_of, openpyxl.load_workbook(folder / "again.xlsx")))
    assert [note for note in editor.notes if note not in text] == []
    again = core.read_plan(folder / "again.xlsx")
    assert (again, again.event.warnings) == (read, ())


@pytest.mark.parametrize("seed", range(len(EDITS)))
def test_random_edits(tmp_path, seed):
    rng = random.Random(seed)
    check_edits(tmp_path, seed, [EDITS[seed % len(EDITS)], *rng.sample(EDITS, 4)])


def test_every_edit_at_once_and_then_libreoffice(tmp_path):
    edits = [edit for edit in EDITS if edit.__name__ != "copy_a_tab"]
    check_edits(tmp_path, 2, edits, lambda path: through_libreoffice(path, "xlsx"))
