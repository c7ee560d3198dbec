"""What the widths of some lines tell: whether they are one wrapped sequence, or a list with a sequence on each."""

from itertools import accumulate

from nwtui.formats.readers.letters.composition import GROUP, base_share

# The widths to which a page wraps a sequence. Narrower lines are more likely oligos, and wider ones reads.
_PAGE_WIDTHS = range(40, 131)
_USUAL_WIDTHS = (50, 60, 70, 80, 100, 120)
_OLIGO_LENGTHS = range(15, 60)
_PEPTIDE_LENGTHS = range(8, 31)
# Where one sequence is wanted, short lines of one width are a list only up to this many letters in all.
_LONGEST_EVEN_LIST = 200
# A few lines of a list may have one width and a shorter last by chance, and many only by wrapping.
_FEW_LINES, _MANY_LINES = 3, 20


class LineWidths:
    """The number of characters on each of some lines, without spaces and a spreadsheet's quotes."""

    def __init__(self, lines: list[str]) -> None:
        self._widths = widths = [len("".join(line.split()).strip(',;"')) for line in lines]
        self._first_line, self._width = lines[0].strip(), max(widths)
        self._are_even = set(widths[:-1]) <= {self._width}
        self._ends_short = widths[-1] < self._width
        # A stray line break adds to the ends of the full lines, and moves none.
        full_ends = range(self._width, sum(widths), self._width or 1)
        has_strays = widths.count(self._width) > 1 and set(accumulate(widths)).issuperset(full_ends)
        self.are_wrapped = self._are_even or (has_strays and self._width >= _PAGE_WIDTHS[0])
        self.fill_a_page = self._are_even and self._width in _PAGE_WIDTHS
        self.ends_usual_wrap = self._are_even and self._ends_short and self._width in _USUAL_WIDTHS

    @property
    def are_plainly_wrapped(self) -> bool:
        """Whether no list is likely to have this shape."""
        count, width = len(self._widths), self._width
        if not self._are_even:
            return False
        if width in _USUAL_WIDTHS or len(self._first_line.split()[0]) == GROUP < width:
            return True
        is_long = width >= _PAGE_WIDTHS[0] or count > _MANY_LINES
        return count > 2 and (width == GROUP or width < 5 or (is_long and self._ends_short))

    @property
    def are_oligos(self) -> bool:
        """Whether each line is as short as an oligo or a peptide, and together they show no wrapping."""
        widths = self._widths
        lengths = _OLIGO_LENGTHS if base_share(self._first_line.replace(" ", "")) > 0.7 else _PEPTIDE_LENGTHS
        is_long = len(widths) > _FEW_LINES and (self._ends_short or sum(widths) > _LONGEST_EVEN_LIST)
        return all(width in lengths for width in widths) and not (self.are_wrapped and is_long)

    def are_a_list(self, is_headed: bool, has_blank_lines: bool) -> bool:
        """Whether the lines can hardly be those of one wrapped sequence."""
        widths, width = self._widths, self._width
        if not self._are_even:
            # Text that is copied from a page may wrap a little raggedly.
            is_ragged = _USUAL_WIDTHS[0] <= width <= _PAGE_WIDTHS[-1] and 4 * min(widths[:-1]) >= 3 * width
            has_full_lines = width in _USUAL_WIDTHS and widths.count(width) > 1
            return min(widths) >= 3 and not (self.are_wrapped or is_ragged or has_full_lines)
        if self.fill_a_page or (self.are_plainly_wrapped and not is_headed):
            return False
        if width > _PAGE_WIDTHS[-1]:
            return is_headed or not self._ends_short or width % 50 != 0
        # No one wraps a sequence to the odd length of a primer, or leaves blank lines in a short one.
        is_odd = has_blank_lines or (width % 5 != 0 and " " not in self._first_line)
        are_alike = len(widths) > 2 and not self._ends_short and width != 30
        return is_headed or are_alike or (is_odd and widths[-1] >= _OLIGO_LENGTHS[0] and len(widths) <= _FEW_LINES)
