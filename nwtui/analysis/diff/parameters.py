"""Every threshold of `diff`, with its reason. Lengths are in letters."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Parameters:
    """The thresholds, step by step."""

    # Mapping

    # Variants

    # Qualities and peaks

    # Merging the records of a sample

    # Genes


PARAMETERS = Parameters()
