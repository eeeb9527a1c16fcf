"""What a kind of rule must provide."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import Event, Rule, Seating
from boardmix.core.rules.scope import Scope, names_of
from boardmix.core.rules.terms import Term

# Besides people and sessions: blank people for `everyone`, a column that is the `same`, a second
# list to be `with`, a `group`, and being only a `wish`.
Field = Literal["everyone", "same", "with", "group", "wish"]


@dataclass(frozen=True)
class Contradiction:
    """Why no plan can keep these rules. Without a `cure`, one of them has to change."""

    rules: tuple[Rule, ...]
    reason: Phrase
    cure: Phrase | None = None


def in_two_groups(event: Event, people: Iterable[int], at: int) -> Phrase:
    """Says that these people would be in two groups at once."""
    return Phrase.of(
        "{names} would be in two groups at once in {session}.",
        names=names_of(event, people),
        session=event.sessions[at].name,
    )


class Kind(ABC):
    """A kind of rule: its names, its sentences, and its terms for the search."""

    label: Phrase  # its name, which is its module's
    order: int  # its place in menus
    spellings: frozenset[str]
    help: Phrase
    takes: frozenset[Field]
    modes: frozenset[str] = frozenset()  # words under Group that name no group
    fewest = 2  # the names that it needs, if it has no others to choose by
    replaces_spread = False  # whether its people are let off quotas and balance
    needs_presence = False  # whether someone who leaves breaks it, and so has to be let off

    @property
    def name(self) -> str:
        return str(self.label)

    @abstractmethod
    def sentence(self, scope: Scope) -> Phrase:
        """Puts the rule in plain words."""

    @abstractmethod
    def breaches(self, scope: Scope, seats: Seating) -> Iterator[Phrase]:
        """Yields a sentence for each way in which the seating breaks the rule."""

    @abstractmethod
    def terms(self, scope: Scope) -> Iterator[Term]:
        """Yields what the search is to price. It must cost nothing just when there is no breach."""

    def conflicts(self, scope: Scope) -> Iterator[Contradiction]:
        """Yields what makes the rule impossible by itself. Clashes are found from the terms."""
        return iter(())

    def why_idle(self, scope: Scope) -> Phrase | None:
        """Says why no seating could break the rule, and the cure. None if it binds somebody."""
        event, column = scope.event, scope.rule.same
        if not set(scope.sessions).intersection(event.discussions):
            return Phrase.of("it names only plenaries, where all sit together. Check its sessions.")
        if column and all(len(people) < 2 for people in scope.sets):
            return Phrase.of(
                "no two of its people have the same {column}. For values that are only alike, "
                "add a column of bands, such as high and low, and name that.",
                column=column,
            )
        if not self._binds(scope, frozenset(scope.people)):
            return Phrase.of("it covers too few people. Add to it, or remove it.")
        taking_part = (event.present[at].union(scope.hosting) for at in scope.sessions)
        if not any(self._binds(scope, there) for there in taking_part):
            return Phrase.of(
                "too few of its people have a seat in those sessions. Check who is absent or a "
                "host."
            )
        return None

    def _binds(self, scope: Scope, there: frozenset[int]) -> bool:
        """Tells whether the rule asks anything of a session that these people attend."""
        for people in map(there.intersection, scope.sets):
            has_both_lists = not any(people.isdisjoint(side) for side in scope.between or ())
            if len(people) >= max(1, self.fewest) and has_both_lists:
                return True
        return False

    def as_in_format_1(self, scope: Scope) -> Rule:
        """Gives the rule that means today what this one meant in a workbook of format 1."""
        return scope.rule
