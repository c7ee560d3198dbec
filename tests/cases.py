"""Small alignments whose answers are known, for the API, the command line and the app alike."""

from typing import NamedTuple

ABC_MATRIX = "   A  B  C\nA  3 -8 -7\nB -8  5 -9\nC -7 -9  4\n"
UNIT = {"match": 1, "mismatch": -1, "gap": -1}
LEFT_BEFORE_UP = {"ties": "diag,left,up"}
AFFINE = {"match": 5, "mismatch": -2, "gap_open": -4, "gap_extend": -1}


class Case(NamedTuple):
    """`aligned` and `count` are None where they are not known independently."""

    name: str
    a: str
    b: str
    options: dict
    score: float
    aligned: tuple[str, str] | None = None
    count: int | None = None

    def keywords(self, folder):
        """The options, with the A/B/C matrix written into `folder` if they name it."""
        if self.options.get("matrix") != "abc.txt":
            return self.options
        (folder / "abc.txt").write_text(ABC_MATRIX)
        return {**self.options, "matrix": str(folder / "abc.txt")}

    def flags(self, folder):
        pairs = self.keywords(folder).items()
        return [word for name, value in pairs for word in ("--" + name.replace("_", "-"), str(value))]


CASES = [
    Case("classic", "GATTACA", "GCATGCU", {}, -1, ("GATTACA", "GCATGCU"), 1),
    Case("one-mismatch", "ACGT", "ACCT", {}, 2, ("ACGT", "ACCT"), 1),
    Case("one-gap", "ATGCT", "AGCT", {}, 2, ("ATGCT", "A-GCT"), 1),
    Case("unequal-lengths", "GATTACA", "GTCGACGC", {}, -3, ("GATTAC-A", "GTCGACGC"), 2),
    Case("left-first-short", "ATG", "TG", LEFT_BEFORE_UP, 0, ("ATG", "-TG"), 1),
    Case("left-first-both-gaps", "ACGATACG", "TACGTCG", LEFT_BEFORE_UP, 0, ("-ACGATACG", "TACG-T-CG"), 1),
    Case("left-first-ties", "CTGGTAGTTG", "CTAGTG", LEFT_BEFORE_UP, -2, ("CTGGTAGTTG", "C---TAG-TG"), 4),
    Case(
        "left-first-long",
        "GAGCCGCATAAATATTGTCA",
        "GAGGCATAATATTGTCATC",
        LEFT_BEFORE_UP,
        7,
        ("GAGCCGCATAAATATTGTCA--", "GAG--GCAT-AATATTGTCATC"),
        3,
    ),
    Case("unit-scores", "GATTACA", "GCATGCG", UNIT, 0, ("G-ATTACA", "GCA-TGCG"), 3),
    Case("own-matrix", "BCAB", "ABAB", {"matrix": "abc.txt", "gap": -2, "ties": "up,left,diag"}, 9, ("-BCAB", "AB-AB")),
    Case("gaps-lean-left", "CATTTTG", "CATTG", {}, 1, ("CATTTTG", "CA--TTG"), 6),
    Case("gaps-lean-right", "CATTTTG", "CATTG", {"ties": "up,left,diag"}, 1, ("CATTTTG", "CATT--G"), 6),
    Case("along-the-border", "TGTGCC", "AATGTG", UNIT, 0, ("--TGTGCC", "AATGTG--"), 1),
    Case(
        "three-layers",
        "GCAAAAGCTGGTATTAAAGT",
        "GCATATTACGTGGTGATTCAAGAGGCCTTCG",
        {"match": 5, "mismatch": -2, "gap_open": -5, "gap_extend": -1},
        45,
        ("GCAAA--AGCTGGT-ATTAAAG------T--", "GCATATTACGTGGTGATTCAAGAGGCCTTCG"),
        2,
    ),
    Case("charged-ends", "GTC", "GATTTTTC", AFFINE, 7, ("G-----TC", "GATTTTTC"), 1),
    Case("free-ends", "GTC", "GATTTTTC", {**AFFINE, "mode": "semiglobal"}, 8, ("-----GTC", "GATTTTTC"), 1),
    Case("fitting", "TTTTGATTACATTTT", "GATCACA", {"mode": "fitting"}, 5, ("TTTTGATTACATTTT", "----GATCACA----"), 1),
    Case("overlap", "TTTTTGATTAC", "GATTACGGGGG", {"mode": "overlap"}, 6, ("TTTTTGATTAC-----", "-----GATTACGGGGG"), 1),
    Case(
        "decimals",
        "ACGTTGCA",
        "AGTTTCA",
        {"match": 0.3, "mismatch": -0.1, "gap": -0.2},
        1.5,
        ("ACGTTGCA", "A-GTTTCA"),
        1,
    ),
    Case(
        "huge-count",
        "AAAAAAAAAAAAAAAAAAAAAAAAAAA",
        "TTTTTTTTTTTTTTTTTTTTTTTTTTT",
        {"match": 1, "mismatch": 0, "gap": 0},
        0,
        ("AAAAAAAAAAAAAAAAAAAAAAAAAAA", "TTTTTTTTTTTTTTTTTTTTTTTTTTT"),
        51313576749006450879,
    ),
    Case(
        "local-by-the-border",
        "VKAHGKKV",
        "FQAHCAGV",
        {"mode": "local", "matrix": "blosum62", "gap": 4},
        13,
        ("KAH", "QAH"),
    ),
    Case("local-empty", "AAAA", "CCCC", {"mode": "local"}, 0, ("", "")),
    Case("rna-against-dna", "acgt", "ACGU", {}, 4, ("ACGT", "ACGU")),
    Case("edit-distance", "kitten", "sitting", {"preset": "edit"}, -3),
]

# The whole table of the case "unit-scores".
UNIT_TABLE = [
    [0, -1, -2, -3, -4, -5, -6, -7],
    [-1, 1, 0, -1, -2, -3, -4, -5],
    [-2, 0, 0, 1, 0, -1, -2, -3],
    [-3, -1, -1, 0, 2, 1, 0, -1],
    [-4, -2, -2, -1, 1, 1, 0, -1],
    [-5, -3, -3, -1, 0, 0, 0, -1],
    [-6, -4, -2, -2, -1, -1, 1, 0],
    [-7, -5, -3, -1, -2, -2, 0, 0],
]
