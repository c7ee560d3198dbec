"""Which format a request means, and whether that format can hold what is asked of it."""

import os
from collections.abc import Collection
from itertools import permutations

from nwtui.core.errors import UsageError, flag
from nwtui.core.options import TRUST_OPTIONS
from nwtui.core.problem import Problem
from nwtui.formats.names import printable, quoted
from nwtui.formats.output import COMPRESSED_EXTENSIONS

PICTURES = ("svg", "png", "pdf")
FIGURES = ("dot", *PICTURES)
FORMATS = ("text", "json", "tsv", "fasta", "clustal", "emboss", "sam", "paf", "csv", *FIGURES)
RECORD_FORMATS = ("tsv", "json", "text", "fasta", "emboss", "sam", "paf")
EXTENSIONS = {f".{name}": name for name in FORMATS} | {
    ".txt": "text",
    ".jsonl": "json",
    ".tab": "tsv",
    ".fa": "fasta",
    ".afa": "fasta",
    ".fas": "fasta",
    ".fna": "fasta",
    ".faa": "fasta",
    ".aln": "clustal",
    ".clw": "clustal",
    ".needle": "emboss",
    ".water": "emboss",
    ".pair": "emboss",
    ".gv": "dot",
}
# Text under one of these names would only confuse the program that opens it.
_FOREIGN_EXTENSIONS = (".bam", ".cram", ".xlsx", ".xls", ".docx", ".jpg", ".jpeg", ".gif", ".tiff", ".eps", ".zip")
# These promise a format too, but have always been written to, so they get a notice.
_OTHER_FORMATS_EXTENSIONS = (
    ".vcf .bcf .gvcf .bed .gff .gff3 .gtf .maf .psl .axt .chain .delta .gaf .gfa .m8 .blast .wig .bw .fastq .fq .ab1 "
    ".gb .gbk .genbank .embl .dna .sto .stk .stockholm .phy .phylip .nex .nexus .msf .pir .a2m .a3m .mfa .nwk .newick "
    ".pdb .cif .html .xml .yaml .yml .toml .md .tex .rtf .doc .odt .ods .pptx .ps .tif .bmp .webp .parquet .h5 "
    ".npy .npz .pkl .db .sqlite .tar .tgz .7z .bgz .lz4"
)
_VCF_HINT = "; `nwtui diff` writes VCF"
_FORMATS_WITH = {
    "score_only": ("text", "json", "tsv"),
    "count": ("text", "json", "tsv"),
    "max_alignments": RECORD_FORMATS,
    "show_matrix": ("text", "json", "csv", *FIGURES),
    "show_directions": ("text", "json"),
    "confidence": ("text", "json"),
    "hits": RECORD_FORMATS,
    "shuffles": ("text", "json", "tsv"),
    "dot_plot": ("text", "json", "svg"),
}

MAX_SCORE_CELLS = 4_000_000
MAX_DIRECTION_CELLS = 250_000
MAX_FIGURE_CELLS = 10_000
MAX_FIGURE_COLUMNS = 10_000


def choose_format(
    format: str | None, path: str | None, default: str = "text", allowed: Collection[str] = FORMATS
) -> str:
    """The format that was named, or else the one that the file's extension stands for."""
    if format is not None:
        if format.strip().lower() not in allowed:
            hint = _VCF_HINT if format.strip().lower() == "vcf" else ""
            raise UsageError(f"--format: {quoted(format)} is not one of {', '.join(allowed)}{hint}", "format")
        return format.strip().lower()
    extension = _extension(path)
    chosen = extension[1:] if extension[1:] in allowed else EXTENSIONS.get(extension, default)
    if chosen not in allowed or extension in _FOREIGN_EXTENSIONS:
        raise UsageError(
            f"{printable(path or '')}: this command writes no {extension} files; its formats are {', '.join(allowed)}",
            "format",
        )
    return chosen


def broken_promise(chosen: str, path: str | None) -> str | None:
    """A notice, if the extension that `choose_format` passed over stands for some other format."""
    extension = _extension(path)
    if extension not in _OTHER_FORMATS_EXTENSIONS.split() or extension == f".{chosen}":
        return None
    hint = _VCF_HINT if extension in (".vcf", ".bcf") else ""
    return f"{printable(path or '')} gets the {chosen} format, since this command writes no {extension} files{hint}"


def _extension(path: str | None) -> str:
    stem, extension = os.path.splitext((path or "").lower())
    return os.path.splitext(stem)[1] if extension in COMPRESSED_EXTENSIONS else extension


def check_options(format: str, **wanted: object) -> None:
    """Keywords are the options of `_FORMATS_WITH`."""
    given = [name for name, value in wanted.items() if value]
    for first, second in permutations(given, 2):
        if _contradicts(first, second, format):
            raise UsageError(f"{flag(first)} and {flag(second)} contradict each other; give one", second)
    for name in given:
        is_over_dots = name == "hits" and format == "svg" and "dot_plot" in given
        if format not in _FORMATS_WITH[name] and not is_over_dots:
            formats = ", ".join(_FORMATS_WITH[name])
            raise UsageError(f"the {format} format has no place for {flag(name)}; these do: {formats}", name)
    if format in PICTURES and "dot_plot" not in given:
        from nwtui.formats.writers.figures.graphviz import dot_program

        dot_program(format)


def trust_options_with_room(format: str, **wanted: object) -> list[str]:
    """Those of `TRUST_OPTIONS` whose results the format can hold beside what is wanted."""
    given = [name for name, value in wanted.items() if value]
    return [
        option
        for option in TRUST_OPTIONS
        if format in _FORMATS_WITH[option] and not any(_contradicts(name, option, format) for name in given)
    ]


def _contradicts(first: str, second: str, format: str) -> bool:
    if first == "score_only":
        return True
    is_two_pictures = format in FIGURES and (first, second) == ("show_matrix", "dot_plot")
    return is_two_pictures or (first in ("count", "max_alignments") and second == "hits")


def check_request(format: str, problem: Problem, **wanted: object) -> None:
    """All that can be refused before the table is filled. Keywords are those of `check_options`."""
    check_options(format, **wanted)
    if format == "sam":
        from nwtui.formats.writers.sam_paf.sam import check_alphabet

        check_alphabet(problem)
    if wanted.get("show_directions"):
        _check_cells(problem, MAX_DIRECTION_CELLS, "a direction table")
    if format in FIGURES and not wanted.get("dot_plot"):
        if wanted.get("show_matrix"):
            _check_cells(problem, MAX_FIGURE_CELLS, "a table in a picture")
        if not problem.mode.local:
            check_figure_columns(max(problem.n, problem.m))
    elif wanted.get("show_matrix") or format == "csv":
        _check_cells(problem, MAX_SCORE_CELLS, "a printed table")


def check_figure_columns(columns: int) -> None:
    if columns > MAX_FIGURE_COLUMNS:
        raise UsageError(
            f"a picture holds {MAX_FIGURE_COLUMNS:,} columns, and this alignment has at least {columns:,}; "
            "choose a part with --a-range and --b-range",
            "format",
        )


def _check_cells(problem: Problem, limit: int, kind: str) -> None:
    # A table with no rows to speak of is still as long as the other sequence.
    if max(problem.n, 1) * max(problem.m, 1) > limit:
        raise UsageError(
            f"{problem.n:,} by {problem.m:,} letters is too large for {kind}, whose limit is {limit:,} cells; "
            "choose a part with --a-range and --b-range, or explore the whole in `nwtui view`",
            "show_matrix",
        )
