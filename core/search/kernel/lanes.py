"""Eight 32-bit integers as one value in compiled code.

LLVM does not vectorise loops as short as a board, and never a transposition. These are portable
vector instructions: AVX2 on x86, two NEON registers on ARM. Offsets count elements from the start
of an array in a record, and are not checked.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, overload, register_model

from boardmix.core.search.kernel.records import ArrayField, data_of

WIDTH = 8
Lanes = Any

_I32, _I64 = ir.IntType(32), ir.IntType(64)
_VECTOR = ir.VectorType(_I32, WIDTH)
_LANES = type("LanesType", (types.Type,), {})("lanes")
register_model(type(_LANES))(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def _instruction(result: Any, emit: Callable[..., Any]) -> Any:
    """Makes a compiled function from `emit`, which gets integers as i64 and arrays as data."""

    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        operands = []
        for position, kind in enumerate(signature.args[0]):
            value = builder.extract_value(arguments[0], position)
            if isinstance(kind, ArrayField):
                value = data_of(context, builder, kind, value)
            elif isinstance(kind, types.Integer):
                value = context.cast(builder, value, kind, types.int64)
            operands.append(value)
        emitted = emit(builder, *operands)
        return context.get_dummy_value() if result is types.none else emitted

    def declare(typing_context: Any, *operands: Any) -> Any:
        return result(types.StarArgTuple.from_types(operands)), lower

    declare.__name__ = declare.__qualname__ = emit.__name__
    return intrinsic(declare)


def _gives(result: Any) -> Callable[[Callable[..., Any]], Any]:
    """Decorates an emitter of LLVM instructions whose result has this numba type."""
    return lambda emit: _instruction(result, emit)


def _address(builder: Any, data: Any, offset: Any) -> Any:
    vector = ir.VectorType(data.type.pointee, WIDTH)
    return builder.bitcast(builder.gep(data, [offset]), vector.as_pointer())


def _shuffle(builder: Any, one: Any, other: Any, order: list[int]) -> Any:
    return builder.shuffle_vector(one, other, ir.Constant(_VECTOR, order))


def _broadcast(builder: Any, value: Any) -> Any:
    empty = ir.Constant(ir.VectorType(value.type, WIDTH), None)
    return _shuffle(builder, builder.insert_element(empty, value, _I32(0)), empty, [0] * WIDTH)


@_gives(_LANES)
def load(builder: Any, data: Any, offset: Any) -> Any:
    return builder.load(_address(builder, data, offset), align=4)


@_gives(types.none)
def store(builder: Any, data: Any, offset: Any, value: Any) -> None:
    builder.store(value, _address(builder, data, offset), align=4)


@_gives(_LANES)
def load_scaled(builder: Any, floats: Any, offset: Any, factor: Any) -> Any:
    """Loads eight float32, multiplies them by a float64, and rounds toward zero."""
    loaded = builder.load(_address(builder, floats, offset), align=4)
    factors = _broadcast(builder, builder.fptrunc(factor, ir.FloatType()))
    return builder.fptosi(builder.fmul(loaded, factors), _VECTOR)


@_gives(_LANES)
def splat(builder: Any, value: Any) -> Any:
    """Puts one value in all eight lanes."""
    return _broadcast(builder, builder.trunc(value, _I32))


@_gives(types.int64)
def lane(builder: Any, lanes: Any, index: Any) -> Any:
    """Reads one lane."""
    return builder.sext(builder.extract_element(lanes, index), _I64)


@_gives(_LANES)
def in_lane(builder: Any, index: Any, value: Any) -> Any:
    """Puts `value` in one lane and 0 in the others."""
    return builder.insert_element(ir.Constant(_VECTOR, None), builder.trunc(value, _I32), index)


@_gives(_LANES)
def where_equal(builder: Any, one: Any, other: Any, then: Any, otherwise: Any) -> Any:
    """Takes `then` in the lanes where the first two are equal, and `otherwise` elsewhere."""
    return builder.select(builder.icmp_signed("==", one, other), then, otherwise)


@_gives(types.int64)
def at_most(builder: Any, values: Any, limits: Any) -> Any:
    """Gives a mask in which bit k is set if values[k] ≤ limits[k]."""
    bits = builder.bitcast(builder.icmp_signed("<=", values, limits), ir.IntType(WIDTH))
    return builder.zext(bits, _I64)


@_gives(types.int64)
def next_bit(builder: Any, bits: Any, start: Any) -> Any:
    """Finds the first set bit of 64 from `start` on, wrapping round."""
    back = builder.and_(builder.neg(start), _I64(63))
    rotated = builder.or_(builder.lshr(bits, start), builder.shl(bits, back))
    return builder.and_(builder.add(builder.cttz(rotated, ir.IntType(1)(0)), start), _I64(63))


@_gives(types.UniTuple(_LANES, WIDTH))
def transposed(builder: Any, *rows: Any) -> Any:
    """Transposes eight rows, in three rounds that each exchange blocks of one size."""
    tile = list(rows)
    for step in (1, 2, 4):
        upper = [k - step + WIDTH if k & step else k for k in range(WIDTH)]
        lower = [k + WIDTH if k & step else k + step for k in range(WIDTH)]
        for top in (k for k in range(WIDTH) if not k & step):
            pair = tile[top], tile[top + step]
            tile[top] = _shuffle(builder, *pair, upper)
            tile[top + step] = _shuffle(builder, *pair, lower)
    columns = ir.Constant(ir.ArrayType(_VECTOR, WIDTH), None)
    for position, column in enumerate(tile):
        columns = builder.insert_value(columns, column, position)
    return columns


@_gives(_LANES)
def _add(builder: Any, one: Any, other: Any) -> Any:
    return builder.add(one, other)


@_gives(_LANES)
def _subtract(builder: Any, one: Any, other: Any) -> Any:
    return builder.sub(one, other)


def _bind(symbols: tuple[Any, ...], instruction: Any) -> None:
    """Makes operators such as `+` work on lanes."""

    def choose(one, other):  # type: ignore[no-untyped-def]  # numba compares the annotations
        return (lambda one, other: instruction(one, other)) if one == other == _LANES else None

    for symbol in symbols:
        overload(symbol, jit_options={"forceinline": True})(choose)


_bind((operator.add, operator.iadd), _add)
_bind((operator.sub, operator.isub), _subtract)
