"""What a chain of events remembers besides the groups of today's people, and how its plans merge.

Each plan of a chain holds the sessions of those before it, so several plans overlap. A plan gets a
mark when it is first saved, which later plans keep beside its sessions. Workbooks of format 1 and
plain tables have no marks: their sessions are known by their groups alone.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

# The share of people whose group may differ between two copies of a session, since a plan may be
# corrected after the next was made from it.
_MARKED_SLACK, _UNMARKED_SLACK = 0.3, 0.1

# In place of a group: someone who was there, and had no seat. Someone who was not there has -1.
SAT_OUT = -2


@dataclass(frozen=True)
class Away:
    """Someone who is not on today's roster, and their earlier groups, or -1 or SAT_OUT."""

    name: str
    id: str
    groups: tuple[int, ...]


@dataclass(frozen=True)
class Chain:
    """`mark` is this plan's, once it has been saved. `marks` has one for each earlier session.

    `sat_out` has an earlier session and one of today's people, by index, for each turn sat out.
    The history itself does not tell them from those who were absent.
    """

    mark: str = ""
    marks: tuple[str, ...] = ()
    away: tuple[Away, ...] = ()
    sat_out: tuple[tuple[int, int], ...] = ()

    def groups_in(self, history: Sequence[Sequence[int]]) -> list[list[int]]:
        """Gives the history with SAT_OUT for each turn sat out."""
        rows = [list(row) for row in history]
        for at, person in self.sat_out:
            if person < len(rows[at]) and rows[at][person] < 0:
                rows[at][person] = SAT_OUT
        return rows

    def beside(self, sessions: int) -> "Chain":
        """For a history of that length. One that a program has replaced is no longer this one's."""
        return self if len(self.marks) == sessions else Chain(self.mark, ("",) * sessions)


def history_and_turns(
    rows: Sequence[Sequence[int]],
) -> tuple[tuple[tuple[int, ...], ...], tuple[tuple[int, int], ...]]:
    """Splits sessions that may hold SAT_OUT into `Event.history` and `Chain.sat_out`."""
    history = tuple(tuple(max(group, -1) for group in row) for row in rows)
    sat_out = tuple(
        (at, person)
        for at, row in enumerate(rows)
        for person, group in enumerate(row)
        if group == SAT_OUT
    )
    return history, sat_out


@dataclass(eq=False)
class Round:
    """One session, as each person's group. -1 or SAT_OUT says none; silence says nothing."""

    mark: str
    groups: dict[int, int]
    owner: "Record | None" = None  # the plan whose own session it is, if that was given
    follows: list["Round"] = field(default_factory=list)


@dataclass(eq=False)
class Record:
    """A plan's history and its own sessions. `twin` is another that was found to be this plan."""

    file: str
    earlier: list[Round]
    own: list[Round]
    twin: "Record | None" = None


def merged(records: Sequence[Record]) -> list[Round]:
    """Every session once, oldest first. Plans that are no part of one chain keep their order."""
    known: list[Round] = []
    for record in sorted(records, key=lambda record: len(record.earlier)):  # forebears first
        _absorb(record, known)
    for record in records:
        for before, after in pairwise([*record.earlier, *record.own]):
            after.follows.append(before)
    return list(_in_order(one for record in records for one in (*record.earlier, *record.own)))


def _absorb(record: Record, known: list[Round]) -> None:
    """Replaces the record's rounds by those already known, and adds the rest."""
    free = known[::-1]
    new: list[Round] = []
    for at, copy in reversed(list(enumerate(record.earlier))):
        if found := _take(copy, free, sorted(free, key=lambda one: one.owner is None)):
            found.groups = copy.groups | found.groups
            found.mark = found.mark or copy.mark
            record.earlier[at] = found
        else:
            new.insert(0, copy)
    # Groups may recur. What came before this plan's history cannot be one of its own sessions.
    past = {one for copy in record.earlier if copy.owner for one in copy.owner.earlier}
    for at, own in enumerate(record.own):
        choices = [
            one
            for one in reversed(free)
            if (own.mark and one.mark)
            or (one.owner.earlier == record.earlier if one.owner else one not in past)
        ]
        if found := _take(own, free, choices):
            found.groups |= own.groups
            found.mark = found.mark or own.mark
            record.own[at], record.twin = found, found.owner or record.twin
        else:
            new.append(own)
        record.own[at].owner = record
    known += new


def _take(wanted: Round, free: list[Round], choices: Sequence[Round]) -> Round | None:
    """The first of the choices that are most like it, if any is the same session."""
    alike = [(share, one) for one in choices if (share := _difference(wanted, one)) is not None]
    if not alike:
        return None
    free.remove(found := min(alike, key=lambda pair: pair[0])[1])
    return found


def _difference(one: Round, other: Round) -> float | None:
    """The share of people in different groups, or None if these are different sessions."""
    if one.mark and other.mark and one.mark != other.mark:
        return None
    slack = _MARKED_SLACK if one.mark and other.mark else _UNMARKED_SLACK
    fewer, more = sorted((one.groups, other.groups), key=len)
    seated = common = different = 0
    for person, group in fewer.items():
        seated += group >= 0
        if group >= 0 and (theirs := more.get(person, -1)) >= 0:
            common, different = common + 1, different + (theirs != group)
            if different > slack * len(fewer):
                return None
    is_same = common and 2 * common >= seated and different <= slack * common
    return different / common if is_same else None


def _in_order(rounds: Iterable[Round]) -> Iterator[Round]:
    """Each once, and after those that it follows."""
    seen: set[Round] = set()
    for first in rounds:
        path = [] if first in seen else [first]
        seen.add(first)
        while path:
            if before := next((one for one in path[-1].follows if one not in seen), None):
                seen.add(before)
                path.append(before)
            else:
                yield path.pop()
