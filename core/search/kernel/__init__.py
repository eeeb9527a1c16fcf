"""The compiled annealers. They allocate nothing and run without the GIL.

Start at `anneal`, which picks moves, and `arrays`, which has the data. `scan`, `focus`, `compound`
and `reseating` propose moves, and `ledger` makes them. `tally`, `terms`, `groups`, `itineraries`
and `service` price them. `images` and `orbits` serve the symmetric searches. `units`, `records`,
`lanes`, `cache`, `loading` and `numba_internals` compile and load it all.

Conditions are often joined with `&` and `|`, and counted by adding them up, because that makes no
branches. A unit must return an integer, so one with nothing to say returns 0.
"""
