"""Other ways to plan a board. Each takes the event, its seconds and a seed, and returns seats.

Costs are f / 0.4, that is Σ (3·[q = 0] + 2q²) over unordered pairs.
"""

import math
import random
import time
from itertools import combinations, product

import numpy as np

from boardmix.core.drawing.dealing import random_draw
from boardmix.core.scoring.meetings import meeting_matrix

# The best of a grid of starts from 2 to 5 and ends from 1.3 to 1.8, on runs of 10 s.
SIMANNEAL_HOT, SIMANNEAL_COLD = 2.4, 1.3


def pair_costs(event):
    return [3 * (q == 0) + 2 * q * q for q in range(len(event.sessions) + 2)]


def cost_of(event, seats):
    same = (seats[:, :, None] == seats[:, None, :]).sum(axis=0)
    return int(np.triu(np.array(pair_costs(event))[same], 1).sum())


def best_draw(event, seconds, seed):
    rng, deadline = np.random.default_rng(seed), time.perf_counter() + seconds
    best = random_draw(event, rng)
    least = cost_of(event, best)
    while time.perf_counter() < deadline:
        seats = random_draw(event, rng)
        if (cost := cost_of(event, seats)) < least:
            best, least = seats, cost
    return best


def as_in_the_paper(event, seconds, seed):
    """A neighbour swaps two people of one type in every session at once; cooling is ×0.9.

    The paper gives no temperatures or step counts, so it gets a wide range and all the time.
    """
    rng, began = np.random.default_rng(seed), time.perf_counter()
    types = np.array([person.type for person in event.people])
    best = seats = random_draw(event, rng)
    least = cost = cost_of(event, seats)
    temperatures = 100 * 0.9 ** np.arange(45)
    for level, temperature in enumerate(temperatures, 1):
        while time.perf_counter() - began < seconds * level / len(temperatures):
            neighbour = seats.copy()
            for row, one in zip(neighbour, rng.integers(len(types), size=len(seats)), strict=True):
                alike = np.flatnonzero(types == types[one])
                other = alike[rng.integers(len(alike))]
                row[one], row[other] = row[other], row[one]
            rise = cost_of(event, neighbour) - cost
            if rise <= 0 or rng.random() < math.exp(-rise / temperature):
                seats, cost = neighbour, cost + rise
                if cost < least:
                    best, least = seats, cost
    return best


def with_simanneal(event, seconds, seed):
    from simanneal import Annealer

    class Mixer(Swapper, Annealer):
        Tmax, Tmin, updates = SIMANNEAL_HOT, SIMANNEAL_COLD, 0

    # simanneal counts steps, so a short run first finds how many fit in the time.
    random.seed(seed)
    pilot, began = Mixer(event, seed), time.perf_counter()
    pilot.steps = 100_000
    pilot.anneal()
    mixer = Mixer(event, seed)
    mixer.steps = int(pilot.steps * seconds / (time.perf_counter() - began))
    (seats, swap), _ = mixer.anneal()
    return after_swap(seats, *swap) if swap else seats


def after_swap(seats, session, one, other):
    row = list(seats[session])
    row[one], row[other] = row[other], row[one]
    return (*seats[:session], tuple(row), *seats[session + 1 :])


class Swapper:
    """The best case for simanneal: a move is priced from its two groups, and nothing is copied.

    The state is immutable: seats, and a swap that is made only once it turns out to be accepted.
    """

    def __init__(self, event, seed):
        draw = random_draw(event, np.random.default_rng(seed))
        self.seats = tuple(map(tuple, draw.tolist()))
        self.state = self.settled = (self.seats, None)
        self.initial_cost = cost_of(event, draw)
        self.steps_of = [0, *np.diff(pair_costs(event)).tolist()]
        self.met = meeting_matrix(draw, len(event.people)).tolist()
        self.is_employee = [person.type == "employee" for person in event.people]
        self.members = [
            [np.flatnonzero(row == group).tolist() for group in range(session.groups)]
            for row, session in zip(draw, event.sessions, strict=True)
        ]

    def energy(self):
        return self.initial_cost

    def copy_state(self, state):
        return state

    def move(self):
        if self.state is not self.settled:
            self.settled = self.state
            self.make(*self.state[1])
        session, one, other, here, there = self.legal_swap()
        steps, ones, others, rise = self.steps_of, self.met[one], self.met[other], 0
        for third in here:
            if third != one:
                rise += steps[others[third] + 1] - steps[ones[third]]
        for third in there:
            if third != other:
                rise += steps[ones[third] + 1] - steps[others[third]]
        self.state = (self.seats, (session, one, other))
        return rise

    def legal_swap(self):
        draw, flags = random.random, self.is_employee
        while True:
            session = int(draw() * len(self.seats))
            row, groups = self.seats[session], self.members[session]
            one, other = int(draw() * len(row)), int(draw() * len(row))
            here, there = groups[row[one]], groups[row[other]]
            if here is not there and (
                flags[one] == flags[other]
                # Across types, only the group with the extra employee may give one away.
                or sum(flags[at] for at in here) - sum(flags[at] for at in there)
                == flags[one] - flags[other]
            ):
                return session, one, other, here, there

    def make(self, session, one, other):
        for leaver, joiner in ((one, other), (other, one)):
            group = self.members[session][self.seats[session][leaver]]
            group.remove(leaver)
            for third in group:
                for person, change in ((leaver, -1), (joiner, 1)):
                    self.met[person][third] += change
                    self.met[third][person] += change
            group.append(joiner)
        self.seats = after_swap(self.seats, session, one, other)


def with_cp_sat(event, seconds, seed):
    """A Boolean for each seat and each meeting, hinted with a random draw. The cost is convex."""
    from ortools.sat.python import cp_model

    model, people = cp_model.CpModel(), range(len(event.people))
    employees = [at for at in people if event.people[at].type == "employee"]
    draw, sits = random_draw(event, np.random.default_rng(seed)), []
    for row, session in zip(draw.tolist(), event.sessions, strict=True):
        groups = range(session.groups)
        sits.append([[model.new_bool_var("") for _ in groups] for _ in people])
        for person in people:
            model.add_exactly_one(sits[-1][person])
            for group in groups:
                model.add_hint(sits[-1][person][group], row[person] == group)
        for group, some in product(groups, (people, employees)):
            fair = len(some) // len(groups), -(-len(some) // len(groups))
            model.add_linear_constraint(sum(sits[-1][person][group] for person in some), *fair)

    table, costs = pair_costs(event), []
    for one, other in combinations(people, 2):
        meetings = [model.new_bool_var("") for _ in sits]
        for meet, seats, row in zip(meetings, sits, draw, strict=True):
            model.add_hint(meet, bool(row[one] == row[other]))
            for mine, theirs in zip(seats[one], seats[other], strict=True):
                model.add_bool_or(~mine, ~theirs, meet)
                model.add_bool_or(~mine, theirs, ~meet)
        costs.append(model.new_int_var(min(table), max(table), ""))
        model.add_hint(costs[-1], table[(draw[:, one] == draw[:, other]).sum()])
        for q in range(len(sits)):
            model.add(costs[-1] >= table[q] + (table[q + 1] - table[q]) * (sum(meetings) - q))
    model.minimize(sum(costs))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.random_seed = seconds, seed
    solver.parameters.num_workers = 8  # fewer would leave out its neighbourhood searches
    assert solver.solve(model) in (cp_model.FEASIBLE, cp_model.OPTIMAL)
    return [[[solver.value(seat) for seat in seats].index(1) for seats in day] for day in sits]
