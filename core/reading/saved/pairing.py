"""Which row of Sessions, which sheet and which saved session are one, and the order of the day."""

import datetime
from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, tidy
from boardmix.core.model.agenda import is_for_everyone
from boardmix.core.model.event import Break, Session
from boardmix.core.reading.inputs.clock import parse_span
from boardmix.core.reading.inputs.forms import Filled
from boardmix.core.reading.saved.evidence import Cell, Evidence
from boardmix.core.reading.saved.stamp import SavedSession
from boardmix.core.reading.saved.tabs import the_one, warn_of_copies
from boardmix.core.reading.saved.walls import Wall


@dataclass
class Trio:
    """`index` is its place in the saved day. A session that the user added has none."""

    index: int | None
    saved: SavedSession
    wall: Wall | None = None
    row: int = 0
    listed: Session | None = None


def with_walls(evidence: Evidence, walls: list[Wall]) -> list[Trio]:
    """Each saved session with its sheet, which is taken out of `walls`."""
    stamp = evidence.stamp
    trios = [Trio(at, saved) for at, saved in enumerate(stamp.sessions)]
    posted = [trio for trio in trios if trio.saved.has_sheet]
    titles = {fold(saved.name) for saved in stamp.sessions}

    def has_tab(saved: SavedSession, wall: Wall) -> bool:
        return wall.tab == saved.tab

    def has_title(saved: SavedSession, wall: Wall) -> bool:
        return fold(wall.name) == fold(saved.name)

    def has_hours(saved: SavedSession, wall: Wall) -> bool:
        return bool(wall.hours and wall.hours.text == saved.hours)

    def is_last(_: SavedSession, wall: Wall) -> bool:
        return sum(trio.wall is None for trio in posted) == 1 and fold(wall.name) not in titles

    tests: list[Callable[[SavedSession, Wall], bool]] = [
        lambda s, w: has_tab(s, w) and (has_title(s, w) or fold(w.name) not in titles),
        lambda s, w: has_title(s, w) and sum(t.saved.name == s.name for t in trios) == 1,
        lambda s, w: has_title(s, w) and (has_hours(s, w) or not s.hours),
        has_tab,
        lambda s, w: has_hours(s, w) and fold(w.name) not in titles,
        is_last,
    ]
    for test in tests:
        for trio in posted:
            if trio.wall is None:
                new = (wall for wall in walls if wall.tab not in stamp.own_sheets)
                found = {wall.tab: wall for wall in new if test(trio.saved, wall)}
                if (tab := the_one(evidence, trio.saved.tab, list(found))) is not None:
                    trio.wall = found[tab]
                    walls.remove(trio.wall)
    for trio in trios:
        if trio.wall and fold(trio.wall.name) in titles and not has_title(trio.saved, trio.wall):
            _disown_title(evidence, trio.saved, trio.wall)
    return trios


def _disown_title(evidence: Evidence, saved: SavedSession, wall: Wall) -> None:
    """Another session's sheet was pasted over this one."""
    assert wall.title
    evidence.warn(
        Phrase.of(
            '{place}: "{title}" is another session. The groups were read as those of {session}.',
            place=evidence.place(wall.tab, wall.title),
            title=wall.name,
            session=saved.name,
        )
    )
    wall.title = wall.hours = None


