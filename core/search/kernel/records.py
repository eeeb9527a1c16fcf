"""Records of arrays and whole numbers, which compiled code reaches through one address.

numba flattens a tuple into an argument for every word of every array header. With some 300 words,
that triples the time to compile, and makes each call cost more than a move. An array in a record
offers `len`, `shape` and whole indexes, which must not be negative and are not checked.
"""

import operator
from dataclasses import dataclass, fields
from functools import cache, cached_property
from typing import Annotated, Any, cast, get_args

import numpy as np
from llvmlite import ir
from numba import from_dtype, types
from numba.extending import (
    lower_builtin,
    lower_getattr_generic,
    models,
    register_model,
    type_callable,
)
from numpy.typing import NDArray

from boardmix.core.search.kernel.numba_internals import declare_attributes

Array = NDArray[Any]
Ints = Annotated[Array, np.int64, 1]
IntTable = Annotated[Array, np.int64, 2]

_WORD = ir.IntType(64)
_WORDS_A_FIELD = 4  # a number, or an array's address and up to three extents


@dataclass(frozen=True, eq=False)
class KernelRecord:
    """The base of the dataclasses that compiled code can read.

    A field is an `int`, a `bool`, a record, or an `Annotated[Array, dtype, dimensions]` in C order.
    """

    @cached_property
    def _words(self) -> Array:
        """The block of memory that compiled code reads, with four words for each field."""
        words: list[int] = []
        for name, layout in _layouts(cast(Any, type(self))).items():
            value = getattr(self, name)
            if not isinstance(layout, tuple):
                words += [value.address if isinstance(value, KernelRecord) else int(value), 0, 0, 0]
            elif (value.dtype, value.ndim) == layout and value.flags.c_contiguous:
                words += [value.ctypes.data, *value.shape, 0, 0][:_WORDS_A_FIELD]
            else:
                raise TypeError(f"{name} must be a C array of {layout}.")
        return np.array(words, np.int64)

    @cached_property
    def address(self) -> int:
        return self._words.ctypes.data


@cache
def _layouts(record: Any) -> dict[str, Any]:
    """Gives each field's class, or for an array its dtype and dimensions."""
    return {field.name: get_args(field.type)[1:] or field.type for field in fields(record)}


class RecordType(types.Type):  # type: ignore[misc]
    """numba's type for a record."""

    def __init__(self, record: type[KernelRecord]) -> None:
        self.record: Any = record
        super().__init__(f"{record.__module__}.{record.__name__}")


class ArrayField(types.Type):  # type: ignore[misc]
    """numba's type for an array in a record."""

    def __init__(self, dtype: Any, ndim: int) -> None:
        self.dtype, self.ndim = from_dtype(np.dtype(dtype)), ndim
        super().__init__(f"{self.dtype}x{ndim}")


def compiled_type(layout: Any) -> Any:
    """Gives numba's type for a field or an argument."""
    if isinstance(layout, tuple):
        return ArrayField(*layout)
    if issubclass(layout, KernelRecord):
        return RecordType(layout)
    return types.float64 if layout is float else types.int64


@register_model(RecordType)
@register_model(ArrayField)
def _as_address(manager: Any, kind: Any) -> Any:
    return models.PrimitiveModel(manager, kind, _WORD.as_pointer())


def _constant(builder: Any, pointer: Any) -> Any:
    """Emits a load of a record's word, which LLVM may keep in a register across any store."""
    value = builder.load(pointer)
    value.set_metadata("invariant.load", builder.module.add_metadata([]))
    return value


def data_of(context: Any, builder: Any, kind: ArrayField, address: Any) -> Any:
    """Emits a load of the pointer to an array's first element."""
    pointer = context.get_data_type(kind.dtype).as_pointer()
    return _constant(builder, builder.bitcast(address, pointer.as_pointer()))


def _word_at(builder: Any, address: Any, offset: int) -> Any:
    return builder.gep(address, [_WORD(offset)], inbounds=True)


def _extent(builder: Any, address: Any, axis: int) -> Any:
    return _constant(builder, _word_at(builder, address, 1 + axis))


def _element(context: Any, builder: Any, kinds: Any, values: Any) -> Any:
    """Emits the pointer to an element, given the array and an index or a tuple of them."""
    indexes = [(kinds[1], values[1])]
    if isinstance(kinds[1], types.BaseTuple):
        indexes = [(kind, builder.extract_value(values[1], at)) for at, kind in enumerate(kinds[1])]
    assert len(indexes) == kinds[0].ndim
    offset, *rest = (context.cast(builder, index, kind, types.int64) for kind, index in indexes)
    for axis, index in enumerate(rest, 1):
        offset = builder.add(builder.mul(offset, _extent(builder, values[0], axis)), index)
    return builder.gep(data_of(context, builder, kinds[0], values[0]), [offset], inbounds=True)


def _type_of_field(kind: RecordType, name: str) -> Any:
    return compiled_type(_layouts(kind.record)[name])


def _type_of_shape(kind: ArrayField, name: str) -> Any:
    return types.UniTuple(types.int64, kind.ndim) if name == "shape" else None


declare_attributes(RecordType, _type_of_field)
declare_attributes(ArrayField, _type_of_shape)


@lower_getattr_generic(RecordType)
def _field(context: Any, builder: Any, kind: RecordType, address: Any, name: str) -> Any:
    layouts = _layouts(kind.record)
    field = _word_at(builder, address, _WORDS_A_FIELD * list(layouts).index(name))
    if isinstance(layouts[name], tuple):
        return field
    held = context.get_value_type(compiled_type(layouts[name]))
    return _constant(builder, builder.bitcast(field, held.as_pointer()))


@lower_getattr_generic(ArrayField)
def _shape(context: Any, builder: Any, kind: ArrayField, address: Any, name: str) -> Any:
    shape = ir.Constant(ir.ArrayType(_WORD, kind.ndim), None)
    for axis in range(kind.ndim):
        shape = builder.insert_value(shape, _extent(builder, address, axis), axis)
    return shape


def _type_of_len(array: Any) -> Any:
    return types.int64(array) if isinstance(array, ArrayField) else None


def _type_of_get(array: Any, index: Any) -> Any:
    return array.dtype(array, index) if isinstance(array, ArrayField) else None


def _type_of_set(array: Any, index: Any, value: Any) -> Any:
    return types.none(array, index, array.dtype) if isinstance(array, ArrayField) else None


type_callable(len)(lambda context: _type_of_len)
type_callable(operator.getitem)(lambda context: _type_of_get)
type_callable(operator.setitem)(lambda context: _type_of_set)


@lower_builtin(len, ArrayField)
def _length(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return _extent(builder, values[0], 0)


@lower_builtin(operator.getitem, ArrayField, types.Any)
def _get(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    pointer = _element(context, builder, signature.args, values)
    return context.unpack_value(builder, signature.return_type, pointer)


@lower_builtin(operator.setitem, ArrayField, types.Any, types.Any)
def _set(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    pointer = _element(context, builder, signature.args, values)
    context.pack_value(builder, signature.args[2], values[2], pointer)
    return context.get_dummy_value()
