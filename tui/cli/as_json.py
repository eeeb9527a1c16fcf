"""A plan as JSON. It has no timings and no paths, so the same plan gives the same text."""

import json
import sys
from collections.abc import Sequence
from dataclasses import asdict

from boardmix.core import Break, Change, Plan, Score
from boardmix.core.model.agenda import group_name
from boardmix.core.model.score import Mixing


def print_json(plan: Plan, score: Score, changes: Sequence[Change] | None) -> None:
    """Prints a plan and its score as one line of JSON, in UTF-8 on every system."""
    event, conflicts = plan.event, score.explanation.conflicts if score.explanation else ()
    document = {
        "people": [{"name": person.name, "type": person.type} for person in event.people],
        "sessions": [_session(plan, at) for at in range(len(event.sessions))],
        "breaks": [_break(pause) for pause in event.breaks],
        **({"date": event.date} if event.date else {}),
        **({"venue": event.venue} if event.venue else {}),
        **_mixing(score),
        "optimal": score.optimal,
        "violations": score.violations,
        "conflicts": [{"rows": one.rows, "text": one.text} for one in conflicts],
        **({"feasibility": score.explanation.finding} if score.explanation else {}),
        "seed": plan.settings.seed,
        "goal": plan.settings.goal,
        "off_quota": score.off_quota,
        "wishes_missed": score.wishes_missed,
        **({"choices": asdict(score.choices)} if score.choices else {}),
        **({"with_history": _mixing(score.with_history)} if score.with_history else {}),
        **({} if changes is None else {"changes": [asdict(change) for change in changes]}),
    }
    if reconfigure := getattr(sys.stdout, "reconfigure", None):
        reconfigure(encoding="utf-8", newline="\n")
    print(json.dumps(document, ensure_ascii=False))


def _session(plan: Plan, at: int) -> dict[str, object]:
    session = plan.event.sessions[at]
    groups = [
        {
            "name": group_name(group, plan.event.language),
            "members": members,
            **({"room": session.rooms[group]} if session.rooms else {}),
            **({"host": session.hosts[group]} if session.hosts else {}),
            **({"topic": session.topic_of(group)} if session.topics else {}),
        }
        for group, members in enumerate(plan.groups[at])
    ]
    return {
        "name": session.name,
        "groups": groups,
        **({"out": plan.out[at]} if plan.out[at] else {}),
        **({"plenary": True} if plan.event.is_plenary(at) else {}),
    }


def _break(pause: Break) -> dict[str, object]:
    return {
        "name": pause.name,
        "before": pause.before,
        **({"room": pause.room} if pause.room else {}),
        **({"topic": pause.topic} if pause.topic else {}),
    }


def _mixing(mixing: Mixing) -> dict[str, object]:
    return {
        "histogram": mixing.histogram,
        "m": mixing.m,
        "g": mixing.g,
        "f": mixing.f,
        "bound": asdict(mixing.bound),
        "gap": round(mixing.gap, 6),
    }
