"""What a running search tells whoever is watching."""

from dataclasses import dataclass
from typing import Literal

# After `mixing`, a search that has left something broken tries `mending` it, and then `explaining`.
Stage = Literal["mixing", "mending", "explaining"]


@dataclass(frozen=True)
class Progress:
    """Costs are in the goal's own measure: f, g or m. Warmth is 1 at hottest and 0 at coldest.

    While `compiling`, on the first run after installing, no other field means anything.
    """

    compiling: bool = False
    fraction: float = 0.0
    seconds_left: float = 0.0
    temperature: float = 0.0
    warmth: float = 1.0
    acceptance: float = 0.0
    current: float = 0.0
    best: float = 0.0
    bound: float = 0.0
    never_met: int = 0
    stage: Stage = "mixing"
    stage_fraction: float = 0.0  # of a step of mending or explaining, which come on top of the rest
