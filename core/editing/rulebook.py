"""A plan's rules: how each stands, and adding, changing and deleting one."""

from dataclasses import dataclass
from itertools import islice

from boardmix.core.editing.carrying import carried
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import Rule
from boardmix.core.model.plan import Plan
from boardmix.core.rules.registry import KINDS, sentence_of
from boardmix.core.scoring.violations import breaches_of

_MOST_BREACHES = 20


@dataclass(frozen=True)
class Standing:
    """A rule in plain words, and the first of the ways in which the plan breaks it."""

    row: int
    sentence: Phrase
    is_wish: bool
    breaches: tuple[Phrase, ...]


def standing_of(plan: Plan, rule: Rule) -> Standing:
    breaches = tuple(islice(breaches_of(plan, rule), _MOST_BREACHES))
    return Standing(plan.event.row_of(rule), sentence_of(plan.event, rule), rule.wish, breaches)


def with_rule(plan: Plan, at: int | None, rule: Rule) -> Plan:
    """In place of the rule `at`, or else added last. Nobody is moved."""
    if lack := lack_of(rule):
        raise InputError(lack)
    rules = list(plan.event.rules)
    at = len(rules) if at is None else at
    if rule in rules[:at] + rules[at + 1 :]:
        raise InputError(Phrase.of("There is such a rule already."))
    rules[at : at + 1] = [rule]
    return carried(plan, rules=rules)


def without_rule(plan: Plan, at: int) -> Plan:
    return carried(plan, rules=plan.event.rules[:at] + plan.event.rules[at + 1 :])


def lack_of(rule: Rule) -> Phrase | None:
    """What is still to be chosen, if anything."""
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
