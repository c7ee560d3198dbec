"""Every face of an option follows from its one declaration."""

import re

import pytest

import nwtui
from nwtui.api import AlignKeywords, Keywords
from nwtui.core.options import DEFAULTS, OPTIONS, TRUST
from nwtui.formats.keywords import keywords_of, make_options, overridden
from tests.support import load_saved

# A value of each that is not its default, with whatever it needs beside it.
EXAMPLES = {
    "preset": {"preset": "blastn"},
    "mode": {"mode": "overlap"},
    "free_ends": {"free_ends": "a-end,b-end"},
    "match": {"match": "2.5"},
    "mismatch": {"mismatch": "-3"},
    "matrix": {"matrix": "EDNAFULL"},
    "gap": {"gap": "-4"},
    "gap_open": {"gap_open": "-5"},
    "gap_extend": {"gap_extend": "-0.5"},
    "alphabet": {"alphabet": "text"},
    "ties": {"ties": "left,up,diag"},
    "strand": {"strand": "both"},
    "engine": {"engine": "basic"},
    "band": {"band": "40%"},
    "threads": {"threads": "3"},
    "max_memory": {"max_memory": "2097152"},
    "ambiguity": {"ambiguity": "true"},
    "circular": {"circular": "true"},
    "trim": {"trim": "true"},
    "confidence": {"confidence": "true"},
    "hits": {"hits": "2"},
    "min_score": {"hits": "2", "min_score": "1.5"},
    "shuffles": {"shuffles": "5"},
    "seed": {"shuffles": "5", "seed": "0"},
    "dot_plot": {"dot_plot": "true"},
}


def test_python_has_a_typed_and_described_keyword_for_each():
    assert AlignKeywords.__annotations__.keys() == OPTIONS.keys()
    assert Keywords.__annotations__.keys() == {name for name, option in OPTIONS.items() if option.group != TRUST}
    described = re.findall(r"^ +([a-z_, ]+): ", nwtui.align.__doc__, re.MULTILINE)
    assert set(", ".join(described).split(", ")) == OPTIONS.keys()


def test_the_table_names_only_options():
    for option in OPTIONS.values():
        assert OPTIONS.keys() >= {*option.excludes, *option.displaces, option.needs} - {None}


@pytest.mark.parametrize("name", DEFAULTS)
def test_text_gives_options_that_give_the_text(name):
    assert keywords_of(make_options(**EXAMPLES[name])[0]) == EXAMPLES[name]


@pytest.mark.parametrize("name", [name for name in DEFAULTS if OPTIONS[name].saved_since])
def test_a_flag_comes_back_from_a_saved_result(nwtui, name):
    flags = [f"--{key.replace('_', '-')}={value}".removesuffix("=true") for key, value in EXAMPLES[name].items()]
    assert nwtui("align", "GATTACAGATTACA", "GATCACA", *flags, "-o", "saved.json").status == 0
    reopened, given = (make_options(**keywords)[0] for keywords in (load_saved("saved.json")[2], EXAMPLES[name]))
    assert getattr(reopened, "gap_open" if name == "gap" else name) == getattr(given, name)


@pytest.mark.parametrize("name", [name for name in DEFAULTS if not OPTIONS[name].needs])
def test_an_option_displaces_whatever_would_contradict_it(name):
    for earlier in EXAMPLES.values():
        if (name, *earlier) != ("ambiguity", "matrix"):
            options = make_options(**overridden(earlier, EXAMPLES[name], list(OPTIONS)))[0]
            assert getattr(options, name) == getattr(make_options(**EXAMPLES[name])[0], name)
