"""The day as a table that is typed in as a spreadsheet is."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from rich.cells import cell_len
from rich.style import Style
from rich.text import Text
from textual import events
from textual.message import Message
from textual.widget import Widget
from textual.widgets import Input

from boardmix.core.editing import DayDraft, PastedAgenda
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import tidy
from boardmix.tui.app.widgets.agenda_columns import COLUMNS, fitting_widths
from boardmix.tui.app.widgets.pane import fitted
from boardmix.tui.app.widgets.prose import wrapped
from boardmix.tui.language import shown, tr

# The key as Textual names it, as it is printed, and what it does.
_ROW_KEYS = (
    ("f2", "F2", Phrase.of("Edit")),
    ("ctrl+n", "Ctrl+N", Phrase.of("Add")),
    ("ctrl+d", "Ctrl+D", Phrase.of("Remove")),
    ("shift+down", "Shift↑↓", Phrase.of("Order")),
    ("ctrl+l", "Ctrl+L", Phrase.of("Clear")),
    ("ctrl+z", "Ctrl+Z", Phrase.of("Undo")),
)
_MARGIN = 2  # cells before the first column, for the marks of the cursor and of a fault
_HINT_LINES = 2
_WIDE_WINDOW = 100  # cells from which every column is shown
_FEWEST_TO_TYPE_IN = 30  # cells


class CellInput(Input):
    """The field that lies over the cell under the cursor.

    Until typing begins it is empty, and shows the cell's text as its placeholder, so that the first
    letter replaces that text.

    It hands keys to the table at once. As bindings, they could overtake the letters before them.
    """

    def __init__(self, table: "AgendaTable") -> None:
        super().__init__(compact=True, select_on_focus=False, id="cell")
        self._table = table

    def on_key(self, event: events.Key) -> None:
        if self._table.take_key(event):
            event.stop()
            event.prevent_default()

    def on_paste(self, event: events.Paste) -> None:
        if self._table.paste(event.text):
            event.stop()
            event.prevent_default()

    def on_click(self, event: events.Click) -> None:
        event.stop()
        self._table.edit_text()


class AgendaTable(Widget):
    """The agenda with one row an item, and a last row in which typing adds one.

    It draws its hints and keys too, since mounting widgets is what takes the time when a form
    opens.
    """

    ALLOW_SELECT = False

    class Changed(Message):
        pass

    class LeftUpwards(Message):
        pass

    @dataclass
    class Pasted(Message):
        agenda: PastedAgenda

    def __init__(self, day: DayDraft) -> None:
        self._input = CellInput(self)
        super().__init__(self._input)
        self.day = day
        self._earlier: list[DayDraft] = []
        self._row = self._column = self._top = 0
        self._home_column: int | None = None  # where work on this row began; Enter returns there
        self._is_editing = False
        self._fault: tuple[int, str] | None = None
        self._widths = [0] * len(COLUMNS)

    # Changing the day

    def change(self, day: DayDraft, row: int | None = None) -> None:
        """Takes this day as a step that can be undone, and puts the cursor in `row`."""
        if day != self.day:
            self._earlier.append(self.day)
        self.show(day, row)
        self.post_message(self.Changed())

    def show(self, day: DayDraft, row: int | None = None) -> None:
        self.day, self._fault = day, None
        self._go_to(self._row if row is None else row, self._column)

    def commit(self) -> None:
        """Puts what is being typed into its cell."""
        if self._is_editing:
            text, self._is_editing = tidy(self._input.value), False
            self._note_home()
            if text or self._row < len(self.day.rows):
                self.change(self.day.typed(self._row, self._heading, text))
            self._place_input()

    def edit_text(self) -> None:
        """Begins to correct the cell's text, where typing would replace it."""
        if not self._is_editing:
            self._begin_typing(self._text)

    def paste(self, text: str) -> bool:
        """Takes rows that were pasted. Returns False for text that belongs in the one cell."""
        if "\t" not in text.strip() and len(text.strip().splitlines()) < 2:
            if not self._is_editing:
                self._begin_typing("")
            return False
        self.commit()
        agenda = PastedAgenda.read(text)
        is_one_column = not agenda.rows or (self._column > 0 and agenda.is_only_times)
        if is_one_column:
            self.change(self.day.filled_down(self._row, self._heading, text))
        else:
            is_added = self._row == len(self.day.rows) or len(agenda.rows) == 1
            self.change(self.day.with_pasted(agenda, self._row if is_added else None))
            self.post_message(self.Pasted(agenda))
        return True

    def mark_fault(self, cell: tuple[int, str] | None) -> None:
        self._fault = cell
        self.refresh()

    def go_to_fault(self) -> None:
        if self._fault:
            row, heading = self._fault
            self._move_to(row, [column.heading for column in COLUMNS].index(heading))
            self._input.focus()

    # Keys and the mouse

    def take_key(self, event: events.Key) -> bool:
        """Acts on a key. Returns False if it is for the cell's text, or for the form."""
        keys = self._keys_while_typing() if self._is_editing else self._keys_at_rest()
        if action := keys.get(event.key) or self._keys_for_rows().get(event.key):
            action()
        elif event.is_printable and not self._is_editing:
            self._begin_typing("")
        return action is not None

    def _keys_for_rows(self) -> dict[str, Callable[[], object]]:
        return {
            "up": partial(self._step_rows, -1),
            "down": partial(self._step_rows, 1),
            "pageup": partial(self._move_to, max(0, self._row - self._rows_shown), self._column),
            "pagedown": partial(self._move_to, self._row + self._rows_shown, self._column),
            "enter": self._next_row,
            "tab": partial(self._tab, 1),
            "shift+tab": partial(self._tab, -1),
            "ctrl+n": self._insert,
            "insert": self._insert,
            "ctrl+d": self._remove,
            "ctrl+l": self._clear,
            "ctrl+z": self._undo,
            "shift+up": partial(self._shift, -1),
            "shift+down": partial(self._shift, 1),
        }

    def _keys_while_typing(self) -> dict[str, Callable[[], object]]:
        return {
            "escape": self._abandon_typing,
            "ctrl+z": self._abandon_typing,
            "backspace": self._input.action_delete_left,
            "right": self._right_while_typing,
        }

    def _keys_at_rest(self) -> dict[str, Callable[[], object]]:
        keys: dict[str, Callable[[], object]] = {
            "left": partial(self._move_to, self._row, self._column - 1),
            "right": partial(self._move_to, self._row, self._column + 1),
            "home": partial(self._move_to, self._row, 0),
            "end": partial(self._move_to, self._row, len(COLUMNS) - 1),
            "f2": self.edit_text,
            "backspace": lambda: self._begin_typing(self._text[:-1]),
            "delete": self._empty_cell,
        }
        if self._column == 0:  # further right, a dash is a break, or a group without a room
            keys |= {"plus": self._insert, "minus": self._remove}
        return keys

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset and 1 <= offset.y <= self._rows_shown:
            column = sum(self._left_of(at) <= offset.x for at in range(1, len(COLUMNS)))
            self._move_to(self._top + offset.y - 1, column)
        self._input.focus()

    def on_mouse_scroll_down(self) -> None:
        self._move_to(self._row + 1, self._column)

    def on_mouse_scroll_up(self) -> None:
        self._move_to(self._row - 1, self._column)

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()  # half a word is not worth checking
        if self._input.value and not self._is_editing:  # from Textual's own clipboard
            self._begin_typing(self._input.value)

    def on_descendant_blur(self) -> None:
        self.commit()
        self.refresh()

    def on_descendant_focus(self) -> None:
        self.refresh()

    def on_resize(self) -> None:
        self._go_to(self._row, self._column)

    def _begin_typing(self, text: str) -> None:
        self._is_editing = True
        self._input.value, self._input.cursor_position = text, len(text)
        self._place_input()

    def _abandon_typing(self) -> None:
        self._is_editing = False
        self._place_input()

    def _right_while_typing(self) -> None:
        if self._input.cursor_at_end:
            self._tab(1)
        else:
            self._input.action_cursor_right()

    def _empty_cell(self) -> None:
        self._begin_typing("")
        self.commit()

    def _step_rows(self, step: int) -> None:
        self.commit()
        if 0 <= self._row + step <= len(self.day.rows):
            self._move_to(self._row + step, self._column)
        elif step < 0:
            self.post_message(self.LeftUpwards())
        else:
            self._leave(step)

    def _next_row(self) -> None:
        self.commit()
        if self._row == len(self.day.rows):
            self.screen.query_one("#accept").focus()
        else:
            self._note_home()
            self._move_to(self._row + 1, self._home_column or 0)

    def _tab(self, step: int) -> None:
        self.commit()
        row, column = divmod(self._row * len(COLUMNS) + self._column + step, len(COLUMNS))
        if row < 0 or (step > 0 and self._row == len(self.day.rows)):
            self._leave(step)
        else:
            self._note_home()
            self._move_to(row, column)

    def _note_home(self) -> None:
        if self._home_column is None:
            self._home_column = self._column

    def _leave(self, step: int) -> None:
        if step > 0:
            self.screen.focus_next()
        else:
            self.screen.focus_previous()

    def _insert(self) -> None:
        self.commit()
        row = min(self._row + 1, len(self.day.rows))
        self._column, self._home_column = 0, None
        self.change(self.day.inserted(row), row)

    def _remove(self) -> None:
        self.commit()
        if self._row < len(self.day.rows):
            self.change(self.day.removed(self._row))

    def _shift(self, step: int) -> None:
        self.commit()
        upper = min(self._row, self._row + step)
        if 0 <= upper < len(self.day.rows) - 1:
            self.change(self.day.exchanged(upper), self._row + step)

    def _clear(self) -> None:
        self.commit()
        self._column, self._home_column = 0, None
        self.change(self.day.cleared(), 0)

    def _undo(self) -> None:
        if self._earlier:
            self.show(self._earlier.pop())
            self.post_message(self.Changed())

    # The cursor

    @property
    def _heading(self) -> str:
        return COLUMNS[self._column].heading

    @property
    def _text(self) -> str:
        rows = self.day.rows
        return rows[self._row].text(self._heading) if self._row < len(rows) else ""

    @property
    def _rows_shown(self) -> int:
        """The number of lines left for rows beside the headings, the hint and the keys."""
        return max(1, self.size.height - _HINT_LINES - 2)

    def _move_to(self, row: int, column: int) -> None:
        self.commit()
        if row != self._row:
            self._home_column = None
        self._go_to(row, column)

    def _go_to(self, row: int, column: int) -> None:
        last = len(self.day.rows)
        self._row, self._column = max(0, min(row, last)), max(0, min(column, len(COLUMNS) - 1))
        lowest_top = max(0, last + 1 - self._rows_shown)
        self._top = max(min(self._top, self._row, lowest_top), self._row + 1 - self._rows_shown)
        self._widths = self._fitting_widths()
        self._place_input()

    def _place_input(self) -> None:
        """Lays the field over the cursor's cell.

        While typing, the cell reaches over those to its right, as in a spreadsheet.
        """
        left, width = self._left_of(self._column), self._widths[self._column]
        if self._is_editing:
            self._input.placeholder = ""
            if self._heading in ("Session", "Rooms", "Topics", "Hosts", "Balance"):
                width = max(_FEWEST_TO_TYPE_IN, self.size.width - left)
                left = max(0, min(left, self.size.width - width))
            else:
                width = max(width, len("10:00-10:30 "))
        else:
            self._input.value, self._input.placeholder = "", fitted(self._text, width)
        self._input.styles.offset = (left, 1 + self._row - self._top)
        self._input.styles.width = width
        self._input.set_class(self._is_editing, "typing")
        self.refresh()

    # Drawing

    def _left_of(self, column: int) -> int:
        return _MARGIN + sum(width + 1 for width in self._widths[:column])

    def _fitting_widths(self) -> list[int]:
        may_hide_last = self._column < len(COLUMNS) - 1 and self.size.width < _WIDE_WINDOW
        return fitting_widths(self.day, self.size.width - _MARGIN, may_hide_last)

    def render(self) -> Text:
        labels = (
            fitted(shown(column.label) if width > 1 else "›", width)
            for column, width in zip(COLUMNS, self._widths, strict=True)
        )
        above = "↑ " if self._top else "  "
        lines = [Text(above + " ".join(labels), "bold underline")]
        lines += map(self._line, range(self._top, self._top + self._rows_shown))
        lines += [*self._hint(), self._key_line()]
        return Text("\n", no_wrap=True, overflow="crop").join(lines)

    def _line(self, at: int) -> Text:
        rows, mark = self.day.rows, " "
        if self._fault and self._fault[0] == at:
            mark = "✗"
        elif at == self._row and self._input.has_focus:
            mark = "›"
        elif at == self._top + self._rows_shown - 1 and at < len(rows):
            mark = "↓"
        line = Text(f"{mark} ")
        if at < len(rows):
            for column, width in zip(COLUMNS, self._widths, strict=True):
                style = "dim" if column.heading in rows[at].suggested else ""
                if self._fault == (at, column.heading):
                    style = "bold underline"
                line.append(fitted(rows[at].text(column.heading), width), style).append(" ")
        elif at == len(rows) and at != self._row:
            line.append(tr("+ type here to add a row"), "dim")
        return line

    def _hint(self) -> Iterator[Text]:
        """Gives the whole of a cell that is cut short, or else says what the column takes."""
        hint, style = shown(COLUMNS[self._column].hint), "italic"
        if cell_len(self._text) > self._widths[self._column] and not self._is_editing:
            hint, style = self._text, ""
        lines = wrapped(hint, max(2, self.size.width), _HINT_LINES) if self._input.has_focus else []
        for line in [*[""] * (_HINT_LINES - len(lines)), *lines]:
            yield Text(line, style)

    def _key_line(self) -> Text:
        labels = []
        for key, printed, name in _ROW_KEYS:
            label = Text.assemble((printed, "bold"), f" {shown(name)}")
            label.stylize(Style(meta={"@click": f"press({key!r})"}))
            labels.append(label)
        roomy = Text("  ").join(labels)
        return roomy if roomy.cell_len <= self.size.width else Text("  ").join(labels[1:])

    def action_press(self, key: str) -> None:
        self.take_key(events.Key(key, None))
