"""What the symmetric starts share.

A *symmetry* is a permutation of people, sessions and groups that maps a plan onto itself. Its
classes of seats are *orbits*, and the sessions that generate the rest are *base sessions*.
Symmetric plans are far fewer than all plans and their costs vary more, so the best of them is often
better than annealing finds among all.

Three searches use that. They differ in what they hold and what they price, so each has its kernel:

- `symmetric_days` holds the whole day, and makes each swap together with its images. It spans
  sessions of every shape and prices every rule, but a swap costs as much as all its images, so its
  periods are short.
- `base_sessions` holds only the base sessions, and prices orbits of pairs. A swap costs the same
  at any period, so the period may be as long as the day. But the sessions must have one shape, and
  it knows only the types and the goal.
- `designs` also uses groups of symmetries with several generators. It has no costs: it searches
  for base sessions in which no orbit of pairs is met twice, and gives up otherwise.

The first two have one generator, which cycles people within their type and leaves a few *fixed*.
"""

import numpy as np

from boardmix.core.search.kernel.records import Array


def fixed_by_type(totals: Array, period: int, more: int) -> Array:
    """Gives how many of each type are fixed: those left over, and `more` of the commonest type."""
    fixed: Array = totals % period
    fixed[totals.argmax()] += more
    return fixed


def successors(items: Array, period: int, step: int = 1) -> Array:
    """Gives each item's image, when each `period` of them in a row form a cycle.

    The image is `step` places further round the cycle. Items left over at the end are fixed.
    """
    whole = len(items) - len(items) % period
    cycles = items[:whole].reshape(-1, period, *items.shape[1:])
    moved = np.roll(cycles, -step, axis=1).reshape(items[:whole].shape)
    return np.concatenate([moved, items[whole:]])
