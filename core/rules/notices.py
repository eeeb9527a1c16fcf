"""Warnings that follow from the event as it stands, and not from how its file was written."""

from collections.abc import Iterator
from dataclasses import replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import Event
from boardmix.core.rules.registry import KINDS
from boardmix.core.rules.scope import Scope


class _Notice(Phrase):
    """A warning from here. It is taken back when the event changes and it no longer holds."""


def with_notices(event: Event) -> Event:
    """Gives the event with these warnings brought up to date, after its others."""
    others = [warning for warning in event.warnings if not isinstance(warning, _Notice)]
    warnings = (*others, *(_Notice.joined([notice]) for notice in _idle_rules(event)))
    return event if warnings == event.warnings else replace(event, warnings=warnings)


def _idle_rules(event: Event) -> Iterator[Phrase]:
    for rule in event.rules:
        if reason := KINDS[rule.kind].why_idle(Scope(event, rule)):
            yield Phrase.of(
                "Rules row {row} binds nobody: {reason}", row=event.row_of(rule), reason=reason
            )
