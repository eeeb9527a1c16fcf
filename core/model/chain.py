"""What a chain of plans remembers besides the earlier groups of today's people.

A plan that is made with --history holds the sessions of those before it, and so they form a chain.
A plan gets a mark when it is first saved, which later plans keep beside its sessions.
"""

from collections.abc import Sequence
from dataclasses import dataclass

# In place of a group: someone who was there, and had no seat. Someone who was not there has -1.
SAT_OUT = -2


@dataclass(frozen=True)
class FormerMember:
    """Someone who is not on today's roster, and their earlier groups, or -1 or SAT_OUT."""

    name: str
    id: str
    groups: tuple[int, ...]


@dataclass(frozen=True)
class PlanChain:
    """A plan's place in its chain: which plans its history came from, and who else was there.

    `mark` is this plan's, once it has been saved. `marks` has one for each earlier session.
    `sat_out` has an earlier session and one of today's people, by index, for each turn sat out.
    The history itself does not tell them from those who were absent.
    """

    mark: str = ""
    marks: tuple[str, ...] = ()
    away: tuple[FormerMember, ...] = ()
    sat_out: tuple[tuple[int, int], ...] = ()

    def groups_in(self, history: Sequence[Sequence[int]]) -> list[list[int]]:
        """Gives the history with SAT_OUT for each turn sat out."""
        rows = [list(row) for row in history]
        for at, person in self.sat_out:
            if person < len(rows[at]) and rows[at][person] < 0:
                rows[at][person] = SAT_OUT
        return rows

    def beside(self, sessions: int) -> "PlanChain":
        """Gives the chain for a history of that length, or a blank one if it was another's."""
        return self if len(self.marks) == sessions else PlanChain(self.mark, ("",) * sessions)


def history_and_turns(
    rows: Sequence[Sequence[int]],
) -> tuple[tuple[tuple[int, ...], ...], tuple[tuple[int, int], ...]]:
    """Splits sessions that may hold SAT_OUT into `Event.history` and `PlanChain.sat_out`."""
    history = tuple(tuple(max(group, -1) for group in row) for row in rows)
    sat_out = tuple(
        (at, person)
        for at, row in enumerate(rows)
        for person, group in enumerate(row)
        if group == SAT_OUT
    )
    return history, sat_out
