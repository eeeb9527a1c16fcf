"""Sessions as they are being typed. The fields are read as the Sessions sheet's cells are."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, zip_longest
from typing import Self

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.agenda import planned_day, session_name
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import Event, Session
from boardmix.core.reading.inputs.clock import parse_minutes, parse_span
from boardmix.core.reading.inputs.fields import CellError, placed
from boardmix.core.reading.inputs.people import Chooser
from boardmix.core.reading.inputs.session_row import session_cells, session_from

_BREAK = 10  # minutes before a session that is added at the end of the day


@dataclass(frozen=True)
class Draft:
    """`cells` go by English heading. `origin` is the plan's session that this one continues.

    `session` is what the cells say, as long as none has been typed in.
    """

    cells: dict[str, str]
    origin: int | None
    session: Session | None

    def typed(self, heading: str, text: str) -> Self:
        return replace(self, cells=self.cells | {heading: text}, session=None)


def drafts_of(event: Event) -> list[Draft]:
    return _drafts(event, event.sessions, range(len(event.sessions)))


def sessions_of(event: Event, drafts: Sequence[Draft]) -> tuple[Session, ...]:
    chooser, sessions = Chooser(event), []
    for at, draft in enumerate(drafts):
        name = session_name(at, event.language)
        try:
            sessions.append(draft.session or session_from(chooser, draft.cells, name))
        except CellError as error:
            raise InputError(placed(draft.cells["Session"] or name, error.problem)) from None
    return tuple(sessions)


def shape_of(drafts: Sequence[Draft]) -> str:
    """Such as 3x6,4x4, or nothing if some session has only a size."""
    counts = [draft.cells["Groups"].strip() for draft in drafts]
    runs = (f"{len(list(run))}x{groups}" for groups, run in groupby(counts))
    return ",".join(runs) if all(map(str.isdecimal, counts)) else ""


def reshaped(
    event: Event, drafts: Sequence[Draft], shape: str, rounds: str, size: str
) -> list[Draft]:
    """What --sessions, --rounds and --size make of this day. Any of them may be blank."""
    shape, rounds, size = shape.strip(), rounds.strip(), size.strip()
    if rounds and not (rounds.isdecimal() and len(rounds) < 10):
        raise InputError(Phrase.of('--rounds must be a whole number, not "{text}".', text=rounds))
    sessions = planned_day(
        sessions_of(event, drafts),
        len(event.people),
        event.language,
        shape or None,
        int(rounds) if rounds else None,
        size or None,
    )
    return _drafts(event, sessions, [draft.origin for draft in drafts[: len(sessions)]])


def with_draft_after(event: Event, drafts: Sequence[Draft], at: int) -> list[Draft]:
    """A session like the one `at`. Only at the end of the day is there a time free for it."""
    model, start = drafts[at], ""
    span, minutes = parse_span(model.cells["Start"]), parse_minutes(model.cells["Minutes"])
    if at == len(drafts) - 1 and span and minutes:
        moment = span[0].hour * 60 + span[0].minute + minutes + _BREAK
        start = f"{moment // 60 % 24}:{moment % 60:02}"
    added = Draft(model.cells | {"Session": "", "Start": start}, None, None)
    return _renumbered(event, [*drafts[: at + 1], added, *drafts[at + 1 :]])


def without_draft(event: Event, drafts: Sequence[Draft], at: int) -> list[Draft]:
    return _renumbered(event, [*drafts[:at], *drafts[at + 1 :]])


def _renumbered(event: Event, drafts: Sequence[Draft]) -> list[Draft]:
    """A session that has only a number for a name takes its new one."""
    names = [session_name(at, event.language) for at in range(len(drafts) + 1)]

    def named(draft: Draft, name: str) -> Draft:
        session = draft.session and replace(draft.session, name=name)
        return replace(draft, cells=draft.cells | {"Session": name}, session=session)

    return [
        named(draft, name) if draft.cells["Session"] in ("", *names) else draft
        for draft, name in zip(drafts, names, strict=False)
    ]


def _drafts(
    event: Event, sessions: Sequence[Session], origins: Sequence[int | None]
) -> list[Draft]:
    chooser = Chooser(event)

    def cells(session: Session) -> dict[str, str]:
        written = session_cells(chooser, session)
        return {heading: text.replace("\n", "; ") for heading, text in written.items()}

    return [Draft(cells(one), origin, one) for one, origin in zip_longest(sessions, origins)]
