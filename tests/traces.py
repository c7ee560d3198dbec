"""Sanger traces made from known mixtures of templates, and the ABIF files that hold them."""

import random
import struct

import numpy as np

SPACING, WIDTH, HEIGHT = 12, 2.4, 1000
ORDER = "GATC"


def signal(templates, seed=0, noise=0.02, fade=0):
    """The four channels and the scan of each base. `templates` gives the share of each string of letters.

    Peaks vary in height, as real ones do, and in the last `fade` bases they widen until they run together.
    """
    rng, length = random.Random(seed), min(map(len, templates))
    peaks = [SPACING * (index + 1) + rng.choice((-1, 0, 0, 1)) for index in range(length)]
    channels, reach = np.zeros((4, SPACING * (length + 1))), np.arange(-3 * SPACING, 3 * SPACING + 1)
    for index, peak in enumerate(peaks):
        faded = max(0, index - (length - fade)) / (fade or 1)
        shape = np.exp(-((reach / (WIDTH * (1 + 2.5 * faded))) ** 2) / 2) * HEIGHT * rng.uniform(0.7, 1.3)
        inside = (peak + reach >= 0) & (peak + reach < channels.shape[1])
        shares = [rng.uniform(0, noise) for _ in ORDER]
        for letters, share in templates.items():
            shares[ORDER.index(letters[index])] += share * rng.uniform(0.92, 1.08)
        channels[:, (peak + reach)[inside]] += np.outer(shares, shape[inside] * (1 - 0.7 * faded))
    return channels.round().astype(int), peaks


def base_calls(channels, peaks):
    """The highest channel at each peak, with a quality that falls as the second rises."""
    heights = np.sort(channels[:, peaks], axis=0)
    second = heights[2] / np.maximum(heights[2] + heights[3], 1)
    letters = "".join(ORDER[row] for row in channels[:, peaks].argmax(axis=0))
    return letters, [round(max(5, 58 - 110 * share)) for share in second]


def abif(letters, qualities, channels=(), peaks=()):
    tags = [(b"PBAS", 2, 2, 1, letters.encode()), (b"PCON", 2, 2, 1, bytes(qualities))]
    if len(channels):
        tags += [(b"FWO_", 1, 2, 1, ORDER.encode()), (b"PLOC", 2, 4, 2, np.array(peaks, ">u2").tobytes())]
        tags += [(b"DATA", 9 + row, 4, 2, np.array(values, ">i2").tobytes()) for row, values in enumerate(channels)]
    data, directory = b"", b""
    for tag, number, kind, size, content in tags:
        # Up to four bytes stand in the directory itself.
        place = struct.pack(">I", 128 + len(data)) if len(content) > 4 else content
        directory += struct.pack(">4sIHHII4sI", tag, number, kind, size, len(content) // size, len(content), place, 0)
        data += content
    header = struct.pack(">4sH4sIHHIII", b"ABIF", 101, b"tdir", 1, 1023, 28, len(tags), len(directory), 128 + len(data))
    return header.ljust(128, b"\0") + data + directory


def trace_file(templates, with_qualities=True, **keywords):
    """The bytes of a trace of one template, or of several with their shares."""
    channels, peaks = signal({templates: 1} if isinstance(templates, str) else templates, **keywords)
    letters, qualities = base_calls(channels, peaks)
    return abif(letters, qualities if with_qualities else [0] * len(letters), channels, peaks)
