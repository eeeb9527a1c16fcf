"""Finite rings as tables: fields, the integers modulo a prime power, and their products."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product

import numpy as np

from boardmix.core.search.kernel.records import Array


@dataclass(frozen=True, eq=False)
class Ring:
    """A finite ring, as tables of sums and products.

    Elements are numbered from 0, which is zero. Any two `slopes` differ by a unit.
    """

    plus: Array
    times: Array
    slopes: Array

    def __len__(self) -> int:
        return len(self.plus)

    @property
    def one(self) -> int:
        return int(self.slopes[1])

    @cached_property
    def negative(self) -> Array:
        """Each element's additive inverse."""
        return np.asarray(self.plus.argmin(axis=1))

    @cached_property
    def units(self) -> list[int]:
        """The elements that have a multiplicative inverse."""
        return [int(unit) for unit in np.flatnonzero((self.times == self.one).any(axis=1))]

    def powers(self, unit: int) -> list[int]:
        """Lists a unit's powers, from one until they repeat."""
        found = [self.one]
        while (power := int(self.times[found[-1], unit])) != self.one:
            found.append(power)
        return found

    @cached_property
    def multipliers(self) -> list[int]:
        """One unit for each group that the powers of a unit make, the smallest groups first."""
        found = {frozenset(self.powers(unit)): unit for unit in self.units}
        return [found[powers] for powers in sorted(found, key=len)]

    def order_of(self, unit: int) -> int:
        """Counts a unit's distinct powers."""
        return len(self.powers(unit))

    def fixed_by(self, unit: int) -> int:
        """Counts the most elements, zero included, that a power other than one leaves in place."""
        fixed = (self.times[self.powers(unit)[1:]] == np.arange(len(self))).sum(axis=1)
        return int(fixed.max(initial=1))

    def raised(self, exponent: int) -> Array:
        """Raises every element to this power."""
        result = np.full(len(self), self.one)
        for _ in range(exponent):
            result = self.times[result, np.arange(len(self))]
        return result


def factors(number: int) -> list[tuple[int, int]]:
    """Factorises a number into pairs of a prime and its exponent."""
    found = []
    for prime in range(2, number + 1):
        exponent = 0
        while number % prime == 0:
            number, exponent = number // prime, exponent + 1
        if exponent:
            found.append((prime, exponent))
        if number == 1:
            break
    return found


def field_orders(number: int) -> list[int]:
    """Lists the prime powers whose product is the number."""
    return [prime**exponent for prime, exponent in factors(number)]


def is_prime_power(number: int) -> bool:
    return len(factors(number)) == 1


@lru_cache(maxsize=32)
def fields(order: int) -> Ring:
    """Makes GF(order), or for other orders a product of fields (MacNeish, 1922)."""
    return _product([_field(prime, exponent) for prime, exponent in factors(order)])


@lru_cache(maxsize=32)
def residues(order: int) -> Ring:
    """Makes the integers modulo `order`."""
    numbers = np.arange(order)
    plus, times = np.add.outer(numbers, numbers), np.outer(numbers, numbers)
    return Ring(plus % order, times % order, numbers[: factors(order)[0][0]])


def rings(order: int) -> list[Ring]:
    """Lists the product of fields of this order, and the cyclic ring if that is another."""
    is_squarefree = all(exponent == 1 for _, exponent in factors(order))
    return [fields(order)] if is_squarefree else [fields(order), residues(order)]


def _product(parts: list[Ring]) -> Ring:
    def paired(one: Array, other: Array) -> Array:
        table = one[:, None, :, None] * len(other) + other[None, :, None, :]
        return np.asarray(table.reshape(len(one) * len(other), -1))

    whole = parts[0]
    for part in parts[1:]:
        count = min(len(whole.slopes), len(part.slopes))
        slopes = whole.slopes[:count] * len(part) + part.slopes[:count]
        whole = Ring(paired(whole.plus, part.plus), paired(whole.times, part.times), slopes)
    return whole


def _field(prime: int, exponent: int) -> Ring:
    """Makes a field of polynomials, modulo the first under which x generates every unit."""
    size, places = prime**exponent, prime ** np.arange(exponent)
    digits = np.arange(size)[:, None] // places % prime
    plus = (digits[:, None] + digits[None]) % prime @ places
    raised = np.pad(digits[:, :-1], ((0, 0), (1, 0)))
    for remainder in product(range(prime), repeat=exponent):
        times_x = (raised + digits[:, -1:] * remainder) % prime @ places
        powers = [1]
        for _ in range(size - 2):
            powers.append(int(times_x[powers[-1]]))
        if len(set(powers) - {0}) == size - 1 and times_x[powers[-1]] == 1:
            break
    logarithms = np.argsort(powers)
    times = np.zeros((size, size), np.int64)
    times[1:, 1:] = np.array(powers)[(logarithms[:, None] + logarithms) % (size - 1)]
    return Ring(plus, times, np.arange(size))
