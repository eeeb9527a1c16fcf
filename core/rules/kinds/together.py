"""`together`: these people share a group. A value too common for that gets groups to itself."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from boardmix.core.language.keywords import words
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import Seating
from boardmix.core.rules.kind import Contradiction, Kind
from boardmix.core.rules.scope import Scope, by_group
from boardmix.core.rules.shares import largest_group, largest_possible
from boardmix.core.rules.terms import Pairs, Seats, Term


class Together(Kind):
    label = Phrase.of("together")
    order = 20
    spellings = words(
        "together keeptogether sittogether samegroup sametable pair paired "
        "始终同组 同组 一起 在一起 同一组 同桌"
    )
    help = Phrase.of("These people share a group.")
    takes = frozenset({"same", "wish"})

    def sentence(self, scope: Scope) -> Phrase:
        if any(_too_large(scope, at) for at in scope.sessions):
            return Phrase.of("Give {who} groups of their own {when}.", **scope.words())
        return Phrase.of("Keep {who} together {when}.", **scope.words())

    def breaches(self, scope: Scope, seats: Seating) -> Iterator[Phrase]:
        for at in scope.sessions:
            large = _too_large(scope, at)
            for number, people in enumerate(scope.sets):
                groups = by_group(people, seats[at])
                is_seated = bool(groups)
                for host, day in scope.hosting.items():
                    if at in day:
                        groups[day[at]].append(host)
                if is_seated and len(groups) > 1 and number not in large:
                    yield Phrase.of(
                        "{names} must be together, but are split in {session}.",
                        names=scope.names(person for some in groups.values() for person in some),
                        session=scope.session(at),
                    )
            if large:
                yield from _mixed(scope, at, seats, large)

    def terms(self, scope: Scope) -> Iterator[Term]:
        alike = defaultdict(list)
        for at in scope.sessions:
            alike[_too_large(scope, at)].append(at)
        for large, sessions in alike.items():
            small = [people for number, people in enumerate(scope.sets) if number not in large]
            if parties := [people for people in small if len(people) > 1]:
                yield Pairs("split", parties, sessions)
            if large:
                yield Pairs("mix", _camps(scope, large), sessions)
        for day in scope.hosting.values():
            yield Seats(scope.people, {at: [group] for at, group in day.items()})

    def why_idle(self, scope: Scope) -> Phrase | None:
        if len(scope.sets) == 1 and all(_too_large(scope, at) for at in scope.sessions):
            return Phrase.of(
                "all its people have the same {column}, and those with none may sit anywhere. "
                "Give the others a value too.",
                column=scope.rule.same,
            )
        return super().why_idle(scope)

    def conflicts(self, scope: Scope) -> Iterator[Contradiction]:
        for at in scope.sessions_to_come:
            large = _too_large(scope, at)
            if not large or scope.event.sitting_out(at):
                continue
            most, groups = largest_possible(scope.event, at), scope.event.sessions[at].groups
            needed = sum(-(-len(scope.present(c, at)) // most) for c in _camps(scope, large))
            if needed > groups:
                reason = Phrase.of(
                    "one {column} a group takes {needed} groups of up to {most}, and {session} "
                    "has {groups}.",
                    column=scope.rule.same,
                    needed=needed,
                    most=most,
                    groups=groups,
                    session=scope.session(at),
                )
                cure = Phrase.of("Give sizes that fit each of them, or make the rule a wish.")
                yield Contradiction((scope.rule,), reason, cure)


def _too_large(scope: Scope, at: int) -> frozenset[int]:
    """Finds the numbers of the sets that share a value, and that no group can hold."""
    if not scope.rule.same:
        return frozenset()
    most = (largest_group if scope.rule.wish else largest_possible)(scope.event, at)
    return frozenset(n for n, some in enumerate(scope.sets) if len(scope.present(some, at)) > most)


def _camps(scope: Scope, large: frozenset[int]) -> list[tuple[int, ...]]:
    """Lists those who may not mix: each large set, and all the small ones together."""
    small = tuple(p for n, people in enumerate(scope.sets) if n not in large for p in people)
    return [*(scope.sets[number] for number in sorted(large)), *([small] if small else [])]


def _mixed(scope: Scope, at: int, seats: Seating, large: frozenset[int]) -> Iterator[Phrase]:
    """Reports each group that holds people of several camps."""
    camps = Counter(group for camp in _camps(scope, large) for group in by_group(camp, seats[at]))
    for group in sorted(group for group, count in camps.items() if count > 1):
        yield Phrase.of(
            "group {group} must hold only one {column}, but has several in {session}.",
            group=group + 1,
            column=scope.rule.same,
            session=scope.session(at),
        )


KIND = Together()
