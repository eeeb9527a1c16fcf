"""`absent`: these people are in no group. `Event.present` leaves them out for everything else."""

from collections.abc import Iterator

from boardmix.core.language.keywords import words
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import Seating
from boardmix.core.rules.kind import Contradiction, Kind
from boardmix.core.rules.scope import Scope
from boardmix.core.rules.terms import Term


class Absent(Kind):
    label = Phrase.of("absent")
    order = 40
    spellings = words(
        "absent absence away unavailable notpresent notattending 缺席 请假 請假 不参加 不出席"
    )
    help = Phrase.of("These people are in no group.")
    takes = frozenset()
    fewest = 1

    def sentence(self, scope: Scope) -> Phrase:
        return Phrase.of("Leave out {who} {when}.", **scope.words())

    def breaches(self, scope: Scope, seats: Seating) -> Iterator[Phrase]:
        for at, groups in scope.companies(seats, [scope.people]):
            for group, people in groups.items():
                yield Phrase.of(
                    "{names} must be absent from {session}, not in group {group}.",
                    names=scope.names(people),
                    group=group + 1,
                    session=scope.session(at),
                )

    def terms(self, scope: Scope) -> Iterator[Term]:
        """Yields nothing, since the search seats only those who are present."""
        return iter(())

    def why_idle(self, scope: Scope) -> Phrase | None:
        if scope.people:
            return None
        return Phrase.of("it covers too few people. Add to it, or remove it.")

    def conflicts(self, scope: Scope) -> Iterator[Contradiction]:
        for at in scope.sessions_to_come:
            if hosts := scope.event.hosts_of(scope.event.sessions[at]).keys() & scope.people:
                reason = Phrase.of(
                    "{names} must be both absent from {session} and a host in it.",
                    names=scope.names(sorted(hosts)),
                    session=scope.session(at),
                )
                yield Contradiction((scope.rule,), reason, Phrase.of("Name another host."))


KIND = Absent()
