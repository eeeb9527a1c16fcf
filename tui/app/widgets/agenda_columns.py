"""The columns of the agenda's table: their labels, their hints and their widths."""

from dataclasses import dataclass

from rich.cells import cell_len

from boardmix.core.editing import DayDraft
from boardmix.core.language.phrases import Phrase
from boardmix.tui.language import shown


@dataclass(frozen=True)
class AgendaColumn:
    """One column of the agenda's table.

    `heading` is the Sessions sheet's, in English. `hint` is shown while the cursor is in it.
    """

    heading: str
    label: Phrase
    hint: Phrase


COLUMNS = (
    AgendaColumn(
        "Session",
        Phrase.of("Session"),
        Phrase.of(
            "Type a name, such as Welcome, Strategy or Lunch; Tab goes right and Enter down. "
            "Or paste the whole agenda, from a mail or a spreadsheet."
        ),
    ),
    AgendaColumn(
        "Start",
        Phrase.of("Start"),
        Phrase.of("Such as 9:00, 2pm or 9:00-9:50. A faint time follows on from the row above."),
    ),
    AgendaColumn("Minutes", Phrase.of("Mins"), Phrase.of("How long it lasts, such as 45 or 1h30.")),
    AgendaColumn(
        "Groups",
        Phrase.of("Groups"),
        Phrase.of('How many groups. Type "all" for everyone together, or "break" for no groups.'),
    ),
    AgendaColumn(
        "Size",
        Phrase.of("Size"),
        Phrase.of("Optional: the most people in a group, such as 6, or 2-3, or 10, 8, 8."),
    ),
    AgendaColumn(
        "Rooms",
        Phrase.of("Rooms"),
        Phrase.of("One a group, with commas between. The rows below take the same rooms."),
    ),
    AgendaColumn(
        "Topics",
        Phrase.of("Topics"),
        Phrase.of("Optional: one for the session, or one a group with semicolons between."),
    ),
    AgendaColumn(
        "Hosts",
        Phrase.of("Hosts"),
        Phrase.of("Optional: one a group, with commas between, or such as Role = Facilitator."),
    ),
    AgendaColumn(
        "Balance",
        Phrase.of("Balance"),
        Phrase.of("Optional: columns of the roster to spread evenly in this session alone."),
    ),
)
_WIDEST = 48  # cells that a column may take, however large the window
# The widths that columns get while they are still empty, if there is room left.
_ROOM_TO_TYPE = {"Session": 14, "Start": 5, "Rooms": 18, "Topics": 12, "Hosts": 12}


def fitting_widths(day: DayDraft, room: int, may_hide_last: bool) -> list[int]:
    """Shares `room` among the columns: each gets its label's width, then the narrowest cut grows.

    The last column is rarely used. With `may_hide_last`, it takes one cell while it is empty.
    """
    widths = [cell_len(shown(column.label)) for column in COLUMNS]
    needs = [
        max((cell_len(row.text(column.heading)) for row in day.rows), default=0)
        for column in COLUMNS
    ]
    if may_hide_last and not needs[-1]:
        widths[-1] = 1
    gaps = len(COLUMNS) - 1
    spare = room - sum(widths) - gaps
    for wanted in (needs, [_ROOM_TO_TYPE.get(column.heading, 0) for column in COLUMNS]):
        while spare > 0 and (
            cut := [at for at, width in enumerate(widths) if width < min(wanted[at], _WIDEST)]
        ):
            widths[min(cut, key=widths.__getitem__)] += 1
            spare -= 1
    return widths
