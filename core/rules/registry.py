"""Every kind of rule, found by its module in `kinds`."""

from importlib import import_module

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import RULE_KINDS, Event, Rule, Seating
from boardmix.core.rules.kind import Kind
from boardmix.core.rules.scope import Scope
from boardmix.core.rules.terms import Term


def _load(name: str) -> Kind:
    kind: Kind = import_module(f"boardmix.core.rules.kinds.{name.replace(' ', '_')}").KIND
    return kind


KINDS = {kind.name: kind for kind in sorted(map(_load, RULE_KINDS), key=lambda kind: kind.order)}
_SPELLED = {keyword(word): kind for kind in KINDS.values() for word in kind.spellings}


def kind_spelled(word: str) -> Kind | None:
    """Finds the kind that a word in the Rules sheet names, in any language."""
    return _SPELLED.get(keyword(word))


def terms_of(event: Event, rule: Rule, held: int = 0, past: Seating = ()) -> list[Term]:
    """Lists one rule's terms."""
    return list(KINDS[rule.kind].terms(Scope(event, rule, held, past)))


def binding_terms(event: Event, held: int = 0) -> list[tuple[Rule, Term]]:
    """Lists the terms of the musts, which are the rules that are more than wishes."""
    musts = (rule for rule in event.rules if not rule.wish)
    return [(rule, term) for rule in musts for term in terms_of(event, rule, held)]


def format_1_rules(event: Event) -> tuple[Rule, ...]:
    """Rewrites the rules of a format 1 workbook, so that a plan that kept them still does."""
    return tuple(KINDS[rule.kind].as_in_format_1(Scope(event, rule)) for rule in event.rules)


def sentence_of(event: Event, rule: Rule) -> Phrase:
    """Puts the rule in plain words, such as "Keep Ada, Bo apart all day."."""
    return KINDS[rule.kind].sentence(Scope(event, rule))
