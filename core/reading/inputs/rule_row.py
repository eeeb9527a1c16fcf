"""One row of the Rules sheet."""

import re
from collections.abc import Sequence

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import counted, fold, listed, spans, suggestion, tidy
from boardmix.core.language.vocabulary import Term
from boardmix.core.layout import LIST_SEPARATORS
from boardmix.core.model.event import Rule
from boardmix.core.model.session import Session
from boardmix.core.reading.inputs.fields import CellError, Cells
from boardmix.core.reading.inputs.people import EVERYONE, PeopleSelector, SelectedPeople
from boardmix.core.rules.kind import Kind
from boardmix.core.rules.registry import KINDS, kind_spelled

MUST, WISH = Phrase.of("must"), Phrase.of("wish")
_MUST, _WISH = Term("rules.must"), Term("rules.wish")


def rule_from(selector: PeopleSelector, cells: Cells, row: int = 0) -> Rule:
    """Raises CellError. A Group that the kind does not use is kept, and means nothing."""
    word = tidy(cells.get("Rule", ""))
    if (kind := kind_spelled(word)) is None:
        raise CellError(
            "Rule",
            Phrase.of(
                '"{word}" is not a rule.{hint} The rules are: {rules}.',
                word=word,
                hint=suggestion(word, KINDS),
                rules=listed((kind.label for kind in KINDS.values()), len(KINDS)),
            ),
        )
    first, second = _lists(selector, kind, cells)
    rule = Rule(
        kind.name,
        first.people,
        sessions_from(cells.get("Sessions", ""), selector.event.sessions),
        tidy(cells.get("Group", "")),
        row,
        first.where,
        first.same,
        second.people,
        second.where,
        _is_wish(kind, tidy(cells.get("Priority", ""))),
    )
    if "group" in kind.takes:
        _check_group(
            kind,
            rule.group,
            [selector.event.sessions[at] for at in selector.event.sessions_of(rule)],
        )
    return rule


def rule_cells(selector: PeopleSelector, rule: Rule) -> dict[str, str]:
    """What `rule_from` gives back as this rule, in the event's language."""
    kind, language = KINDS[rule.kind], selector.event.language
    people = selector.write(SelectedPeople(rule.people, rule.where, rule.same))
    return {
        "Rule": kind.label.text(language),
        "People": people or ("" if "everyone" in kind.takes else selector.everyone()),
        "With": selector.write(SelectedPeople(rule.others, rule.others_where)),
        "Sessions": spans([at + 1 for at in rule.sessions]),
        "Group": rule.group,
        "Priority": WISH.text(language) if rule.wish else "",
    }


def _lists(
    selector: PeopleSelector, kind: Kind, cells: Cells
) -> tuple[SelectedPeople, SelectedPeople]:
    people, others = cells.get("People", ""), cells.get("With", "")
    if tidy(others) and "with" not in kind.takes:
        raise CellError(
            "With",
            Phrase.of(
                "`{rule}` takes no second list. Put everyone under People, and leave With blank.",
                rule=kind.label,
            ),
        )
    if selector.is_everyone(others) and tidy(
        people
    ):  # blank can mean everyone only in the first list
        people, others = others, people
    is_everyone = selector.is_everyone(people)
    first = SelectedPeople() if is_everyone else selector.read("People", people)
    second = SelectedPeople() if selector.is_everyone(others) else selector.read("With", others)
    if second.same:
        raise CellError("With", Phrase.of("`same` belongs under People, not under With."))
    if first.same and "same" not in kind.takes:
        raise CellError(
            "People",
            Phrase.of(
                "`{rule}` cannot take `same`. Give names, or a value like Company = Acme.",
                rule=kind.label,
            ),
        )
    fewest = 1 if second else kind.fewest
    if len(first.people) < fewest and not (first.where or first.same or is_everyone):
        raise CellError(
            "People",
            Phrase.of(
                "`{rule}` needs at least {names} under People.",
                rule=kind.label,
                names=counted(fewest, "name"),
            ),
        )
    return first, second


