"""The quick reading of a command line must be Typer's, or none."""

from importlib import import_module

import pytest
import typer
from hypothesis import given, settings
from hypothesis import strategies as st

from nwtui.cli import COMMANDS
from nwtui.cli.application import typer_function
from nwtui.cli.declarations import Command, declaration_of, flags_of
from nwtui.cli.quick_parser import plain_values

VALUES = ["a.fa", "-", "-2", "0", "7", "007", "", "x=y", "--", "--count", "-ofile", "٣", "1.5", " 3", "--help"]


def command_named(name):
    return Command(getattr(import_module(f"nwtui.cli.{name}"), name))


@pytest.mark.parametrize("name", COMMANDS)
def test_shortcut_agrees_with_typer(name):
    command = command_named(name)
    application = typer.Typer(add_completion=False)
    application.command()(typer_function(command))
    parser = typer.main.get_command(application)
    declared = [(parameter, declaration_of(parameter)) for parameter in command.parameters]
    names = [flag for one, how in declared if how.panel for flag in flags_of(one, how)]
    flags, long_flags = st.sampled_from(names), st.sampled_from([flag for flag in names if flag.startswith("--")])
    values = st.sampled_from(VALUES)
    phrases = st.one_of(
        st.tuples(flags, values),
        st.tuples(flags),
        st.tuples(values),
        st.tuples(st.builds("{}={}".format, long_flags, values)),
    )
    taken = []

    @settings(max_examples=200)
    @given(st.lists(phrases, max_size=4))
    def compare(line):
        words = [word for phrase in line for word in phrase]
        quick = plain_values(command, words)
        if quick is not None:
            taken.append(words)
            parsed = parser.make_context(name, list(words)).params
            # Typer hands a command a repeated argument as a list, or as None.
            assert quick == {key: (list(one) or None) if type(one) is tuple else one for key, one in parsed.items()}

    compare()
    assert len(taken) > 5


def test_an_equals_sign_after_a_short_flag_is_no_part_of_the_value():
    values = plain_values(command_named("align"), ["-C1=a.txt", "-V=-2", "-o=r.txt"])
    assert (values["first_file"], values["linear_gap"], values["output"]) == ("a.txt", "-2", "r.txt")


@pytest.mark.parametrize("words", [["-or.txt", "AC", "AG"], ["-o", "r.txt", "--", "AC", "AG"]])
def test_rarer_spellings_work_through_typer(nwtui, tmp_path, words):
    assert plain_values(command_named("align"), words) is None
    assert nwtui("align", *words).status == 0
    assert (tmp_path / "r.txt").read_text().endswith("Score       0\n")
