"""The order of a reopened day, and the breaks and rules that follow its sessions."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, spans, tidy
from boardmix.core.model.agenda import is_for_everyone
from boardmix.core.model.session import Break, Session
from boardmix.core.reading.inputs.clock import parse_span
from boardmix.core.reading.inputs.forms import FilledForm
from boardmix.core.reading.inputs.rule_row import session_parts
from boardmix.core.reading.saved.pairing import SessionVersions
from boardmix.core.reading.saved.saved_book import SavedBook
from boardmix.core.reading.saved.stamp import Stamp
from boardmix.core.rules.registry import kind_spelled


def in_order(
    saved_book: SavedBook, form: FilledForm, day: Sequence[SessionVersions]
) -> list[SessionVersions]:
    """Orders the day by its rows, but sorting them changes no day that goes by the clock."""
    saved = [(one.index, one) for one in day if one.index is not None]
    moved = [one for (before, _), (at, one) in pairwise(saved) if at < before]
    if moved and _went_by_the_clock(saved_book.stamp) and all(one.listed.start for one in day):
        day = sorted(day, key=lambda one: one.listed.start or datetime.time.min)
    elif moved:
        saved_book.warn(
            Phrase.of(
                "{place}: the rows are in a new order, which is now the order of the day. "
                "Each session keeps its groups.",
                place=form.cell(moved[0].row, "Session"),
            )
        )
    return _held_first(day, saved_book.stamp.held)


def _went_by_the_clock(stamp: Stamp) -> bool:
    starts = [span[0] for one in stamp.sessions if (span := parse_span(one.hours or ""))]
    return len(starts) == len(stamp.sessions) and all(a < b for a, b in pairwise(starts))


def _held_first(day: Sequence[SessionVersions], held: int) -> list[SessionVersions]:
    """Puts the sessions that were held first. A new plenary stays before the row below it."""
    ranks, rank = {}, held
    for one in reversed(day):
        if one.index is not None:
            rank = min(one.index, held)
        elif not is_for_everyone(one.listed):
            rank = held
        ranks[one.row] = rank
    return sorted(day, key=lambda one: ranks[one.row])


def placed_breaks(rows: Mapping[int, Break], day: Sequence[SessionVersions]) -> tuple[Break, ...]:
    """Places each break by its row, or by the clock if the rows are not in the day's order."""
    starts = [one.listed.start for one in day if one.listed.start]
    is_sorted_otherwise = any(first.row > second.row for first, second in pairwise(day))
    by_clock = is_sorted_otherwise and len(starts) == len(day)
    breaks = []
    for row, pause in rows.items():
        if by_clock and pause.start:
            before = sum(start <= pause.start for start in starts)
        else:
            before = sum(one.row < row for one in day)
        breaks.append(replace(pause, before=before))
    if by_clock:
        breaks.sort(key=lambda pause: (pause.before, pause.start or datetime.time.max))
    return tuple(breaks)


def follow_sessions(
    saved_book: SavedBook, form: FilledForm, sessions: Sequence[Session], were: Sequence[int | None]
) -> None:
    """Renumbers the sessions in `form.rows`, so that each rule stays with those that it meant.

    `were` has each session's place in the saved day.
    """
    stamp, names = saved_book.stamp, [fold(session.name) for session in sessions]
    now = {was: at for at, was in enumerate(were)}
    for row, cells in list(form.rows.items()):
        with form.reading(row):
            parts = session_parts(cells["Sessions"], names)
        old = sorted({at for part in parts if isinstance(part, range) for at in part})
        if not old or any(isinstance(part, str) for part in parts):
            continue
        kind = kind_spelled(tidy(cells["Rule"]))
        is_saved = kind and (kind.name, spans([at + 1 for at in old])) in stamp.rules
        # One that was typed since then counts the sessions as they are now.
        if not is_saved and (stamp.format.records_the_day or old[-1] >= len(stamp.sessions)):
            continue
        new = sorted(now[at] for at in old if at in now)
        place = form.cell(row, "Sessions")
        if not new:
            del form.rows[row]
            saved_book.warn(
                Phrase.of(
                    "{place}: this rule was dropped, since its sessions are gone.", place=place
                )
            )
        elif new != old:
            cells["Sessions"] = spans([at + 1 for at in new])
            saved_book.warn(
                Phrase.of(
                    "{place}: the sessions have new numbers. This rule stays with {sessions}.",
                    place=place,
                    sessions=listed(sessions[at].name for at in new),
                )
            )
