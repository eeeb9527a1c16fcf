"""What a running search tells whoever is watching."""

from dataclasses import dataclass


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
