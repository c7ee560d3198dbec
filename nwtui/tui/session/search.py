"""Turning what the user types into a place: a cell, a position, a feature, or the matches of a motif."""

import re
from typing import TYPE_CHECKING, NamedTuple

from nwtui.core.errors import UsageError
from nwtui.core.features import Feature
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence, fold_case
from nwtui.tui.session.table.path import Path, Place

if TYPE_CHECKING:
    from nwtui.analysis.diff.annotation.genes import Gene

MAX_MATCHES = 10_000
_BASES = {"T": "TU", "U": "TU", "R": "AG", "Y": "CTU", "K": "GTU", "M": "AC", "S": "CG", "W": "ATU"}
_BASES |= {"B": "CGTU", "D": "AGTU", "H": "ACTU", "V": "ACG", "N": "ACGTURYKMSWBDHV"}
_NUMBER = r"([0-9]{1,12})"


class MotifMatch(NamedTuple):
    """`length` letters of A (axis 0) or B (axis 1), the first of which labels row or column `line`."""

    axis: int
    line: int
    length: int

    def covers(self, axis: int, line: int) -> bool:
        return axis == self.axis and 0 <= line - self.line < self.length


def locate(text: str, path: Path) -> Place:
    """The cell for `12 30` (row and column), `120` or `a 120`, `b 95` (positions), or `c 40` (a column)."""
    problem = path.problem
    text = text.strip().lower().strip("()")
    # Commas group thousands only where they cannot be a cell's row and column.
    if re.fullmatch(r"[abc].*|[0-9,]+,? +[0-9,]+", text):
        text = re.sub(r"(?<=[0-9]),(?=[0-9]{3}\b)", "", text)
    if found := re.fullmatch(rf"{_NUMBER}[\s,;]+{_NUMBER}", text):
        row, column = int(found[1]), int(found[2])
        if row > problem.n or column > problem.m:
            raise UsageError(f"the table has rows 0 to {problem.n:,} and columns 0 to {problem.m:,}")
        return row, column
    found = re.fullmatch(rf"([abc]?)[\s:]*{_NUMBER}", text)
    if not found:
        raise UsageError("type a position such as 120 or b 95, or a row and a column such as 12 30")
    number = int(found[2])
    if found[1] == "c":
        if not 0 < number <= path.length:
            raise UsageError(f"the alignment has {path.length:,} columns")
        return path.place(number)
    axis = int(found[1] == "b")
    return place_of_line(path, axis, _line_of((problem.a, problem.b)[axis], "AB"[axis], number))


def locate_in_record(text: str, path: Path, a: Sequence) -> Place | None:
    """The cell for a feature of `a` (`S`), a codon (`S:501`) or a change (`S:N501Y`, `A23063T`); else None."""
    text = text.strip()
    for name, change in [(text, ""), *((text[:at], text[at + 1 :]) for at, each in enumerate(text) if each == ":")]:
        if features := _named(name.strip(), a):
            places = _codons_of(features, change.strip(), a) if change else _feature_places(features, path)
            return _first_change(places, path, text)
    if found := re.fullmatch(rf"([A-Z]){_NUMBER}[A-Z*-]", text.upper()):
        place = int(found[2]) - 1
        if (index := a.index(place)) is not None and a.letters[index] != found[1]:
            raise UsageError(f"A has {a.letters[index]} at {place + 1:,}, not {found[1]}")
        return _first_change([place], path, text)
    return None


def locate_feature(feature: Feature, path: Path) -> Place:
    """The cell of a feature's first letter that is aligned."""
    return _first_change(_feature_places([feature], path), path, feature.name)


def _named(name: str, a: Sequence) -> list[Feature]:
    """The features of this name; or else in any case of letters; or else by another of their names.

    A number is a position, even if the features are damaged.
    """
    if not any(map(str.isalpha, name)):
        return []
    lower = name.lower()
    features = [feature for feature in a.features if any(each.lower() == lower for each in feature.names)]
    by_name = [feature for feature in features if feature.name.lower() == lower]
    return [feature for feature in by_name if feature.name == name] or by_name or features


