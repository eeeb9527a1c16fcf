"""Seats that are to stay as they are."""

from collections.abc import Iterable
from dataclasses import replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import NOWHERE
from boardmix.core.model.plan import Plan


def toggle_person_lock(plan: Plan, name: str) -> Plan:
    return replace(plan, locks=replace(plan.locks, people={*plan.locks.people} ^ {name}))


def toggle_session_lock(plan: Plan, at: int) -> Plan:
    return replace(plan, locks=replace(plan.locks, sessions={*plan.locks.sessions} ^ {at}))


def refuse_swap(plan: Plan, at: int, people: Iterable[int]) -> None:
    """Raise InputError unless these people may be moved by hand in this session."""
    for person in people:
        if why := obstacle_to_moving(plan, at, person):
            raise InputError(why)


def obstacle_to_moving(plan: Plan, at: int, person: int) -> Phrase | None:
    """Says why someone cannot be moved by hand in this session, if anything is in the way."""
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
            "{name} has no group in {session}. Choose another session.", name=name, session=session
        )
    return None
