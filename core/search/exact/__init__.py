"""The exact partner of the annealer: it keeps the rules that stay broken, or says why not."""
