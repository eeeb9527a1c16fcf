"""What the views of a plan have in common."""

from bisect import bisect_left
from dataclasses import dataclass

from rich.cells import cell_len, set_cell_size
from rich.style import Style
from textual.containers import Vertical
from textual.message import Message

from boardmix.core import Event, Session
from boardmix.core.language.names import shorter_names
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed
from boardmix.core.model.agenda import group_name
from boardmix.core.model.event import NOWHERE
from boardmix.tui.app.document import Document, Version
from boardmix.tui.language import current_language, shown

LOCK, HOST, MEAN = "⊠", "»", "⌀"
CURSOR = Style(reverse=True, bold=True)


@dataclass
class Selection:
    """The person and the session that the user is looking at.

    Shared by all views. `picked` is the first of two people to be swapped.
    """

    session: int = 0
    person: int = 0
    picked: int | None = None

    def follow(self, old: Event, new: Event) -> None:
        """Stays on the same person, though the plan has changed."""
        names, name = [person.name for person in new.people], old.people[self.person].name
        self.person = names.index(name) if name in names else min(self.person, len(names) - 1)
        self.session, self.picked = min(self.session, len(new.sessions) - 1), None


class Selected(Message):
    """A message that a view has changed the selection."""


@dataclass
class FlowRequested(Message):
    """A message that asks the app to run the flow of this name."""

    flow: str
    arguments: tuple[object, ...] = ()


class Pane(Vertical):
    """One view of the open plan."""

    TAB: Phrase
    ABOUT: Phrase
    WORDS: Phrase | str = ""  # what else someone may call it, for the palette

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self.document, self.selection = document, selection

    def show(self) -> None:
        """Catches up with the document and the selection."""
        raise NotImplementedError

    def take_focus(self) -> None:
        next(widget for widget in self.query("*") if widget.can_focus).focus()


def sessions_around(session: int, event: Event, most: int) -> tuple[int, ...]:
    """Picks at most so many of the day's discussions, with this session near their middle."""
    day = event.discussions
    first = max(0, min(bisect_left(day, session) - most // 2, len(day) - most))
    return day[first : first + most]


def group_and_room(session: Session, group: int) -> str:
    """Names a group, with its room if it has one."""
    room = session.rooms[group] if session.rooms else ""
    return f"{group_name(group, current_language())} {room}".rstrip()


def place_name(version: Version, at: int, person: int) -> str:
    """Says where someone is in a session. A plenary goes by its own name."""
    event, (part, group) = version.plan.event, version.places[at][person]
    if group == NOWHERE:
        return shown(part.phrase)
    session = event.sessions[at]
    if event.is_plenary(at):
        return shown(listed(filter(None, (session.name, *session.rooms))))
    return group_and_room(session, group)


def fitted(text: str, width: int) -> str:
    """Pads or cuts a text to exactly this many cells. A Chinese character takes two."""
    return (
        set_cell_size(text, width)
        if cell_len(text) <= width
        else set_cell_size(text, max(0, width - 1)) + "…"
    )


def marked_name(
    version: Version, number: int, width: int | None = None, picked: bool = False
) -> str:
    """Gives a name with its type's mark and any lock. To fit `width`, the surname goes last."""
    person = version.plan.event.people[number]
    signs = (
        version.marks.get(person.type),
        person.name in version.plan.locks.people and LOCK,
        picked and "⇄",
    )
    name, tail = person.name, "".join(f" {sign}" for sign in signs if sign)
    if width is None:
        return name + tail
    if cell_len(name + tail) > width:
        forms = shorter_names(name)
        name = next((form for form in forms if cell_len(form + tail) <= width), forms[-1])
    return fitted(fitted(name, width - len(tail)).rstrip() + tail, width)
