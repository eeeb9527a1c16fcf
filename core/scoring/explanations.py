"""The words for conflicts that the solver proves, and when a plan's explanation still applies."""

import zlib
from collections.abc import Iterator, Sequence

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed
from boardmix.core.model.event import Rule
from boardmix.core.model.explanation import Circumstance, Conflict, Explanation
from boardmix.core.model.plan import Plan
from boardmix.core.rules.registry import KINDS, sentence_of


def subject_of(plan: Plan) -> str:
    """Gives a checksum of all that an explanation depends on. Seats still to come are not in it."""
    event = plan.event
    facts = event.people, event.columns, event.sessions, event.rules, event.seated_hosts
    text = repr((facts, plan.settings.max_meetings, plan.seats[: plan.held]))
    return f"{zlib.crc32(text.encode()):08x}"


def current_explanation(plan: Plan) -> Explanation | None:
    """Gives the plan's explanation, unless the people, the day or the rules have since changed."""
    known = plan.explanation
    return known if known and known.subject == subject_of(plan) else None


def _may_be_wish(rule: Rule) -> bool:
    return "wish" in KINDS[rule.kind].takes


def conflict_among(
    plan: Plan, rows: Sequence[int], circumstances: Sequence[Circumstance]
) -> Conflict:
    """Words a conflict: its rows and circumstances, each row's own sentence, and the cures."""
    event, rows = plan.event, sorted(set(rows))
    by_row = {event.row_of(rule): rule for rule in reversed(event.rules)}
    rules = [by_row[row] for row in rows]
    quotes = (
        Phrase.of("Row {row}: {sentence}", row=row, sentence=sentence_of(event, by_row[row]))
        for row in rows
    )
    given = [_circumstance(plan, one) for one in circumstances]
    sentences = [_heading(rows, given), *quotes, *_cures(rules, circumstances)]
    return Conflict(tuple(rows), tuple(sentences))


def _heading(rows: Sequence[int], given: Sequence[Phrase]) -> Phrase:
    fields = {"rows": _all_of(rows), "given": _all_of(given)}
    if not rows:
        return Phrase.of("No plan can keep all of these: {given}.", **fields)
    if len(rows) == 1 and given:
        return Phrase.of("No plan can keep Rules row {rows}, given {given}.", **fields)
    if len(rows) == 1:
        return Phrase.of("No plan can keep Rules row {rows}.", **fields)
    if given:
        return Phrase.of("No plan can keep all of Rules rows {rows}, given {given}.", **fields)
    return Phrase.of("No plan can keep all of Rules rows {rows}.", **fields)


def _all_of(items: Sequence[object]) -> Phrase:
    """Lists items as "a, b and c"."""
    if len(items) < 2:
        return listed(items)
    return Phrase.of("{some} and {last}", some=listed(items[:-1], len(items)), last=items[-1])


def _circumstance(plan: Plan, circumstance: Circumstance) -> Phrase:
    if circumstance == "cap":
        return Phrase.of("the cap of {cap} on a pair's meetings", cap=plan.settings.max_meetings)
    return {
        "sizes": Phrase.of("the groups' sizes"),
        "quota": Phrase.of("the quota that spreads each type evenly"),
        "hosts": Phrase.of("a new host for everyone while there is one"),
        "turns": Phrase.of("fair turns at sitting out"),
        "held": Phrase.of("the sessions already held"),
    }[circumstance]


def _cures(rules: Sequence[Rule], circumstances: Sequence[Circumstance]) -> Iterator[Phrase]:
    """Gives the sure cure first, and then what else could help."""
    if len(rules) == 1 and _may_be_wish(rules[0]):
        yield Phrase.of("Make it a wish, or change it.")
    elif any(map(_may_be_wish, rules)):
        yield Phrase.of("Make one of them a wish, or change it.")
    elif rules:
        yield Phrase.plural("Change or remove it.", "Change or remove one of them.", len(rules))
    others = {
        "sizes": Phrase.of("Other sizes, or another number of groups, may help."),
        "quota": Phrase.of("Dropping the quotas with --type-column none may help."),
        "hosts": Phrase.of("Other hosts may help."),
        "turns": Phrase.of("More seats may help."),
        "cap": Phrase.of("A higher --max-meetings may help."),
    }
    yield from (others[one] for one in circumstances if one in others)
