"""The choices and the sizes that give way, as the kernel's arrays."""

from collections.abc import Collection, Sequence

import numpy as np

from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.rules.shares import fair_range
from boardmix.core.scoring.choices import FREE, rankings_of
from boardmix.core.scoring.unevenness import sizes_in, unevenness
from boardmix.core.search.encoding.tiers import SERVICE, Tier
from boardmix.core.search.kernel.arrays import HELD, IGNORED, KIND, SLOT, SPREAD, Service, Terms
from boardmix.core.search.kernel.records import Array


def measured(event: Event, seats: Array, uneven: Collection[int]) -> dict[Tier, int]:
    """Gives a seating's costs in the tiers of `SERVICE`, as the scorer counts them."""
    rankings = rankings_of(event)
    sizes = sum(unevenness(event, at, sizes_in(event, at, seats[at])) for at in uneven)
    return dict(
        zip(SERVICE, (*rankings.shortfall(seats), sizes, rankings.squares(seats)), strict=True)
    )


def emptiness(event: Event, uneven: Collection[int]) -> int:
    """Gives the unevenness with nobody seated."""
    return sum(unevenness(event, at, [0] * event.sessions[at].groups) for at in uneven)


def encode_service(
    event: Event,
    uneven: Collection[int],
    terms: Terms,
    tiers: Sequence[Tier],
    held: Collection[Tier],
    open_sessions: Array,
) -> Service:
    """Encodes the choices and the uneven sizes, which together are called the service.

    Each measure counts in its place among the `tiers`, or else is `held`, or else is ignored.
    """
    rankings, day = rankings_of(event), len(event.sessions)
    width = max(session.groups for session in event.sessions) + 1
    ranks = np.full((len(rankings.ranks), len(event.people), width), FREE, np.int16)
    rows, names = np.full(day, -1, np.int64), np.full((day, width), NOWHERE, np.int64)
    for row, (at, table) in enumerate(rankings.ranks.items()):
        rows[at], groups = row, event.sessions[at].groups
        ranks[row, :, :groups], names[at, :groups] = table[:, :groups], rankings.names[at]

    fewest, most, shares = np.zeros((3, day, width), np.int64)
    for at in uneven:
        sizes = event.sessions[at].sizes
        fewest[at, : len(sizes)], most[at, : len(sizes)] = fair_range(event, at)
        shares[at, : len(sizes)] = np.array(sizes) * len(event.present[at])
        shares[at, -1] = sum(sizes)
    spreads = np.flatnonzero(terms.table[:, KIND] == SPREAD) if uneven else np.zeros(0, np.int64)
    ends = np.unique([*terms.table[:, SLOT], terms.totals.shape[1]])
    firsts = terms.table[spreads, SLOT]
    sets = ends[np.searchsorted(ends, firsts, side="right")] - firsts
    return Service(
        is_active=bool(uneven or rankings.ranks),
        tiers=np.array(
            [tiers.index(t) if t in tiers else HELD if t in held else IGNORED for t in SERVICE],
            np.int64,
        ),
        reseated=np.intersect1d(open_sessions, [*uneven, *rankings.ranks]).astype(np.int64),
        sessions=np.array(list(rankings.ranks), np.int64),
        rows=rows,
        ranks=ranks,
        names=names,
        depth=rankings.depth,
        gives_way=np.isin(np.arange(day), list(uneven)).astype(np.int64),
        fewest=fewest,
        most=most,
        shares=shares,
        spreads=np.column_stack([spreads, sets]).astype(np.int64),
    )
