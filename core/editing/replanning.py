"""People leave or join, and a plan has to follow."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from threading import Event as Signal

import numpy as np

from boardmix.core.editing.anchoring import search_from
from boardmix.core.editing.carrying import with_news_of_groups, without_hosts_away, without_people
from boardmix.core.editing.joiners import Entry, doubts, joiner_of, newcomer, with_values
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import counted
from boardmix.core.model.agenda import refit
from boardmix.core.model.directory import Directory, name_key
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import NOWHERE, Event, Person, Rule, Seating
from boardmix.core.model.person_types import headcount
from boardmix.core.model.plan import Plan
from boardmix.core.model.progress import Progress
from boardmix.core.reading.groups.history import carry_history
from boardmix.core.rules.notices import with_notices
from boardmix.core.rules.registry import KINDS
from boardmix.core.scoring.extra_groups import with_groups_as_before
from boardmix.core.search.warm_start import WarmStart


@dataclass(frozen=True)
class _Turnover:
    """Who leaves, joins and returns.

    People go by their numbers in the old event. `returners` were absent, and are back.
    """

    held: int
    leavers: Set[int]
    returners: Mapping[int, Person]
    joiners: Sequence[Person]
    renumbered: Mapping[int, int]  # those who stay on the roster, with their new numbers

    def carried(self, seating: Seating) -> Seating:
        unseated = [NOWHERE] * len(self.joiners)
        return tuple((*(row[person] for person in self.renumbered), *unseated) for row in seating)


def replanned(
    plan: Plan,
    held: int,
    leave: Iterable[str] = (),
    join: Iterable[Entry] = (),
    remix: bool = False,
    progress: Callable[[Progress], object] | None = None,
    stop: Signal | None = None,
) -> Plan:
    """Gives the plan after people have left or joined.

    With nobody leaving or joining, this mends the plan, or with `remix` mixes it afresh.
    """
    event, anchor = rearranged(plan, held, leave, join, remix)
    return search_from(anchor, event, plan, progress, stop)


def rearranged(
    plan: Plan, held: int, leave: Iterable[str], join: Iterable[Entry], remix: bool
) -> tuple[Event, WarmStart]:
    """Gives the event after the changes, and the old seating as the place to start from.

    Someone who leaves having attended nothing comes off the roster. Anyone else stays on it, and an
    `absent` rule covers the sessions that they miss. Joining ends such an absence.
    """
    _refuse_unready(plan, held)
    old, turnover = plan.event, _turnover(plan, held, leave, join)
    stayers = (turnover.returners.get(person, old.people[person]) for person in turnover.renumbered)
    people = (*stayers, *turnover.joiners)
    warnings = [doubt for person in turnover.joiners for doubt in doubts(person, old)]
    to_come = range(held, len(old.sessions))
    sessions, news = without_hosts_away(old, dict.fromkeys(turnover.leavers, to_come))
    warnings += news
    event = refit(
        old,
        keep={*range(held), *plan.locks.sessions},
        people=people,
        sessions=sessions,
        rules=_rules_after(old, turnover),
        history=(),
        understood=Phrase.of(
            "{people} after replanning",
            people=headcount([person.type for person in people], plan.event.employee_word),
        ),
        warnings=(*old.warnings, *warnings),
    )
    event = with_groups_as_before(event, old, {*range(held), *plan.locks.sessions})
    event = with_news_of_groups(old, with_notices(carry_history(old, event)))
    seats = np.array(turnover.carried(plan.seats))
    seats[seats >= [[session.groups] for session in event.sessions]] = NOWHERE  # a group closed
    locked = np.zeros(seats.shape, bool)
    locked[:held] = True
    is_even = not remix and _is_like_for_like(old, turnover)
    return event, WarmStart(seats, locked, held, not remix, like_for_like=is_even)


def _refuse_unready(plan: Plan, held: int) -> None:
    if not 0 <= held < len(plan.seats):
        raise InputError(
            Phrase.of(
                "The day has {sessions}, so --after must be from 0 to {most}.",
                sessions=counted(len(plan.seats), "session"),
                most=len(plan.seats) - 1,
            )
        )
    if plan.misprints:
        cure = Phrase.of("Correct these in the workbook, then replan.")
        raise InputError(Phrase.joined([*plan.misprints[:10], cure], "\n"))


def _turnover(plan: Plan, held: int, leave: Iterable[str], join: Iterable[Entry]) -> _Turnover:
    old, directory = plan.event, Directory.of(plan.event)
    leavers = {
        directory.find(name, "--leave") for text in leave for name in _names(text, directory)
    }
    taken = _taking_part(old, held) | leavers
    returners: dict[int, Person] = {}
    joiners: dict[str, Person] = {}
    for joiner in (joiner_of(entry, old) for entry in join):
        person = directory.get(joiner.name)
        if not joiner.name or person in taken or name_key(joiner.name) in joiners:
            raise InputError(
                Phrase.of(
                    '--join: "{name}" is blank or already on the roster. '
                    "A namesake needs a name that differs.",
                    name=joiner.name,
                )
            )
        if person is None:
            joiners[name_key(joiner.name)] = newcomer(joiner, old)
        else:
            returners[person] = with_values(old.people[person], joiner, old)
    attended: set[int] = set()
    for at in range(held):
        attended.update(*plan.groups[at], plan.out[at], old.hosts_of(old.sessions[at]))
    kept = sorted(set(range(len(old.people))) - (leavers - attended))
    renumbered = {person: number for number, person in enumerate(kept)}
    return _Turnover(held, leavers, returners, list(joiners.values()), renumbered)


def _names(text: str, directory: Directory) -> list[str]:
    """Splits a list of names, unless it is one name with a comma in it."""
    parts = [part.strip() for part in re.split("[,;，；、]", text)]
    return parts if not directory.knows(text) and all(map(directory.knows, parts)) else [text]


def _taking_part(event: Event, at: int) -> Set[int]:
    return event.present[at].union(event.hosts_of(event.sessions[at]))


def _rules_after(old: Event, turnover: _Turnover) -> tuple[Rule, ...]:
    rules = [rule for was in old.rules if (rule := _followed(was, old, turnover))]
    day, held, numbers = range(len(old.sessions)), turnover.held, turnover.renumbered
    gone = sorted(numbers[person] for person in turnover.leavers if person in numbers)
    new = range(len(numbers), len(numbers) + len(turnover.joiners))
    missed = [
        ([numbers[person]], [at for at in day[:held] if person not in _taking_part(old, at)])
        for person in sorted(turnover.returners)
    ]
    for absentees, sessions in ((gone, day[held:]), (new, day[:held]), *missed):
        if absentees and sessions:
            row = max((rule.row for rule in rules), default=1) + 1
            rules.append(Rule("absent", tuple(absentees), tuple(sessions), row=row))
    return tuple(rules)


def _followed(rule: Rule, old: Event, turnover: _Turnover) -> Rule | None:
    """Gives the rule its people's new numbers, or None if too few are left for it to matter.

    What it says of a column needs no change: it follows the roster.
    """
    row = old.row_of(rule)
    if rule.kind == "absent" and turnover.returners.keys() & set(old.people_of(rule)):
        rule = replace(rule, people=old.people_of(rule), where=())
        released = set(turnover.returners)
    elif KINDS[rule.kind].needs_presence and max(old.sessions_of(rule)) >= turnover.held:
        released = set(turnover.leavers)  # who can no longer be made to meet or sit anywhere
    else:
        released = set()
    numbers = turnover.renumbered
    gone = released | {person for person in (*rule.people, *rule.others) if person not in numbers}
    if (rest := without_people(rule, gone)) is None:
        return None
    people = tuple(numbers[person] for person in rest.people)
    others = tuple(numbers[person] for person in rest.others)
    return replace(rest, people=people, others=others, row=row)


def _is_like_for_like(old: Event, turnover: _Turnover) -> bool:
    """Tells whether joiners replace leavers type for type, with nothing else known of them."""
    arriving = sorted(person.type for person in turnover.joiners)
    leaving = sorted(old.people[person].type for person in turnover.leavers)
    weighed = {*old.balance, *old.average, *(c for one in old.sessions for c in one.balance)}
    columns = [at for at, column in enumerate(old.columns) if column in weighed]
    is_known = any(person.details[at] for person in turnover.joiners for at in columns)
    return bool(leaving) and arriving == leaving and not is_known
