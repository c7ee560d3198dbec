"""Effects in plain words."""

from nwtui.analysis.diff.result import EFFECTS, Comparison, Consequence, Destination, Difference
from nwtui.formats.writers.diff.effects import EFFECT_WORDS, effect_of, headline
from nwtui.formats.writers.diff.text import change_of


def found(effect, *changes, gene="a:b"):
    names = tuple(f"{gene}:{change}" for change in changes)
    return Difference("deletion", 0, 1, "A", "", 0, 0, effect=effect, consequences=(Consequence(gene, effect, names),))


def test_no_effect_is_blank():
    assert set(EFFECT_WORDS) == set(EFFECTS)
    assert all(effect_of(found(effect)) for effect in EFFECTS)


def test_a_move_to_the_start_of_a_record_reads_as_an_insertion_there():
    places = [Destination("A", 0, "plus"), Destination("p", 0, "minus"), Destination("p", 7, "plus")]
    moves = [Difference("move", 100, 160, "A" * 60, "A" * 60, 0, 60, a_id="A", to=to) for to in places]
    assert list(map(change_of, moves)) == [
        "60 moved to before 1",
        "60 moved to before p:1, inverted",
        "60 moved to after p:7",
    ]


def test_a_stop_is_never_shortened_away():
    assert "a:b:L26*" in effect_of(found("stop_gained", "A21R", "K22S", "L26*", "T27N", "A29P"))
    assert effect_of(found("stop_gained", "9:" + "A" * 200 + "*KK")) == f"a:b:9:{'A' * 17}...* (new stop)"


def test_the_headline_has_the_first_stop_of_each_gene():
    differences = [found("stop_gained", "Q100*"), found("stop_gained", "W9*"), found("stop_lost", "*120Q")]
    differences += [found("frameshift", "5fs", gene="c")] * 2 + [found("gene_lost", "M1-", gene=name) for name in "de"]
    told = headline(Comparison("A", "B", True, differences=differences))
    assert told == "new stop a:b:W9*, frameshift c:5fs, lost genes d e"


def test_mixtures_and_two_proteins(nwtui):
    assert effect_of(found("missense", "V30T/V30A")) == "a:b:V30T or V30A"
    assert "D5G" in nwtui("diff", "MKVLDAGHWRTYE", "MKVLGAGHWRTYE").out
    assert "no coding features" in nwtui("diff", "GATTACA", "GATCACA").out
