"""What the rules cost. Links bind two people; a burden depends on one person's itinerary."""

from boardmix.core.search.kernel.arrays import APART, MOVES, RULES, TOGETHER, Problem, State
from boardmix.core.search.kernel.compiling import inlined, inner
from boardmix.core.search.kernel.lanes import Lanes, in_lane


@inlined
def link_weight(problem: Problem, state: State, session: int, person: int, link: int) -> int:
    """The cost of the link's two people sharing a group in this session, against not doing so."""
    other, kind, rule = problem.links[link, 0], problem.links[link, 1], problem.links[link, 2]
    if not problem.rule_sessions[rule, session]:
        return 0
    if kind == APART:
        return 1
    if kind != TOGETHER:
        for at in range(len(problem.groups)):
            group = state.seats[at, person]
            meet = group == state.seats[at, other] and group != problem.nowhere
            if meet and at != session and problem.rule_sessions[rule, at]:
                return 0
    return -1


@inlined
def link_change(
    problem: Problem, state: State, session: int, person: int, target: int, partner: int
) -> int:
    """The change in links' cost if the person goes to `target`, while `partner` leaves it."""
    change = 0
    for link in range(problem.link_start[person], problem.link_start[person + 1]):
        other = problem.links[link, 0]
        group = state.seats[session, other]
        if group == target and other != partner:
            change += link_weight(problem, state, session, person, link)
        elif group == state.seats[session, person] and group != problem.nowhere:
            change -= link_weight(problem, state, session, person, link)
    return change


@inner
def burden(problem: Problem, state: State, person: int) -> Lanes:
    """Fixed groups missed, hosts repeated, rotations broken, and seats changed by replanning."""
    broken, moved = -problem.host_floor[person], 0
    visits, sessions = state.visits, len(problem.groups)
    for session in range(sessions):
        group = state.seats[session, person]
        wanted, home = problem.wanted[session, person], problem.homes[session, person]
        broken += (wanted >= 0) & (wanted != group)
        moved += (home >= 0) & (home != group)
        host = problem.hosts[session, group]
        if host >= 0:
            broken += visits[host]
            visits[host] += 1
    for session in range(sessions):
        visits[max(0, problem.hosts[session, state.seats[session, person]])] = 0

    for rotation in range(len(problem.rotations)):
        if not problem.rotations[rotation, 1 + person]:
            continue
        rule = problem.rotations[rotation, 0]
        for session in range(sessions):
            group = state.seats[session, person]
            if problem.rule_sessions[rule, session] and group != problem.nowhere:
                if visits[group]:
                    fewest = visits[group]
                    for other in range(problem.groups[session]):
                        fewest = min(fewest, visits[other])
                    broken += visits[group] - fewest
                visits[group] += 1
        for session in range(sessions):
            visits[state.seats[session, person]] = 0
    return in_lane(RULES, broken) + in_lane(MOVES, moved + (moved > 0))
