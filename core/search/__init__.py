"""From an event to a plan. Importing its modules loads numba, so callers do it late."""
