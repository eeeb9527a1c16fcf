"""The decorators that compile the kernel."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

from numba import njit, types

Function = TypeVar("Function", bound=Callable[..., Any])

# Without numba's runtime, passing arrays around costs no reference counting.
_OPTIONS = {"_nrt": False, "nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}

# numba checks only an entry point's own file for staleness, though it caches the callees too.
_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
_DIGEST = hashlib.sha256(_SOURCES).hexdigest()[:12]


def entry(function: Function) -> Function:
    """Callable from Python, and cached on disk wherever a folder can be written."""
    function.__qualname__ += f"_{_DIGEST}"
    try:
        return cast(Function, njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:
        return cast(Function, njit(**_OPTIONS)(function))


def inner(function: Function, forceinline: bool = False) -> Function:
    """Callable from compiled code only, and compiled once for all kinds of integer."""
    dispatcher = njit(no_cpython_wrapper=True, forceinline=forceinline, **_OPTIONS)(function)
    template_for = dispatcher.get_call_template

    def widened(kind: Any) -> Any:
        return types.int64 if isinstance(kind, types.Integer) else types.unliteral(kind)

    dispatcher.get_call_template = lambda kinds, named: template_for(
        tuple(map(widened, kinds)), named
    )
    return cast(Function, dispatcher)


def inlined(function: Function) -> Function:
    """Like `inner`, for the hottest paths."""
    return inner(function, forceinline=True)
