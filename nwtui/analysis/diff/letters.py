"""Comparing runs of letters."""


def common_prefix(a: str, b: str, row: int = 0, column: int = 0) -> int:
    """How many letters `a[row:]` and `b[column:]` begin with alike. It takes time only for those."""
    most, same, step = min(len(a) - row, len(b) - column), 0, 16
    while same < most:
        step = min(step, most - same)
        if a.startswith(b[column + same : column + same + step], row + same):
            same, step = same + step, 2 * step
        elif step == 1:
            break
        else:
            most, step = same + step - 1, step // 2
    return same
