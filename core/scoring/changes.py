"""Who must be told when one plan replaces another."""

from dataclasses import dataclass

from boardmix.core.model.event import NOWHERE
from boardmix.core.model.plan import Plan


@dataclass(frozen=True)
class Change:
    """Sessions and groups count from 0. `old` is None for someone who had no group."""

    name: str
    session: int
    old: int | None
    new: int


def changes(before: Plan, after: Plan) -> list[Change]:
    """Every seat that is new to its holder, in roster order. Leavers need no telling."""
    numbers = {person.name: number for number, person in enumerate(before.event.people)}
    found = []
    for number, person in enumerate(after.event.people):
        for session, (was, now) in enumerate(zip(before.seats, after.seats, strict=True)):
            old = was[numbers[person.name]] if person.name in numbers else NOWHERE
            if now[number] not in (old, NOWHERE):
                found.append(
                    Change(person.name, session, None if old == NOWHERE else old, now[number])
                )
    return found
