"""Finding a smallest set of musts that cannot hold together.

The musts are tried in growing sets, beginning with those that the plan breaks, so that the models
stay small. QuickXplain (Junker, 2004) cuts an impossible set down until each member is needed, and
hitting sets (Ignatiev and others, 2015) then look for a smaller one anywhere. A set that the
solver cannot decide counts as possible, so a conflict is always true, if not always the smallest.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from boardmix.core.model.event import Event, Rule, Seating
from boardmix.core.model.explanation import Circumstance, Finding
from boardmix.core.rules.shares import sessions_with_room
from boardmix.core.search.exact.formula import (
    ONE,
    Formula,
    TooLargeError,
    Variable,
)
from boardmix.core.search.exact.model import SeatModel
from boardmix.core.search.exact.musts import Must, model_of, musts_of, pins_of
from boardmix.core.search.exact.solver import WORK, Solver, SolverResult
from boardmix.core.search.kernel.records import Array


@dataclass(frozen=True)
class ProofParams:
    """How the search for a conflict divides its work."""

    # Work to decide some of the musts. For all of them, where nothing else is left to try, it is
    # a share of the allowance.
    work_a_set: float = 0.4
    share_for_all: float = 0.5
    # Work to find a seating that breaks few rules. Any seating will do, so little is needed.
    work_a_correction: float = 0.15
    # The share of the allowance after which a conflict is no longer made smaller than irreducible.
    shrinking_share: float = 0.7
    # More conflicts than these would not be read before the first are put right.
    most_conflicts: int = 3


PARAMS = ProofParams()


@dataclass(frozen=True)
class Clash:
    """Rules that cannot hold together in these circumstances."""

    rules: tuple[Rule, ...]
    circumstances: tuple[Circumstance, ...]


class Prover:
    """Proves things about one event's musts. `seats` is a plan that breaks some of them."""

    def __init__(
        self,
        event: Event,
        seats: Array,
        held: int,
        cap: int | None,
        solver: Solver,
        most_entries: int = WORK.most_entries,
    ) -> None:
        self._event, self._seats, self._held = event, seats, held
        self._cap, self._solver, self._most_entries = cap, solver, most_entries
        self._musts = musts_of(event, cap, self._past)
        self._answers: dict[frozenset[Must], SolverResult] = {}
        self._has_excused = False

    @cached_property
    def _past(self) -> Seating:
        return tuple(map(tuple, self._seats[: self._held].tolist()))

    def is_impossible(self) -> bool:
        """Tells whether the musts can be proved impossible, without saying why."""
        impossible = self._first_impossible()
        has_tour = any(must.is_tour for must in impossible)
        return bool(self._irreducible() if has_tour else impossible)

    def clashes(self) -> tuple[Finding, list[Clash]]:
        """Finds conflicts that share no rule, the smallest first."""
        found: list[Clash] = []
        while len(found) < PARAMS.most_conflicts and (core := self._irreducible()):
            core = self._smallest(core)
            found.append(self._described(core))
            spent = [must for must in core if _is_rule(must)] or core
            self._musts = [must for must in self._musts if must not in spent]
            if not self._broken(self._seats):
                break
        if found:
            return "impossible", found
        answer = self._answers.get(frozenset(self._musts), SolverResult())
        return "possible" if answer.values and not self._has_excused else "unknown", []

    def _irreducible(self) -> list[Must]:
        """Gives an impossible set of which no member can be spared, or nothing."""
        while impossible := self._first_impossible():
            core = self._cut_down([], impossible)
            excused = [must for must in core if must.is_tour and self._is_excused(must)]
            if not excused:
                return core
            self._musts = [must for must in self._musts if must not in excused]
            self._has_excused = True
        return []

    def _first_impossible(self) -> list[Must]:
        if self._solver.is_over:
            return []
        broken = self._broken(self._seats)
        ordered, count = _by_nearness(self._musts, broken), max(1, len(broken))
        while not self._solver.is_over:
            is_all = count >= len(ordered)
            work = PARAMS.share_for_all * self._solver.allowance if is_all else PARAMS.work_a_set
            if self._answer(ordered[:count], work).is_impossible:
                return ordered[:count]
            if is_all:
                break
            count = 2 * count + 2
        return []

    def _cut_down(self, needed: list[Must], doubtful: list[Must]) -> list[Must]:
        """Gives those of the `doubtful` that make the `needed` impossible, as all of them do."""
        if len(doubtful) <= 1:
            return doubtful
        first, second = doubtful[: len(doubtful) // 2], doubtful[len(doubtful) // 2 :]
        if self._answer([*needed, *first]).is_impossible:
            return self._cut_down(needed, first)
        kept = self._cut_down([*needed, *first], second)
        if self._answer([*needed, *kept]).is_impossible:
            return kept
        return [*self._cut_down([*needed, *kept], first), *kept]

    def _is_excused(self, tour: Must) -> bool:
        """Tells whether the scorer may let a tour off, since the seats alone could rule it out."""
        around = [must for must in self._musts if must.source == "turns"]
        around += [pins_of(self._event)] if tour.source == "hosts" else []
        return not self._decided(self._event, [tour, *around], may_give_way=False).values

    def _smallest(self, core: list[Must]) -> list[Must]:
        """Looks for a conflict of fewer rules, given all the circumstances.

        Every conflict has a rule from those that any one seating breaks. So the fewest rules that
        meet all such sets so far are a conflict, or are kept by a seating that gives another set.
        """
        given = [must for must in self._musts if not _is_rule(must)]
        size, corrections = sum(map(_is_rule, core)), list[list[Must]]()
        if size <= (0 if given else 1):
            return core
        while self._solver.spent < PARAMS.shrinking_share * self._solver.allowance:
            fewest = self._hitting_set(corrections)
            if fewest is None or len(fewest) >= size:
                break
            if self._answer([*fewest, *given]).is_impossible:
                smaller = self._cut_down([], [*fewest, *given])
                is_true = not any(must.is_tour and self._is_excused(must) for must in smaller)
                return smaller if is_true else core
            if not (broken := self._correction([*fewest, *given])):
                break
            corrections.append(broken)
        return core

    def _hitting_set(self, sets: Sequence[Sequence[Must]]) -> list[Must] | None:
        if not sets:
            return []
        formula = Formula()
        chosen = {
            must: formula.variable() for must in dict.fromkeys(m for one in sets for m in one)
        }
        for one in sets:
            formula.require_any(*(chosen[must] for must in one))
        costs = dict.fromkeys(chosen.values(), 1)
        answer = self._solver.solve(formula, PARAMS.work_a_set, "proving", costs)
        return [m for m in chosen if answer.values[chosen[m]]] if answer.values else None

    def _correction(self, kept: Collection[Must]) -> list[Must]:
        """Gives the other musts that a seating breaks which keeps these, and as many as it can."""
        try:
            model = self._model(self._event, self._musts, keeping=False)
            formula, lapses = model.formula, {}
            for must in self._musts:
                holds = ONE if must in kept else formula.variable()
                lapses[must] = holds
                for requirement in must.requirements(model):
                    for limit in requirement.limits:
                        formula.require(limit._replace(when=_both(formula, holds, limit.when)))
        except TooLargeError:
            return []
        costs = {holds: -1 for holds in lapses.values() if holds != ONE}
        work = PARAMS.work_a_correction + WORK.an_entry * formula.entries
        values = self._solver.solve(formula, work, costs=costs).values
        return [must for must, holds in lapses.items() if not values[holds]] if values else []

    def _described(self, core: list[Must]) -> Clash:
        """Adds the absences, the sizes, the quotas and the past, where the conflict needs them."""
        event, absences = self._event, []
        sources = [must.source for must in core]

        def holds(event: Event, without: Iterable[Circumstance] = ()) -> bool:
            every = musts_of(event, self._cap, self._past)
            musts = [must for must in every if any(must.source is one for one in sources)]
            return self._decided(event, musts, without).is_impossible

        away = event.rules_of("absent")
        if away and holds(_without(event, away)):
            event, away = _without(event, away), []
        for rule in away:
            if len(away) > 1 and holds(_without(event, [rule])):
                event = _without(event, [rule])
            else:
                absences.append(rule)
        spared: list[Circumstance] = []
        doubtful: list[Circumstance] = ["held"] if self._held else []
        doubtful += ["quota", "sizes"] if event.spread_types else ["sizes"]
        for part in doubtful:
            if holds(event, [*spared, part]):
                spared.append(part)
        rules = [*(source for source in sources if isinstance(source, Rule)), *absences]
        parts = [source for source in sources if not isinstance(source, Rule)]
        needed = [part for part in reversed(doubtful) if part not in spared]
        return Clash(tuple(rules), (*needed, *parts))

    def _broken(self, seats: Array) -> list[Must]:
        model = SeatModel(self._event, {}, seats, formula=Formula(WORK.most_entries))
        return [must for must in self._musts if _is_broken(must, model)]

    def _answer(self, musts: Sequence[Must], work: float = PARAMS.work_a_set) -> SolverResult:
        key = frozenset(musts)
        if key not in self._answers:
            self._answers[key] = self._decided(self._event, musts, work=work)
        return self._answers[key]

    def _decided(
        self,
        event: Event,
        musts: Sequence[Must],
        without: Iterable[Circumstance] = (),
        may_give_way: bool = True,
        work: float = PARAMS.work_a_set,
    ) -> SolverResult:
        if self._solver.is_over:
            return SolverResult()
        try:
            model = self._model(event, musts, tuple(without), may_give_way)
        except TooLargeError:
            return SolverResult()
        return self._solver.decide(model.formula, work)

    def _model(
        self,
        event: Event,
        musts: Sequence[Must],
        without: Sequence[Circumstance] = (),
        may_give_way: bool = True,
        keeping: bool = True,
    ) -> SeatModel:
        held = 0 if "held" in without else self._held
        return model_of(
            event,
            musts,
            self._seats[:held],
            giving_way=sessions_with_room(event, held) if may_give_way else (),
            without=without,
            formula=Formula(self._most_entries),
            keeping=keeping,
        )


def _is_rule(must: Must) -> bool:
    return isinstance(must.source, Rule)


def _is_broken(must: Must, model: SeatModel) -> bool:
    """Tells whether a model with no free seats breaks the must."""
    try:
        limits = (limit for one in must.requirements(model) for limit in one.limits)
        return any(map(model.formula.excess, limits))
    except TooLargeError:
        return False


def _by_nearness(musts: Sequence[Must], broken: Sequence[Must]) -> list[Must]:
    """Puts the broken first, then those that share people with them, and so on.

    The hosts, the turns and the cap concern everyone and make a large model, so they come late.
    """
    ordered = sorted(broken, key=lambda must: len(must.people))
    left = [must for must in musts if must not in ordered]
    left.sort(key=lambda must: (not _is_rule(must), len(must.people)))
    reached = frozenset[int]().union(*(must.people for must in ordered if _is_rule(must)))
    while near := [must for must in left if not reached.isdisjoint(must.people)]:
        ordered += near
        left = [must for must in left if reached.isdisjoint(must.people)]
        reached = reached.union(*(must.people for must in near if _is_rule(must)))
    return [*ordered, *left]


def _both(formula: Formula, one: Variable, other: Variable) -> Variable:
    """Gives a variable that is 1 if both are."""
    if ONE in (one, other):
        return other if one == ONE else one
    both = formula.variable()
    formula.require_any(~one, ~other, both)
    return both


def _without(event: Event, rules: Sequence[Rule]) -> Event:
    kept = (rule for rule in event.rules if not any(rule is other for other in rules))
    return replace(event, rules=tuple(kept))
