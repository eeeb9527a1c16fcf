"""Earlier plans as today's history. People are matched by ID where they have one, else by name."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import counted, fold, listed_names
from boardmix.core.model.chain import SAT_OUT, FormerMember, history_and_turns
from boardmix.core.model.directory import Directory, name_key
from boardmix.core.model.event import NOWHERE, Event, Person, Seating
from boardmix.core.model.limits import MAX_PEOPLE, MAX_SESSIONS
from boardmix.core.model.plan import Plan
from boardmix.core.reading.files import open_book
from boardmix.core.reading.groups.overlaps import PastPlan, PastSession, merged_sessions
from boardmix.core.reading.opening import earlier_plan

_MOST_NAMED = 40


class _Someone(NamedTuple):
    name: str
    id: str


def with_history(event: Event, paths: Sequence[Path]) -> Event:
    """Adds each file's sessions, and the history that it holds."""
    if not paths:
        return event
    known = _everyone(event)
    past_plans = [_past_plan("", event, (), range(len(known)))]
    warnings: list[str] = []
    for path in paths:
        file, plan = path.name, earlier_plan(open_book(path), event)
        warnings += plan.event.warnings
        numbers = _enrol(known, len(event.people), plan.event)
        own = _with_turns(plan.without_plenaries)
        past_plans.append(_past_plan(file, plan.event, own, numbers))
        warnings += _doubts(file, event, plan, numbers)
    past_sessions = merged_sessions(past_plans)
    warnings += [
        Phrase.of(
            "{file} has sessions that {other} has too. They are counted once.",
            file=past_plan.file,
            other=past_plan.twin.file,
        )
        for past_plan in past_plans
        if past_plan.twin and past_plan.twin.file != past_plan.file
    ]
    if len(past_sessions) > MAX_SESSIONS:
        warnings.append(
            Phrase.of(
                "The history has outgrown the limit of {most} sessions, so it drops the oldest "
                "{sessions}.",
                most=MAX_SESSIONS,
                sessions=counted(len(past_sessions) - MAX_SESSIONS, "session"),
            )
        )
    event = _remembering(event, known, past_sessions[-MAX_SESSIONS:])
    return replace(event, warnings=tuple(dict.fromkeys((*event.warnings, *warnings))))


def carry_history(old: Event, new: Event) -> Event:
    """Gives `new` the history of `old`. Leavers are remembered, and joiners may have been."""
    if not old.history:
        return new
    known, theirs = _roster(new), _everyone(old)
    places = {name_key(someone.name): at for at, someone in enumerate(known)}
    numbers = []
    for someone in theirs:
        numbers.append(places.get(name_key(someone.name), len(known)))
        known += [someone] * (numbers[-1] == len(known))
    return _remembering(new, known, _past_plan("", old, (), numbers).earlier)


def people_today(earlier: Event, today: Event) -> dict[int, int]:
    """Maps each place on an earlier roster to today's, for those who are on both."""
    now, then = dict(enumerate(_roster(today))), dict(enumerate(_roster(earlier)))
    return _matches(now, then, _are_ids_kept(now, then))


def _roster(event: Event) -> list[_Someone]:
    ids = event.values_of("id")
    return [_Someone(one.name, code) for one, code in zip(event.people, ids, strict=True)]


def _everyone(event: Event) -> list[_Someone]:
    """The roster, and then those who are away."""
    away = event.chain.beside(len(event.history)).away
    return [*_roster(event), *(_Someone(one.name, one.id) for one in away)]


def _with_turns(plan: Plan) -> Seating:
    """Gives the plan's seats, with SAT_OUT for those who sit a session out."""
    return tuple(
        tuple(SAT_OUT if person in out else group for person, group in enumerate(row))
        for row, out in zip(plan.seats, map(set, plan.out), strict=True)
    )


def _past_plan(file: str, event: Event, seats: Seating, numbers: Sequence[int]) -> PastPlan:
    """Gathers an earlier plan's history and its own sessions.

    `numbers` are those by which we know `_everyone` of that event.
    """
    chain, earlier = event.chain.beside(len(event.history)), []
    rows = chain.groups_in(event.history)
    for at, (mark, row) in enumerate(zip(chain.marks, rows, strict=True)):
        groups = zip(numbers, (*row, *(one.groups[at] for one in chain.away)), strict=True)
        earlier.append(
            PastSession(mark, {person: group for person, group in groups if group != NOWHERE})
        )
    own = [PastSession(chain.mark, dict(zip(numbers, row, strict=False))) for row in seats]
    return PastPlan(file, earlier, own)


