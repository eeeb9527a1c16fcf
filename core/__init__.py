"""boardmix as a library: read, solve, score, replan, write. docs/reference.md describes it.

These names are the whole public API. Every sub-module is private.
"""

from boardmix.core.api import (
    explain,
    export,
    read,
    read_plan,
    replan,
    score,
    solve,
    would_lose,
    write,
    write_template,
)
from boardmix.core.model.errors import BoardmixError, ConflictError, InputError, SaveError
from boardmix.core.model.event import Event, Person, Rule
from boardmix.core.model.explanation import Conflict, Explanation
from boardmix.core.model.options import Settings
from boardmix.core.model.plan import Locks, Plan
from boardmix.core.model.progress import Progress
from boardmix.core.model.score import Score
from boardmix.core.model.session import Break, Session
from boardmix.core.scoring.changes import Change, changes

__all__ = [
    "BoardmixError",
    "Break",
    "Change",
    "Conflict",
    "ConflictError",
    "Event",
    "Explanation",
    "InputError",
    "Locks",
    "Person",
    "Plan",
    "Progress",
    "Rule",
    "SaveError",
    "Score",
    "Session",
    "Settings",
    "changes",
    "explain",
    "export",
    "read",
    "read_plan",
    "replan",
    "score",
    "solve",
    "would_lose",
    "write",
    "write_template",
]
