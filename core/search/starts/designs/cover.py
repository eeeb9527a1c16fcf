"""Exact cover under a symmetry: find a few groups, and let the symmetry make all the others."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import comb

import numpy as np

from boardmix.core.search.kernel.records import Array
from boardmix.core.search.kernel.stream import new_stream
from boardmix.core.search.starts.designs.cover_kernel import (
    BARRED,
    BLANK,
    EXHAUSTED,
    INTERRUPTED,
    LISTED,
    STEPS,
    Cover,
    choose_groups,
    list_groups,
)
from boardmix.core.search.starts.designs.design import Builder, BuildStep, by_turns, completed
from boardmix.core.search.starts.designs.symmetry import least_under
from boardmix.core.search.starts.designs.template import Template

KERNELS = (choose_groups, list_groups)


@dataclass(frozen=True)
class CoverParams:
    """How exact cover divides its time between drawing groups and searching for the rest."""

    # Groups are drawn until at most this many others still fit, which bounds the arrays.
    most_candidates: int = 20_000
    # Groups larger than three are then thinned to this many, for a quicker search.
    few_candidates: int = 5_000
    # Drawn groups to put back after a failure. The others are kept, to save drawing them.
    put_back: int = 3
    # The chance of putting all back, in case the kept ones can never be completed.
    restart_chance: float = 0.01
    # An item seems more wanted than it is by up to this factor, so that attempts differ.
    jitter: float = 1.05
    # Steps of search in one attempt, before it is given up for a new draw.
    steps_of_search: int = 8_000_000
    # Python's own time is charged in steps too: for each pair of people when setting up,
    steps_a_pair: int = 300
    # for each attempt,
    steps_an_attempt: int = 100_000
    # and for each group that is drawn.
    steps_a_draw: int = 30_000


_PARAMS = CoverParams()


def covered(templates: list[Template], develop: Callable[[Template, Array], Array]) -> Builder:
    """Makes a builder that searches the templates in turn until one is covered.

    `develop` makes a schedule of the groups that are found, given with their kinds.
    """

    def build(rng: np.random.Generator) -> Iterator[BuildStep]:
        order = rng.permutation(len(templates))
        for step in by_turns([_attempts(templates[at], develop, rng) for at in order]):
            yield step
            if step.rounds:
                return

    return build


def _attempts(
    template: Template, develop: Callable[[Template, Array], Array], rng: np.random.Generator
) -> Iterator[BuildStep]:
    """Tries to cover one template, again and again.

    Groups are drawn until those that still fit are few enough to search. After each failure some
    are put back.
    """
    search = _CoverSearch(template, rng)
    yield BuildStep(_PARAMS.steps_a_pair * template.symmetry.people**2)
    cover = search.cover
    while search.is_possible:
        cover.tally[STEPS] = _PARAMS.steps_an_attempt
        count = INTERRUPTED
        if search.redraw():
            patience = (
                _PARAMS.steps_of_search if search.drawn else _PARAMS.steps_of_search // 4
            )  # a restart is then cheap
            count = choose_groups(cover, int(cover.tally[STEPS]) + patience)
        if count >= 0:
            groups = [*(group for group, _ in search.drawn), *cover.groups[cover.chosen[:count]]]
            yield completed(develop(template, np.array(groups, np.int64)), int(cover.tally[STEPS]))
            return
        yield BuildStep(int(cover.tally[STEPS]))
        if count == EXHAUSTED and not search.drawn:
            return


class _CoverSearch:
    """The groups drawn so far for one template, and the candidates that they leave."""

    def __init__(self, template: Template, rng: np.random.Generator) -> None:
        self._template, self._rng = template, rng
        self.cover = cover = _cover_of(template, rng)
        self.drawn: list[tuple[Array, Array]] = []  # groups, and their items
        self._draws = 0  # so many are drawn at random, before the rest are listed
        self._first_lone = int(np.searchsorted(cover.anchors[:, 0], len(template.bases)))
        is_odd = np.ones(len(cover.weight), bool)  # only a fixed group can use it
        is_odd[cover.pair_item] = is_odd[cover.seat_item] = False
        self._awkward = is_odd & (cover.weight > cover.slack)
        is_odd[template.fixed[1]] = False
        self.is_possible = cover.weight[is_odd].sum() <= cover.slack

    def redraw(self) -> bool:
        """Puts some groups back and draws others. Tells whether all that fit are now listed."""
        cover, rng = self.cover, self._rng
        is_restart = rng.random() <= _PARAMS.restart_chance
        keep = 0 if is_restart else max(0, len(self.drawn) - _PARAMS.put_back)
        self.drawn = [self.drawn[at] for at in rng.permutation(len(self.drawn))[:keep]]
        cover.used[:], cover.used[BARRED] = 0, 1
        for _, items in self.drawn:
            cover.used[items], cover.used[BLANK] = 1, 0
        rng.shuffle(cover.order)
        while len(self.drawn) < self._draws or (self._draws and self._has_more_to_draw()):
            if not self._draw():
                self.drawn = []
                return False
        while not self._list_rest():
            self._draws = len(self.drawn) + 1
            if not self._draw():
                return False
        if self._draws and cover.size > 3:  # threes are found sooner without
            self._thin()
        return True

    def _has_more_to_draw(self) -> bool:
        """Tells whether groups that are better drawn than searched for are still to come."""
        return bool(self._next_awkward() or (self._template.bases and self._wants_lone()))

    def _wants_lone(self) -> bool:
        """Tells whether another group is needed whose translates are a round by themselves."""
        template, symmetry = self._template, self._template.symmetry
        lone = (items for group, items in self.drawn if group[-1] == len(template.bases))
        pairs = sum(int(template.sizes[items].sum()) for items in lone)
        rounds = pairs // (len(symmetry.ring) * comb(template.size, 2))
        return not template.bases or template.lone_rounds - rounds >= len(symmetry.maps)

    def _next_awkward(self) -> list[int]:
        """Lists the first open item that only a fixed group can use, if there is one."""
        return list(np.flatnonzero(self._awkward & (self.cover.used == 0))[:1])

    def _take(self, group: Array, items: Array) -> None:
        self.drawn.append((group.copy(), items.copy()))
        self.cover.used[items], self.cover.used[BLANK] = 1, 0
        self.cover.tally[STEPS] += _PARAMS.steps_a_draw

    def _draw(self) -> bool:
        """Draws one group that fits, and tells whether there was one."""
        cover = self.cover
        if awkward := self._next_awkward():
            groups, items = self._fixed()
            able = np.flatnonzero((items == awkward).any(axis=1))
        else:
            cover.tally[LISTED], groups, items = 0, cover.groups, cover.items
            base, lone = (0, self._first_lone), (self._first_lone, len(cover.anchors))
            able = np.arange(list_groups(cover, *(lone if self._wants_lone() else base), 1, True))
        if len(able):
            at = self._rng.choice(able)
            self._take(groups[at], items[at])
        return bool(len(able))

    def _fixed(self) -> tuple[Array, Array]:
        """Gives the fixed groups that still fit, and their items."""
        groups, items = self._template.fixed
        self.cover.tally[STEPS] += 5 * items.size
        fits = ~self.cover.used[items].any(axis=1)
        return groups[fits], items[fits]

    def _list_rest(self) -> bool:
        """Lists the groups that still fit, and tells whether there was room for all."""
        cover, (groups, items) = self.cover, self._fixed()
        cover.tally[LISTED] = len(groups)
        cover.groups[: len(groups)], cover.items[: len(groups)] = groups, items
        last = len(cover.anchors) if self._wants_lone() else self._first_lone
        return list_groups(cover, 0, last, len(cover.items), False) < len(cover.items)

    def _thin(self) -> None:
        """Draws the groups whose items fewest others want, which leaves the most candidates."""
        cover, count = self.cover, self.cover.tally[LISTED]
        while count > _PARAMS.few_candidates:
            groups, items = cover.groups[:count], cover.items[:count]
            wanted = np.bincount(items.ravel(), minlength=len(cover.used)).astype(float)
            wanted[BLANK] = wanted[BARRED:].max()
            best = (
                (wanted * self._rng.uniform(1, _PARAMS.jitter, len(wanted)))[items]
                .sum(axis=1)
                .argmin()
            )
            self._take(groups[best], items[best])
            fits = ~cover.used[items].any(axis=1)
            cover.tally[LISTED] = count = fits.sum()
            groups[:count], items[:count] = groups[fits], items[fits]
            cover.tally[STEPS] += 12 * items.size


def _cover_of(template: Template, rng: np.random.Generator) -> Cover:
    """Lays a template out as the kernel's arrays."""
    symmetry, size, sizes = template.symmetry, template.size, template.sizes
    people, count = symmetry.people, len(sizes)
    pair_item, seat_item, anchors = [], [], []
    codes = np.arange(people**2).reshape(people, people)
    for kind, seats in enumerate(template.seats):
        if kind < len(template.bases):
            base = template.bases[kind]
            least, apart = least_under(base, np.minimum(codes, codes.T)), seats
            seats = np.where(sizes[seats] == len(base), seats, BARRED)
        else:
            least, apart = symmetry.pair_orbits, symmetry.layer_of
        is_open = (sizes[template.pairs] == symmetry.order) & (apart[:, None] != apart)
        is_open &= (seats != BARRED) & (seats != BARRED)[:, None]
        pair_item.append(np.where(is_open, template.pairs, BARRED))
        seat_item.append(seats)
        found = rng.permutation(np.argwhere(is_open & (least == codes)))
        anchors.append(np.column_stack([np.full(len(found), kind), found]))
    most, depths = _PARAMS.most_candidates + len(template.fixed[0]), count + size**2
    by_depth = "pooled", "cursor", "branches", "ends", "slack_left", "chosen", "marks", "tally"
    return Cover(
        size=size,
        slack=template.slack,
        weight=np.where(np.arange(count) < template.first_seat, sizes, template.slack + 1),
        used=np.zeros(count, np.int64),
        pair_item=np.array(pair_item, np.int16),
        seat_item=np.array(seat_item, np.int16),
        anchors=np.ascontiguousarray(np.vstack(anchors), np.int64),
        order=np.arange(people, dtype=np.int64),
        groups=np.empty((most, size + 1), np.int16),
        items=np.empty((most, size + comb(size, 2)), np.int16),
        masks=np.empty((count // 64 + 1, most), np.uint64),
        bits=np.zeros(count, np.int64),
        needed=np.zeros((depths, count // 64 + 1), np.uint64),
        lists=np.empty(8 * most, np.int32),
        pools=np.empty((depths, max(count, people) + 1), np.int64),
        stream=new_stream(rng),
        **{name: np.zeros(depths, np.int64) for name in by_depth},
    )
