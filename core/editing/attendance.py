"""Who is there for which sessions. Nobody comes off the roster, so anyone can still arrive."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace

from boardmix.core.editing.carrying import carried, without_hosts_away, without_people
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed_names
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import NOWHERE, Event, Person, Rule
from boardmix.core.model.person_types import headcount
from boardmix.core.model.plan import Plan
from boardmix.core.reading.groups.history import carry_history
from boardmix.core.rules.registry import KINDS, sentence_of

# For some people, by their numbers, every session that they miss.
Absences = Mapping[int, Set[int]]


@dataclass
class Attendance:
    """The ticks that someone makes on a plan's list of people, and what they come to.

    `ticks` says of some people whether they are here for the sessions in `span`. `newcomers` are
    numbered after the roster, and are here for the span alone. `held` sessions have taken place,
    which is another question: an absence never changes it.
    """

    plan: Plan
    span: range
    held: int
    ticks: dict[int, bool] = field(default_factory=dict)
    newcomers: list[Person] = field(default_factory=list)

    def __post_init__(self) -> None:
        event = self.plan.event
        self._missed: dict[int, set[int]] = defaultdict(set)
        for rule in event.rules_of("absent"):
            for person in event.people_of(rule):
                self._missed[person].update(event.sessions_of(rule))

    @property
    def people(self) -> tuple[Person, ...]:
        return (*self.plan.event.people, *self.newcomers)

    def is_new(self, person: int) -> bool:
        return person >= len(self.plan.event.people)

    def is_here(self, person: int) -> bool:
        """Tells whether someone is there as the span begins."""
        return self.span[0] not in self.missed_by(person)

    def toggle(self, person: int) -> None:
        """Ticks or unticks someone. Doing it twice leaves their day as it was."""
        wanted = not self.is_here(person)
        self.ticks.pop(person, None)
        if self.is_here(person) != wanted:
            self.ticks[person] = wanted

    def missed_by(self, person: int) -> set[int]:
        """Gives the sessions that someone misses, with the ticks as they stand."""
        day, tick = range(len(self.plan.seats)), self.ticks.get(person)
        if self.is_new(person):
            return set(day) if tick is False else set(day).difference(self.span)
        missed = set(self._missed[person])
        if tick is False:
            missed.update(self.span)
        elif tick:  # arriving ends this absence, and not another one later in the day
            for at in self.span:
                if at not in missed:
                    break
                missed.remove(at)
        return missed

    def changed(self) -> list[int]:
        """Lists those of the roster whose day the ticks change."""
        known = (person for person in self.ticks if not self.is_new(person))
        return [person for person in known if self.missed_by(person) != self._missed[person]]

    def joining(self) -> list[int]:
        """Lists the newcomers who are still ticked."""
        numbers = range(len(self.plan.event.people), len(self.people))
        return [person for person in numbers if self.is_here(person)]

    def applied(self) -> Plan:
        """Gives the plan with these changes, in which nobody has been moved or seated yet."""
        plan = replace(self.plan, held=self.held)
        absences = {person: self.missed_by(person) for person in self.changed()}
        joining = self.joining()
        for number, person in enumerate(joining, len(plan.event.people)):
            absences[number] = self.missed_by(person)
        if not absences:
            return plan
        return _with_absences(plan, absences, [self.people[person] for person in joining])


def _with_absences(plan: Plan, absences: Absences, newcomers: Sequence[Person]) -> Plan:
    old, people = plan.event, (*plan.event.people, *newcomers)
    to_come = {person: {at for at in day if at >= plan.held} for person, day in absences.items()}
    sessions, news = without_hosts_away(old, to_come)
    rules = list(_eased(old, plan.held, absences, news))
    rules = _with_absent_rules(old, rules, absences)
    _refuse_empty_groups(old, absences)
    event = replace(old, sessions=sessions, warnings=(*old.warnings, *news))
    if not newcomers:
        return carried(replace(plan, event=event), rules)
    plan = carried(
        replace(plan, event=event),
        rules,
        seats=tuple((*row, *[NOWHERE] * len(newcomers)) for row in plan.seats),
        people=people,
        history=(),
        understood=Phrase.of(
            "{people} after editing",
            people=headcount([person.type for person in people], event.employee_word),
        ),
    )
    return replace(plan, event=carry_history(old, plan.event))  # they may have come before


def _refuse_empty_groups(old: Event, absences: Absences) -> None:
    for at, session in enumerate(old.sessions):
        others = old.present[at].difference(absences)
        here = len(others) + sum(at not in missed for missed in absences.values())
        if here < (1 if session.elastic else session.groups):
            raise InputError(
                Phrase.of(
                    "Too few people would be left to fill the groups of {session}. "
                    "Tick more of them, or give it fewer groups first.",
                    session=session.name,
                )
            )


def _eased(event: Event, held: int, absences: Absences, news: list[Phrase]) -> Iterator[Rule]:
    """Goes through the rules, making a wish of what one asks of someone who is now away.

    The rule still binds the others, and the wish comes true if the absentee arrives after all.
    """
    for rule in event.rules:
        to_come = {at for at in event.sessions_of(rule) if at >= held}
        named = (*rule.people, *rule.others)
        away = [person for person in named if to_come <= absences.get(person, set())]
        if rule.wish or not (KINDS[rule.kind].needs_presence and to_come and away):
            yield rule
            continue
        if rest := without_people(rule, away):
            yield rest
        if (wish := replace(rule, wish=True)) not in event.rules:
            yield wish
        news.append(
            Phrase.of(
                "For {names}, who will be away, this rule is now only a wish: {rule}",
                names=listed_names(event.people[person].name for person in away),
                rule=sentence_of(event, rule),
            )
        )


def _with_absent_rules(event: Event, rules: Sequence[Rule], absences: Absences) -> list[Rule]:
    """Rewrites the `absent` rules for these people, with one rule for each set of sessions."""
    kept: list[Rule] = []
    for rule in rules:
        if rule.kind != "absent":
            kept.append(rule)
            continue
        day, covered = set(event.sessions_of(rule)), event.people_of(rule)
        if rule.where and any(not day <= absences.get(person, day) for person in covered):
            rule = replace(rule, people=covered, where=())  # a column cannot make an exception
        if rest := without_people(rule, absences.keys()):
            kept.append(rest)
    by_sessions: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for person, missed in sorted(absences.items()):
        if missed:
            is_all_day = len(missed) == len(event.sessions)
            by_sessions[() if is_all_day else tuple(sorted(missed))].append(person)
    for at, rule in enumerate(kept):
        if rule.kind == "absent" and rule.sessions in by_sessions:
            kept[at] = replace(rule, people=(*rule.people, *by_sessions.pop(rule.sessions)))
    return kept + [Rule("absent", tuple(who), when) for when, who in by_sessions.items()]
