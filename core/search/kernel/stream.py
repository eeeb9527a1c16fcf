"""The kernel's own random numbers: SplitMix64 (Steele, Lea and Flood, 2014)."""

import numpy as np
from numpy.typing import NDArray

from boardmix.core.search.kernel.lanes import WIDTH
from boardmix.core.search.kernel.units import inlined

Stream = NDArray[np.uint64]

# Metropolis accepts a rise d with probability exp(−d/T), so when d ≤ T·x for an exponential x.
# A shuffled table of its quantiles gives eight such x with one load.
NOISE_SIZE = 1 << 14
_QUANTILES = (np.arange(NOISE_SIZE + WIDTH) + 0.5) / (NOISE_SIZE + WIDTH)
NOISE = np.random.RandomState(0).permutation(-np.log(_QUANTILES)).astype(np.float32)


def new_stream(rng: np.random.Generator) -> Stream:
    """Seeds a stream, which is one word of state."""
    return rng.integers(1 << 63, size=1, dtype=np.uint64)


@inlined
def below(stream: Stream, count: int) -> int:
    """Draws a whole number from 0 to count − 1."""
    stream[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = stream[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return (np.int64(bits >> np.uint64(32)) * count) >> 32  # type: ignore[return-value]
