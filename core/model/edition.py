"""Which printing of a plan a page belongs to."""

from dataclasses import dataclass


@dataclass(frozen=True, order=True)
class Edition:
    """`number` is 0 for a plan that no file has numbered yet.

    `digest` stands for all that was handed out under that number, so that a change can be seen.
    """

    number: int = 0
    digest: str = ""
