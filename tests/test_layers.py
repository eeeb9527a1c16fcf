"""The layers of the code: each part imports only from those below it, and nothing in a circle."""

import ast
import inspect
import subprocess
import sys
from graphlib import TopologicalSorter

from boardmix.core import editing
from support.files import ROOT

# From the bottom up. A part may import from its own files and from earlier layers.
LAYERS = [
    {"core.language"},
    {"core.model"},
    {"core.layout", "core.marks", "core.sample", "core.rules"},
    {"core.scoring", "core.reading"},
    {"core.conflicts", "core.drawing"},
    {"core.search", "core.writing"},
    {"core.editing"},
    {"core.api"},
    {"core"},
    {"tui", "tui.language"},
    {"tui.parsing", "tui.wording"},
    {"tui.options", "tui.running"},
    {"tui.cli", "tui.app"},
    {"tui.launch"},
]
LEVELS = {part: level for level, parts in enumerate(LAYERS) for part in parts}
DOOR = "core.editing"
# Plain values and the helpers for text, which decide nothing, so any layer may import them.
PLAIN = ("core.language.", "core.model.", "core.reading.hints", "core.sample")

TREES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_bytes()
    )
    for folder in ("core", "tui")
    for path in (ROOT / folder).rglob("*.py")
}


def imported_by(tree):
    """Every module, also those imported late or only for types. Ours lose their `boardmix.`."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name.removeprefix("boardmix.") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                whole = f"{node.module}.{alias.name}".removeprefix("boardmix.")
                yield whole if whole in TREES else node.module.removeprefix("boardmix.")


IMPORTS = {module: set(imported_by(tree)) for module, tree in TREES.items()}
OURS = {module: imports & TREES.keys() for module, imports in IMPORTS.items()}


def part_of(module):
    return ".".join(module.split(".")[:2])


def edges(prefix):
    return [(one, other) for one in OURS if one.startswith(prefix) for other in OURS[one]]


def test_every_part_has_a_layer_and_imports_only_from_below():
    assert set(map(part_of, TREES)) == LEVELS.keys()
    upward = [
        (one, other)
        for one, other in edges("")
        if part_of(one) != part_of(other) and LEVELS[part_of(other)] >= LEVELS[part_of(one)]
    ]
    assert not upward


def test_the_front_ends_use_only_the_public_api_plain_values_and_the_door():
    used = {other for _, other in edges("tui") if other.startswith("core")}
    assert {module for module in used if not module.startswith(PLAIN)} == {"core", DOOR}
    assert not [edge for edge in edges("core") if edge[1] == DOOR]


def test_the_door_keeps_the_search_behind_it():
    assert not [module for module in OURS[DOOR] if part_of(module) == "core.search"]


def test_the_door_offers_a_few_classes_and_no_loose_functions():
    offered = [getattr(editing, name) for name in editing.__all__]
    assert all(map(inspect.isclass, offered)) and len(offered) <= 30


def test_the_door_opens_with_plain_imports_and_no_slow_libraries():
    """A frozen build finds only plain imports, and the app's first screen imports the door."""
    code = (
        "import sys, boardmix.core.editing as door\n"
        "assert set(door.__all__) <= set(vars(door))\n"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numba", "openpyxl", "ortools", "textual"}.intersection(loaded)


def test_no_modules_import_each_other_in_a_circle():
    assert len(list(TopologicalSorter(OURS).static_order())) == len(TREES)  # or CycleError names it


def test_only_the_app_imports_textual():
    users = {m for m in IMPORTS if any(name.startswith("textual") for name in IMPORTS[m])}
    assert set(map(part_of, users)) == {"tui.app"}


def test_the_core_never_prints():
    nodes = (node for m, tree in TREES.items() if m.startswith("core") for node in ast.walk(tree))
    assert not any(isinstance(node, ast.Name) and node.id == "print" for node in nodes)
