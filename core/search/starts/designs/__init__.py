"""Schedules in which nobody meets twice, computed from the shape of the day.

docs/designs.md explains them. `fitting` is the way in: it asks `catalogue` for the constructions
that suit an event, and turns what they build into a seating. `design` has the types that all share.
"""
