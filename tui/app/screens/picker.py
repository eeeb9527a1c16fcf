"""The first screen, when no file was named."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from rich.text import Text
from textual import events, on
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Button, DirectoryTree, Input, Static

from boardmix.core.language.phrases import Phrase
from boardmix.tui.app.screens.dialogs import AnswerScreen
from boardmix.tui.app.terminal_input import dropped_file, typed_path
from boardmix.tui.app.widgets.bars import TitleBar
from boardmix.tui.app.widgets.keys import Keys, hidden_key, key
from boardmix.tui.language import tr

_SUFFIXES = {".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".csv", ".tsv", ".txt"}


@dataclass(frozen=True)
class PastedNames:
    """The picker's answer when the user wants a roster from pasted text."""

    text: str = ""


Choice = Path | PastedNames | Literal["sample", "template"]


class SpreadsheetTree(DirectoryTree):
    """The tree of folders, with only the files that could be a roster or a plan."""

    ICON_NODE, ICON_NODE_EXPANDED, ICON_FILE = "▸ ", "▾ ", "  "

    def filter_paths(self, paths: Iterable[Path]) -> Iterable[Path]:
        shown = (path for path in paths if not path.name.startswith((".", "~$", "__")))
        return [path for path in shown if path.suffix.lower() in _SUFFIXES or os.path.isdir(path)]  # noqa: PTH112 - never raises


class PathInput(Input):
    """The field in which a file's path is typed or dropped."""

    def on_paste(self, event: events.Paste) -> None:
        """Several lines are names, for the screen to take."""
        if len(event.text.strip().splitlines()) > 1:
            event.prevent_default()


class PickerScreen(AnswerScreen[Choice]):
    """The screen that asks what to open."""

    AUTO_FOCUS = "SpreadsheetTree"
    BINDINGS = [
        hidden_key(
            "s",
            "choose('sample')",
            Phrase.of("Sample"),
            Phrase.of("Try a board of 37 invented names"),
        ),
        hidden_key(
            "v",
            "choose('paste')",
            Phrase.of("Paste names"),
            Phrase.of("Start a roster from a list of names"),
        ),
        hidden_key(
            "w",
            "choose('template')",
            Phrase.of("Template"),
            Phrase.of("Write a workbook to fill in"),
        ),
        key(
            "backspace",
            "up",
            Phrase.of("Folder above"),
            Phrase.of("Show the folder above this one"),
        ),
        key("escape", "cancel", Phrase.of("Back"), Phrase.of("Return to the open plan")),
        key(
            "f2",
            "app.language",
            Phrase.of("Language / 语言"),
            Phrase.of("Switch to the next language"),
        ),
    ]

    def __init__(self, can_cancel: bool) -> None:
        super().__init__()
        self._can_cancel = can_cancel

    def compose(self) -> ComposeResult:
        yield TitleBar(Phrase.of("Open a roster, or a saved plan"))
        yield Static(classes="lead")
        with Horizontal(classes="buttons"):
            yield Button("", "primary", id="sample", compact=True)
            yield Button("", id="paste", compact=True)
            yield Button("", id="template", compact=True)
        yield SpreadsheetTree(Path.cwd())
        yield PathInput()
        yield Keys()

    def on_mount(self) -> None:
        self._enter(Path.cwd())
        self.reword()

    def reword(self) -> None:
        self.query_one(".lead", Static).update(
            tr("A roster has one person a row, under the headings Name and Type.")
        )
        labels = (tr("Try the sample (s)"), tr("Paste names (v)"), tr("Write a template (w)"))
        for button, label in zip(self.query(Button), labels, strict=True):
            button.label = label
            button.refresh(layout=True)
        self.query_one(Input).placeholder = tr("…or drop a file here, or type its path (Tab)")
        self.query_one(TitleBar).refresh()
        self.refresh_bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "cancel" or self._can_cancel

    def action_choose(self, name: str | None) -> None:
        self.finish(
            PastedNames() if name == "paste" else "sample" if name == "sample" else "template"
        )

    def action_up(self) -> None:
        self._enter(Path(self.query_one(SpreadsheetTree).path).parent)

    def on_paste(self, event: events.Paste) -> None:
        self._go_to(dropped_file(event.text) or PastedNames(event.text))

    @on(Button.Pressed)
    def _press(self, event: Button.Pressed) -> None:
        self.action_choose(event.button.id)

    @on(DirectoryTree.FileSelected)
    def _pick(self, event: DirectoryTree.FileSelected) -> None:
        self.finish(event.path)

    @on(Input.Submitted)
    def _submit(self, event: Input.Submitted) -> None:
        event.input.clear()
        self._go_to(Path(self.query_one(SpreadsheetTree).path) / typed_path(event.value))

    def _go_to(self, choice: Path | PastedNames) -> None:
        if isinstance(choice, Path) and os.path.isdir(choice):  # noqa: PTH112
            self._enter(choice.resolve())
        else:
            self.finish(choice)

    def _enter(self, folder: Path) -> None:
        tree = self.query_one(SpreadsheetTree)
        tree.path, tree.border_title, tree.show_root = folder, Text(str(folder)), False
        tree.focus()
