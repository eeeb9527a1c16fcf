"""Everything that a plan for one event can cost, worked out once for all stages."""

from dataclasses import dataclass
from functools import cached_property
from math import comb

from boardmix.core.model.event import Event
from boardmix.core.model.options import Settings
from boardmix.core.model.plan import Plan
from boardmix.core.model.score import Measures
from boardmix.core.rules.terms import Demand, Pairs, Spread, Term
from boardmix.core.scoring.bounds import lower_bound_with_history
from boardmix.core.scoring.choices import rankings_of
from boardmix.core.scoring.counting import attendance
from boardmix.core.scoring.guard import guard_for, least_guard_excess
from boardmix.core.scoring.leeway import Leeway
from boardmix.core.scoring.meetings import pairs_when_even
from boardmix.core.scoring.unevenness import sizes_in, unevenness
from boardmix.core.search.encoding import pairs
from boardmix.core.search.encoding.courtesy import courtesies
from boardmix.core.search.encoding.demands import demands
from boardmix.core.search.encoding.sitouts import fair_sit_outs
from boardmix.core.search.encoding.tiers import NAMES, Tier, Weights, weights_for
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.warm_start import WarmStart


@dataclass(frozen=True)
class ScanParams:
    """When the kernel tabulates the prices of all swaps, which takes eight more bytes a pair."""

    # Up to so many people the tables always pay, and above so many they never do.
    always_up_to: int = 320
    never_above: int = 1_200
    # In between, a day with fewer meetings a pair has too few people with a repeat to scan for.
    sparse_below: float = 0.2


PARAMS = ScanParams()


@dataclass(frozen=True, eq=False)
class Costs:
    """What a plan for one event can cost, in every tier. `encode` picks from it for a stage."""

    event: Event
    settings: Settings
    warm: WarmStart | None
    start: Array  # [session, person]
    present: Array  # [session, person]
    scanned: bool  # whether the kernel tabulates the prices of all swaps
    guard: int | None
    kinds: pairs.PairKinds
    tabled: pairs.Tabled
    terms: list[tuple[Tier, Term]]  # those that are not tabled
    bound: Measures
    uneven: frozenset[int] = frozenset()  # the sessions whose sizes give way
    leeway: Leeway | None = None  # as far as they do in `start`

    @cached_property
    def yielding(self) -> frozenset[int]:
        """The sessions with choices or uneven sizes, whose service must stay that of `start`."""
        return self.uneven.union(rankings_of(self.event).ranks)

    @cached_property
    def weights(self) -> Weights:
        return weights_for(self.settings)

    @property
    def is_sticky(self) -> bool:
        """Whether this is a replan that moves as few people as it can."""
        return bool(self.warm and self.warm.sticky)

    @property
    def held(self) -> int:
        """The number of sessions that have taken place."""
        return self.warm.held if self.warm else 0

    @property
    def movable(self) -> Array:
        """[session, person]: whether they are present and not locked. It is a new array."""
        return self.present & ~self.warm.locked if self.warm else self.present.copy()

    def plan_of(self, seats: Array) -> Plan:
        """Gives the seats as a plan, for the scorer to judge."""
        return Plan(self.event, tuple(map(tuple, seats.tolist())), self.settings, self.held)

    @cached_property
    def table(self) -> Array:
        """[kind of pair, q, tier]: the cost of a pair that meets q times."""
        return pairs.cost_table(self.event, self.settings, self.guard, self.kinds, self.warm)

    @cached_property
    def origin(self) -> Array:
        """[tier]: the table's cost with nobody seated, less what cannot be avoided."""
        origin: Array = self.kinds.pairs @ self.table[:, 0]
        for tier, term in self.tabled:
            if isinstance(term, Spread):
                origin[NAMES.index(tier)] -= pairs.least_sharing(self.event, term, self.present)
        origin[NAMES.index("guard")] -= self.least_excess
        return origin

    @cached_property
    def least_excess(self) -> int:
        """The cost over the guard that no plan can avoid."""
        is_bounded = self.guard and not self.kinds.has_forced
        return least_guard_excess(self.event, self.guard) if self.guard and is_bounded else 0

    @cached_property
    def constraints(self) -> tuple[Tier, ...]:
        """The tiers in use that rank above the goal."""
        used = {"quota", *(tier for tier, _ in (*self.tabled, *self.terms))}
        used |= {"rule"} if self.settings.max_meetings else set()
        used |= {"guard"} if self.guard else set()
        used |= {"moves"} if self.is_sticky else set()
        return tuple(tier for tier in NAMES if tier in used)

    @cached_property
    def target(self) -> int:
        """The bound on the goal, among plans with the least excess over the guard."""
        bound = self.bound
        if self.guard and not self.kinds.has_forced and bound.g > 2 * _meetings(self.event):
            bound = lower_bound_with_history(
                self.event, self.settings, self.least_excess, self.leeway
            )
        return self.weights.of(bound)


def costs_of(
    event: Event,
    settings: Settings,
    start: Array,
    warm: WarmStart | None = None,
    scanned: bool | None = None,
    uneven: frozenset[int] = frozenset(),
) -> Costs:
    """Gathers the event's demands, and puts in the table of pairs all that fit it."""
    present = attendance(event)
    past = start[: warm.held if warm else 0]
    asked = list(demands(event, tuple(map(tuple, past.tolist()))))
    asked += fair_sit_outs(event, present, past)
    if warm and warm.like_for_like:
        asked = [(tier, term) for tier, term in asked if tier not in ("balance", "average")]
    scanned = _should_scan(event, asked) if scanned is None else scanned
    tabled: list[tuple[Tier, Pairs | Spread]] = []
    terms: list[tuple[Tier, Term]] = []
    for tier, term in asked:
        # Without a scan, only a term's own people know that it is they who must move.
        is_wanted = (isinstance(term, Spread) and not uneven) or (
            scanned and isinstance(term, Pairs)
        )
        if is_wanted and len(tabled) < pairs.MOST_TABLED and pairs.fits_table(event, tier, term):
            assert isinstance(term, Pairs | Spread)
            tabled.append((tier, term))
        else:
            terms.append((tier, term))
    if not (warm and warm.sticky):  # a replan sees to them once it knows how few it can move
        terms += [(_tier_for_courtesy(asked), term) for term in courtesies(event, present, past)]
    given = sum(unevenness(event, at, sizes_in(event, at, start[at])) for at in uneven)
    leeway = Leeway(uneven, given, given) if uneven else None
    return Costs(
        event=event,
        settings=settings,
        warm=warm,
        start=start,
        present=present,
        scanned=scanned,
        guard=guard_for(event, settings),
        kinds=pairs.classify_pairs(event, tabled),
        tabled=tabled,
        terms=terms,
        bound=lower_bound_with_history(event, settings, leeway=leeway),
        uneven=uneven,
        leeway=leeway,
    )


def _tier_for_courtesy(asked: list[Demand]) -> Tier:
    """Gives the courtesies' tier: that of the averages, if the kernel's eight are all taken."""
    is_full = {"balance", "wish", "average"} <= {tier for tier, _ in asked}
    return "average" if is_full else "courtesy"


def _meetings(event: Event) -> int:
    days = zip(event.present, event.sessions, strict=True)
    return sum(pairs_when_even(len(present), session.groups) for present, session in days)


def _should_scan(event: Event, asked: list[Demand]) -> bool:
    people = len(event.people)
    crowded = _meetings(event) >= PARAMS.sparse_below * comb(people, 2)
    crowded |= any(tier == "balance" for tier, _ in asked)
    return people <= (PARAMS.never_above if crowded else PARAMS.always_up_to)
