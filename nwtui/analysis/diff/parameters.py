"""Every threshold of `diff`, with its reason. Lengths are in letters."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Parameters:
    """The thresholds, step by step."""

    # Mapping

    # Variants

    # Qualities and peaks

    # Merging the records of a sample

    # The records of a file look like one sample's contigs if they cover this share of the reference, and on average
    # no deeper than this. Contigs overlap only in repeats, while two samples of their own lie twice as deep.
    min_cover_of_parts: float = 0.5
    max_depth_of_parts: float = 1.25

    # Genes


PARAMETERS = Parameters()
