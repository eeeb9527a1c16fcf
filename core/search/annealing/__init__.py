"""Chains of simulated annealing, and the race that shares the work among them. See `race` first."""
