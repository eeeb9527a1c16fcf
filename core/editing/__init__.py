"""The one private door: all that the app and the command line need beyond the public API.

The modules of this package change a plan that exists. The imports below are the door's whole list.
Each is made when its name is first asked for, so that `--help` waits for no big library.
"""

import ast
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from boardmix.core.conflicts.refusals import conflicts_of
    from boardmix.core.drawing.baseline import random_histogram
    from boardmix.core.editing.attendance import Attendance
    from boardmix.core.editing.beginning import drawn_plan, event_in, with_earlier
    from boardmix.core.editing.carrying import same_shape
    from boardmix.core.editing.columns import (
        choice_candidates,
        column_values,
        group_means,
        numeric_columns,
        with_choices,
        with_evened,
    )
    from boardmix.core.editing.comparing import alternatives
    from boardmix.core.editing.day import day_in_words, has_same_discussions, with_day
    from boardmix.core.editing.drafts import DayDraft, RowError
    from boardmix.core.editing.earlier_plans import (
        EarlierPlan,
        earlier_plan_at,
        earlier_plan_beside,
        has_default_day,
        taken_over,
    )
    from boardmix.core.editing.locking import (
        obstacle_to_moving,
        refuse_swap,
        toggle_person_lock,
        toggle_session_lock,
    )
    from boardmix.core.editing.moving import Move, Mover
    from boardmix.core.editing.pasted_agenda import PastedAgenda, agenda_in
    from boardmix.core.editing.people import checked_person, with_person
    from boardmix.core.editing.resuming import Search, improve, mend, mix_afresh, prepare_search
    from boardmix.core.editing.reviewing import Review, review
    from boardmix.core.editing.rulebook import (
        Standing,
        lack_of,
        standing_of,
        with_rule,
        without_rule,
    )
    from boardmix.core.editing.targets import refuse_target
    from boardmix.core.marks import type_marks
    from boardmix.core.reading.chairman import chairman_of, with_chair
    from boardmix.core.reading.files import open_book
    from boardmix.core.reading.formats.code_pages import ENCODINGS
    from boardmix.core.reading.opening import holds_plan, plan_in
    from boardmix.core.reading.roster import Roster, read_roster
    from boardmix.core.reading.roster.finding import choose_sheet
    from boardmix.core.reading.roster.job_types import TitleReading
    from boardmix.core.reading.roster.pasted import pasted_book
    from boardmix.core.reading.roster.questions import Answer, RosterQuestion
    from boardmix.core.reading.saved.recognising import read_stamp
    from boardmix.core.reading.sheets import Book, Row
    from boardmix.core.reading.tables.table import letter
    from boardmix.core.rules.registry import KINDS, sentence_of
    from boardmix.core.sample import sample_board
    from boardmix.core.scoring.figures import average_met, bystanders, never_met, without_hosts
    from boardmix.core.scoring.gaps import measure_rows
    from boardmix.core.scoring.meetings import meetings_of, shared_sessions
    from boardmix.core.scoring.outlook import outlook
    from boardmix.core.scoring.verdict import caveats, headline, verdict
    from boardmix.core.writing.editions import edition_in, issued
    from boardmix.core.writing.exporting import (
        export_csv,
        export_files,
        export_zoom,
        refuse_request,
    )
    from boardmix.core.writing.handout import DEFAULT_PAGES
    from boardmix.core.writing.saving import free_name, rescue_folders, under_free_name
    from boardmix.core.writing.whereabouts import Part, Place, places_in
else:

    def __getattr__(name):
        if name not in _homes():
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_homes()[name]), name)


@cache
def _homes() -> dict[str, str]:
    """Each name's module, read from the imports above so that the list stands only once."""
    block = next(n for n in ast.parse(Path(__file__).read_bytes()).body if isinstance(n, ast.If))
    imports = (node for node in block.body if isinstance(node, ast.ImportFrom))
    return {alias.name: str(node.module) for node in imports for alias in node.names}
