"""Text that the command line and the app both show."""

from collections.abc import Sequence
from itertools import groupby, zip_longest

from rich.table import Table

from boardmix.core import Change, Plan, Progress
from boardmix.core.editing import Figures
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import figure, listed, percent
from boardmix.core.model.event import NOWHERE
from boardmix.tui.language import shown, tr

COMPILING = Phrase.of("Compiling the search. This is needed only once for each kind of event.")


def bar(share: float, width: int) -> str:
    """Draws a share as a bar, with a dot for one that is too small to show."""
    return "■" * round(share * width) or ("·" if share > 0 else "")


def who_to_tell(plan: Plan, changes: Sequence[Change]) -> list[Phrase]:
    """Says in one line for each person where they now sit."""
    separator = Phrase.of("; ")
    return [
        Phrase.of(
            "{name}: {moves}",
            name=name,
            moves=Phrase.joined((_move(plan, change) for change in theirs), separator),
        )
        for name, theirs in groupby(changes, key=lambda change: change.name)
    ]


def _move(plan: Plan, change: Change) -> Phrase:
    session, new = plan.event.sessions[change.session], change.new + 1
    if change.new == NOWHERE:
        return Phrase.of("{session}: sits out", session=session.name)
    room = session.rooms[change.new] if session.rooms else ""
    move = (
        Phrase.of("{session}: group {new}", session=session.name, new=new)
        if change.old is None
        else Phrase.of(
            "{session}: group {old} → {new}", session=session.name, old=change.old + 1, new=new
        )
    )
    if plan.event.is_plenary(change.session):
        move = Phrase.joined([session.name], "")
    topic = session.topic_of(change.new) if len(session.topics) > 1 else ""
    where = listed(filter(None, (room, topic)))
    return Phrase.of("{move} ({room})", move=move, room=where) if where else move


def stage_of(progress: Progress) -> str:
    """Says what a search is doing, unless it is simply mixing."""
    if progress.stage == "mending":
        return tr("Mending what is still broken: {share:.0%}", share=progress.stage_fraction)
    if progress.stage == "explaining":
        return tr("Looking for a contradiction: {share:.0%}", share=progress.stage_fraction)
    return ""


def clock(seconds: float) -> str:
    """Writes seconds as minutes and seconds, such as 1:05."""
    return "{}:{:02}".format(*divmod(round(seconds), 60))


def figures_table(first: str, *others: str) -> Table:
    """Starts a table with a column of labels, and others of figures."""
    table = Table(box=None, pad_edge=False, header_style="bold")
    table.add_column(first)
    for heading in others:
        table.add_column(heading, justify="right", no_wrap=True)
    return table


def measures_table(figures: Figures) -> Table:
    """Sets the plan's measures beside their bounds and a random draw's."""
    gap_heading = "" if figures.score.violations else tr("Gap")  # a broken plan has none
    table = figures_table(
        tr("Lower is better"), tr("This plan"), tr("Bound"), gap_heading, tr("Random")
    )
    for meaning, value, bound, gap, drawn in figures.measures():
        table.add_row(
            shown(meaning),
            figure(value),
            figure(bound),
            "" if gap is None else percent(gap),
            "" if drawn is None else figure(drawn),
        )
    return table


def histogram_table(figures: Figures, bar_width: int = 30) -> Table:
    """Shows how many pairs meet how often, beside a random draw."""
    own, random = figures.histogram, figures.random_histogram
    table = figures_table(tr("Times met"), tr("Pairs"))
    table.add_column(width=bar_width, no_wrap=True)
    table.add_column(tr("Random"), justify="right")
    for times, (pairs, drawn) in enumerate(zip_longest(own, random, fillvalue=0)):
        table.add_row(
            str(times or tr("never")),
            f"{pairs:,}",
            bar(pairs / max(1, *own), bar_width),
            f"{drawn:,}",
        )
    return table
