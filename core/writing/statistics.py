"""The figures behind the chairman's page."""

from collections import Counter
from collections.abc import Sequence

from boardmix.core.drawing.baseline import histograms_with_history
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.plan import Plan
from boardmix.core.model.score import Score
from boardmix.core.scoring.averages import mean_ranges
from boardmix.core.scoring.figures import bystanders, without_hosts
from boardmix.core.scoring.gaps import about_gap, measure_rows
from boardmix.core.writing.chart import Histogram
from boardmix.core.writing.page import POINTS_A_CHARACTER, TABLE_ROW, Page, Value
from boardmix.core.writing.style import Look

_CHART_HEIGHT = 170
_MOST_PRINTED = 100  # people
_CHOICES = {
    str(word): word
    for word in (
        *(Phrase.of("balanced"), Phrase.of("even"), Phrase.of("meet-everyone")),
        *(Phrase.of("quick"), Phrase.of("normal"), Phrase.of("deep")),
    )
}


def write_statistics(page: Page, plan: Plan, score: Score, random: Sequence[int]) -> Histogram:
    """Returns the table of pairs, for the chairman's page to draw."""
    page.set_widths([45, 16, 16, 16, 16])
    page.title(Phrase.of("Statistics"), Phrase.of("How often each pair of people shares a group"))
    histogram = Histogram(page, *(without_hosts(plan.event, h) for h in (score.histogram, random)))
    page.skip(8)
    if plan.event.history:  # one week alone looks the same in every plan
        page.section(Phrase.of("Counting the earlier sessions too"))
        histogram = Histogram(page, *histograms_with_history(plan))
        page.skip(8)
    histogram.draw(page, range(len(histogram.counts)), _CHART_HEIGHT)

    page.section(Phrase.of("Scores: lower is better, and no plan can go below the bound"))
    ours, drawn = histogram.names
    headings = [Phrase.of("Measure"), ours, Phrase.of("Bound"), Phrase.of("Gap"), drawn]
    rows: list[list[Value]] = [list(row) for row in measure_rows(plan, score, random)]
    styles = ["text", "number", "number", "share", "number"]
    if score.violations:  # a broken plan has no gap
        del headings[3], styles[3]
        rows = [[*row[:3], *row[4:]] for row in rows]
    page.table(headings, rows, styles)
    for sentence in about_gap(plan.without_plenaries, score):
        page.prose(sentence)
    if plan.event.always_hosts:
        note = Phrase.of(
            "Only these scores count the hosts on the roster, as people who meet nobody."
        )
        page.prose(note, "note", 10)
    _write_means(page, plan)

    for heading, sentences in faults(score):
        page.section(heading)
        for sentence in sentences:
            page.prose(sentence)
    if score.explanation:
        page.section(Phrase.of("Why rules are broken"))
        for sentence in score.explanation.sentences:
            page.prose(sentence)

    page.section(Phrase.of("Options"))
    for option in _options(plan, score):
        page.cells(option, ["text", "number"])
    _write_people(page, plan, score)
    return histogram


def faults(score: Score) -> list[tuple[Phrase, Sequence[Phrase]]]:
    """Broken rules and missed wishes, each under its heading, as far as there are any."""
    broken, missed = score.violations, score.wishes_missed
    found: list[tuple[Phrase, Sequence[Phrase]]] = [
        (Phrase.of("Broken rules: {count:,}", count=len(broken)), broken),
        (Phrase.of("Wishes missed: {count:,}", count=len(missed)), missed),
    ]
    return [(heading, sentences) for heading, sentences in found if sentences]


def _write_means(page: Page, plan: Plan) -> None:
    if not (ranges := mean_ranges(plan)):
        return
    page.section(Phrase.of("The groups' means"))
    headings = [
        Phrase.of("Averaged column"),
        Phrase.of("Lowest mean"),
        Phrase.of("Highest mean"),
        Phrase.of("Overall mean"),
    ]
    page.table(headings, [], ["text", "number", "number", "number"])
    for means in ranges:
        look = Look(
            "number", shown="#,##0.00" if means.highest - means.lowest >= 0.1 else "#,##0.000"
        )
        page.cells(
            [means.column, means.lowest, means.highest, means.overall], ["text", look, look, look]
        )


def _write_people(page: Page, plan: Plan, score: Score) -> None:
    event = plan.event
    guests = sorted(set(range(len(event.people))) - bystanders(event))
    turns = Counter(person for out in plan.out for person in out)
    people: list[list[Value]] = [
        [
            event.people[at].name,
            score.met[at],
            max(0, len(guests) - 1 - score.met[at]),
            *([turns[at]] if turns else []),
        ]
        for at in guests
    ]
    if len(people) > _MOST_PRINTED:
        note = Phrase.of(
            "For more than {most} people, the list below is for the screen, and is not printed.",
            most=_MOST_PRINTED,
        )
        page.prose(note, "note", 10, air=16)
        page.print_only(page.row - 1, len(page.widths))
    headings = [Phrase.of("Name"), Phrase.of("People met"), Phrase.of("Never met")]
    if turns:
        headings.append(Phrase.of("Sitting out"))
    width, height = page.paper.area(landscape=False)
    scale = width / (POINTS_A_CHARACTER * sum(page.widths))
    if (page.height + TABLE_ROW * (len(people) + 3)) * scale > height:
        page.break_page(page.row)
    page.section(Phrase.of("Each person"))
    if len(people) <= _MOST_PRINTED:
        page.sheet.print_title_rows = f"{page.row}:{page.row}"
    page.table(headings, people, ["text", *["number"] * (len(headings) - 1)])


def _options(plan: Plan, score: Score) -> list[tuple[Value, Value]]:
    settings, event = plan.settings, plan.event
    options: list[tuple[Value, Value]] = [
        (Phrase.of("Goal"), _CHOICES[settings.goal]),
        (Phrase.of("Proved optimal"), Phrase.of("yes") if score.optimal else Phrase.of("no")),
        (Phrase.of("Weight"), settings.weight),
        (Phrase.of("Max meetings"), settings.max_meetings),
        (Phrase.of("Seed"), settings.seed if settings.seed < 10**11 else str(settings.seed)),
        (Phrase.of("Seconds"), settings.time)
        if settings.time
        else (Phrase.of("Effort"), _CHOICES[settings.effort]),
        (Phrase.of("Earlier sessions counted"), len(event.history) or None),
        (Phrase.of("Sessions held before replanning"), plan.held or None),
    ]
    if event.balance:
        label = Phrase.of("Seats off quota for {columns}", columns=", ".join(event.balance))
        options.append((label, score.off_quota))
    return [option for option in options if option[1] is not None]
