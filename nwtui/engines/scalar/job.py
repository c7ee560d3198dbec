"""What the caller and the kernel share."""

import ctypes


class Job(ctypes.Structure):
    """`above`, `ups`, `beside` and `lefts` come in as the top and left edges and leave as the bottom and right.

    `first` and `last` hold each row's range of columns, or are 0 with no band; `layer_*` are 0 unless wanted.
    """

    _fields_ = [
        (name, ctypes.c_int64)
        for name in (
            *("stop", "height", "width", "a", "b", "scores", "size", "gap_open", "gap_extend"),
            *("local", "free_row", "free_column", "first", "last", "above", "ups", "beside", "lefts"),
            *("layer_best", "layer_up", "layer_left", "peak", "peak_row", "peak_column"),
        )
    ]
