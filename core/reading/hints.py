"""What a user can say to settle a guess."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Hints:
    """A column is given by its heading or its letter. `type_column="none"` means no types."""

    sheet: str | None = None
    encoding: str | None = None
    name_column: str | None = None
    type_column: str | None = None
    yes_means: str | None = None
    no_header: bool = False
