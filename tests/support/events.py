"""Events made in code."""

import random
from dataclasses import replace

from boardmix.core import Event, Person, Plan, Rule, Session, Settings
from boardmix.core.model.agenda import parse_shape


def event_of(people, employees, shape, *rules, hosts=(), **more):
    """People P0, P1…, employees first. Sessions with one group a host have the hosts."""
    return Event(
        tuple(
            Person(f"P{at}", "employee" if at < employees else "outside") for at in range(people)
        ),
        tuple(
            Session(f"Session {at + 1}", groups, hosts=tuple(hosts) if len(hosts) == groups else ())
            for at, groups in enumerate(parse_shape(shape))
        ),
        rules,
        **more,
    )


def plan_of(event, *sessions, **settings):
    """Each session is a string with one digit a person, or "-" for nowhere."""
    seats = tuple(tuple(-1 if seat == "-" else int(seat) for seat in row) for row in sessions)
    return Plan(event, seats, Settings(**settings))


def with_column(event, title, values):
    people = [
        replace(p, details=(*p.details, v)) for p, v in zip(event.people, values, strict=True)
    ]
    return replace(
        event,
        people=tuple(people),
        columns=(*event.columns, title),
        balance=(*event.balance, title),
    )


def random_event(seed, people=(8, 30), sessions=(2, 6), rules=(0, 6), balance=True):
    """Any mix of types, hosts, history and rules. The rules may well contradict each other."""
    rng = random.Random(seed)
    count, day = rng.randint(*people), rng.randint(*sessions)
    kinds = rng.choice([["a"], ["employee", "outside", "outside"], ["a", "b", "c", "c", ""]])
    roster = tuple(Person(f"P{at}", rng.choice(kinds)) for at in range(count))
    is_hosted = rng.random() < 0.4
    agenda = []
    for at in range(day):
        groups = rng.randint(2, max(2, min(6, count // 2)))
        hosts = tuple(rng.sample("ABCDEFG", groups)) if is_hosted and rng.random() < 0.7 else ()
        agenda.append(Session(f"Session {at + 1}", groups, hosts=hosts))
    made = []
    for _ in range(rng.randint(*rules)):
        kind = rng.choice(["apart", "together", "fixed", "absent", "meet", "rotate"])
        if kind == "absent" and sum(rule.kind == "absent" for rule in made) == 2:
            continue
        who = rng.sample(range(count), 1 if kind in ("fixed", "absent") else rng.choice([2, 2, 3]))
        when = sorted(rng.sample(range(day), rng.randint(0, day)))
        made.append(Rule(kind, tuple(who), tuple(when), str(rng.randint(1, 2)) * (kind == "fixed")))
    history = tuple(tuple(rng.randint(-1, 2) for _ in roster) for _ in range(rng.choice([0, 0, 2])))
    event = Event(roster, tuple(agenda), tuple(made), history=history)
    if balance and rng.random() < 0.3:
        event = with_column(event, "Site", [rng.choice(["x", "y", ""]) for _ in roster])
    return event
