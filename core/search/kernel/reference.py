"""Passing a named tuple of C-contiguous arrays by address.

numba flattens a tuple into one argument for every word of every array header. With some 300 words,
that triples the time to compile the kernel, and makes each call cost more than a move. An array
reached through a reference offers `len`, `shape` and whole indexes, which must not be negative.
"""

import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import (
    AbstractTemplate,
    AttributeTemplate,
    infer_getattr,
    infer_global,
)
from numba.extending import intrinsic, lower_builtin, lower_getattr_generic, models, register_model

_POINTER = ir.IntType(8).as_pointer()


class Reference(types.Type):  # type: ignore[misc]
    """The address of a named tuple, or of the header of an array in one."""

    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"&{target}")

    @property
    def mangling_args(self) -> tuple[str, tuple[()]]:
        return "Reference", ()


@register_model(Reference)
def _as_address(manager: Any, kind: Reference) -> Any:
    return models.PrimitiveModel(manager, kind, _POINTER)


def _field(context: Any, builder: Any, kind: Reference, address: Any, name: str) -> Any:
    whole = builder.bitcast(address, context.get_value_type(kind.target).as_pointer())
    if isinstance(kind.target, types.Array):
        position = context.data_model_manager[kind.target].get_field_position(name)
    else:
        position = kind.target.fields.index(name)
    return cgutils.gep_inbounds(builder, whole, 0, position)


def _constant(builder: Any, pointer: Any) -> Any:
    """Tuples and headers never change, so LLVM may keep them in registers across any store."""
    value = builder.load(pointer)
    value.set_metadata("invariant.load", builder.module.add_metadata([]))
    return value


def data_of(context: Any, builder: Any, kind: Reference, address: Any) -> Any:
    return _constant(builder, _field(context, builder, kind, address, "data"))


def _extent(context: Any, builder: Any, kind: Reference, address: Any, axis: int) -> Any:
    shape = _field(context, builder, kind, address, "shape")
    return _constant(builder, cgutils.gep_inbounds(builder, shape, 0, axis))


def _element(context: Any, builder: Any, kinds: Any, values: Any) -> Any:
    indexes = [(kinds[1], values[1])]
    if isinstance(kinds[1], types.BaseTuple):
        indexes = list(zip(kinds[1], cgutils.unpack_tuple(builder, values[1]), strict=True))
    assert len(indexes) == kinds[0].target.ndim
    offset, *rest = (context.cast(builder, index, kind, types.int64) for kind, index in indexes)
    for axis, index in enumerate(rest, 1):
        extent = _extent(context, builder, kinds[0], values[0], axis)
        offset = builder.add(builder.mul(offset, extent), index)
    return builder.gep(data_of(context, builder, kinds[0], values[0]), [offset], inbounds=True)


@infer_getattr
class _Attributes(AttributeTemplate):  # type: ignore[misc]
    key = Reference

    def generic_resolve(self, kind: Reference, name: str) -> Any:
        if isinstance(kind.target, types.Array):
            return types.UniTuple(types.intp, kind.target.ndim) if name == "shape" else None
        field = kind.target.types[kind.target.fields.index(name)]
        assert getattr(field, "layout", "C") == "C"
        return Reference(field) if isinstance(field, types.Array) else field


@lower_getattr_generic(Reference)
def _attribute(context: Any, builder: Any, kind: Reference, address: Any, name: str) -> Any:
    field = _field(context, builder, kind, address, name)
    is_array = isinstance(field.type.pointee, ir.LiteralStructType)
    return builder.bitcast(field, _POINTER) if is_array else _constant(builder, field)


def _declare(operation: Any, signature_for: Any) -> None:
    def generic(template: Any, kinds: Any, named: Any) -> Any:
        return signature_for(*kinds) if isinstance(kinds[0], Reference) else None

    infer_global(operation)(type("Template", (AbstractTemplate,), {"generic": generic}))


_declare(len, lambda array: types.intp(array))
_declare(operator.getitem, lambda array, index: array.target.dtype(array, index))
_declare(operator.setitem, lambda array, index, _: types.none(array, index, array.target.dtype))


@lower_builtin(len, Reference)
def _length(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return _extent(context, builder, signature.args[0], values[0], 0)


@lower_builtin(operator.getitem, Reference, types.Any)
def _get(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    pointer = _element(context, builder, signature.args, values)
    return context.unpack_value(builder, signature.return_type, pointer)


@lower_builtin(operator.setitem, Reference, types.Any, types.Any)
def _set(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    pointer = _element(context, builder, signature.args, values)
    context.pack_value(builder, signature.args[2], values[2], pointer)
    return context.get_dummy_value()


@intrinsic
def by_reference(typing_context: Any, record: Any) -> Any:
    """Stands for the tuple until the calling function returns."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = builder.bitcast(cgutils.alloca_once_value(builder, values[0]), _POINTER)
        # An empty barrier, so that no invariant load can be moved ahead of the store just made.
        barrier = ir.FunctionType(_POINTER, [_POINTER])
        return builder.asm(barrier, "", "=r,0,~{memory}", [address], side_effect=True)

    return Reference(record)(record), lower
