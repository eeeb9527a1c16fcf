"""Keeping a symmetric day symmetric: a move is made together with all its images."""

from boardmix.core.search.kernel.arrays import MOVER, SESSION, TARGET, Problem, State
from boardmix.core.search.kernel.tally import propose
from boardmix.core.search.kernel.units import Unit


@Unit
def add_images(problem: Problem, state: State, count: int) -> int:
    """Adds its images under the symmetry to the proposed move or swap.

    It returns how many moves there are now, or 0 if they would upset the sizes.
    """
    symmetry, moves = problem.symmetry, state.moves
    session, person, partner = moves[0, SESSION], moves[0, MOVER], moves[count - 1, MOVER]
    if symmetry.sessions[session] == session:
        stands_still = symmetry.people[person] == person
        if (count == 1) | (stands_still != (symmetry.people[partner] == partner)):
            return 0
        if stands_still:
            return count
        for _ in range(symmetry.order):
            person = symmetry.people[person]
            count = 1 if person == partner else count  # the partner moves as one of the images
    for move in range(count * (symmetry.order - 1)):
        session = moves[move, SESSION]
        group = symmetry.groups[session, moves[move, TARGET]]
        propose(
            state,
            count + move,
            symmetry.sessions[session],
            symmetry.people[moves[move, MOVER]],
            group,
        )
    return count * symmetry.order
