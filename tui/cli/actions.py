"""What each command does. Each returns the exit status."""

import argparse
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path

from boardmix import core
from boardmix.core import Change, Event, Plan, SaveError, Settings
from boardmix.core.editing import Figures, NamedAfter, Outputs, PlanEditor
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.options import with_page_texts
from boardmix.tui.cli.as_json import print_json
from boardmix.tui.cli.progress import watched
from boardmix.tui.cli.summary import print_summary
from boardmix.tui.language import current_language, shown, tr
from boardmix.tui.options import TEXT_OPTIONS, given, hints_of, reading_of, settings_of


def solve(arguments: argparse.Namespace) -> int:
    """Makes a plan from a roster, saves it, and reports on it."""
    settings_of(arguments, Settings())  # refuse a bad option before the roster is read
    event = core.read(arguments.file, **reading_of(arguments))
    settings = settings_of(arguments, Settings.of(event))
    inputs = [arguments.file, *(arguments.history or ()), *filter(None, [arguments.like])]
    Outputs(inputs).refuse(arguments.output or NamedAfter(arguments.file).free_name())
    _announce(event, arguments)
    _warn(core.would_lose(event, arguments.output))
    with watched() as (progress, stop):
        plan = core.solve(event, **asdict(settings), progress=progress, stop=stop)
    return _finish(plan, arguments, "groups")


def check(arguments: argparse.Namespace) -> int:
    """Reports on a plan that exists, and says why any rule is broken."""
    plan = _open_plan(arguments)
    with watched() as (progress, stop):
        plan = core.explain(plan, progress=progress, stop=stop)
    return _report(plan, arguments)


def replan(arguments: argparse.Namespace) -> int:
    """Saves a copy of a plan in which people have left or joined, and says who must be told."""
    old = _as_asked(_open_plan(arguments), arguments)
    Outputs([arguments.file]).refuse(
        arguments.output or NamedAfter(arguments.file).free_name("replanned")
    )
    _warn(core.would_lose(old.event, arguments.output))
    with watched() as (progress, stop):
        plan = core.replan(
            old,
            after=arguments.after,
            leave=arguments.leave,
            join=arguments.join,
            remix=arguments.remix,
            progress=progress,
            stop=stop,
        )
    _warn(line for line in plan.event.warnings if line not in old.event.warnings)
    return _finish(plan, arguments, "replanned", core.changes(old, plan))


def export(arguments: argparse.Namespace) -> int:
    """Writes a plan's handout, web page, CSV file or Zoom rooms."""
    files = given(arguments, ["csv", "zoom", "handout", "html"])
    Outputs.refuse_request(files, arguments.pages, arguments.since)
    plan = _as_asked(_open_plan(arguments), arguments)
    since = arguments.since and core.read_plan(arguments.since)
    outputs = Outputs([arguments.file, *filter(None, [arguments.since])])
    if arguments.csv:
        outputs.refuse(arguments.csv, ".csv")
    violations = core.score(plan).violations
    _warn(violations)
    exported = outputs.export(plan, **files, pages=arguments.pages, since=since, overwrite=True)
    _warn(exported.warnings)
    for file in exported.files:
        print(tr("Saved {path}", path=file))
    return 1 if violations else 0


def template(arguments: argparse.Namespace) -> int:
    """Writes a blank roster to fill in."""
    core.write_template(arguments.file, lang=current_language())
    print(tr("Saved {path}. Fill it in, then run: boardmix-tui {path}", path=arguments.file))
    return 0


ACTIONS: dict[str, Callable[[argparse.Namespace], int]] = {
    action.__name__: action for action in (solve, check, replan, export, template)
}


def _open_plan(arguments: argparse.Namespace) -> Plan:
    plan = core.read_plan(arguments.file, **hints_of(arguments))
    if columns := given(arguments, ["balance", "average"]):
        plan = PlanEditor(plan).with_evened(**columns)
    if columns := given(arguments, ["choices"]):
        plan = PlanEditor(plan).with_choices(**columns)
    _announce(plan.event, arguments)
    return replace(plan, settings=settings_of(arguments, plan.settings))


def _as_asked(plan: Plan, arguments: argparse.Namespace) -> Plan:
    """Gives a plan the language, title, date and venue for the files that are to be written."""
    event = with_page_texts(plan.event, given(arguments, TEXT_OPTIONS))
    language = arguments.lang or plan.event.language
    plan = replace(plan, event=replace(event, language=language))
    if (chair := getattr(arguments, "chair", None)) is not None:
        plan = PlanEditor(plan).with_chair(chair)
    return plan


def _tell(line: str, arguments: argparse.Namespace) -> None:
    is_json = getattr(arguments, "json", False)
    print(line, file=sys.stderr if is_json else sys.stdout, flush=True)


def _warn(lines: Iterable[str]) -> None:
    for line in lines:
        print(tr("Warning: {message}", message=line), file=sys.stderr)


def _announce(event: Event, arguments: argparse.Namespace) -> None:
    _tell(shown(event.understood), arguments)
    _warn(event.warnings)


def _finish(
    plan: Plan, arguments: argparse.Namespace, ending: str, changes: Sequence[Change] | None = None
) -> int:
    """Saves a plan, and then reports on it.

    The workbook comes first: nothing that goes wrong in reporting can then lose it.
    """
    _warn(core.would_lose(plan))
    try:
        if path := arguments.output:
            core.write(plan, path, overwrite=True)
        else:
            path = NamedAfter(arguments.file).write(ending, partial(core.write, plan))
    except SaveError as error:
        comfort = _rescue(plan, path or NamedAfter(arguments.file).free_name(ending), changes)
        both = Phrase.of("{error} {comfort}", error=error.args[0], comfort=comfort)
        raise SaveError(both) from None
    status = _report(plan, arguments, changes)
    _tell(tr("Saved {path}", path=path), arguments)
    return status


def _rescue(plan: Plan, path: Path, changes: Sequence[Change] | None) -> Phrase:
    """Keeps a plan that could not be saved, in another file or else as JSON, and says where."""
    if other := NamedAfter(path).write_rescue(partial(core.write, plan)):
        return Phrase.of("The plan is not lost: it was saved as {path} instead.", path=other)
    print_json(plan, core.score(plan), changes)
    return Phrase.of("The plan is not lost: it was printed as JSON instead.")


def _report(
    plan: Plan, arguments: argparse.Namespace, changes: Sequence[Change] | None = None
) -> int:
    score = core.score(plan)
    (print_json if arguments.json else print_summary)(plan, score, changes)
    if arguments.json:
        _warn((*Figures(plan, score).caveats, *score.wishes_missed, *score.violations))
        _warn(score.explanation.sentences if score.explanation else ())
    return 1 if score.violations else 0
