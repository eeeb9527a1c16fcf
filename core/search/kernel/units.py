"""The decorators that compile the kernel.

numba optimises a callee again inside each caller. So the kernel is cut into units that call each
other by address: each is compiled once, on any core, and only if an event needs it.
"""

import ctypes
from collections.abc import Callable
from functools import partial, wraps
from inspect import get_annotations
from threading import RLock
from typing import Any, Generic, ParamSpec, TypeVar, cast

from llvmlite import binding, ir
from numba import types
from numba.extending import lower_builtin, type_callable

from boardmix.core.search.kernel.cache import FunctionCache
from boardmix.core.search.kernel.numba_internals import compile_callback, jit_without_wrappers
from boardmix.core.search.kernel.records import KernelRecord, compiled_type

Function = TypeVar("Function", bound=Callable[..., Any])
Arguments = ParamSpec("Arguments")

_LOADING = RLock()


class Unit(Generic[Arguments]):
    """Decorates a function of records, `int`, `bool` and `float` that returns an `int`.

    Python calls it without the GIL, and loads it if need be. Compiled code may call it too, but
    only once it has been loaded.
    """

    def __init__(self, function: Callable[Arguments, int]) -> None:
        self.function, self.name = function, f"{function.__module__}:{function.__name__}"
        self.cache = FunctionCache(function)
        *self._kinds, _ = get_annotations(function).values()
        self._signature = types.int64(*map(compiled_type, self._kinds))
        self._slot = ctypes.c_void_p()
        self._call: Any = None
        binding.add_symbol(self.name, ctypes.addressof(self._slot))
        # numba matches a call's arguments to the parameters of what types it, hence `wraps`.
        type_callable(self)(lambda context: wraps(function)(lambda *kinds: self._signature))
        lower_builtin(self, *self._signature.args)(self._lower_call)

    def __call__(self, *arguments: Arguments.args, **named: Arguments.kwargs) -> int:
        if not self.is_loaded:
            self.load()
        plain = (value.address if isinstance(value, KernelRecord) else value for value in arguments)
        return cast(int, self._call(*plain))

    @property
    def is_loaded(self) -> bool:
        return self._call is not None

    def load(self) -> None:
        """Loads the code from the cache, or else compiles it."""
        with _LOADING:
            if not self.is_loaded:
                build = partial(compile_callback, self.function, self._signature)
                self._code = self.cache.load_or_compile(build)
                self._slot.value = self._code.address
                kinds = (ctypes.c_double if k is float else ctypes.c_int64 for k in self._kinds)
                self._call = ctypes.CFUNCTYPE(ctypes.c_int64, *kinds)(self._code.address)

    def _lower_call(self, context: Any, builder: Any, signature: Any, values: Any) -> Any:
        """Emits a call through the slot in which `load` puts the unit's address."""
        slot = builder.module.globals.get(self.name)
        if slot is None:
            kind = ir.FunctionType(ir.IntType(64), [value.type for value in values])
            slot = ir.GlobalVariable(builder.module, kind.as_pointer(), self.name)
        return builder.call(builder.load(slot), values)


def inner(function: Function, forceinline: bool = False) -> Function:
    """Decorates a helper that only compiled code calls. It is compiled into each unit."""
    return cast(Function, jit_without_wrappers(function, forceinline))


def inlined(function: Function) -> Function:
    """Decorates a helper like `inner`, and has it inlined. It is for the hottest paths."""
    return inner(function, forceinline=True)
