"""Merging earlier plans whose sessions overlap, so that each session counts once.

Each plan of a chain holds the sessions of those before it, under the marks of their plans.
Workbooks of format 1 and plain tables have no marks: their sessions are known by their groups.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

# The share of people whose group may differ between two copies of a session, since a plan may be
# corrected after the next was made from it.
_MARKED_SLACK, _UNMARKED_SLACK = 0.3, 0.1


@dataclass(eq=False)
class PastSession:
    """One session, as each person's group. -1 or SAT_OUT says none; silence says nothing."""

    mark: str
    groups: dict[int, int]
    owner: "PastPlan | None" = None  # the plan whose own session it is, if that was given
    follows: list["PastSession"] = field(default_factory=list)


@dataclass(eq=False)
class PastPlan:
    """A plan's history and its own sessions. `twin` is another that was found to be this plan."""

    file: str
    earlier: list[PastSession]
    own: list[PastSession]
    twin: "PastPlan | None" = None


def merged_sessions(plans: Sequence[PastPlan]) -> list[PastSession]:
    """Gives every session once, oldest first. Plans of different chains keep their order."""
    known: list[PastSession] = []
    for plan in sorted(plans, key=lambda plan: len(plan.earlier)):  # forebears first
        _absorb(plan, known)
    for plan in plans:
        for before, after in pairwise([*plan.earlier, *plan.own]):
            after.follows.append(before)
    return list(_in_order(one for plan in plans for one in (*plan.earlier, *plan.own)))


def _absorb(plan: PastPlan, known: list[PastSession]) -> None:
    """Replaces the plan's sessions by those already known, and adds the rest."""
    free = known[::-1]
    new: list[PastSession] = []
    for at, copy in reversed(list(enumerate(plan.earlier))):
        if found := _take(copy, free, sorted(free, key=lambda one: one.owner is None)):
            found.groups = copy.groups | found.groups
            found.mark = found.mark or copy.mark
            plan.earlier[at] = found
        else:
            new.insert(0, copy)
    # Groups may recur. What came before this plan's history cannot be one of its own sessions.
    past = {one for copy in plan.earlier if copy.owner for one in copy.owner.earlier}
    for at, own in enumerate(plan.own):
        choices = [
            one
            for one in reversed(free)
            if (own.mark and one.mark)
            or (one.owner.earlier == plan.earlier if one.owner else one not in past)
        ]
        if found := _take(own, free, choices):
            found.groups |= own.groups
            found.mark = found.mark or own.mark
            plan.own[at], plan.twin = found, found.owner or plan.twin
        else:
            new.append(own)
        plan.own[at].owner = plan
    known += new


def _take(
    wanted: PastSession, free: list[PastSession], choices: Sequence[PastSession]
) -> PastSession | None:
    """Takes from `free` the first of the likest choices, if any is the same session."""
    alike = [(share, one) for one in choices if (share := _difference(wanted, one)) is not None]
    if not alike:
        return None
    free.remove(found := min(alike, key=lambda pair: pair[0])[1])
    return found


def _difference(one: PastSession, other: PastSession) -> float | None:
    """Gives the share of people in different groups, or None if the sessions are not one."""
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


def _in_order(sessions: Iterable[PastSession]) -> Iterator[PastSession]:
    """Gives each session once, and after those that it follows."""
    seen: set[PastSession] = set()
    for first in sessions:
        path = [] if first in seen else [first]
        seen.add(first)
        while path:
            if before := next((one for one in path[-1].follows if one not in seen), None):
                seen.add(before)
                path.append(before)
            else:
                yield path.pop()
