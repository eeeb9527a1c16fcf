"""Who must be told when one plan replaces another."""

from dataclasses import dataclass

from boardmix.core.model.event import NOWHERE
from boardmix.core.model.plan import Plan


@dataclass(frozen=True)
class Change:
    """One person's new place in one session.

    Sessions and groups count from 0. `old` is None for someone who had no group, and `new` is -1
    for someone who now sits out.
    """

    name: str
    session: int
    old: int | None
    new: int


def changes(before: Plan, after: Plan) -> list[Change]:
    """Lists every seat or sit-out that is new to its holder, in roster order.

    Those who have left are not listed, since they need no telling.
    """
    numbers = {person.name: number for number, person in enumerate(before.event.people)}
    was_out, now_out = ([frozenset(bench) for bench in plan.out] for plan in (before, after))
    found = []
    for number, person in enumerate(after.event.people):
        for session, (was, now) in enumerate(zip(before.seats, after.seats, strict=True)):
            earlier = numbers.get(person.name)
            old = NOWHERE if earlier is None else was[earlier]
            is_benched = number in now_out[session] and earlier not in was_out[session]
            if is_benched or now[number] not in (old, NOWHERE):
                found.append(
                    Change(person.name, session, None if old == NOWHERE else old, now[number])
                )
    return found
