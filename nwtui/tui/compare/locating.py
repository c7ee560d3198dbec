"""Turning what the user types into a column of any piece of the sample."""

import re
from collections.abc import Iterator
from contextlib import suppress
from difflib import get_close_matches

from nwtui.analysis.diff.annotation.record import Record
from nwtui.core.errors import UsageError
from nwtui.tui.session.findings import Findings, Locus, Piece
from nwtui.tui.session.search import MAX_MATCHES, MotifMatch, codon_places, find_motif
from nwtui.tui.session.track import Site

_NUMBER = r"([0-9][0-9,]{0,15})"


def how_to_name(findings: Findings) -> str:
    """What `locate` takes, with examples from this reference."""
    records = findings.axis.records
    features = [feature for record in records for feature in record.features]
    position = f"a position in A ({f'{records[-1].id}:' if records[1:] else ''}120) or in B (b 95)."
    if gene := next((feature.name for feature in features if feature.kind == "CDS"), None):
        return f"A gene ({gene}), an amino acid ({gene}:12), or {position}"
    return f"A feature ({features[0].name}), or {position}" if features else position[0].upper() + position[1:]


def locate(text: str, findings: Findings, here: Locus) -> Locus:
    """The column of a position (`120`, `chr2:120`, `b 95`, `c 40`), a feature (`S`), a codon (`S:501`) or `A23063T`."""
    text, piece = text.strip(), here.piece
    records = sorted(findings.axis.records, key=lambda record: record is not piece.record)
    for name, rest in [(text, ""), *((text[:at], text[at + 1 :]) for at, each in enumerate(text) if each == ":")]:
        name, rest = name.strip(), rest.strip()
        for record in records if any(map(str.isalpha, name)) else ():
            if numbers := _named(record, name):
                if not rest:
                    return locate_feature(findings, record, numbers)
                genes = [gene for number in numbers if (gene := record.gene(number))]
                return _first_change(findings, record, codon_places(name, genes, rest), text, piece)
        for record in records:
            if record.id == name and (rest or not name.isdigit()) and re.fullmatch(f"{_NUMBER}?", rest):
                return _at(findings, record, _whole(rest), piece) if rest else locate_record(findings, record)
    if found := re.fullmatch(rf"([A-Z]){_NUMBER}[A-Z*-]", text.upper()):
        a, position = piece.record.sequence, _whole(found[2])
        if (index := a.index(position - 1)) is not None and a.letters[index] != found[1]:
            raise UsageError(f"A has {a.letters[index]} at {position:,}, not {found[1]}")
        return _at(findings, piece.record, position, piece)
    if found := re.fullmatch(rf"([abc]?)[\s:]*{_NUMBER}", text.lower()):
        number = _whole(found[2])
        if found[1] == "c" and not 0 < number <= piece.path.length:
            raise UsageError(f"the alignment has {piece.path.length:,} columns")
        if found[1] == "c":
            return Locus(piece, number)
        return _in_sample(findings, piece, number) if found[1] == "b" else _at(findings, piece.record, number, piece)
    raise _NoSuchPlace(text, findings)


class _NoSuchPlace(UsageError):
    """It names the feature that was probably meant, which is sought only once the message is read."""

    def __init__(self, text: str, findings: Findings) -> None:
        super().__init__(text)
        self._name, self._findings = text.partition(":")[0].strip()[:60], findings

    def __str__(self) -> str:
        names = {feature.name for record in self._findings.axis.records for feature in record.features}
        if close := get_close_matches(self._name, names, n=1):
            return f"A has no feature {self._name}. Is it {close[0]}?"
        return (f"A has no feature {self._name}. " if self._name else "") + how_to_name(self._findings)


def locate_record(findings: Findings, record: Record) -> Locus:
    piece = next((piece for piece in findings.pieces if piece.record is record), None)
    if piece is None:
        raise UsageError(f"B does not cover {record.id}")
    return Locus(piece, 1)


def locate_feature(findings: Findings, record: Record, numbers: list[int]) -> Locus:
    """The first letter of these features that is aligned, in the direction of reading."""
    pieces = [piece for piece in findings.pieces if piece.record is record]
    for start, end, minus in (segment for number in numbers for segment in record.features[number].segments):
        places = [start, end - 1, *(place for piece in pieces for place in _rims(piece, start, end))]
        for place in sorted(places, reverse=minus):
            if locus := findings.locus_at(Site(record.id, place)):
                return locus
    raise UsageError(f"{record.features[numbers[0]].name} lies outside the part of A that is aligned")


def _rims(piece: Piece, start: int, end: int) -> Iterator[int]:
    for first, last in piece.reach.within(start, end):
        yield from (first, last - 1)


def _named(record: Record, name: str) -> list[int]:
    """The features of just this name; or else those that go by it in any way."""
    numbers = record.named(name)
    return [number for number in numbers if record.features[number].name == name] or numbers


def _whole(digits: str) -> int:
    return int(digits.replace(",", ""))


def _at(findings: Findings, record: Record, position: int, rather: Piece) -> Locus:
    a = record.sequence
    if a.index(position - 1) is None:
        start, end = a.span(0, len(a))
        raise UsageError(f"{record.id} has positions {start + 1:,} to {end:,}")
    return _first_change(findings, record, [position - 1], f"{position:,}", rather)


def _first_change(findings: Findings, record: Record, places: list[int], text: str, rather: Piece) -> Locus:
    """Of these places of A, the first that is no match, or else the first."""
    loci = [locus for place in places if (locus := findings.locus_at(Site(record.id, place), rather))]
    if not loci:
        raise UsageError(f"{text} lies outside the part of A that is aligned")
    return next((locus for locus in loci if locus.piece.path.markers[locus.column - 1] != "|"), loci[0])


def _in_sample(findings: Findings, here: Piece, position: int) -> Locus:
    """Of the pieces of the record of B that is on show, one that pairs this letter if any does."""
    loci = []
    for piece in findings.pieces:
        index, path = piece.path.problem.b.index(position - 1), piece.path
        if piece.read is here.read and index is not None and path.alignment.start[1] <= index < path.alignment.end[1]:
            loci.append(Locus(piece, path.reaching(1, index + 1)))
    if not loci:
        raise UsageError(f"{here.read.id} is not aligned at {position:,}; it has {here.read.record_length:,} letters")
    return min(loci, key=lambda locus: locus.is_inserted)


def find_in_pieces(text: str, findings: Findings) -> list[tuple[Piece, MotifMatch]]:
    """The matches of a motif in A and then in B. One in A is listed once, however many pieces hold it."""
    found: dict[object, tuple[Piece, MotifMatch]] = {}
    for piece in findings.pieces:
        with suppress(UsageError):
            for hit in find_motif(text, piece.path.problem) if len(found) < 2 * MAX_MATCHES else ():
                sequence = piece.path.problem.b if hit.axis else piece.path.problem.a
                found.setdefault((hit.axis, sequence.id, sequence.position(hit.line - 1)), (piece, hit))
    if not found:
        raise UsageError(
            f"{text.strip()[:40]} is in no aligned part" if text.strip() else "type some letters to look for"
        )
    return sorted(found.values(), key=lambda each: each[1].axis)
