"""The data that the kernel works on.

People are padded to a multiple of eight, the `width`. Group number `nowhere`, one past the last
real group, holds the absent and the padding.
"""

from typing import Any, NamedTuple

from numpy.typing import NDArray

Array = NDArray[Any]

# A plan's cost is a tally of eight tiers. Plans are ranked by comparing the first seven in order,
# and annealed on their sum at the current prices.
QUOTAS = 0  # pairs of one type in a group, beyond those of an even spread
RULES = 1  # rules, hosts and the cap
BALANCE = 2  # like QUOTAS, for the balanced columns
MOVES = 3  # when replanning: seats changed, plus people to be told
GUARD = 4  # meetings beyond half the sessions; while ties are broken, the goal itself
GOAL = 5
TIE = 6
NEVER = 7  # pairs who never meet: only shown, never ranked
TIERS = 8

# Kinds of link between two people.
APART, TOGETHER, MEET = 0, 1, 2

# Counters. Work stands in for time, but depends on nothing except the moves made.
WORK, TRIED, ACCEPTED, UPHILL, SWEEPS, COMPOUND_WORK, BEST_UNSAVED = range(7)
COUNTERS = 7


class Problem(NamedTuple):
    """Read only, and shared by all chains."""

    people: int
    nowhere: int
    scanned: bool  # whether the tables for scoring all swaps at once are kept
    personal: bool  # whether anyone has a cost that depends on their whole itinerary
    distinct: bool  # whether people differ in more than type, so that trading days can matter
    touring: bool  # whether hosts or rotations leave so little choice that most swaps break them
    groups: Array  # [session]
    open_sessions: Array  # those in which something can move
    movable: Array  # [session, person]
    kinds: Array  # [person, person]: which cost table the pair uses
    steps: Array  # [kind, q, tier]: the cost of a pair's q-th meeting
    earlier: Array  # [kind]: meetings at earlier events
    link_start: Array  # [person]: where their links begin
    links: Array  # [link]: the other person, the kind of link, the rule
    rule_sessions: Array  # [rule, session]
    rotations: Array  # [rotate rule]: the rule, then a flag for each person
    hosts: Array  # [session, group]: a number for each host, or -1
    wanted: Array  # [session, person]: the group of a fixed rule, or -1
    homes: Array  # [session, person]: the group before replanning, or -1
    host_floor: Array  # [person]: host repeats that cannot be avoided
    noise: Array


class State(NamedTuple):
    """One chain's plan, and all that is kept up to date with it."""

    seats: Array  # [session, person]
    members: Array  # [session, group, place]
    sizes: Array  # [session, group]
    met: Array  # [person, person]: q
    burdens: Array  # [person, tier]: the cost of their itinerary
    tally: Array  # [tier]
    prices: Array  # [tier]
    best_seats: Array
    best_tally: Array
    changed: Array  # [session]: may differ from best_seats
    counters: Array
    broken_sweeps: Array  # [tier]: sweeps that ended with the tier above zero
    moves: Array  # [move]: session, person, group to go to, group left
    visits: Array  # scratch, all zero between uses
    stream: Array
    # Only for scanning:
    priced: Array  # [kind, q]: the priced cost of the q-th meeting
    gain: Array  # [person, person]: the priced cost of one more meeting
    loss: Array  # [person, person]: the priced cost of their last meeting
    join: Array  # [group, person]: the cost of joining it, in the session being swept
    own: Array  # [person]: the cost of being in their group
    credit: Array  # [person]: the most that leaving it can save
