"""Everything that a user can cause. Each message names the place and the cure."""


class BoardmixError(Exception):
    """A problem to show as it is, without a traceback."""

    title = "That did not work"
    exit_status = 2


class InputError(BoardmixError):
    """A file or an option cannot be used."""

    title = "Check the input"


class UnclearRosterError(InputError):
    """The file opens, but someone has to say which sheet or column is meant."""

    title = "The roster is unclear"


class ConflictError(BoardmixError):
    """No plan can keep these rules."""

    title = "The rules cannot all be kept"
    exit_status = 1


class SaveError(BoardmixError):
    """The workbook was not written. Any older file of that name is still whole."""

    title = "The workbook was not saved"
