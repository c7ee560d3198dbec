"""The other aligners, each set to give the exact global or local alignment with its CIGAR.

A peer is a function of two sequences that returns the score, or None where its lanes saturated.
"""

import edlib
import parasail
from pywfa import WavefrontAligner

# Open, extend, and the factor that makes them whole numbers.
_GAPS = {"blastn": (7, 2, 1), "blastp": (12, 1, 1), "water": (20, 1, 2), "edit": (1, 1, 1)}
# Past this many cells, parasail's traceback and WFA's full memory take gigabytes.
_STORED_CELLS = 1.1e9


def peers_for(preset, is_protein, cells):
    peers = {}
    if cells < _STORED_CELLS:
        for width in (16, 32):
            # The striped method is the quicker only in local mode, and can take minutes outside it.
            for method in ("scan", "striped") if preset == "water" else ("scan",):
                peers[f"parasail {method} {width}"] = _parasail(preset, is_protein, f"{method}_{width}")
    if preset == "blastn":
        peers["BiWFA"] = _wfa("biwfa")
        if cells < _STORED_CELLS / 10:
            peers["WFA"] = _wfa("high")
    if preset == "edit":
        peers["edlib"] = lambda a, b: -edlib.align(a, b, task="path")["editDistance"]
    return peers


def _parasail(preset, is_protein, flavour):
    opening, extension, factor = _GAPS[preset]
    function = getattr(parasail, f"{'sw' if preset == 'water' else 'nw'}_trace_{flavour}")
    if is_protein:
        matrix = parasail.blosum62.copy()
        for row, scores in enumerate(parasail.blosum62.matrix):
            for column, score in enumerate(scores):
                matrix.set_value(row, column, factor * int(score))
    else:
        match, mismatch = {"blastn": (2, -3), "water": (10, -8), "edit": (0, -1)}[preset]
        matrix = parasail.matrix_create("ACGTN", match, mismatch)

    def align(a, b):
        result = function(a, b, opening, extension, matrix)
        return None if result.saturated or not result.cigar.decode else result.score / factor

    return align


def _wfa(memory_mode):
    scores = {"match": -2, "mismatch": 3, "gap_opening": 5, "gap_extension": 2}
    aligner = WavefrontAligner(heuristic=None, span="end-to-end", memory_mode=memory_mode, **scores)

    def align(a, b):
        aligner.wavefront_align(b, a)
        return aligner.score if aligner.cigarstring else None

    return align
