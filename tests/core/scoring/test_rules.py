"""What each rule means and says, and what is refused before the search."""

import subprocess
import sys
import tracemalloc
from dataclasses import replace

import pytest

from boardmix import core
from boardmix.core import InputError, Rule, Settings
from boardmix.core.conflicts.refusals import conflicts_of
from boardmix.core.model.event import RULE_KINDS
from boardmix.core.model.numbers import number_in
from boardmix.core.rules.registry import KINDS, kind_spelled, sentence_of
from boardmix.core.scoring.swaps import swapped
from boardmix.core.search.encoding.demands import demands
from support import referee
from support.events import drawn_plan, event_of, plan_of, table_of, with_sessions

WOMEN = Rule("never alone", where=(("Sex", "F"),))
BUYERS_MEET_SELLERS = Rule("meet", where=(("Side", "b"),), others_where=(("Side", "s"),))


def test_each_kind_is_found_by_its_module_and_by_spellings_of_its_own():
    assert sorted(KINDS) == sorted(RULE_KINDS)
    for kind in KINDS.values():
        for word in (kind.name.title(), kind.label.text("zh"), *kind.spellings):
            assert kind_spelled(word) is kind


def test_the_rules_load_without_numpy():
    program = "import sys, boardmix.core.rules.registry; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        (Rule("beside", (0, 1)), "names a rule, person or session"),
        (Rule("apart", (0,), others=(9,)), "names a rule, person or session"),
        (Rule("apart", same="Frim"), 'no column "Frim". Did you mean "Firm"'),
    ],
)
def test_an_event_refuses_a_rule_that_it_cannot_have(rule, expected):
    with pytest.raises(InputError, match=expected):
        table_of("2", rule, Firm="aabb")


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        (Rule("apart", (0, 1)), "Keep P0, P1 apart all day."),
        (Rule("apart", (0,), (1,), others=(2,)), "Keep P0 apart from P2 in Session 2."),
        (Rule("apart", same="Side"), "Keep people with the same Side apart all day."),
        (
            Rule("together", same="Side"),
            "Give people with the same Side groups of their own all day.",
        ),
        (Rule("fixed", (0,), (0, 1), "2"), "Seat P0 in group 2 in sessions 1-2."),
        (Rule("rotate"), "Rotate everyone through the groups all day."),
        (
            BUYERS_MEET_SELLERS,
            "Let everyone whose Side is b meet everyone whose Side is s during the day.",
        ),
    ],
)
def test_a_rule_in_plain_words(rule, expected):
    assert sentence_of(table_of("3x3", rule, Side="bbbsss"), rule) == expected


ROTATING = with_sessions(
    event_of(4, 0, "2x4", Rule("rotate")), rooms=("Art", "Art", "Code", "Code")
)
ZONES = table_of("3", Rule("together", same="Zone"), Zone="nnnns-")


