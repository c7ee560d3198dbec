"""Inputs, jobs and the reproducing command, with no terminal."""

import json
import os
import subprocess
import sys
import threading
import time

import pytest

from nwtui.core.monitor import SILENT
from nwtui.core.random_sequences import random_sequence
from nwtui.core.sequence import Sequence
from nwtui.tui.session.inputs import loading
from nwtui.tui.session.inputs.align_command import align_command
from nwtui.tui.session.inputs.examples import EXAMPLES
from nwtui.tui.session.inputs.inputs import Inputs, Slot
from nwtui.tui.session.inputs.scoring_fields import change_field, nudged, scoring_fields
from nwtui.tui.session.jobs import Jobs
from nwtui.tui.session.session import Session
from nwtui.tui.widgets.line_editor import Edit
from tests.support import SAMPLES, mutated_pair
from tests.tui.support import CLASSIC, finish, session_for


def started(inputs):
    session = Session(inputs)
    session.align()
    finish(session)
    return session


def test_the_model_never_imports_textual():
    modules = "nwtui.tui.session.session, nwtui.tui.session.saving, nwtui.cli.view"
    code = f"import sys, {modules}; sys.exit('textual' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_a_superseded_job_is_dropped_even_if_it_finishes():
    jobs, results, began, gate = Jobs(pytest.fail), [], threading.Event(), threading.Event()
    jobs.start("align", "", lambda _: (began.set(), gate.wait()) and "old", results.append)
    began.wait()
    jobs.start("align", "", lambda _: "new", results.append)
    gate.set()
    assert jobs.wait(5) and results == ["new"]


def test_a_cancel_stops_the_work_and_keeps_the_last_result():
    session = started(session_for(*CLASSIC, engine="basic").inputs)
    session.change(Inputs(tuple(map(Slot, mutated_pair(5000, 0.1, seed=1))), session.inputs.keywords))
    time.sleep(0.05)
    assert session.cancel() and session.jobs.wait(5)
    assert not session.is_current and session.cursor.solution.score == -1
    assert session.message == "Cancelled; enter carries on"
    session.undo()
    assert finish(session).solution.score == -1 and session.is_current


def test_enter_is_not_offered_for_work_that_it_would_not_resume():
    session, gate = started(session_for(*CLASSIC).inputs), threading.Event()
    session.jobs.start("chance", "Shuffling", lambda _: gate.wait(5), session.say)
    assert session.cancel() and session.message == "Cancelled"
    gate.set()


@pytest.mark.parametrize(
    ("keywords", "field"),
    [({"match": "x"}, "match"), ({"band": "-3"}, "band"), ({"gap_open": "-1", "gap_extend": "-5"}, "gap_extend")],
)
def test_a_bad_value_names_its_field_and_the_result_stays(keywords, field):
    session = started(session_for(*CLASSIC).inputs)
    session.change(session.inputs.with_keywords(**keywords))
    assert finish(session).solution.score == -1 and session.fault.field == field


@pytest.mark.parametrize("pair", [CLASSIC, ("MKVLEEWF", "MKLEQWF")])
def test_every_choice_of_the_form_follows_any_other_without_a_contradiction(pair):
    session = started(session_for(*pair).inputs)
    for key in ["mode", "matrix", "gaps", "preset", "gaps", "matrix", "mode", "ties", "preset"]:
        for _ in range(3):
            field = next(each for each in scoring_fields(session.inputs, session.settings) if each.key == key)
            value = nudged(field, -1)
            session.change(change_field(session.inputs, session.settings, key, value))
            finish(session)
            assert session.fault is None
            assert {each.key: each.value for each in scoring_fields(session.inputs, session.settings)}[key] == value


def test_the_line_editor():
    assert Edit("GAT").insert("C") == ("C", 1)
    assert Edit("GAT").press("left").insert("C") == ("GACT", 3)
    assert Edit("GAT").press("backspace") == ("GA", 2)
    assert Edit("GAT").press("home").press("delete") == ("AT", 0)
    assert Edit("GAT", 0).press("backspace") == ("GAT", 0)


