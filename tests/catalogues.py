"""Keeps the catalogues in step with the source. docs/translating.md describes it."""

import argparse
import ast
import re
import string
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import polib

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "core" / "language"
SOURCE = (ROOT / "core", ROOT / "tui")
# Each call that makes a sentence, with the positions of its English.
MAKERS = {"Phrase.of": (0,), "Phrase.plural": (0, 1), "say": (1,), "tr": (0,)}
ERRORS = re.findall(r"class (\w+)", (ROOT / "core/model/errors.py").read_text("utf-8"))
_PERCENT = re.compile(r"%(?:\(\w+\))?[sr]")  # argparse's own placeholders

Key = tuple[str, ...]  # the English; for a plural, both forms


def calls(paths) -> Iterator[tuple[Key | None, str]]:
    """Each sentence and its place. The key is None where the English is not a literal."""
    for path in paths:
        for file in sorted(path.rglob("*.py")) if path.is_dir() else [path]:
            tree = ast.parse(file.read_bytes())
            # A maker that is built on another passes on what its caller wrote.
            makers = [n for n in tree.body if isinstance(n, ast.FunctionDef) and n.name in MAKERS]
            passed_on = {node for maker in makers for node in ast.walk(maker)}
            for node in ast.walk(tree):
                is_call = isinstance(node, ast.Call) and node not in passed_on
                if is_call and _is_untranslatable_error(node):
                    yield None, f"{_short(file)}:{node.lineno}"
                elif is_call and (positions := MAKERS.get(ast.unparse(node.func))):
                    forms = [node.args[at] for at in positions if at < len(node.args)]
                    is_literal = all(isinstance(form, ast.Constant) for form in forms)
                    key = tuple(form.value for form in forms) if forms and is_literal else None
                    yield key, f"{_short(file)}:{node.lineno}"


def _is_untranslatable_error(call: ast.Call) -> bool:
    is_text = call.args and isinstance(call.args[0], ast.Constant | ast.JoinedStr | ast.BinOp)
    return bool(is_text) and ast.unparse(call.func) in ERRORS


def sentences(paths=SOURCE) -> dict[Key, str]:
    return {key: place for key, place in calls(paths) if key}


def languages(folder=FOLDER) -> list[str]:
    return sorted({path.parent.name for path in folder.glob("*/*.po")})


def problems(language: str, paths=SOURCE, source=SOURCE, folder=FOLDER) -> Iterator[str]:
    """What is wrong with the sentences in `paths`. With the whole source, stale entries too."""
    entries = defaultdict(list)
    for file in sorted((folder / language).glob("*.po")):
        for entry in _entries(file):
            entries[_key(entry)].append((entry, _short(file)))
    found = list(calls(paths))
    yield from (f"{place}: not a literal phrase" for key, place in found if key is None)
    wanted = {key: place for key, place in found if key}
    for key, place in wanted.items():
        translated = [(entry, file) for entry, file in entries.get(key, ()) if entry.translated()]
        if not translated:
            yield f"{place}: missing in {language}: {_quoted(key)}"
        if len({tuple(_texts(entry)) for entry, _ in translated}) > 1:
            files = " and ".join(file for _, file in translated)
            yield f"{files}: translated differently: {_quoted(key)}"
        for entry, file in translated:
            if not all(_has_fields_of(key, text) for text in _texts(entry)):
                yield f"{file}: wrong placeholder: {_quoted(key)}"
    if paths == source:
        for key in sorted(entries.keys() - wanted.keys()):
            yield from (f"{file}: stale: {_quoted(key)}" for _, file in entries[key])


def update(file: Path, paths=SOURCE, source=SOURCE) -> int:
    """Add an empty entry for each sentence that the language lacks; with the whole source, drop
    stale ones. Makes the file, and so the language, if new. Returns how many are untranslated."""
    siblings = [other for other in sorted(file.parent.glob("*.po")) if other != file]
    catalogue = polib.pofile(str(file), wrapwidth=0) if file.exists() else _blank(file, siblings)
    in_use = sentences(source) if paths == source else set(map(_key, catalogue))
    known = {_key(entry) for other in siblings for entry in _entries(other) if entry.translated()}
    catalogue[:] = [
        entry
        for entry in catalogue
        if _key(entry) in in_use and (entry.translated() or _key(entry) not in known)
    ]
    known |= set(map(_key, catalogue))
    forms = int(catalogue.metadata["Plural-Forms"].split(";")[0].partition("=")[2])
    for key in sentences(paths).keys() - known:
        plural = {"msgid_plural": key[-1], "msgstr_plural": dict.fromkeys(range(forms), "")}
        catalogue.append(polib.POEntry(msgid=key[0], **(plural if len(key) == 2 else {})))
    catalogue.sort(key=_key)
    file.parent.mkdir(exist_ok=True)
    file.write_text(str(catalogue), "utf-8", newline="\n")
    return sum(not entry.translated() for entry in catalogue)


def _blank(file: Path, siblings: list[Path]) -> polib.POFile:
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = {
        "Language": file.parent.name,
        "Content-Type": "text/plain; charset=UTF-8",
        "Plural-Forms": "nplurals=2; plural=(n != 1);",
    }
    if siblings:
        model = polib.pofile(str(siblings[0]))
        catalogue.header, catalogue.metadata = model.header, model.metadata
    return catalogue


def _entries(file: Path) -> list[polib.POEntry]:
    return [entry for entry in polib.pofile(str(file), encoding="utf-8") if not entry.obsolete]


def _key(entry: polib.POEntry) -> Key:
    return (entry.msgid, entry.msgid_plural) if entry.msgid_plural else (entry.msgid,)


def _texts(entry: polib.POEntry) -> list[str]:
    return list(entry.msgstr_plural.values()) or [entry.msgstr]


def _has_fields_of(key: Key, text: str) -> bool:
    """The same fields with the same formats. One form of a plural may leave out the count."""
    try:
        found, *english = (
            {field[1:] for field in string.Formatter().parse(form) if field[1] is not None}
            for form in (text, *key)
        )
    except ValueError:
        return False
    if key[0].endswith(" and {count} more"):  # a language may count the whole list instead
        found = {("count", *rest) if name == "total" else (name, *rest) for name, *rest in found}
    has_percents = sorted(_PERCENT.findall(text)) == sorted(_PERCENT.findall(key[0]))
    return has_percents and set.intersection(*english) <= found <= set.union(*english)


def _quoted(key: Key) -> str:
    return " / ".join(f'"{polib.escape(form)}"' for form in key)


def _short(path: Path) -> str:
    path = path.resolve()
    return (path.relative_to(ROOT) if path.is_relative_to(ROOT) else path).as_posix()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    check = commands.add_parser("check", help="list missing, stale and wrong entries")
    fill = commands.add_parser("update", help="add empty entries to a file, and drop stale ones")
    fill.add_argument("file", help="such as zh/app.po, or fr/messages.po to start a language")
    for command in (check, fill):
        command.add_argument("paths", nargs="*", type=Path, help="only these files' sentences")
    arguments = parser.parse_args()
    paths = tuple(arguments.paths) or SOURCE
    if arguments.command == "update":
        file = FOLDER / arguments.file
        print(f"{_short(file)} has {update(file, paths)} entries to translate.")
        return 0
    found = [line for language in languages() for line in problems(language, paths)]
    print("\n".join(found) or "The catalogues are complete.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