def with_rows(
    evidence: Evidence,
    trios: list[Trio],
    spare: list[Wall],
    form: Filled,
    listed: Mapping[int, Session],
) -> list[Trio]:
    """One for each row, in the order of the day. A new row may take a `spare` sheet."""
    rows = {
        row: session if tidy(form.rows[row]["Session"]) else replace(session, name="")
        for row, session in listed.items()
    }

    def pair(
        of_trio: Callable[[Trio], Hashable], of_row: Callable[[Session], Hashable], is_strict: bool
    ) -> list[Trio]:
        """If strict, only sessions that have a sheet, and as many of them as there are rows."""
        sides: dict[Hashable, tuple[list[Trio], list[int]]] = defaultdict(lambda: ([], []))
        for trio in trios:
            if not trio.row and (trio.wall or not trio.saved.has_sheet or not is_strict):
                sides[of_trio(trio)][0].append(trio)
        for row, session in rows.items():
            sides[of_row(session)][1].append(row)
        paired = []
        for key, (waiting, numbers) in sides.items():
            if key and (len(waiting) == len(numbers) or not is_strict):
                for trio, row in zip(waiting, numbers, strict=False):
                    trio.row, trio.listed = row, rows.pop(row)
                    paired.append(trio)
        return paired

    def name(session: Session | SavedSession | Wall) -> str:
        return fold(session.name)

    pair(lambda t: (name(t.saved), t.saved.hours), lambda s: (name(s), s.hours), False)
    pair(lambda t: name(t.saved), name, False)
    pair(lambda t: t.wall and name(t.wall), name, False)
    pair(lambda t: t.wall and fold(t.wall.tab), name, False)
    for row, session in [(row, session) for row, session in rows.items() if session.name]:
        found = {wall.tab: wall for wall in spare if name(session) == fold(wall.tab)}
        found = found or {wall.tab: wall for wall in spare if name(session) == name(wall)}
        if (tab := the_one(evidence, session.name, list(found))) is not None:
            spare.remove(found[tab])
            trios.append(Trio(None, SavedSession(tab, ""), found[tab], row, rows.pop(row)))
    pair(lambda t: t.saved.hours, lambda s: s.hours, True)
    olds = [name(trio.saved) for trio in trios if not trio.row]

    def part(session: Session) -> str | None:
        new = name(session)
        return next((old for old in olds if new and (old in new or new in old)), None)

    guessed = pair(lambda t: name(t.saved), part, True) + pair(
        lambda t: 1 + (t.saved.groups == 1 and not t.saved.size),
        lambda s: 1 + is_for_everyone(s),
        True,
    )
    for trio in guessed:
        assert trio.listed
        evidence.warn(
            Phrase.of(
                '{place}: "{name}" was taken to be the session "{old}", and has its groups.',
                place=form.cell(trio.row, "Session"),
                name=trio.listed.name or trio.saved.name,
                old=trio.saved.name,
            )
        )
    trios += [Trio(None, SavedSession("", ""), None, row, one) for row, one in rows.items()]
    day = sorted((trio for trio in trios if trio.row), key=lambda trio: trio.row)
    for trio in day:
        if trio.listed and not trio.listed.name:
            trio.listed = replace(trio.listed, name=trio.saved.name or listed[trio.row].name)
    return _in_order(evidence, form, day)


def _in_order(evidence: Evidence, form: Filled, day: list[Trio]) -> list[Trio]:
    """Sorting the rows does not change a day that goes by the clock, nor what has been held."""
    stamp = evidence.stamp
    kept = [(trio.index, trio) for trio in day if trio.index is not None]
    if moved := [one for (before, _), (at, one) in pairwise(kept) if at < before]:
        saved = [span[0] for one in stamp.sessions if (span := parse_span(one.hours or ""))]
        starts = {t.row: t.listed.start for t in day if t.listed and t.listed.start is not None}
        by_clock = len(saved) == len(stamp.sessions) and all(a < b for a, b in pairwise(saved))
        if by_clock and len(starts) == len(day):
            day = sorted(day, key=lambda trio: starts[trio.row])
        else:
            evidence.warn(
                Phrase.of(
                    "{place}: the rows are in a new order, which is now the order of the day. "
                    "Each session keeps its groups.",
                    place=form.cell(moved[0].row, "Session"),
                )
            )
    return _held_first(day, stamp.held)


def _held_first(day: list[Trio], held: int) -> list[Trio]:
    """Puts the sessions that were held first. A new plenary stays before the row below it."""
    ranks, rank = {}, held
    for trio in reversed(day):
        if trio.index is not None:
            rank = min(trio.index, held)
        elif not (trio.listed and is_for_everyone(trio.listed)):
            rank = held
        ranks[trio.row] = rank
    return sorted(day, key=lambda trio: ranks[trio.row])


def placed_breaks(rows: Mapping[int, Break], day: Sequence[Trio]) -> tuple[Break, ...]:
    """Places each break by its row, or by the clock if the rows are not in the day's order."""
    starts = [trio.listed.start for trio in day if trio.listed and trio.listed.start]
    is_sorted_otherwise = any(first.row > second.row for first, second in pairwise(day))
    by_clock = is_sorted_otherwise and len(starts) == len(day)
    breaks = []
    for row, pause in rows.items():
        if by_clock and pause.start:
            before = sum(start <= pause.start for start in starts)
        else:
            before = sum(trio.row < row for trio in day)
        breaks.append(replace(pause, before=before))
    if by_clock:
        breaks.sort(key=lambda pause: (pause.before, pause.start or datetime.time.max))
    return tuple(breaks)


def account_for(evidence: Evidence, day: list[Trio], spare: list[Wall]) -> None:
    """Tells of the sessions' sheets that were not read."""
    read = {fold(trio.saved.name): trio.wall.tab for trio in day if trio.wall}
    for wall in spare:
        if wall.tab in evidence.stamp.own_sheets:
            continue
        if original := read.get(fold(wall.name)):
            warn_of_copies(evidence, original, [wall.tab])
        else:
            evidence.warn(
                Phrase.of(
                    '{place}: these groups were not read. To add the session, give "{name}" a row '
                    "on the Sessions sheet.",
                    place=evidence.place(wall.tab, wall.title or Cell("", 1, 0)),
                    name=wall.name or wall.tab,
                )
            )
