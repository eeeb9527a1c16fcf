"""Serving choices and letting sizes give way, against the referee and a model of its own."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from boardmix import core
from boardmix.core import Event, Locks, Person, Rule, Session, Settings
from boardmix.core.drawing.baseline import random_histogram
from boardmix.core.editing.moving import Mover, SeatMove
from boardmix.core.scoring.flows import seats_by_flow
from boardmix.core.scoring.outlook import outlook
from boardmix.core.scoring.verdict import verdict
from boardmix.core.search.annealing.chain import MarkovChain
from boardmix.core.search.encoding.costs import costs_of
from boardmix.core.search.encoding.problem import encode
from boardmix.core.search.starts.plain import first_start
from support import referee
from support.choosing import best_service, choosing_event, tiny_event, with_room_choices
from support.events import rich_event, table_of, with_column, with_sessions
from support.files import SAMPLES

PROVED = "It is proved that no plan can serve the choices better."


def sizes_of(plan):
    return [sorted(map(len, groups), reverse=True) for groups in plan.groups]


def words_of(plan):
    return " ".join(verdict(plan, core.score(plan), random_histogram(plan.event)))


def service_of(event, seats):
    return (*referee.shortfall(event, seats), referee.unevenness(event, seats))


def chosen(cells, *sessions, size=0, rules=()):
    """People from their cells, such as "A;B", and sessions from their topics, such as "ABC"."""
    people = tuple(Person(f"P{at}", details=(cell,)) for at, cell in enumerate(cells))
    day = tuple(
        Session(f"Session {at + 1}", len(t), sizes=(size,) * len(t) * (size > 0), topics=tuple(t))
        for at, t in enumerate(sessions)
    )
    return Event(people, day, rules, ("Choices",), choices=("Choices",))


def elastic(event, size):
    groups = -(-len(event.people) // size)
    return with_sessions(event, groups=groups, sizes=(size,) * groups, elastic=True)


def couples(count, sessions=3):
    pairs = "".join(chr(ord("A") + n) * 2 for n in range(count))
    return elastic(table_of(f"{sessions}x2", Rule("together", same="Couple"), Couple=pairs), 8)


@pytest.mark.parametrize("seed", range(12))
def test_without_rules_the_choices_reach_the_optimum_and_the_verdict_says_so(seed):
    event = choosing_event(seed, people=(6, 40), sessions=(1, 3), topics=(2, 6))
    plan = core.solve(event, effort="quick")
    assert service_of(event, plan.seats) == best_service(event)
    assert not core.score(plan).violations and PROVED in words_of(plan)


@pytest.mark.parametrize("seed", range(12))
def test_a_flow_reaches_the_optimum_where_like_sessions_make_it_one(seed):
    event = choosing_event(seed, people=(6, 40), sessions=(1, 1), topics=(2, 6))
    first = event.sessions[0]
    mirrored = replace(first, topics=first.topics[::-1], sizes=first.sizes[::-1])
    event = replace(event, sessions=(first, mirrored, first)[: 1 + seed % 3])
    seats = [row.tolist() for row in seats_by_flow(event).values()]
    assert referee.is_valid(event, seats, giving_way=True)
    assert service_of(event, seats) == best_service(event)


def test_no_flow_is_offered_where_a_choice_is_in_sessions_that_differ():
    assert seats_by_flow(chosen(["A;B"] * 4, "AB", "AC")) is None
    assert seats_by_flow(chosen(["A;C"] * 4, "AB", "CD")) is not None


@pytest.mark.parametrize("seed", range(40))
def test_tiny_events_against_every_plan(seed):
    event = tiny_event(seed)
    plans = referee.every_valid_plan(event, giving_way=True)
    try:
        plan = core.solve(event, goal="even")
    except core.ConflictError:
        assert not plans
        return
    score = core.score(plan)
    assert bool(score.violations) == (not plans)
    if not plans:
        return
    best = min(service_of(event, seats) for seats in plans)
    assert service_of(event, plan.seats) == best
    tied = [seats for seats in plans if service_of(event, seats) == best]
    m, g = np.min([referee.m_and_g(seats, len(event.people)) for seats in tied], axis=0)
    assert score.bound.m <= m and score.bound.g <= g and (score.g == g or not score.optimal)
    unmet = [int(line.split()[2]) for line in outlook(event) if "will not meet" in line]
    assert not event.choices or 2 * sum(unmet) <= m
    fairest = min(referee.squared_ranks(event, seats) for seats in tied)
    assert referee.squared_ranks(event, plan.seats) == fairest
    # Leaving nobody alone ranks above the mixing.
    rivals = [
        referee.m_and_g(seats, len(event.people))[1]
        for seats in tied
        if referee.squared_ranks(event, seats) == fairest
        and all(row.count(group) > 1 for row in seats for group in row if group >= 0)
    ]
    assert score.g <= min(rivals, default=score.g)


@pytest.mark.parametrize("seed", range(40, 55))
def test_any_plan_is_judged_truly(seed):
    """The best plans are never blamed, and no other is called optimal or said to serve best."""
    event = tiny_event(seed)
    plans = referee.every_valid_plan(event, giving_way=True)
    best = min((service_of(event, seats) for seats in plans), default=None)
    for seats in plans[:: len(plans) // 12 + 1]:
        plan = core.Plan(event, seats)
        score, service = core.score(plan), service_of(event, seats)
        assert not (score.violations and service == best)
        assert not score.optimal or service == best
        assert score.violations or (score.bound.m <= score.m and score.bound.g <= score.g)
        assert PROVED not in words_of(plan) or service[:2] == best[:2]
        assert not event.choices or score.choices.unchosen == service[0]


@pytest.mark.parametrize(("seed", "scanned"), list(product(range(8), (True, False))))
def test_the_kernel_counts_choices_sizes_and_shares_as_the_referee_does(seed, scanned):
    event = choosing_event(seed, (12, 30), (2, 3), (2, 5), types=("employee", "outside", "outside"))
    rng, day = np.random.default_rng(seed), range(len(event.sessions))
    event = with_column(event, "Site", rng.choice(list("xyz"), len(event.people)).tolist())
    uneven = frozenset(at for at in day if referee.has_spare_seats(event, at))
    start = first_start(event, None, rng)
    costs = costs_of(event, Settings(), start, scanned=scanned, uneven=uneven)
    ranks = ("quota", "balance", "unchosen", "ranks", "repeats", "sizes", "squares")
    encoded = replace(encode(costs, ranks, held=()), target=-1)
    chain = MarkovChain(encoded, start, rng)
    chain.state.prices[:7] = 50, 2, 9, 3, 2, 1, 1
    for temperature in (30.0, 3.0, 0.3):
        chain.advance(temperature, temperature, 200_000)
        seats, tally = chain.current.seats.tolist(), encoded.read(chain.current.tally)
        assert referee.is_valid(event, seats, giving_way=True) and tally["quota"] == 0
        assert tuple(tally[tier] for tier in ranks[2:6]) == service_of(event, seats)
        assert tally["squares"] == referee.squared_ranks(event, seats)
        assert bool(tally["balance"]) == bool(referee.off_quota(event, seats))
    assert seats != start.tolist()


@pytest.mark.parametrize("seed", range(6))
def test_choices_go_with_every_rule_host_and_history(seed):
    """They never cost a must: what can be kept without them is kept with them."""
    event = with_room_choices(rich_event(seed, people=(10, 20), sessions=(2, 3)), seed)
    try:
        plan = core.solve(event, effort="quick")
    except core.ConflictError:
        return
    score = core.score(plan)
    assert score.choices.unchosen == referee.shortfall(event, plan.seats)[0]
    if score.violations:
        assert core.score(core.solve(replace(event, choices=()), effort="quick")).violations
    else:
        assert referee.is_valid(plan.event, plan.seats, tours=False, giving_way=True)


def test_poor_ranks_are_spread_over_people():
    plan = core.solve(chosen(["A;B;X;Y"] * 8, "AB", "XY"))
    assert {sum(referee.ranks_of(plan.event, plan.seats, p)) for p in range(8)} == {3}


def test_a_choice_is_granted_once_and_is_not_given_again_to_fill_a_room():
    plan = core.solve(chosen(["C", *["A;B"] * 6], "ABC", "ABC", size=4))
    assert sorted(map(str, referee.ranks_of(plan.event, plan.seats, 0))) == ["0", "unchosen"]
    assert "besides one that they did: P0." in words_of(plan)


def test_the_verdict_counts_and_names_and_those_who_chose_nothing_go_anywhere():
    plan = core.solve(chosen(["A", "A", "A", "A;B", "", ""], "ABC", size=2))
    [without] = [p for p in range(3) if plan.seats[0][p] != 0]
    assert core.score(plan).choices.by_rank == (2, 1) and core.score(plan).choices.unchosen == 1
    assert "first choice: 2; second choice: 1; none of their choices: 1." in words_of(plan)
    assert f"Without any of their choices: P{without}." in words_of(plan)


def test_musts_rank_above_choices_and_choices_above_balance():
    event = chosen(["A", "A", "B", "B"], "AB", size=3)
    balanced = core.solve(with_column(event, "Site", "xxyy"))
    assert balanced.seats == ((0, 0, 1, 1),) and not core.score(balanced).violations
    parted = core.solve(replace(event, rules=(Rule("apart", (0, 1)),)))
    assert core.score(parted).choices.unchosen == 1 and PROVED in words_of(parted)


def test_sign_ups_fill_their_rooms_even_if_one_stays_empty():
    rules = [Rule("fixed", where=(("Shop", n),), group=n) for n in "123"]
    plan = core.solve(table_of("1x4", *rules, sizes=(10,) * 4, Shop="1" * 9 + "2" * 7 + "3" * 3))
    assert sizes_of(plan) == [[9, 7, 3, 0]] and core.score(plan).optimal
    assert "Sizes give way to the rules in Session 1: the groups have 9, 7, 3 and 0" in words_of(
        plan
    )
    with pytest.raises(core.ConflictError, match="at most 10"):
        core.solve(table_of("1x4", rules[0], sizes=(10,) * 4, Shop="1" * 11 + "2" * 7))


def test_without_a_size_or_for_a_wish_sizes_stay_even():
    assert sizes_of(core.solve(chosen(["A"] * 6, "AB"))) == [[3, 3]]
    wish = Rule("fixed", (0, 1, 2, 3), group="1", wish=True)
    assert sizes_of(core.solve(table_of("1x2", wish, sizes=(5, 5), X="-" * 6))) == [[3, 3]]


def test_quotas_are_shares_of_the_actual_sizes():
    rule = Rule("fixed", where=(("Shop", "1"),), group="1")
    event = table_of("1x2", rule, sizes=(9, 9), Type="eeeooooooeoo", Shop="111111111---")
    plan = core.solve(event)
    assert plan.seats == ((0,) * 9 + (1,) * 3,) and not core.score(plan).violations


def test_couples_stay_whole_through_a_replan():
    plan = core.solve(couples(14), effort="quick")
    assert sizes_of(plan) == [[8, 8, 6, 6]] * 3 and not core.score(plan).violations
    after = core.replan(plan, after=1, leave=["P0"])
    assert sizes_of(after) == [[8, 8, 6, 6], [8, 7, 6, 6], [8, 7, 6, 6]]
    assert not core.score(after).violations and len(core.changes(plan, after)) <= 2 + 4


def test_a_group_is_added_when_the_musts_need_one_and_outlives_a_leaver():
    modes = table_of("2x2", Rule("together", same="Mode"), Mode="o" * 9 + "r" * 14)
    plan = core.solve(elastic(modes, 4), effort="quick")
    assert [len(groups) for groups in plan.groups] == [7, 7] and not core.score(plan).violations
    assert "so there are 7 in Session 1, Session 2" in words_of(plan)
    after = core.replan(plan, leave=["P22"])
    assert [len(groups) for groups in after.groups] == [7, 7] and not core.score(after).violations
    assert not any("closes" in warning for warning in after.event.warnings)
    with pytest.raises(core.ConflictError):
        core.solve(with_sessions(modes, groups=6, sizes=(4,) * 6))


def test_a_group_that_no_counting_asks_for_is_added_too():
    ring = [Rule("apart", (n, (n + 1) % 5)) for n in range(5)]
    plan = core.solve(elastic(table_of("1x2", *ring, X="-" * 8), 4))
    assert sizes_of(plan) == [[3, 3, 2]] and not core.score(plan).violations
    assert "so there are 3 in Session 1" in words_of(plan)


def moved(plan, people, group):
    row = [group if person in people else seat for person, seat in enumerate(plan.seats[0])]
    return replace(plan, seats=(tuple(row), *plan.seats[1:]))


def test_a_hand_edit_that_makes_sizes_uneven_for_no_reason_is_reported_and_mended():
    for rules in ((), (Rule("apart", (0, 1)),)):
        plan = core.solve(table_of("1x3", *rules, sizes=(6,) * 3, X="-" * 12))
        [line] = core.score(moved(plan, [11], (plan.seats[0][11] + 1) % 3)).violations
        assert "group sizes must be within one" in line

    plan = core.solve(couples(13, sessions=1))
    small, other = [group for group, members in enumerate(plan.groups[0]) if len(members) == 6][:2]
    edited = moved(plan, plan.groups[0][small][:2], other)
    assert "more uneven than the rules and choices need" in core.score(edited).violations[0]
    assert sizes_of(core.replan(edited)) == [[8, 6, 6, 6]]
    overfull = moved(edited, edited.groups[0][small][:2], other)
    assert "has 10 people, and its size is at most 8" in core.score(overfull).violations[0]


def test_a_move_by_hand_prefers_a_partner_who_chose_nothing_and_says_who_loses():
    event = chosen(["A;B", "A", "A", "B", "B", ""], "AB")
    plan = core.Plan(event, ((0, 0, 0, 1, 1, 1),))
    mover = Mover(plan, core.score(plan), 0, 0)
    assert mover.cheapest(1) == SeatMove(1, 5)
    assert mover.harm(SeatMove(1, 5)).choices == ("P0 would get a lower choice, or none.",)
    assert len(mover.harm(SeatMove(1, 3)).choices) == 2 and not mover.harm(SeatMove(1, 3)).broken


def test_a_freed_seat_goes_to_someone_who_wanted_it_unless_they_are_locked():
    plan = core.solve(chosen(["A;B"] * 5 + ["B"] * 2, "AB", size=4))
    [waiting] = [person for person in range(5) if plan.seats[0][person] == 1]
    leaver = f"P{plan.groups[0][0][0]}"
    after = core.replan(plan, leave=[leaver])
    assert core.score(after).choices.by_rank == (6,) and PROVED in words_of(after)
    assert {change.name for change in core.changes(plan, after)} == {f"P{waiting}"}
    held = core.replan(replace(plan, locks=Locks([f"P{waiting}"])), leave=[leaver])
    assert core.score(held).choices.by_rank == (5, 1) and PROVED not in words_of(held)


def test_a_joiner_brings_choices_and_a_session_held_counts_as_granted():
    plan = core.solve(chosen(["A;B"] * 4 + ["B;A"] * 4, "ABC", "ABC", size=5))
    after = core.replan(plan, after=1, join={"New": "; Choices=C"})
    assert after.seats[1][:8] == plan.seats[1] and after.seats[1][8] == 2
    assert not core.score(after).violations and PROVED in words_of(after)


def test_the_retreat_is_served_best_and_mixed_better_than_by_chance():
    columns = ["Choice 1", "Choice 2", "Choice 3"]
    event = core.read(SAMPLES / "retreat-topics.xlsx", choices=columns)
    plan = core.solve(event, effort="quick")
    assert not event.warnings and PROVED in words_of(plan)
    assert referee.is_valid(event, plan.seats, giving_way=True)
    assert core.score(plan).histogram[0] < 0.8 * random_histogram(event)[0]
