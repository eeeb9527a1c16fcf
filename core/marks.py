"""The signs that show people's types without colour, on screen and on paper."""

from boardmix.core.language.phrases import spoken
from boardmix.core.model.event import Event
from boardmix.core.model.person_types import EMPLOYEE, OUTSIDE, type_phrase

SIGNS = "●▲■◆○△□◇"


def type_marks(event: Event) -> dict[str, str]:
    """Employees are always marked; of the other types, all but the commonest while signs last."""
    kinds = dict.fromkeys(person.type for person in event.people)
    others = [kind for kind in event.spread_types if kind not in (EMPLOYEE, OUTSIDE)]
    marked = [EMPLOYEE] * (EMPLOYEE in kinds) + others
    return dict(zip(marked, SIGNS, strict=False))


def legend(event: Event) -> list[str]:
    """Explains each mark in the workbook's language, such as "● = employee"."""
    return [
        f"{mark} = {spoken(type_phrase(kind, event.employee_word), event.language)}"
        for kind, mark in type_marks(event).items()
    ]
