"""What there is to say of a plan's choices, and of sizes that have given way."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed, listed_names
from boardmix.core.model.plan import Plan
from boardmix.core.rules.registry import binding_terms
from boardmix.core.rules.scope import names_of
from boardmix.core.scoring.allocation import proved_floor
from boardmix.core.scoring.choices import FREE, REPEATED, UNCHOSEN, rankings_of
from boardmix.core.scoring.evening import evening_move
from boardmix.core.scoring.extra_groups import added_groups
from boardmix.core.scoring.leeway import Leeway
from boardmix.core.scoring.quotas import wrong_sizes
from boardmix.core.scoring.unevenness import (
    given_way,
    least_unevenness,
    sizes_in,
    unevenness,
    yielding_sessions,
)

_MOST_NAMED = 300  # a cell of the workbook holds no more
_MOST_SIZES_LISTED = 10
_NO_SHORTFALL = (0, 0, 0)


@dataclass(frozen=True)
class ServiceBounds:
    """What is proved of a plan's choices and sizes. `leeway` is None if no size gave way."""

    serves_best: bool
    leeway: Leeway | None

    @property
    def is_settled(self) -> bool:
        """Tells whether no plan serves the choices better, or as well with more even sizes."""
        return self.serves_best and (not self.leeway or self.leeway.least == self.leeway.most)


def service_bounds(plan: Plan) -> ServiceBounds:
    """Takes the sessions that have been held as they were."""
    event, held, rankings = plan.event, plan.held, rankings_of(plan.event)
    uneven = given_way(event, plan.seats, held)
    shortfall = rankings.shortfall(plan.seats) if rankings.ranks else _NO_SHORTFALL
    floor: tuple[int, ...] = _NO_SHORTFALL
    if shortfall != _NO_SHORTFALL or not uneven.keys().isdisjoint(rankings.ranks):
        is_hurried = plan.stopped or plan.settings.time is not None
        floor = proved_floor(event, plan.seats[:held], is_hurried=is_hurried)
    serves_best = floor[:2] == shortfall[:2]
    if not uneven:
        return ServiceBounds(serves_best, None)

    terms, to_come = binding_terms(event), [at for at in yielding_sessions(event) if at >= held]
    by_musts = {at: least_unevenness(event, terms, at) for at in to_come}
    least = sum(by_musts.values())
    if floor[:-1] == shortfall:
        elsewhere = sum(by_musts[at] for at in to_come if at not in rankings.ranks)
        least = max(least, floor[-1] + elsewhere)
    least += sum(measure for at, measure in uneven.items() if at < held)
    most = sum(uneven.values())
    # A plan that breaks a must can be more even than any that keeps them.
    return ServiceBounds(
        serves_best, Leeway(frozenset((*uneven, *to_come)), min(least, most), most)
    )


def needless_sizes(plan: Plan, faults: Callable[[Plan], int]) -> Iterator[Phrase]:
    """Reports sizes that gave way too far. `faults` counts what else a plan breaks."""
    event = plan.event
    for at in given_way(event, plan.seats, plan.held):
        session, sizes = event.sessions[at], sizes_in(event, at, plan.seats[at])
        overfull = np.flatnonzero(np.array(sizes) > session.sizes).tolist()
        for group in overfull:
            yield Phrase.of(
                "{session}: group {group} has {people} people, and its size is at most {most}.",
                session=session.name,
                group=group + 1,
                people=sizes[group],
                most=session.sizes[group],
            )
        if overfull or at < plan.held or not (move := evening_move(plan, at, faults)):
            continue
        if not unevenness(event, at, sizes_in(event, at, move.made_in(plan, at).seats[at])):
            yield from wrong_sizes(plan, at)
        else:
            yield Phrase.of(
                "{session}: group sizes are more uneven than the rules and choices need. "
                "Group {large} has {most} people and group {small} has {fewest}, "
                "and {names} could change between them.",
                session=session.name,
                large=move.source + 1,
                most=sizes[move.source],
                small=move.target + 1,
                fewest=sizes[move.target],
                names=names_of(event, (*move.going, *move.returning)),
            )


