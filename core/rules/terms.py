"""The few kinds of cost that the search can price. Rules, quotas and averages are made of these.

People, sessions and groups are indexes from 0. A term costs nothing just when it is satisfied, and
someone who has no seat in a session adds nothing to it there, except that they meet nobody.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

People = Sequence[int]

# In order of rank. The goal comes after them all.
Priority = Literal["quota", "rule", "balance", "wish", "average"]


@dataclass(frozen=True)
class Pairs:
    """A cost for each pair from one of the disjoint `sets`, `when` they:

    - `share` a group, for each of the sessions in which they do;
    - are `split` over two groups, likewise;
    - `never` share a group in any of the sessions.

    `mix` is instead for each pair from two different sets who share a group. With `between`, only
    pairs count of whom one is in its first list and the other in its second.
    """

    when: Literal["share", "split", "never", "mix"]
    sets: Sequence[People]
    sessions: Sequence[int]
    between: tuple[People, People] | None = None


@dataclass(frozen=True)
class Count:
    """A group that holds n people of one of the disjoint `sets` costs `costs[n]`, or else the last.

    `costs[0]` is 0.
    """

    sets: Sequence[People]
    sessions: Sequence[int]
    costs: Sequence[int]


@dataclass(frozen=True)
class Spread:
    """Each group holds its exact share, rounded up or down, of each of the disjoint `sets`.

    The share is of those present: 1 in so many groups, or with capacities the group's capacity
    over the larger of all the seats and all the people present.
    """

    sets: Sequence[People]
    sessions: Sequence[int]


@dataclass(frozen=True)
class Mean:
    """Each group's mean of `values` lies within σ/(4√size) of the mean of all who are present.

    σ is the population's, over those present too. None is a blank: it counts only in the size.
    """

    values: Sequence[float | None]
    sessions: Sequence[int]


@dataclass(frozen=True)
class Seats:
    """A cost for each of the people, and each session of `allowed`, seated in another group."""

    people: People
    allowed: Mapping[int, Sequence[int]]


@dataclass(frozen=True)
class Visits:
    """People tour stops. `stops[session][group]` numbers a stop from 0; groups may share one.

    `in_turn`, going to a stop costs the visits that it has had beyond the least visited one of
    that session. Otherwise each two visits to one stop cost 1, less what is unavoidable: for each
    of the people their entry in `floors`, and `slack` more for all of them together.
    """

    people: People
    stops: Mapping[int, Sequence[int]]
    in_turn: bool = False
    floors: Sequence[int] = ()
    slack: int = 0


@dataclass(frozen=True)
class Turns:
    """People take turns at the `places` of each session: groups, or -1 for sitting out.

    Each of them costs more the further their turns are from their entry in `ranges`. With no
    ranges, each turn that follows another costs 1, less `slack` for all of them together.

    `so_far` is instead a range for each of them and each session of the day. At the end of each
    session they cost the distance of their turns so far from that range. One term at most has it.
    """

    people: People
    places: Mapping[int, Sequence[int]]
    ranges: Sequence[tuple[int, int]] = ()
    slack: int = 0
    so_far: Sequence[Sequence[Sequence[int]]] = ()


Term = Pairs | Count | Spread | Mean | Seats | Visits | Turns
Demand = tuple[Priority, Term]
