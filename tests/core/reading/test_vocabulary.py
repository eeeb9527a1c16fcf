"""Every entry of the vocabulary matches what it should, and nothing that it must not."""

import re

import pytest

from boardmix.core.language.keywords import keyword, simplified
from boardmix.core.language.vocabulary import Term, vocabulary
from support.files import ROOT


@pytest.mark.parametrize("name", vocabulary())
def test_a_term_keeps_to_its_examples(name):
    for language, entry in vocabulary()[name].items():
        assert entry.yes and entry.no, f"{language} needs texts that match and that must not"
        assert [text for text in entry.yes if not entry.matches(text)] == []
        assert [text for text in entry.no if Term(name).matches(text)] == []


def test_the_code_asks_only_for_terms_that_exist():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "core").rglob("*.py"))
    assert set(re.findall(r'Term\("([\w.]+)"\)', source)) <= vocabulary().keys()


def test_listed_words_are_written_as_they_are_compared():
    words = {word for name in vocabulary() for word in Term(name).words}
    assert {word for word in words if word != (keyword(word) or simplified(word))} == set()
