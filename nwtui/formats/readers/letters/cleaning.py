"""The letters of a record, without the numbers, gaps, comments and other layout around them."""

import re
from collections.abc import Callable

from nwtui.core.sequence import fold_case, is_letter
from nwtui.formats.readers.entry import Unreadable
from nwtui.formats.readers.letters import MAX_NOTATION, PRIMES

GAPS = "-.~‐‑‒–—−"
_DIGITS = "0123456789"
_LATIN = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
NEVER_NOTATION = (_LATIN.upper() + "acgtun\n").encode()
_MAX_COPIED_NOTATION = 200_000
# Lines that hold no letters: comments, what frames a GenBank or EMBL sequence, and a Markdown fence.
_FRAME = r"(?m)^[ \t]*+(?:[;#].*|ORIGIN[ \t]*+|SQ {2,}(?i:sequence) .*|//(?=\s*+\Z)[ \t]*+|```.*)$"
_FRAME_SIGNS = (";", "#", "ORIGIN", "//", "```")


def clean_letters(
    body: str,
    symbols: str | None,
    notify: Callable[[str], None],
    bare: bool = False,
    keep_gaps: bool = False,
    is_end: bool = True,
    expects_notation: bool = False,
) -> str:
    """The body's letters in upper case. They may include `symbols`, or any visible character if that is None.

    `bare` is a sequence with no header. A kept gap is always `-`. `is_end` is false for all but the last piece of a
    long record. Unless the caller `expects_notation`, what can be plain letters and gaps is read so.
    """
    # bytes.isalpha is several times quicker than str.isalpha. Most reads are one line of capitals.
    if not bare and body.isascii() and (line := body.encode()).isalpha() and line.isupper():
        return body
    letters = body.replace("\n", "")
    is_plain = not bare and letters.isascii() and letters.encode().isalpha() and not _starts_with_short_line(body)
    if is_plain and ((upper := letters.upper()) == letters or not may_hold_notation(letters)):
        return upper

    present, gaps, numbering = _characters(body), "-", ""
    if symbols is not None:
        gaps, numbering = ("".join(mark for mark in marks if mark not in symbols) for marks in (GAPS, _DIGITS))
        written, has_layout = body, bare or not present.issubset("*-\n") or _starts_with_short_line(body)
        if has_layout:
            body = _without_decoration(body, present, symbols, notify)
        # With a matrix of other symbols, a mark may be a letter.
        if not keep_gaps and not symbols.strip(_LATIN + "*") and _may_be_marked(body, has_layout):
            from nwtui.formats.readers.letters.notation import without_notation

            body = without_notation(body, notify, expects_notation or not present.isdisjoint(PRIMES))
        if body is not written:
            present = _characters(body)
        if has_layout:
            _check_words(body, present, bare, numbering, notify)
    dropped = " \t\n" + numbering
    _check_characters(body, present - set(dropped + gaps), symbols)
    for character in present.intersection(dropped + gaps):
        body = body.replace(character, "-" if keep_gaps and character in gaps else "")
    if not keep_gaps and not present.isdisjoint(gaps):
        notify("removed the gaps of an earlier alignment")
    if body.endswith("*") and symbols is not None and is_end and not keep_gaps:
        notify("dropped the final '*'")
        body = body[:-1]
    return fold_case(body)


def may_hold_notation(letters: str) -> bool:
    """Whether plain letters mix their case as rGrCrA and MetAlaAsp do. The bulk reader leaves those alone too."""
    if len(letters) > MAX_NOTATION or letters.isupper() or letters.islower():
        return False
    return bool(letters.encode().translate(None, NEVER_NOTATION))


def _may_be_marked(body: str, has_layout: bool) -> bool:
    """Whether to look for a notation. Most rows of an alignment, and proteins that end in a stop, are spared that."""
    if "--" in body or ".." in body or len(body) > (_MAX_COPIED_NOTATION if has_layout else MAX_NOTATION):
        return False
    if has_layout:
        return True
    marks = body.rstrip().removesuffix("*")
    return "-" in marks or "*" in marks or may_hold_notation(marks)


