"""Putting someone in another group by hand, and what each way of doing it would cost."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.plan import HandEdit, Plan
from boardmix.core.model.score import Score
from boardmix.core.rules.registry import KINDS
from boardmix.core.scoring.meetings import meetings_of
from boardmix.core.scoring.quotas import broken_quotas, wrong_sizes
from boardmix.core.scoring.swaps import choices_lost, swapped, swaps_for
from boardmix.core.scoring.violations import breaches_of, violations_of, wishes_missed

# Judging a move means checking the whole plan. In a large group, the likeliest partners suffice.
_MOST_PARTNERS_TRIED = 16
_OFTEN = 3  # meetings of one pair that people notice, on any day


@dataclass(frozen=True)
class SeatMove:
    """One move by hand.

    The person goes to `group`, and any `partner` from there takes the seat that they leave.

    A group is NOWHERE for sitting out.
    """

    group: int
    partner: int | None = None


@dataclass(frozen=True)
class Effect:
    """How many more pairs would never meet, and how many more would meet often."""

    strangers: int
    frequent: int


@dataclass(frozen=True)
class Harm:
    """The rules and the wishes that the plan keeps now, and would not keep after a move.

    `kinds` names what is broken in a word each, such as "quota" or "apart". `choices` names those
    who would lose one of theirs.
    """

    broken: tuple[Phrase, ...]
    missed: tuple[Phrase, ...]
    kinds: tuple[Phrase, ...]
    choices: tuple[Phrase, ...] = ()

    @property
    def size(self) -> tuple[int, int]:
        return len(self.broken), len(self.choices) + len(self.missed)


class Mover:
    """Weighs the moves of one person in one session. `score` is that of the plan."""

    def __init__(self, plan: Plan, score: Score, session: int, person: int) -> None:
        self.plan, self.session, self.person = plan, session, person
        self.home = plan.seats[session][person]
        self._score = score
        self.harms: dict[SeatMove, Harm] = {}  # of the moves that have been judged so far

    @cached_property
    def often(self) -> int:
        """The number of meetings that stands out on this day: two above the usual count."""
        histogram = (self._score.with_history or self._score).histogram
        mean = sum(times * pairs for times, pairs in enumerate(histogram)) // sum(histogram)
        return max(_OFTEN, mean + 2)

    @cached_property
    def exchanges(self) -> list[SeatMove]:
        """Lists an exchange with everyone who may be moved, the best for the goal first."""
        people, locked = self.plan.event.people, self.plan.locks.people
        partners = (swap.partner for swap in swaps_for(self.plan, self.session, self.person))
        seats = self.plan.seats[self.session]
        return [
            SeatMove(seats[other], other) for other in partners if people[other].name not in locked
        ]

    def likeliest_first(self, moves: list[SeatMove]) -> list[SeatMove]:
        """Puts partners of the person's own type first, since any other may break a quota."""
        people = self.plan.event.people
        own = people[self.person].type
        return sorted(
            moves, key=lambda move: move.partner is not None and people[move.partner].type != own
        )

    def cheapest(self, group: int, beside: int | None = None) -> SeatMove:
        """Finds the way into a group that does least harm: alone if possible, else in exchange.

        The person whom they are to sit `beside` stays. So do those who were put there by hand,
        unless moving one of them does less harm.
        """
        people = self.plan.event.people
        placed = {edit.people[0] for edit in self.plan.edits if edit.session == self.session}
        exchanges = [one for one in self.exchanges if one.group == group and one.partner != beside]
        exchanges = self.likeliest_first(exchanges)[:_MOST_PARTNERS_TRIED]
        exchanges.sort(key=lambda one: one.partner is None or people[one.partner].name in placed)
        for move in (SeatMove(group), *exchanges):
            if self.harm(move).size == (0, 0):
                return move
        return min((*exchanges, SeatMove(group)), key=lambda move: self.harm(move).size)

    def after(self, move: SeatMove) -> Plan:
        """Makes the move, and notes it as an edit by hand so that mending keeps it."""
        plan, at = self.plan, self.session
        if move.partner is not None:
            return swapped(plan, at, self.person, move.partner)
        row = list(plan.seats[at])
        row[self.person] = move.group
        edit = HandEdit(at, (plan.event.people[self.person].name,))
        seats = (*plan.seats[:at], tuple(row), *plan.seats[at + 1 :])
        return replace(plan, seats=seats, edits=(*plan.edits, edit))

    def harm(self, move: SeatMove) -> Harm:
        """Checks the whole plan after a move, which is slow for a large event."""
        if move not in self.harms:
            plan, known = self.after(move), {*self._score.violations, *self._score.wishes_missed}
            broken = [line for line in violations_of(plan) if line not in known]
            missed = [line for line in wishes_missed(plan) if line not in known]
            lost = choices_lost(self.plan, plan, self.session)
            self.harms[move] = Harm(tuple(broken), tuple(missed), self._kinds(plan, broken), lost)
        return self.harms[move]

    def _kinds(self, plan: Plan, broken: Sequence[Phrase]) -> tuple[Phrase, ...]:
        if not broken:
            return ()
        kinds = [
            KINDS[rule.kind].label
            for rule in plan.event.rules
            if not rule.wish and {*breaches_of(plan, rule)} - {*breaches_of(self.plan, rule)}
        ]
        sizes = set(wrong_sizes(plan, self.session))
        if sizes.intersection(broken):
            kinds.append(Phrase.of("group sizes"))
        if set(broken_quotas(plan.without_plenaries)).intersection(broken) - sizes:
            kinds.append(Phrase.of("a quota"))
        return tuple(dict.fromkeys(kinds)) or (Phrase.of("see below"),)

    def effect(self, move: SeatMove) -> Effect:
        """Counts what a move does to the mix, with any earlier events. This is quick."""
        before, row = self._meetings, len(self.plan.event.history) + self.session
        after = before.copy()
        after[row, self.person] = move.group
        movers = [self.person]
        if move.partner is not None:
            after[row, move.partner] = self.home
            movers.append(move.partner)
        strangers = frequent = 0
        for mover in movers:  # the two never share a group here, so no pair is counted twice
            was, now = meetings_of(before, mover), meetings_of(after, mover)
            strangers += int(np.sum(now == 0)) - int(np.sum(was == 0))
            frequent += int(np.sum(now >= self.often)) - int(np.sum(was >= self.often))
        return Effect(strangers, frequent)

    @cached_property
    def _meetings(self) -> NDArray[np.int64]:
        return np.array([*self.plan.event.history, *self.plan.counted_seats])
