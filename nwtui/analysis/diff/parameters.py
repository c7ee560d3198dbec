"""Every threshold of `diff`, with its reason. Lengths are in letters."""

from math import inf


class Parameters:
    """The thresholds, step by step. None can be set."""

    __slots__ = ()

    # Mapping. Evidence is in nats: chance gives x nats about once in e^x tries, and a matching base is worth about one.

    # (most letters in the reference, k, w). Of every w k-mers in a row, one is a minimiser and is looked up.
    minimiser_sizes: tuple[tuple[float, int, int], ...] = ((2e4, 11, 4), (1e5, 12, 8), (1e6, 14, 8), (inf, 16, 16))
    # A k-mer gives no more hits than this: enough to show that it is in a repeat.
    most_hits: int = 10
    # One that is more frequent than this gives none for a long sample, and marks a satellite in the reference.
    frequent_kmer: int = 64
    long_sample: int = 10_000
    # Hits on one diagonal make one anchor if they are this near, and anchors one chain if they are that near.
    anchor_gap: int = 48
    chain_gap: int = 1000
    # The heaviest anchors are kept: one for so many letters of the sample, and at least so many.
    letters_per_anchor: int = 32
    least_anchors: int = 3000
    # An anchor looks back at the heaviest so many others, and a chain also at the last so many.
    predecessors: int = 48
    # What a change of diagonal costs a chain, beside the logarithm of its size.
    shift_cost: float = 3
    # A longer jump must be borne out by flanks that are this share of the excess, so a mobile element at the end of a
    # contig makes no deletion.
    free_jump: int = 10_000
    flank_share: float = 0.05
    # An end of a path up to this long is an inserted copy if the letters beyond it fit where it jumps to.
    inserted_copy: int = 1500
    # A match is passed over where the same letters have one that is this many times as heavy.
    shadow: float = 4
    # A chain is in a repeat if another has this share of its weight on the same letters of the sample.
    rival_share: float = 0.9
    # A chain is not in a repeat if it goes on for this many letters beyond its rival.
    unique_flank: int = 100
    # Of the chains that could be chance, a path is sought through this many.
    light_chains: int = 200
    # A match needs this much evidence beyond the best that chance is expected to give.
    margin: float = 6.5
    # A sample aligns if this many letters do, or this share of the shorter sequence: one primer site is not enough.
    least_aligned: int = 80
    least_aligned_share: float = 0.25
    # A table of up to this many cells is filled whole: to search it where k-mers explain little, or in a tandem array.
    search_cells: int = 400_000_000
    # Two sequences up to this long, and this alike in length, are too short to place and are aligned whole.
    short_pair: int = 40
    short_pair_ratio: float = 0.7
    # Up to this length, this share of matches is enough for that.
    tiny_pair: int = 12
    tiny_pair_identity: float = 0.4
    # A sample is diverged if less than this share of it lies in exact matches of this length: from about 4% apart.
    near_copy_share: float = 0.3
    near_copy_match: int = 64
    # The table is cut inside exact matches of this length, this far from their ends.
    cut_match: int = 12
    cut_margin: int = 8
    # A larger table between two cuts is entered from both sides by extension, and what that leaves is unrelated.
    fill_cells: int = 1_000_000
    # Extension looks this far ahead for the next match.
    extension_window: int = 400
    # Beside junk, a difference counts only if what follows it brings this much evidence more than it costs.
    solid_evidence: float = 7
    # A sample's last letters need no such support if they are this few, with at most so many mismatches,
    last_letters: int = 100
    last_mismatches: int = 2
    # or with one gap up to this long and then so many matches,
    last_gap: int = 6
    last_matches: int = 4
    # or if the reference ends with them, and they cost no more evidence than this.
    corner_cost: float = 4.5
    # Records are versions of one another if they share this much of their length.
    version_share: float = 0.5
    # --best-record compares a sample in full with this many records: those that share most k-mers with it.
    best_record_candidates: int = 8

    # Circles

    # A sample that runs from a record's end into its start shows a circle, if it skips at most this share of it.
    origin_skip: float = 0.05
    # Circles are cut open in the middle of an exact match of twice this length that each has once.
    cut_kmer: int = 24
    # An assembly that accounts for this share of a circle is taken for a whole circle,
    whole_circle: float = 0.9
    # and so is one that is longer than a Sanger read, with more foreign letters at its ends than an adapter has.
    longest_read: int = 1500
    longest_adapter: int = 200
    # Either must share this much of the reference.
    backbone: float = 0.1
    # So many letters from beyond a gap show a circle: the first for half the reference or more, else the second.
    junction_letters: tuple[int, int] = (4, 6)
    # A sample that ends as it begins goes round again, if a turn is at least this long.
    shortest_turn: int = 100

    # Variants

    # Edits become one replacement if unrelated letters explain them this much better than a relative would.
    replacement_evidence: float = 10
    # That relative has this many times the sample's divergence, and this much more, since changes come in clusters.
    hotspot_factor: float = 4
    hotspot_floor: float = 0.12
    # The divergence is that within this distance on either side, if that has over so many edits.
    hotspot_reach: int = 150
    hotspot_edits: int = 10
    # Letters beside a cluster that are more diverged than this are unrelated themselves.
    most_divergence: float = 0.25
    # The relative has a gap for this many substitutions.
    substitutions_per_gap: float = 60
    # Matches worth this much end a replacement, however unrelated the letters before them.
    replacement_drop: float = 22
    # Letters are distant, and so may be a paralogue, from `hotspot_floor` and this many times the sample's divergence.
    # They are compared base by base only between near ones: not beside a gap of this length, or at a contig's end.
    distant_factor: float = 2
    unanchoring_gap: int = 100
    # Edits within this many letters are tried as substitutions alone, and as an inversion. An inversion has at least
    # so many letters, and needs the evidence of a replacement: four mismatches in a near copy.
    short_event: int = 64
    least_inversion: int = 5
    # Up to so many gaps may cancel there.
    cancelling_gaps: int = 5
    # Where no piece is mapped in it, a longer replacement is an inversion if this share of its k-mers is reversed.
    inverted_share: float = 0.75
    # A piece is mapped on its own from this length. Out of its place it is a move from the second length, and at an
    # end of the sample from the third. A shorter one is an insertion, or is unaligned.
    least_piece: int = 30
    least_move: int = 50
    least_end_move: int = 100
    # From this length, nothing around it can make it doubtful.
    sure_move: int = 1500
    # A sample that is less diverged than this is the same strain. Where contigs overlap, an end that has this many
    # more edits to a letter than `hotspot_factor` times the sample's is a paralogue, and is unaligned.
    paralogue_divergence: float = 0.01
    # From this size an event is large: it ends a segment, and is no loss if another contig has its letters.
    large_event: int = 1000
    # From this size an event is a symbolic allele in VCF.
    symbolic_event: int = 10_000

    # Qualities and peaks

    # A gap under this size may be a miscount of the letters in a repeat, or of those around a gap that is this near.
    short_gap: int = 10
    # New letters are in doubt as a whole if more than this share of them is.
    doubtful_share: float = 0.25
    # A few miscalls neither lose this many letters nor add this many good ones.
    long_event: int = 50
    # A base is judged with this many neighbours on each side: about the width of a dye blob or a compression.
    neighbourhood: int = 10
    # Each poor base in its neighbourhood takes this much from the quality of a call that differs from the reference.
    poor_neighbour_cost: int = 4
    # A call that is this far above --min-quality, and so a hundred times surer, stands whatever its neighbours.
    sure_margin: int = 20
    # A read without this many bases in a row, of which this share is good, has failed: it could hardly be placed.
    readable_length: int = 30
    readable_share: float = 0.8
    # Dyes run at slightly different speeds, so two peaks at one position lie up to this share of a base apart.
    apex_drift: float = 0.35
    # Peaks vary in height with the bases before them, but a true one has this share of its neighbours' median.
    full_peak: float = 0.5
    # A peak is resolved if its signal falls to this share on both sides, as that of a dye blob does not.
    valley: float = 0.5
    # A call is impure if another channel has this share of its signal, and a neighbourhood is noisy if its calls have
    # so much on average. Base callers give either about Q20, and a pure call about Q60.
    impure: float = 0.25
    noisy: float = 0.18
    impure_quality: int = 20
    pure_quality: int = 60
    # A base with a second peak of this share is uncertain whatever its quality, even where that may be noise.
    tall_second_peak: float = 0.3
    # Signal of this quality is at its best, and neither blurs its peaks nor hides a second one.
    sure_quality: int = 40
    # A sharp call among this many resolved peaks on each side stands, though the base caller doubted them.
    sharp_neighbours: int = 2
    # The noise at a double peak is this quantile of the impurity of so many calls on each side, which leaves room for
    # two mixed codons. A second template stands this many times above it.
    noise_window: int = 15
    noise_quantile: float = 0.75
    above_noise: float = 3
    # A weak run has spikes of noise among clean calls. It is one if, of so many calls on each side, over this share
    # have a second peak that is above the noise but under this share of the one in question.
    spike_window: int = 100
    spike_share: float = 0.025
    like_peak: float = 0.67
    # A trace turns mixed where the second peaks of so many calls average this share of --min-peak-share, and this many
    # times those before. A read that merely wears out changes far more slowly.
    onset_window: int = 30
    onset_share: float = 0.55
    onset_step: float = 2.5
    # It stays mixed if no later window falls under this share of the first. A dye blob ends.
    onset_lasting: float = 0.4
    # The shifts of the reference are fitted to this many mixed calls. Further on, the templates' peaks drift apart.
    fitted_calls: int = 150
    # The indels that are tried. An insertion must leave most of the fitted calls to be compared.
    longest_mixed_insertion: int = 60
    longest_mixed_deletion: int = 400
    # This many shifts are fitted, which is enough for the common alleles of an edited pool.
    fitted_shifts: int = 6
    # Two templates explain a trace if a third has under this share of the second's signal, and under this share of
    # either's bases are not as expected. A wrong shift has three quarters wrong.
    third_template: float = 0.3
    misfit_share: float = 0.2
    # A polymerase slips in a run of one base that is this long, and so makes a pure template look mixed.
    slippery_run: int = 8

    # Merging the records of a sample

    # A call of this Phred quality errs once in a thousand, and is never overruled by a single other read. A record
    # without qualities counts as this good.
    good_quality: int = 30
    # A poorer call gives way to one that is this much better, and so ten times less likely to be wrong.
    better_by: int = 10
    # Among many reads some good call is bound to be wrong, so it gives way to this many times its quality.
    outnumbered: int = 10
    # To refute an indel a part must reach this far past both ends of its repeat, or know this many letters that the
    # indel would remove. A read's end can match fewer by chance.
    solid_flank: int = 12
    refuting_letters: int = 30
    # The records of a file look like one sample's contigs if they cover this share of the reference, and on average
    # no deeper than this. Contigs overlap only in repeats, while two samples of their own lie twice as deep.
    min_cover_of_parts: float = 0.5
    max_depth_of_parts: float = 1.25

    # Genes

    # A shift of frame that is undone this soon is spelt out as amino acids. A gap's neighbours lie this near, and so
    # does a start or stop codon that takes the place of the reference's.
    short_shift: int = 30
    # With this many neighbours, or another gap among them, the alignment of bases may have misplaced a gap.
    crowd: int = 3
    # Such a gap may belong outside its gene if it is this near an end.
    gene_end: int = 45
    # A longer shift is a frameshift if this many more amino acids match in it than when the sample is read in frame.
    shifted_residues: int = 6
    # A shorter space between two parts of a CDS is a ribosome's slip or a mended error, and has no splice sites.
    shortest_intron: int = 20
    # What is no gene is translated if it is open for this long: from ATG to a stop, from ATG, or with neither.
    # Of stretches of random bases, about one in a thousand passes.
    complete_frame: int = 30
    frame_from_start: int = 90
    bare_frame: int = 450
    # No reading frame is longer: titin's has 108,000 bases.
    longest_frame: int = 150_000
    # A sample may be an mRNA if it has this many letters from each side of an intron in a row.
    junction_side: int = 12
    # A translated sample is followed from frame to frame by exact matches of so many amino acids, each of which is
    # worth this much evidence. Even the commonest matches by chance only about once in ten.
    frame_kmer: int = 4
    residue_evidence: float = 2.5
    # A longer run of IUPAC codes is a poor read, not a mixture.
    longest_mixture: int = 6


PARAMETERS = Parameters()
