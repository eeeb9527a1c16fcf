"""The two terminal front ends: `boardmix` and `boardmix-tui`."""
