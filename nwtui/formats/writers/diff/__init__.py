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


def format_notices(format: str, reference: "Reference") -> list[str]:
    """What a format cannot hold of this reference."""
    if format != "vcf":
        return []
    from nwtui.formats.writers.diff.vcf import notices

    return list(notices(reference))
