"""`meet`: every two of these people meet, or everyone of one list meets everyone of the other."""

from collections.abc import Iterator
from itertools import islice
from math import comb

from boardmix.core.language.keywords import words
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import Event, Seating
from boardmix.core.rules.kind import Contradiction, Kind
from boardmix.core.rules.masks import mask_of, partners, people_in
from boardmix.core.rules.scope import Scope
from boardmix.core.rules.shares import extreme_counts, largest_possible, may_give_way
from boardmix.core.rules.terms import Pairs, Term

_MOST_PAIRS_NAMED = 500


class Meet(Kind):
    label = Phrase.of("meet")
    order = 50
    spellings = words(
        "meet meets mustmeet meetonce introduce 至少同组一次 见面 相遇 会面 必须见面 认识"
    )
    help = Phrase.of("Every two of these people meet at least once.")
    takes = frozenset({"same", "with", "wish"})
    needs_presence = True

    def sentence(self, scope: Scope) -> Phrase:
        words = scope.words()
        if scope.is_all_day:
            words["when"] = Phrase.of("during the day")
        if scope.between:
            return Phrase.of("Let {who} meet {whom} {when}.", **words)
        return Phrase.of("Let {who} meet each other {when}.", **words)

    def breaches(self, scope: Scope, seats: Seating) -> Iterator[Phrase]:
        unmet = partners(_pairs(scope))
        for _, groups in scope.companies(seats, [list(unmet)]):
            for people in groups.values():
                strangers = ~mask_of(people)
                for person in people:
                    unmet[person] &= strangers
        pairs = ((one, two) for one, left in unmet.items() for two in people_in(left >> one << one))
        for pair in islice(pairs, _MOST_PAIRS_NAMED):
            yield Phrase.of("{names} must meet, but do not.", names=scope.names(pair))
        if (more := sum(map(int.bit_count, unmet.values())) // 2 - _MOST_PAIRS_NAMED) > 0:
            yield Phrase.of("{pairs:,} more pairs must meet, but do not.", pairs=more)

    def terms(self, scope: Scope) -> Iterator[Term]:
        yield _pairs(scope)

    def conflicts(self, scope: Scope) -> Iterator[Contradiction]:
        event = scope.event
        wanted = {person: whom.bit_count() for person, whom in partners(_pairs(scope)).items()}
        company = {at: largest_possible(event, at) - 1 for at in scope.sessions}
        cure = Phrase.of("Add sessions, use larger groups, or make the rule a wish.")
        for person in sorted(wanted, key=wanted.__getitem__, reverse=True):
            day = [at for at in scope.sessions if person in event.present[at]]
            if day and wanted[person] > (reach := sum(company[at] for at in day)):
                reason = Phrase.plural(
                    "{name} must meet {count} other, but has room to meet {reach}.",
                    "{name} must meet {count} others, but has room to meet {reach}.",
                    wanted[person],
                    name=scope.names([person]),
                    reach=reach,
                )
                yield Contradiction((scope.rule, *scope.absences([person], company)), reason, cure)
                return
        room = sum(comb(size, 2) for at in scope.sessions for size in _fullest(event, at))
        if (pairs := sum(wanted.values()) // 2) > room:
            reason = Phrase.of(
                "{pairs:,} pairs must meet, but those sessions have room for {room:,} meetings.",
                pairs=pairs,
                room=room,
            )
            yield Contradiction((scope.rule,), reason, cure)


def _fullest(event: Event, at: int) -> list[int]:
    """Gives the sizes at which a session has the most meetings."""
    left = len(event.present[at])
    if not may_give_way(event, at):
        return extreme_counts(event, at, left, crowded=True)
    sizes = []
    for ceiling in sorted(event.sessions[at].sizes, reverse=True):
        sizes.append(min(ceiling, left))
        left -= sizes[-1]
    return sizes


def _pairs(scope: Scope) -> Pairs:
    """Makes the rule's term. People chosen by a column are let go if they have left or have no
    seat.
    """
    present = scope.event.present
    bound = set().union(*(present[at] for at in scope.sessions))
    if scope.held:
        to_come = (at for at in scope.event.discussions if at >= scope.held)
        bound &= set().union(*(present[at] for at in to_come))
    bound.update(scope.rule.people, scope.rule.others)
    sets = ([person for person in people if person in bound] for people in scope.sets)
    return Pairs("never", [some for some in sets if len(some) > 1], scope.sessions, scope.between)


KIND = Meet()
