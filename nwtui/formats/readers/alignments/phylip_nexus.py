"""Readers of PHYLIP and NEXUS alignments, which state their size and may be sequential or interleaved.

Biopython must be told which PHYLIP dialect it has, and its NEXUS reader obeys commands that open other files.
"""

import re
from collections.abc import Callable, Iterator
from itertools import chain, product
from operator import ne

from nwtui.formats.readers.alignments.rows import Damaged, Rows, alignment_reader, of_one_length
from nwtui.formats.readers.detect import with_head
from nwtui.formats.readers.entry import Entry, Input
from nwtui.formats.readers.letters.notation import ambiguity_code

_SIZES = re.compile(r"\s*+([1-9][0-9]{0,8})[ \t]+([1-9][0-9]{0,8})(?:[ \t]+[IS])?\s*+")
_RULER = r"1\s+\d+0\s|10\s+20\s+(?:(?:[A-Za-z]{10}[ \t]*){2}\n|[A-Za-z]{1,20}\s*\Z)"
_STRICT_NAME = 10
_NEXUS_NAME = re.compile(r"""\s*+(?:'((?:[^']|'')*+)'|"([^"]*+)"|(\S++))""")

Splitter = Callable[[str], tuple[str, str]]


def phylip_entries(source: Input) -> Iterator[Entry]:
    """The rows of each alignment in a PHYLIP file."""
    head, blocks = with_head(source.blocks)
    if re.match(_RULER, head):
        # The two numbers count the columns of a pasted sequence.
        from nwtui.formats.readers import free_text

        return free_text.entries(source._replace(blocks=blocks))
    return _phylip_entries(source._replace(blocks=blocks))


@alignment_reader("PHYLIP")
def _phylip_entries(lines: list[str], source: Input) -> Iterator[tuple[str, str]]:
    lines = [line for line in lines if line.strip()]
    headers = [(index, sizes) for index, line in enumerate(lines) if (sizes := _SIZES.fullmatch(line))]
    if not headers:
        raise Damaged("its first line does not give its size")
    for (start, sizes), end in zip(headers, chain((index for index, _ in headers[1:]), [len(lines)]), strict=True):
        rows = _phylip_rows(lines[start + 1 : end], int(sizes[1]), int(sizes[2]))
        # A dot stands for the letter of the first row, unless that row has dots too.
        yield from _spelled_out(rows, "" if "." in rows[0][1] else ".", "?", source)


def _phylip_rows(lines: list[str], count: int, columns: int) -> Rows:
    """The rows in the dialect that gives each the stated length. Nothing in the file names its dialect."""
    readings: list[Rows] = []
    complaints = []
    for split, layout in product((_relaxed_name, _strict_name), (_interleaved, _sequential)):
        try:
            rows = _of_size(layout(lines, split, count, columns), count, columns)
        except Damaged as damage:
            complaints.append(damage)
            continue
        if rows not in readings:
            readings.append(rows)
    if not readings:
        raise complaints[0]
    return min(readings, key=_disorder) if len(readings) > 1 else readings[0]


def _disorder(rows: Rows) -> tuple[int, int]:
    """How many different characters the rows hold, and how many mismatches with the first row.

    A name of ten letters is as long as a group of residues, so a wrong dialect can fit too. It then has names among
    the residues, and its columns are out of step.
    """
    characters = set().union(*(letters for _, letters in rows))
    return len(characters), sum(sum(map(ne, rows[0][1], letters)) for _, letters in rows)


@alignment_reader("NEXUS")
def nexus_entries(lines: list[str], source: Input) -> Iterator[tuple[str, str]]:
    """The rows of each DNA, RNA or protein matrix in a NEXUS file."""
    *commands, unfinished = _nexus_commands("\n".join(lines))
    if unfinished.split()[:1] not in ([], ["end"], ["END"], ["End"]):
        raise Damaged("it is cut short, with no ';' at its end")
    settings: dict[str, str] = {}
    found = False
    for command in commands:
        keyword, rest = (part.strip() for part in _relaxed_name(command, keep_spaces=True))
        if keyword.lower() == "begin":
            settings = {key: value for key, value in settings.items() if key == "ntax"} | {"block": rest.lower()}
        elif keyword.lower() in ("dimensions", "format"):
            pairs = re.findall(r'(\w++)(?:\s*+=\s*+("[^"]*+"|\S++))?', rest)
            settings |= {key.lower(): value.strip("\"'") or "yes" for key, value in pairs}
        elif keyword.lower() == "matrix" and _holds_sequences(settings):
            found = True
            yield from _nexus_rows(rest, settings, source)
    if not found:
        raise Damaged("it has no matrix of DNA, RNA or protein")


def _holds_sequences(settings: dict[str, str]) -> bool:
    is_other_data = settings.get("datatype", "").lower() in ("standard", "continuous", "restriction")
    return settings.get("block") in ("data", "characters") and not is_other_data


