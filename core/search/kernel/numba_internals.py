"""Every use of a part of numba that it does not document. Look here first if a release breaks.

Two parts are essential: `AttributeTemplate`, and the option `no_cpython_wrapper`. The rest are
shortcuts. If one of those is missing, the kernel takes longer to compile or load, and still runs.
"""

from collections.abc import Callable
from typing import Any

import numba
from numba import types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr


def _if_known(**options: bool) -> dict[str, bool]:
    """Keeps those of the options that this numba has, since it refuses any other."""
    try:
        from numba.core.options import DefaultOptions
    except ImportError:
        return {}
    return {name: value for name, value in options.items() if hasattr(DefaultOptions, name)}


# Without numba's runtime there is no reference counting, and no allocating.
_NO_RUNTIME = _if_known(_nrt=False)
_OPTIONS: dict[str, Any] = {"error_model": "numpy", **_NO_RUNTIME}


def declare_attributes(numba_type: type, type_of: Callable[[Any, str], Any]) -> None:
    """Gives a numba type attributes, whose types `type_of(instance, name)` supplies.

    The public `overload_attribute` would compile a function for each field of each record.
    """

    class Attributes(AttributeTemplate):  # type: ignore[misc]
        key = numba_type

        def generic_resolve(self, instance: Any, name: str) -> Any:
            return type_of(instance, name)

    infer_getattr(Attributes)


def compile_callback(function: Callable[..., Any], signature: Any, is_cached: bool) -> Any:
    """Compiles a function to be called by address, or loads it from numba's cache."""
    if is_cached and _NO_RUNTIME:
        try:
            return _load_without_refresh(function, signature)
        except (ImportError, AttributeError, TypeError):
            pass  # numba has moved or changed the shortcut
    return numba.cfunc(signature, cache=is_cached, **_OPTIONS)(function)


def _load_without_refresh(function: Callable[..., Any], signature: Any) -> Any:
    """Does what `cfunc` does, but a cached function skips importing the compiler and runtime."""
    from numba.core.ccallback import CFunc

    code: Any = CFunc(function, (signature.args, signature.return_type), {}, dict(_OPTIONS))
    code.enable_caching()
    code._cache.load_overload = code._cache._load_overload
    code.compile()
    return code


def jit_without_wrappers(function: Callable[..., Any], forceinline: bool) -> Any:
    """Makes a function that only compiled code can call, which lets it take records."""
    options = _OPTIONS | _if_known(no_cfunc_wrapper=True)
    dispatcher = numba.njit(no_cpython_wrapper=True, forceinline=forceinline, **options)(function)
    _compile_once_for_all_integers(dispatcher)
    return dispatcher


def _compile_once_for_all_integers(dispatcher: Any) -> None:
    """Widens integer arguments to 64 bits. numba would compile for each width and literal."""
    template_for = getattr(dispatcher, "get_call_template", None)
    if template_for is None:
        return

    def widened(kind: Any) -> Any:
        return types.int64 if isinstance(kind, types.Integer) else types.unliteral(kind)

    dispatcher.get_call_template = lambda kinds, *rest, **named: template_for(
        tuple(map(widened, kinds)), *rest, **named
    )
