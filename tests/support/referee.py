"""A rule checker, a scorer and an exhaustive search that share no code with boardmix.

It is slow and literal: it goes pair by pair, in fractions. Of an event it reads only the fields.
"""

from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise, product
from math import ceil, floor

# Who is there


def column(event, title):
    if title not in event.columns:
        return [person.type for person in event.people]
    return [person.details[event.columns.index(title)].casefold() for person in event.people]


def chosen(event, named, where):
    return set(named) | {
        person
        for title, wanted in where
        for person, value in enumerate(column(event, title))
        if value.casefold() == wanted.casefold()
    }


def who(event, rule):
    if not rule.people and not rule.where:
        return set(range(len(event.people)))
    return chosen(event, rule.people, rule.where)


def when(event, rule):
    return sorted(rule.sessions or range(len(event.sessions)))


def sets_of(event, rule):
    people = who(event, rule) | chosen(event, rule.others, rule.others_where)
    if not rule.same:
        return [people]
    values = column(event, rule.same)
    shared = sorted({values[person] for person in people} - {""})
    return [{person for person in people if values[person] == value} for value in shared]


def pairs_of(event, rule):
    pairs = [pair for people in sets_of(event, rule) for pair in combinations(sorted(people), 2)]
    if not rule.others and not rule.others_where:
        return pairs
    these, those = who(event, rule), chosen(event, rule.others, rule.others_where)
    return [(a, b) for a, b in pairs if (a in these and b in those) or (b in these and a in those)]


def hosting(event, session):
    return {at for at, p in enumerate(event.people) if p.name in event.sessions[session].hosts}


def absentees(event, session):
    absences = [r for r in event.rules if r.kind == "absent" and session in when(event, r)]
    return {person for rule in absences for person in who(event, rule)}


def present(event, session):
    return set(range(len(event.people))) - absentees(event, session) - hosting(event, session)


def full_time_hosts(event):
    day = range(len(event.sessions))
    return (
        set().union(*(hosting(event, s) for s in day)).difference(*(present(event, s) for s in day))
    )


# Sizes, quotas and balance


def shares(event, session):
    sizes = event.sessions[session].sizes
    if not sizes:
        return [Fraction(1, event.sessions[session].groups)] * event.sessions[session].groups
    return [Fraction(size, max(sum(sizes), len(present(event, session)))) for size in sizes]


def has_spare_seats(event, session):
    it = event.sessions[session]
    return it.groups > 1 and sum(it.sizes) > len(present(event, session))


def unevenness_in(event, session, row):
    """Σ (size − fewest)(size − most), which is 0 just when every group has its share."""
    exact = [share * len(present(event, session)) for share in shares(event, session)]
    sizes = [list(row).count(group) for group in range(len(exact))]
    return sum((n - floor(due)) * (n - ceil(due)) for n, due in zip(sizes, exact, strict=True))


def unevenness(event, seats):
    return sum(unevenness_in(event, session, row) for session, row in enumerate(seats))


def seats_off(event, session, row, people):
    """How far the groups' counts of these people lie from their exact shares, rounded.

    Where sizes have given way, those are shares of the actual sizes.
    """
    there, off, due = people & present(event, session), 0, shares(event, session)
    if has_spare_seats(event, session) and unevenness_in(event, session, row):
        everyone = len(present(event, session))
        due = [Fraction(list(row).count(group), everyone) for group in range(len(due))]
    for group, share in enumerate(due):
        count, exact = sum(row[person] == group for person in there), share * len(there)
        off += max(0, floor(exact) - count, count - ceil(exact))
    return off


def spread_sets(event, session, values, filler=None):
    """Each value's people, less those whom `never alone` lets off, and less the filler."""
    sets = [
        {person for person, had in enumerate(values) if had == value}
        for value in dict.fromkeys(values)
        if value != filler
    ]
    let_off = set()
    for rule in event.rules:
        if rule.kind == "never alone" and not rule.wish and session in when(event, rule):
            for bound, people in product(sets_of(event, rule), sets):
                if bound <= people and len(bound) > 1:
                    let_off |= bound
    sets = [people - let_off for people in sets]
    if let_off and filler is None:
        sets.remove(max(sets, key=len))
    return sets


