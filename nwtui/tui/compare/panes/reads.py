"""A sample's reads stacked under the reference, each with the peaks of its trace."""

from rich.segment import Segment
from rich.style import Style

from nwtui.core.trace import BASES
from nwtui.formats.writers.diff.reads import read_labels
from nwtui.tui.compare.panes.base import FindingsPane
from nwtui.tui.compare.panes.wrapped import whereabouts
from nwtui.tui.compare.pileup import PITCH, Key, Pileup, Row
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.findings import Findings, Locus
from nwtui.tui.session.session import Session
from nwtui.tui.session.track import Site
from nwtui.tui.terminal.capabilities import draws_braille
from nwtui.tui.terminal.colours import REGULAR, REVERSE
from nwtui.tui.widgets.pane import Line, clip, narrow, wrap
from nwtui.tui.widgets.track import MIXED

_LEAST_MARGIN, _MOST_MARGIN = 10, 13
LEAST_PEAK_LINES, MOST_PEAK_LINES = 2, 9
# The view moves when the cursor comes this near its edge.
_EDGE = 3


class ReadsPane(FindingsPane):
    NAME = "Reads"

    def __init__(self, session: Session, id: str, ascii_only: bool) -> None:
        super().__init__(session, id)
        self._braille = draws_braille(ascii_only)
        self._drawn_from: object = None
        self._labelled: Findings | None = None
        self._labels: dict[str, str] = {}
        self._margin = _LEAST_MARGIN
        self._pileup: Pileup | None = None
        self._peaks: dict[object, list[Line]] = {}
        self._row_at_line: list[Row | None] = []

    def wanted_height(self, findings: Findings) -> int:
        """For the frame, the reference with its translation, and every read."""
        return 4 + sum(1 + (MOST_PEAK_LINES if read.trace else 0) for read in findings.sample.records)

    def show(self, cursor: Cursor, findings: Findings, width: int, height: int) -> list[Line]:
        palette, here = self.palette, self.session.locus
        self._row_at_line = []
        if here is None:
            return wrap("No read is aligned.", width, palette.faint)
        if findings is not self._labelled:
            names = [read.id for read in findings.sample.records]
            self._labelled, self._labels = findings, read_labels(names) if names[1:] else {}
            self._margin = min(max([_LEAST_MARGIN, *(len(each) + 2 for each in self._labels.values())]), _MOST_MARGIN)
        labels = self._labels
        pileup = self._around(findings, here, max(1, (width - self._margin) // PITCH), height)
        chosen = pileup.key_of(here)
        lines = self._reference(findings, pileup, chosen)
        # The cursor's own read is kept in view, and peaks are left out before a read is.
        at = next(at for at, row in enumerate(pileup.rows) if row.piece is here.piece)
        lines = lines[max(0, len(lines) + min(len(pileup.rows), 2) - height) :]
        room = max(1, height - len(lines))
        first = max(0, min(at - room // 2, len(pileup.rows) - room))
        rows = pileup.rows[first : first + room]
        traced = [row for row in rows if (trace := row.piece.read.trace) and trace.channels]
        if (room - len(rows)) < LEAST_PEAK_LINES * len(traced):
            traced = [row for row in traced if row.piece is here.piece]
        peak_lines = min((room - len(rows)) // max(len(traced), 1), MOST_PEAK_LINES)
        self._row_at_line = [None] * len(lines)
        for row in rows:
            lines.append(self._bases(findings, pileup, row, labels.get(row.piece.read.id, "B"), here, chosen))
            if row in traced and peak_lines:
                lines += self._peaks_of(pileup, row, peak_lines)
            self._row_at_line += [row] * (len(lines) - len(self._row_at_line))
        self.caption = f"{len(pileup.rows):,} of {len(findings.sample.records):,} here" if labels else ""
        self.footnote = whereabouts(here)
        return lines

    def _around(self, findings: Findings, here: Locus, columns: int, height: int) -> Pileup:
        """The last one, while the cursor is well inside it."""
        pileup, source = self._pileup, (findings, columns, height, self.palette)
        if pileup and self._drawn_from == source and pileup.key_of(here) in pileup.keys[_EDGE:-_EDGE]:
            return pileup
        self._drawn_from, self._pileup, self._peaks = source, Pileup(findings, here, columns), {}
        return self._pileup

    def _reference(self, findings: Findings, pileup: Pileup, chosen: Key | None) -> list[Line]:
        """The translation, if a gene is here, and the letters. A mixed site has its mark beside it."""
        palette, record, a = self.palette, pileup.record, pileup.record.sequence
        places = [None if inserted else pileup.position(away) for away, inserted in pileup.keys]
        mixed = {site.a_start for site in findings.comparison.mixed if site.a_id == record.id}
        first = next((f"{place + 1:,}" for place in places if place is not None), "")
        letters = [Segment("A", palette.strong), Segment(f"{first:>{self._margin - 1}}", palette.faint)]
        for key, place in zip(pileup.keys, places, strict=True):
            letter = "-" if place is None else narrow(a.letters[a.index(place) or 0])
            letters += self._cell(letter, palette.text, key == chosen, MIXED if place in mixed else " ")
        gene = next(filter(None, map(record.gene, record.features_at(pileup.site.position, 1))), None)
        if gene is None:
            return [letters]
        ink, suffix = palette.accent + REGULAR, "◂" if gene.feature.segments[0].minus else ""
        acids = {
            codon.places[1]: f"{codon.amino_acid}{codon.number}"
            for place in places
            if place is not None
            for codon in gene.codons(place, place + 1)
        }
        line = (narrow(clip(gene.name, self._margin - 1 - len(suffix))) + suffix).ljust(self._margin)
        for at, place in enumerate(places):
            if place in acids:
                # A number that was cut short would read as another.
                label = acids[place] if len(acids[place]) < PITCH * (len(places) - at) else acids[place][0]
                line = line.ljust(self._margin + PITCH * at + 1) + label
        return [[Segment(line, ink)], letters]

    def _cell(self, letter: str, style: Style, is_lit: bool, mark: str = " ") -> Line:
        if is_lit:
            return [Segment(f" {letter}{mark}", self.palette.path + REVERSE)]
        return [Segment(f" {letter}", style), Segment(mark, self.palette.accent if mark != " " else style)]

    def _bases(self, findings: Findings, pileup: Pileup, row: Row, label: str, here: Locus, chosen: Key | None) -> Line:
        """In the colours of their channels. One that differs is in brackets, and a poor one in lower case."""
        palette, path, b = self.palette, row.piece.path, row.piece.path.problem.b
        name = narrow(clip(label, self._margin - 2)) + ("◂" if b.minus else "▸")
        line = [Segment(name.ljust(self._margin), palette.strong if row.piece is here.piece else palette.faint)]
        reached = min(row.cells), max(row.cells)
        for key in pileup.keys:
            column, index = row.cells.get(key, (0, None))
            letter = narrow(b.letters[index]) if index is not None else "-" if reached[0] < key < reached[1] else " "
            style = palette.bases[BASES.index(letter)] if letter in BASES else palette.faint
            differs = column and path.markers[column - 1] not in "|?"
            if index is not None and b.qualities and b.qualities[index] < findings.reference.choices.min_quality:
                letter, style = letter.lower(), palette.faint
            if key == chosen and row.piece is here.piece:
                line.append(Segment(f"[{letter}]" if differs else f" {letter} ", palette.path + REVERSE))
            elif differs:
                line += [Segment("[", palette.strong), Segment(letter, style), Segment("]", palette.strong)]
            else:
                line.append(Segment(f" {letter} ", style))
        return line

    def _peaks_of(self, pileup: Pileup, row: Row, height: int) -> list[Line]:
        if (row.piece, height) not in self._peaks:
            from nwtui.tui.compare.peaks import Peaks

            palette, indexes = self.palette, [row.cells.get(key, (0, None))[1] for key in pileup.keys]
            peaks, lines = Peaks(row.piece.path.problem.b, indexes), []
            for cells in peaks.curves(height) if self._braille else peaks.letters(height):
                # A space takes the ink before it, which makes fewer segments to send.
                line, run, ink = [], " " * self._margin, 0
                for text, channel in cells:
                    if text != " " and channel != ink:
                        line.append(Segment(run, palette.bases[ink]))
                        run, ink = "", channel
                    run += text
                lines.append([*line, Segment(run, palette.bases[ink])])
            self._peaks[row.piece, height] = lines
        return self._peaks[row.piece, height]

    def move(self, findings: Findings, here: Locus, down: int, across: int, paging: bool = False) -> None:
        """Up and down change to another read of this site."""
        # A terminal that is too small draws nothing, and leaves the last sample's reads here.
        if across or paging or self._pileup is None or findings is not self._labelled:
            self.slide(findings, here, (across + down) * (len(self._pileup.keys) if paging and self._pileup else 1))
            return
        key = self._pileup.key_of(here) or (0, 0)
        rows = [row for row in self._pileup.rows if row.piece is here.piece or (key[0], 0) in row.cells]
        at = next((at for at, row in enumerate(rows) if row.piece is here.piece), 0) + down
        if 0 <= at < len(rows):
            cells = rows[at].cells
            self.session.go(Locus(rows[at].piece, (cells.get(key) or cells[key[0], 0])[0]))
        else:
            self.session.say("No other read is there; ← and → move along")

    def click(self, findings: Findings, here: Locus, x: int, y: int) -> None:
        pileup, at = self._pileup, (x - self._margin) // PITCH
        if pileup and y < len(self._row_at_line) and 0 <= at < len(pileup.keys):
            row, key = self._row_at_line[y], pileup.keys[at]
            if row and key in row.cells:
                self.session.go(Locus(row.piece, row.cells[key][0]))
            elif (place := pileup.position(key[0])) is not None:
                self.session.go(findings.locus_at(Site(pileup.record.id, place), here.piece) or here)
