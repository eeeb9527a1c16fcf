"""One-line form fields, so that every form fits 80×24."""

import re
from collections.abc import Iterable

from rich.cells import cell_len
from rich.text import Text
from textual.containers import Horizontal
from textual.suggester import SuggestFromList
from textual.widget import Widget
from textual.widgets import Input, Static

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.options import COLUMN_LISTS, SETTINGS
from boardmix.tui.app.widgets.pane import fitted
from boardmix.tui.app.widgets.prose import Prose
from boardmix.tui.language import shown, tr

_LEAD, _HINT = 15, 38

# Messages name the command line's options, and a form has a field for each.
FIELD_OF = {
    **{one.flag: one.label for one in (*SETTINGS, *COLUMN_LISTS) if not one.menu},
    "--sessions": Phrase.of("Sessions"),
    "--rounds": Phrase.of("Sessions"),
    "--size": Phrase.of("Size"),
    "--history": Phrase.of("Earlier plan"),
    "--leave": Phrase.of("Leaving"),
    "--join": Phrase.of("Joining"),
    "--sheet": Phrase.of("Sheet"),
    "--encoding": Phrase.of("Encoding"),
    "--name-column": Phrase.of("Names"),
    "--type-column": Phrase.of("Types"),
    "--yes-means": Phrase.of("A yes means"),
    "--no-header": Phrase.of("First row"),
    "--employee": Phrase.of("Employees"),
    "--only": Phrase.of("Seat only"),
    "--keep-all": Phrase.of("Not coming"),
}


def in_app_words(message: object) -> str:
    """Gives a message in the current language, naming fields in place of options.

    A broken rule's row on the Rules sheet is left out, since the rest says which rule it is.
    """
    text = re.sub(r" ?[(（]--[a-z-]+[)）]", "", shown(message))
    for lead, plain in (
        (tr("Rules row {row}: {problem}", row="\0", problem=""), ""),
        (tr("Rules row {row} (a wish): {problem}", row="\0", problem=""), tr("A wish: ")),
    ):
        text = re.sub(re.escape(lead).replace("\0", r"\d+"), plain, text)

    def label(option: re.Match[str]) -> str:
        return f"“{shown(FIELD_OF[option[0]])}”" if option[0] in FIELD_OF else option[0]

    return re.sub(r"--[a-z-]+", label, text)


def show_outcome(form: Widget, lines: Iterable[object], is_problem: bool = False) -> None:
    """Writes in a form's place for saying what its present values would come to."""
    outcome = form.query_one("#outcome", Static)
    outcome.update(Prose(map(in_app_words, lines)))
    outcome.set_class(is_problem, "problem")


def entry(name: str, value: object, example: str = "", known: Iterable[str] = ()) -> Input:
    """Makes a text field, in which the right arrow completes a `known` value."""
    return Input(
        "" if value is None else str(value),
        placeholder=example,
        suggester=SuggestFromList(known, case_sensitive=False),
        id=name,
        compact=True,
    )


class Field(Widget):
    """A widget with its label, and perhaps a hint.

    It draws those two itself, since mounting a widget is what takes the time when a form opens. The
    label takes `lead` cells, or what it needs.
    """

    def __init__(self, label: str, widget: Widget, hint: str = "", lead: int = _LEAD) -> None:
        super().__init__(widget, classes="field")
        self.label, self._hint = shown(label), hint
        self._lead = max(lead, min(_LEAD, cell_len(self.label) + 1))
        widget.styles.margin = (0, _HINT if hint else 0, 0, self._lead)

    def render(self) -> Text:
        text = Text(fitted(self.label, self._lead - 1), no_wrap=True)
        if self._hint:
            text.truncate(self.size.width - _HINT + 1, pad=True)
            text.append(self._hint, "dim")
        return text


def side_by_side(first: Widget, *others: Widget) -> Horizontal:
    """Puts fields on one line."""
    # A class, since for :first-child Textual styles every field a second time.
    return Horizontal(first, *(one.add_class("beside") for one in others), classes="fields")
