"""A symmetric day stays so as it is annealed, and within its sizes and quotas."""

import numpy as np
import pytest

from boardmix import core
from boardmix.core.search.annealing.chain import MarkovChain, solution_of
from boardmix.core.search.annealing.schedule import cool
from boardmix.core.search.encoding.costs import costs_of
from boardmix.core.search.encoding.problem import encode
from boardmix.core.search.starts.symmetric_days import symmetric_day, whole_day_schemes
from support import referee
from support.events import event_of


@pytest.mark.parametrize(
    "shape", [(37, 9, "3x6,4x4"), (29, 9, "3x6,4x4"), (26, 6, "5x5"), (41, 0, "4x6,2x3")]
)
def test_every_move_keeps_the_symmetry(shape):
    event, rng = event_of(*shape), np.random.default_rng(0)
    assert whole_day_schemes(event)
    for scheme in whole_day_schemes(event):
        start, symmetry = symmetric_day(event, scheme, rng)
        encoded = encode(costs_of(event, core.Settings(), start))
        chain = MarkovChain(encoded.under(symmetry), start, rng)
        list(cool(chain, 4.0, 300_000))
        assert chain.best.rank < solution_of(encoded, start).rank
        for seats in (start, chain.current.seats, chain.best.seats):
            assert referee.is_valid(event, seats.tolist())
            images = np.take_along_axis(symmetry.groups, seats, axis=1)
            assert (seats[symmetry.sessions][:, symmetry.people] == images).all()
        assert chain.best.tally == solution_of(encoded, chain.best.seats).tally
