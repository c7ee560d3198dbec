"""What kernels use in place of arrays: pointers, records at an address, and atomics."""

import ctypes
from collections.abc import Callable
from typing import Any, TypeVar, cast

from llvmlite import ir
from numba import njit, types
from numba.core import cgutils
from numba.extending import intrinsic

# The constants of the one kernel that this process compiles, with the processor's `vector_bytes`.
PARAMETERS: dict[str, int] = {}
INTEGERS = {8: types.int8, 16: types.int16, 32: types.int32, 64: types.int64}
# The letters that one comparison of 64-bit words covers.
WORD = 8

# Values that exist only inside compiled code.
Pointer = Any
Record = Any

_Function = TypeVar("_Function", bound=Callable[..., Any])


def compiled(function: _Function) -> _Function:
    """Marks a function that other kernel code calls."""
    dispatcher = njit(error_model="numpy", _nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True)(function)
    # Numba would compile the function again for each constant that it is called with.
    resolve = dispatcher.get_call_template
    dispatcher.get_call_template = lambda arguments, named: resolve(tuple(map(types.unliteral, arguments)), named)
    return cast(_Function, dispatcher)


def _viewer(kind: Any) -> Any:
    @intrinsic
    def view(_: Any, address: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return builder.inttoptr(arguments[0], context.get_value_type(kind))

        return kind(types.int64), emit

    return view


def pointer_to(element: Any) -> Callable[[int], Pointer]:
    """A function that views an address as an array of `element`, with no bounds and no negative wrap."""
    return cast(Callable[[int], Pointer], _viewer(types.CPointer(element)))


def record_of(structure: type[ctypes.Structure]) -> Callable[[int], Record]:
    """A function that views an address as this structure, whose fields are all 64 bits wide."""
    fields = [(field[0], types.int64) for field in structure._fields_]
    return cast(Callable[[int], Record], _viewer(types.Record.make_c_struct(fields)))


bytes_at = pointer_to(types.uint8)
words_at = pointer_to(types.int64)


@compiled
def same_word(one: int, other: int) -> bool:
    """Whether the WORD letters at these two addresses are equal."""
    same: bool = words_at(one)[0] == words_at(other)[0]
    return same


@intrinsic
def address_of(_: Any, record: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ptrtoint(arguments[0], ir.IntType(64))

    return types.int64(record), emit


@intrinsic
def read_shared(_: Any, address: Any) -> Any:
    """A 64-bit word that another thread writes, and with it all that it wrote before."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        word = ir.IntType(64)
        return builder.load_atomic(builder.inttoptr(arguments[0], word.as_pointer()), "acquire", 8)

    return types.int64(types.int64), emit


@intrinsic
def write_shared(_: Any, address: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store_atomic(arguments[1], builder.inttoptr(arguments[0], ir.IntType(64).as_pointer()), "release", 8)
        return context.get_dummy_value()

    return types.none(types.int64, types.int64), emit


def _prefetcher(writing: bool) -> Any:
    @intrinsic
    def prefetch(_: Any, pointer: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            byte_pointer, number = ir.IntType(8).as_pointer(), ir.IntType(32)
            kind = ir.FunctionType(ir.VoidType(), [byte_pointer, number, number, number])
            function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
            # After the direction come "into every cache level" and "data".
            builder.call(function, [builder.bitcast(arguments[0], byte_pointer), *map(number, (int(writing), 3, 1))])
            return context.get_dummy_value()

        return types.none(pointer), emit

    return prefetch


# Hints, which are harmless at any address.
will_read, will_write = _prefetcher(writing=False), _prefetcher(writing=True)


@intrinsic
def call(_: Any, address: Any, argument: Any) -> Any:
    """Call the C function at this address, which takes one `int`."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        number = ir.IntType(32)
        function = builder.inttoptr(arguments[0], ir.FunctionType(number, [number]).as_pointer())
        builder.call(function, [builder.trunc(arguments[1], number)])
        return context.get_dummy_value()

    return types.none(types.int64, types.int64), emit
