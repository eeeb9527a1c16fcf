"""The chairman's page: the verdict, the agenda, who is at his table, and a chart."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from boardmix.core.language.alphabet import closed_up
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed, listed_names
from boardmix.core.model.event import Event
from boardmix.core.model.person_types import type_phrase
from boardmix.core.model.score import Score
from boardmix.core.reading.chairman import chairman_of
from boardmix.core.scoring.figures import bystanders
from boardmix.core.scoring.gaps import about_gap
from boardmix.core.scoring.verdict import sitting_out, verdict
from boardmix.core.writing.chart import Histogram
from boardmix.core.writing.page import INSET, Page, Value
from boardmix.core.writing.programme import Item, Programme, dotted
from boardmix.core.writing.signs import write_title
from boardmix.core.writing.statistics import faults
from boardmix.core.writing.style import Look
from boardmix.core.writing.typeset import ems, leading, lines_in, longest_word

_MOST_ITEMS, _MOST_FAULTS, _MOST_PLACES = 24, 4, 6  # rows; the page stays one
_MOST_APART = 12  # items: in a longer day, sessions that are alike share a row
_MOST_TABLES, _MOST_NAMED = 12, 20  # the chairman's sessions, and the people named in each
_LOW_CHART, _HIGH_CHART, _LABEL_WIDTH = 150, 330, 130  # points


def write_overview(
    page: Page,
    programme: Programme,
    score: Score,
    random: Sequence[int],
    histogram: Histogram,
    note: Phrase | None,
) -> None:
    """Writes the chairman's page, which opens the workbook."""
    plan = programme.plan
    agenda = _agenda(page, programme)
    _set_widths(page, agenda)
    write_title(page)
    _write_headcount(page, plan.event)

    about_the_score = set(about_gap(plan.without_plenaries, score))  # Statistics has these
    said = [line for line in verdict(plan, score, random) if line not in about_the_score]
    foremost = 1 + len(list(sitting_out(plan)))  # how well people mix belongs in the box as well
    page.prose("\n".join(map(page.text, said[:foremost])), "lead", 14, air=16)
    for heading, sentences in faults(score):
        page.section(heading)
        for sentence in sentences[:_MOST_FAULTS]:
            page.prose(sentence)
        if (more := len(sentences) - _MOST_FAULTS) > 0:
            page.prose(Phrase.of("The Statistics sheet has {count:,} more.", count=more))

    page.section(Phrase.of("Agenda"))
    headings, *rows = zip(*agenda, strict=True)
    page.table(headings, rows, [_style(heading) for heading in headings])
    if len(rows) == _MOST_ITEMS < len(programme.items):
        page.prose(Phrase.of("The Sessions sheet has the whole agenda."), "note", 10)

    if (chairman := chairman_of(plan.event)) is not None:
        _write_company(page, programme, chairman)

    page.section(Phrase.of("How well people mix"))
    for sentence in said[foremost:]:
        page.prose(sentence)
    if not score.violations:
        page.prose(Phrase.of("No rule is broken."))

    _draw_chart(page, plan.event, histogram, spare=30 if note else 0)
    if note:
        page.prose(note, "note", 10)
    page.sheet.print_options.horizontalCentered = True
    page.print_only(page.row - 1, len(page.widths))
    page.set_paper(landscape=False, pages_tall=1)


def _set_widths(page: Page, agenda: Sequence[Sequence[Value]]) -> None:
    """Fills the paper's width. Only the items' names and their rooms wrap, if anything must."""
    width, _ = page.paper.area(landscape=False)
    needs = []
    for heading, *values in agenda:
        widest = max(longest_word(page.text(heading)), *(ems(page.text(one)) for one in values))
        needs.append(INSET + 2 + 11 * max(widest, min(4.4, ems(page.text(heading)))))
    wrapping = [at for at, column in enumerate(agenda) if column[0] in (_SESSION, _ROOMS)]
    wanted = sum(needs[at] for at in wrapping)
    room = width - (sum(needs) - wanted)
    if wanted > room:
        needs[0] = min(needs[0], max(room - (wanted - needs[0]), room / len(wrapping)))
        for at in wrapping[1:]:
            needs[at] = room - needs[0]
    page.set_points(need * width / sum(needs) for need in needs)


def _write_headcount(page: Page, event: Event) -> None:
    types = Counter(person.type for person in event.people)
    makeup = [
        Phrase.of("{count:,} {type}", count=count, type=type_phrase(kind, event.employee_word))
        for kind, count in types.most_common()
    ]
    facts = [
        Phrase.of("{people:,} people", people=len(event.people)),
        *([listed(makeup, 4)] if any(types) else []),
        Phrase.plural("{count} session", "{count} sessions", len(event.sessions)),
        page.masthead.edition,
    ]
    page.banner(Phrase.joined(facts, " · "), Look("subtitle", 13), 24)
    page.skip(10)