def _is_wish(kind: Kind, typed: str) -> bool:
    if typed and not (_MUST.matches(typed) or _WISH.matches(typed)):
        raise CellError(
            "Priority",
            Phrase.of(
                '"{word}" is not a priority.{hint} Write wish, or leave it blank for must.',
                word=typed,
                hint=suggestion(typed, (MUST, WISH)),
            ),
        )
    if _WISH.matches(typed) and "wish" not in kind.takes:
        raise CellError(
            "Priority",
            Phrase.of("`{rule}` cannot be a wish. Leave Priority blank.", rule=kind.label),
        )
    return _WISH.matches(typed)


def _check_group(kind: Kind, group: str, sessions: Sequence[Session]) -> None:
    if not group:
        raise CellError(
            "Group",
            Phrase.of("`{rule}` needs a group number or a room under Group.", rule=kind.label),
        )
    if all(session.find_group(group) is None for session in sessions):
        raise CellError(
            "Group",
            Phrase.of(
                'those sessions have no group "{group}".{hint} '
                "Give a group's number, or a room from the Sessions sheet.",
                group=group,
                hint=suggestion(group, [room for session in sessions for room in session.rooms]),
            ),
        )


def sessions_from(text: str, sessions: Sequence[Session]) -> tuple[int, ...]:
    """Numbers, ranges and names. Nothing means all."""
    names = [fold(session.name) for session in sessions]
    chosen: set[int] = set()
    for part in session_parts(text, names):
        if isinstance(part, range) and part and part[0] >= 0 and part[-1] < len(sessions):
            chosen.update(part)
        elif isinstance(part, str) and fold(part) in names:
            chosen.update(at for at, name in enumerate(names) if name == fold(part))
        else:
            typed = part if isinstance(part, str) else spans([at + 1 for at in part])
            raise CellError(
                "Sessions",
                Phrase.of(
                    'there is no session "{session}" in a day of {sessions}.{hint} '
                    "Write Sessions like 1-3, 5, or leave it blank for all.",
                    session=typed,
                    sessions=counted(len(sessions), "session"),
                    hint=""
                    if isinstance(part, range)
                    else suggestion(typed, (s.name for s in sessions)),
                ),
            )
    return tuple(sorted(chosen))


def session_parts(text: str, names: Sequence[str]) -> list[range | str]:
    """Each part as indexes, or as the name that was typed. `names` are the sessions', folded."""
    if EVERYONE.matches(text):
        return []
    if re.match(r"\d{4}-\d\d-\d\d", text) and fold(text) not in names:
        raise CellError(
            "Sessions",
            Phrase.of(
                "the spreadsheet turned Sessions into a date ({text}). "
                "Format the cell as text and type it again, or write it like 1, 2, 3.",
                text=text,
            ),
        )
    if fold(text) in names and re.search(r"[^\W\d]", text):  # a name may hold "and", or a comma
        return [tidy(text)]
    parts: list[range | str] = []
    for part in filter(tidy, re.split(f"[\n{LIST_SEPARATORS}]| and |&", text)):
        span = re.fullmatch(
            r"(?:(?:session|round)s? ?|第)?(\d{1,4})(?: ?(?:[-–—~至到]|to) ?(\d{1,4}))?[场場轮輪]?",
            fold(part),
        )
        numbers = range(int(span[1]) - 1, int(span[2] or span[1])) if span else None
        is_name = fold(part) in names and (not fold(part).isdecimal() or int(part) > len(names))
        parts.append(numbers if numbers and not (is_name and not _is_span(part)) else tidy(part))
    return parts


def _is_span(part: str) -> bool:
    """A saved rule says "1-3", and means that even if a session has it for a name."""
    return re.fullmatch(r"\d{1,3}-\d{1,3}", fold(part)) is not None
