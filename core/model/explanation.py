"""Why a plan breaks something that it must keep."""

from dataclasses import dataclass
from typing import Literal

from boardmix.core.language.phrases import Phrase

# What can take part in a conflict besides the rows of the Rules sheet.
Circumstance = Literal["sizes", "quota", "hosts", "turns", "cap", "held"]

# Whether every must is `kept`; or if not, whether keeping them all is `possible`, is proved
# `impossible`, or stayed `unknown` within the budget.
Finding = Literal["kept", "possible", "impossible", "unknown"]


@dataclass(frozen=True)
class Conflict:
    """Rows of the Rules sheet that no plan can keep together, and that in plain sentences."""

    rows: tuple[int, ...]
    text: Phrase


@dataclass(frozen=True)
class Explanation:
    """`conflicts` is empty unless the finding is `impossible`. No two of them share a row.

    `subject` is a checksum of the day and the rules that it is about.
    """

    finding: Finding
    conflicts: tuple[Conflict, ...] = ()
    subject: str = ""
