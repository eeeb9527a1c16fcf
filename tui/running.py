"""Running either program so that nothing ends in a traceback or in a false exit status."""

import argparse
import atexit
import codecs
import errno
import gc
import io
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, TextIO

from boardmix.core import BoardmixError
from boardmix.core.language.phrases import Phrase
from boardmix.tui.language import current_language, shown, tr
from boardmix.tui.parsing import parse

FAULT = 3
INTERRUPTED = 130
_PLAIN_SIGNS = str.maketrans({"■": "#", "·": ".", "→": "->", "…": "...", "–": "-"})


def run(
    parser: Callable[[], argparse.ArgumentParser],
    argv: Sequence[str] | None,
    action: Callable[[argparse.Namespace], int],
) -> int:
    """Parses the arguments and acts on them. Any error becomes one line and an exit status."""
    atexit.register(gc.freeze)  # collecting numba's objects on the way out takes half a second
    with _forgiving_streams():
        try:
            return action(parse(parser, sys.argv[1:] if argv is None else argv))
        except BoardmixError as error:
            print(f"boardmix: {error.text(current_language())}", file=sys.stderr)
            return error.exit_status
        except KeyboardInterrupt:
            return INTERRUPTED
        except Exception as error:
            if os.environ.get("BOARDMIX_DEBUG"):
                sys.excepthook(type(error), error, error.__traceback__)
            print(f"boardmix: {shown(fault_message(error))}", file=sys.stderr)
            return FAULT


def fault_message(error: Exception) -> Phrase:
    """Words one short message for an error that boardmix did not foresee."""
    detail = " ".join(f"{type(error).__name__}: {error}".split())[:160].rstrip(":. ")
    if isinstance(error, MemoryError):
        return Phrase.of("The computer ran out of memory. Close other programs, and try again.")
    if _lacks_cpp_runtime(error):
        return Phrase.of(
            "The search cannot load, most likely because Windows lacks MSVCP140.dll. Install the "
            "Microsoft Visual C++ Redistributable from "
            "https://aka.ms/vs/17/release/vc_redist.x64.exe and try again."
        )
    if isinstance(error, ImportError):
        return Phrase.of(
            "A library that boardmix needs cannot be loaded ({detail}). Install boardmix again.",
            detail=detail,
        )
    return Phrase.of(
        "An unexpected error stopped boardmix ({detail}). Your roster is unchanged. "
        "For the details to report, run it again with BOARDMIX_DEBUG=1 in the environment.",
        detail=detail,
    )


def _lacks_cpp_runtime(error: Exception) -> bool:
    """Tells whether a library failed to load on a Windows that has no C++ runtime.

    numba's wheels need it and do not bring it. Windows never names the missing file, so the only
    way to know is to ask for it.
    """
    signs = ("dll load failed", "llvmlite.dll")
    if not isinstance(error, ImportError | OSError):
        return False
    if not any(sign in str(error).lower() for sign in signs):
        return False

    import ctypes

    try:
        ctypes.CDLL("msvcp140.dll")
    except OSError:
        return True
    return False


class _ForgivingStream:
    """A stream whose reader may be gone or whose disk may be full: the work goes on regardless."""

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = io.StringIO() if stream is None or stream.closed else stream
        self.failure: OSError | None = None
        if isinstance(self._stream, io.TextIOWrapper):  # a Windows pipe may lack Chinese
            self._stream.reconfigure(errors="boardmix")

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        with self._forgiven():
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._forgiven():
            self._stream.flush()

    def reconfigure(self, **settings: Any) -> None:
        if isinstance(self._stream, io.TextIOWrapper):
            self.flush()
            self._stream.reconfigure(**settings)

    @contextmanager
    def _forgiven(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self.failure = self.failure or error
            # Python flushes what is left as it exits, and would change the status if that failed.
            with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
                os.dup2(nowhere.fileno(), self._stream.fileno())


@contextmanager
def _forgiving_streams() -> Iterator[None]:
    codecs.register_error("boardmix", _spelt_in_ascii)
    originals = sys.stdout, sys.stderr
    sys.stdout, sys.stderr = output, errors = (
        _ForgivingStream(sys.stdout),
        _ForgivingStream(sys.stderr),
    )
    try:
        yield
    finally:
        output.flush()
        # A reader that left wanted no more. Windows reports that as EINVAL.
        if output.failure and output.failure.errno not in (errno.EPIPE, errno.EINVAL):
            cause = output.failure.strerror
            print(tr("Warning: the output was cut short: {cause}.", cause=cause), file=errors)
        errors.flush()
        sys.stdout, sys.stderr = originals


def _spelt_in_ascii(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text = error.object[error.start : error.end].translate(_PLAIN_SIGNS)
    return text.encode("ascii", "backslashreplace").decode(), error.end
