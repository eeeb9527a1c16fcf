"""The sheet of paper: A4, or Letter where the system's region uses it. Lengths are in points."""

from typing import NamedTuple

from boardmix.core.language.system import uses_letter_paper

SIDE_MARGIN, TOP_MARGIN, BOTTOM_MARGIN = 32, 58, 42
_SLACK = 0.97  # programs and printers round rows differently, and one too many would spill over


class Paper(NamedTuple):
    """A size of paper. `code` is the number by which a workbook knows it."""

    code: int
    short: int
    long: int

    def area(self, landscape: bool) -> tuple[float, float]:
        """The width and height that rows and columns may fill."""
        across, down = (self.long, self.short) if landscape else (self.short, self.long)
        return across - 2 * SIDE_MARGIN, (down - TOP_MARGIN - BOTTOM_MARGIN) * _SLACK


A4, LETTER = Paper(9, 595, 842), Paper(1, 612, 792)


def system_paper() -> Paper:
    """Gives the paper of the user's region."""
    return LETTER if uses_letter_paper() else A4
