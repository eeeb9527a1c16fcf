"""The lines at the top and bottom of a screen."""

from rich.cells import cell_len
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Footer, Static

from boardmix.core.model.score import MEASURE_OF
from boardmix.core.model.text import counted
from boardmix.core.scoring.verdict import figure, percent
from boardmix.tui.document import Document


def hidden_key(key: str, action: str, name: str, tooltip: str) -> Binding:
    """A key that is in the help and the palette, but for which the footer has no room."""
    return Binding(key, action, name, show=False, tooltip=tooltip)


class TitleBar(Static):
    def __init__(self, subject: str) -> None:
        super().__init__(Text.assemble(("boardmix", "bold"), "  ", subject))


class Keys(Footer):
    """The keys for the actions `if_room` are shown only in a wide window."""

    def __init__(self, *if_room: str) -> None:
        super().__init__(show_command_palette=False, compact=True)
        self._if_room = if_room

    def compose(self) -> ComposeResult:
        for key in super().compose():
            yield key.set_class(getattr(key, "action", "") in self._if_room, "if-room")


class StatusBar(Static):
    """Trouble first, so that it is never the part that is cut off."""

    def show(self, document: Document, is_saving: bool) -> None:
        score, goal = document.now.score, document.now.plan.settings.goal
        mixing, parts = score.with_history or score, []
        if document.changed_on_disk and not is_saving:
            parts.append("The file changed on disk: R reloads")
        if score.violations:
            parts.append(f"✗ {counted(len(score.violations), 'broken rule')} (5)")
        self.set_class(bool(parts), "problem")
        if document.warnings:
            parts.append(f"{counted(len(document.warnings), 'warning')} (5)")
        standing = "optimal" if score.optimal else f"gap {percent(mixing.gap)}"
        parts.append(f"{MEASURE_OF[goal]} {figure(mixing.for_goal(goal))}, {standing}")
        if is_saving:
            parts.append("Saving…")
        elif document.is_dirty:
            parts.append(f"Not saved: {document.path.name}")
        elif document.has_file:
            room = self.size.width - len(" · ".join(parts)) - len(" · Saved ")
            path = document.path
            parts.append(f"Saved {path if cell_len(str(path)) <= room else path.name}")
        if (line := Text(" · ".join(parts))) != self.content:
            self.update(line, layout=False)
