import gzip

import pytest

from nwtui.core.errors import DataError, UsageError
from nwtui.core.random_sequences import random_sequence
from nwtui.formats.sequences import Pick, read_pair, read_sequence

RECORDS = ">sp|P69905|HBA\nAAAA\n>NC_1.2\nCC-CC\n>bad\nG?\n>twin\nGGGG\n>twin\nTTTT\n"


@pytest.mark.parametrize(
    ("wanted", "letters", "notice"),
    [
        (None, "AAAA", "first of several"),
        ("1", "AAAA", None),
        ("5", "TTTT", None),
        ("P69905", "AAAA", None),
        (">sp|P69905|HBA", "AAAA", None),
        ("NC_1", "CCCC", "gaps"),
        ("twin", "GGGG", "more than one record is named twin; using the first, record 4"),
    ],
)
def test_picking_a_record(saved, wanted, letters, notice):
    sequence, notices = read_sequence(saved(RECORDS), pick=Pick(wanted))
    assert sequence.letters == letters
    assert [notice in one for one in notices] == [True] * (notice is not None)


@pytest.mark.parametrize(
    ("wanted", "complaint"),
    [("bad", "line 6"), ("6", "no record '6'; it has 5"), ("0", "no record"), ("P699", "no record")],
)
def test_records_that_cannot_be_had(saved, wanted, complaint):
    with pytest.raises(DataError, match=complaint):
        read_sequence(saved(RECORDS), pick=Pick(wanted))


def test_an_id_wins_over_a_number(saved):
    sequence, notices = read_sequence(saved(">1\nA\n>10\nC\n>2\nG\n"), pick=Pick("2"))
    assert (sequence.letters, notices) == ("G", ["input: took 2 as an id, which record 3 has"])


def test_both_from_one_file(saved):
    a, b, notices, _ = read_pair(saved(RECORDS), None)
    assert (a.letters, b.letters) == ("AAAA", "CCCC")
    assert "first two of several" in notices[0]
    a, b, notices, _ = read_pair("input", None, (Pick("5"), Pick("1", "2-3")))
    assert (a.letters, b.letters, notices) == ("TTTT", "AA", [])
    assert read_pair(saved(">a\nA\n>b\nC\n"), None).notices == []


def test_a_default_pick_never_doubles_the_other(saved):
    a, b, _, _ = read_pair(saved(">a\nA\n>b\nC\n"), None, (Pick("b"), Pick()))
    assert (a.id, b.id) == ("b", "a")
    a, b, _, _ = read_pair("input", None, (Pick(), Pick("a")))
    assert (a.id, b.id) == ("b", "a")


def test_damage_after_the_chosen_record_is_noted(saved):
    packed = gzip.compress(f">a\nAC\n>b\n{random_sequence(100_000, 1)}".encode())
    sequence, (notice,) = read_sequence(saved(packed[:-100]))
    assert sequence.letters == "AC"
    assert "cut short" in notice


@pytest.mark.parametrize(
    ("stretch", "span"),
    [
        ("3-5", (2, 5)),
        ("3..5", (2, 5)),
        ("3:3", (2, 3)),
        ("1,001–1,200", (1000, 1200)),
        ("1999-", (1998, 2000)),
        ("-4", (0, 4)),
    ],
)
def test_ranges(stretch, span):
    letters = random_sequence(2000, 1)
    sequence, _ = read_sequence(letters, pick=Pick(stretch=stretch))
    assert (sequence.letters, sequence.offset, sequence.record_length) == (letters[slice(*span)], span[0], 2000)


@pytest.mark.parametrize("stretch", ["", "-", "3", "0-2", "3-2", "2-5", "5-", "1,2-3", "a-b"])
def test_bad_ranges(stretch):
    with pytest.raises(UsageError) as caught:
        read_sequence("ACGT", "B", Pick(stretch=stretch))
    assert caught.value.option == "b_range"
