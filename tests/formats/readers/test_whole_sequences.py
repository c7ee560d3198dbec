"""However one sequence is wrapped, broken, spaced or numbered, a command that takes one sequence gets all of it."""

import random
from itertools import pairwise

import pytest

from nwtui.formats.reference import read_reference
from nwtui.formats.sequences import parse_text, read_sequence

# Each letter stands about as often as in real sequences.
COMPOSITIONS = {
    "dna": "AAACCGGTTT",
    "rna": "AACCCGGGUU",
    "ambiguous dna": "ACGT" * 30 + "NNNRYKMSW",
    "protein": "AAAAAAAACDDDDDEEEEEEEFFFFGGGGGGGHHIIIIIIKKKKKKLLLLLLLLLLMMNNNNPPPPPQQQQRRRRRSSSSSSSTTTTTVVVVVVVWYYY",
}


def wrapped(text, width):
    return [text[start : start + width] for start in range(0, len(text), width)]


def broken(text, rng, count):
    """Never near the start, where a few amino acids on a line of their own are refused as a title."""
    cuts = sorted(rng.sample(range(30, len(text)), count))
    return [text[start:end] for start, end in pairwise([0, *cuts, len(text)])]


def numbered(letters, rng):
    width, group, space = rng.choice([30, 50, 60]), rng.choice([10, 60]), rng.choice(" \t")
    first, sides = rng.choice([1, rng.randrange(9000)]), rng.choice(["left", "right", "both"])
    lines = []
    for number, line in enumerate(wrapped(letters, width)):
        start = first + number * width
        left = "" if sides == "right" else f"{start:>9}{space}"
        right = "" if sides == "left" else f"{space}{start + len(line) - 1}"
        lines.append(left + " ".join(wrapped(line, group)) + right)
    return "\n".join(lines)


LAYOUTS = {
    "any width": lambda letters, rng: "\n".join(wrapped(letters, rng.randint(1, 250))),
    "every line full": lambda letters, rng: "\n".join(
        wrapped(letters, rng.choice([width for width in range(1, len(letters)) if len(letters) % width == 0]))
    ),
    "one stray newline": lambda letters, rng: "\n".join(broken(letters, rng, 1)),
    "wrapped, with stray newlines": lambda letters, rng: "\n".join(broken("\n".join(wrapped(letters, 60)), rng, 2)),
    "an exon a line": lambda letters, rng: "\n".join(broken(letters, rng, rng.randint(2, 3))),
    "an exon a paragraph": lambda letters, rng: "\n\n".join(
        "\n".join(wrapped(exon, 70)) for exon in broken(letters, rng, 3)
    ),
    "blank lines": lambda letters, rng: "\n\n".join(wrapped(letters, rng.choice([50, 60, 75]))),
    "stray spaces": lambda letters, rng: " ".join(broken(letters, rng, rng.randint(1, 4))),
    "wrapped, with stray spaces": lambda letters, rng: " ".join(broken("\n".join(wrapped(letters, 60)), rng, 3)),
    "groups": lambda letters, rng: rng.choice(" \t").join(wrapped(letters, rng.choice([3, 5, 10]))),
    "numbered": numbered,
}


@pytest.mark.parametrize("kind", COMPOSITIONS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_sequence_comes_back_whole(saved, kind, layout):
    rng = random.Random(f"{kind} {layout}")
    for _ in range(12):
        letters = "".join(rng.choices(COMPOSITIONS[kind], k=rng.choice([300, 600, rng.randint(250, 900)])))
        cases = [letters, letters.lower()]
        if kind in ("dna", "rna"):
            start, end = sorted(rng.sample(range(len(letters)), 2))
            cases.append(letters[:start] + letters[start:end].lower() + letters[end:])
        text = LAYOUTS[layout](rng.choice(cases), rng) + rng.choice(["", "\n"])
        assert read_sequence(saved(text))[0].letters == letters, text
        assert read_sequence(saved(f">x\n{text}"))[0].letters == letters, text
        assert [one.letters for one in parse_text(text)[0]] == [letters], text


@pytest.mark.parametrize("text", ["MDYKDDDDK GS ENLYFQS MKV", "wshpqfek gggs ggsaw"])
def test_a_short_protein_with_spaces_is_its_letters(saved, text):
    sequence, (notice,) = read_sequence(saved(text))
    assert sequence.letters == text.replace(" ", "").upper()
    assert "joined" in notice


def test_the_reference_of_diff_is_one_sequence(saved):
    letters = "".join(random.Random(1).choices("ACGT", k=600))
    assert [record.letters for record in read_reference(saved("\n".join(wrapped(letters, 150))))[0]] == [letters]
