"""Vectors of signed integers for kernels. They are LLVM's generic ones, so one source serves every CPU.

A vector has `parts` machine registers, so that the processor has independent work to overlap. Vectors
take + - & | and comparisons, with another vector or a plain integer on the right; sums wrap around.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

# A value that exists only inside compiled code.
Vector = Any

BLOCK_BITS = 128
_I32 = ir.IntType(32)


class VectorType(types.Type):  # type: ignore[misc]
    """`parts` registers of `lanes` lanes of `bits` bits. A comparison's result has lanes of one bit."""

    def __init__(self, bits: int, lanes: int, parts: int = 1) -> None:
        self.bits, self.lanes, self.parts = bits, lanes, parts
        self.register = ir.VectorType(ir.IntType(bits), lanes)
        super().__init__(f"vector_{parts}x{lanes}xi{bits}")


@register_model(VectorType)
class _VectorModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: VectorType) -> None:
        super().__init__(manager, kind, ir.ArrayType(kind.register, kind.parts))


def _shuffle(builder: Any, first: Any, second: Any, order: list[int]) -> Any:
    return builder.shuffle_vector(first, second, ir.Constant(ir.VectorType(_I32, len(order)), order))


def _registers(builder: Any, kind: VectorType, value: Any) -> list[Any]:
    """The registers of a vector, or of an integer repeated in every lane."""
    if isinstance(value.type, ir.ArrayType):
        return list(cgutils.unpack_tuple(builder, value))
    resize = builder.trunc if value.type.width > kind.bits else builder.sext
    one = builder.insert_element(kind.register(ir.Undefined), resize(value, kind.register.element), _I32(0))
    return [_shuffle(builder, one, one, [0] * kind.lanes)] * kind.parts


def _address(builder: Any, pointer_and_index: Any, offset: int, pointee: Any) -> Any:
    pointer, index = pointer_and_index
    return builder.bitcast(builder.gep(pointer, [builder.add(index, index.type(offset))]), pointee.as_pointer())


def _lanewise(function: Any, emit: Callable[[Any, Any, Any], Any], compares: bool = False) -> None:
    @type_callable(function)
    def typer(context: Any) -> Any:
        def result(x, y):  # type: ignore[no-untyped-def]  # Numba rebuilds this signature.
            if isinstance(x, VectorType) and (x == y or isinstance(y, types.Integer)):
                return VectorType(1, x.lanes, x.parts) if compares else x
            return None

        return result

    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        xs, ys = (_registers(builder, signature.args[0], argument) for argument in arguments)
        return cgutils.pack_array(builder, [emit(builder, x, y) for x, y in zip(xs, ys, strict=True)])

    lower_builtin(function, VectorType, VectorType)(lower)
    lower_builtin(function, VectorType, types.Integer)(lower)


def _comparison(symbol: str) -> Callable[[Any, Any, Any], Any]:
    return lambda builder, x, y: builder.icmp_signed(symbol, x, y)


def maximum(x: Vector, y: Vector | int) -> Vector:
    raise NotImplementedError("only for compiled code")


_lanewise(maximum, lambda builder, x, y: builder.select(builder.icmp_signed(">", x, y), x, y))
_lanewise(operator.add, lambda builder, x, y: builder.add(x, y))
_lanewise(operator.sub, lambda builder, x, y: builder.sub(x, y))
_lanewise(operator.and_, lambda builder, x, y: builder.and_(x, y))
_lanewise(operator.or_, lambda builder, x, y: builder.or_(x, y))
for _function, _symbol in ((operator.eq, "=="), (operator.gt, ">"), (operator.ge, ">="), (operator.le, "<=")):
    _lanewise(_function, _comparison(_symbol), compares=True)


