"""`never alone`: a group has none of these people, or at least two."""

from collections.abc import Iterator

from boardmix.core.language.keywords import words
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import Seating
from boardmix.core.rules.kind import Contradiction, Kind
from boardmix.core.rules.scope import Scope
from boardmix.core.rules.shares import largest_possible
from boardmix.core.rules.terms import Count, Term


class NeverAlone(Kind):
    label = Phrase.of("never alone")
    order = 70
    spellings = words(
        "neveralone notalone noonealone nobodyalone noisolation notisolated neverisolated "
        "donotisolate dontisolate atleasttwo noneortwo 不落单 不单独 不孤立 避免落单 不要落单 "
        "不能落单 不可落单 不得落单 不能单独 至少两人"
    )
    help = Phrase.of("A group has none of these people, or at least two.")
    takes = frozenset({"same", "wish"})
    fewest = 1  # so that one name is refused for its real cause
    replaces_spread = True

    def sentence(self, scope: Scope) -> Phrase:
        return Phrase.of("Seat {who} in twos or more, never alone, {when}.", **scope.words())

    def breaches(self, scope: Scope, seats: Seating) -> Iterator[Phrase]:
        for at, groups in scope.companies(seats, _sets(scope)):
            for group, people in groups.items():
                if len(people) == 1:
                    yield Phrase.of(
                        "{name} must never be alone, but is the only one of them in group {group} "
                        "in {session}.",
                        name=scope.names(people),
                        group=group + 1,
                        session=scope.session(at),
                    )

    def terms(self, scope: Scope) -> Iterator[Term]:
        yield Count(_sets(scope), scope.sessions, (0, 1, 0))

    def conflicts(self, scope: Scope) -> Iterator[Contradiction]:
        for people in _sets(scope):
            lonely = [at for at in scope.sessions_to_come if _is_lonely(scope, people, at)]
            # Sitting out is a way round, but nobody can be asked to do it all day.
            seated = {person for at in lonely for person in scope.present(people, at)}
            is_all_day = len(lonely) == len(scope.event.sessions) > 1 and len(seated) == 1
            for at in lonely:
                if is_all_day or not scope.event.sitting_out(at):
                    yield _left_over(scope, people, at)


def _sets(scope: Scope) -> list[tuple[int, ...]]:
    """A value that only one person has is not shared."""
    return [people for people in scope.sets if len(people) > 1 or not scope.rule.same]


def _is_lonely(scope: Scope, people: tuple[int, ...], at: int) -> bool:
    count, most = len(scope.present(people, at)), largest_possible(scope.event, at)
    return count == 1 or (count > 0 and most == 1) or (count % 2 == 1 and most == 2)


def _left_over(scope: Scope, people: tuple[int, ...], at: int) -> Contradiction:
    present, rules = scope.present(people, at), (scope.rule, *scope.absences(people, [at]))
    if len(present) == 1:
        reason = Phrase.of(
            "{name} may never be alone, but is the only such person in {session}.",
            name=scope.names(present),
            session=scope.session(at),
        )
        return Contradiction(
            rules, reason, Phrase.of("Add someone to the rule, or make it a wish.")
        )
    reason = Phrase.of(
        "the groups of {session} are so small that one of these {people} people must be alone.",
        session=scope.session(at),
        people=len(present),
    )
    return Contradiction(rules, reason, Phrase.of("Use larger groups, or make the rule a wish."))


KIND = NeverAlone()
