"""Who is to be spread evenly: the types with a quota, and each value of a balanced column."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from boardmix.core.model.event import TYPE_COLUMN, Event, people_by
from boardmix.core.rules.registry import KINDS
from boardmix.core.rules.scope import Scope

Sets = Mapping[str, Sequence[int]]


@dataclass(frozen=True)
class Quota:
    """A column to be spread: in these sessions, each group holds its share of each value."""

    column: str
    sessions: Sequence[int]
    sets: dict[str, list[int]]

    def codes(self, people: int) -> NDArray[np.int64]:
        """Numbers each person's set. Those in none come after the last."""
        codes = np.full(people, len(self.sets), np.int64)
        for code, members in enumerate(self.sets.values()):
            codes[members] = code
        return codes


def type_quotas(event: Event) -> list[Quota]:
    """Lists the quotas of the people's types. Each session is in exactly one."""
    everyone = people_by([person.type for person in event.people])
    sets = {kind: everyone[kind] for kind in event.spread_types}
    seated = {person.type for n, person in enumerate(event.people) if n not in event.always_hosts}
    day = range(len(event.sessions))
    return list(_quotas(event, TYPE_COLUMN, day, sets, has_filler=len(seated) > len(sets)))


def type_quota_by_session(event: Event) -> dict[int, Quota]:
    """Gives each session's quota of types."""
    return {at: quota for quota in type_quotas(event) for at in quota.sessions}


def column_quotas(event: Event) -> list[Quota]:
    """Lists the quotas of the balanced columns, the event's and each session's own."""
    sessions = defaultdict(list)
    for at, session in enumerate(event.sessions):
        for column in dict.fromkeys((*event.balance, *session.balance)):
            sessions[column].append(at)
    return [
        quota
        for column, day in sessions.items()
        for quota in _quotas(event, column, day, event.by_value(column), has_filler=False)
    ]


def _quotas(
    event: Event, column: str, day: Sequence[int], sets: Sets, has_filler: bool
) -> Iterator[Quota]:
    """Yields the column's quotas, less the people whom a rule lets off.

    A rule that replaces the spread lets its people off a value only if they all have it. The
    commonest value left then fills the seats, or its quota would pin them all the same.
    """
    rules = (rule for rule in event.rules if KINDS[rule.kind].replaces_spread and not rule.wish)
    scopes, alike = [Scope(event, rule) for rule in rules], defaultdict(list)
    for at in day:
        alike[tuple(n for n, scope in enumerate(scopes) if at in scope.sessions)].append(at)
    value_of = {person: value for value, people in sets.items() for person in people}
    for active, sessions in alike.items():
        let_off = _let_off([scopes[n] for n in active], value_of)
        left = {value: [p for p in people if p not in let_off] for value, people in sets.items()}
        if let_off and not has_filler:
            del left[max(left, key=lambda value: len(left[value]))]
        yield Quota(column, sessions, {value: people for value, people in left.items() if people})


def _let_off(scopes: Sequence[Scope], value_of: Mapping[int, str]) -> set[int]:
    """Finds the people of each of these rules' sets whose members all have one value."""
    let_off: set[int] = set()
    for scope in scopes:
        for people in scope.sets:
            values = {value_of.get(person) for person in people}
            if len(people) > 1 and len(values) == 1 and None not in values:
                let_off.update(people)
    return let_off
