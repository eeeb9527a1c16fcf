"""One stage's problem: some of an event's costs, in the kernel's tiers."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from boardmix.core.model.event import NOWHERE
from boardmix.core.rules.shares import possible_range
from boardmix.core.rules.terms import Spread, Term, Visits
from boardmix.core.scoring.quotas import size_range
from boardmix.core.search.encoding.costs import Costs
from boardmix.core.search.encoding.service import emptiness, encode_service, measured
from boardmix.core.search.encoding.terms import encode_terms
from boardmix.core.search.encoding.tiers import NAMES, SERVICE, Tier
from boardmix.core.search.encoding.tours import Tour, tight_tours
from boardmix.core.search.kernel.arrays import HELD, TIERS, Problem, Symmetry
from boardmix.core.search.kernel.lanes import WIDTH
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.kernel.stream import NOISE


@dataclass(frozen=True)
class MoveParams:
    """Compound moves get one part in so many of the work: more where swaps alone are stuck."""

    # Ordinarily they only fit people to their roles in a pattern.
    compound_one_in: int = 16
    # A lone swap with the bench makes the turns unfair, so turns have to be traded.
    with_sit_outs_one_in: int = 3
    # A lone swap breaks two tight tours, so people have to swap in a chain of sessions.
    with_tours_one_in: int = 2


PARAMS = MoveParams()
_NO_SYMMETRY = Symmetry(1, np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros((0, 0), np.int64))


@dataclass(frozen=True, eq=False)
class Encoded:
    """A problem as the kernel takes it, with what is needed to read its results."""

    costs: Costs
    tiers: tuple[Tier, ...]
    allowed: Mapping[Tier, int]  # what these tiers may cost and still count as zero
    problem: Problem
    origin: Array  # the tally with nobody seated
    unmet: Array  # likewise, for each slot of the terms
    target: int  # the objective's lower bound
    unit: int  # the size of one step in the objective
    is_rigid: bool = False  # whether annealing may never pass through plans that break a hard term

    @property
    def is_frozen(self) -> bool:
        """Whether there is no session in which anyone can move."""
        return not len(self.problem.open_sessions)

    def read(self, tally: Sequence[int]) -> dict[Tier, int]:
        """Gives the cost in each tier of a kernel's tally, by name."""
        return {tier: tally[at] + self.allowed.get(tier, 0) for at, tier in enumerate(self.tiers)}

    def is_perfect(self, tally: Sequence[int]) -> bool:
        """Tells whether every constraint is met, and the objective leaves nothing to search for."""
        goal = self.problem.goal
        if max(tally[:goal]) > 0:
            return False
        # Among hundreds, nobody would wait while spare seats move to the largest rooms.
        may_settle = not self.problem.scanned and self.tiers[goal] == "goal"
        return tally[goal] <= self.target or (may_settle and self._has_no_repeat(tally))

    def strays(self, seats: Array) -> bool:
        """Tells whether seats differ from the start in a measure of the service that is held."""
        costs, places = self.costs, self.problem.service.tiers
        if not costs.yielding:
            return False
        now, due = (measured(costs.event, some, costs.uneven) for some in (seats, costs.start))
        held = (tier for tier, place in zip(SERVICE, places, strict=True) if place == HELD)
        return any(now[tier] != due[tier] for tier in held)

    def _has_no_repeat(self, tally: Sequence[int]) -> bool:
        """Tells whether nobody meets twice.

        A first meeting adds square − never to the goal, and any other adds more.
        """
        weights, now, start = self.costs.weights, self.read(tally), self.read(self.origin.tolist())
        if "never" not in now or not weights.square:
            return False
        firsts = start["never"] - now["never"]
        return now["goal"] - start["goal"] == firsts * (weights.square - weights.never)

    def within(self, sessions: Sequence[int] | Array) -> "Encoded":
        """Gives the same problem with only swaps, in only these sessions."""
        only = np.intersect1d(self.problem.open_sessions, sessions)
        service = self.problem.service
        service = replace(service, reseated=np.intersect1d(service.reseated, only))
        problem = replace(self.problem, open_sessions=only, compound_share=0, service=service)
        return replace(self, problem=problem)

    def under(self, rotation: Symmetry) -> "Encoded":
        """Gives the same problem with only the moves that keep this symmetry."""
        return replace(self, problem=replace(self.problem, symmetry=rotation, compound_share=0))


