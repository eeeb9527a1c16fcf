"""Random seatings: what a search starts from, and what a finished plan is compared with."""
