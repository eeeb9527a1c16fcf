"""Whom and when a rule binds, with its columns looked up, and the words for that."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed, listed_names, spans
from boardmix.core.model.event import NOWHERE, Event, Rule, Seating


def names_of(event: Event, people: Iterable[int]) -> Phrase:
    """Lists these people's names for a sentence."""
    return listed_names([event.people[person].name for person in people])


@dataclass(frozen=True)
class Scope:
    """A rule as it applies to one event.

    `held` sessions have taken place. `past` is their seating, where that is known.
    """

    event: Event
    rule: Rule
    held: int = 0
    past: Seating = ()

    @cached_property
    def sessions(self) -> tuple[int, ...]:
        """The sessions in which the rule holds, in order."""
        return tuple(sorted(set(self.event.sessions_of(self.rule))))

    @property
    def is_all_day(self) -> bool:
        """Whether the rule holds in every session in which its kind can."""
        return self.sessions == self.event.sessions_of(Rule(self.rule.kind))

    @property
    def sessions_to_come(self) -> tuple[int, ...]:
        return tuple(at for at in self.sessions if at >= self.held)

    @cached_property
    def between(self) -> tuple[tuple[int, ...], tuple[int, ...]] | None:
        """The two lists, if the rule is between them and not within them."""
        if not self.rule.others and not self.rule.others_where:
            return None
        return self.event.people_of(self.rule), self.event.others_of(self.rule)

    @cached_property
    def people(self) -> tuple[int, ...]:
        """The people of both lists."""
        both = (*self.event.people_of(self.rule), *self.event.others_of(self.rule))
        return tuple(dict.fromkeys(both))

    @cached_property
    def sets(self) -> list[tuple[int, ...]]:
        """The sets within which the rule holds: all its people, or those who share a value."""
        if not self.rule.same:
            return [self.people]
        sets = [some for value, some in self.event.by_value(self.rule.same).items() if value]
        if not self.rule.people and not self.rule.where:
            return sets
        chosen = set(self.people)
        return [kept for some in sets if (kept := tuple(p for p in some if p in chosen))]

    def present(self, people: Iterable[int], at: int) -> list[int]:
        """Keeps those of the people who attend the session."""
        present = self.event.present[at]
        return [person for person in people if person in present]

    def companies(
        self, seats: Seating, sets: Sequence[Sequence[int]] | None = None
    ) -> Iterator[tuple[int, dict[int, list[int]]]]:
        """Yields, for each session and set, the session and the set's seated people by group."""
        for at in self.sessions:
            for people in self.sets if sets is None else sets:
                yield at, by_group(people, seats[at])

    @cached_property
    def hosting(self) -> dict[int, dict[int, int]]:
        """The group that each host whom the rule names has, by host and session."""
        named = () if self.rule.same else (*self.rule.people, *self.rule.others)
        found: dict[int, dict[int, int]] = {}
        for at in self.sessions:
            for host, group in self.event.hosts_of(self.event.sessions[at]).items():
                if host in named:
                    found.setdefault(host, {})[at] = group
        return found

    def absences(self, people: Iterable[int], sessions: Iterable[int]) -> tuple[Rule, ...]:
        """Finds the rules that take any of these people out of any of these sessions."""
        whom, when = set(people), set(sessions)
        return tuple(
            rule
            for rule in self.event.rules_of("absent")
            if when.intersection(self.event.sessions_of(rule))
            and whom.intersection(self.event.people_of(rule))
        )

    def names(self, people: Iterable[int]) -> Phrase:
        return names_of(self.event, people)

    def session(self, at: int) -> str:
        """Gives a session's name."""
        return self.event.sessions[at].name

    def words(self) -> dict[str, object]:
        """Gives the fields of a rule's sentence: `who`, `whom` for the second list, and `when`."""
        rule = self.rule
        who = self._chosen(rule.people, rule.where) or Phrase.of("everyone")
        if rule.same and (rule.people or rule.where):
            who = Phrase.of("those with the same {column} among {who}", column=rule.same, who=who)
        elif rule.same:
            who = Phrase.of("people with the same {column}", column=rule.same)
        if self.is_all_day:
            when = Phrase.of("all day")
        elif len(self.sessions) == 1:
            when = Phrase.of("in {session}", session=self.session(self.sessions[0]))
        else:
            when = Phrase.of("in sessions {spans}", spans=spans([at + 1 for at in self.sessions]))
        return {"who": who, "whom": self._chosen(rule.others, rule.others_where), "when": when}

    def _chosen(self, named: Sequence[int], where: Sequence[tuple[str, str]]) -> Phrase:
        by_column = [
            Phrase.of("everyone whose {column} is {value}", column=column, value=value)
            for column, value in where
        ]
        return listed([*by_column, *(self.event.people[person].name for person in named)])


def by_group(people: Iterable[int], row: Sequence[int]) -> dict[int, list[int]]:
    """Sorts people by their group in a row of seats, leaving out those who have none."""
    groups = defaultdict(list)
    for person in people:
        if row[person] != NOWHERE:
            groups[row[person]].append(person)
    return groups