def type_sets(event, session):
    hosts = full_time_hosts(event)
    totals = Counter(p.type for at, p in enumerate(event.people) if at not in hosts).most_common()
    filler = totals[0][0] if len(totals) == 1 or totals[0][1] > totals[1][1] else None
    return spread_sets(event, session, [person.type for person in event.people], filler)


def keeps_sizes(event, session, row, giving_way=False):
    """Sizes are even, or if `giving_way` only within their ceilings, needed or not."""
    there, sizes = present(event, session), event.sessions[session].sizes
    seated = {person for person, group in enumerate(row) if group >= 0}
    is_short = sizes and sum(sizes) < len(there)
    if not (seated <= there if is_short else seated == there):
        return False
    if giving_way and has_spare_seats(event, session):
        return all(list(row).count(group) <= size for group, size in enumerate(sizes))
    return not unevenness_in(event, session, row)


def keeps_quotas(event, session, row, giving_way=False):
    return keeps_sizes(event, session, row, giving_way) and not any(
        seats_off(event, session, row, people) for people in type_sets(event, session)
    )


def off_quota(event, seats):
    return sum(
        seats_off(event, session, row, people)
        for session, row in enumerate(seats)
        for title in {*event.balance, *event.sessions[session].balance}
        for people in spread_sets(event, session, column(event, title))
    )


def means_off(event, seats):
    """The groups whose mean of an averaged column is further than σ/(4√size) from everyone's."""
    off = 0
    for title, (session, row) in product(event.average, enumerate(seats)):
        numbers = {p: Fraction(text) for p, text in enumerate(column(event, title)) if text}
        everyone = [numbers[p] for p in present(event, session) if p in numbers]
        for group in set(row) - {-1}:
            if theirs := [number for p, number in numbers.items() if row[p] == group]:
                mean = sum(everyone) / len(everyone)
                variance = sum((number - mean) ** 2 for number in everyone) / len(everyone)
                off += (sum(theirs) / len(theirs) - mean) ** 2 * 16 * row.count(group) > variance
    return off


def keeps_turns(event, seats):
    there = [present(event, session) for session in range(len(seats))]
    out = [{p for p in people if row[p] < 0} for people, row in zip(there, seats, strict=True)]
    if not any(out):
        return True
    for a, b in combinations(range(len(event.people)), 2):
        is_alike = all((a in people) == (b in people) for people in there)
        if is_alike and abs(sum((a in bench) - (b in bench) for bench in out)) > 1:
            return False
    return all(
        len(out[s] & out[t]) <= max(0, len(out[s]) + len(out[t]) - len(there[s] | there[t]))
        for s, t in pairwise(range(len(seats)))
    )


def turns_out_of_order(event, seats, earlier=None):
    """The sessions after which two people with one attendance are two turns at sitting out apart.

    `earlier` has each person's turns at earlier events, to count as well.
    """
    there = [present(event, session) for session in range(len(seats))]
    turns, wrong = Counter(earlier), []
    for session, row in enumerate(seats):
        turns.update(person for person in there[session] if row[person] < 0)
        for a, b in combinations(range(len(event.people)), 2):
            is_alike = all((a in people) == (b in people) for people in there)
            if is_alike and abs(turns[a] - turns[b]) > 1 and session not in wrong:
                wrong.append(session)
    return wrong


def parted_by_sitting_out(event, seats):
    """The times that some of those who are to be together sit out, and some do not."""
    return sum(
        len({seats[s][person] < 0 for person in people & present(event, s)}) > 1
        for rule in event.rules
        if rule.kind == "together"
        for s, people in product(when(event, rule), sets_of(event, rule))
    )


# Rules