def _remembering(
    event: Event, known: Sequence[_Someone], past_sessions: Sequence[PastSession]
) -> Event:
    """Gives the event these sessions as its history. `known` begins with its own people."""
    people, away = range(len(event.people)), []
    taken = {name_key(person.name) for person in event.people}
    for person, (name, code) in enumerate(known[len(people) :], len(people)):
        groups = tuple(one.groups.get(person, NOWHERE) for one in past_sessions)
        label = f"{name} ({code})" if code and name_key(name) in taken else name
        if set(groups) != {NOWHERE} and name_key(label) not in taken:
            taken.add(name_key(label))
            away.append(FormerMember(label, code, groups))
    if len(away) > MAX_PEOPLE:  # as many as a sheet can be read back with: those seen last
        away.sort(key=lambda one: [group == NOWHERE for group in reversed(one.groups)])
    history, sat_out = history_and_turns(
        [[one.groups.get(person, NOWHERE) for person in people] for one in past_sessions]
    )
    marks = tuple(one.mark for one in past_sessions)
    chain = replace(event.chain, marks=marks, away=tuple(away[:MAX_PEOPLE]), sat_out=sat_out)
    return replace(event, history=history, chain=chain)


def _enrol(known: list[_Someone], present: int, earlier: Event) -> list[int]:
    """The place among `known` of `_everyone` of that event. Strangers are added to the end.

    The two rosters are matched first, so that nobody who is away can take a place from them.
    """
    theirs = _everyone(earlier)
    rosters = dict(enumerate(known[:present])), dict(enumerate(theirs[: len(earlier.people)]))
    by_id = _are_ids_kept(*rosters)
    found = _matches(*rosters, by_id)
    taken = set(found.values())
    rest = (
        {at: one for at, one in enumerate(known) if at not in taken},
        {at: one for at, one in enumerate(theirs) if at not in found},
    )
    found |= _matches(*rest, by_id)
    for at, someone in enumerate(theirs):
        if at not in found:
            found[at] = len(known)
            known.append(someone)
    return [found[at] for at in range(len(theirs))]


_People = Mapping[int, _Someone]


def _ids(people: _People) -> dict[int, str]:
    """The IDs that belong to one person only."""
    counts = Counter(fold(one.id) for one in people.values())
    return {at: fold(one.id) for at, one in people.items() if one.id and counts[fold(one.id)] == 1}


def _by_name(now: _People, then: _People) -> dict[int, int]:
    """Matches people by name alone, each at most once, and the very same names first."""
    places = list(now)[::-1]  # so that the first of two with one name is found
    directory = Directory([Person(now[at].name) for at in places])
    exact = {at: directory.get(one.name) for at, one in then.items()}
    found = {at: places[person] for at, person in exact.items() if person is not None}
    taken = set(found.values())
    for at, one in then.items():
        match = None if at in found else directory.match(one.name)
        if match and match.by == "reordered" and places[match.person] not in taken:
            found[at] = places[match.person]
            taken.add(found[at])
    return found


def _are_ids_kept(now: _People, then: _People) -> bool:
    """Tells whether two rosters' IDs stand for the same people.

    Not if they are only row numbers, or if someone has taken over another's.
    """
    ids, old_ids = _ids(now), _ids(then)
    pairs = [
        (ids[new], old_ids[old])
        for old, new in _by_name(now, then).items()
        if new in ids and old in old_ids
    ]
    changed = {new for new, old in pairs if new != old}
    return len(changed) <= max(1, len(pairs) / 4) and changed.isdisjoint(old_ids.values())


def _matches(now: _People, then: _People, by_id: bool) -> dict[int, int]:
    """Each one's place in `now`, by their place in `then`."""
    if not by_id:
        return _by_name(now, then)
    ids, old_ids = _ids(now), _ids(then)
    owners = {code: person for person, code in ids.items()}
    found = {old: owners[code] for old, code in old_ids.items() if code in owners}
    taken = set(found.values())
    return {
        old: new
        for old, new in _by_name(now, then).items()
        if new not in taken and not (new in ids and old in old_ids)
    } | found


def _doubts(file: str, today: Event, plan: Plan, numbers: Sequence[int]) -> Iterator[Phrase]:
    theirs, people = _everyone(plan.event), today.people
    pairs = [
        (people[now].name, theirs[then].name)
        for then, now in enumerate(numbers)
        if now < len(people)
    ]
    matched = set(numbers)
    if new := [person.name for at, person in enumerate(people) if at not in matched]:
        yield Phrase.of(
            "{file}: not matched, and so taken to be new: {names}.",
            file=file,
            names=listed_names(new, _MOST_NAMED),
        )
    if gone := [one.name for at, one in enumerate(plan.event.people) if numbers[at] >= len(people)]:
        yield Phrase.of(
            "{file}: not matched on today's roster, and remembered for their return: {names}.",
            file=file,
            names=listed_names(gone, _MOST_NAMED),
        )
    if renamed := [
        Phrase.of("{name} was {earlier}", name=now, earlier=then)
        for now, then in pairs
        if now != then and not Directory([Person(now)]).knows(then)
    ]:
        yield Phrase.of(
            "{file}: matched by ID alone: {names}.",
            file=file,
            names=listed_names(renamed, _MOST_NAMED),
        )
    if plan.misprints:
        yield Phrase.of(
            "{file} has unknown or doubled names, which were passed over. The first: {problem}",
            file=file,
            problem=plan.misprints[0],
        )
