"""Alignments written in blocks, whole and cut short."""

from contextlib import suppress

import pytest

from nwtui.core.errors import DataError
from nwtui.formats.sequences import parse_text

BLOCK_FORMS = {
    "clustal": "CLUSTAL W (1.83)\n\n\nx    AC-GT\ny    ACCGT\n     ** **\n\nx    TA\ny    TA\n     **\n",
    "stockholm": "# STOCKHOLM 1.0\n#=GS x DE first\nx AC.GT\ny ACCGT\n\nx TA\ny TA\n//\n",
    "msf": (
        "!!NA_MULTIPLE_ALIGNMENT 1.0\n\n  pair.msf MSF: 7 Type: N 01/01/26 CompCheck: 1 ..\n\n"
        "  Name: x Len: 7 Check: 1 Weight: 1.00\n  Name: y Len: 7 Check: 1 Weight: 1.00\n\n//\n\n"
        "   1     7\nx  AC.GTTA\ny  ACCGTTA\n\n"
    ),
    "emboss": (
        f"{'#' * 40}\n# Program: needle\n{'#' * 40}\n\n#{'=' * 39}\n#\n# Aligned_sequences: 2\n# 1: x\n# 2: y\n"
        f"# Length: 7\n#\n#{'=' * 39}\n\n"
        "x                  1 AC-GTTA      6\n                     || ||||\ny                  1 ACCGTTA      7\n\n"
        f"#{'-' * 39}\n"
    ),
}


@pytest.mark.parametrize("form", BLOCK_FORMS)
def test_each_row_is_a_record_and_any_cut_ends_in_a_result_or_our_error(form):
    text = BLOCK_FORMS[form]
    assert [(row.id, row.letters) for row in parse_text(text)[0]] == [("x", "ACGTTA"), ("y", "ACCGTTA")]
    for end in range(len(text)):
        with suppress(DataError):
            assert all(row.letters.isprintable() for row in parse_text(text[:end])[0])


@pytest.mark.parametrize("text", ["CLUSTAL W\n", "CLUSTAL\n ", "CLUSTAL W\n\n\n"])
def test_a_header_with_no_rows(text):
    with pytest.raises(DataError, match="it ends too soon"):
        parse_text(text)
