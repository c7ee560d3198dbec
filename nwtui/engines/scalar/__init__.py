"""The `numba` engine: the double loop of `basic`, compiled, in 64-bit integers."""
