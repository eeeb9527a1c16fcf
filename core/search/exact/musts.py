"""What the scorer holds a plan to, in parts that a proof can take or leave.

The annealer's terms may ask a little more than the scorer does. These ask no more, or the solver
would prove conflicts that are none.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from boardmix.core.model.event import NOWHERE, Event, Rule, Seating
from boardmix.core.model.explanation import Circumstance
from boardmix.core.rules.registry import binding_terms, terms_of
from boardmix.core.rules.shares import fair_range, peers, possible_range
from boardmix.core.rules.terms import Mean, Seats, Spread, Term, Turns, Visits
from boardmix.core.scoring.hosts import host_visits
from boardmix.core.scoring.sitouts import least_twice_running
from boardmix.core.scoring.spreads import type_quota_by_session
from boardmix.core.search.exact.formula import ONE, Formula, Limit, at_most, between, no_more_than
from boardmix.core.search.exact.model import SeatModel, places_in
from boardmix.core.search.exact.requirements import Requirement, of_cap, of_sizes, of_term
from boardmix.core.search.kernel.records import Array


@dataclass(frozen=True, eq=False)
class Must:
    """A rule, or something else that every plan must keep, with all whom it can concern."""

    source: Rule | Circumstance
    people: frozenset[int]
    sessions: frozenset[int]
    requirements: Callable[[SeatModel], Iterable[Requirement]]
    is_tour: bool = False  # the scorer excuses a tour that the seats alone rule out


def musts_of(event: Event, cap: int | None = None, past: Seating = ()) -> list[Must]:
    """Lists all but the sizes and the types' quotas, which `model_of` adds by itself."""
    everyone, day = frozenset(range(len(event.people))), frozenset(range(len(event.sessions)))
    musts = [
        _of_terms(rule, terms)
        for rule in event.rules
        if not rule.wish and (terms := terms_of(event, rule, len(past), past))
    ]
    if visits := host_visits(event, past):
        musts.append(_of_terms("hosts", [visits]))
    if benches := frozenset(filter(event.sitting_out, day)):
        musts.append(Must("turns", everyone, benches, partial(_fair_turns, held=len(past))))
    if cap and cap < len(day):
        musts.append(Must("cap", everyone, day, partial(of_cap, cap=cap)))
    return musts


def pins_of(event: Event) -> Must:
    """Gathers the seats that rules give people, which the tour of the hosts must go round."""
    seats = [term for _, term in binding_terms(event) if isinstance(term, Seats)]
    return _of_terms("hosts", [Seats((), {}), *seats])


def model_of(
    event: Event,
    musts: Sequence[Must],
    past: Array | None = None,
    *,
    giving_way: Iterable[int] = (),
    without: Iterable[Circumstance] = (),
    named: Iterable[int] = (),
    whole_day: bool = False,
    formula: Formula | None = None,
    keeping: bool = True,
) -> SeatModel:
    """Builds the least model that decides whether these musts can be kept after the `past`.

    Sessions that none of them concerns are left out, unless the `whole_day` is wanted. People whom
    none concerns are only counted, unless they are `named`. Without `keeping`, the musts are left
    for the caller to add.
    """
    held, quotas = 0 if past is None else len(past), type_quota_by_session(event)
    concerned: dict[int, set[int]] = defaultdict(set)
    for must in musts:
        for at in must.sessions:
            concerned[at] |= must.people
    named = set(named)
    day = [at for at in range(held, len(event.sessions)) if at in concerned or whole_day]
    options, pools = {}, {}
    for at in day:
        own = event.present[at] & (concerned[at] | named)
        options[at] = dict.fromkeys(sorted(own), places_in(event, at))
        pools[at] = _pools(event.present[at] - own, quotas[at].codes(len(event.people)).tolist())
    giving_way = [at for at in giving_way if at in options]
    model = SeatModel(event, options, past, giving_way=giving_way, pools=pools, formula=formula)

    asked: list[Iterable[Requirement]] = [must.requirements(model) for must in musts if keeping]
    for at in day:
        if out := event.sitting_out(at):
            model.formula.require(between(model.size(at, NOWHERE), out, out))
        if "sizes" not in without:
            asked.append(of_sizes(model, [at]))
        if "quota" not in without:
            asked.append(of_term(model, Spread(list(quotas[at].sets.values()), [at])))
    for requirements in asked:
        for requirement in requirements:
            model.formula.require_all(requirement.limits)
    for at in day:
        if "sizes" not in without or at not in giving_way:
            sets = [] if "sizes" in without else [event.present[at]]
            sets += [] if "quota" in without else list(map(frozenset, quotas[at].sets.values()))
            model.formula.require_all(_room_to_meet(model, at, sets))
    return model


def _pools(people: Iterable[int], codes: Sequence[int]) -> list[list[int]]:
    """Sorts people by their set in the quotas. Those of one pool need only be counted."""
    alike = defaultdict(list)
    for person in sorted(people):
        alike[codes[person]].append(person)
    return list(alike.values())


def _room_to_meet(model: SeatModel, at: int, sets: Iterable[frozenset[int]]) -> Iterator[Limit]:
    """Lets nobody meet more people of a set than a group holds.

    That follows from the sizes and the quotas, but the solver would find it only by trying all.
    """
    event, wanted = model.event, model.wanted_meetings(at)
    share = fair_range if model.is_even(at) == ONE else possible_range
    for people in sets if wanted else ():
        most = max(share(event, at, len(people & event.present[at]))[1])
        for person, meetings in wanted.items():
            theirs = [meeting for other, meeting in meetings.items() if other in people]
            yield at_most(theirs, most - (person in people))


def _of_terms(source: Rule | Circumstance, terms: Sequence[Term]) -> Must:
    def requirements(model: SeatModel) -> Iterator[Requirement]:
        for term in terms:
            yield from of_term(model, term)

    people, sessions = zip(*map(_reach, terms), strict=True)
    is_tour = any(isinstance(term, Visits) for term in terms)
    return Must(
        source, frozenset().union(*people), frozenset().union(*sessions), requirements, is_tour
    )


def _reach(term: Term) -> tuple[Iterable[int], Iterable[int]]:
    """Gives the people and the sessions that a term is about."""
    match term:
        case Seats():
            return term.people, term.allowed
        case Visits():
            return term.people, term.stops
        case Turns():
            return term.people, term.places
        case Mean():
            return (), ()
        case _:
            return [person for people in term.sets for person in people], term.sessions


def _fair_turns(model: SeatModel, held: int) -> Iterator[Requirement]:
    """Mirrors `scoring.sitouts.unfair_turns`, but asks nothing of totals that the past upsets."""
    event = model.event
    day = [at for at in range(len(event.sessions)) if event.sitting_out(at)]
    for number, people in enumerate(peers(event) if not held else ()):
        turns = [[model.place(at, person, NOWHERE) for at in day] for person in people]
        fewest = model.formula.least(turns)
        yield Requirement(number, people, day, [no_more_than(one, fewest, 1) for one in turns])
    for at in day:
        if at - 1 in day and at > held:
            benches = dict.fromkeys((at - 1, at), (NOWHERE,))
            running = Turns(range(len(event.people)), benches)
            yield from of_term(model, replace(running, slack=least_twice_running(event, at)))
        elif at - 1 in day and at == held:
            before = [p for p in event.present[at] if model.place(at - 1, p, NOWHERE)]
            least = event.sitting_out(at) - (len(event.present[at]) - len(before))
            again = at_most([model.place(at, p, NOWHERE) for p in before], max(0, least))
            yield Requirement(("again", at), before, [at], [again])
