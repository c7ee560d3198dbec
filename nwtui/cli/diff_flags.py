"""The flags that only a comparison has, for `diff` and `view`."""

from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

from nwtui.cli.options import INPUT, Group, Text, option, switch

if TYPE_CHECKING:
    from nwtui.analysis.diff.reference import DiffOptions

SAMPLES = "Samples"


class DiffFlags(Group):
    """Each but `annotation` is a field of `DiffOptions`, which checks it."""

    annotation: Annotated[Text, option(INPUT, "FILE", "The features of A, as GFF3, GTF or GenBank.")]
    cds: Annotated[list[str] | None, option(INPUT, "START-END", "A coding sequence of A; it may be repeated.")]
    genetic_code: Annotated[
        int | None, option(INPUT, "N", "NCBI's table, where the annotation names none. Default: 1.")
    ]
    best_record: Annotated[bool, switch(INPUT, "--best-record", "A's records are alternatives: take the closest.")]
    group: Annotated[
        Text,
        option(SAMPLES, "file|name", "One sample from each file, or from reads of one name.", choices=("file", "name")),
    ]
    group_pattern: Annotated[Text, option(SAMPLES, "REGEX", "Its first group finds the sample in a record's name.")]
    sample_sheet: Annotated[Text, option(SAMPLES, "FILE", "A table of files or records, and their samples.")]
    min_quality: Annotated[int | None, option(SAMPLES, "Q", "Poorer bases are unknown. Default: 20.", least=0)]
    min_peak_share: Annotated[Text, option(SAMPLES, "X", "A trace's second peak counts from here. Default: 0.2.")]

    def choices(self) -> "DiffOptions":
        from nwtui.analysis.diff.reference import DiffOptions

        given = {name: value for name, value in self.keywords().items() if name != "annotation"}
        if self.min_peak_share is not None:
            # What is no number stays as typed, for the check to name it.
            with suppress(ValueError):
                share = self.min_peak_share
                given["min_peak_share"] = float(share[:-1]) / 100 if share.endswith("%") else float(share)
        return DiffOptions(**given)
