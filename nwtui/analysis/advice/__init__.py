"""A warning where an optimal alignment is about to mislead. It never changes a result."""

from nwtui.analysis.advice.columns import advice_on_columns
from nwtui.analysis.advice.inputs import advice_on_inputs
from nwtui.analysis.advice.message import Advice
from nwtui.analysis.advice.placement import advice_on_placement
from nwtui.core.alignment import Alignment
from nwtui.core.problem import Problem

__all__ = ["Advice", "advise"]


def advise(problem: Problem, alignment: Alignment | None = None) -> Advice | None:
    """The one thing most worth saying: the later kinds are often only the earlier ones' effects."""
    return (
        advice_on_inputs(problem)
        or advice_on_placement(problem, alignment)
        or (advice_on_columns(alignment) if alignment else None)
    )
