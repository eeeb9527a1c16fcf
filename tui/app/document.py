"""The open plan, its undo history and its file. Knows nothing of screens."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from boardmix import core
from boardmix.core import Plan, Progress
from boardmix.core.editing import OpenedFile, Outputs, PlanView


@dataclass(frozen=True, eq=False)
class Version(PlanView):
    """One state of the open plan: a step of the undo history."""

    step: str = ""  # what led here, for undo's message
    source: OpenedFile | None = None  # of its roster, unless a plan was opened
    announced: Plan | None = None  # as people knew it before any replanning
    is_untouched: bool = False  # seated by a fresh search in this app, and by nobody since
    search: tuple[Progress, ...] = ()  # the reports of the search that mixed it, for its curves


class Document:
    """An open plan, with the versions that undo and redo go through.

    `path` is where it is saved, or will be. `inputs` are files that must never be replaced.

    Pasted names make a new document. Undo goes on to the one `before`, and redo to the one `after`.
    """

    def __init__(
        self, version: Version, path: Path, inputs: Sequence[Path] = (), opened: bool = False
    ) -> None:
        self.path, self.outputs = path, Outputs(inputs, version.plan.event.edition)
        self._versions, self._at = [version], 0
        self._saved = version.plan if opened else None
        self._signature = _signature(path) if opened else None
        self._is_own_file = False
        self.accepted_losses: set[str] = set()  # of the user's own work, by an earlier save
        self.before: Document | None = None
        self.after: Document | None = None
        self.rescued_from: Path | None = None
        self.pages: Sequence[str] | None = None  # of the handout, if the user has chosen them
        self.in_circulation = version.plan  # as last printed, or else as it first appeared

    @property
    def now(self) -> Version:
        return self._versions[self._at]

    @property
    def is_dirty(self) -> bool:
        return self.now.plan is not self._saved or self.is_gone

    @property
    def has_file(self) -> bool:
        return self._signature is not None

    @property
    def is_gone(self) -> bool:
        return self.has_file and _signature(self.path) is None

    @property
    def changed_on_disk(self) -> bool:
        return self.has_file and _signature(self.path) not in (self._signature, None)

    @property
    def can_undo(self) -> bool:
        return self._at > 0

    @property
    def can_redo(self) -> bool:
        return self._at + 1 < len(self._versions)

    def apply(self, version: Version, step: str, is_replan: bool = False) -> None:
        """Makes a version the current one, as a step that undo calls `step`."""
        old, announced = self.now, None
        if len(version.plan.seats) == len(old.plan.seats):
            announced = old.announced or (old.plan if is_replan else None)
        self._at, self.after = self._at + 1, None
        source, search = version.source or old.source, version.search or old.search
        self._versions[self._at :] = [
            replace(version, step=step, source=source, announced=announced, search=search)
        ]

    def undo(self) -> str:
        """Goes back one version, and returns the name of the step that was undone."""
        step = self.now.step
        self._at = max(0, self._at - 1)
        return step

    def redo(self) -> str:
        """Goes forward one version, and returns the name of its step."""
        self._at = min(len(self._versions) - 1, self._at + 1)
        return self.now.step

    def follow(self, before: "Document") -> None:
        """Puts this document after another, so that undo leads back to that one."""
        del before._versions[before._at + 1 :]
        self.before, before.after = before, self

    def would_overwrite(self, path: Path) -> bool:
        """Tells whether saving there replaces anything but what this document last wrote."""
        is_as_left = path == self.path and self._is_own_file and not self.changed_on_disk
        return _signature(path) is not None and not is_as_left

    def save(self, path: Path, overwrite: bool) -> None:
        """Writes the current version to `path`, which is the document's file from then on."""
        plan = self.now.plan
        self.outputs.refuse(path)
        core.write(self.outputs.issue(plan, replacing=path), path, overwrite=overwrite)
        self.path, self._saved = path, plan
        self._signature, self._is_own_file = _signature(path), True
        self.drop_rescued_copy()

    def issued(self, since: Plan | None = None) -> Plan:
        """Gives the plan with the edition to print on it, which follows that of `since`."""
        return self.outputs.issue(self.now.plan, since)

    def note_handout(self, is_on_paper: bool) -> None:
        """Remembers that people now know this plan, so that nothing mixes it again unasked."""
        self._versions[self._at] = replace(self.now, is_untouched=False)
        if is_on_paper:
            self.in_circulation = self.issued()

    def drop_rescued_copy(self) -> None:
        """Deletes the copy from which the plan was recovered, now that it is safe elsewhere."""
        if self.rescued_from and self.rescued_from != self.path:
            with suppress(OSError):
                self.rescued_from.unlink()
        self.rescued_from = None

    def reloaded(self, version: Version, step: str) -> None:
        """Takes a version that was just read from the file, so that it counts as saved."""
        self.apply(version, step)
        self._saved, self._signature, self._is_own_file = version.plan, _signature(self.path), False


def _signature(path: Path) -> tuple[int, int] | None:
    """Gives a file's time and size, by which a change on disk shows. None if it is gone."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
