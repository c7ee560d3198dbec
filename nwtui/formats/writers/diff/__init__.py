"""Writing the results of `diff`. Each format's module has `pieces(reference, comparisons, style)`."""

from collections.abc import Iterable, Iterator
from importlib import import_module
from typing import TYPE_CHECKING

from nwtui.formats.writers.report import Style

if TYPE_CHECKING:
    from nwtui.analysis.diff.reference import Reference
    from nwtui.analysis.diff.result import Comparison

DIFF_FORMATS = ("text", "tsv", "json", "vcf", "summary", "fasta")
_PLAIN = Style()


def diff_pieces(
    format: str, reference: "Reference", comparisons: "Iterable[Comparison]", style: Style = _PLAIN
) -> Iterator[str]:
    """Every format but VCF gives each sample as it comes."""
    pieces: Iterator[str] = import_module(f"{__name__}.{format}").pieces(reference, comparisons, style)
    return pieces
