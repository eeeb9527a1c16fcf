"""What a user can say to settle a guess, or to choose who takes part."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

NONE = "none"


@dataclass(frozen=True)
class Hints:
    """A column is given by its heading or its letter, and the names may be in several: "C,D".

    "A/C" names columns that each list different people.

    `type_column="none"` means no types. `employee` lists further types that are employees, and
    makes the undecided rest outside; "none" lists nothing. `outside` overrules what a title seems
    to say. `only` holds COLUMN=VALUE.
    """

    sheet: str | None = None
    encoding: str | None = None
    name_column: str | None = None
    type_column: str | None = None
    yes_means: str | None = None
    no_header: bool = False
    employee: Sequence[str] = ()
    only: Sequence[str] = ()
    keep_all: bool = False
    outside: Sequence[str] = ()

    def with_ticks(self, ticked: Iterable[str], unticked: Iterable[str]) -> Self:
        """Exactly the ticked titles are employees."""
        return replace(self, employee=tuple(ticked) or (NONE,), outside=tuple(unticked))
