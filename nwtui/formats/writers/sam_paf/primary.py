"""Keeping to SAM's one primary line for each name, though a file of reads may repeat a name."""

from collections.abc import Callable

import numpy as np

from nwtui.engines.bulk.packed_records import Integers, Mask
from nwtui.formats.writers.sam_paf.sam import REVERSE, SECONDARY, UNMAPPED

_PRIMARY_FLAGS = {"0", str(REVERSE), str(UNMAPPED)}


class PrimaryNames:
    """The names that have had their primary line, as sorted runs of hashes: 8 bytes a read."""

    def __init__(self, notice: Callable[[str], None]) -> None:
        self._notice, self._noticed = notice, False
        self._runs: list[Integers] = []

    def demote_repeats(self, records: list[str]) -> None:
        """Make secondary each record whose name has had its primary line. Records come in output order."""
        names = {
            index: fields[0]
            for index, record in enumerate(records)
            if record and (fields := record.split("\t", 2))[1] in _PRIMARY_FLAGS
        }
        if not names:
            return
        repeated = self._add(np.fromiter(map(hash, names.values()), np.int64, len(names)))
        for index in np.fromiter(names, np.int64, len(names))[repeated].tolist():
            records[index] = "".join(map(_as_secondary, records[index].splitlines(keepends=True)))
            if not self._noticed:
                self._noticed = True
                self._notice(
                    f"several reads are named {names[index]}; in SAM a name has one primary line, "
                    "so the later reads of any one name are marked secondary"
                )

    def _add(self, hashes: Integers) -> Mask:
        """Whether each was there already."""
        run, first = np.unique(hashes, return_index=True)
        for known in self._runs:
            is_new = known.take(known.searchsorted(run), mode="clip") != run
            run, first = run[is_new], first[is_new]
        # Merging runs of like size keeps them few.
        while self._runs and len(self._runs[-1]) <= 2 * len(run):
            run = np.sort(np.concatenate([self._runs.pop(), run]), kind="stable")
        if len(run):
            self._runs.append(run)
        repeated = np.ones(len(hashes), bool)
        repeated[first] = False
        return repeated


def _as_secondary(line: str) -> str:
    name, flags, rest = line.split("\t", 2)
    return f"{name}\t{int(flags) | SECONDARY}\t{rest}"
