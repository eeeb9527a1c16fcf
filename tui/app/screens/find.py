"""Finding a person by typing part of their name."""

from functools import partial

from textual.app import ComposeResult

from boardmix.tui.app.document import Version
from boardmix.tui.app.screens.dialogs import Dialog
from boardmix.tui.app.widgets.pane import marked_name
from boardmix.tui.app.widgets.searchable_list import SearchableList
from boardmix.tui.language import tr


class FindScreen(Dialog[int]):
    """A list of people to search, which ends with the number of the one chosen.

    Its cursor starts on the person `first`.
    """

    def __init__(self, version: Version, heading: str, first: int = 0) -> None:
        super().__init__(heading)
        self._version, self._first = version, first

    def content(self) -> ComposeResult:
        names = [person.name for person in self._version.plan.event.people]
        searchable = SearchableList(
            names, partial(marked_name, self._version), tr("Type part of a name")
        )
        searchable.list.at = self._first
        yield searchable

    def on_searchable_list_chosen(self, event: SearchableList.Chosen) -> None:
        self.finish(event.entry)
