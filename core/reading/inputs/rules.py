"""The Rules sheet."""

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold
from boardmix.core.language.vocabulary import Term
from boardmix.core.layout import RULES_SHEETS
from boardmix.core.model.event import Rule
from boardmix.core.reading.inputs.forms import Filled, Form
from boardmix.core.reading.inputs.people import Chooser
from boardmix.core.reading.inputs.rule_row import rule_from
from boardmix.core.reading.sheets import Book
from boardmix.core.rules.registry import KINDS

RULES_FORM = Form(
    {
        "Rule": Term("rules.rule"),
        "People": Term("rules.people"),
        "With": Term("rules.with"),
        "Sessions": Term("rules.sessions"),
        "Group": Term("rules.group"),
        "Priority": Term("rules.priority"),
    },
    required=("Rule",),
)


def listed_rules(book: Book, chooser: Chooser, warnings: list[str]) -> tuple[Rule, ...]:
    if (name := book.named(RULES_SHEETS)) is None:
        return ()
    form = Filled(book, name, RULES_FORM)
    warnings += form.doubts()
    return read_rules(form, chooser, warnings)


def read_rules(form: Filled, chooser: Chooser, warnings: list[str]) -> tuple[Rule, ...]:
    rules = []
    for number, cells in form.rows.items():
        with form.reading(number):
            rule = rule_from(chooser, cells, number)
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
