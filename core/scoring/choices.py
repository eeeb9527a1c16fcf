"""How well a seating serves people's choices."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from boardmix.core.language.text import fold
from boardmix.core.model.choices import names_of_groups, ranked_choices
from boardmix.core.model.event import NOWHERE, Event, Seating
from boardmix.core.model.score import ChoiceCounts

Numbers = NDArray[np.int64]

# What a seat is to its holder, where it is not the rank of a choice, counted from 0.
UNCHOSEN = -1  # the session offers one of their choices, and this group is none of them
FREE = -2  # the session offers none of them, or they have no seat in it
REPEATED = -3  # a choice that an earlier session has granted; it counts as unchosen


class Shortfall(NamedTuple):
    """How far a seating is from giving everyone their first choice. Less is better, in this order.

    `unchosen` seats are outside their holder's choices, and `repeats` are those of them that give
    a choice again. `ranks` is the sum over the other seats, with 0 for a first choice.
    """

    unchosen: int
    ranks: int
    repeats: int


@dataclass(frozen=True, eq=False)
class Rankings:
    """What each group is to each person, in the sessions that offer anyone's choice.

    `ranks[session]` is people by groups. It has one more column, which NOWHERE indexes.
    `names[session]` numbers what each group is chosen for, alike in all sessions.
    `depth` is the length of the longest list of choices.
    """

    ranks: dict[int, NDArray[np.int16]]
    names: dict[int, list[int]]
    depth: int

    def granted(self, seats: Seating | Numbers) -> Numbers:
        """Tells what each seat is to its holder, by session of `ranks` and by person."""
        rows: list[Numbers] = []
        for at, ranks in self.ranks.items():
            row = ranks[np.arange(len(ranks)), np.asarray(seats[at])].astype(np.int64)
            for earlier in rows:
                row[(row >= 0) & (row == earlier)] = REPEATED
            rows.append(row)
        return np.array(rows, np.int64)

    def shortfall(self, seats: Seating | Numbers) -> Shortfall:
        """Measures how far the seats are from everyone's first choice."""
        granted = self.granted(seats)
        repeats = int((granted == REPEATED).sum())
        unchosen = int((granted == UNCHOSEN).sum()) + repeats
        return Shortfall(unchosen, int(granted[granted >= 0].sum()), repeats)

    def squares(self, seats: Seating | Numbers) -> int:
        """Gives Σ (each person's ranks)², which is least when the poor ones are spread over people.

        An unchosen seat counts as one rank below the last.
        """
        granted = self.granted(seats)
        ranks = np.where(np.isin(granted, (UNCHOSEN, REPEATED)), self.depth, granted.clip(0))
        return int((ranks.sum(axis=0) ** 2).sum())

    def counts(self, seats: Seating | Numbers) -> ChoiceCounts:
        """Counts the seats at each rank, and those outside their holder's choices."""
        granted = self.granted(seats)
        by_rank = tuple(np.bincount(granted[granted >= 0]).tolist())
        return ChoiceCounts(by_rank, self.shortfall(seats).unchosen)

    def prices(self, seats: Seating | Numbers, at: int) -> Numbers:
        """Prices every seat of one session for everyone, with their other seats as they are.

        The prices of a few people's seats add up in the order of `Shortfall`.
        """
        ranks = self.ranks[at].astype(np.int64)
        is_repeat = np.zeros(ranks.shape, bool)
        for other, theirs in self.ranks.items():
            if other != at:
                had = theirs[np.arange(len(theirs)), np.asarray(seats[other])]
                is_repeat |= (ranks >= 0) & (ranks == had[:, None])
        a_rank = len(ranks) + 1
        an_unchosen_seat = a_rank * a_rank * self.depth
        is_unchosen = is_repeat | (ranks == UNCHOSEN)
        return np.where(is_unchosen, an_unchosen_seat + is_repeat, a_rank * ranks.clip(0))


@lru_cache(maxsize=4)  # each swap by hand asks again
def _rankings(event: Event) -> Rankings:
    chosen = ranked_choices(event)
    numbers = {name: n for n, name in enumerate(dict.fromkeys(n for c in chosen for n in c))}
    depth = max(1, *map(len, chosen))
    ranks: dict[int, NDArray[np.int16]] = {}
    names: dict[int, list[int]] = {}
    for at in range(len(event.sessions)):
        groups_named: dict[str, list[int]] = {}
        names[at] = []
        for group, its_names in enumerate(names_of_groups(event, at)):
            wanted = [name for name in map(fold, its_names) if name in numbers]
            for name in wanted:
                groups_named.setdefault(name, []).append(group)
            names[at].append(numbers[wanted[0]] if wanted else NOWHERE)
        if not groups_named:
            continue
        table = np.full((len(event.people), event.sessions[at].groups + 1), FREE, np.int16)
        for person in event.present[at]:
            offered = [pair for pair in enumerate(chosen[person]) if pair[1] in groups_named]
            if offered:
                table[person, :-1] = UNCHOSEN
            for rank, name in reversed(offered):  # a group may be two choices, by topic and room
                table[person, groups_named[name]] = rank
        if (table != FREE).any():
            ranks[at] = table
    return Rankings(ranks, {at: names[at] for at in ranks}, depth)


def rankings_of(event: Event) -> Rankings:
    """Gives the event's choices as tables. They have no sessions if there is nothing to serve."""
    return _rankings(event) if event.choices else Rankings({}, {}, 1)
