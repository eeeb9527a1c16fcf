"""What a user added to a workbook, and boardmix only keeps."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from boardmix.core.language.phrases import Phrase

ONLY_VALUES = Phrase.of(
    "Your own sheets and columns keep only their values, since their formulas and formats could "
    "not be read."
)

# Row, column and text. Both count from 1.
Grid = tuple[tuple[int, int, str], ...]


@dataclass(frozen=True)
class OwnSheet:
    """A sheet that the user added, as text."""

    name: str
    cells: Grid
    is_hidden: bool = False


@dataclass(frozen=True)
class TableOrigin:
    """Where one of our tables stood in the file that was read. Rows and columns count from 1.

    `ours` has the columns that boardmix fills, by their English headings, and `own` the user's,
    in the order in which they are saved. Each of the `rows` has a key, as in `Additions`.
    """

    tab: str
    header: int
    ours: Mapping[str, int]
    own: tuple[int, ...]
    rows: tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class Additions:
    """What the user added to one of our tables: lines above its headings, and columns.

    Each row has a key, by which it follows its person, session or rule, and a value a heading.
    """

    titles: tuple[str, ...] = ()
    headings: tuple[str, ...] = ()
    rows: tuple[tuple[str, tuple[str, ...]], ...] = ()
    origin: TableOrigin | None = field(default=None, compare=False)


@dataclass(frozen=True)
class SourceWorkbook:
    """The file that was read, for all that values do not tell: formulas, formats, links, widths.

    `workbook` is an .xlsx of only the sheets that matter, in base 64 so that a plan can still be
    turned into JSON. `tables` and `reports` go by English names; `sessions` pairs each session's
    name with its tab. `marked_tabs` have formulas, links, comments or hidden cells.
    A roster that is no plan gives only what its columns need.
    """

    workbook: str = field(repr=False)
    is_plan: bool
    tables: Mapping[str, TableOrigin]
    roster_columns: tuple[str, ...]
    reports: Mapping[str, str] = field(default_factory=dict)
    sessions: tuple[tuple[str, str], ...] = ()
    marked_tabs: tuple[str, ...] = ()


@dataclass(frozen=True)
class Extras:
    """Carried unchanged from the file that was read to the workbook that is saved.

    `tables` and `beside_reports` go by the sheet's English name. `unkept` has a sentence for each
    thing in that file which no save can put back.
    """

    sheets: tuple[OwnSheet, ...] = ()
    tables: Mapping[str, Additions] = field(default_factory=dict)
    beside_reports: Mapping[str, Grid] = field(default_factory=dict)
    beside_sessions: tuple[tuple[str, Grid], ...] = ()
    source: SourceWorkbook | None = field(default=None, compare=False)
    unkept: tuple[str, ...] = field(default=(), compare=False)

    def added_to(self, table: str) -> Additions:
        return self.tables.get(table, Additions())
