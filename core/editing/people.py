"""Correcting someone on a plan's roster, adding someone, and marking absences."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from boardmix.core.editing.carrying import carried
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, tidy
from boardmix.core.model.directory import Directory
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import NOWHERE, Event, Person, Rule
from boardmix.core.model.person_types import headcount
from boardmix.core.model.plan import Plan
from boardmix.core.reading.groups.history import carry_history


def absences_of(event: Event, person: int) -> set[int]:
    """Finds the sessions that someone misses by name. A rule about a column may add others."""
    rules = (rule for rule in event.rules_of("absent") if person in rule.people)
    return {at for rule in rules for at in event.sessions_of(rule)}


def with_person(
    plan: Plan, number: int | None, person: Person, absent: Collection[int] | None = None
) -> Plan:
    """Puts someone in place of the person `number`, or else adds them last, without a seat.

    Rules, locks, history and the groups that they host follow a corrected name. They miss the
    sessions in `absent`, or else those that they did.
    """
    event = plan.event
    person = checked_person(person, event.people, number)
    if absent is None:
        absent = () if number is None else absences_of(event, number)
    people, sessions, history, locks = list(event.people), event.sessions, event.history, plan.locks
    seats = plan.seats
    if number is None:
        number, absent = len(people), {*absent, *range(plan.held)}
        people.append(person)
        seats, history = tuple((*row, NOWHERE) for row in seats), ()
    else:
        was, people[number] = people[number].name, person
        sessions = tuple(
            replace(one, hosts=tuple(person.name if fold(h) == fold(was) else h for h in one.hosts))
            for one in sessions
        )
        if was in locks.people:
            locks = replace(locks, people={*locks.people} - {was} | {person.name})
    understood = Phrase.of(
        "{people} after editing",
        people=headcount([one.type for one in people], plan.event.employee_word),
    )
    plan = carried(
        replace(plan, locks=locks),
        rules=list(_with_absences(event, number, set(absent))),
        sessions=sessions,
        seats=seats,
        people=tuple(people),
        history=history,
        understood=understood,
    )
    # A newcomer may have been at earlier events.
    return plan if history else replace(plan, event=carry_history(event, plan.event))


def checked_person(person: Person, listed: Sequence[Person], number: int | None = None) -> Person:
    """Tidies what was typed, and refuses a name that is blank or that another of `listed` has."""
    name = tidy(person.name)
    if not name:
        raise InputError(Phrase.of("Type the person's name."))
    if Directory(listed).get(name) not in (None, number):
        raise InputError(
            Phrase.of(
                '"{name}" is already on the roster. A namesake needs a name that differs.',
                name=name,
            )
        )
    return replace(person, name=name, details=tuple(map(tidy, person.details)))


def _with_absences(event: Event, person: int, absent: set[int]) -> Iterator[Rule]:
    """Gives the rules with someone absent from just these sessions.

    A change takes them out of the rules that they shared, and gives them one of their own.
    """
    if absent == absences_of(event, person):
        yield from event.rules
        return
    for rule in event.rules:
        if rule.kind != "absent" or person not in rule.people:
            yield rule
        elif (others := tuple(other for other in rule.people if other != person)) or rule.where:
            yield replace(rule, people=others)
    if absent:
        yield Rule("absent", (person,), tuple(sorted(absent)))
