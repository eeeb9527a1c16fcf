"""The changes that a user can make to a plan without a search."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from boardmix.core.editing.carrying import carried
from boardmix.core.editing.day import with_day
from boardmix.core.editing.drafts import DayDraft
from boardmix.core.editing.people import checked_person, with_person
from boardmix.core.editing.rulebook import Rulebook
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import NOWHERE, Person, Rule
from boardmix.core.model.plan import Plan
from boardmix.core.reading.chairman import with_chair
from boardmix.core.reading.choices import choosing
from boardmix.core.reading.groups.history import with_history
from boardmix.core.reading.inputs.balance import evened
from boardmix.core.reading.inputs.people import PeopleSelector


@dataclass(frozen=True)
class PlanEditor:
    """Makes one change to a plan and gives the new plan, or raises InputError to say why not.

    The change may leave rules broken. `Mixer` then seats people to suit it.
    """

    plan: Plan

    @staticmethod
    def checked_person(person: Person, listed: Sequence[Person]) -> Person:
        """Tidies a newcomer's details, and refuses a name that is blank or is `listed` already."""
        return checked_person(person, listed)

    def with_person(
        self, number: int | None, person: Person, absent: Collection[int] | None = None
    ) -> Plan:
        """Puts someone in place of the person `number`, or else adds them last, without a seat."""
        return with_person(self.plan, number, person, absent)

    def with_day(self, day: DayDraft, **changes: Any) -> tuple[Plan, list[str]]:
        """Sets the agenda and any further fields of the event. Also gives what to warn of."""
        return with_day(self.plan, day, **changes)

    def with_rule(self, at: int | None, rule: Rule) -> Plan:
        """Puts a rule in place of the rule `at`, or else adds it last."""
        plan = self.plan
        if lack := Rulebook.lack_of(rule):
            raise InputError(lack)
        rules = list(plan.event.rules)
        at = len(rules) if at is None else at
        if rule in rules[:at] + rules[at + 1 :]:
            raise InputError(Phrase.of("There is such a rule already."))
        rules[at : at + 1] = [rule]
        return carried(plan, rules=rules)

    def without_rule(self, at: int) -> Plan:
        """Deletes the rule `at`."""
        plan = self.plan
        return carried(plan, rules=plan.event.rules[:at] + plan.event.rules[at + 1 :])

    def with_evened(
        self, balance: Sequence[str] | None = None, average: Sequence[str] | None = None
    ) -> Plan:
        """Sets the columns to even out, as --balance and --average mean them."""
        plan = self.plan
        event, warnings = plan.event, list(plan.event.warnings)
        chosen = event.average if average is None else average
        spread, averaged = evened(PeopleSelector(event), balance or (), chosen, warnings)
        if balance is not None:
            plan = replace(plan, tolerance=plan.tolerance if spread == event.balance else 0)
            event = replace(event, balance=spread)
        return replace(plan, event=replace(event, average=averaged, warnings=tuple(warnings)))

    def with_choices(self, choices: Sequence[str]) -> Plan:
        """Sets the columns of choices, as --choices means them."""
        plan = self.plan
        return replace(plan, event=choosing(plan.event, choices))

    def with_chair(self, name: str) -> Plan:
        """Says who the chairman is, as --chair does."""
        return replace(self.plan, event=with_chair(self.plan.event, name))

    def with_earlier(self, path: Path) -> Plan:
        """Counts the meetings in an earlier plan's file too, as --history does."""
        return replace(self.plan, event=with_history(self.plan.event, [path]))

    def toggle_person_lock(self, name: str) -> Plan:
        """Locks someone's seats all day, or unlocks them."""
        plan = self.plan
        return replace(plan, locks=replace(plan.locks, people={*plan.locks.people} ^ {name}))

    def toggle_session_lock(self, at: int) -> Plan:
        """Locks a session's groups, or unlocks them."""
        plan = self.plan
        return replace(plan, locks=replace(plan.locks, sessions={*plan.locks.sessions} ^ {at}))

    def obstacle_to_moving(self, at: int, person: int) -> Phrase | None:
        """Says why someone cannot be moved by hand in this session, if anything is in the way."""
        plan = self.plan
        event = plan.event
        session, name = event.sessions[at].name, event.people[person].name
        if event.is_plenary(at):
            return Phrase.of("Everyone is together in {session}. Choose another.", session=session)
        if at < plan.held:
            return Phrase.of(
                "{session} has already happened, so it stays as it was. "
                "If it has not, say so in Who is here (key w).",
                session=session,
            )
        if at in plan.locks.sessions:
            return Phrase.of("{session} is locked. Press L to unlock it.", session=session)
        if name in plan.locks.people:
            return Phrase.of("{name} is locked. Select them and press l to unlock them.", name=name)
        if person in event.hosts_of(event.sessions[at]):
            return Phrase.of(
                "{name} hosts a group in {session}. Press e to change the hosts.",
                name=name,
                session=session,
            )
        if plan.seats[at][person] == NOWHERE and person not in event.present[at]:
            return Phrase.of(
                "{name} has no group in {session}. Choose another session.",
                name=name,
                session=session,
            )
        return None

    def refuse_swap(self, at: int, people: Iterable[int]) -> None:
        """Raises InputError unless these people may be moved by hand in this session."""
        for person in people:
            if why := self.obstacle_to_moving(at, person):
                raise InputError(why)
