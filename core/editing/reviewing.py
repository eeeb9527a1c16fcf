"""A roster as it is read now, with the choices that a user could still make about it."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace

from boardmix.core.editing.columns import value_counts
from boardmix.core.model.event import EMPLOYEE, OUTSIDE, TYPE_COLUMN
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.roster import Roster, read_roster
from boardmix.core.reading.roster.job_types import TitleReading
from boardmix.core.reading.sheets import Book


@dataclass(frozen=True)
class Review:
    """`hints` give `roster`. `titles` can be ticked as employees', and `filters` suit --only."""

    roster: Roster
    hints: Hints
    titles: tuple[TitleReading, ...]
    filters: tuple[str, ...]


def review(book: Book, hints: Hints, ticks: Mapping[str, bool]) -> Review:
    """`ticks` says of some titles whether they are employees'. One left undecided is outside."""
    unfiltered = replace(hints, only=())
    whole = read_roster(book, unfiltered)
    titles = whole.titles or _own_categories(whole)
    said = {one.title: ticks.get(one.title, one.type == EMPLOYEE) for one in titles}
    if any(one.undecided or said[one.title] != (one.type == EMPLOYEE) for one in titles):
        hints = hints.with_ticks(
            (title for title in said if said[title]), (title for title in said if not said[title])
        )
    roster = whole if hints == unfiltered else read_roster(book, hints)
    columns = {TYPE_COLUMN: [person.type for person in whole.people]} | {
        column: [person.details[at] for person in whole.people]
        for at, column in enumerate(whole.columns)
    }
    filters = tuple(
        f"{column}={value}"
        for column, values in columns.items()
        for value, count in value_counts(values).items()
        if 1 < count < len(values)
    )
    return Review(roster, hints, titles, filters)


def _own_categories(roster: Roster) -> tuple[TitleReading, ...]:
    """Such as Teacher and Parent: they stay types, unless one of them is ticked."""
    counts = Counter(person.type for person in roster.people if person.type)
    if counts.keys() <= {EMPLOYEE, OUTSIDE}:
        return ()
    return tuple(TitleReading(kind, kind, count, undecided=False) for kind, count in counts.items())