def groups_named(session, text):
    rooms = {group for group, room in enumerate(session.rooms) if room == text}
    return rooms or ({int(text) - 1} if text.isdigit() else set())


def with_named_hosts(event, rule, seats):
    """The rule's pairs of a host whom it names and someone seated: whether each share a group."""
    named = set() if rule.same else {*rule.people, *rule.others}
    return [
        event.sessions[s].hosts[seats[s][guest]] == event.people[host].name
        for s, pair in product(when(event, rule), pairs_of(event, rule) if named else ())
        for host, guest in (pair, pair[::-1])
        if host in named and event.people[host].name in event.sessions[s].hosts
        if seats[s][guest] >= 0
    ]


def keeps_apart(event, rule, seats):
    pairs = pairs_of(event, rule)
    if any(with_named_hosts(event, rule, seats)):
        return False
    return not any(seats[s][a] == seats[s][b] >= 0 for s in when(event, rule) for a, b in pairs)


def keeps_together(event, rule, seats):
    sets = sets_of(event, rule)
    for s in when(event, rule):
        there = present(event, s)
        most = ceil(max(shares(event, s)) * len(there))
        if has_spare_seats(event, s) and not rule.wish:
            most = max(event.sessions[s].sizes)
        for people in sets:
            groups = {seats[s][person] for person in people} - {-1}
            if rule.same and len(people & there) > most:
                if any(seats[s][other] in groups for some in sets for other in some - people):
                    return False
            elif len(groups) > 1:
                return False
    return all(with_named_hosts(event, rule, seats))


def keeps_fixed(event, rule, seats):
    return all(
        seats[s][person] in {-1, *groups_named(event.sessions[s], rule.group)}
        for s in when(event, rule)
        for person in who(event, rule)
    )


def keeps_absent(event, rule, seats):
    return all(seats[s][person] < 0 for s in when(event, rule) for person in who(event, rule))


def keeps_meet(event, rule, seats):
    day = when(event, rule)
    bound = {*rule.people, *rule.others}.union(*(present(event, s) for s in day))
    return all(
        any(seats[s][a] == seats[s][b] >= 0 for s in day)
        for a, b in pairs_of(event, rule)
        if a in bound and b in bound
    )


def keeps_never_alone(event, rule, seats):
    sets = [people for people in sets_of(event, rule) if len(people) > 1 or not rule.same]
    rows = ([seats[s][p] for p in people] for s in when(event, rule) for people in sets)
    return not any(row.count(group) == 1 for row in rows for group in row if group >= 0)


def stops_of(event, rule):
    sessions = {s: event.sessions[s] for s in when(event, rule)}
    places = {place for session in sessions.values() for place in enumerate(session.rooms)}
    by_room = any(one[1] == other[1] for one, other in combinations(places, 2))
    by_room = by_room and rule.group != "number"
    return {s: (by_room and it.rooms) or range(it.groups) for s, it in sessions.items()}


def out_of_turn(stops, people, seats):
    early = 0
    for person in people:
        seen = []
        for s, offer in stops.items():
            if seats[s][person] >= 0:
                early += seen.count(offer[seats[s][person]]) > min(map(seen.count, offer))
                seen.append(offer[seats[s][person]])
    return early


def keeps_rotate(event, rule, seats):
    """Strictly in turn. `support.excuses` knows when the seats forbid that."""
    return not out_of_turn(stops_of(event, rule), who(event, rule), seats)


def keeps_rule(event, rule, seats):
    return globals()[f"keeps_{rule.kind.replace(' ', '_')}"](event, rule, seats)


def wishes_missed(event, seats):
    return [rule for rule in event.rules if rule.wish and not keeps_rule(event, rule, seats)]


# Choices


def choices_of(event, person):
    cells = (event.people[person].details[event.columns.index(title)] for title in event.choices)
    named = (name.strip() for cell in cells for name in cell.split(";"))
    return list(dict.fromkeys(filter(None, named)))


