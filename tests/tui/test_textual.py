"""What the app assumes of Textual, and what it costs if a later release differs."""

import ast
import inspect
import re
import string

import pytest
from textual.app import App
from textual.screen import Screen
from textual.widget import Widget

from boardmix.tui.app.crashes import drop_traceback
from boardmix.tui.app.terminal_input import plain_key
from support.files import ROOT


def private_names_in(path):
    """Private attributes, the names of all methods, and private imports from Textual."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("textual"):
            names = [*node.module.split("."), *(alias.name for alias in node.names)]
            yield from (f"import {name}" for name in names if name.startswith("_"))
        elif isinstance(node, ast.Attribute) and re.match("_[a-z]", node.attr):
            yield node.attr
        elif isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            yield node.name


def test_one_module_alone_uses_private_parts_of_textual():
    """This also finds a name of our own that would overwrite one of Textual's by accident."""
    classes = {base for kind in (App, Screen, Widget) for base in kind.__mro__}
    modules = {inspect.getmodule(one) for one in classes if one.__module__.startswith("textual")}
    source = "\n".join(map(inspect.getsource, modules))
    theirs = set(re.findall(r"(?:self\.|\n    def |\n    async def )(_[a-z]\w*)", source))
    found = {
        (path.name, name)
        for path in (ROOT / "tui/app").rglob("*.py")
        if "textual" in path.read_text(encoding="utf-8")
        for name in private_names_in(path)
        if name in theirs or name.startswith("import ")
    }
    assert found == {("crashes.py", "_handle_exception")}


def test_an_app_without_a_list_of_what_to_print_is_left_alone():
    class Later:
        pass

    drop_traceback(app := Later())
    assert not vars(app)


async def test_each_full_width_character_becomes_the_key_that_textual_sends_for_the_plain_one():
    plain = string.ascii_letters + string.digits + string.punctuation
    app, keys = App(), []
    async with app.run_test(message_hook=keys.append) as pilot:
        await pilot.press(*"a7?[/+-_@\\,")
    sent = {one.character: one.key for one in keys if hasattr(one, "is_printable")}
    ours = {character: plain_key(chr(ord(character) + 0xFEE0)).key for character in plain}
    assert len(sent) == 11 and sent.items() <= ours.items()
    assert plain_key("\u3000").key == "space"


@pytest.mark.parametrize("character", ["a", "?", "李", "é", "￣"])
def test_other_characters_stand_for_no_other_key(character):
    assert plain_key(character) is None
