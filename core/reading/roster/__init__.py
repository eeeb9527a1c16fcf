"""From a file's sheets to people, as a list of steps that each give their decisions.

`files.open_book` has turned the bytes into sheets of text, and `STEPS` is all the rest. Leaving
out a real person, or seating the wrong column, is the worst result. So a step leaves someone out
or renames them only on plain evidence. On weaker evidence it seats them as typed and warns, and
where two readings are as likely it raises a `RosterQuestion`.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from boardmix.core.language.catalogues import Language
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, has_chinese
from boardmix.core.model.event import TYPE_COLUMN, Person
from boardmix.core.model.person_types import headcount
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.own_words import employee_word_in
from boardmix.core.reading.roster.annotations import split_off_titles, strip_marks
from boardmix.core.reading.roster.finding import find_table, pick_sheet
from boardmix.core.reading.roster.job_types import TitleReading
from boardmix.core.reading.roster.names import choose_names
from boardmix.core.reading.roster.people import (
    make_people,
    notice_file,
    notice_parties,
    notice_unread_rows,
    notice_values,
)
from boardmix.core.reading.roster.remarks import drop_remarks
from boardmix.core.reading.roster.reshaping import (
    fill_merged_cells,
    fill_types_down,
    join_posts,
    join_rows_of_headings,
    read_subheadings,
    stack_lists,
)
from boardmix.core.reading.roster.selection import (
    keep_only_chosen,
    leave_out_absentees,
    read_only_option,
)
from boardmix.core.reading.roster.state import Decision, LeftOut, Naming, Reading
from boardmix.core.reading.roster.types import (
    choose_type_column,
    read_types,
    saved_types,
    type_texts,
)
from boardmix.core.reading.sheets import Book, Encoding
from boardmix.core.reading.tables.table import Table

Step = Callable[[Reading], Iterable[Decision]]

STEPS: tuple[Step, ...] = (
    # Where is the table?
    pick_sheet,
    find_table,
    join_rows_of_headings,
    stack_lists,
    # Where are the names and the types?
    choose_names,
    fill_merged_cells,
    read_subheadings,
    strip_marks,
    split_off_titles,
    choose_type_column,
    # Which rows are people, and of what type?
    join_posts,
    drop_remarks,
    fill_types_down,
    read_types,
    # Who takes part?
    read_only_option,
    leave_out_absentees,
    keep_only_chosen,
    make_people,
    # What else should the user know?
    notice_unread_rows,
    notice_file,
    notice_parties,
    notice_values,
)

# In a workbook that boardmix saved, no title is read and no reply leaves anyone out.
_FIND_SAVED = (
    pick_sheet,
    find_table,
    join_rows_of_headings,
    stack_lists,
    choose_names,
    fill_merged_cells,
    choose_type_column,
    drop_remarks,
)
_FINISH_SAVED = (read_only_option, keep_only_chosen, make_people, notice_file, notice_values)


@dataclass(frozen=True)
class Roster:
    """The people of a file, with an account of how they were read.

    `decisions` are the steps' own, in order, and `warnings` are those of them that warn. `title`
    is the text above the headings, and `titles` says how each job title was read. `encodings` are
    the ways to read a text file, best first, if the guess was close. `employee_word` is as in
    `Event`.
    """

    people: tuple[Person, ...]
    columns: tuple[str, ...]
    language: Language
    sheet: str
    type_heading: str
    understood: str
    warnings: tuple[str, ...]
    title: str = ""
    titles: tuple[TitleReading, ...] = ()
    employee_titles: tuple[str, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    encodings: tuple[Encoding, ...] = ()
    decisions: tuple[Decision, ...] = ()
    employee_word: str = ""

    @property
    def has_questions(self) -> bool:
        return bool(self.encodings) or any(title.undecided for title in self.titles)


def read_roster(book: Book, hints: Hints, is_saved: bool = False) -> Roster:
    """Reads the people of a file. A saved workbook's are found, but not guessed at again."""
    steps = (*_FIND_SAVED, _keep_saved_types, *_FINISH_SAVED) if is_saved else STEPS
    return _run(steps, Reading(book, hints))


def saved_roster(book: Book, table: Table, names: int, kind: int, hints: Hints) -> Roster:
    """Reads every row as a person of the type given. Only --employee and --only change that."""
    reading = Reading(book, hints, table.sheet, table, naming=Naming((names,)), type_column=kind)
    reading.types = saved_types(table, [row[kind] for row in table.rows], hints)
    return _run(_FINISH_SAVED, reading)


def _keep_saved_types(reading: Reading) -> Iterator[Decision]:
    values = type_texts(reading.table, reading.type_column, reading.hints)
    reading.types = saved_types(reading.table, values, reading.hints)
    reading.title = ""
    return iter(())


def _run(steps: Sequence[Step], reading: Reading) -> Roster:
    for step in steps:
        reading.decisions += [replace(one, step=step.__name__) for one in step(reading)]
    book, table, kind = reading.book, reading.table, reading.type_column
    known = [table.headings[at] for at in (*reading.naming.columns, kind) if at is not None]
    employee_word = employee_word_in(reading.sheet)
    return Roster(
        people=reading.people,
        columns=_distinct([table.title(column) for column in reading.detail_columns]),
        language="zh" if has_chinese("".join(known) or reading.people[0].name) else "en",
        sheet=table.sheet.name,
        type_heading="" if kind is None else table.title(kind),
        understood=_understood(reading, employee_word),
        warnings=tuple(
            Phrase.of("{place}: {warning}", place=table.place, warning=decision.text)
            for decision in reading.decisions
            if decision.warns
        ),
        title=reading.title,
        titles=reading.titles,
        employee_titles=tuple(reading.hints.employee),
        left_out=tuple(sorted(reading.left_out, key=lambda one: one.row)),
        encodings=book.encodings if len(book.encodings) > 1 else (),
        decisions=tuple(reading.decisions),
        employee_word=employee_word,
    )


def _understood(reading: Reading, employee_word: str) -> Phrase:
    people = headcount(reading.types.types, employee_word)
    sheet = reading.sheet.name
    if sheet:
        return Phrase.of("{people} from sheet {sheet}", people=people, sheet=sheet)
    return Phrase.of("{people} from {file}", people=people, file=reading.book.file)


def _distinct(titles: Sequence[str]) -> tuple[str, ...]:
    """Makes headings differ from each other, and from the two that begin a saved roster."""
    taken, result = {fold(word) for word in ("Name", TYPE_COLUMN, "姓名", "类型")}, []
    for title in titles:
        label, number = title, 1
        while fold(label) in taken:
            number += 1
            label = f"{title} {number}"
        taken.add(fold(label))
        result.append(label)
    return tuple(result)
