"""Goals, and an event's sessions, columns and values, as things to choose from."""

from boardmix.core import Event
from boardmix.core.editing import RosterColumns
from boardmix.core.model.event import TYPE_COLUMN
from boardmix.core.model.person_types import type_phrase
from boardmix.tui.language import shown, tr


def session_labels(event: Event) -> dict[int, str]:
    """Names each session, by its index."""
    return dict(enumerate(session.name for session in event.sessions))


def column_label(column: str) -> str:
    """Gives a column's heading, which for the types is in the current language."""
    return tr("Type") if column == TYPE_COLUMN else column


def value_labels(event: Event) -> dict[tuple[str, str], str]:
    """Labels each value that people share, such as "Company = Acme (5)"."""
    own_word = event.employee_word
    return {
        (column, value): f"{column_label(column)} = "
        f"{shown(type_phrase(value, own_word)) if column == TYPE_COLUMN else value} ({count:,})"
        for column, counts in RosterColumns(event).shared_values().items()
        for value, count in counts.items()
    }
