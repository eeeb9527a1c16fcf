"""Running annealers side by side, with a result that does not depend on the number of cores."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from typing import TypeVar

from boardmix.core.search.kernel.loading import cores

Item = TypeVar("Item")


def interleave(
    chains: Sequence[Iterator[Item]],
    wins: Callable[[Item], bool],
    watch: Callable[[int, Item], bool],
) -> Item | None:
    """Advances the chains in turn until all end, one wins, or `watch` returns False.

    The winner is the item that wins in the fewest steps, not the first by the clock: after a win,
    the chains that are behind get to draw level.
    """
    if len(chains) == 1:  # handing short steps to a thread costs as much as taking them
        for only in chains[0]:
            if not watch(0, only) or wins(only):
                return only if wins(only) else None
        return None
    steps = [0] * len(chains)
    winners: dict[tuple[int, int], Item] = {}
    going = True
    with ThreadPoolExecutor(min(cores(), len(chains)), "boardmix") as pool:
        pending = {pool.submit(next, chain, None): number for number, chain in enumerate(chains)}
        while pending:
            for future in wait(pending, return_when=FIRST_COMPLETED).done:
                number, item = pending.pop(future), future.result()
                if item is None:
                    continue
                steps[number] += 1
                if wins(item):
                    winners[steps[number], number] = item
                going = watch(number, item) and going
                if going and not (winners and min(winners) < (steps[number] + 1, number)):
                    pending[pool.submit(next, chains[number], None)] = number
    return winners[min(winners)] if winners else None
