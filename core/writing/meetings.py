"""Who meets whom: the heat matrix, or for a large event the pairs who meet again."""

import numpy as np
from rich.cells import cell_len

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.plan import Plan
from boardmix.core.scoring.figures import bystanders
from boardmix.core.scoring.meetings import Counts, meeting_matrix, shared_sessions
from boardmix.core.writing.page import POINTS_A_CHARACTER, Page, Value
from boardmix.core.writing.style import HEAT, Look, heat_style

_LARGEST_MATRIX = 300
_LARGEST_PRINTED = 64
_MOST_PAIRS, _PAIRS_PRINTED = 10_000, 30


def write_meetings(page: Page, plan: Plan) -> None:
    """Writes how often each pair meets: as a matrix, or for a crowd as a list of repeats."""
    counts = meeting_matrix(plan.counted_seats, len(plan.event.people))
    if len(counts) <= _LARGEST_MATRIX:
        guests = sorted(set(range(len(counts))) - bystanders(plan.event))
        _matrix(page, [plan.event.people[at].name for at in guests], counts[np.ix_(guests, guests)])
    else:
        _repeats(page, plan, counts)


def _matrix(page: Page, names: list[str], counts: Counts) -> None:
    longest = min(32, max(map(cell_len, names)))
    margin = POINTS_A_CHARACTER * max(18, longest + 2)
    # A few people get larger squares, since no program enlarges a sheet to fit the paper.
    side = min(32, max(16.5, (page.paper.area(landscape=False)[0] - margin) / len(names)))
    page.set_points([margin] + [side] * len(names))
    size = 12 if side > 24 else 9
    page.line(Phrase.of("Meetings"), "title", 32)
    page.put(2, 1, Phrase.of("Times they meet:"), "across")
    for times in range(min(int(counts.max()) + 1, len(HEAT))):
        is_last = times == len(HEAT) - 1 and counts.max() > times
        page.put(2, 2 + times, f"{times}+" if is_last else times, heat_style(times))
    page.set_height(4, 10 + 0.85 * POINTS_A_CHARACTER * longest)
    for person, name in enumerate(names):
        page.put(4, 2 + person, name, "upright")
        page.put(5 + person, 1, name, "across")
        page.set_height(5 + person, side)
        for other, times in enumerate(counts[person].tolist()):
            value, style = ("╲", "self") if other == person else (times or None, heat_style(times))
            page.put(5 + person, 2 + other, value, Look(style, size))
    page.sheet.freeze_panes = "B5"
    page.set_paper(landscape=False, pages_tall=1)
    if len(names) > _LARGEST_PRINTED:
        note = Phrase.of(
            "For more than {most} people this table is for the screen, and is not printed.",
            most=_LARGEST_PRINTED,
        )
        page.put(3, 1, note, "subtitle")
        page.set_height(3, 30)
        page.leave_unprinted()


def _repeats(page: Page, plan: Plan, counts: Counts) -> None:
    people, seats = plan.event.people, np.array(plan.counted_seats)
    highest = counts.max(axis=1)
    total = sum(int((counts[one] > 1).sum()) for one in np.flatnonzero(highest > 1)) // 2
    rows: list[list[Value]] = []
    for times in range(int(highest.max()), 1, -1):
        for one in np.flatnonzero(highest >= times).tolist():
            row = counts[one]
            for other in (one + np.flatnonzero(row[one:] == times))[: _MOST_PAIRS - len(rows)]:
                sessions = ", ".join(str(at + 1) for at in shared_sessions(seats, one, other))
                rows.append([people[one].name, people[other].name, times, sessions])
    summary = Phrase.of("Pairs who meet more than once: {pairs:,}", pairs=total)
    if total > len(rows):
        summary = Phrase.of(
            "{summary}. These {shown:,} meet most.", summary=summary, shown=len(rows)
        )
    page.title(Phrase.of("Meetings"), summary)
    if len(rows) > _PAIRS_PRINTED:
        note = Phrase.of("Only the first {count} are printed.", count=_PAIRS_PRINTED)
        page.line(note, "subtitle", 22)
        page.print_only(page.row + _PAIRS_PRINTED, 4)
    headings = [Phrase.of("Name"), Phrase.of("Meets"), Phrase.of("Times"), Phrase.of("In sessions")]
    page.listing(headings, rows, ["text", "text", "number", "text"])
    page.set_widths(max(width, 22) for width in page.widths)
    if not rows:
        page.leave_unprinted()
