"""The command palette: all that can be done on the screen underneath, to read or to search."""

from collections.abc import Iterator, Sequence
from typing import Any, Protocol, runtime_checkable

from rich.cells import cell_len
from textual.app import ComposeResult
from textual.binding import Binding
from textual.screen import Screen
from textual.widgets import Input

from boardmix.core.language.phrases import Phrase
from boardmix.tui.app.commands import APP_COMMANDS, Command
from boardmix.tui.app.screens.dialogs import Dialog
from boardmix.tui.app.widgets.keys import key_name
from boardmix.tui.app.widgets.line_list import LineList
from boardmix.tui.app.widgets.pane import fitted
from boardmix.tui.app.widgets.searchable_list import SearchableList
from boardmix.tui.language import shown, tr


@runtime_checkable
class HasCommands(Protocol):
    """A screen that can do more than its keys say."""

    def commands(self) -> Sequence[Command]: ...


class HelpScreen(Dialog[str]):
    """The command palette.

    Its answer is an action for the screen underneath to run.
    """

    IS_LARGE = True

    def __init__(self, about: Screen[Any]) -> None:
        super().__init__(tr("What would you like to do?"))
        own = about.commands() if isinstance(about, HasCommands) else _commands_of_keys(about)
        self._commands = [*own, *APP_COMMANDS]

    def content(self) -> ComposeResult:
        names = [shown(command.name) for command in self._commands]
        width = max(map(cell_len, names))

        def line(at: int) -> str:
            command = self._commands[at]
            key = key_name(Binding(command.key, "")) if command.key else ""
            return f"{fitted(key, 6)} {fitted(names[at], width)} {shown(command.about)}"

        # The English words work in every language.
        searched = [
            f"{name}; {shown(command.words)}; {command.name} {command.words}"
            for name, command in zip(names, self._commands, strict=True)
        ]
        yield SearchableList(searched, line, tr("Type a word, such as print, absent or lunch"))
        yield self.buttons(cancel=tr("Close (Esc)"))

    def on_input_changed(self, event: Input.Changed) -> None:
        if event.value in ("?", "？"):
            self.finish(None)

    def on_line_list_clicked(self, _: LineList.Clicked) -> None:
        self.query_one(SearchableList).choose()

    def on_searchable_list_chosen(self, event: SearchableList.Chosen) -> None:
        self.finish(self._commands[event.entry].action)


def _commands_of_keys(screen: Screen[Any]) -> Iterator[Command]:
    """Lists the described keys of the focused widget and of its screen."""
    for node in (screen.focused, screen):
        for kind in type(node).__mro__:
            for binding in vars(kind).get("BINDINGS", ()):
                name, about = getattr(binding, "description", ""), getattr(binding, "tooltip", "")
                if isinstance(name, Phrase) and isinstance(about, Phrase):
                    key = binding.key.split(",")[0]
                    yield Command(f"app.simulate_key({key!r})", name, about, key=key)
