"""Refusing, before any search, the rules that can be seen to be impossible."""

from collections.abc import Iterator
from dataclasses import dataclass

from boardmix.core.conflicts.clashes import clashes
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.errors import ConflictError
from boardmix.core.model.event import Event
from boardmix.core.model.options import Settings
from boardmix.core.rules.kind import Contradiction
from boardmix.core.rules.registry import KINDS
from boardmix.core.rules.scope import Scope
from boardmix.core.scoring.bounds import why_cap_is_impossible
from boardmix.core.scoring.extra_groups import with_groups_for_musts


@dataclass(frozen=True)
class Refusal:
    """A contradiction, worded for the user.

    `rows` are on the Rules sheet, as `Event.row_of` gives them. A cap has none.

    `advice` is the message without those rows, for where the rules are shown in words.
    """

    rows: tuple[int, ...]
    message: Phrase
    advice: Phrase


def refuse_conflicts(event: Event, settings: Settings, held: int = 0) -> None:
    """Raises ConflictError, with one line for each set of rows that cannot be kept."""
    if found := conflicts_of(event, settings, held):
        raise ConflictError(Phrase.joined((refusal.message for refusal in found), "\n"))


def conflicts_of(event: Event, settings: Settings, held: int = 0) -> list[Refusal]:
    """Lists the contradictions among the musts and the cap. A wish is in none."""
    event = with_groups_for_musts(event, range(held))
    first: dict[tuple[int, ...], Contradiction] = {}
    for conflict in _conflicts(event, held):
        first.setdefault(tuple(sorted({event.row_of(rule) for rule in conflict.rules})), conflict)
    found = [_refusal(rows, first[rows]) for rows in sorted(first)]
    cap = settings.max_meetings
    if cap and (why := why_cap_is_impossible(event.without_plenaries, cap)):
        message = Phrase.plural(
            "A cap of {count} meeting a pair is impossible: {why}. "
            "Raise --max-meetings, or use more groups or fewer sessions.",
            "A cap of {count} meetings a pair is impossible: {why}. "
            "Raise --max-meetings, or use more groups or fewer sessions.",
            cap,
            why=why,
        )
        found.append(Refusal((), message, message))
    return found


def _conflicts(event: Event, held: int) -> Iterator[Contradiction]:
    for rule in event.rules:
        if not rule.wish:
            yield from KINDS[rule.kind].conflicts(Scope(event, rule, held))
    yield from clashes(event.without_plenaries, event.discussions_among(held))


def _refusal(rows: tuple[int, ...], conflict: Contradiction) -> Refusal:
    plain = Phrase.plural("Change or remove it.", "Change or remove one of them.", len(rows))
    cure = conflict.cure or plain
    message = Phrase.of(
        "Rules {rows}: {reason} {cure}",
        rows=Phrase.joined((Phrase.of("row {row}", row=row) for row in rows), Phrase.of(" and ")),
        reason=conflict.reason,
        cure=cure,
    )
    advice = Phrase.of("{reason} {cure}", reason=conflict.reason, cure=cure)
    return Refusal(rows, message, advice)
