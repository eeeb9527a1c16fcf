"""Numbering a plan's editions, so that new pages can be told from old ones."""

from dataclasses import replace
from hashlib import sha256
from pathlib import Path

from boardmix.core.language.phrases import say
from boardmix.core.language.text import tidy
from boardmix.core.layout import Key
from boardmix.core.model.edition import Edition
from boardmix.core.model.errors import InputError
from boardmix.core.model.options import page_texts
from boardmix.core.model.plan import Plan
from boardmix.core.model.session import Break
from boardmix.core.reading.files import open_book
from boardmix.core.reading.properties import property_of
from boardmix.core.reading.saved.stamp import stamp_in

_DIGEST_LENGTH, _CODE_LENGTH = 16, 4


def issued(plan: Plan, *others: Edition) -> Plan:
    """Gives the plan with the edition under which it may be handed out.

    That is the latest of its own and the `others`, if nothing that is handed out has changed since
    then, and else the next.
    """
    digest = _digest(plan)
    latest = max((plan.event.edition, *others), key=lambda one: (one.number, one.digest != digest))
    edition = latest if latest.digest == digest else Edition(latest.number + 1, digest)
    if edition == plan.event.edition:
        return plan
    return replace(plan, event=replace(plan.event, edition=edition))


def edition_in(path: Path) -> Edition:
    """Gives the edition of the plan that a save is about to replace, if there is one."""
    if (noted := Edition.parsed(property_of(path, "version"))).digest:
        return noted  # much quicker than the hidden sheet, but some programs drop it
    try:
        stamp = stamp_in(open_book(path, None)) if path.is_file() else None
    except (InputError, OSError):  # the save itself says what is wrong with the place
        return Edition()
    return Edition.parsed(stamp.text(Key.EDITION)) if stamp else Edition()


def edition_text(plan: Plan, *others: Edition) -> str:
    """Gives the words that a page carries, such as "Edition 2".

    A change that no save has numbered, such as one made in Excel, gets a code as well. Otherwise
    two such changes in a row would both be handed out under the next number.
    """
    language, now = plan.event.language, issued(plan, *others).event.edition
    text = say(language, "Edition {number}", number=now.number)
    if now == plan.event.edition or now.number == 1:
        return text
    return f"{text} ({now.digest[:_CODE_LENGTH].upper()})"


def _digest(plan: Plan) -> str:
    """Sums up all that a handout says, in whatever language, and nothing else."""
    event = plan.event
    names = [tidy(person.name) for person in event.people]
    title, date, venue, *later = page_texts(event).values()
    # A newer text counts only where it is set, so that a plan saved without it keeps its edition.
    lines = [[title, date, venue, *filter(None, later)]]
    people = []  # apart from `lines`, so that no name is tidied again for each session
    for entry in event.agenda:
        if isinstance(entry, Break):
            lines.append([entry.name, entry.hours, entry.room, entry.topic])
            continue
        session = event.sessions[entry]
        lines.append([session.name, session.hours])
        for group, members in enumerate(plan.groups[entry]):
            room, host = (texts[group] if texts else "" for texts in (session.rooms, session.hosts))
            lines.append([room, session.topic_of(group), host])
            people.append([names[at] for at in members])
        people.append([names[at] for at in plan.out[entry]])
    text = "\n".join(map("\t".join, [*(map(tidy, line) for line in lines), *people]))
    return sha256(text.encode()).hexdigest()[:_DIGEST_LENGTH]
