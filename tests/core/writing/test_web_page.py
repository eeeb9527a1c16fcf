import re
from dataclasses import replace

import pytest

from boardmix import core
from boardmix.core import Break, Person, Session
from support.browser import IS_INSTALLED, PHONE, PROJECTOR, chromium
from support.events import drawn_plan
from support.printouts import meeting_of

AWKWARD = '<b>Ann</b> & "Bo" </script><!--'


def page_of(folder, people, language):
    event = meeting_of(people, max(3, people // 10), 2, language)
    first = Person("单 菲" if language == "zh" else "Émile Øberg")
    event = replace(
        event,
        people=(first, Person(AWKWARD), *event.people[2:]),
        sessions=(*event.sessions, Session("Halves", 2, topics=("Growth", AWKWARD))),
        breaks=(Break("Lunch", 1, room="Terrace"),),
    )
    core.export(plan := drawn_plan(event), html=folder / "day.html")
    return plan, folder / "day.html"


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    if not IS_INSTALLED:
        pytest.skip("Chromium is not installed")
    with chromium(tmp_path_factory.mktemp("profile")) as opened:
        yield opened


def test_the_page_refers_to_nothing_outside_itself(tmp_path):
    text = page_of(tmp_path, 12, "en")[1].read_text("utf-8")
    assert not re.search(r'https?:|src=|url\(|@import|href="(?!#)', text)
    assert text.count("</script>") == 1


@pytest.mark.parametrize(
    ("people", "language", "typed"),
    [
        (12, "en", "oberg emile"),
        (12, "zh", "单菲"),
        (1000, "en", "øberg"),
        (1000, "zh", "shanfei"),
    ],
)
def test_a_phone_finds_a_day_and_a_projector_shows_everyone(
    browser, tmp_path, people, language, typed
):
    plan, path = page_of(tmp_path, people, language)
    names = [person.name for person in plan.event.people]
    browser.open(path, PHONE)
    browser.type("#query", typed)
    assert browser.texts("#found details[open] summary") == names[:1]
    first, lunch, *_ = browser.texts("#found details[open] tr")
    assert f"R{plan.seats[0][0] + 1}" in first and lunch.split() == ["Lunch", "Terrace"]
    browser.type("#query", "<b>ann")
    assert browser.texts("#found summary") == [AWKWARD]
    browser.type("#query", "qqq")
    assert browser.texts("#nobody") and not browser.texts("#found summary")
    assert browser.value("document.documentElement.scrollWidth") == PHONE[0]

    browser.open(path, PROJECTOR)
    browser.click("#project")
    shown = []
    while not (heading := browser.texts("#slide h2")[0]).startswith("Lunch"):
        assert heading.startswith("Talk 1") and len(shown) < people
        shown += browser.texts("#slide li")
        assert_fits_in_large_type(browser)
        browser.press("ArrowRight")
    expected = [names[at] for group in plan.groups[0] for at in group]
    assert [name.replace(" ", "") for name in shown] == [name.replace(" ", "") for name in expected]
    browser.press("ArrowLeft")
    assert browser.texts("#slide li")[-1] == shown[-1]
    browser.press("End")
    assert_fits_in_large_type(browser)
    browser.press("Escape")
    assert browser.texts("#agenda") and not browser.texts("#slide")
    assert (browser.faults, browser.requests) == ([], [path.as_uri()])


def assert_fits_in_large_type(browser):
    names = "[...document.querySelectorAll('#slide li')]"
    assert browser.value(f"parseFloat(getComputedStyle({names}[0]).fontSize)") >= 22
    is_whole = "li.getBoundingClientRect().bottom < innerHeight && li.scrollWidth <= li.clientWidth"
    assert browser.value(f"{names}.every(li => {is_whole})")


def test_without_scripts_everything_is_still_there(browser, tmp_path):
    plan, path = page_of(tmp_path, 12, "en")
    browser.open(path, PHONE, scripts=False)
    names = sorted(person.name for person in plan.event.people)
    assert sorted(browser.texts(".item li")) == sorted(3 * names)
    assert sorted(browser.texts("#people summary")) == names
    assert "Terrace" in browser.texts("#agenda")[0] and not browser.texts("#query, #project")
