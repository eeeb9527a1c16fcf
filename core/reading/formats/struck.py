"""Text that is struck through in only a part of an .xlsx cell, as a name beside its substitute."""

import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element, iterparse

from boardmix.core.reading.formats.calamine import Scan
from boardmix.core.reading.formats.xlsx import is_struck_font, spot_of

_AROUND_SUBSTITUTE = " \n\t,;/→>-–—、，"


@dataclass(frozen=True)
class Run:
    """A piece of a cell's text. One with no font of its own has the cell's: `is_struck` is None."""

    text: str
    is_struck: bool | None


def shared_runs(strings: bytes | bytearray) -> dict[int, list[Run]]:
    """Gives the runs of each shared string that has any, by its index."""
    if not _has_runs(strings):
        return {}
    items = enumerate(_elements(strings, "si"))
    return {index: runs for index, item in items if (runs := _runs(item))}


def note_struck_runs(sheet: bytes, shared: dict[int, list[Run]], scan: Scan) -> None:
    """Corrects a scan that has gone by the cells' fonts. A partly struck cell keeps the rest."""
    if not shared and not _has_runs(sheet):
        return
    for cell in _elements(sheet, "c"):
        index, inline = cell.findtext("{*}v", ""), cell.find("{*}is")
        runs = _runs(inline) if inline is not None else []
        if cell.get("t") == "s" and index.isdecimal():
            runs = shared.get(int(index), [])
        if runs and (address := re.fullmatch(rb"([A-Z]+)(\d+)", cell.get("r", "").encode())):
            _note(runs, spot_of(address), scan)


def _note(runs: Sequence[Run], spot: tuple[int, int], scan: Scan) -> None:
    is_cell_struck = spot in scan.markings.struck
    kept, struck = "", ""
    for run in runs:
        if is_cell_struck if run.is_struck is None else run.is_struck:
            struck += run.text
        else:
            kept += run.text
    kept = kept.strip(_AROUND_SUBSTITUTE)
    scan.markings.struck.discard(spot)
    if struck.strip() and kept:
        scan.texts[spot] = kept
        scan.markings.passed_over[spot] = struck.strip()
    elif struck.strip():
        scan.markings.struck.add(spot)


def _has_runs(xml: bytes | bytearray) -> bool:
    return b"<r>" in xml or b":r>" in xml


def _elements(xml: bytes | bytearray, tag: str) -> Iterator[Element]:
    for _, element in iterparse(io.BytesIO(xml)):
        if element.tag.rpartition("}")[2] == tag:
            yield element
            element.clear()


def _runs(item: Element) -> list[Run]:
    runs = []
    for run in item.iterfind("{*}r"):
        font = run.find("{*}rPr")
        is_struck = None if font is None else is_struck_font(font)
        runs.append(Run(run.findtext("{*}t", ""), is_struck))
    return runs