def encode(
    costs: Costs,
    ranks: Sequence[Tier] = (),
    allowed: Mapping[Tier, int] | None = None,
    target: int = 0,
    extra: Sequence[tuple[Tier, Term]] = (),
    held: Collection[Tier] | None = None,
) -> Encoded:
    """Encodes some tiers of the costs for the kernel.

    The last of the `ranks` is the objective, by default the goal, and the others are constraints. A
    constraint counts as met at the cost that is `allowed`, and an objective other than the goal at
    the `target`. `extra` terms are added to those of the costs. No move may change the measures
    that are `held`: by default, all of the service.
    """
    event, present, warm, allowed = costs.event, costs.present, costs.warm, allowed or {}
    ranks = tuple(ranks or (*costs.constraints, "goal"))
    is_goal, tiers = ranks[-1] == "goal", _with_tiers_to_show(ranks)
    table = np.zeros((*costs.table.shape[:2], TIERS), np.int64)
    table[..., : len(tiers)] = costs.table[..., [NAMES.index(tier) for tier in tiers]]

    terms = [(tiers.index(tier), term) for tier, term in (*costs.terms, *extra) if tier in ranks]
    homes = np.where(present, warm.seats, NOWHERE) if warm else np.full(present.shape, NOWHERE)
    moves_tier = tiers.index("moves") if "moves" in ranks else -1
    others = encode_terms(event, present, terms, homes, moves_tier, costs.uneven)
    origin = others.origin
    if "sizes" in tiers:
        origin[tiers.index("sizes")] += emptiness(event, costs.uneven)
    if held is None:  # a replan would not move people only to spread poor ranks
        held = SERVICE[:-1] if costs.is_sticky else SERVICE
    for at, tier in enumerate(tiers):
        origin[at] += costs.origin[NAMES.index(tier)] - allowed.get(tier, 0)

    day, people = range(len(event.sessions)), len(event.people)
    groups = np.array([session.groups for session in event.sessions], np.int64)
    fewest, most = _size_ranges(costs, groups)
    movable = np.zeros((len(day), -(-people // WIDTH) * WIDTH), np.int32)
    movable[:, :people] = costs.movable
    has_bench = np.array([event.sitting_out(at) > 0 for at in day])
    tours = tight_tours(event, [term for _, term in terms if isinstance(term, Visits)])
    is_distinct = moves_tier >= 0 or _people_differ(costs, extra)
    open_sessions = np.flatnonzero(((groups > 1) | has_bench) & movable.any(axis=1))
    problem = Problem(
        people=people,
        nowhere=int(groups.max()),
        goal=len(ranks) - 1,
        ranked=len(tiers) - 1 if tiers[-1] == "never" else len(tiers),
        scanned=costs.scanned,
        has_terms=bool(terms) or moves_tier >= 0,
        has_itinerary_terms=bool(len(others.terms.places)) or moves_tier >= 0,
        touring=bool(tours),
        has_sit_outs=bool(has_bench.any()),
        moves_anyone=_has_tabled_spread(costs, ranks[-1]) or ranks[-1] in SERVICE,
        compound_share=_compound_one_in(bool(tours), bool(has_bench.any())) if is_distinct else 0,
        groups=groups,
        fewest=fewest,
        most=most,
        open_sessions=open_sessions,
        movable=movable,
        kinds=costs.kinds.numbers,
        steps=np.diff(table, axis=1, prepend=table[:, :1]).astype(np.int32),
        earlier=costs.kinds.earlier,
        stops=_stops(tours, groups),
        bonded=others.bound,
        terms=others.terms,
        service=encode_service(event, costs.uneven, others.terms, tiers, held, open_sessions),
        symmetry=_NO_SYMMETRY,
        noise=NOISE,
    )
    unit = costs.weights.never + costs.weights.square if is_goal else 1
    target = costs.target if is_goal else target
    return Encoded(costs, tiers, allowed, problem, origin, others.unmet, target, unit)


def _with_tiers_to_show(ranks: tuple[Tier, ...]) -> tuple[Tier, ...]:
    """Adds the tiers that are counted but not annealed, as far as the kernel has room for them."""
    shown: tuple[Tier, ...] = ("tie", "never") if ranks[-1] == "goal" else ("never",)
    too_many = max(0, len(ranks) + len(shown) - TIERS)
    return (*ranks, *shown[too_many:])


def _people_differ(costs: Costs, extra: Sequence[tuple[Tier, Term]]) -> bool:
    """Tells whether it can matter who has which itinerary, beyond their type."""
    terms = (*costs.tabled, *costs.terms, *extra)
    return bool(costs.event.history) or any(tier != "quota" for tier, _ in terms)


def _compound_one_in(has_tours: bool, has_sit_outs: bool) -> int:
    if has_tours:
        return PARAMS.with_tours_one_in
    return PARAMS.with_sit_outs_one_in if has_sit_outs else PARAMS.compound_one_in


def _size_ranges(costs: Costs, groups: Array) -> tuple[Array, Array]:
    """Gives [session, group]: the fewest and the most people that a move may leave there."""
    fewest, most = np.zeros((2, len(groups), groups.max() + 1), np.int64)
    for at, count in enumerate(groups):
        allowed = possible_range if at in costs.uneven else size_range
        fewest[at, :count], most[at, :count] = allowed(costs.event, at)
    return fewest, most


def _stops(tours: Sequence[Tour], groups: Array) -> Array:
    """Gives [session, group]: a number for its stop on a tight tour, or a negative one."""
    stops = np.tile(-1 - np.arange(groups.max() + 1), (len(groups), 1))
    for number, tour in enumerate(tours):
        for at, row in tour.items():
            stops[at, : groups[at]] = row * len(tours) + number
    return stops


def _has_tabled_spread(costs: Costs, objective: Tier) -> bool:
    return any(tier == objective and isinstance(term, Spread) for tier, term in costs.tabled)
