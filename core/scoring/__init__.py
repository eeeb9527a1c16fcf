"""Judging a plan in plain numpy. Shares no code with the kernel, and so is its oracle."""
