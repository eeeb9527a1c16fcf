"""The Rules sheet."""

import re
from functools import partial

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold
from boardmix.core.language.vocabulary import Term
from boardmix.core.layout import LIST_SEPARATORS, RULES_SHEETS
from boardmix.core.model.directory import near_name
from boardmix.core.model.event import Rule
from boardmix.core.reading.inputs.forms import FilledForm, SheetForm
from boardmix.core.reading.inputs.people import PeopleSelector
from boardmix.core.reading.inputs.rule_row import rule_from
from boardmix.core.reading.sheets import Book
from boardmix.core.rules.registry import KINDS

_MOST_COMPARED = 5  # pieces of a cell: each is compared with the whole roster
RULES_FORM = SheetForm(
    {
        "Rule": Term("rules.rule"),
        "People": Term("rules.people"),
        "With": Term("rules.with"),
        "Sessions": Term("rules.sessions"),
        "Group": Term("rules.group"),
        "Priority": Term("rules.priority"),
    },
    required=("Rule",),
    later=("With", "Priority"),
)


def listed_rules(book: Book, selector: PeopleSelector, warnings: list[str]) -> tuple[Rule, ...]:
    if (name := book.named(RULES_SHEETS)) is None:
        return ()
    form = FilledForm(book, name, RULES_FORM)
    return read_rules(form, selector, warnings)


def read_rules(form: FilledForm, selector: PeopleSelector, warnings: list[str]) -> tuple[Rule, ...]:
    """Reads the rows of a Rules sheet."""
    rules = form.read(partial(_rules, form, selector), partial(_is_slip, selector), warnings)
    if form.is_named_otherwise("With") and any(r.others or r.others_where for r in rules):
        effect = Phrase.of("a rule holds between its two lists and not within People")
        warnings.append(form.taken_as("With", effect))
    return rules


def _is_slip(selector: PeopleSelector, heading: str, text: str) -> bool:
    """Tells whether a cell that cannot be read was all the same meant as With or Priority."""
    if heading == "Priority":
        return near_name(text, Term("rules.must").words | Term("rules.wish").words) is not None
    directory, everyone = selector.directory, range(len(selector.event.people))
    pieces = re.split(f"[\n{LIST_SEPARATORS}]", text)[:_MOST_COMPARED]
    is_rule_text = re.search("[=＝]|^same ", fold(text)) or selector.is_everyone(text)
    return bool(is_rule_text) or any(
        directory.knows(piece) or directory.match(piece, near=everyone) for piece in pieces
    )


def _rules(form: FilledForm, selector: PeopleSelector, warnings: list[str]) -> tuple[Rule, ...]:
    rules = []
    for number, cells in form.rows.items():
        with form.reading(number):
            rule = rule_from(selector, cells, number)
        kind = KINDS[rule.kind]
        if rule.group and "group" not in kind.takes and fold(rule.group) not in kind.modes:
            warnings.append(
                Phrase.of(
                    "{place}: Group was ignored, since `{rule}` does not use it.",
                    place=form.book.place(form.name, number),
                    rule=kind.label,
                )
            )
        rules.append(rule)
    return tuple(rules)
