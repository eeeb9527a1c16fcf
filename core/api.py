"""The public functions. Each imports late, so that `--help` waits for no big library."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from threading import Event as Signal

from boardmix.core.language.catalogues import LANGUAGES, Language
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import Event
from boardmix.core.model.options import Effort, Goal, Settings
from boardmix.core.model.plan import Plan
from boardmix.core.model.progress import Progress
from boardmix.core.model.score import Score
from boardmix.core.reading.hints import Hints
from boardmix.core.writing.saving import save

FilePath = str | os.PathLike[str]
Only = Iterable[str] | Mapping[str, str | Iterable[str]]
Report = Callable[[Progress], object]


def read(
    path: FilePath,
    *,
    sessions: str | None = None,
    balance: Iterable[str] = (),
    history: Iterable[FilePath] = (),
    lang: Language | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    name_column: str | None = None,
    type_column: str | None = None,
    yes_means: str | None = None,
    no_header: bool = False,
    employee: Iterable[str] = (),
    outside: Iterable[str] = (),
    only: Only = (),
    keep_all: bool = False,
    rounds: int | None = None,
    size: int | str | Sequence[int] | None = None,
    average: Iterable[str] = (),
    title: str | None = None,
    date: str | None = None,
    venue: str | None = None,
    like: FilePath | None = None,
    choices: Iterable[str] = (),
    chair: str | None = None,
) -> Event:
    """Read a roster, with its Sessions and Rules sheets. The options are the command line's."""
    from boardmix.core.reading.chairman import with_chair
    from boardmix.core.reading.events import read_event
    from boardmix.core.reading.files import open_book
    from boardmix.core.reading.groups.history import with_history

    hints = Hints(sheet, encoding, name_column, type_column, yes_means, no_header)
    hints = _choosing(hints, employee, outside, only, keep_all)
    book = open_book(Path(path), encoding)
    event = read_event(
        book,
        hints,
        sessions,
        _each(balance),
        lang and _known(lang),
        rounds=rounds,
        size=size,
        average=_each(average),
        title=title,
        date=date,
        venue=venue,
        like=None if like is None else Path(like),
        choices=_each(choices),
    )
    event = event if chair is None else with_chair(event, chair)
    paths = [history] if isinstance(history, str | os.PathLike) else history
    return with_history(event, [Path(earlier) for earlier in paths])


def read_plan(
    path: FilePath,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    name_column: str | None = None,
    type_column: str | None = None,
    yes_means: str | None = None,
    employee: Iterable[str] = (),
    outside: Iterable[str] = (),
    only: Only = (),
    keep_all: bool = False,
) -> Plan:
    """Read a saved workbook as it now stands, or a table with a `Session N` column a session."""
    from boardmix.core.reading.files import open_book
    from boardmix.core.reading.opening import plan_in

    hints = Hints(sheet, encoding, name_column, type_column, yes_means)
    hints = _choosing(hints, employee, outside, only, keep_all)
    return plan_in(open_book(Path(path), encoding), hints)


def solve(
    event: Event,
    *,
    goal: Goal | None = None,
    weight: float | None = None,
    max_meetings: int | None = None,
    seed: int | None = None,
    effort: Effort | None = None,
    time: float | None = None,
    progress: Report | None = None,
    stop: Signal | None = None,
) -> Plan:
    """Search for the best plan. Setting `stop` ends the search with the best one so far.

    An option that is not given is that of the plan which the event was read `like`, or else the
    default of `Settings`.

    Raises ConflictError for rules that are seen to be impossible. Any that the search could not
    keep are in `score(plan).violations`, and `plan.explanation` says why.
    """
    from boardmix.core.conflicts.refusals import refuse_conflicts

    settings = Settings.of(event).changed(
        goal=goal, weight=weight, max_meetings=max_meetings, seed=seed, effort=effort, time=time
    )
    refuse_conflicts(event, settings)

    from boardmix.core.search.driver import search

    return search(event, settings, None, progress, stop)


def score(plan: Plan) -> Score:
    """Measure a plan as it stands, and list what it breaks."""
    from boardmix.core.scoring.score import score_of

    return score_of(plan)


def explain(plan: Plan, *, progress: Report | None = None, stop: Signal | None = None) -> Plan:
    """Give the plan with an `explanation` of why it breaks a must, or with None if it does not.

    A plan from `solve` or `replan` has one already. This is for one that was read or changed.
    """
    from boardmix.core.scoring.violations import breaks_a_must

    if not breaks_a_must(plan):
        return replace(plan, explanation=None)

    from boardmix.core.search.explaining import explained_afresh

    return replace(plan, explanation=explained_afresh(plan, progress, stop))


