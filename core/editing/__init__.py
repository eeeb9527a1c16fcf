"""What the app and the command line need beyond the public API: objects to hold and to ask.

Opening
    OpenedFile      A file or pasted names, with what the user has said about how to read them.
    EarlierPlan     A saved plan whose day, rules and meetings a new event can take.
Looking
    PlanView        A plan with its score, everyone's place, and how each rule stands.
    Figures         A score as people are told it.
    DayOutline, Rulebook, RosterColumns
                    An event's day, its rules and its columns, before anyone is seated.
Changing
    PlanEditor      Changes a plan's people, day, rules, columns or locks, without a search.
    DayDraft, PastedAgenda, Attendance
                    The agenda and the list of who is here, while they are being filled in.
    Mover           Weighs one person's moves by hand.
    Mixer           Searches again: mends, improves, or mixes afresh.
Writing
    Outputs         Exports a plan, numbers its editions, and protects the files it came from.
    NamedAfter      Finds free names beside a file, and rescued copies of it.

The other names are the types of their answers. None of this loads numba or openpyxl until a
method needs them.
"""

from boardmix.core.editing.attendance import Attendance
from boardmix.core.editing.columns import RosterColumns
from boardmix.core.editing.drafts import DayDraft, RowError
from boardmix.core.editing.earlier_plans import EarlierPlan
from boardmix.core.editing.editor import PlanEditor
from boardmix.core.editing.mixer import Mixer, PendingSearch
from boardmix.core.editing.moving import Mover, SeatMove
from boardmix.core.editing.opened_file import Excerpt, OpenedFile, Review
from boardmix.core.editing.outline import DayOutline
from boardmix.core.editing.outputs import NamedAfter, Outputs
from boardmix.core.editing.pasted_agenda import PastedAgenda
from boardmix.core.editing.rulebook import Rulebook, RuleStatus
from boardmix.core.editing.viewing import Figures, PlanView
from boardmix.core.reading.roster import Roster
from boardmix.core.reading.roster.job_types import TitleReading
from boardmix.core.reading.roster.questions import Answer, RosterQuestion
from boardmix.core.writing.whereabouts import Part

__all__ = [
    "Answer",
    "Attendance",
    "DayDraft",
    "DayOutline",
    "EarlierPlan",
    "Excerpt",
    "Figures",
    "Mixer",
    "Mover",
    "NamedAfter",
    "OpenedFile",
    "Outputs",
    "Part",
    "PastedAgenda",
    "PendingSearch",
    "PlanEditor",
    "PlanView",
    "Review",
    "Roster",
    "RosterColumns",
    "RosterQuestion",
    "RowError",
    "RuleStatus",
    "Rulebook",
    "SeatMove",
    "TitleReading",
]
