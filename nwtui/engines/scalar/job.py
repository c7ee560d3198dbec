"""What the caller and the kernel share."""

import ctypes


class Job(ctypes.Structure):
    """`above`, `ups`, `beside` and `lefts` come in as the top and left edges and leave as the bottom and right.

    `reach`, `n` and `m` are the band's, and `top` and `left` the block's; `reach` is 0 with no band.
    `layer_*` are 0 unless wanted. `barred` holds the row and column in the block of each barred cell, and then a 0.
    """

    _fields_ = [
        (name, ctypes.c_int64)
        for name in (
            *("stop", "height", "width", "a", "b", "scores", "size", "gap_open", "gap_extend"),
            *("local", "free_row", "free_column", "above", "ups", "beside", "lefts"),
            *("reach", "n", "m", "top", "left", "barred"),
            *("layer_best", "layer_up", "layer_left", "peak", "peak_row", "peak_column"),
        )
    ]
