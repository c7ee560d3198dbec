"""Advice on a result, as a line to show and the inputs that follow it."""

from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from nwtui.analysis.advice import Advice, advise
from nwtui.analysis.advice.columns import advice_on_columns
from nwtui.core.alignment import Alignment
from nwtui.formats.keywords import overridden
from nwtui.tui.session.inputs.inputs import TRUST_OPTIONS, Inputs

if TYPE_CHECKING:
    from nwtui.analysis.diff.result import Comparison

_IN_WORDS = {
    "strand": "both strands",
    "circular": "A as a circle",
    "mode": "{} mode",
    "free_ends": "free ends",
    "preset": "preset {}",
}


class Remedy(NamedTuple):
    """A line of advice, and the inputs that follow it. `inputs` is None where no setting helps."""

    line: str
    inputs: Inputs | None


def remedy_for(
    inputs: Inputs, alignment: Alignment, caveats: list[str], comparison: "Comparison | None"
) -> Remedy | None:
    """The advice on a result, if any. `caveats` are those of `diff`, as is the `comparison` of a placed sample."""
    if comparison and not alignment.cigar:
        if comparison.failed or any(slot.records for slot in inputs.slots):
            return None
        # The mode is only assumed, so that the next sample is placed as before.
        local = inputs.with_keywords(mode="local", free_ends=None)
        anyway = replace(local, as_diff=False, assumed={**inputs.assumed, "mode": "local"})
        return Remedy("B does not align to A; X shows the best local hit, which may be chance", anyway)
    # A sample that was placed needs no advice on its place, nor on a scoring that `diff` chose.
    if comparison is None:
        advice = advise(alignment.problem, alignment)
    else:
        advice = advice_on_columns(alignment) if inputs.has_own_scores else None
    if advice is None and caveats:
        advice = Advice("; ".join(caveats), {})
    if advice is None:
        return None

    if not advice.remedy:
        return Remedy(advice.trouble, None)
    changes = {name: str(value).lower() for name, value in advice.remedy.items()}
    # A preset displaces the scores, but the user's mode still says where B lies.
    mode = {name: inputs.keywords[name] for name in ("mode", "free_ends") if name in inputs.keywords}
    keywords = overridden(dict(inputs.keywords), changes, TRUST_OPTIONS) | (mode if "preset" in changes else {})
    mended = replace(inputs, keywords=keywords, matrix_file=inputs.matrix_file if "matrix" in keywords else None)
    tried = " and ".join(_IN_WORDS.get(name, name).format(value) for name, value in changes.items())
    return Remedy(f"{advice.trouble}; X tries {tried}", mended)