def _starts_with_short_line(body: str) -> bool:
    """Whether the first line is much shorter than the second, as the rest of a wrapped header would be."""
    end = body.find("\n")
    return 0 < end < len(body) // 2 - 1 and body.find("\n", end + 1, 2 * end + 2) < 0


def _characters(text: str) -> set[str]:
    """Every character that is not a Latin letter. Deleting bytes is far quicker than `set(text)`."""
    rest = text.encode(errors="replace").translate(None, _LATIN.encode())
    common = {character for character in " \n-" + _DIGITS if ord(character) in rest}
    return common | set(rest.translate(None, "".join(common).encode()).decode())


def _without_decoration(body: str, present: set[str], symbols: str, notify: Callable[[str], None]) -> str:
    """The body without comments, quotes and the marks of its ends. Lines keep their numbers, for messages."""
    if not any(sign in symbols for sign in ";#/") and any(sign in body for sign in _FRAME_SIGNS):
        body = re.sub(_FRAME, "", body)
    if "/translation=" in body[:200] and "/" not in symbols:
        body = re.sub(r"(?m)^(?:FT(?=   ))?[ \t]*+(?:/translation=)?", "", body)
    if not present.isdisjoint(PRIMES):
        from nwtui.formats.readers.letters.notation import without_ends

        body = without_ends(body, notify)
    if not present.isdisjoint('"“”,;') and not any(mark in symbols for mark in '",;'):
        # What a spreadsheet puts around a cell.
        body = re.sub(r'(?m)^[ \t]*+["“]|(?<![,;])["”]?[,;]*+[ \t]?$', "", body)
    return body


def _check_words(body: str, present: set[str], bare: bool, numbering: str, notify: Callable[[str], None]) -> None:
    from nwtui.formats.readers.letters.prose import doubt_about, refuse_prose

    refuse_prose(body, bare)
    if numbering and not present.isdisjoint(numbering):
        # Position numbers stand apart or at an end of the line; a digit elsewhere is a slip or part of a name.
        shape = body.encode("ascii", "replace").translate(_shapes(numbering))
        if b"a0" in shape or b"0a" in shape:
            if inside := re.search(rb"a(0++)[ \t]*+a", shape):
                raise _stray(body, inside.start(1))
            if name := re.search(rb"\na{1,6}+(0++)\n(?=a{10})", shape):
                raise _stray(body, name.start(1))
            notify("dropped digits that touch the letters, as position numbers")
    if bare and (doubt := doubt_about(body, bool(numbering))):
        notify(doubt)


def _shapes(numbering: str) -> bytes:
    return bytes.maketrans((_LATIN + numbering).encode(), b"a" * len(_LATIN) + b"0" * len(numbering))


def _check_characters(body: str, unusual: set[str], symbols: str | None) -> None:
    strays = [character for character in unusual if not is_letter(character, symbols)]
    if symbols is not None and len(body) >= 20:
        # A few foreign letters in a Latin sequence are look-alikes, or the debris of a wrong encoding.
        foreign = [character for character in unusual if not character.isascii() and character.upper() not in symbols]
        if foreign and 5 * len(body.encode("ascii", "ignore")) > 4 * len(body):
            strays += foreign
    if strays:
        raise _stray(body, re.search(f"[{re.escape(''.join(strays))}]", body).start())  # type: ignore[union-attr]


def _stray(body: str, index: int) -> Unreadable:
    character = body[index]
    shown = repr(character) if character.isascii() else f"{character!r} (U+{ord(character):04X})"
    column = index - body.rfind("\n", 0, index)
    if character == ">":
        hint = "; a header must start its own line"
    else:
        hint = " (--alphabet text allows any symbol)" if character.isprintable() else ""
    reason = f"has {shown} in column {column}, which is not a sequence letter{hint}"
    return Unreadable(reason, body.count("\n", 0, index))
