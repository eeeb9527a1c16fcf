"""Events with tight rules: some plan keeps a `planted` one, and often none a `tangled` one."""

import random
from dataclasses import replace
from itertools import combinations

from boardmix.core import Rule
from support import referee
from support.events import drawn_plan, event_of, with_details, with_sessions


def planted(seed, people=(12, 60), share=0.6):
    """Gives an event and seats that keep it: its rules are read off those seats.

    About `share` of the people come under each of four kinds of rule.
    """
    rng = random.Random(seed)
    count, day = rng.randint(*people), rng.randint(3, 5)
    groups = max(3, count // rng.choice([4, 5, 6, 8]))
    event = event_of(count, rng.choice([0, count // 4]), f"{day}x{groups}")
    seats = drawn_plan(event, seed).seats
    met = {pair for pair, times in referee.meetings(seats, count).items() if times}
    rules = []
    for kind in rng.sample(["apart", "meet", "meet with", "apart with", "together", "fixed"], 4):
        some = rng.sample(range(count), round(share * count))
        if kind in ("apart", "meet"):
            pairs = [p for p in combinations(sorted(some), 2) if (p in met) == (kind == "meet")]
            rules += [Rule(kind, pair) for pair in rng.sample(pairs, min(len(pairs), 2 * count))]
        elif kind == "together":
            for at, row in enumerate(seats):
                pairs = zip(some[::2], some[1::2], strict=False)
                rules += [Rule(kind, pair, (at,)) for pair in pairs if row[pair[0]] == row[pair[1]]]
                rng.shuffle(some)
        elif kind == "fixed":
            for person in some:
                at = rng.randrange(day)
                rules.append(Rule(kind, (person,), (at,), str(seats[at][person] + 1)))
        else:
            name = kind.split()[0]
            for person in some[: len(some) // 3]:
                others = [
                    other
                    for other in range(count)
                    if other != person and rng.random() < share
                    if ((min(person, other), max(person, other)) in met) == (name == "meet")
                ]
                rules += [Rule(name, (person,), others=tuple(others))] if others else []
    return replace(event, rules=numbered(rules)), seats


def tangled(seed, people=(9, 60), sessions=(2, 4), rules=(3, 9), groups=(2, 6)):
    """Gives an event whose rules, of every kind, are mostly about the same few people."""
    rng = random.Random(seed)
    count, day = rng.randint(*people), rng.randint(*sessions)
    tables = rng.randint(groups[0], min(groups[1], count // 2))
    hosts = "UVWXYZ"[:tables] if rng.random() < 0.15 else ()
    event = event_of(count, rng.choice([0, 2, tables]), f"{day}x{tables}", hosts=hosts)
    seats = rng.choice([None, None, None, count // tables + 1, (count - 1) // tables])
    if seats and not hosts:
        event = with_sessions(event, sizes=(seats,) * tables)
    event = with_details(event, "Firm", [str(rng.randrange(count // 2)) for _ in range(count)])
    few = sorted({0, 1, *rng.sample(range(count), min(count, rng.randint(2, 5)))})
    made = []
    for _ in range(rng.randint(*rules)):
        kind = rng.choice(["apart", "together", "meet", "fixed"] * 2 + ["never alone", "rotate"])
        among = few if rng.random() < 0.85 else range(count)
        size = 1 if kind in ("fixed", "rotate") else min(len(among), rng.choice([2, 2, 3]))
        when = () if rng.random() < 0.7 else (rng.randrange(day),)
        group = str(rng.randint(1, 2)) if kind == "fixed" else ""
        rule = Rule(kind, tuple(sorted(rng.sample(among, size))), when, group)
        is_by_firm = kind in ("apart", "together") and rng.random() < 0.08
        made.append(Rule(kind, sessions=when, same="Firm") if is_by_firm else rule)
    if rng.random() < 0.2 and not hosts:
        made.append(Rule("absent", (rng.choice(few),), (rng.randrange(day),)))
    return replace(event, rules=numbered(dict.fromkeys(made)))


def overcrowded(seed, people=(12, 60)):
    """Gives an event with one rule a pair, and just too many of them: only counting shows it."""
    rng = random.Random(seed)
    size = rng.choice([3, 4, 5])
    tables = max(3, rng.randint(*people) // size)
    count = tables * size
    day = rng.randint(1, min(4, (count - 2) // (size - 1)))
    order = rng.sample(range(count), count)
    kind = rng.choice(["apart", "meet", "together"] if size % 2 else ["apart", "meet"])
    if kind == "apart":
        pairs = list(combinations(order[: tables + 1], 2))
    elif kind == "meet":
        pairs = [(order[0], other) for other in order[1 : day * (size - 1) + 2]]
    else:
        pairs = list(zip(order[::2], order[1::2], strict=False))[: tables * (size // 2) + 1]
    rules = [Rule(kind, tuple(sorted(pair))) for pair in pairs]
    rules += [Rule("apart", (order[-1], order[1])), Rule("fixed", (order[-2],), (0,), "1")]
    return event_of(count, 0, f"{day}x{tables}", *numbered(dict.fromkeys(rules)))


def numbered(rules):
    return tuple(replace(rule, row=row) for row, rule in enumerate(rules, 2))
