"""Fair turns at sitting out, as terms."""

from collections.abc import Iterator

import numpy as np

from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.rules.shares import peers
from boardmix.core.rules.terms import Demand, Turns
from boardmix.core.scoring.sitouts import least_twice_running
from boardmix.core.search.kernel.records import Array


def fair_sit_outs(event: Event, present: Array, past: Array) -> Iterator[Demand]:
    """Asks that everyone sits out their share, and not twice running.

    `past` is the sessions already held.
    """
    day, everyone, held = range(len(event.sessions)), range(len(event.people)), len(past)
    benches = {at: [NOWHERE] for at in day if event.sitting_out(at)}
    if not benches:
        return
    out = present[:held] & (past == NOWHERE)
    chances = [event.sitting_out(at) / len(event.present[at]) for at in day[held:]]
    due = out.sum(axis=0) + chances @ present[held:]
    for people in peers(event):
        due[people] = due[people].mean()
    yield "rule", Turns(everyone, benches, rounded_both_ways(due))

    slack = int((out[1:] & out[:-1]).sum())
    for at in day[max(1, held) :]:
        if at == held:
            slack += max(0, event.sitting_out(at) - int((present[at] & ~out[-1]).sum()))
        else:
            slack += least_twice_running(event, at)
    yield "rule", Turns(everyone, benches, slack=slack)


def rounded_both_ways(due: Array) -> list[tuple[int, int]]:
    """Gives each number of turns that is due, rounded down and up."""
    ends = np.maximum(0, [np.floor(due + 1e-9), np.ceil(due - 1e-9)]).astype(int).tolist()
    return list(zip(*ends, strict=True))