@intrinsic
def splat(_: Any, kind: Any, value: Any) -> Any:
    """`splat(KIND, 3)`: that integer in every lane."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return cgutils.pack_array(builder, _registers(builder, kind.instance_type, arguments[1]))

    return kind.instance_type(kind, types.int64), emit


@intrinsic
def where(_: Any, mask: Any, yes: Any, no: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        parts = zip(*(_registers(builder, yes, argument) for argument in arguments), strict=True)
        return cgutils.pack_array(builder, [builder.select(*part) for part in parts])

    return yes(mask, yes, no), emit


@intrinsic
def load(_: Any, kind: Any, pointer: Any, index: Any) -> Any:
    """`load(KIND, pointer, index)`, at any alignment. The parts lie one after another."""
    vector = kind.instance_type

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        addresses = [_address(builder, arguments[1:], k * vector.lanes, vector.register) for k in range(vector.parts)]
        return cgutils.pack_array(builder, [builder.load(address, align=1) for address in addresses])

    return vector(kind, pointer, types.int64), emit


@intrinsic
def store(_: Any, pointer: Any, index: Any, vector: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        for k, register in enumerate(_registers(builder, vector, arguments[2])):
            builder.store(register, _address(builder, arguments[:2], k * vector.lanes, vector.register), align=1)
        return context.get_dummy_value()

    return types.none(pointer, types.int64, vector), emit


@intrinsic
def shift_in(_: Any, vector: Any, pointer: Any, index: Any) -> Any:
    """Move each element one place along the chain, and put `pointer[index]` at its head.

    Element r of the chain is lane `lanes - 1 - r // parts` of part `r % parts`. The parts then only
    change places, and just one is shuffled. It reads, but ignores, a register's worth past `index`.
    """

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        *kept, wrapped = _registers(builder, vector, arguments[0])
        incoming = builder.load(_address(builder, arguments[1:], 0, vector.register), align=1)
        head = _shuffle(builder, wrapped, incoming, list(range(1, vector.lanes + 1)))
        return cgutils.pack_array(builder, [head, *kept])

    return vector(vector, pointer, types.int64), emit


@intrinsic
def rotate_in(_: Any, vector: Any, pointer: Any, index: Any) -> Any:
    """`shift_in` with no shuffle, where memory already holds the whole of the new first part at `index`."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        head = builder.load(_address(builder, arguments[1:], 0, vector.register), align=1)
        return cgutils.pack_array(builder, [head, *_registers(builder, vector, arguments[0])[:-1]])

    return vector(vector, pointer, types.int64), emit


@intrinsic
def tail(_: Any, vector: Any) -> Any:
    """The last element of `shift_in`'s chain."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.extract_element(_registers(builder, vector, arguments[0])[-1], _I32(0))

    return types.Integer.from_bitwidth(vector.bits)(vector), emit


@intrinsic
def transpose(_: Any, kind: Any, source: Any, offsets: Any, target: Any, stride: Any) -> Any:
    """Set `target[s * stride + lane] = source[offsets[lane] + s]`, for one register and 128 bits' worth of s.

    Interleaving within 128-bit blocks is the one shuffle that is cheap on every processor.
    """
    vector = kind.instance_type
    side = BLOCK_BITS // vector.bits
    block, starts = ir.VectorType(vector.register.element, side), range(0, vector.lanes, side)
    halves = [
        [start + half + i + second for start in starts for i in range(side // 2) for second in (0, vector.lanes)]
        for half in (0, side // 2)
    ]

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        _, source, offsets, target, stride = arguments
        rows = []
        for row in range(side):
            indices = [builder.load(builder.gep(offsets, [_I32(start + row)])) for start in starts]
            pieces = [builder.load(_address(builder, (source, index), 0, block), align=1) for index in indices]
            while len(pieces) > 1:
                joined = list(range(2 * pieces[0].type.count))
                pieces = [_shuffle(builder, pieces[k], pieces[k + 1], joined) for k in range(0, len(pieces), 2)]
            rows.append(pieces[0])
        for _ in range(side.bit_length() - 1):
            rows = [_shuffle(builder, rows[k], rows[k + side // 2], half) for k in range(side // 2) for half in halves]
        for s, row in enumerate(rows):
            builder.store(row, _address(builder, (target, builder.mul(stride, stride.type(s))), 0, row.type), align=1)
        return context.get_dummy_value()

    return types.none(kind, source, offsets, target, types.int64), emit
