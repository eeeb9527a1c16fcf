"""The stages after the race: mending, and choosing among plans that score alike."""
