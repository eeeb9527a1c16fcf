"""A plan with everything taken out that participants may not see.

The handout and the web page are made from this alone, so that no later change to a page can let
anything else through.
"""

import re
from collections import Counter
from dataclasses import replace

from boardmix.core.language.catalogues import Language
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed_names
from boardmix.core.model.event import Event, Person, Rule
from boardmix.core.model.options import page_texts
from boardmix.core.model.plan import Plan

_SUFFIXED = re.compile(r"(.+) \(([^()]+)\)")


def public_plan(plan: Plan, language: Language | None = None) -> Plan:
    """Keeps the names, the day and the seats. Of the rules, only who is not expected remains."""
    event, names = plan.event, _public_names(plan.event)
    renamed = {fold(one.name): name for one, name in zip(event.people, names, strict=True)}
    everyone = range(len(names))
    sessions, absences = [], []
    for at, one in enumerate(event.sessions):
        hosts = tuple(renamed.get(fold(host), host) for host in one.hosts)
        sessions.append(replace(one, hosts=hosts, balance=()))
        expected = event.present[at].union(event.hosts_of(one))
        if away := tuple(person for person in everyone if person not in expected):
            absences.append(Rule("absent", away, (at,)))
    public = Event(
        tuple(map(Person, names)),
        tuple(sessions),
        tuple(absences),
        language=language or event.language,
        seated_hosts=tuple(renamed.get(fold(name), name) for name in event.seated_hosts),
        breaks=event.breaks,
        edition=event.edition,
        **page_texts(event),
    )
    return Plan(public, plan.seats)


def about_namesakes(event: Event) -> list[Phrase]:
    """Warns of the people whom the public pages call by another name than the plan does."""
    pairs = zip(event.people, _public_names(event), strict=True)
    renamed = [f"{person.name} → {name}" for person, name in pairs if name != person.name]
    if not renamed:
        return []
    return [
        Phrase.of(
            "Namesakes are numbered, so that their IDs stay private: {names}. "
            "Tell them which they are, or give them distinct names on the Roster sheet.",
            names=listed_names(renamed, 30),
        )
    ]


def _public_names(event: Event) -> list[str]:
    """Replaces the ID or the address by which the reader told namesakes apart with a number."""
    names = [person.name for person in event.people]
    taken, numbers = set(map(fold, names)), Counter[str]()
    for at, person in enumerate(event.people):
        found = _SUFFIXED.fullmatch(person.name)
        if not found or not _is_private(person, found[2]):
            continue
        while fold(names[at]) in taken:
            numbers[found[1]] += 1
            names[at] = f"{found[1]} ({numbers[found[1]]})"
        taken.add(fold(names[at]))
    return names


def _is_private(person: Person, suffix: str) -> bool:
    """Tells an ID from a department that the user typed, and from a row's plain number."""
    looks_like_id = "@" in suffix or (len(suffix) > 2 and any(map(str.isdigit, suffix)))
    return looks_like_id and fold(suffix) in map(fold, person.details)