def _write_company(page: Page, programme: Programme, chairman: int) -> None:
    """Names who is at the chairman's table in each session, and who never is."""
    names, language = list(map(closed_up, programme.names)), page.language
    day = zip(programme.items, programme.day_of(chairman), strict=True)
    stops = [(item, stop) for item, stop in day if item.has_groups]
    if not any(stop.has_place for _, stop in stops):
        return
    page.section(Phrase.of("At the table of {name}", name=names[chairman]))
    met = {chairman}
    for number, (item, stop) in enumerate(stops):
        groups = [station.group for station in item.stations]
        members = programme.members(item)[groups.index(stop.group)] if stop.has_place else ()
        met.update(members)
        if number < _MOST_TABLES:
            company = listed_names((names[at] for at in members if at != chairman), _MOST_NAMED)
            where = dotted(stop.room or stop.group, stop.topic if item.has_own_topics else "")
            text = page.text(company) or stop.role(language)
            label = f"{item.name}\n{where}" if item.has_own_topics else dotted(item.name, where)
            _write_beside(page, label, text)
    if len(stops) > _MOST_TABLES:
        page.prose(Phrase.of("The sessions' own sheets have the rest."), "note", 10)
    guests = sorted(set(range(len(names))) - bystanders(programme.event))
    if 0 < len(unmet := [names[at] for at in guests if at not in met]) <= _MOST_NAMED:
        _write_beside(
            page,
            page.text(Phrase.of("Never at this table")),
            page.text(listed_names(unmet, _MOST_NAMED)),
        )


def _write_beside(page: Page, label: str, text: str) -> None:
    """Writes a row of two cells, across the columns that the agenda has set."""
    columns = page.columns
    wide_enough = (n for n in columns[:-1] if page.points_across(columns[:n]) >= _LABEL_WIDTH)
    split, lines = next(wide_enough, len(columns) - 1), 1
    for cells, words, style in ((columns[:split], label, "name"), (columns[split:], text, "text")):
        page.span(page.row, cells, words, style)
        lines = max(lines, lines_in(words, (page.points_across(cells) - INSET) / 11))
    page.skip(5 + 11 * leading(label + text) * lines)


def _draw_chart(page: Page, event: Event, histogram: Histogram, spare: float) -> None:
    """Draws it in what is left of the page. Statistics has it too, so a full page goes without."""
    left = page.paper.area(landscape=False)[1] - page.height - spare - 32
    if left < 0.6 * _LOW_CHART:
        return
    page.section(
        Phrase.of("This plan against chance, counting the earlier sessions too")
        if event.history
        else Phrase.of("This plan against chance")
    )
    histogram.draw(page, histogram.telling(), min(_HIGH_CHART, max(_LOW_CHART, left)))


_SESSION, _TIME, _GROUPS, _SIZE, _OUT, _ROOMS = (
    Phrase.of("Session"),
    Phrase.of("Time"),
    Phrase.of("Groups"),
    Phrase.of("People a group"),
    Phrase.of("Sitting out"),
    Phrase.of("Rooms"),
)


def _style(heading: Value) -> str:
    return "name" if heading is _SESSION else "text" if heading in (_TIME, _ROOMS) else "number"


def _agenda(page: Page, programme: Programme) -> list[list[Value]]:
    """Gives the agenda by column, each under its heading. One with nothing to say is left out."""
    rows = [_row(page, programme, item) for item in programme.items]
    if len(rows) > _MOST_APART:
        runs = [list(run) for _, run in groupby(rows, key=lambda row: row[1:])]
        rows = [
            [f"{run[0][0]} – {run[-1][0]}", *run[0][1:]] if run[1:] else run[0] for run in runs
        ][:_MOST_ITEMS]
    headings = (_SESSION, _TIME, _GROUPS, _SIZE, _OUT, _ROOMS)
    return [list(column) for column in zip(headings, *rows, strict=True) if any(column[1:])]


def _row(page: Page, programme: Programme, item: Item) -> list[Value]:
    rooms = list(dict.fromkeys(one.room for one in item.stations if one.room))
    lines = [page.text(listed(rooms, _MOST_PLACES)), item.shared_topic]
    if item.has_own_topics:
        lines = item.whereabouts(page.language)
        lines[_MOST_PLACES - 1 :] = [page.text(listed(lines[_MOST_PLACES - 1 :], 1))]
    where = "\n".join(filter(None, lines))
    if not item.has_groups:
        groups = None if item.session is None else page.text(Phrase.of("all"))
        return [item.name, item.hours, groups, None, None, where]
    sizes = [len(members) for members in programme.members(item)]
    size = min(sizes) if min(sizes) == max(sizes) else f"{min(sizes)}–{max(sizes)}"
    return [item.name, item.hours, len(sizes), size, len(programme.bench(item)) or None, where]
