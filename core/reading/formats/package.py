"""The parts of an Office file, found by its relationships and not by their usual names."""

import posixpath
import zipfile
from dataclasses import dataclass
from urllib.parse import unquote
from xml.etree import ElementTree


@dataclass(frozen=True)
class Link:
    """A reference to a part. `kind` is the last word of its type, such as "worksheet"."""

    kind: str
    part: str


class Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._names = {_key(name): name for name in archive.namelist()}

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._names

    @property
    def main_part(self) -> str | None:
        stated = [link.part for link in self.links("").values() if link.kind == "officeDocument"]
        usual = ("xl/workbook.xml", "xl/workbook.bin")
        return next((part for part in (*stated, *usual) if part in self), None)

    def links(self, part: str) -> dict[str, Link]:
        """Gives what the part refers to, by the relationship's ID."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            link.get("Id", ""): Link(
                link.get("Type", "").rpartition("/")[2],
                _key(posixpath.join(folder, link.get("Target", "").replace("\\", "/"))),
            )
            for link in (ElementTree.fromstring(self.read(listing)) if listing in self else ())
        }

    def read(self, part: str) -> bytearray:
        """Reads a part in pieces, since at once it would briefly take twice its size."""
        content = bytearray()
        with self._archive.open(self._names[_key(part)]) as stream:
            while piece := stream.read(1 << 20):
                content += piece
        return content


def _key(part: str) -> str:
    return posixpath.normpath(unquote(part).replace("\\", "/")).lstrip("/").lower()