@pytest.mark.parametrize(
    ("event", "seats", "expected"),
    [
        (table_of("2", Rule("apart", same="Firm"), Firm="ab--"), ["0011"], None),
        (table_of("2", Rule("apart", same="Firm"), Firm="aA--"), ["0011"], "P0, P1 must be apart"),
        (table_of("2", Rule("apart", (0, 1), others=(2,)), Firm="----"), ["0011"], None),
        (table_of("2x2", BUYERS_MEET_SELLERS, Side="bbss"), ["0101", "0110"], None),
        (table_of("2", BUYERS_MEET_SELLERS, Side="bbss"), ["0101"], "P0, P3 must meet"),
        (table_of("2", WOMEN, Sex="FFMMMM"), ["010101"], "P0 must never be alone"),
        (replace(table_of("2", WOMEN, Sex="FFMMMM"), balance=("Sex",)), ["000111"], None),
        (table_of("2", Rule("never alone", (0, 1)), Type="FFMM"), ["0011"], None),
        (ZONES, ["001122"], None),
        (ZONES, ["001212"], "group 2 must hold only one Zone"),
        (ROTATING, ["0123", "2301"], None),
        (ROTATING, ["0123", "1032"], "P0 must rotate, but is back in Art"),
        (replace(ROTATING, rules=(Rule("fixed", (0,), (), "Code"),)), ["2013", "3012"], None),
        (table_of("2", sizes=(6, 3), Type="aaabbbbbb"), ["001000011"], None),
        (table_of("2", sizes=(6, 3), Type="aaabbbbbb"), ["000000111"], "has 3, and its share is 2"),
        (table_of("2", sizes=(8, 4), Type="------"), ["000111"], "3 people, and should have 4"),
        (table_of("1", Rule("together", (0, 1)), sizes=(2,), Type="---"), ["-00"], None),
        (table_of("3x1", sizes=(2,), Type="---"), ["-00", "0-0", "-00"], "P0 sits out 2 sessions"),
        (table_of("4x1", sizes=(2,), Type="---"), ["-00", "-00", "0-0", "00-"], "time running: P0"),
        (event_of(5, 0, "2", hosts=("P0", "Zed")), ["-0011"], None),
        (event_of(5, 0, "2", hosts=("P0", "Zed")), ["00011"], "P0 is a host"),
    ],
)
def test_what_is_broken(event, seats, expected):
    violations = core.score(plan_of(event, *seats)).violations
    assert expected in violations[0] if expected else not violations


def test_a_missed_wish_is_neither_broken_nor_refused():
    event = event_of(4, 0, "2", Rule("apart", (0, 1, 2), wish=True))
    score = core.score(plan_of(event, "0011"))
    assert not conflicts_of(event, Settings()) and not score.violations and not score.optimal
    assert score.wishes_missed[0].startswith("Rules row 2 (a wish): P0, P1 must be apart")


def test_a_host_with_more_seats_than_people_is_no_fault_of_the_plan():
    event = event_of(4, 0, "3x2")
    day = (replace(s, hosts=("Chair", name)) for s, name in zip(event.sessions, "ABC", strict=True))
    event = replace(event, sessions=tuple(day))
    assert not core.score(plan_of(event, "0011", "1100", "0101")).violations
    assert "Chair 3 times" in core.score(plan_of(event, "0011", "0101", "0110")).violations[0]
    [only] = core.score(plan_of(event, "0011", "0011", "1010")).violations
    assert only.startswith("P1 has the host Chair 3 times")  # P0's second visit had to be


def test_someone_fixed_to_a_host_is_no_fault_of_the_plan():
    event = event_of(4, 0, "2x2", Rule("fixed", (0,), (), "1"), hosts="AB")
    assert not core.score(plan_of(event, "0011", "0101")).violations


def test_the_past_is_not_blamed_for_turns_that_can_no_longer_be_evened():
    event = table_of("4x1", Rule("absent", (3,), (3,)), sizes=(3,), Type="----")
    plan = plan_of(event, "-000", "0-00", "-000", "000-")
    assert core.score(plan).violations and not core.score(replace(plan, held=3)).violations


def test_a_column_lets_go_of_a_leaver_who_can_meet_nobody_more():
    event = table_of("2x2", BUYERS_MEET_SELLERS, Rule("absent", (3,), (1,)), Side="bbss")
    plan = plan_of(event, "0101", "100-")
    assert core.score(plan).violations and not core.score(replace(plan, held=1)).violations


