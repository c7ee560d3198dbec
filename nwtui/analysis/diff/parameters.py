"""Every threshold of `diff`, with its reason. Lengths are in letters."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Parameters:
    """The thresholds, step by step."""

    # Mapping

    # Variants

    # Qualities and peaks

    # A gap under this size may be a miscount of the letters in a repeat, or of those around a gap that is this near.
    short_gap: int = 10
    # New letters are in doubt as a whole if more than this share of them is.
    doubtful_share: float = 0.25
    # A few miscalls neither lose this many letters nor add this many good ones.
    long_event: int = 50
    # A base is judged with this many neighbours on each side: about the width of a dye blob or a compression.
    neighbourhood: int = 10

    # Merging the records of a sample

    # A call of this Phred quality errs once in a thousand, and is never overruled by a single other read. A record
    # without qualities counts as this good.
    good_quality: int = 30
    # A poorer call gives way to one that is this much better, and so ten times less likely to be wrong.
    better_by: int = 10
    # Among many reads some good call is bound to be wrong, so it gives way to this many times its quality.
    outnumbered: int = 10
    # To refute a long event a part must know this many of its letters. A read's end can match fewer by chance.
    refuting_letters: int = 30
    # The records of a file look like one sample's contigs if they cover this share of the reference, and on average
    # no deeper than this. Contigs overlap only in repeats, while two samples of their own lie twice as deep.
    min_cover_of_parts: float = 0.5
    max_depth_of_parts: float = 1.25

    # Genes


PARAMETERS = Parameters()
