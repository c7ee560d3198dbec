"""The compiled side of the `simd` engine. Only the compiler's process imports its modules."""
