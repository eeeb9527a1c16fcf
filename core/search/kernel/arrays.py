"""The data that the kernel works on.

People are padded to a multiple of eight, the `width`. Group number `nowhere`, one past the last
real group, holds the absent, those who sit out, and the padding.
"""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from boardmix.core.search.kernel.records import Array, Ints, IntTable, KernelRecord

# A plan's cost is a tally of eight tiers. Plans are ranked by comparing tiers in order, and
# annealed on their sum at the current prices. No move may raise the first.
TIERS = 8
NOBODY = -1

# The kinds of term: on who shares a group, then on a person's itinerary.
SHARE, SPLIT, NEVER, MIX, COUNT, SPREAD, MEAN, VISITS, IN_TURN, TURNS, STREAK, SO_FAR = range(12)

# A term's columns. Its sets, or for MIX and MEAN the groups, have slots from SLOT on.
# ROW is its row of `counts` or `places`.
KIND, TIER, SLOT, ROW = range(4)

# A person's traits in a term on groups. SIDE is 0 outside the term; two people of one set form a
# pair if their sides together have both bits. LABEL is their set, or for MEAN their value. The
# set's SIZE people are listed in the ROLL column, from FIRST on.
SIDE, LABEL, FIRST, SIZE, ROLL = range(5)
BOTH_SIDES = 3
# In a term on itineraries: the fewest and the most turns and the weight of others, or the cost that
# cannot be avoided.
FEWEST, MOST, WEIGHT, FLOOR = range(4)

# The columns of a proposed move: who goes, in which session, to which group and from which.
SESSION, MOVER, TARGET, SOURCE = range(4)

SIGMA = 1 << 20  # the standard deviation of a MEAN's values

# Counters. Work stands in for time, but depends on nothing except the moves made: each routine
# adds a number in rough proportion to the time that it takes. Changing one changes seeded plans.
WORK, TRIED, ACCEPTED, UPHILL, SWEEPS, COMPOUND_WORK, BEST_UNSAVED, FOCUSED = range(8)
RESEATING_WORK = 8
COUNTERS = 9

# The measures of a plan's service: seats outside their holders' choices, the sum of ranks, choices
# given again, the unevenness of sizes, and the sum of the squares of people's ranks.
UNCHOSEN, RANKS, REPEATS, SIZES, SQUARES = range(5)
MEASURES = 5
HELD, IGNORED = -1, -2  # in place of a measure's tier
NOT_CHOSEN, NO_CHOICE = -1, -2  # in place of a rank, as in `scoring.choices`
LONGEST_RESEATING = 6  # people in one chain of moves; longer ones are hardly ever accepted

Flags = Annotated[Array, np.bool_, 2]
Line = Annotated[Array, np.int32, 1]
Table = Annotated[Array, np.int32, 2]
Tables = Annotated[Array, np.int32, 3]


@dataclass(frozen=True, eq=False)
class Terms(KernelRecord):
    """The costs that are not in the table of pairs."""

    table: IntTable  # [term, column]
    sessions: Flags  # [term, session]
    traits: Tables  # [term, person, trait]
    starts: Ints  # [2 × person]: where their terms on groups begin in `listed`, then the others
    listed: Ints
    counts: IntTable  # [row, n]: the cost of n in a group
    places: Tables  # [row, session, group]: a stop counted from 1, or whether it takes a turn
    totals: IntTable  # [session, slot]: a SPREAD's people; a MEAN's centre, then its deviation
    shares: IntTable  # [session, group]: the group's share is this over that of `nowhere`
    present: Flags  # [session, person]
    so_far: Tables  # [person, session]: the fewest and the most turns by its end, for SO_FAR
    homes: Table  # [session, person]: the group before replanning, or -1
    moves_tier: int  # -1 unless leaving home is a cost


@dataclass(frozen=True, eq=False)
class Symmetry(KernelRecord):
    """A permutation of people, sessions and groups that maps a plan onto itself.

    Each array gives images. Applied `order` times it is the identity, so an order of 1 is no
    symmetry.
    """

    order: int
    people: Ints
    sessions: Ints
    groups: IntTable  # [session, group]: its image, in the session's image


