"""The plan's own workbook."""

from dataclasses import replace

from openpyxl import Workbook

from boardmix.core.drawing.baseline import random_histogram
from boardmix.core.language.phrases import Phrase
from boardmix.core.layout import (
    CARDS,
    HOST_LISTS,
    ITINERARIES,
    MEETINGS,
    OVERVIEW,
    ROSTER_TAB,
    RULES_TAB,
    STATISTICS,
)
from boardmix.core.model.event import Event
from boardmix.core.model.extras import ONLY_VALUES
from boardmix.core.model.plan import Plan
from boardmix.core.scoring.score import score_of
from boardmix.core.writing import cards
from boardmix.core.writing.closing_sheets import write_closing_sheets
from boardmix.core.writing.editions import edition_text, issued
from boardmix.core.writing.host_lists import slips_of, write_host_lists
from boardmix.core.writing.itineraries import write_itineraries
from boardmix.core.writing.meetings import write_meetings
from boardmix.core.writing.overview import write_overview
from boardmix.core.writing.own_work import UncopyableError
from boardmix.core.writing.page import Page
from boardmix.core.writing.printout import Printout
from boardmix.core.writing.programme import Programme
from boardmix.core.writing.session import Walls
from boardmix.core.writing.statistics import write_statistics

MOST_CARDS = 500  # people: fifty pages, which only a handout is given
_PRIVATE = (ROSTER_TAB, RULES_TAB)  # ages and mobile numbers; who must be kept apart


def build_workbook(plan: Plan, losses: list[Phrase] | None = None) -> Workbook:
    """Builds the sheets in the order of printing: handouts, then statistics, then inputs.

    `losses` gets a sentence for any of the user's own work that did not fit.
    """
    losses = [] if losses is None else losses
    try:
        return _built(plan, losses)
    except UncopyableError:  # the plan itself must still be saved
        losses.append(ONLY_VALUES)
        event = replace(plan.event, extras=replace(plan.event.extras, source=None))
        return _built(replace(plan, event=event), losses)


def _built(plan: Plan, losses: list[Phrase]) -> Workbook:
    plan = issued(plan)
    event, programme = plan.event, Programme(plan)
    score, random = score_of(plan), random_histogram(event)
    printout = Printout(event, edition_text(plan))
    pages: dict[str, Page] = {}

    def page(name: Phrase) -> Page:
        pages[name] = printout.page(name)
        return pages[name]

    overview = page(OVERVIEW)
    walls, sheets = Walls(plan, event.discussions), {}
    for at in event.discussions:
        sheets[at] = printout.wall(at)
        walls.write(sheets[at], at)
    is_crowd = len(event.people) > MOST_CARDS
    write_itineraries(page(ITINERARIES), programme, with_time_columns=not is_crowd)
    if not is_crowd and len(event.sessions) <= cards.MOST_LINES:
        cards.write_cards(page(CARDS), programme, programme.a_to_z(programme.attending))
    if not is_crowd and (slips := slips_of(programme)):
        write_host_lists(page(HOST_LISTS), programme, slips)
    histogram = write_statistics(page(STATISTICS), plan, score, random)
    write_overview(overview, programme, score, random, histogram, _left_out(event))
    write_meetings(page(MEETINGS), plan)
    losses += write_closing_sheets(printout.workbook, plan, sheets, pages, page)
    for name in _PRIVATE:
        pages[name].leave_unprinted()
    return printout.workbook


def _left_out(event: Event) -> Phrase | None:
    if len(event.people) > MOST_CARDS:
        return Phrase.of(
            "Cards and hosts' lists are left out above {most:,} people. The handout has them.",
            most=MOST_CARDS,
        )
    return cards.too_long() if len(event.sessions) > cards.MOST_LINES else None
