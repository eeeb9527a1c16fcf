"""`fixed`: these people are in one group, given by number, or in any group of one room."""

from collections.abc import Iterator

from boardmix.core.language.keywords import words
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import Seating
from boardmix.core.rules.kind import Contradiction, Kind, in_two_groups
from boardmix.core.rules.scope import Scope
from boardmix.core.rules.terms import Seats, Term


class Fixed(Kind):
    label = Phrase.of("fixed")
    order = 30
    spellings = words(
        "fixed fix fixedgroup pin pinned assign assigned ingroup stay 固定 指定 固定小组"
    )
    help = Phrase.of("These people are in the group, or room, given under Group.")
    takes = frozenset({"group", "wish"})
    fewest = 1
    needs_presence = True

    def sentence(self, scope: Scope) -> Phrase:
        group = scope.rule.group
        if group.isdecimal():
            return Phrase.of("Seat {who} in group {group} {when}.", group=group, **scope.words())
        return Phrase.of("Seat {who} in {room} {when}.", room=group, **scope.words())

    def breaches(self, scope: Scope, seats: Seating) -> Iterator[Phrase]:
        allowed = _allowed(scope)
        for at, groups in scope.companies(seats):
            for group, people in groups.items():
                if group not in allowed[at]:
                    yield Phrase.of(
                        '{names} must be fixed in "{wanted}", not in group {group}, in {session}.',
                        names=scope.names(people),
                        wanted=scope.rule.group,
                        group=group + 1,
                        session=scope.session(at),
                    )

    def terms(self, scope: Scope) -> Iterator[Term]:
        yield Seats(scope.people, _allowed(scope))

    def conflicts(self, scope: Scope) -> Iterator[Contradiction]:
        allowed, rule = _allowed(scope), scope.rule
        for at in scope.sessions_to_come:
            if not allowed[at] and scope.present(scope.people, at):
                reason = Phrase.of(
                    '{session} has no group "{group}".', session=scope.session(at), group=rule.group
                )
                yield Contradiction((rule,), reason)
        for person in rule.people:
            if any(person in scope.event.present[at] for at in scope.sessions):
                continue
            if absences := scope.absences([person], scope.sessions):
                name = scope.names([person])
                reason = Phrase.of("{name} must be both in a group and absent.", name=name)
                yield Contradiction((rule, *absences), reason)
            for at, group in scope.hosting.get(person, {}).items():
                if group not in allowed[at]:
                    yield Contradiction((rule,), in_two_groups(scope.event, [person], at))


def _allowed(scope: Scope) -> dict[int, tuple[int, ...]]:
    return {at: scope.event.sessions[at].find_groups(scope.rule.group) for at in scope.sessions}


KIND = Fixed()