def replan(
    plan: Plan,
    *,
    after: int | None = None,
    leave: Iterable[str] = (),
    join: Mapping[str, str] | Iterable[tuple[str, str] | str] = (),
    remix: bool = False,
    progress: Report | None = None,
    stop: Signal | None = None,
) -> Plan:
    """Let people leave, or join (name and type), once `after` sessions have been held.

    A joiner's other columns follow the type: "outside; Region=North". Moves as few others as it
    can, or with `remix` mixes the rest of the day afresh. It keeps the plan's settings and locks.
    """
    from boardmix.core.editing.replanning import replanned
    from boardmix.core.writing.editions import issued

    if not plan.event.edition.number:  # `write` cannot tell a plan that it has been handed out
        plan = issued(plan)
    held = plan.held if after is None else after
    if isinstance(join, Mapping):
        join = list(join.items())
    joiners = [join] if isinstance(join, str) else join
    return replanned(plan, held, _each(leave), joiners, remix, progress, stop)


def write(plan: Plan, path: FilePath, *, overwrite: bool = False) -> None:
    """Save the plan as a workbook. Raises SaveError, and leaves any older file whole.

    Before replacing a plan that someone may have added to, ask `would_lose`.
    """
    from boardmix.core.writing.editions import edition_in, issued
    from boardmix.core.writing.workbook import build_workbook

    if overwrite:
        plan = issued(plan, edition_in(Path(path)))
    save(Path(path), build_workbook(plan).save, overwrite)


def would_lose(plan: Plan | Event, path: FilePath | None = None) -> list[str]:
    """Name the user's own work that saving would lose, such as a picture in the plan at `path`.

    An event gives only what its plan would lose of that file. No `path` stands for a new file.
    """
    from boardmix.core.writing.replacing import lost_by_saving, lost_from_file

    event = plan.event if isinstance(plan, Plan) else plan
    in_file = [] if path is None else lost_from_file(event, Path(path))
    return [*in_file, *(lost_by_saving(plan) if isinstance(plan, Plan) else ())]


def write_template(path: FilePath, *, lang: Language = "en", overwrite: bool = False) -> None:
    """Save a workbook to fill in."""
    from boardmix.core.writing.template import build_template

    save(Path(path), build_template(_known(lang)).save, overwrite)


def export(
    plan: Plan,
    *,
    csv: FilePath | None = None,
    zoom: FilePath | None = None,
    overwrite: bool = False,
    handout: FilePath | None = None,
    pages: str | Iterable[str] | None = None,
    since: Plan | FilePath | None = None,
    html: FilePath | None = None,
) -> list[str]:
    """Write files for participants and for other programs.

    `handout` is a workbook of the chosen `pages`, or of those that have changed `since` an earlier
    plan, and `html` is a web page. Neither holds anything private. `csv` has one row a person and
    session, and `zoom` is a folder for Zoom's files. Returns the warnings, such as a missing
    e-mail address.
    """
    from boardmix.core.writing.exporting import export_files

    csv, zoom, handout, html = (Path(one) if one else None for one in (csv, zoom, handout, html))
    earlier = read_plan(since) if isinstance(since, str | os.PathLike) else since
    exported = export_files(
        plan,
        csv=csv,
        zoom=zoom,
        handout=handout,
        html=html,
        pages=pages,
        since=earlier,
        overwrite=overwrite,
    )
    return list(exported.warnings)


def _each(values: Iterable[str]) -> tuple[str, ...]:
    """One text stands for a list of one."""
    return (values,) if isinstance(values, str) else tuple(values)


def _choosing(
    hints: Hints, employee: Iterable[str], outside: Iterable[str], only: Only, keep_all: bool
) -> Hints:
    if isinstance(only, Mapping):
        only = [f"{column}={value}" for column, values in only.items() for value in _each(values)]
    return replace(
        hints, employee=_each(employee), outside=_each(outside), only=_each(only), keep_all=keep_all
    )


def _known(lang: Language) -> Language:
    if lang not in LANGUAGES:
        raise InputError(
            Phrase.of("The language must be one of: {choices}.", choices=", ".join(LANGUAGES))
        )
    return lang
