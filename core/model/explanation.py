"""Why a plan breaks something that it must keep."""

from dataclasses import dataclass
from typing import Literal

from boardmix.core.language.phrases import Phrase

# What can take part in a conflict besides the rows of the Rules sheet.
Circumstance = Literal["sizes", "quota", "hosts", "turns", "cap", "held"]

# Whether keeping every must is `possible`, is proved `impossible`, or stayed `unknown`.
Finding = Literal["possible", "impossible", "unknown"]


@dataclass(frozen=True)
class Conflict:
    """Rows of the Rules sheet that no plan can keep together.

    The `sentences` say so, give each of those rules in plain words, and end with the cures.
    """

    rows: tuple[int, ...]
    sentences: tuple[Phrase, ...]

    @property
    def text(self) -> Phrase:
        return Phrase.joined(self.sentences, " ")


@dataclass(frozen=True)
class Explanation:
    """Why a plan breaks a must.

    `conflicts` is empty unless the finding is `impossible`.

    `subject` is a checksum of the people, the day and the rules that it is about.
    """

    finding: Finding
    conflicts: tuple[Conflict, ...] = ()
    subject: str = ""

    @property
    def sentences(self) -> tuple[Phrase, ...]:
        """All that there is to tell the user."""
        if self.finding == "possible":
            return (Phrase.of("The rules do not contradict each other: some plan keeps them all."),)
        if self.finding == "unknown":
            unproved = Phrase.of(
                "No proof was found that the rules contradict each other, so a plan that keeps "
                "them may exist. Search longer, or make a broken rule a wish."
            )
            return (unproved,)
        return tuple(sentence for conflict in self.conflicts for sentence in conflict.sentences)
