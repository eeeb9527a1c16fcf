"""Which printing of a plan a page belongs to."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Edition:
    """The number under which a plan was handed out.

    `number` is 0 for a plan that no file has numbered yet.

    `digest` stands for all that was handed out under that number, so that a change can be seen.
    """

    number: int = 0
    digest: str = ""

    def __str__(self) -> str:
        return f"{self.number} {self.digest}"

    @classmethod
    def parsed(cls, text: str) -> "Edition":
        """Reads what `str` gave. Any other text, as an older workbook has, is no edition."""
        number, _, digest = text.partition(" ")
        return cls(int(number), digest) if number.isdecimal() and len(number) < 10 else cls()
