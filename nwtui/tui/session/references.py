"""The reference, prepared once for all the samples that are compared with it."""

import threading
from dataclasses import replace
from typing import TYPE_CHECKING

from nwtui.core.errors import DataError
from nwtui.core.sequence import Sequence
from nwtui.tui.session.inputs.inputs import Inputs

if TYPE_CHECKING:
    from nwtui.analysis.diff.reference import Reference


class References:
    """It keeps the last one, with its index and its genes, while only the scores change. Workers may share it."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._made_from: object = None
        self._kept: tuple[Reference, list[Sequence]] | None = None

    def of(self, inputs: Inputs, a: Sequence) -> "tuple[Reference, list[str]]":
        """The reference that begins with `a`, and its notices if it is new. Only `diff` takes all of A's records."""
        options = inputs.options
        records = list(inputs.slots[0].records) if inputs.as_diff and inputs.slots[0].records else [a]
        source = list(map(id, records)), options.alphabet, options.circular, inputs.choices
        notices: list[str] = []
        with self._lock:
            if self._kept is None or source != self._made_from:
                reference, notices = _prepared(records, inputs)
                # Keeping the records keeps their ids from being used again.
                self._made_from, self._kept = source, (reference, records)
            return self._kept[0].with_options(options), notices


def _prepared(records: list[Sequence], inputs: Inputs) -> "tuple[Reference, list[str]]":
    from nwtui.analysis.diff.reference import Reference

    notices = []
    for number, record in enumerate(records := records.copy()):
        try:
            _ = record.features
        except DataError as damage:
            notices.append(f"{damage}; the features are left out")
            records[number] = replace(record, annotation=None)
    reference = Reference(records, inputs.options, inputs.choices)
    return reference, notices + reference.notices
