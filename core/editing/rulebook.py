"""An event's rules: what each says, how it stands in a plan, and which contradict each other."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from itertools import islice
from typing import ClassVar, Self

from boardmix.core.conflicts.refusals import Refusal, conflicts_of
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import Event, Rule
from boardmix.core.model.options import Settings
from boardmix.core.model.plan import Plan
from boardmix.core.rules.kind import Kind
from boardmix.core.rules.registry import KINDS, sentence_of
from boardmix.core.scoring.violations import breaches_of

_MOST_BREACHES = 20


@dataclass(frozen=True)
class RuleStatus:
    """A rule in plain words, and the first of the ways in which a plan breaks it."""

    row: int
    sentence: Phrase
    is_wish: bool
    breaches: tuple[Phrase, ...]

    @classmethod
    def of(cls, plan: Plan, rule: Rule) -> Self:
        breaches = tuple(islice(breaches_of(plan, rule), _MOST_BREACHES))
        return cls(plan.event.row_of(rule), sentence_of(plan.event, rule), rule.wish, breaches)


@dataclass(frozen=True)
class Rulebook:
    """Answers questions about an event's rules that need no seating."""

    KINDS: ClassVar[Mapping[str, Kind]] = KINDS

    event: Event

    def sentence_of(self, rule: Rule) -> Phrase:
        """Puts a rule into plain words."""
        return sentence_of(self.event, rule)

    def conflicts(self, settings: Settings, held: int = 0) -> list[Refusal]:
        """Finds the contradictions that can be seen without a search."""
        return conflicts_of(self.event, settings, held)

    def possible_wishes(self, rows: Collection[int]) -> list[int]:
        """Finds the musts in these rows of Rules that could be wishes, by their index."""
        return [
            at
            for at, rule in enumerate(self.event.rules)
            if self.event.row_of(rule) in rows
            and not rule.wish
            and "wish" in KINDS[rule.kind].takes
        ]

    def with_wish(self, at: int) -> Event:
        """Gives the event with the rule `at` as a wish."""
        rules = list(self.event.rules)
        rules[at] = replace(rules[at], wish=True)
        return replace(self.event, rules=tuple(rules))

    @staticmethod
    def lack_of(rule: Rule) -> Phrase | None:
        """Says what a rule that is being written still needs, if anything."""
        kind = KINDS[rule.kind]
        fewest = 1 if rule.others or rule.others_where else kind.fewest
        is_everyone = not rule.people and "everyone" in kind.takes
        if rule.where or rule.same or is_everyone or len(rule.people) >= fewest:
            return None
        return Phrase.plural(
            "Choose {count} person or more, or a column's value such as a company.",
            "Choose {count} people or more, or a column's value such as a company.",
            fewest,
        )