def _feature_places(features: list[Feature], path: Path) -> list[int]:
    """The first letter that the alignment holds, in the direction of reading."""
    held = path.problem.a
    rims = [held.position(index) - 1 for index in (0, len(held) - 1)] if held else []
    for start, end, minus in (segment for feature in features for segment in feature.segments):
        inside = [place for place in (start, end - 1, *rims) if start <= place < end and held.index(place) is not None]
        if inside:
            return [max(inside) if minus else min(inside)]
    return []


def _codons_of(features: list[Feature], change: str, a: Sequence) -> list[int]:
    from nwtui.analysis.diff.annotation.genes import Gene

    return codon_places(features[0].name, [Gene(feature, a) for feature in features if feature.kind == "CDS"], change)


def codon_places(name: str, genes: "list[Gene]", change: str) -> list[int]:
    """The positions of the codon that `501` or `N501Y` names, in the genes that go by `name`."""
    found = re.fullmatch(rf"([A-Z*]?){_NUMBER}[A-Z*:-]*", change.upper().replace(",", ""))
    if not genes:
        raise UsageError(f"{name} codes for no protein; type its name alone")
    if not found:
        raise UsageError(f"type an amino acid's number after the colon, as in {name}:12")
    number = int(found[2])
    codons = [gene.codon(number) for gene in genes if 0 < 3 * number <= len(gene.letters)]
    if not codons:
        raise UsageError(f"{name} has codons 1 to {max(len(gene.letters) for gene in genes) // 3:,}")
    places = [place for codon in codons if found[1] in ("", codon.amino_acid) for place in codon.places]
    if not places:
        raise UsageError(f"{name} has {codons[0].amino_acid} at {number:,}, not {found[1]}")
    return places


def _first_change(places: list[int], path: Path, text: str) -> Place:
    """Of these places of A, the first that is no match, or else the first."""
    rows = [index + 1 for place in places if (index := path.problem.a.index(place)) is not None]
    columns = [path.reaching(0, row) for row in rows if path.place(0)[0] < row <= path.place(path.length)[0]]
    if not columns:
        raise UsageError(f"{text} lies outside the part of A that is aligned")
    return path.place(next((column for column in columns if path.markers[column - 1] != "|"), columns[0]))


def _line_of(sequence: Sequence, side: str, position: int) -> int:
    index = sequence.index(position - 1)
    if index is None:
        start, end = (0, len(sequence)) if sequence.is_whole else sequence.span(0, len(sequence))
        held = "has positions" if sequence.is_whole else "is aligned at positions"
        raise UsageError(f"{side} {held} {start + 1:,} to {end:,}" if sequence else f"no letter of {side} is aligned")
    return index + 1


def place_of_line(path: Path, axis: int, line: int) -> Place:
    """Where the path meets a row or a column; beside its nearer end if a local alignment leaves that out."""
    row, column = path.place(min(path.reaching(axis, line), path.length))
    return (row, line) if axis else (line, column)


def find_motif(text: str, problem: Problem) -> list[MotifMatch]:
    """The matches in A and then in B, overlapping ones too. IUPAC codes, and X in proteins, are wildcards."""
    motif = fold_case("".join(text.split()))
    if not motif:
        raise UsageError("type some letters to look for")
    pattern = re.compile("(?=" + "".join(_letter_pattern(letter, problem.alphabet) for letter in motif) + ")")
    matches = [
        MotifMatch(axis, found.start() + 1, len(motif))
        for axis, sequence in enumerate((problem.a, problem.b))
        for found, _ in zip(pattern.finditer(sequence.letters), range(MAX_MATCHES), strict=False)
    ]
    if not matches:
        raise UsageError(f"{motif[:40]} is in neither sequence")
    return matches


def _letter_pattern(letter: str, alphabet: str) -> str:
    if alphabet in NUCLEIC and letter in _BASES:
        return f"[{letter}{_BASES[letter]}]"
    return "." if alphabet == "protein" and letter == "X" else re.escape(letter)