def about_choices(plan: Plan, is_valid: bool) -> Iterator[Phrase]:
    """Says how many got which choice, who got none, and whether that is the best possible."""
    rankings = rankings_of(plan.event)
    if not rankings.ranks:
        return
    granted, counts = rankings.granted(plan.seats), rankings.counts(plan.seats)
    by_rank = (*counts.by_rank, 0, 0)[: max(len(counts.by_rank), min(2, rankings.depth))]
    parts = [_with_rank(rank, count) for rank, count in enumerate(by_rank) if count or rank < 2]
    parts.append(Phrase.of("none of their choices: {count:,}", count=counts.unchosen))
    figures = Phrase.joined(parts, Phrase.of("; "))
    missed_one = np.isin(granted, (UNCHOSEN, REPEATED)).sum(axis=0) > 0
    if (granted != FREE).sum(axis=0).max() <= 1:
        yield Phrase.of("People who got their {figures}.", figures=figures)
    else:
        yield Phrase.of("Seats that are their holder's {figures}.", figures=figures)
    got_one = (granted >= 0).sum(axis=0) > 0
    if names := _names(plan, missed_one & ~got_one):
        yield Phrase.of("Without any of their choices: {names}.", names=names)
    if names := _names(plan, missed_one & got_one):
        yield Phrase.of(
            "With a seat that they did not choose, besides one that they did: {names}.", names=names
        )
    if not is_valid:
        return
    if service_bounds(plan).serves_best:
        yield Phrase.of("It is proved that no plan can serve the choices better.")
    else:
        yield Phrase.of("Another plan may serve the choices better.")


def _with_rank(rank: int, count: int) -> Phrase:
    if rank == 0:
        return Phrase.of("first choice: {count:,}", count=count)
    if rank == 1:
        return Phrase.of("second choice: {count:,}", count=count)
    if rank == 2:
        return Phrase.of("third choice: {count:,}", count=count)
    return Phrase.of("choice {rank}: {count:,}", rank=rank + 1, count=count)


def _names(plan: Plan, is_named: NDArray[np.bool_]) -> Phrase:
    people = np.flatnonzero(is_named).tolist()
    return listed_names([plan.event.people[person].name for person in people], _MOST_NAMED)


def about_sizes(plan: Plan) -> Iterator[Phrase]:
    """Says where a group was added, and where sizes gave way. Like sessions share a sentence."""
    event = plan.event
    opened: dict[int, list[str]] = {}
    for at in added_groups(event, plan.locks.sessions):
        opened.setdefault(event.sessions[at].groups, []).append(event.sessions[at].name)
    for groups, sessions in opened.items():
        yield Phrase.of(
            "The rules need more groups than the size alone would, so there are {groups} in "
            "{sessions}.",
            groups=groups,
            sessions=listed(sessions),
        )
    alike: dict[tuple[bool, Phrase], list[str]] = {}
    for at in given_way(event, plan.seats, plan.held):
        sizes = _sizes_text(sorted(sizes_in(event, at, plan.seats[at]), reverse=True))
        has_choices = at in rankings_of(event).ranks
        alike.setdefault((has_choices, sizes), []).append(event.sessions[at].name)
    for (has_choices, sizes), sessions in alike.items():
        yield Phrase.of(
            "Sizes give way to {cause} in {sessions}: the groups have {sizes} people.",
            cause=Phrase.of("the choices") if has_choices else Phrase.of("the rules"),
            sessions=listed(sessions),
            sizes=sizes,
        )


def _sizes_text(falling: list[int]) -> Phrase:
    if len(falling) > _MOST_SIZES_LISTED:
        return Phrase.of("{fewest} to {most}", fewest=falling[-1], most=falling[0])
    others = listed(falling[:-1], _MOST_SIZES_LISTED)
    return Phrase.of("{others} and {last}", others=others, last=falling[-1])
