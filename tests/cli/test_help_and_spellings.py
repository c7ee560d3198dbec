"""What goes through Typer: help, and the lines that the quick parser passes on."""

import os
import re

import pytest

from nwtui.cli import COMMANDS


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_shows_no_python_types(nwtui, command):
    shown = nwtui(*command.split(), "--help").out
    assert "--help" in shown
    assert re.findall(r"<(?:bool|str|int|list).*?>", shown) == []


@pytest.mark.parametrize(
    ("words", "written"),
    [("-o=x.txt", "x.txt"), ("-o=x.txt --", "x.txt"), ("-ox.txt", "x.txt"), ("-o -o=x.txt --", "-o=x.txt")],
)
def test_an_equals_sign_means_the_same_to_both_parsers(nwtui, words, written):
    assert nwtui("align", "-V=-3", *words.split(), "AC", "A").status == 0
    assert os.listdir() == [written]
    with open(written) as file:
        assert "gap -3" in file.read()


def test_a_newcomer_is_led_to_diff(nwtui):
    assert "nwtui diff reference.gb" in nwtui("help").out
    assert nwtui("help", "diff").out == nwtui("diff", "--help").out
    assert "`nwtui diff` writes VCF" in nwtui("align", "AC", "AG", "--format", "vcf").err


@pytest.mark.parametrize("words", ["--ascii", "--theme light", "--theme=light --mode local GATTACA GATCA"])
def test_a_bare_nwtui_takes_the_options_of_view(nwtui, words):
    outcome = nwtui(*words.split())
    assert outcome == nwtui("view", *words.split())
    assert "the app needs a terminal" in outcome.err


@pytest.mark.parametrize("words", ["--ascii align AC AG", "--asci"])
def test_an_option_before_a_command_is_still_a_mistake(nwtui, words):
    assert "No such option" in nwtui(*words.split()).err
