"""A new roster from names that were copied out of a spreadsheet or an e-mail."""

from collections.abc import Callable

from textual.app import ComposeResult
from textual.widgets import Static, TextArea

from boardmix.core.editing import OpenedFile
from boardmix.core.language.text import listed_names
from boardmix.core.model.errors import UnclearRosterError
from boardmix.tui.app.screens.form import FormDialog, FormOutcome
from boardmix.tui.language import tr


class PasteScreen(FormDialog[OpenedFile]):
    """A box for pasted names, which says whom it finds in them."""

    IS_LARGE = True

    def __init__(self, text: str) -> None:
        super().__init__(tr("A new roster from pasted names"))
        self._text = text.replace("\r\n", "\n").replace("\r", "\n")

    def on_mount(self) -> None:
        self.query_one("#accept" if self._text.strip() else "TextArea").focus()

    def content(self) -> ComposeResult:
        yield TextArea(
            self._text,
            soft_wrap=False,
            compact=True,
            placeholder=tr("Paste or type the names here, one a line."),
        )
        yield Static(id="outcome")
        yield self.buttons(accept=tr("Make the plan (Ctrl+S)"))

    def trial(self) -> Callable[[], FormOutcome[OpenedFile]]:
        text = self.query_one(TextArea).text

        def read() -> FormOutcome[OpenedFile]:
            if not text.strip():
                return FormOutcome(
                    None,
                    [tr("Columns from a spreadsheet, or an e-mail's recipients, also work.")],
                )
            pasted = OpenedFile.pasted(text)
            try:
                roster = pasted.roster()
            except UnclearRosterError:
                return FormOutcome(pasted, [tr("The next step asks which column is which.")])
            names = listed_names(person.name for person in roster.people)
            return FormOutcome(pasted, [roster.understood, names, *roster.warnings])

        return read
