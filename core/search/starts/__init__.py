"""Seatings to start from. `annealing/runs.py` makes a run of each kind."""
