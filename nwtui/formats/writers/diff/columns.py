"""The further columns that `--columns` can ask for."""

from nwtui.core.errors import UsageError
from nwtui.formats.names import quoted

SAMPLE_COLUMNS = ("a_id", "b_id", "aligned", "strand")
EVENT_COLUMNS = ("kind", "a_start", "a_end", "ref", "alt", "b_start", "b_end", "quality", "features", "protein")
FURTHER_COLUMNS = ("effect", "peptide", "reason", "nested", "to", "share", "reads", "b_record", "coverage", "identity")
_OFFERED = {"tsv": FURTHER_COLUMNS, "json": FURTHER_COLUMNS, "vcf": ("effect", "peptide")}


def parse_columns(text: str | None, format: str) -> tuple[str, ...]:
    """Those of a list with commas, or all. One that the format always has may be named, and changes nothing."""
    if text is None:
        return ()
    if format not in _OFFERED:
        raise UsageError(f"--columns adds to TSV and VCF, not to the format {format}", "columns")
    offered, names = _OFFERED[format], text.lower().replace(",", " ").split()
    for name in names or [text]:
        if name not in ("all", *offered, *SAMPLE_COLUMNS, *EVENT_COLUMNS):
            raise UsageError(f"--columns: {quoted(name)} is not all, or one of {', '.join(offered)}", "columns")
    return offered if "all" in names else tuple(dict.fromkeys(name for name in names if name in offered))
