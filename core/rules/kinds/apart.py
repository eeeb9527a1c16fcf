"""`apart`: no two of these people share a group, or nobody of one list with any of the other."""

from collections.abc import Iterator

from boardmix.core.language.keywords import words
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import Seating
from boardmix.core.rules.kind import Contradiction, Kind
from boardmix.core.rules.scope import Scope
from boardmix.core.rules.shares import largest_possible
from boardmix.core.rules.terms import Pairs, Seats, Term


class Apart(Kind):
    label = Phrase.of("apart")
    order = 10
    spellings = words(
        "apart keepapart separate separated keepseparate split nottogether nevertogether avoid "
        "differentgroups notwith 分开 不同组 回避 分隔 不在一起 不能同组 不在一组 不在同一组 "
        "不同桌 不得同组 分散 避开 隔开"
    )
    help = Phrase.of("No two of these people share a group.")
    takes = frozenset({"same", "with", "wish"})

    def sentence(self, scope: Scope) -> Phrase:
        if scope.between:
            return Phrase.of("Keep {who} apart from {whom} {when}.", **scope.words())
        return Phrase.of("Keep {who} apart {when}.", **scope.words())

    def breaches(self, scope: Scope, seats: Seating) -> Iterator[Phrase]:
        lists = [set(people) for people in scope.between or ()]
        for at, groups in scope.companies(seats):
            for group, people in groups.items():
                if len(people) > 1 and not any(side.isdisjoint(people) for side in lists):
                    yield _sharing(scope, people, at, group)
        for host, day in scope.hosting.items():
            barred = _barred_from(scope, host)
            for at, group in day.items():
                if guests := [person for person in barred if seats[at][person] == group]:
                    yield _sharing(scope, [host, *guests], at, group)

    def terms(self, scope: Scope) -> Iterator[Term]:
        sets = [people for people in scope.sets if len(people) > 1]
        yield Pairs("share", sets, scope.sessions, scope.between)
        for host, day in scope.hosting.items():
            sessions = scope.event.sessions
            others = {at: [g for g in range(sessions[at].groups) if g != day[at]] for at in day}
            yield Seats(_barred_from(scope, host), others)

    def conflicts(self, scope: Scope) -> Iterator[Contradiction]:
        for at in scope.sessions_to_come:
            for people in scope.sets:
                if len(people) > scope.event.sessions[at].groups:
                    present = scope.present(people, at)
                    yield from (_no_room if scope.between else _too_many)(scope, at, present)


def _barred_from(scope: Scope, host: int) -> list[int]:
    """Lists those who may not sit in the host's group."""
    first, second = scope.between or (scope.people, scope.people)
    return sorted({*(second if host in first else ()), *(first if host in second else ())} - {host})


def _sharing(scope: Scope, people: list[int], at: int, group: int) -> Phrase:
    return Phrase.of(
        "{names} must be apart, but share group {group} in {session}.",
        names=scope.names(people),
        group=group + 1,
        session=scope.session(at),
    )


def _too_many(scope: Scope, at: int, people: list[int]) -> Iterator[Contradiction]:
    """Finds more people to be kept apart than the session has groups."""
    groups = scope.event.sessions[at].groups
    if len(people) - scope.event.sitting_out(at) <= groups:
        return
    fields = {"people": len(people), "groups": groups, "session": scope.session(at)}
    reason = Phrase.of(
        "{people} people cannot be apart in the {groups} groups of {session}.", **fields
    )
    if scope.rule.same:
        reason = Phrase.of(
            "the {people} people whose {column} is {value} cannot be apart in the {groups} groups "
            "of {session}.",
            column=scope.rule.same,
            value=scope.event.written(scope.rule.same)[people[0]],
            **fields,
        )
    cure = Phrase.of("Use at least {groups} groups, or make the rule a wish.", groups=len(people))
    yield Contradiction((scope.rule,), reason, cure)


def _no_room(scope: Scope, at: int, people: list[int]) -> Iterator[Contradiction]:
    """Finds two lists that need more groups of their own than the session has."""
    if scope.event.sitting_out(at) or not scope.between:
        return
    first, second = (set(people).intersection(side) for side in scope.between)
    if not first or not second:
        return
    most, groups = largest_possible(scope.event, at), scope.event.sessions[at].groups
    needed = len(first & second) + sum(-(-len(s) // most) for s in (first - second, second - first))
    if needed > groups:
        reason = Phrase.of(
            "keeping the two lists apart takes {needed} groups of this size, and {session} has "
            "{groups}.",
            needed=needed,
            groups=groups,
            session=scope.session(at),
        )
        cure = Phrase.of("Use smaller groups, or make the rule a wish.")
        yield Contradiction((scope.rule,), reason, cure)


KIND = Apart()
