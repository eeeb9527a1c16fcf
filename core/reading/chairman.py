"""Who the chairman is: as the secretary has said, or as the roster's job titles say."""

from dataclasses import replace

from boardmix.core.language.text import fold, tidy
from boardmix.core.language.vocabulary import Term
from boardmix.core.model.directory import Directory
from boardmix.core.model.event import Event
from boardmix.core.reading.texts.titles import posts, title_apart

NO_CHAIR = "none"
_CHAIRMAN, _OF_A_PART = Term("post.chairman"), Term("post.of_a_part")


def with_chair(event: Event, name: str) -> Event:
    """Says who the chairman is. "none" names nobody, and a blank leaves it to the roster."""
    directory, name = Directory.of(event), tidy(name)
    if directory.get(name) is None and fold(name) in ("", NO_CHAIR, "无"):
        return replace(event, chair=name and NO_CHAIR)
    # A chairman is often called by his surname, or without his title.
    words = set(fold(name).split())
    near = [at for at, one in enumerate(event.people) if words <= set(fold(one.name).split())]
    is_plain = directory.only(name) is None and len(near) == 1
    chairman = near[0] if is_plain else directory.find(name, "--chair")
    return replace(event, chair=event.people[chairman].name)


def chairman_of(event: Event) -> int | None:
    """Gives the chairman's place on the roster. Nobody is guessed where several could be meant."""
    if event.chair == NO_CHAIR:
        return None
    if event.chair:  # if he has left, the roster's titles are no better a guess than before
        return Directory(event.people).get(event.chair)
    columns = [event.written(column) for column, role in event.roles.items() if role == "title"]
    columns.append(tuple(person.type for person in event.people))
    columns.append(
        tuple(title_apart(one.name)[1] if "(" in one.name else "" for one in event.people)
    )
    titles = {text for column in columns for text in set(column) if _is_chairmans(text)}
    found = {at for column in columns for at, text in enumerate(column) if text in titles}
    return found.pop() if len(found) == 1 else None


def _is_chairmans(title: str) -> bool:
    """Tells "Chairman and CEO" from "Deputy Chairman", and from "Chair, Audit Committee"."""
    held = posts(title)
    return any(map(_CHAIRMAN.matches, held)) and not any(map(_OF_A_PART.matches, held))