def ranks_of(event, seats, person):
    """The person's ranks from 0, with "unchosen" or "repeat" for a seat that grants nothing."""
    chosen, found = choices_of(event, person), []
    for session, row in zip(event.sessions, seats, strict=True):
        if row[person] < 0 or not {*session.topics, *session.rooms} & {*chosen}:
            continue
        here = {names[row[person]] for names in (session.topics, session.rooms) if names}
        rank = next((rank for rank, name in enumerate(chosen) if name in here), "unchosen")
        found.append("repeat" if rank in found and rank != "unchosen" else rank)
    return found


def shortfall(event, seats):
    """The seats outside their holders' choices, the sum of the other ranks, and the repeats."""
    ranks = [rank for person in range(len(event.people)) for rank in ranks_of(event, seats, person)]
    granted = [rank for rank in ranks if isinstance(rank, int)]
    return len(ranks) - len(granted), sum(granted), ranks.count("repeat")


def squared_ranks(event, seats):
    """Σ (each person's ranks)², with a seat that grants nothing one rank below the last."""
    people = range(len(event.people))
    last = max(len(choices_of(event, person)) for person in people)
    days = (ranks_of(event, seats, person) for person in people)
    return sum(sum(rank if isinstance(rank, int) else last for rank in day) ** 2 for day in days)


# Hosts


def repeats(stops):
    return sum(one == other for one, other in combinations(stops, 2))


def repeated_stops(stops, people, seats):
    return sum(
        repeats([stops[s][seats[s][person]] for s in stops if seats[s][person] >= 0])
        for person in people
    )


def hosts_of(event):
    return {s: session.hosts for s, session in enumerate(event.sessions) if session.hosts}


def repeated_hosts(event, seats):
    return repeated_stops(hosts_of(event), range(len(event.people)), seats)


def keeps_hosts(event, seats):
    """Strictly: everyone has the fewest repeats that they could have if seats were no limit."""
    hosts = hosts_of(event)
    there = {s: present(event, s) for s in hosts}
    for person in range(len(event.people)):
        had = repeated_stops(hosts, [person], seats)
        offers = [hosts[s] for s in hosts if person in there[s]]
        if had and any(repeats(choice) < had for choice in product(*offers)):
            return False
    return True


# Whole plans


def keeps_musts(event, seats, but=()):
    musts = [rule for rule in event.rules if not rule.wish and rule.kind not in but]
    return all(keeps_rule(event, rule, seats) for rule in musts) and keeps_turns(event, seats)


def is_valid(event, seats, tours=True, giving_way=False):
    """Without `tours`, hosts and `rotate` are passed over. See also `excuses.is_blameless`."""
    return (
        all(keeps_quotas(event, session, row, giving_way) for session, row in enumerate(seats))
        and keeps_musts(event, seats, but=() if tours else ("rotate",))
        and (not tours or keeps_hosts(event, seats))
    )


def meetings(seats, people):
    pairs = combinations(range(people), 2)
    return {(a, b): sum(row[a] == row[b] >= 0 for row in seats) for a, b in pairs}


def m_and_g(seats, people):
    counts = meetings(seats, people).values()
    return 2 * sum(q == 0 for q in counts), 2 * sum(q * q for q in counts)


def rows_within_quota(event, session, giving_way=False):
    there, it = present(event, session), event.sessions[session]
    groups = range(-1 if it.sizes and sum(it.sizes) < len(there) else 0, it.groups)
    choices = [groups if person in there else [-1] for person in range(len(event.people))]
    return [row for row in product(*choices) if keeps_quotas(event, session, row, giving_way)]


def every_seating(event, giving_way=False):
    return product(
        *(rows_within_quota(event, session, giving_way) for session in range(len(event.sessions)))
    )


def every_valid_plan(event, tours=True, giving_way=False):
    but = () if tours else ("rotate",)
    return [
        seats
        for seats in every_seating(event, giving_way)
        if keeps_musts(event, seats, but) and (not tours or keeps_hosts(event, seats))
    ]
