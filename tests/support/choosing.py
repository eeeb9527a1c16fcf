"""Events with choices, and the best that they can be served, by a model that shares no code."""

import random
from dataclasses import replace
from itertools import product
from math import ceil, floor

from ortools.sat.python import cp_model

from boardmix.core import Event, Person, Rule, Session
from support import referee
from support.events import with_details


def choosing_event(seed, people=(6, 300), sessions=(1, 4), topics=(2, 12), types=("",)):
    """Popular and unpopular topics, offered in all sessions or in some, in rooms of any size."""
    rng = random.Random(seed)
    count = rng.choice([rng.randint(*people), rng.randint(people[0], min(40, people[1]))])
    names = [f"Topic {n + 1}" for n in range(rng.randint(topics[0], min(topics[1], count // 2)))]
    appeal = [rng.random() ** rng.choice([1, 3]) + 0.02 for _ in names]
    depth = rng.randint(1, min(4, len(names)))
    roster = []
    for at in range(count):
        ranked = sorted(names, key=lambda name: rng.expovariate(appeal[names.index(name)]))
        chosen = ranked[: rng.choice([depth] * 6 + [0, rng.randint(1, depth)])]
        roster.append(Person(f"P{at}", rng.choice(types), (*chosen, *[""] * depth)[:depth]))
    day = [_session(rng, count, names) for _ in range(rng.randint(*sessions))]
    day = [day[0]] * len(day) if rng.random() < 0.4 else day
    columns = tuple(f"Choice {rank + 1}" for rank in range(depth))
    return Event(
        tuple(roster),
        tuple(
            Session(f"Session {at + 1}", len(t), sizes=s, topics=t) for at, (t, s) in enumerate(day)
        ),
        columns=columns,
        choices=columns,
    )


def _session(rng, count, names):
    """Gives its topics and its sizes. A topic may have two groups."""
    offered = rng.choice([names, rng.sample(names, rng.randint(2, len(names)))])
    offered = (*offered, *offered[: rng.random() < 0.2])
    even = ceil(count / len(offered))
    sizes = rng.choice(
        [
            (),
            (even + rng.randint(0, 1 + even // 2),) * len(offered),
            (even + rng.randint(0, 1 + even // 2),) * len(offered),
            tuple(even + rng.randint(0, even) for _ in offered),
        ]
    )
    return offered, sizes


def best_service(event, spread=False):
    """Gives the least unchosen seats, sum of ranks, repeats and unevenness, in that order.

    The event has no rules, no types and no sit-outs.
    """
    model, day = cp_model.CpModel(), range(len(event.sessions))
    people = range(len(event.people))
    seats = [
        [[model.new_bool_var("") for _ in range(session.groups)] for _ in people]
        for session in event.sessions
    ]
    unchosen, ranks, repeats, uneven = [], [], [], []
    for s, person in product(day, people):
        model.add_exactly_one(seats[s][person])
    for person in people:
        chosen = referee.choices_of(event, person)
        unchosen.append(sum(bool({*chosen} & {*one.topics}) for one in event.sessions))
        for rank, topic in enumerate(chosen):
            there = [
                seat
                for s in day
                for seat, offered in zip(seats[s][person], event.sessions[s].topics, strict=True)
                if offered == topic
            ]
            is_granted = model.new_bool_var("")
            model.add(is_granted <= sum(there))
            unchosen.append(-is_granted)
            ranks.append(rank * is_granted)
            repeats.append(sum(there) - is_granted)
    for s, session in enumerate(event.sessions):
        for group, share in enumerate(referee.shares(event, s)):
            low, high = floor(share * len(people)), ceil(share * len(people))
            size = sum(seats[s][person][group] for person in people)
            if not session.sizes:
                model.add_linear_constraint(size, low, high)
                continue
            steps = [model.new_bool_var("") for _ in range(session.sizes[group])]
            model.add(size == sum(steps))
            uneven += [low * high, *((2 * n + 1 - low - high) * it for n, it in enumerate(steps))]
    return tuple(_held_at_least(model, sum(terms)) for terms in (unchosen, ranks, repeats, uneven))


def _held_at_least(model, total):
    if isinstance(total, int):
        return total
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.linearization_level = 1, 2
    model.minimize(total)
    assert solver.solve(model) == cp_model.OPTIMAL
    model.add(total <= solver.value(total))
    return solver.value(total)


def tiny_event(seed):
    """Few enough seatings to list: tight rules in roomy groups, often with types and choices."""
    rng = random.Random(seed)
    day = rng.choice([1, 1, 2])
    count = rng.randint(5, 7) if day == 1 else rng.randint(4, 5)
    topics, types = ("A", "B", "C"), rng.choice([[""], [""], ["employee", "outside", "outside"]])
    roster = tuple(
        Person(f"P{at}", rng.choice(types), (";".join(rng.choices("AABC", k=rng.randint(0, 3))),))
        for at in range(count)
    )
    sessions = []
    for at in range(day):
        groups = rng.choice([2, 3]) if day == 1 or (at, count) == (0, 4) else 2
        even = ceil(count / groups)
        sizes = rng.choice([(even + 1,) * groups, [even + rng.randint(-1, 2) for _ in "ABC"]])
        sizes = tuple(sizes[:groups])
        sessions.append(Session(f"Session {at + 1}", groups, sizes=sizes, topics=topics[:groups]))
    rules = []
    for _ in range(rng.randint(0, 2)):
        kind = rng.choice(
            ["together", "together", "fixed", "fixed", "apart", "meet", "never alone"]
        )
        people = tuple(rng.sample(range(count), 2 if kind == "apart" else rng.randint(2, 4)))
        rules.append(Rule(kind, people, group=str(rng.randint(1, 2)) * (kind == "fixed")))
    choices = ("Choices",) if rng.random() < 0.6 else ()
    return Event(roster, tuple(sessions), tuple(rules), ("Choices",), choices=choices)


def with_room_choices(event, seed):
    """Gives most sessions rooms, and most people one or two of them as choices."""
    rng, rooms = random.Random(seed), ("Art", "Code", "Film", "Math", "Song", "Yoga")
    day = tuple(
        replace(session, rooms=session.rooms or rooms[: session.groups]) if at != 1 else session
        for at, session in enumerate(event.sessions)
    )
    cells = [";".join(rng.choices(rooms[:4], k=rng.randint(0, 2))) for _ in event.people]
    return replace(with_details(event, "Choices", cells), sessions=day, choices=("Choices",))
