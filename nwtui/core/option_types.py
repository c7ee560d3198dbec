"""What the declaration of an option consists of, and the types of value that options take."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import field
from fractions import Fraction
from typing import Any, NamedTuple

from nwtui.core.band import parse_band
from nwtui.core.matrix import Matrix
from nwtui.core.modes import ENDS
from nwtui.core.moves import Move
from nwtui.core.numbers import format_number, parse_decimal, parse_size, to_number


def _unchanged(value: Any) -> Any:
    return value


class ValueType(NamedTuple):
    """How a value is read and written.

    `parse` takes typed text or a Python value, and raises `ValueError`. It also takes back what `to_text` gives for
    a form or a command line, and what `to_json` gives for a saved result. A switch has no `metavar`.
    """

    metavar: str | None
    parse: Callable[[Any], Any]
    to_text: Callable[[Any], str | Matrix] = str
    to_json: Callable[[Any], object] = _unchanged
    choices: tuple[str, ...] = ()


class Option(NamedTuple):
    """One option of the aligner. Its keyword is the name of its field in `Options`, and its flag is that with `-`."""

    # The heading under which `--help` lists it.
    group: str
    type: ValueType
    # `{}` stands for the choices.
    help: str
    # Giving it with one of these is an error, and each displaces the other.
    excludes: tuple[str, ...] = ()
    # When it is laid over earlier choices, such as those of a saved result, these are dropped.
    displaces: tuple[str, ...] = ()
    # The option that it only qualifies.
    needs: str | None = None
    # The earliest format version whose readers get a saved result with it right. None if it changes no result.
    saved_since: int | None = 1
    # The name of its row in the app's form, if it has one.
    label: str | None = None
    # The name and help of a second switch that turns this one off.
    opposite: tuple[str, str] | None = None

    @property
    def is_switch(self) -> bool:
        return self.type.metavar is None


def declare(group: str, type: ValueType, help: str, default: Any = None, **more: Any) -> Any:
    """A field of `Options`, which carries its `Option` as the metadata "option". `more` are that class's fields."""
    return field(default=default, metadata={"option": Option(group, type, help, **more)})


def one_of(choices: Collection[str], *unlisted: str) -> ValueType:
    """A name, in any letter case."""

    def parse(value: object) -> str:
        name = str(value).strip().lower()
        if name not in choices and name not in unlisted:
            raise ValueError(f"{str(value)[:40]!r} is not one of {', '.join(choices)}")
        return name

    return ValueType("NAME", parse, choices=tuple(choices))


def whole_number(least: int, most: int) -> ValueType:
    def parse(value: object) -> int:
        text = str(value).strip()
        if not (text.isdecimal() and len(text) < 20 and least <= int(text) <= most):
            raise ValueError(f"{text[:40]!r} is not a whole number from {least} to {most}")
        return int(text)

    return ValueType("N", parse)


def memory_size(least: int) -> ValueType:
    """Bytes, or a size with its unit."""

    def parse(value: int | str) -> int:
        size = parse_size(value)
        if size < least:
            raise ValueError(f"{value} is under {least >> 20}M; give a size with its unit, such as 500M or 2G")
        return size

    return ValueType("SIZE", parse)


def _names(value: str | Iterable[object]) -> list[str]:
    if isinstance(value, str):
        return value.replace(",", " ").split()
    if not isinstance(value, Iterable):
        raise ValueError(f"{value!r} is not a list of words")
    return [item.word if isinstance(item, Move) else str(item) for item in value]


def _parse_free_ends(value: str | Iterable[str]) -> frozenset[str]:
    return frozenset(one_of(ENDS).parse(name.replace("_", "-")) for name in _names(value))


def _in_order(ends: frozenset[str]) -> list[str]:
    return [end for end in ENDS if end in ends]


def _parse_ties(value: str | Iterable[object]) -> tuple[Move, ...]:
    order = tuple(Move[one_of([move.word for move in Move]).parse(name).upper()] for name in _names(value))
    if sorted(order) != list(Move):
        raise ValueError("name each of diag, up and left once, as in up,left,diag")
    return order


def _parse_switch(value: object) -> bool:
    """The app keeps every option as text."""
    return one_of(("true", "false"), "1", "0").parse(value) in ("true", "1")


def _parse_penalty(value: Any) -> Fraction:
    return -abs(parse_decimal(value))


SWITCH = ValueType(None, _parse_switch, lambda is_on: str(is_on).lower())
SCORE = ValueType("SCORE", parse_decimal, format_number, to_number)
PENALTY = SCORE._replace(parse=_parse_penalty)
# A name or a file has been loaded before it gets here. One from a file has no text, and stays a `Matrix`.
MATRIX = ValueType("NAME|FILE", _unchanged, lambda matrix: matrix.name if matrix.builtin else matrix)
FREE_ENDS = ValueType("ENDS", _parse_free_ends, lambda ends: ",".join(_in_order(ends)), _in_order, ENDS)
TIE_ORDER = ValueType("ORDER", _parse_ties, lambda order: ",".join(_names(order)), _names)
BAND = ValueType("N|N%", parse_band, to_json=str)
