"""Comparing runs of letters."""


def common_prefix(a: str, b: str) -> int:
    """The length of what two strings begin with alike, found by comparing halves."""
    low, high = 0, min(len(a), len(b))
    while low < high:
        middle = (low + high + 1) // 2
        if a[low:middle] == b[low:middle]:
            low = middle
        else:
            high = middle - 1
    return low
