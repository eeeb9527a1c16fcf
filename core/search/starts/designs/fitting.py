"""From an event to the designs that suit it, and from a design's schedule to a seating."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from boardmix.core.drawing.dealing import codes_of, random_draw, type_codes
from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.rules.shares import is_even
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.designs.catalogue import designs_for
from boardmix.core.search.starts.designs.design import Design
from boardmix.core.search.starts.designs.labelling import seated
from boardmix.core.search.starts.designs.trimming import with_guests

_GROUPS_A_GUEST = 4  # a design takes at most one extra person for so many groups


@dataclass(frozen=True, eq=False)
class EventDesigns:
    """The designs for an event's `sessions` of the commonest shape, the best prospect first.

    Each of the `searches` promises something that no formula gives.
    """

    event: Event
    kinds: Array  # by person: those of a kind are to be spread over the groups
    sessions: tuple[int, ...]
    formulas: list[Design]
    searches: list[Design]

    def rounds_of(self, design: Design) -> int:
        """Counts the sessions that the design would fill."""
        return min(design.rounds, len(self.sessions))

    def has_repeats(self, seats: Array) -> bool:
        """Tells whether any pair meets twice within these sessions."""
        rows = seats[list(self.sessions)]
        met = sum((row[:, None] == row) & (row != NOWHERE) for row in rows)
        return bool((np.triu(met, 1) > 1).any())

    def seating(self, schedule: Array, rng: np.random.Generator) -> tuple[Array, tuple[int, ...]]:
        """Gives a seating from a schedule, and the sessions that follow it. It may need repair."""
        count = len(self.sessions)
        schedule = with_guests(schedule[:count], len(self.kinds), rng)
        # A lone round of a second copy is no better than one that is annealed.
        sessions = self.sessions[:-1] if count == len(schedule) + 1 else self.sessions
        seats = random_draw(self.event, rng)
        seats[list(sessions)] = seated(schedule, self.kinds, len(sessions), rng)
        return seats, sessions


def designs_for_event(event: Event, is_afresh: bool = True) -> EventDesigns:
    """Finds the designs that suit an event. There are none unless it is planned afresh."""
    shape = {at: session.groups for at, session in enumerate(event.sessions) if is_even(event, at)}
    groups, rounds = (Counter(shape.values()).most_common(1) or [(0, 0)])[0]
    sessions, kinds = tuple(at for at in shape if shape[at] == groups), _kinds(event)
    spread = len(kinds) - int(np.bincount(kinds).max())
    designs = _designs(len(kinds), groups, rounds, spread) if rounds and is_afresh else []
    formulas = [design for design in designs if not design.kernels]
    # A design cannot avoid earlier meetings or even out many columns, so it is worth no wait.
    is_plain = not (event.history or event.average) and len(event.balance) <= 1
    searches = [design for design in designs if design.kernels and is_plain]
    return EventDesigns(event, kinds, sessions, formulas, searches)


def _designs(people: int, groups: int, rounds: int, spread: int) -> list[Design]:
    """Lists the designs for a shape, and those for slightly fewer people that go further."""
    designs = designs_for(people, groups, rounds, spread)
    reach = max((design.rounds for design in designs), default=0)
    if reach >= rounds or not 0 < people % groups <= groups // _GROUPS_A_GUEST:
        return designs
    smaller = designs_for(people - people % groups, groups, rounds, spread)
    if not (longer := [design for design in smaller if design.rounds > reach]):
        return designs
    return [design for design in designs if not design.kernels][:1] + longer


def _kinds(event: Event) -> Array:
    """Numbers people by type, and by their value of a balanced column if there is just one."""
    types = type_codes(event)
    if len(event.balance) != 1:
        return types
    values = codes_of(tuple(event.values(event.balance[0])))
    return np.unique(types * len(types) + values, return_inverse=True)[1]