def _nexus_commands(text: str) -> list[str]:
    """The commands without their comments, which may nest. The last is what follows the last semicolon."""
    commands: list[str] = []
    parts: list[str] = []
    depth = 0
    for token in re.finditer(r"(?<![\w'])'[^'\n\[\]]*+'|[\[\];]|[^\[\];']++|'", text.lstrip()[len("#NEXUS") :]):
        if token[0] in ("[", "]"):
            depth = depth + 1 if token[0] == "[" else max(depth - 1, 0)
        elif token[0] == ";" and not depth:
            commands.append("".join(parts))
            parts = []
        elif not depth:
            parts.append(token[0])
    return [*commands, "".join(parts)]


def _nexus_rows(matrix: str, settings: dict[str, str], source: Input) -> Rows:
    if "transpose" in settings or "nolabels" in settings:
        raise Damaged("its matrix is transposed or has no names; export it as FASTA")
    if not all(re.fullmatch("[1-9][0-9]{0,8}", settings.get(key, "")) for key in ("ntax", "nchar")):
        raise Damaged("it does not state ntax and nchar")
    count, columns = int(settings["ntax"]), int(settings["nchar"])
    is_protein = settings.get("datatype", "").lower() == "protein"

    def one_letter(choices: re.Match[str]) -> str:
        return "X" if is_protein else ambiguity_code(choices[0]) or "N"

    def split(line: str) -> tuple[str, str]:
        name = _NEXUS_NAME.match(line)
        assert name is not None
        letters = re.sub(r"[{(][A-Za-z,]{1,60}[})]", one_letter, "".join(line[name.end() :].split()))
        # In NEXUS, an underscore stands for a space.
        return "".join(name.groups("")).replace("''", "'").replace(" ", "_"), letters

    lines = [line for line in matrix.split("\n") if line.strip()]
    if settings.get("interleave", "no").lower() == "no":
        rows = _sequential(lines, split, count, columns, lambda line: split("_ " + line)[1])
    else:
        pieces: dict[str, list[str]] = {}
        for name, letters in map(split, lines):
            pieces.setdefault(name, []).append(letters)
        rows = [(name, "".join(row)) for name, row in pieces.items()]
    gap = settings.get("gap", "-")[:1]
    rows = [(name, letters.replace(gap, "-")) for name, letters in _of_size(rows, count, columns)]
    return _spelled_out(rows, settings.get("matchchar", "")[:1], settings.get("missing", "?")[:1], source)


def _relaxed_name(line: str, keep_spaces: bool = False) -> tuple[str, str]:
    name, rest, *_ = [*line.split(None, 1), "", ""]
    return name, rest if keep_spaces else _without_spaces(rest)


def _strict_name(line: str) -> tuple[str, str]:
    return line[:_STRICT_NAME], _without_spaces(line[_STRICT_NAME:])


def _without_spaces(line: str) -> str:
    return "".join(line.split())


def _interleaved(lines: list[str], split: Splitter, count: int, columns: int) -> Rows:
    """The rows of blocks, of which only the first has names."""
    return [
        (name, letters + _without_spaces("".join(lines[index + count :: count])))
        for index, (name, letters) in enumerate(map(split, lines[:count]))
    ]


def _sequential(
    lines: list[str], split: Splitter, count: int, columns: int, letters_of: Callable[[str], str] = _without_spaces
) -> Rows:
    """The rows one after another, each running on until it has its columns."""
    rows = []
    remaining = iter(lines)
    for name, letters in map(split, remaining):
        pieces, size = [letters], len(letters)
        while size < columns and (line := next(remaining, None)):
            pieces.append(letters_of(line))
            size += len(pieces[-1])
        rows.append((name, "".join(pieces)))
    return rows


def _of_size(rows: Rows, count: int, columns: int) -> Rows:
    if len(of_one_length(rows, columns)) != count:
        raise Damaged(f"it has {len(rows):,} rows, and the header says {count:,}")
    return rows


def _spelled_out(rows: Rows, match: str, missing: str, source: Input) -> Rows:
    """The rows with letters for their marks: `match` stands for the first row's letter, `missing` for N or X."""
    first = rows[0][1]
    is_nucleotide = 10 * sum(map(first.upper().count, "ACGTUN-.?")) >= 8 * len(first)
    unknown = "N" if is_nucleotide else "X"
    spelled = []
    for name, letters in rows:
        if match and match in letters:
            source.notify(f"read each {match!r} as the letter of the first row")
            letters = "".join([above if own == match else own for own, above in zip(letters, first, strict=True)])
        if missing not in ("-", unknown) and missing in letters and source.symbols is not None:
            source.notify(f"read each {missing!r}, for missing data, as {unknown}")
            letters = letters.replace(missing, unknown)
        spelled.append((name, letters))
    return spelled
