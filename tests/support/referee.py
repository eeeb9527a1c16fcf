"""A rule checker, a scorer and an exhaustive search that share no code with boardmix."""

from collections import Counter
from itertools import combinations, product


def absentees(event, session):
    absences = [
        r for r in event.rules if r.kind == "absent" and (not r.sessions or session in r.sessions)
    ]
    return {person for rule in absences for person in rule.people}


def keeps_quotas(event, session, row):
    groups = range(event.sessions[session].groups)
    if {person for person, group in enumerate(row) if group < 0} != absentees(event, session):
        return False
    totals = Counter(person.type for person in event.people).most_common()
    filler = totals[0][0] if len(totals) == 1 or totals[0][1] > totals[1][1] else None
    spreads = [[row.count(group) for group in groups]]
    for kind, _ in totals:
        if kind != filler:
            theirs = [
                group
                for group, person in zip(row, event.people, strict=True)
                if person.type == kind
            ]
            spreads.append([theirs.count(group) for group in groups])
    return all(max(spread) - min(spread) <= 1 for spread in spreads)


def keeps_rule(event, rule, seats):
    when, who = rule.sessions or range(len(seats)), rule.people or range(len(event.people))
    if rule.kind == "meet":
        return all(
            any(seats[s][a] == seats[s][b] >= 0 for s in when) for a, b in combinations(who, 2)
        )
    if rule.kind == "rotate":
        for person in who:
            seen = []
            for s in (s for s in when if seats[s][person] >= 0):
                if seen.count(seats[s][person]) > min(
                    map(seen.count, range(event.sessions[s].groups))
                ):
                    return False
                seen.append(seats[s][person])
        return True
    rows = [[seats[s][person] for person in who if seats[s][person] >= 0] for s in when]
    test = {
        "apart": lambda groups: len(set(groups)) == len(groups),
        "together": lambda groups: len(set(groups)) <= 1,
        "fixed": lambda groups: all(group + 1 == int(rule.group) for group in groups),
        "absent": lambda groups: not groups,
    }
    return all(map(test[rule.kind], rows))


def keeps_hosts(event, seats):
    def repeats(hosts):
        return sum(one == other for one, other in combinations(hosts, 2))

    for person in range(len(event.people)):
        day = [
            (s.hosts, row[person])
            for s, row in zip(event.sessions, seats, strict=True)
            if s.hosts and row[person] >= 0
        ]
        had = repeats([hosts[group] for hosts, group in day])
        if had and any(repeats(choice) < had for choice in product(*(hosts for hosts, _ in day))):
            return False
    return True


def meetings(seats, people):
    pairs = combinations(range(people), 2)
    return {(a, b): sum(row[a] == row[b] >= 0 for row in seats) for a, b in pairs}


def is_valid(event, seats):
    return (
        all(keeps_rule(event, rule, seats) for rule in event.rules)
        and all(keeps_quotas(event, session, row) for session, row in enumerate(seats))
        and keeps_hosts(event, seats)
    )


def m_and_g(seats, people):
    counts = meetings(seats, people).values()
    return 2 * sum(q == 0 for q in counts), 2 * sum(q * q for q in counts)


def rows_within_quota(event, session):
    away = absentees(event, session)
    choices = [
        [-1] if p in away else range(event.sessions[session].groups)
        for p in range(len(event.people))
    ]
    return [row for row in product(*choices) if keeps_quotas(event, session, row)]


def every_valid_plan(event):
    days = product(*(rows_within_quota(event, session) for session in range(len(event.sessions))))
    return [
        seats
        for seats in days
        if all(keeps_rule(event, rule, seats) for rule in event.rules) and keeps_hosts(event, seats)
    ]
