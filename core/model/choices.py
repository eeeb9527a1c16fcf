"""What the groups offer, and what each person has chosen among that."""

import re
from collections.abc import Collection

from boardmix.core.language.text import fold
from boardmix.core.model.event import Event
from boardmix.core.model.numbers import is_blank

_BETWEEN_CHOICES = re.compile("[;；]")
_COMMAS = re.compile("[,，、]")


def names_of_groups(event: Event, at: int) -> list[tuple[str, ...]]:
    """Gives, for each group of a session, the topic and the room by which it can be chosen."""
    session = event.sessions[at]
    if event.is_plenary(at):  # there is nothing to choose
        return [()]
    rooms = session.rooms or ("",) * session.groups
    return [
        tuple(name for name in (session.topic_of(group), room) if name)
        for group, room in enumerate(rooms)
    ]


def on_offer(event: Event) -> dict[str, str]:
    """Lists every topic and room that can be chosen, as it is spelt, under its folded form."""
    return {
        fold(name): name
        for at in range(len(event.sessions))
        for names in names_of_groups(event, at)
        for name in names
    }


def choices_in(cell: str, offered: Collection[str]) -> list[str]:
    """Splits a cell into its choices, best first. `offered` are the folded names on offer.

    A topic may have a comma in it, so commas divide a text only if every piece is on offer.
    """
    if fold(cell) in offered:
        return [cell]
    found = []
    for part in _BETWEEN_CHOICES.split(cell):
        pieces = [piece for piece in _COMMAS.split(part) if piece.strip()]
        if fold(part) in offered:
            found.append(part)
        elif pieces and all(fold(piece) in offered for piece in pieces):
            found += pieces
        elif not is_blank(part.strip()):
            found.append(part)
    return [choice.strip() for choice in found]


def ranked_choices(event: Event) -> list[tuple[str, ...]]:
    """Gives each person's choices, folded and best first.

    Blanks and repetitions take no rank. A choice that is not on offer keeps its rank, since its
    holder did not get what they put there.
    """
    offered = on_offer(event)
    columns = [event.written(column) for column in event.choices]
    return [
        tuple(
            dict.fromkeys(
                fold(choice) for cells in columns for choice in choices_in(cells[person], offered)
            )
        )
        for person in range(len(event.people))
    ]
