"""A name without its titles, and shortened so that it still says who is meant."""

import re

# Forms of address. Given names such as Earl and Dean are not among them, and Hon counts only as
# "Hon." or after "The" or "Rt". In "Lord, Ada" the comma shows a surname.
_TITLES = re.compile(
    r"(?:(?:the )?(?:rt\.? hon|the hon|hon(?=\.)|honou?rable|sir|dame|lord|lady|baron|baroness|dr"
    r"|prof|professor|mr|mrs|ms|miss|mx|rev|revd|reverend|admiral|general|judge|ambassador|senator)"
    r"(?:\.? +|\.))+(?=\w)",
    re.IGNORECASE,
)
# Letters after a name, and a peer's place: "Ada Stone CBE", "Bo Lund, Jr.", "Lord Vale of Harrow".
_AFTER_THE_SURNAME = re.compile(
    r"(?:,? +(?:[CKDGMO]BE|KC|QC|MP|FCA|CFA|CPA|MBA|PhD|Ph\.D|MD|Jr|Sr|II|III|IV)\.?| +of +.+)+$"
)
_PARTICLES = {"al", "bin", "da", "de", "del", "della", "der", "di", "du", "la", "le", "van", "von"}


def without_titles(name: str) -> str:
    """Takes Sir, Dame, Dr and the like off the front of a name."""
    found = _TITLES.match(name)
    return name[found.end() :] if found else name


def shorter_names(name: str) -> list[str]:
    """Lists ever shorter forms of a name, each with the whole surname.

    What stands in brackets at the end tells namesakes apart, so it goes last of all.
    """
    bare, bracket, rest = name.partition(" (")
    forms = _forms(bare)
    return list(dict.fromkeys([name, *(form + bracket + rest for form in forms), forms[-1]]))


def _forms(name: str) -> list[str]:
    titled = _AFTER_THE_SURNAME.sub("", name) or name
    plain = without_titles(titled)
    if "," in plain:
        surname, _, given = (part.strip() for part in plain.partition(","))
        return [titled, plain, f"{surname}, {given[:1]}.", surname] if given else [titled, surname]
    words = plain.split() or [plain]
    start = len(words) - 1
    while start > 1 and words[start - 1].lower() in _PARTICLES:
        start -= 1
    surname = " ".join(words[start:])
    if start == 0:
        return [titled, surname]
    return [titled, plain, f"{words[0]} {surname}", f"{words[0][0]}. {surname}", surname]