def test_each_example_shows_what_its_line_promises():
    solved = {each.title: started(loading.load_example(Inputs(), each)).cursor.solution for each in EXAMPLES}
    cigars = {title: solution.path.alignment.cigar for title, solution in solved.items()}
    assert (cigars["One mismatch"], cigars["One gap"], cigars["RNA"]) == ("3=1X4=", "1=1D3=", "5=1X6=")
    assert (cigars["Unequal lengths"], cigars["Local hit"], cigars["Overlap"]) == ("4D6=4D", "6=", "5D5=4I")
    assert solved["Ties"].alternatives.count == 6 and solved["Edit distance"].score == -3
    assert solved["Affine gaps"].path.stats.gap_opens == 1
    linear = started(solved["Affine gaps"].inputs.with_keywords(gap_open=None, gap_extend=None))
    assert linear.cursor.path.stats.gap_opens == 3
    assert solved["Narrow band"].score < solved["Narrow band"].unbanded_score == 15 - 6 * 2
    assert solved["Your own matrix"].problem.scoring.matrix.rows == "ABC"
    # M-M 5, K-R 2, W-W 11, V-I 3, D-E 2, a gap -4, I-L 2, F-F 6.
    assert (cigars["BLOSUM62"], solved["BLOSUM62"].score) == ("1=1X1=2X1D1X1=", 27)
    assert solved["Haemoglobins"].problem.scoring.matrix.name == "BLOSUM62"
    assert sum(run.operation != "=" and run.length > 70 for run in solved["2,000 bases"].path.runs) == 2


def test_every_sample_is_in_the_menu():
    offered = {name for each in EXAMPLES for name in (*each.files, each.keywords.get("matrix"))}
    assert {path.name for path in SAMPLES.iterdir()} - offered == {"README.md"}


def reproductions(folder):
    odd = folder / "-it's $HOME; [x].fa"
    odd.write_text(">1\nTTTTACGTAC\n>dup\nGGACGTTC\n>dup\nGTACGT\n")
    (folder / "CAT").write_text(">other\nGGGG\n")
    matrix = loading.load_matrix_file(Inputs((Slot("ABCCAB"), Slot("ACBCB"))), os.fspath(SAMPLES / "abc_matrix.txt"))[0]
    picks = [each.pick for each in loading.list_records(Inputs(), odd.name, SILENT)]
    records = loading.load_records(Inputs(), odd.name, {0: picks[0], 1: picks[2]}, SILENT)[0]
    stretch = Slot("", records.slots[0].sequence.stretch(2, 9), odd.name, "1")
    pasted = Slot("", Sequence("it's", random_sequence(140_000, seed=1), "100% `x` \\n"))
    return [
        session_for(
            *CLASSIC, mode="custom", free_ends="a-start,b-end", gap="0,5", ties="left,up,diag", band="40%"
        ).inputs,
        session_for("CAT", "cart").inputs,
        records.with_slot(0, stretch).with_keywords(strand="minus", mode="local"),
        matrix,
        Inputs(matrix.slots, matrix.keywords),
        Inputs((pasted, Slot("A"))),
    ]


def test_the_command_gives_the_alignment_on_screen(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for inputs in reproductions(tmp_path):
        shown = started(inputs).cursor.path.alignment
        script = f'nwtui() {{ "$PYTHON" -m nwtui "$@" --format json; }}\n{align_command(inputs)}\n'
        done = subprocess.run(
            ["bash"], input=script.encode(), capture_output=True, env=os.environ | {"PYTHON": sys.executable}
        )
        assert done.returncode == 0, done.stderr
        result = json.loads(done.stdout)
        assert (result["score"], result["cigar"]) == (shown.score, shown.cigar)
        assert (result["a"]["id"], result["a"]["start"], result["b"]["end"]) == (
            shown.problem.a.id,
            shown.a_start,
            shown.b_end,
        )
