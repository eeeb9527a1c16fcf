"""The language that both front ends speak: the one chosen, or else the system's."""

from boardmix.core.language.catalogues import Language
from boardmix.core.language.phrases import Phrase, spoken
from boardmix.core.language.system import system_language

_chosen: Language | None = None


def current_language() -> Language:
    """Gives the language that was chosen, or else the system's."""
    global _chosen
    _chosen = _chosen or system_language()
    return _chosen


def switch_language(language: Language | None) -> None:
    """Speaks this language from now on, or with None the system's."""
    global _chosen
    _chosen = language


def tr(english: str, /, **fields: object) -> str:
    """Gives a sentence in the current language. Its English must be a literal at the call."""
    return shown(Phrase.of(english, **fields))


def shown(value: object) -> str:
    """Gives a phrase in the current language, and anything else as it is."""
    return spoken(value, current_language())
