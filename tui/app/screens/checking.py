"""What the forms that change a plan all look out for."""

from collections.abc import Sequence

from boardmix.core import Plan
from boardmix.core.editing import Rulebook
from boardmix.tui.app.screens.form import Outcome


def unless_impossible(old: Plan, new: Plan, lines: Sequence[object]) -> Outcome[Plan]:
    """Conflicts that were there before refuse nothing, or they could not be cleared one by one."""
    if not (found := Rulebook(new.event).conflicts(new.settings, new.held)):
        return Outcome(new, lines)
    known = {conflict.rows for conflict in Rulebook(old.event).conflicts(old.settings, old.held)}
    fresh = [conflict for conflict in found if conflict.rows not in known]
    event, told = new.event, list(lines[:1])
    for conflict in fresh or found:
        rules = (rule for rule in event.rules if event.row_of(rule) in conflict.rows)
        told += [
            one for one in (Rulebook(event).sentence_of(rule) for rule in rules) if one not in told
        ]
        told.append(conflict.advice)
    return Outcome(None if fresh else new, told, is_problem=True)
