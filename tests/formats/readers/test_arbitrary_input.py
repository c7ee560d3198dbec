"""Whatever the bytes, the outcome is a result or one of our own errors."""

import gzip
import json
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nwtui.core.errors import NwtuiError
from nwtui.engines.orientation.placement import make_problem
from nwtui.formats.keywords import make_options
from nwtui.formats.matrices import load_matrix
from nwtui.formats.sequences import BadRecord, Pick, parse_text, read_pair, read_records
from tests.formats.readers.binary_files import trace, workbook
from tests.formats.readers.test_alignment_files import BLOCK_FORMS
from tests.formats.readers.test_annotations import ANNOTATED
from tests.formats.readers.test_free_text import NOTATIONS, REFUSED, TABLES
from tests.formats.readers.test_structures import STRUCTURES
from tests.formats.test_matrices import FORMS
from tests.formats.test_sequences import SILENT_FORMS
from tests.support import load_saved

SAVED = (Path(__file__).parents[2] / "release" / "saved" / "version-1-local.json").read_text()
STARTS = [
    b"",
    b">",
    b"@",
    b"\xff\xfe",
    b"\x1f\x8b\x08",
    b"BZh91AY&SY",
    b"\xfd7zXZ\x00",
    b"\x28\xb5\x2f\xfd",
    b'{"',
    b"CLUSTAL\n",
    b"ABIF\x00",
    b"\x09\x00\x00\x00\x0eSnapGene",
    b"PK\x03\x04",
    b"#NEXUS\n",
    b"2 4\nx",
]
SNIPPETS = st.one_of(st.binary(max_size=4), st.text("\n\t >@+-*.,;\"'/[(:=0159AaCßé²", max_size=4).map(str.encode))


@st.composite
def damaged(draw, texts):
    data = draw(st.sampled_from(texts))
    data = data.encode() if isinstance(data, str) else data
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        data = data[:start] + draw(SNIPPETS) + data[start + draw(st.integers(0, 12)) :]
    return data


@st.composite
def overwritten(draw, data):
    """A binary file keeps its size, so that the damage reaches past its first check."""
    data = bytearray(data)
    for _ in range(draw(st.integers(1, 3))):
        data[draw(st.integers(0, len(data) - 1))] = draw(st.sampled_from([0, 1, 65, 127, 255]))
    return bytes(data)


def contents(texts):
    noise = st.builds(bytes.__add__, st.sampled_from(STARTS), st.binary(max_size=100))
    return st.one_of(damaged(texts), noise, damaged(texts).map(gzip.compress))


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("arbitrary") / "input"


def read_every_way(path, data, symbols=""):
    path.write_bytes(data)
    with suppress(NwtuiError):
        read_pair(str(path), None, (Pick(stretch="2-"), Pick()), symbols)
    with suppress(NwtuiError):
        for record in read_records(str(path), symbols=symbols):
            assert record.id.isprintable()
            if not isinstance(record, BadRecord):
                assert record.letters.isprintable()
                assert symbols != "" or all(letter.isalpha() or letter == "*" for letter in record.letters)
                assert record.qualities is None or len(record.qualities) == len(record)
                assert all(feature.name.isprintable() for feature in record.features)


@pytest.mark.parametrize(
    "texts",
    [
        [*SILENT_FORMS.values(), SAVED],
        [*BLOCK_FORMS.values(), *STRUCTURES.values()],
        [*ANNOTATED.values()],
        [*NOTATIONS, *TABLES, *REFUSED],
    ],
    ids=["plain", "alignments and structures", "annotated", "headerless"],
)
@settings(max_examples=250)
@given(data=st.data(), symbols=st.sampled_from(["", "", None, "01#"]))
def test_sequence_files(path, texts, data, symbols):
    read_every_way(path, data.draw(contents(texts)), symbols)


@settings(max_examples=200)
@given(overwritten(trace("GATTACAGG", range(9))) | overwritten(ANNOTATED["snapgene"]))
def test_traces_and_maps(path, data):
    read_every_way(path, data)


@settings(max_examples=20)
@given(overwritten(workbook(one=[["fw", "GATTACAGG"], ["rv", "TTGACCATG"]])))
def test_workbooks(path, data):
    read_every_way(path, data)


@settings(max_examples=300)
@given(
    st.text(st.characters(exclude_categories=()), max_size=30)
    | damaged([*SILENT_FORMS.values(), *NOTATIONS, *TABLES]).map(lambda data: data.decode(errors="surrogateescape"))
)
def test_pasted_text(text):
    with suppress(NwtuiError):
        assert all(sequence.letters.isprintable() for sequence in parse_text(text)[0])


@settings(max_examples=500)
@given(data=contents([*FORMS.values()]))
def test_matrix_files(path, data):
    path.write_bytes(data)
    with suppress(NwtuiError):
        matrix, _ = load_matrix(str(path))
        assert [len(row) for row in matrix.scores] == [len(set(matrix.columns))] * len(set(matrix.rows))


def test_saved_results_with_any_field_replaced(path):
    def fields(node):
        for key in node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ():
            yield node, key
            yield from fields(node[key])

    document, refused = json.loads(SAVED), 0
    for node, key in list(fields(document)):
        original = node[key]
        for node[key] in (None, True, -1, 1e308, "", "x y", [], [[]], {}):
            path.write_text(json.dumps(document))
            try:
                a, b, keywords = load_saved(str(path))
                make_problem(a, b, make_options(**keywords)[0])
            except NwtuiError:
                refused += 1
        node[key] = original
    assert refused > 200