@dataclass(frozen=True, eq=False)
class Service(KernelRecord):
    """The choices, and the sessions whose sizes give way."""

    is_active: bool  # whether there is either
    tiers: Ints  # [measure]
    reseated: Ints  # the sessions of either kind in which something can move
    sessions: Ints  # [row]: those with choices
    rows: Ints  # [session], or -1
    ranks: Annotated[Array, np.int16, 3]  # [row, person, group]
    names: IntTable  # [session, group]: what it is chosen for
    depth: int  # the rank that an unchosen seat counts as
    gives_way: Ints  # [session]
    fewest: IntTable  # [session, group]: its even size
    most: IntTable
    shares: IntTable  # [session, group]: while the session is even; at `nowhere`, one person's
    spreads: IntTable  # [spread]: a SPREAD term, and its number of sets


@dataclass(frozen=True, eq=False)
class Problem(KernelRecord):
    """An event as the kernel sees it. It is read only, and shared by all chains."""

    people: int
    nowhere: int
    goal: int  # the tier to minimise; those before it are constraints
    ranked: int  # later tiers are only shown
    scanned: bool  # whether the tables for scoring all swaps at once are kept
    has_terms: bool
    has_itinerary_terms: bool  # whether anyone has a term on their itinerary
    touring: bool  # whether there are so few stops to spare that most swaps repeat one
    has_sit_outs: bool  # whether anyone sits out
    moves_anyone: bool  # whether it can help to move someone with no repeat or broken term
    compound_share: int  # one part in this many of the work, or 0 for no compound moves
    groups: Ints  # [session]
    fewest: IntTable  # [session, group]: its size
    most: IntTable
    open_sessions: Ints  # those in which something can move
    movable: Table  # [session, person]
    kinds: Annotated[Array, np.uint8, 3]  # [byte, person, person]: the pair's row of `steps`
    steps: Tables  # [kind, q, tier]: the cost of a pair's q-th meeting
    earlier: Ints  # [kind]: meetings at earlier events
    stops: IntTable  # [session, group]: where it is, as far as tours go
    bonded: Ints  # the people of SPLIT terms
    terms: Terms
    service: Service
    symmetry: Symmetry  # that every move keeps
    noise: Annotated[Array, np.float32, 1]


@dataclass(frozen=True, eq=False)
class State(KernelRecord):
    """One chain's plan, and all that is kept up to date with it."""

    seats: Annotated[Array, np.uint32, 2]  # [session, person]
    members: Annotated[Array, np.uint16, 3]  # [session, group, place]
    sizes: Table  # [session, group]
    met: Annotated[Array, np.uint8, 2]  # [person, person]: q
    burdens: Table  # [person, tier]: the cost of their itinerary
    unmet: IntTable  # [session, slot]: its cost; a NEVER's is all in the first session
    seated: IntTable  # [session, slot]: its people who have a seat
    tally: Ints  # [tier]
    prices: Ints  # [tier]
    best_seats: Annotated[Array, np.uint32, 2]
    best_tally: Ints
    changed: Annotated[Array, np.bool_, 1]  # [session]: may differ from best_seats
    counters: Ints
    broken_sweeps: Ints  # [tier]: sweeps that ended with the tier above zero
    moves: IntTable  # [move, column]: the moves that are proposed
    change: Line  # [tier]: what the terms last priced came to
    serving: Line  # [tier]: what the proposed moves do to the service
    shares: IntTable  # as in `Terms`, but following the sizes where they give way
    census: Line  # scratch, all zero between uses
    visits: Line  # scratch, all zero between uses
    stream: Annotated[Array, np.uint64, 1]
    # Only for scanning:
    priced: Table  # [kind, q]: the priced cost of the q-th meeting
    gain: Table  # [person, person]: the priced cost of one more meeting
    loss: Table  # [person, person]: the priced cost of their last meeting
    join: Table  # [group, person]: the cost of joining it, in the session being swept
    own: Line  # [person]: the cost of being in their group
    term_saving: Line  # [person]: the most that moving them can save on terms
    total_saving: Line  # [person]: the most that leaving their group can save in all
