"""Events made in code."""

import random
from dataclasses import replace

import numpy as np

from boardmix.core import Event, Person, Plan, Rule, Session, Settings
from boardmix.core.drawing.dealing import random_draw
from boardmix.core.model.shapes import parse_shape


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


def with_details(event, title, values):
    people = [
        replace(p, details=(*p.details, v)) for p, v in zip(event.people, values, strict=True)
    ]
    return replace(event, people=tuple(people), columns=(*event.columns, title))


def with_column(event, title, values):
    """A column that is balanced too."""
    return replace(with_details(event, title, values), balance=(*event.balance, title))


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


def table_of(shape, *rules, sizes=(), **columns):
    """People from columns of one letter each, such as Firm="aab-"; a dash is a blank."""
    types = columns.pop("Type", None) or "-" * len(next(iter(columns.values())))
    rows = zip(types, *columns.values(), strict=True)
    cells = [["" if value == "-" else str(value) for value in row] for row in rows]
    people = tuple(Person(f"P{at}", kind, tuple(rest)) for at, (kind, *rest) in enumerate(cells))
    day = [Session(f"Session {at + 1}", n, sizes=sizes) for at, n in enumerate(parse_shape(shape))]
    return Event(people, tuple(day), rules, tuple(columns))


def with_sessions(event, **fields):
    return replace(event, sessions=tuple(replace(session, **fields) for session in event.sessions))


def drawn_plan(event, seed=0, **settings):
    seats = random_draw(event, np.random.default_rng(seed))
    return Plan(event, tuple(map(tuple, seats.tolist())), Settings(**settings))


def rich_event(seed, people=(10, 30), sessions=(2, 5), rules=(0, 3), tours=True):
    """Also capacities, sit-outs, rooms, hosts on the roster, rules by column, wishes and averages.

    Without `tours` it has no hosts and no `rotate`. The rules may well contradict each other.
    """
    rng = random.Random(seed)
    count, day = rng.randint(*people), rng.randint(*sessions)
    kinds = rng.choice([[""], [""], ["employee", "outside", "outside"], ["a", "b", "c", "c"]])
    firms = [*"ABCDEFGHIJKL"[: max(2, count // 2)], ""]
    roster = tuple(
        Person(
            f"P{at}",
            rng.choice(kinds),
            (rng.choice(firms), rng.choice("xxy"), rng.choice(["", *map(str, range(12))])),
        )
        for at in range(count)
    )
    is_hosted = tours and rng.random() < 0.3
    hosts = [*(f"P{at}" for at in range(min(2, count // 5))), *"UVWXYZ"] if is_hosted else []
    agenda = [_rich_session(rng, count, hosts)]
    is_uniform = rng.random() < 0.5
    agenda += [
        agenda[0] if is_uniform else _rich_session(rng, count, hosts) for _ in range(day - 1)
    ]
    made = [_rich_rule(rng, count, day, tours) for _ in range(rng.randint(*rules))]
    if rng.random() < 0.3:
        away = sorted(rng.sample(range(day), rng.randint(1, day)))
        made.append(Rule("absent", (rng.randrange(count),), tuple(away)))
    return Event(
        roster,
        tuple(replace(session, name=f"Session {at + 1}") for at, session in enumerate(agenda)),
        tuple(dict.fromkeys(made)),
        ("Firm", "Site", "Age"),
        balance=("Site",) * (rng.random() < 0.2),
        history=tuple(
            tuple(rng.randint(-1, 2) for _ in roster) for _ in range(rng.choice([0, 0, 2]))
        ),
        average=("Age",) * (rng.random() < 0.25),
    )


def _rich_session(rng, count, hosts):
    groups = rng.randint(2, max(2, min(6, count // 3)))
    size = count // groups
    sizes = rng.choice(
        [
            (),
            (size + 1,) * groups,
            (max(1, size - rng.randint(0, 1)),) * groups,
            tuple(rng.randint(max(1, size - 1), size + 3) for _ in range(groups)),
        ]
    )
    names = ["Art", "Art", "Code", "Code", "Film", "Math"] if groups > 2 else ["Art", "Code"]
    return Session(
        "",
        groups,
        rooms=tuple(rng.sample(names[:groups], groups)) if rng.random() < 0.3 else (),
        hosts=tuple(rng.sample(hosts[: groups + 1], groups)) if hosts else (),
        sizes=sizes,
        balance=("Site",) * (rng.random() < 0.15),
    )


def _rich_rule(rng, count, day, tours):
    kind = rng.choice(["apart", "together", "meet", "never alone", "fixed", *["rotate"] * tours])
    named, others = (tuple(rng.sample(range(count), size)) for size in (rng.choice([2, 3]), 2))
    firm = (("Firm", rng.choice("AB")),)
    ways = [{"people": named}, {"where": firm}, {"people": named[:1], "where": firm}]
    if kind in ("apart", "meet"):
        ways += [{"people": named, "others": others}, {"people": named[:1], "others_where": firm}]
    if kind == "fixed":
        ways = [way | {"group": str(rng.randint(1, 2))} for way in ({"people": named[:1]}, *ways)]
    elif kind == "rotate":
        ways += [{}, {}]
    else:
        ways += [{"same": "Firm"}, {"same": "Firm", "where": (("Site", "x"),)}]
    if kind in ("together", "never alone"):
        ways += [{"same": "Site"}, {"where": (("Site", "y"),)}, {"where": (("Type", "employee"),)}]
    sessions = tuple(sorted(rng.sample(range(day), rng.choice([0, rng.randint(1, day)]))))
    return Rule(kind, sessions=sessions, wish=rng.random() < 0.25, **rng.choice(ways))