@pytest.mark.parametrize(
    ("event", "expected"),
    [
        (
            table_of("4", Rule("apart", same="Firm"), Firm="AAAAAbcd"),
            "row 2: the 5 people whose Firm is A cannot be apart in the 4 groups of Session 1. "
            "Use at least 5 groups",
        ),
        (table_of("2", WOMEN, Sex="FMMM"), "row 2: P0 may never be alone"),
        (table_of("2", WOMEN, Rule("absent", (1,)), Sex="FFMM"), "row 2 and row 3: P0 may never"),
        (table_of("3", WOMEN, Sex="FFFMMM"), "one of these 3 people must be alone"),
        (
            table_of("8x9", BUYERS_MEET_SELLERS, Side="b" * 9 + "s" * 9),
            "must meet 9 others, but has room to meet 8. Add sessions",
        ),
        (table_of("3", Rule("together", same="Zone"), Zone="nnnnnssss"), "takes 4 groups"),
        (table_of("2", Rule("apart", (0, 1, 2), others=(3,)), Type="----"), "takes 3 groups"),
        (
            table_of("2", Rule("fixed", (0, 1, 2), (), "2"), sizes=(4, 2), Type="------"),
            "allow at most 2",
        ),
        (
            table_of(
                "5x2", Rule("apart", (0, 1)), Rule("together", (0, 1)), sizes=(2, 2), Type="-----"
            ),
            "both apart and together",
        ),
        (event_of(5, 0, "2", Rule("meet", (0, 1)), hosts=("P0", "Zed")), "a host meets nobody"),
        (event_of(5, 0, "2", Rule("absent", (0,)), hosts=("P0", "Zed")), "Name another host"),
    ],
)
def test_what_is_visibly_impossible_is_refused_by_row(event, expected):
    [refusal] = conflicts_of(event, Settings())
    assert expected in refusal.message


@pytest.mark.parametrize("kind", ["apart", "together", "meet", "never alone"])
def test_a_rule_about_a_column_costs_memory_by_people_and_not_by_pairs(kind):
    event = table_of("2x2", Rule(kind, same="Firm"), Firm="ab" * 1_000)
    plan = drawn_plan(event)
    tracemalloc.start()
    conflicts_of(event, Settings()), demands(event), core.score(plan)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 4 * len(event.people) ** 2  # the meeting matrix alone is a byte a pair


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("12", 12),
        ("+2.4", 2.4),
        ("−3,5", -3.5),
        ("0,125", 0.125),
        ("$1,200", 1200),
        ("1.200,50 €", 1200.5),
        ("12 000", 12000),
        ("75%", 75),
        ("４２岁", 42),
        ("1e-05", 0.00001),
        ("3-5", None),
        ("1, 2", None),
        ("nan", None),
    ],
)
def test_numbers_as_people_write_them(text, number):
    assert number_in(text) == number


def test_a_text_in_an_averaged_column_is_named():
    with pytest.raises(InputError, match='P2 has "high"'):
        replace(table_of("2", Age=["1", "n/a", "high", "4"]), average=("Age",))


@pytest.mark.parametrize(("kind", "group"), [("apart", 1), ("together", 0)])
def test_a_host_who_is_named_keeps_the_others_from_their_group_or_in_it(kind, group):
    event = event_of(8, 0, "3x2", Rule(kind, (0, 2)), hosts=("P0", "P1"))
    plan = core.solve(event, effort="quick")
    assert [row[2] for row in plan.seats] == [group] * 3
    assert not core.score(plan).violations
    other = plan.groups[0][1 - group][0]
    assert f"must be {kind}" in core.score(swapped(plan, 0, 2, other)).violations[0]


def test_a_host_cannot_be_fixed_in_another_group():
    def refusals(group):
        event = event_of(8, 0, "2", Rule("fixed", (0,), group=group), hosts=("P0", "P1"))
        return conflicts_of(event, Settings())

    assert not refusals("1")
    assert "P0 would be in two groups at once" in refusals("2")[0].message


@pytest.mark.parametrize(
    ("types", "is_refused"), [("bbbsss", True), ("bbbbss", True), ("bbsssb", False)]
)
def test_zones_that_a_types_quota_must_mix_are_refused_with_that_cause(types, is_refused):
    rule = Rule("together", same="Zone")
    event = table_of("3", rule, Type=types, Zone="nnnns-")
    found = conflicts_of(event, Settings())
    assert bool(found) == is_refused == (not referee.every_valid_plan(event))
    assert all("--type-column none" in refusal.message for refusal in found)


def test_a_host_is_no_company_for_someone_who_may_never_be_alone():
    event = event_of(8, 0, "2x2", Rule("never alone", (0, 2)), hosts=("P0", "P1"))
    [refusal] = conflicts_of(with_sessions(event, sizes=(2, 3)), Settings())
    assert "P2 may never be alone" in refusal.message
