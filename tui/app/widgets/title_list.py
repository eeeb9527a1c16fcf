"""A roster's job titles, with a tick for those of employees."""

from collections.abc import Mapping, Sequence

from textual.binding import Binding
from textual.message import Message

from boardmix.core.editing import TitleReading
from boardmix.core.model.person_types import EMPLOYEE
from boardmix.tui.app.widgets.line_list import LineList, with_box


class TitleList(LineList):
    """A list of job titles to tick.

    Those that do not say come first. `said` is what the user has said of each title.
    """

    BINDINGS = [Binding("space,enter", "tick")]

    class Changed(Message):
        pass

    def __init__(self) -> None:
        super().__init__()
        self.said: dict[str, bool] = {}
        self._titles: list[TitleReading] = []
        self._holders: Mapping[str, str] = {}

    def show(
        self, titles: Sequence[TitleReading], holders: Mapping[str, str] | None = None
    ) -> None:
        """Lists these titles. `holders` names, for each title, the people who have it."""
        self._holders = holders or {}
        self._titles = sorted(titles, key=lambda one: not one.undecided)
        self.offer(len(titles), self._line)

    def _is_ticked(self, at: int) -> bool:
        return self.said.get(self._titles[at].title, self._titles[at].type == EMPLOYEE)

    def _line(self, at: int) -> str:
        one = self._titles[at]
        if one.title in self._holders:
            return with_box(f"{one.title} · {self._holders[one.title]}", self._is_ticked(at))
        return with_box(f"{'? ' * one.undecided}{one.title} ({one.count:,})", self._is_ticked(at))

    def action_move(self, step: int) -> None:
        """Moves the cursor.

        Down from the last title goes on, so that the arrows alone reach the buttons.
        """
        if step == 1 and self.at == self.count - 1:
            self.screen.focus_next()
        else:
            super().action_move(step)

    def action_tick(self) -> None:
        if self._titles:
            self.said[self._titles[self.at].title] = not self._is_ticked(self.at)
            self.refresh()
            self.post_message(self.Changed())

    def on_line_list_clicked(self) -> None:
        self.action_tick()
