"""The `simd` engine: vectors, a proven band, checkpoints and threads.

The table is cut into stripes, each as many rows high as a vector has lanes. `kernel` is the compiled
side, `job` is what it shares with Python, and the other modules plan and drive it.
"""
